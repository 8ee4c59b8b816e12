"""One job is run again, and two runs are compared within a tolerance."""
import json

from program import contents, mldense, run, script, write

NETWORKS = {"input": "n.csv", "repetitions": 3}
EDGES = "source,target,weight\n1,2,100\n2,3,99\n3,4,0.01\n"


def test_show_runs_an_outside_solvers_job_again_and_stores_nothing(tmp_path):
    write(tmp_path / "n.csv", EDGES)
    script(tmp_path / "solver", "echo thinking >&2; echo 1 2")
    run(tmp_path, {"networks": NETWORKS, "algorithms": {"command": ["./solver"]}})
    before = contents(tmp_path / "out")
    assert "--row 2 --rerun" in mldense("show", tmp_path / "out", "--row", 2).stderr
    result = mldense("show", tmp_path / "out", "--row", 2, "--rerun")
    assert json.loads(result.stdout)["value"] == 50 and "thinking\n" in result.stderr and "is the same" in result.stderr
    script(tmp_path / "solver", "echo 2 3")
    assert "value 49.5; the stored one is 50" in mldense("show", tmp_path / "out", "--row", 2, "--rerun").stderr
    script(tmp_path / "solver", "echo broken >&2; exit 3")
    assert "broken" in mldense("show", tmp_path / "out", "--row", 2, "--rerun", status=1).stderr
    assert contents(tmp_path / "out") == before


def test_compare_has_a_tolerance_and_names_the_job_that_became_slow(tmp_path):
    write(tmp_path / "n.csv", EDGES)
    config = {"networks": [{"name": name, "input": "n.csv", "threshold": limit} for name,
                           limit in (("a", 0), ("b", 1e-3), ("c", 1e-4))],
              "algorithms": {"name": "mine", "command": ["./solver", "{network_name}"]}}
    script(tmp_path / "solver", "echo 1 2")
    run(tmp_path, config)
    (tmp_path / "out").rename(tmp_path / "before")
    script(tmp_path / "solver", '[ "$1" != b ] || sleep 1; echo 2 3')
    run(tmp_path, config)
    folders = tmp_path / "before", tmp_path / "out"
    assert "3 differ" in mldense("compare", *folders, "--tolerance", 0.009, status=1).stdout
    text = mldense("compare", *folders, "--tolerance", 0.011).stdout
    assert "0 better and 0 worse" in text and "  mine on b: " in text.partition("Much slower")[2]
