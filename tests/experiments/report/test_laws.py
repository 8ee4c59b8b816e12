"""The laws of docs/comparisons.md, as properties of made-up runs. Law 8 is in test_kinds.py, and law 10 in
test_intervals.py."""

import html
import math
import random
import re
from dataclasses import replace

import pytest
from made_up_runs import METRICS, Outcome, report_on, table_of, world_of
from program import rows
from scipy import stats

# Each with 1 if more is better, and -1 if less is.
COLUMNS = {
    "score": (1, {"value": "value"}),
    "luckiest": (1, {"value": "value", "over_seeds": "best"}),
    "unluckiest": (1, {"value": "value", "over_seeds": "worst", "statistic": "median"}),
    "total": (1, {"value": "value", "statistic": "sum"}),
    "greatest": (1, {"value": "value", "statistic": "max"}),
    "recovery": (1, {"value": "f_measure", "spread": "interval"}),
    "solved": (1, {"value": "solved"}),
    "answered": (1, {"value": "answered"}),
    "gap": (-1, {"value": "primal_gap", "digits": 1, "spread": "interval"}),
    "relative": (-1, {"value": "relative_subset_gap"}),
    "rank": (-1, {"value": "primal_gap", "statistic": "mean-rank"}),
    "speed_rank": (-1, {"value": "seconds", "statistic": "mean-rank"}),
    "area": (-1, {"value": "primal_integral"}),
    "time": (-1, {"value": "seconds"}),
    "mean_time": (-1, {"value": "seconds", "statistic": "mean"}),
    "par2": (-1, {"value": "seconds", "penalty": 2}),
    "to_target": (-1, {"value": "seconds_to_target", "target": 0.2}),
    "slowdown": (-1, {"value": "seconds", "relative_to": "exact"}),
}
PAIRED = ["value", "primal_gap", "seconds"]
TABLES = [{"name": "t", "rows": "algorithm", "bold": True,
           "columns": [{"name": name, **keys} for name, (_, keys) in COLUMNS.items()]},
          {"name": "pooled", "rows": "algorithm", "bold": True, "spread": "interval", "columns": ["primal_gap"]},
          *({"name": value, "kind": "paired", "value": value} for value in PAIRED)]
FIGURES = [{"name": "profile", "kind": "profile", "value": "primal_gap"},
           {"name": "cactus", "kind": "cactus", "value": "seconds"},
           {"name": "lines", "x": "vertices", "y": "seconds"},
           {"name": "box", "kind": "box", "y": "primal_gap"},
           {"name": "map", "kind": "heatmap", "x": "vertices", "y": "algorithm", "value": "primal_gap"},
           {"name": "anytime", "kind": "anytime"}]
SEEDS = range(8)


def claims_for(name, rival):
    def against(value, relation, **more):
        return {"text": f"{value} {relation}", "checks": {
            "value": value, "where": {"algorithm": name}, relation: {"where": {"algorithm": rival}}, **more}}
    return [against("value", "at_least"), against("seconds", "at_most"), against("primal_integral", "at_most"),
            against("seconds", "at_most", penalty=2), against("primal_gap", "better_than", significance=0.5),
            against("seconds", "better_than", significance=0.5)]


class Report:
    """All outputs for a world, with claims that its second contender beats its third."""

    def __init__(self, world, folder, names="ab", figures=True):
        self.folder = folder
        report_on(world, folder, tables=TABLES, claims=claims_for(*names), **({"figures": FIGURES} if figures else {}))
        self.cells = table_of(folder, "t", "algorithm")
        self.pairs = {value: table_of(folder, value, "first", "second") for value in PAIRED}
        self.findings = re.findall(r'<summary><span class="tag \w+">(.*?)<', (folder / "report.html").read_text())
        assert len(self.findings) == 6

    def curve(self, figure):
        """Each series' last point at each x, by panel and series."""
        curves = {}
        for row in rows(self.folder / f"{figure}.csv"):
            curves.setdefault((row["panel"], row["series"]), {})[float(row["x"])] = float(row["y"])
        return curves

    def numbers(self, rename=str):
        """All that a reader could cite, without the counts of jobs, and with each pair in the order of names."""
        found = {(rename(key[0]), *key[1:], column): cell for key, row in self.cells.items()
                 for column, cell in row.items() if not re.search("algorithm|note|_runs|_jobs", column)}
        for value, table in self.pairs.items():
            for (first, second, *rest), row in table.items():
                sides = sorted([(rename(first), row["wins"]), (rename(second), row["losses"])])
                found[value, sides[0][0], sides[1][0], *rest] = (sides[0][1], sides[1][1], row["p"], row["p_holm"])
        for figure in ("profile", "lines", "anytime"):
            found.update({(figure, panel, rename(series)): sorted(points.items())
                          for (panel, series), points in self.curve(figure).items()})
        found.update({("cactus", panel, rename(series)): max(points)
                      for (panel, series), points in self.curve("cactus").items()})
        return {key: rounded(value) for key, value in found.items()} | {"claims": self.findings}


