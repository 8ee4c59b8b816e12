"""No output lets a solver gain by failing."""
import pytest
from program import OFFICE, figure_text, numbers, results, rows, run

# Optima of 1.5 and 2.5, on three networks each.
CLIQUES = {"repetitions": 3, "networks": {"vertices": 10, "min_degree": 0, "clique": [4, 6]}}
# It is exact on the small clique, and gives up on the large one.
QUITTER = {"name": "quitter", "command": ["sh", "-c", "[ $(wc -l < $0) -lt 10 ] && tr ' ' '\\n' < $0 | awk "
                                                      "'NR % 4 > 1' | sort -u"]}
WEAK = {"name": "weak", "command": ["sh", "-c", "seq 10"]}
RIVALS = {**CLIQUES, "algorithms": [{}, WEAK, QUITTER]}


def test_a_failure_counts_as_the_worst_and_is_marked(tmp_path):
    table = {"name": "t", "label": "t", "rows": "algorithm", "columns": ["relative_subset_gap", "finished"],
             "bold": True}
    run(tmp_path, {**RIVALS, "tables": table}, status=1)
    markdown = (tmp_path / "out/t.md").read_text()
    assert "| colgen | **0** | **6/6** |\n| weak | 0.5 | **6/6** |\n| quitter | 0.5 (3 failed) | 3/6 |" in markdown
    assert all("(3 failed)" in (tmp_path / "out" / name).read_text() for name in ("t.tex", "report.html"))
    assert results(tmp_path, *(f"relative_subset_gap_{part}" for part in ("runs", "jobs", "best")), file="t.csv") == [
        ("6", "6", "1"), ("6", "6", "0"), ("3", "6", "0")]
    assert results(tmp_path, "value_runs", "value_mean", file="summary.csv")[-1] == ("0", "0")


@pytest.mark.parametrize("check, finding", [
    ({"at_most": {"where": {"algorithm": "weak"}, "plus": -0.01}}, "0 hold, 1 fail"),
    ({"at_most": {"where": {"algorithm": "weak"}}, "each": "clique"}, "0 hold, 1 fail"),
    ({"at_most": {"where": {"algorithm": "weak"}}, "each": "clique", "share": 0.5}, "1 hold"),
    ({"at_most": 0.1}, "0 hold, 1 fail"),
    ({"at_most": 0.1, "where": {"algorithm": "quitter", "clique": 4}}, "1 hold"),
    ({"value": "seconds", "at_most": 100}, "0 hold, 1 fail"),
    ({"value": "subset_size", "at_most": 100}, "0 hold, 0 fail, 1 not judged"),
    ({"better_than": {"where": {"algorithm": "weak"}}}, "0 hold, 1 fail"),
])
def test_no_claim_holds_on_the_survivors_alone(check, finding, tmp_path):
    claim = {"text": "It wins.", "checks": {"value": "relative_gap", "where": {"algorithm": "quitter"}, **check}}
    assert finding in run(tmp_path, {**RIVALS, "claims": claim}, status=1).stdout


def test_figures_mark_where_jobs_have_no_result(tmp_path):
    run(tmp_path, {**RIVALS, "figures": [
        {"name": "pooled", "x": "vertices", "y": "value"}, {"name": "apart", "x": "clique", "y": "value"},
        {"name": "map", "kind": "heatmap", "x": "vertices", "y": "algorithm", "value": "value"},
        {"name": "bare", "x": "vertices", "y": "value", "footnote": False}]}, status=1)
    assert "3/6" in figure_text(tmp_path, "pooled") and "mean over 6 networks" in figure_text(tmp_path, "pooled")
    assert results(tmp_path, "series", "y", "runs", file="apart.csv")[-1] == ("quitter", "0", "0")
    assert "a cross marks" in figure_text(tmp_path, "map")
    assert "3/6" in figure_text(tmp_path, "bare") and "mean" not in figure_text(tmp_path, "bare")


