import re

import pytest
from program import figure_text, results, rows, run

# The optimum is 1.5 or 2.5. All ten vertices have a density of 0.6 or 1.5.
CLIQUES = {"networks": {"vertices": 10, "min_degree": 0, "clique": [4, 6]}}


@pytest.mark.parametrize("value, metric, shortfalls", [
    ("value", "density", [0.4, 0.6]), ("relative_gap", "density", [0.4, 0.6]), ("gap", "regret", [0.9, 1]),
    ("value", "regret", [1, 1]), ("f_measure", "density", [1 / 4, 3 / 7]),
])
def test_a_profile_of_quality_ranks_the_exact_solver_first(value, metric, shortfalls, tmp_path):
    run(tmp_path, {**CLIQUES, "figures": {"name": "p", "kind": "profile", "value": value}, "algorithms": [
        {"metric": metric}, {"name": "all", "metric": metric, "command": ["sh", "-c", "seq 10"]}]})
    points = [(row["series"], float(row["x"]), float(row["y"])) for row in rows(tmp_path / "out/p.csv")]
    assert ("colgen", 0, 1) in points and ("all", 0, 0) in points
    assert [min(x for series, x, y in points if series == "all" and y >= share)
            for share in (0.5, 1)] == pytest.approx(shortfalls)


def test_a_profiles_caption_says_how_a_stopped_run_counts(tmp_path):
    run(tmp_path, {**CLIQUES,
                   "figures": [{"name": name, "kind": "profile", "value": name} for name in ("value", "seconds")],
                   "algorithms": [{}, {"name": "slow", "time_limit": 1,
                                       "command": ["sh", "-c", "echo 1 2 > {answer_file}; sleep 500"]}]})
    for name, share, words in (("value", "1", "any answer counts"), ("seconds", "0", "reaches the best known")):
        assert rows(tmp_path / f"out/{name}.csv")[-1]["y"] == share and words in figure_text(tmp_path, name)


@pytest.mark.parametrize("figure, series, words", [
    ({"x": "clique", "y": "gap", "y_scale": "log"}, ["colgen", "all"], "not above zero"),
    ({"x": "clique", "y": "gap", "y_scale": "log", "where": {"algorithm": "colgen"}}, ["colgen"], "not above zero"),
    ({"x": "min_degree", "y": "value", "x_scale": "log"}, ["colgen", "all"], "not above zero"),
    ({"x": "clique", "y": "value", "y_range": [1, 2]}, ["colgen", "all"],
     "clique = 4 of all, clique = 6 of colgen (outside the range shown)"),
])
def test_no_point_vanishes_unannounced(figure, series, words, tmp_path):
    run(tmp_path, {**CLIQUES, "figures": {"name": "f", **figure},
                   "algorithms": [{}, {"name": "all", "command": ["sh", "-c", "seq 10"]}]})
    assert list(dict.fromkeys(row["series"] for row in rows(tmp_path / "out/f.csv"))) == series
    assert words in figure_text(tmp_path, "f")


@pytest.mark.parametrize("values, tics", [
    ([100, 130], [str(tick) for tick in range(100, 131, 5)]), ([3, 70], ["5", "10", "20", "50"]),
    (["1e-7", "1e-3"], ["10⁻⁷", "10⁻⁶", "10⁻⁵", "10⁻⁴", "10⁻³"]),
])
def test_a_logarithmic_axis_has_round_ticks_whatever_it_spans(values, tics, tmp_path):
    run(tmp_path, {"networks": {"vertices": 10}, "figures": {"name": "f", "x": "k", "y": "k", "y_scale": "log"},
                   "algorithms": {"command": ["sh", "-c", "echo 1 # {k}"], "parameters": {"k": values}}})
    [line] = re.findall(r"set ytics \(.*", (tmp_path / "out/f.gp").read_text())
    assert re.findall(r"'(.*?)'", line) == tics


def test_series_differ_in_dash_and_mark_as_well_as_colour(tmp_path):
    run(tmp_path, {**CLIQUES, "algorithms": {"name": list("abcdefghij")},
                   "figures": {"name": "f", "kind": "profile", "value": "value"}})
    assert len(set(re.findall(r"dashtype (\S+) pointtype (\d+)", (tmp_path / "out/f.gp").read_text()))) == 10


@pytest.mark.parametrize("columns, has_lines", [(5, True), (300, False)])
def test_white_lines_never_hide_a_heat_maps_cells(columns, has_lines, tmp_path):
    run(tmp_path, {"networks": {"vertices": {"from": 11, "to": 10 + columns}}, "algorithms": {"method": "dcs-greedy"},
                   "figures": {"name": "h", "kind": "heatmap", "x": "vertices", "y": "algorithm", "value": "value"}})
    outlines = re.findall(r"<path stroke='([^']*)'[^>]*Z  ?'", (tmp_path / "out/h.svg").read_text())
    assert len(outlines) >= columns and ("rgb(255, 255, 255)" in outlines) == has_lines


@pytest.mark.parametrize("scale, tics", [("linear", ["0", "200", "400", "600", "800", "1000"]),
                                         ("log", ["10", "20", "50", "100", "200", "500", "1000"])])
def test_marks_stand_at_their_true_x_under_round_ticks(scale, tics, tmp_path):
    run(tmp_path, {"networks": {"vertices": {"from": 10, "to": 1000, "count": 5, "scale": "log"}},
                   "algorithms": {"method": ["bff", "dcs-greedy"]},
                   "figures": {"name": "f", "x": "vertices", "y": "value", "x_scale": scale}})
    script = (tmp_path / "out/f.gp").read_text()
    assert set(re.findall(r"using (.*?):", script)) == {"($1)"}
    assert re.findall(r"'(.*?)'", re.search(r"set xtics \(.*", script)[0]) == tics


def test_a_time_out_is_never_drawn_as_a_time(tmp_path):
    run(tmp_path, {"networks": {"vertices": [10, 11, 20, 30]}, "limits": {"seconds": 5, "grace": 0},
                   "algorithms": {"command": ["sh", "-c", "[ {max_size} -lt 20 ] || sleep 60; echo 1"],
                                  "time_limit": 0.5},
                   "figures": [{"name": "f", "x": "vertices", "y": "seconds"},
                               {"name": "b", "kind": "box", "y": "seconds"},
                               {"name": "h", "kind": "heatmap", "x": "vertices", "y": "algorithm",
                                "value": "seconds"}]})
    assert results(tmp_path, "timed_out", file="f.csv") == [("0",), ("0",), ("1",), ("1",)]
    assert re.findall(r"every (\S+) .* with lines ", (tmp_path / "out/f.gp").read_text()) == ["::0::1"]
    assert results(tmp_path, "kind", "y", file="b.csv") == [("box", "NaN"), ("timed_out", "0.5")]
    assert results(tmp_path, "seconds", file="h.csv")[2:] == [("> 0.5",)] * 2
    assert all("time limit" in figure_text(tmp_path, name) for name in "fb")
    assert results(tmp_path, "seconds_median", file="summary.csv")[2:] == [("",)] * 2
