"""No method drops out of a comparison unmentioned, and none is taken for another."""
import pytest
from program import figure_text, numbers, results, rows, run

CLIQUES = {"repetitions": 4, "networks": {"vertices": 40, "layers": 3, "clique": 6}}
EFFORTS = {**CLIQUES, "algorithms": [{"method": "local-search", "effort": [1, 2]}, {"method": ["dcs-greedy", "bff"]}]}


def test_quoted_values_stay_apart_and_as_they_were_typed(tmp_path):
    versions = ["1.1", "1.10", "007", "1e3", "0.12345678901234"]
    run(tmp_path, {"networks": {"vertices": 5}, "tables": {"name": "t", "rows": "version", "columns": "value"},
                   "algorithms": {"command": ["sh", "-c", "echo 1", "{version}"], "parameters": {"version": versions}}})
    for file in ("runs.csv", "summary.csv", "t.csv"):
        assert results(tmp_path, "version", file=file) == [(version,) for version in versions]
    assert (tmp_path / "out/report.html").read_text().count(f">{versions[-1]}<") == 2


def test_a_method_without_a_swept_key_stands_at_each_of_its_values(tmp_path):
    quantity = {"value": "subset_value", "rows": "effort"}
    printed = run(tmp_path, {
        **EFFORTS, "figures": {"name": "f", "x": "effort", "y": "subset_value"},
        "tables": [{"name": "p", "kind": "paired", "baseline": "local-search", **quantity},
                   {"name": "t", "rows": "effort", "pivot": "algorithm", "columns": "subset_value"}],
        "claims": {"text": "Searching pays.", "checks": {
            "value": "subset_value", "where": {"algorithm": "local-search"}, "each": "effort",
            "at_least": {"where": {"algorithm": "bff"}}}}}).stdout
    assert results(tmp_path, "effort", "first", "problems", file="p.csv") == [
        (effort, method, "4") for effort in "12" for method in ("dcs-greedy", "bff")]
    low, high = numbers(tmp_path, "subset_value_bff", "t.csv")
    assert low == high
    assert len(rows(tmp_path / "out/f.csv")) == 6 and "1 hold" in printed
    for text in [figure_text(tmp_path, "f"), *((tmp_path / f"out/{name}.md").read_text() for name in "pt")]:
        assert "a method without effort stands at each of its values" in text


def test_a_method_without_a_constraint_is_not_scored_as_if_it_had_one(tmp_path):
    run(tmp_path, {**CLIQUES, "algorithms": [{"method": "best-set", "max_size": [3, 4]}, {"method": "bff"}],
                   "figures": {"name": "f", "x": "max_size", "y": "subset_value"}})
    assert {row["series"] for row in rows(tmp_path / "out/f.csv")} == {"best-set"}
    assert "Left out: bff (no max_size)." in figure_text(tmp_path, "f")


@pytest.mark.parametrize("output", ["tables", "claims"])
def test_recovery_is_paired_across_objectives_and_scores_are_refused(output, tmp_path):
    def config(value):
        asked = {"tables": {"name": "t", "kind": "paired", "value": value},
                 "claims": {"text": "Regret is better.", "checks": {
                     "value": value, "where": {"algorithm": "colgen"},
                     "better_than": {"where": {"algorithm": "dcs-lp"}}}}}
        return {"repetitions": 10, "networks": {"vertices": 100, "layers": 3, "clique": 12, "clique_layers": "one"},
                "algorithms": [{"metric": "regret"}, {"method": "dcs-lp"}], output: asked[output]}
    assert "f_measure" in run(tmp_path, config("subset_value"), status=2).stderr
    assert not (tmp_path / "out").exists()
    printed = run(tmp_path, config("f_measure")).stdout
    assert "1 hold" in printed if output == "claims" else results(tmp_path, "problems", file="t.csv") == [("10",)]


def test_a_profile_names_a_method_without_its_measure_and_gives_times_a_floor(tmp_path):
    timed = [{"name": name, "command": ["sh", "-c", f"echo '# seconds: {seconds}'; echo 1"]}
             for name, seconds in [("a", 0), ("b", 0.01)]]
    run(tmp_path, {**CLIQUES, "algorithms": [*timed, {}],
                   "figures": {"name": "f", "kind": "profile", "value": "reported_seconds", "solved_if": "finished"}})
    points = rows(tmp_path / "out/f.csv")
    assert {row["series"] for row in points} == {"a", "b"}
    assert min(float(row["x"]) for row in points if row["series"] == "b" and row["y"] == "1") == pytest.approx(10)
    assert "Left out: colgen (no reported_seconds)." in figure_text(tmp_path, "f")
    assert "below a millisecond" in figure_text(tmp_path, "f")


