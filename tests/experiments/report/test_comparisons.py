"""No method drops out of a comparison unmentioned."""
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
        assert "Without effort, and so the same at each of its values: dcs-greedy, bff." in text


def test_a_method_without_a_constraint_is_not_scored_as_if_it_had_one(tmp_path):
    run(tmp_path, {**CLIQUES, "algorithms": [{"method": "best-set", "max_size": [3, 4]}, {"method": "bff"}],
                   "figures": {"name": "f", "x": "max_size", "y": "subset_value"}})
    assert {row["series"] for row in rows(tmp_path / "out/f.csv")} == {"best-set"}
    assert "Left out: 4 jobs without max_size (of bff)" in figure_text(tmp_path, "f")


@pytest.mark.parametrize("value, problems", [("f_measure", [("10",)]), ("value", [("0",)])])
def test_recovery_is_paired_across_objectives_and_scores_are_not(value, problems, tmp_path):
    printed = run(tmp_path, {
        "repetitions": 10, "networks": {"vertices": 100, "layers": 3, "clique": 12, "clique_layers": "one"},
        "algorithms": [{"metric": "regret"}, {"method": "dcs-lp"}],
        "tables": {"name": "t", "kind": "paired", "value": value},
        "claims": {"text": "Regret is better.", "checks": {
            "value": value, "where": {"algorithm": "colgen"},
            "better_than": {"where": {"algorithm": "dcs-lp"}}}}}).stdout
    assert results(tmp_path, "problems", file="t.csv") == problems
    assert ("1 hold" if value == "f_measure" else "1 not judged") in printed
    assert "run in part" not in printed


def test_a_profile_names_a_method_without_its_measure_and_gives_times_a_floor(tmp_path):
    timed = [{"name": name, "command": ["sh", "-c", f"echo '# seconds: {seconds}'; echo 1"]}
             for name, seconds in [("a", 0), ("b", 0.01)]]
    run(tmp_path, {**CLIQUES, "algorithms": [*timed, {}],
                   "figures": {"name": "f", "kind": "profile", "value": "reported_seconds"}})
    points = rows(tmp_path / "out/f.csv")
    assert {row["series"] for row in points} == {"a", "b"}
    assert min(float(row["x"]) for row in points if row["series"] == "b" and row["y"] == "1") == pytest.approx(10)
    assert "4 jobs without reported_seconds (of colgen)" in figure_text(tmp_path, "f")
    assert "0.001" in figure_text(tmp_path, "f")


def test_captions_name_the_jobs_that_failed_lack_data_or_lack_a_filtered_key(tmp_path):
    run(tmp_path, {"networks": [{"vertices": 10}, {"dataset": "wildbirds"}],
                   "algorithms": [{"method": "local-search", "effort": 1}, {"name": "broken", "command": ["false"]}],
                   "tables": [{"name": "t", "rows": "algorithm", "columns": "value"},
                              {"name": "w", "rows": "network", "where": {"effort": 1}, "columns": "value"}]},
        status=1, env={"MLDENSE_DATA": str(tmp_path)})
    caption = (tmp_path / "out/t.md").read_text()
    assert "1 job that failed (of broken on chung-lu)" in caption
    assert "2 jobs whose dataset is absent (on wildbirds)" in caption
    assert "lack a key of 'where' (of broken)" in (tmp_path / "out/w.md").read_text()
