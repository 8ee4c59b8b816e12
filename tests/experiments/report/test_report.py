import html
import re
import statistics
import subprocess
from xml.etree import ElementTree

import pytest
from browser import evaluate
from program import ROOT, mldense, rows, run, write
from scipy.stats import binom

NAMES = ["<script>alert(1)</script>", "a_b&c% ^{x} &#x41; \\n $y$ [z]", "=1+1", "it's \"`touch owned`\" @m }"]
CLIQUE = {"networks": {"vertices": 10, "min_degree": 0, "clique": [4, 6]}, "algorithms": {}}  # optima 1.5 and 2.5


def published(cells, **more):
    return {**CLIQUE, "tables": {"name": "t", "rows": "clique", "columns": ["value"], "published": {
        "columns": ["value"], "rows": [[4, cells[0]], [6, cells[1]], [8, "3.5"]], **more}}}


def test_compares_cells_to_their_printed_digits(tmp_path):
    assert "2 agree, 0 differ for a known reason, 0 differ otherwise, 1 not run" in run(
        tmp_path, published(["1.500", "2.5"])).stdout
    assert "2.5 measured, 2.51 published" in run(tmp_path, published(["1.5", "2.51"]), status=1).stderr
    mldense("report", tmp_path / "out", status=1)


def test_a_known_difference_excuses_only_what_it_names(tmp_path):
    known = {"where": {"clique": 6}, "columns": "value", "reason": "A misprint."}
    assert "1 differ for a known reason" in run(tmp_path, published(["1.5", "9"], known_differences=known)).stdout
    assert "A misprint." in (tmp_path / "out/report.html").read_text()
    run(tmp_path, published(["9", "9"], known_differences=known), status=1)
    run(tmp_path, published(["1.5", "9"], known_differences={**known, "measured": "2.4"}), status=1)


def test_an_unexamined_difference_is_counted_apart_and_fails_only_past_its_share(tmp_path):
    unexamined = {"where": {"clique": 6}, "within": {"value": 0.03}, "likely_cause": "Other arcs."}
    verdict = run(tmp_path, published(["1.5", "2.55"], unexamined=unexamined)).stdout
    assert "0 differ for a known reason, 1 differ and are not yet examined, 0 differ otherwise" in verdict
    assert "Likely cause: Other arcs." in (tmp_path / "out/report.html").read_text()
    run(tmp_path, published(["1.5", "2.6"], unexamined=unexamined), status=1)
    run(tmp_path, published(["1.51", "2.5"], unexamined=unexamined), status=1)
    run(tmp_path, published(["1.5", "9"], unexamined={**unexamined, "within": {}}))


@pytest.mark.parametrize("claim, verdict, answer", [
    ({"checks": {"value": "value", "at_least": 1}}, "Reproduces", "Yes."),
    ({"known": "A misprint."}, "Reproduces, but for known differences", "Yes, but"),
    ({"unexamined": "Other arcs."}, "Differs, not yet examined", "Perhaps"),
    ({}, "Does not reproduce", "No:"),
    ({"checks": {"value": "value", "where": {"clique": 5}, "at_least": 1}}, "Not judged (run in part)", "There are no"),
])
def test_the_page_opens_with_whether_the_paper_reproduces(claim, verdict, answer, tmp_path):
    claims = {"text": "It is dense.", "checks": {"value": "value", "at_least": 9}, **claim}
    printed = run(tmp_path, {**CLIQUE, "reproduces": "A paper", "claims": claims}, status=int(not claim)).stdout
    assert f"verdict: {verdict}\n" in printed
    assert f'A paper reproduce?</h1><section class="verdicts"><p class="answer">{answer}' in (
        tmp_path / "out/report.html").read_text()


@pytest.mark.parametrize("check, finding", [
    ({"each": "clique", "at_least": 1.5}, "1 hold"),
    ({"each": "clique", "at_least": 2}, "1 fail"),
    ({"each": "clique", "at_least": 2, "share": 0.5}, "1 hold"),
    ({"at_most": 2}, "1 hold"),
    ({"where": {"clique": 6}, "at_most": {"where": {"clique": 4}, "times": 1.5}}, "1 fail"),
    ({"where": {"clique": 6}, "at_most": {"where": {"clique": 4}, "plus": 1}}, "1 hold"),
    ({"falls_with": "clique"}, "1 fail"),
    ({"where": {"clique": 5}, "at_least": 0}, "1 not judged"),
])
def test_judges_claims_from_the_results(check, finding, tmp_path):
    claim = {"text": "A claim.", "checks": {"value": "value", **check}}
    assert finding in run(tmp_path, {**CLIQUE, "claims": claim}, status=int(finding == "1 fail")).stdout