def test_captions_name_the_jobs_that_failed_lack_data_or_lack_a_filtered_key(tmp_path):
    run(tmp_path, {"networks": [{"vertices": 10}, {"dataset": "wildbirds"}],
                   "algorithms": [{"method": "local-search", "effort": 1}, {"name": "broken", "command": ["false"]}],
                   "tables": [{"name": "t", "rows": "algorithm", "columns": "value"},
                              {"name": "w", "rows": "network", "where": {"effort": 1}, "columns": "value"}]},
        status=1, env={"MLDENSE_DATA": str(tmp_path)})
    caption = (tmp_path / "out/t.md").read_text()
    assert "| broken | 0 (1 failed) |" in caption and "Left out: wildbirds (the dataset is absent)." in caption
    assert "broken (no effort)" in (tmp_path / "out/w.md").read_text()


def test_a_solver_that_alone_gives_a_measure_cannot_drop_a_network_by_failing(tmp_path):
    quitter = {"name": "mine", "command": ["sh", "-c", "echo '# seconds: 1'; [ {max_size} = 10 ] && echo 1"]}
    run(tmp_path, {"networks": {"vertices": [10, 20]}, "algorithms": [{}, quitter], "tables": {
        "name": "t", "rows": "algorithm", "columns": [{"value": "reported_seconds", "statistic": "max"}]}}, status=1)
    assert results(tmp_path, "reported_seconds", file="t.csv") == [("",), ("inf",)]


def test_solvers_without_names_get_a_row_and_a_series_each(tmp_path):
    run(tmp_path, {"networks": {"vertices": 10, "min_degree": 0, "clique": 4},
                   "algorithms": [{"command": ["sh", "-c", line]} for line in ("seq 10", "echo 1")],
                   "tables": [{"name": "t", "rows": "algorithm", "columns": "value"},
                              {"name": "p", "pivot": "algorithm", "columns": "value"}],
                   "figures": {"name": "f", "x": "clique", "y": "value"}})
    assert results(tmp_path, "command", "value", file="t.csv") == [("sh -c seq 10", "0.6"), ("sh -c echo 1", "0")]
    assert results(tmp_path, "value_external_sh -c seq 10", file="p.csv") == [("0.6",)]
    assert results(tmp_path, "series", file="f.csv") == [("external, sh -c seq 10",), ("external, sh -c echo 1",)]


@pytest.mark.parametrize("engine, name", [("colgen", "DCS-LP (engine colgen)"), ("lp", "DCS-LP")])
def test_dcs_lp_is_timed_under_its_bare_name_only_as_published(engine, name, tmp_path):
    shown = {"labels": {"dcs-lp": "DCS-LP"}}
    run(tmp_path, {"networks": {"vertices": 20}, "algorithms": {"method": "dcs-lp", "engine": engine},
                   "tables": [{"name": value, "rows": "algorithm", "columns": value, **shown}
                              for value in ("seconds", "value")],
                   "figures": {"name": "f", "kind": "cactus", "value": "seconds", **shown}})
    assert f"| {name} |" in (tmp_path / "out/seconds.md").read_text()
    assert "| DCS-LP |" in (tmp_path / "out/value.md").read_text()
    assert results(tmp_path, "series", file="f.csv") == [(name,)]


@pytest.mark.parametrize("outputs, advice", [
    ({"tables": {"name": "t", "rows": "algorithm", "where": {"status": "optimal"}, "columns": "seconds"}}, "proven"),
    ({"figures": {"name": "f", "x": "support", "y": "seconds"}}, "show it as a value"),
    ({"figures": {"name": "f", "x": "vertices", "y": "value", "labels": {"bff": "A", "dcs-greedy": "A"}}},
     "different labels"),
    ({"tables": {"name": "t", "rows": "algorithm", "columns": "primal_integral"}}, "limits: {seconds: 10}"),
    ({"tables": {"name": "t", "kind": "paired", "value": "value", "pivot": "repetition"}}, "the same problems"),
    ({"tables": {"name": "t", "rows": "algorithm", "columns": {"value": "value", "relative_to": "lp"}}},
     "does not run"),
    ({"tables": {"name": "t", "rows": "algorithm", "columns": {"value": "value", "relative_to": "local-search"}}},
     "a name of its own"),
    ({"tables": {"name": "t", "rows": "vertices", "columns": "value",
                 "published": {"columns": "value", "rows": [[40, "1"]]}}}, "keep one with 'where'"),
    ({"claims": {"text": "It wins.", "checks": {"value": "value", "statistic": "mean-rank", "at_most": 1}}},
     "leave out 'statistic'")])
def test_what_has_no_valid_reading_is_refused_before_any_job(outputs, advice, tmp_path):
    assert advice in run(tmp_path, {**EFFORTS, **outputs}, status=2).stderr
    assert not (tmp_path / "out").exists()