def rounded(value):
    if isinstance(value, (list, tuple)):
        return [rounded(part) for part in value]
    try:
        return float(f"{float(value):.9g}")
    except ValueError:
        return value


def bounds(cell):
    if cell.startswith(">"):
        return float(cell[1:]), math.inf
    return (float(cell), float(cell)) if cell else (-math.inf, math.inf)


def assert_no_better(before, after, name, is_weaker_bound_allowed=False):
    for key, old in before.cells.items():
        for column, (way, _) in COLUMNS.items():
            if key[0] != name or not old[column]:
                continue
            new = after.cells[key]
            (old_low, old_high), (new_low, new_high) = bounds(old[column]), bounds(new[column])
            assert way * new_high <= way * old_high + 1e-9, (key, column)
            # Bounds are printed with four digits.
            assert is_weaker_bound_allowed or way * new_low <= way * old_low + 1e-3 * abs(old_low), (key, column)
            assert new[f"{column}_best"] <= old[f"{column}_best"], (key, column)
    for value, table in before.pairs.items():
        for key, old in table.items():
            if name in key[:2]:
                wins, losses = ("wins", "losses") if key[0] == name else ("losses", "wins")
                new = after.pairs[value][key]
                assert int(new[wins]) <= int(old[wins]) and int(new[losses]) >= int(old[losses]), (value, key)
    assert [old for old, new in zip(before.findings, after.findings) if new == "holds" != old] == []
    for figure, ends in [("cactus", max), ("profile", lambda points: max(points.values()))]:
        old = before.curve(figure)
        assert all(ends(points) <= ends(old[key]) + 1e-9 for key, points in after.curve(figure).items()
                   if key[1] == name)


@pytest.mark.parametrize("seed", SEEDS)
def test_copies_change_nothing(seed, tmp_path):
    world = world_of(seed)
    world = world.with_contender(world.contenders[1], seeds=(1,))
    steady = world.contenders[1]
    copied = world.with_contender(steady, seeds=(1, 2, 3, 4)).with_outcomes({
        (*job[:-1], copy): world.outcomes[job] for one, job in world.jobs() if one == steady for copy in (2, 3, 4)})
    assert Report(replace(copied, listings=2), tmp_path / "copied").numbers() == Report(world, tmp_path).numbers()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("fate", ["fails", "hangs"])
def test_failing_never_helps(seed, fate, tmp_path):
    world = world_of(seed)
    answers = [job for one, job in world.jobs() if one.name == "a" and world.outcomes[job].fate == "runs"
               and world.outcomes[job].seconds < one.limit]
    # To give up where one would be slow or poor is the tempting way.
    answers.sort(key=lambda job: -world.outcomes[job].seconds if seed % 2 else world.outcomes[job].quality)
    quitter = world.with_outcomes({job: replace(world.outcomes[job], fate=fate) for job in answers[:4 + 2 * seed]})
    before, after = Report(world, tmp_path / "before"), Report(quitter, tmp_path / "after")
    assert before.numbers() != after.numbers()
    assert_no_better(before, after, "a")


def test_one_failed_seed_costs_its_share_and_not_the_problem(tmp_path):
    world = world_of(0, missing=False)
    world = world.with_contender(world.contenders[1], seeds=tuple(range(1, 11)))
    world = world.with_outcomes({job: Outcome(1, 0.01, "fails" if job[-1] == 10 else "runs") if one.name == "a"
                                 else Outcome(0.5, 0.1) for one, job in world.jobs() if one.name != "exact"})
    report = Report(world, tmp_path)
    networks = 3 * world.repetitions
    assert [float(report.cells["a", "density", ""][column]) for column in ("recovery", "gap", "solved", "time")] == (
        pytest.approx([0.9, 0.1, 0.9 * networks, 0.01]))
    assert report.pairs["value"]["a", "b", "density", ""]["wins"] == str(networks)
    assert max(report.curve("cactus")["", "a"]) == pytest.approx(0.9 * networks * len(METRICS))
    assert report.curve("profile")["", "a"][0] == pytest.approx(0.9)


@pytest.mark.parametrize("seed", SEEDS)
def test_less_time_never_wins_for_being_less(seed, tmp_path):
    world = world_of(seed)
    hurried = world.with_contender(world.contenders[1], limit=random.Random(seed).choice([0.005, 0.1, 0.3]))
    before, after = Report(world, tmp_path / "before"), Report(hurried, tmp_path / "after")
    assert before.numbers() != after.numbers()
    assert_no_better(before, after, "a", is_weaker_bound_allowed=True)


@pytest.mark.parametrize("seed", SEEDS)
def test_names_and_order_change_nothing(seed, tmp_path):
    world = world_of(seed)
    names = {"a": "z", "b": "a", "c": "0 first"}
    renamed = replace(world, contenders=tuple(
        replace(one, name=names.get(one.name, one.name), seeds=one.seeds[::-1]) for one in world.contenders[::-1]))
    assert (Report(renamed, tmp_path / "renamed", names="za").numbers()
            == Report(world, tmp_path).numbers(lambda name: names.get(name, name)))