def test_a_time_past_its_limit_is_shown_as_such_and_proves_no_speed(tmp_path):
    verdict = run(tmp_path, {
        "networks": {"vertices": 10}, "algorithms": {"command": ["sh", "-c", "sleep 500"], "time_limit": 0.1},
        "tables": {"name": "t", "rows": "algorithm", "columns": ["seconds"]},
        "claims": {"text": "It is quick.", "checks": {"value": "seconds", "at_most": 60}}}).stdout
    assert "0 hold, 0 fail, 1 not judged" in verdict
    assert rows(tmp_path / "out/t.csv")[0]["seconds"] == "> 0.1"


def test_the_summary_and_the_figure_hold_the_mean_and_its_interval(tmp_path):
    run(tmp_path, {"repetitions": 5, "networks": {"vertices": 100, "layers": [2]}, "algorithms": {},
                   "figures": {"name": "f", "x": "layers", "y": "value"}})
    values = [float(row["value"]) for row in rows(tmp_path / "out/runs.csv")]
    mean, margin = statistics.mean(values), 2.776445 * statistics.stdev(values) / 5 ** 0.5
    [summary], [point] = rows(tmp_path / "out/summary.csv"), rows(tmp_path / "out/f.csv")
    assert (float(summary["value_mean"]), float(summary["value_ci95"])) == pytest.approx((mean, margin))
    assert (float(point["low"]), float(point["high"])) == pytest.approx((mean - margin, mean + margin))


def test_a_profile_counts_the_problems_within_each_factor(tmp_path):
    run(tmp_path, {**CLIQUE, "figures": {"name": "p", "kind": "profile", "value": "subset_size"},
                   "algorithms": [{}, {"name": "eight", "command": ["sh", "-c", "seq 8"]}]})
    assert [(round(float(row["x"]), 2), row["y"]) for row in rows(tmp_path / "out/p.csv")
            if row["series"] == "eight"] == [(1, "0"), (1.33, "0.5"), (2, "1"), (4, "1")]


@pytest.mark.parametrize("name, figures", [("detectability", ["detectability"]), ("scaling", ["scaling"]),
                                           ("solver-comparison", ["profile", "gap"])])
def test_the_examples_run(name, figures, tmp_path):
    mldense("run", ROOT / f"configs/examples/{name}.yaml", "--out", tmp_path, "--set", "repetitions=1",
            "--set", "vertices=[50, 100]", "--set", "limits={seconds: 60}")
    for figure in figures:
        assert (tmp_path / f"{figure}.pdf").read_bytes().startswith(b"%PDF")


@pytest.fixture(scope="module")
def awkward_run(tmp_path_factory):
    """A run with awkward names in every place that takes text."""
    folder = tmp_path_factory.mktemp("awkward")
    quoted = ['"' + name.replace('"', '""') + '"' for name in NAMES]
    write(folder / "edges.csv", "u,v,layer\n" + "".join(f"{name},b,{name}\n" for name in quoted))
    text = " ".join(NAMES)
    shared = {"caption": text, "labels": {"value": text, "algorithm": text, "metric": text}}
    run(folder, {
        "title": text, "networks": {"input": "edges.csv"}, "algorithms": {"name": NAMES},
        "figures": [{"name": "lines", "x": "algorithm", "y": "value", "panels": "algorithm", **shared},
                    {"name": "map", "kind": "heatmap", "x": "metric", "y": "algorithm", "value": "value", **shared},
                    {"name": "sets", "kind": "drawing"}],
        "tables": {"name": "table", "rows": "algorithm", "columns": [{"title": text, "value": "value"}], **shared},
        "claims": {"text": text, "known": text, "checks": {"value": "value", "each": "algorithm", "at_most": 0}}})
    (folder / "edges.csv").unlink()
    return folder / "out"