def test_profiles_and_cactus_plots_count_as_solved_what_reached_the_best_known(tmp_path):
    run(tmp_path, {**RIVALS, "figures": [
        {"name": "quality", "kind": "profile", "value": "value"},
        {"name": "time", "kind": "profile", "value": "seconds"},
        {"name": "ended", "kind": "cactus", "value": "seconds", "solved_if": "finished"},
        {"name": "near", "kind": "cactus", "value": "seconds", "target": 0.5},
        {"name": "cactus", "kind": "cactus", "value": "seconds"},
        {"name": "proofs", "kind": "cactus", "value": "seconds", "solved_if": "proven"}]}, status=1)

    def ends(name, column):
        return {row["series"]: float(row[column]) for row in rows(tmp_path / f"out/{name}.csv")}
    assert ends("quality", "y") == {"colgen": 1, "weak": 1, "quitter": 0.5}
    assert ends("time", "y") == {"colgen": 1, "weak": 0, "quitter": 0.5}
    assert ends("ended", "x") == {"colgen": 6, "weak": 6, "quitter": 3}
    assert ends("near", "x") == {"colgen": 6, "weak": 3, "quitter": 3}
    assert ends("cactus", "x") == {"colgen": 6, "quitter": 3}
    assert ends("proofs", "x") == {"colgen": 6, "quitter": 3} and "weak" in figure_text(tmp_path, "proofs")


def test_a_profile_gives_a_panel_to_the_problems_that_not_every_series_was_given(tmp_path):
    run(tmp_path, {**CLIQUES, "algorithms": [{"metric": ["density", "regret"]}, WEAK],
                   "figures": {"name": "p", "kind": "profile", "value": "value"}})
    assert set(results(tmp_path, "panel", "series", file="p.csv")) == {
        ("density", "colgen"), ("density", "weak"), ("regret", "colgen")}


def test_a_network_without_a_proven_optimum_keeps_its_gap(tmp_path):
    run(tmp_path, {"networks": {"generator": "erdos-renyi", "vertices": 300, "layers": [1, 200], "mean_degree": 1},
                   "algorithms": [{"method": "best-set", "time_limit": 2}, WEAK],
                   "tables": {"name": "t", "pivot": "algorithm", "columns": "subset_gap"}})
    assert [row["status"] for row in rows(tmp_path / "out/runs.csv")][::2] == ["optimal", "time_limit"]
    exact, weak = numbers(tmp_path, "subset_value")[::2], numbers(tmp_path, "subset_value")[1::2]
    assert numbers(tmp_path, "subset_gap_weak", "t.csv") == pytest.approx([(sum(exact) - sum(weak)) / 2])
    assert "unproven on 1 network" in (tmp_path / "out/t.md").read_text()


def test_repetitions_of_a_real_network_are_one_problem(tmp_path):
    run(tmp_path, {"repetitions": 8, "networks": {"input": str(OFFICE)},
                   "algorithms": [{}, {"name": "pair", "command": ["sh", "-c", "echo 1 2"]}],
                   "tables": {"name": "t", "kind": "paired", "value": "value"}})
    assert [(row["problems"], row["wins"], row["p"]) for row in rows(tmp_path / "out/t.csv")] == [("1", "1", "1")]


def test_the_summary_of_failures_names_them_and_counts_those_left_out(tmp_path):
    errors = run(tmp_path, {"networks": {"vertices": [10, 11, 12, 13], "name": "small"}, "algorithms": {
        "name": "mine", "command": ["sh", "-c", "exit {code}"], "parameters": {"code": {"from": 1, "to": 12}}}},
        status=1).stderr
    assert ("mine on small (vertices 10); small (vertices 11); small (vertices 12); and others: 4 jobs failed: "
            "the command exited with status 1\n") in errors
    assert "8 more failed jobs are left out" in errors


def test_a_claims_note_speaks_of_each_case_and_proves_nothing_without_one(tmp_path):
    checks = [{"value": "gap", "where": {"dataset": "dblp"}, "at_most": 0},
              {"value": "support", "where": {"clique": [4, 6]}, "each": "clique", "at_least": 1}]
    run(tmp_path, {**CLIQUES, "networks": [CLIQUES["networks"], {"dataset": "dblp"}], "algorithms": {},
                   "claims": {"text": "All is well.", "checks": checks}}, env={"MLDENSE_DATA": str(tmp_path / "none")})
    page = (tmp_path / "out/report.html").read_text()
    assert "On no problem. Left out: dblp" in page and "Each case is on 3 networks." in page
