"""An algorithm that is kept to some of the networks."""
import pytest
from program import as_json, mldense, results, run

NETWORKS = {"vertices": [20, 30], "repetitions": 2}
TABLE = {"name": "t", "rows": ["algorithm"], "columns": [{"value": "value"}]}


def config(*algorithms, **more):
    return {"networks": NETWORKS, "algorithms": [{"method": "colgen"}, *algorithms], **more}


def test_the_other_networks_have_no_job_and_outputs_keep_them_apart(tmp_path):
    figure = {"name": "f", "x": "vertices", "y": "value", "series": "algorithm"}
    printed = run(tmp_path,
                  config({"method": "bff", "where": {"vertices": 30}}, tables=[TABLE], figures=[figure])).stdout
    assert "6 done, 0 timed out, 0 failed, 0 pending" in printed
    assert [size for size, name in results(tmp_path, "vertices", "algorithm") if name == "bff"] == ["30", "30"]
    assert len(results(tmp_path, "runs", file="summary.csv")) == 3
    assert as_json("status", tmp_path / "out")["jobs"] == 6
    assert results(tmp_path, "algorithm", "networks", file="t.csv") == [
        (name, f"chung-lu (vertices {size})") for name, size in [("colgen", 20), ("colgen", 30), ("bff", 30)]]
    assert results(tmp_path, "series", "x", file="f.csv") == [("colgen", "20"), ("colgen", "30"), ("bff", "30")]


def test_entries_that_cover_all_networks_are_one_contender(tmp_path):
    run(tmp_path, config(*({"method": "bff", "time_limit": size, "where": {"vertices": size}} for size in (20, 30)),
                         tables=[TABLE]))
    assert results(tmp_path, "algorithm", "value_runs", file="t.csv") == [("colgen", "4"), ("bff", "4")]


def test_a_wider_where_runs_only_what_is_new(tmp_path):
    run(tmp_path, config({"method": "bff", "where": {"vertices": 30}}))
    assert "2 of 8 jobs to run" in run(tmp_path, config({"method": "bff"})).stderr


def test_runs_on_different_networks_merge_and_compare(tmp_path):
    for size in 20, 30:
        run(tmp_path / str(size), config({"method": "bff", "where": {"vertices": size}}))
    halves = [tmp_path / f"{size}/out" for size in (20, 30)]
    assert "8 done, 0 timed out, 0 failed, 0 pending" in mldense("merge", *halves, "--out", tmp_path / "out").stdout
    assert mldense("compare", *halves, status=1).stdout.count("2 jobs of bff") == 2


@pytest.mark.parametrize("algorithm, status, message", [
    ({"method": "bff", "where": {"vertexes": 30}}, 2, "config.yaml:1: unknown key of networks 'vertexes'"),
    ({"method": "bff", "where": {"vertices": "many"}}, 2, "config.yaml:1: vertices"),
    ({"method": "colgen", "where": {"vertices": 30}}, 2, "listed twice"),
    ({"method": "bff", "where": {"vertices": 31}}, 0, "config.yaml:1: no network has"),
])
def test_a_doubtful_where_is_named(algorithm, status, message, tmp_path):
    assert message in run(tmp_path, config(algorithm), status=status).stderr