def test_names_stay_text_in_every_file(awkward_run):
    for figure in ("lines", "map", "sets"):
        subprocess.run(["gnuplot", f"{figure}.gp"], cwd=awkward_run, check=True)
        shown = "".join(ElementTree.parse(awkward_run / f"{figure}.svg").getroot().itertext()).replace("\u2060", "")
        assert [name for name in NAMES if name not in shown] == [], figure
    assert list(awkward_run.parent.rglob("owned")) == []
    page = (awkward_run / "report.html").read_text()
    assert "<script" not in page + (awkward_run / "table.md").read_text()
    assert all(name in html.unescape(page) for name in NAMES)
    for file in ("runs.csv", "summary.csv", "table.csv"):
        assert [row["algorithm"] for row in rows(awkward_run / file)] == [*NAMES[:2], "'=1+1", NAMES[3]]
    assert r"a\_b\&c\%" in (awkward_run / "table.tex").read_text()


def test_the_report_is_rebuilt_from_the_records_alone(awkward_run):
    before = (awkward_run / "report.html").read_text()
    for path in awkward_run.glob("*.*"):
        if path.name != "run.json":
            path.unlink()
    mldense("report", awkward_run)
    assert (awkward_run / "report.html").read_text() == before
    assert set(re.findall(r'(?:src|href)="(\w+|#)', before)) == {"data", "#"}


@pytest.mark.system
def test_latex_accepts_the_table(awkward_run, tmp_path):
    write(tmp_path / "main.tex", r"\documentclass{article}\usepackage{booktabs}\begin{document}" + "\n"
          + (awkward_run / "table.tex").read_text() + r"\end{document}")
    subprocess.run(["latex", "-halt-on-error", "-no-shell-escape", "main"], cwd=tmp_path, check=True,
                   stdin=subprocess.DEVNULL)
    assert (tmp_path / "main.dvi").exists()


@pytest.mark.system
@pytest.mark.parametrize("width", [360, 1400])
def test_the_page_fits_a_browsers_window(width, awkward_run, tmp_path):
    page_width, scripts, images = evaluate(awkward_run / "report.html", width, tmp_path, """[
        page.documentElement.scrollWidth, page.scripts.length, [...page.images].map(i => i.naturalWidth > 0)]""")
    assert (page_width <= width, scripts, images) == (True, 0, [True] * 3)


@pytest.mark.parametrize("degrees, networks, finding", [([9, 6, 3], 3, "1 hold"), ([3, 6, 9], 3, "1 fail"),
                                                        ([9, 6, 3], 1, "1 not judged")])
def test_a_fall_holds_only_beyond_chance(degrees, networks, finding, tmp_path):
    assert finding in run(tmp_path, {
        "repetitions": networks, "algorithms": {"method": "bff"},
        "networks": {"generator": "erdos-renyi", "vertices": 100, "mean_degree": degrees, "max_weight": [1, 2, 3],
                     "together": ["mean_degree", "max_weight"]},
        "claims": {"text": "It falls.", "checks": {"value": "edge_count", "falls_with": "max_weight"}}},
        status=int(finding == "1 fail")).stdout


def test_a_fall_that_is_not_there_holds_no_more_than_once_in_forty(tmp_path):
    """With unit weights these two keys change only the seed."""
    trials = 400
    run(tmp_path, {"repetitions": 3, "algorithms": {"method": "bff"},
                   "networks": {"generator": "erdos-renyi", "vertices": 20, "min_weight": [0.1, 0.2],
                                "max_weight": {"from": 1, "to": trials}},
                   "claims": {"text": "It falls.", "known": "It does not.", "checks": {
                       "value": "edge_count", "each": "max_weight", "falls_with": "min_weight"}}})
    page = (tmp_path / "out/report.html").read_text()
    findings = re.findall(r'<li><span class="tag \w+">(.*?)</span> max_weight', page)
    assert len(findings) == trials and findings.count("holds") <= binom.ppf(0.999, trials, 0.025)


def test_the_manual_lists_the_measures_as_the_program_knows_them():
    assert mldense("measures").stdout in (ROOT / "docs/measures.md").read_text()
