"""Bars, colours, ranges, totals and headings; and restyling a stored run."""
import json
import re

import pytest
from program import contents, figure_text, mldense, numbers, results, rows, run, write

BASE = {"networks": {"vertices": 40, "layers": [1, 2, 3], "clique": 5, "repetitions": 3},
        "algorithms": {"method": ["best-set", "bff"], "metric": ["density", "ratio"]}}
LINES = {"name": "f", "x": "layers", "y": "value", "where": {"metric": "density"}}


def colours(folder):
    return re.findall(r"set style line \d+ linecolor rgb '#(\w+)'", (folder / "out/f.gp").read_text())


def test_bars_show_the_numbers_of_lines_and_start_at_zero(tmp_path):
    run(tmp_path, {**BASE, "figures": [LINES, {**LINES, "name": "b", "kind": "bars"}]})
    assert results(tmp_path, "y", "low", "high", "series", file="b.csv") == results(tmp_path, "y", "low", "high",
                                                                                    "series", file="f.csv")
    script = (tmp_path / "out/b.gp").read_text()
    assert script.count("with boxes") == 6 + 2 and "set yrange [0:" in script


@pytest.mark.parametrize("given, expected", [
    (["red", "#00FF00"], ["ff0000", "00FF00"]), ({"bff": "123456"}, ["0072B2", "123456"]),
    ({"Ours": "black"}, ["000000", "E69F00"]), ({"bff": "#0072b2"}, ["009E73", "0072b2"])])
def test_colours_go_by_order_or_name_and_stay_distinct(given, expected, tmp_path):
    run(tmp_path, {**BASE, "figures": {**LINES, "colours": given, "labels": {"best-set": "Ours"}}})
    assert colours(tmp_path) == expected


@pytest.mark.parametrize("figure, cause", [
    ({"colours": {"bf": "red"}}, "the nearest is 'bff'"), ({"colours": ["red'; system 'ls"]}, "a colour is"),
    ({"x": "algorithm", "x_range": [0, 1]}, "takes no x_range"), ({"x_scale": "log", "x_range": [0, 1]}, "above 0")])
def test_a_style_that_cannot_be_followed_is_refused(figure, cause, tmp_path):
    assert cause in run(tmp_path, {**BASE, "figures": {**LINES, **figure}}, status=2).stderr


def test_an_x_range_names_what_it_hides_and_no_spread_draws_none(tmp_path):
    run(tmp_path, {**BASE, "figures": [{**LINES, "x_range": [0.5, 2.5], "spread": "none"},
                                       {"name": "a", "kind": "anytime", "spread": "none"}]})
    assert "set xrange [0.5:2.5]" in (tmp_path / "out/f.gp").read_text()
    assert "layers = 3 of bff (outside the range shown)" in figure_text(tmp_path, "f")
    assert all(row["low"] == row["y"] == row["high"] for row in rows(tmp_path / "out/f.csv"))
    assert "filledcurves" not in (tmp_path / "out/a.gp").read_text() and "interval" not in figure_text(tmp_path, "a")


def test_a_total_is_over_all_problems_and_mixes_no_contenders_or_scores(tmp_path):
    table = {"rows": ["layers", "metric"], "pivot": "algorithm", "total": True}
    run(tmp_path, {**BASE, "tables": [
        {**table, "name": "gaps", "columns": ["primal_gap", "proven"]}, {**table, "name": "values", "columns": "value"},
        {"name": "long", "rows": ["layers", "algorithm"], "total": True, "columns": "primal_gap"}]})
    *parts, total = numbers(tmp_path, "primal_gap_bff", file="gaps.csv")
    assert len(parts) == 6 and total == pytest.approx(sum(parts) / 6)
    assert re.search(r"\| Total \|  \|.*\*\*18/18\*\*", (tmp_path / "out/gaps.md").read_text())
    assert results(tmp_path, "layers", "metric", file="values.csv")[6:] == [("total", "density"), ("total", "ratio")]
    assert results(tmp_path, "layers", "algorithm", file="long.csv")[6:] == [("total", "best-set"), ("total", "bff")]
    assert (tmp_path / "out/values.tex").read_text().count("\\midrule") == 2
    whole = {"name": "t", "rows": "algorithm", "total": True, "columns": "primal_gap"}
    assert "there is no total" in run(tmp_path, {**BASE, "tables": whole}, status=2).stderr


def test_headings_are_words_unless_they_are_given(tmp_path):
    run(tmp_path, {**BASE, "tables": {"name": "t", "rows": ["layers", "algorithm"], "labels": {"layers": "k"},
                                      "columns": ["primal_gap", "method_seconds", {"value": "proven", "title": "P"}]}})
    assert (tmp_path / "out/t.md").read_text().startswith("| k | Algorithm | Gap to best known | Time (s) | P |")
    assert list(rows(tmp_path / "out/t.csv")[0])[:4] == ["layers", "algorithm", "primal_gap", "method_seconds"]


def test_bold_over_marks_the_best_metric_of_each_network(tmp_path):
    run(tmp_path,
        {"networks": {"vertices": 40, "layers": [3, 4]}, "algorithms": {"metric": ["density", "ratio", "regret"]},
         "tables": {"name": "t", "rows": ["layers", "metric"],
                    "columns": [{"value": "best_regret", "bold_over": "metric", "digits": 9}]}})
    values, marks = (numbers(tmp_path, column, file="t.csv") for column in ("best_regret", "best_regret_best"))
    assert marks == [value == max(part) for part in (values[:3], values[3:]) for value in part] and 0 in marks


def test_a_stored_run_is_restyled_and_not_touched(tmp_path):
    run(tmp_path, {**BASE, "figures": LINES})
    before = contents(tmp_path / "out")
    style = write(tmp_path / "print.yaml", json.dumps({"more_figures": {"name": "d", "kind": "drawing"},
                                                       "figures": {**LINES, "kind": "bars", "colours": ["red"]}}))
    result = mldense("report", tmp_path / "out", "--config", style)
    assert "36 done" in result.stdout and "warning" not in result.stderr
    assert "#ff0000" in (tmp_path / "out-print/f.gp").read_text()
    write(style, json.dumps({**BASE, "repetitions": 9, "title": "Again"}))
    result = mldense("report", tmp_path / "out", "--config", style, "--out", tmp_path / "paper")
    assert result.stdout.startswith("Again") and "differs from the run in repetitions;" in result.stderr
    assert "folder of a run" in mldense("report", tmp_path / "out", "--config", style, "--out", tmp_path / "out",
                                        status=2).stderr
    write(tmp_path / "mine/f.csv", "mine")
    mldense("report", tmp_path / "out", "--out", tmp_path / "mine", status=2)
    assert contents(tmp_path / "out") == before and (tmp_path / "mine/f.csv").read_text() == "mine"