@pytest.mark.parametrize("seed", SEEDS)
def test_contenders_and_raw_scores_are_never_averaged_together(seed, tmp_path):
    world = world_of(seed, missing=False)
    apart = Report(world, tmp_path / "apart", figures=False).cells
    alike = replace(world, contenders=tuple(replace(one, name="same") for one in world.contenders))
    report_on(alike, tmp_path, figures={"name": "f", "x": "vertices", "y": "value"},
              tables={"name": "t", "rows": "layers", "columns": [{"name": "score", "value": "value"}]})
    assert {key: row["score"] for key, row in table_of(tmp_path, "t", "effort").items()} == {
        (str(one.effort), metric, ""): apart[one.name, metric, ""]["score"]
        for one in world.contenders for metric in METRICS}
    assert len({(row["panel"], row["series"]) for row in rows(tmp_path / "f.csv")}) == 4 * len(METRICS)


@pytest.mark.parametrize("seed", range(20))
def test_cells_side_by_side_rest_on_the_same_problems_and_none_is_dropped_for_being_hard(seed, tmp_path):
    world = world_of(seed)
    report_on(world, tmp_path, tables=TABLES[:2])
    waiting = {job[1:3] for _, job in world.jobs() if world.outcomes[job].fate == "pending"}
    counts = {}
    for (_, _, networks), row in table_of(tmp_path, "pooled", "algorithm").items():
        counts.setdefault(networks, set()).add(int(row["primal_gap_problems"] or 0))
    assert all(len(alike) == 1 for alike in counts.values())
    assert sum(map(min, counts.values())) == (3 * world.repetitions - len(waiting)) * len(METRICS)
    assert ("jobs are pending" in (tmp_path / "pooled.md").read_text()) == bool(waiting)


@pytest.mark.parametrize("seed", SEEDS)
def test_tests_and_intervals_count_networks(seed, tmp_path):
    world = world_of(seed, missing=False)
    world = world.with_outcomes({job: Outcome(world.outcomes[(*job[:3], "density", 1)].quality, 0.1)
                                 for _, job in world.jobs()})
    table = {"rows": "algorithm", "spread": "interval", "columns": ["solved", {"value": "solved", "name": "share",
                                                                               "statistic": "mean"}]}
    report_on(world, tmp_path, tables=[{"name": "t", **table}, {"name": "p", "kind": "paired", "value": "solved"}])
    networks = 3 * world.repetitions
    for row in rows(tmp_path / "t.csv"):
        expected = stats.binomtest(round(float(row["solved"]) / len(METRICS)), networks).proportion_ci()
        assert (float(row["share_low"]), float(row["share_high"])) == pytest.approx(expected, abs=1e-9)
    for row in rows(tmp_path / "p.csv"):
        wins, losses = int(row["wins"]), int(row["losses"])
        assert wins + losses + int(row["ties"]) == int(row["problems"]) == networks
        assert float(row["p"]) == pytest.approx(stats.binomtest(wins, wins + losses).pvalue if wins + losses else 1)


@pytest.mark.parametrize("seed", SEEDS)
def test_equal_digits_are_equally_bold_and_a_time_out_is_no_time(seed, tmp_path):
    world = world_of(seed, missing=False)
    report = Report(world, tmp_path)
    lines = [line.split(" | ") for line in (tmp_path / "t.md").read_text().splitlines()[2:] if line.startswith("|")]
    for place in range(2, 2 + len(COLUMNS)):
        shown = {(cells[1], *re.match(r"(\*\*)?([^*(\[|]*)", cells[place]).groups("")) for cells in lines}
        assert len({(metric, text.strip()) for metric, _, text in shown}) == len(
            {(metric, bold, text.strip()) for metric, bold, text in shown})
    for one in world.contenders:
        ended = {}
        for owner, job in world.jobs():
            if owner == one and job[3] == "density":
                ended.setdefault(job[1:3], []).append(world.outcomes[job].fate == "runs"
                                                      and world.outcomes[job].seconds <= one.limit)
        is_hidden = any(2 * sum(seeds) <= len(seeds) for seeds in ended.values())
        row = report.cells[one.name, "density", ""]
        assert row["mean_time"].startswith(">") == is_hidden and not (is_hidden and row["mean_time_best"] == "1")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_note_has_at_most_two_sentences(seed, tmp_path):
    Report(world_of(seed), tmp_path)
    notes = re.findall(r'<p class="note">(.*?)(?: Files: .*?)?</p>', (tmp_path / "report.html").read_text())
    assert len(notes) == len(TABLES) + len(FIGURES)
    assert max(len(re.findall(r"\.(?: |$)", html.unescape(note))) for note in notes) <= 2
