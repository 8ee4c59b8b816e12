"""Settings are tried on the training networks, and only the best meets the others."""
import sys

import pytest
from program import ROOT, as_json, mldense, numbers, results, rows, run, script, write

# The triangle is best for training, and the clique of four for the test.
TRAIN = "source,target\n1,2\n2,3\n1,3\n3,4\n"
TEST = "source,target\n1,2\n2,3\n1,3\n3,4\n1,4\n2,4\n"
GAPS = {"name": "gaps", "rows": "algorithm", "columns": ["primal_gap"]}


@pytest.fixture
def config(tmp_path):
    write(tmp_path / "a.csv", TRAIN.replace("3,4", "4,5"))
    write(tmp_path / "b.csv", TEST)
    script(tmp_path / "first", 'echo "$1 $2" >> calls; seq -s " " "$1"')
    return {"networks": [{"name": "train", "input": "a.csv"}, {"name": "test", "input": "b.csv"}],
            "algorithms": [{"name": "first", "command": ["./first", "{size}", "{network_name}"], "seed": [1, 2],
                            "parameters": {"size": [2, 3, 4]},
                            "tune": {"where": {"network": "train"}, "by": "primal_gap"}},
                           {"method": "best-set"}],
            "tables": [GAPS]}


def calls(folder):
    return sorted((folder / "calls").read_text().splitlines())


def test_only_the_best_setting_meets_the_test_networks_and_the_run_resumes(config, tmp_path):
    assert "tuned first to size 3: of 3 settings" in run(tmp_path, config).stdout
    assert results(tmp_path, "size", "score", "chosen", file="tuning.csv") == [
        ("2", "0.5", "0"), ("3", "0", "1"), ("4", "0.25", "0")]
    expected = sorted(2 * ["2 train", "3 train", "4 train", "3 test"])
    assert calls(tmp_path) == expected
    assert numbers(tmp_path, "primal_gap", file="gaps.csv") == [pytest.approx(1 / 3), 0]
    table = (tmp_path / "out/gaps.md").read_text()
    assert "to size 3" in table and "used for tuning" in table
    assert "Tuning" in (tmp_path / "out/report.html").read_text()
    run(tmp_path, config)
    assert calls(tmp_path) == expected
    assert as_json("status", tmp_path / "out")["done"] == len(rows(tmp_path / "out/runs.csv")) == 10
    mldense("verify", "--run", tmp_path / "out")


def test_another_choice_leaves_no_row_of_the_earlier_one(config, tmp_path):
    run(tmp_path, config)
    config["algorithms"][0]["tune"].update(by="subset_size", better="higher")
    run(tmp_path, config)
    assert {size for size, network in results(tmp_path, "size", "network") if network == "test"} == {"4", ""}
    assert numbers(tmp_path, "primal_gap", file="gaps.csv") == [0, 0]


def test_nothing_is_chosen_or_shown_while_a_training_job_is_pending(config, tmp_path):
    run(tmp_path, config)
    for path in (tmp_path / "out/records").iterdir():
        lines = path.read_text().splitlines(keepends=True)
        path.write_text("".join(line for line in lines if '"size":"4"' not in line))
    assert "nothing is tuned yet" in mldense("report", tmp_path / "out").stdout
    assert ("first", "test", "heuristic") not in results(tmp_path, "algorithm", "network", "status")
    mldense("task", tmp_path / "out", "--index", 0)
    assert "0 pending" in mldense("report", tmp_path / "out").stdout


def test_outputs_have_the_training_networks_only_if_they_name_them(tmp_path):
    family = {"vertices": 30, "layers": [2, 3], "repetitions": 2}
    wheres = {"all": {}, "two": {"layers": 2}, "train": {"network": "train"}, "both": {"network": ["train", "test"]}}
    run(tmp_path, {"networks": [{**family, "name": "train"}, {**family, "name": "test", "repetitions": 3}],
                   "algorithms": [{"method": "bff", "peel_by": ["least", "mean"], "metric": ["density", "ratio"],
                                   "tune": {"where": {"network": "train"}}}, {"method": "best-set"}],
                   "tables": [{"name": name, "where": {**where, "algorithm": "best-set"}, "rows": "algorithm",
                               "columns": ["proven"]} for name, where in wheres.items()]})
    assert [numbers(tmp_path, "proven", file=f"{name}.csv") for name in wheres] == [[6], [3], [4], [10]]
    assert len(rows(tmp_path / "out/tuning.csv")) == 2
    assert len({key for key in results(tmp_path, "peel_by", "metric", "network") if key[0] and "test" in key[2]}) == 4


def test_a_failing_setting_is_never_the_best(config, tmp_path):
    script(tmp_path / "first", '[ "$1" != 3 ] && seq -s " " "$1"')
    run(tmp_path, config, status=1)
    assert results(tmp_path, "chosen", file="tuning.csv") == [("0",), ("0",), ("1",)]


def test_a_measure_that_no_job_has_chooses_nothing(config, tmp_path):
    config["algorithms"][0]["tune"]["by"] = "f_measure"
    assert "no setting has a f_measure" in run(tmp_path, config, status=1).stderr
    assert not [call for call in calls(tmp_path) if "test" in call]


@pytest.mark.parametrize("change, cause", [
    (lambda config: config["networks"][1].update(input="./a.csv"), "overlap: train is the same network as test"),
    (lambda config: config["networks"][1].update(input="copy.csv"), "overlap"),
    (lambda config: config.update(networks=[{"name": name, "draw": 1} for name in ("train", "test")]), "overlap"),
    (lambda config: config["networks"].pop(), "add others to test it on"),
    (lambda config: config["networks"].pop(0), "no network of this algorithm"),
    (lambda config: config["algorithms"][0]["tune"].pop("where"), "which networks are for training"),
    (lambda config: config["algorithms"][0]["tune"].update(by="subset_size"), "which subset_size is better"),
    (lambda config: config["algorithms"][0].update(metric=["density", "regret"], tune={
        "where": {"network": "train"}, "by": "value"}), "cannot be ranked by value"),
    (lambda config: config["algorithms"][1].update(tune={"where": {"network": "test"}}), "the same training networks"),
    (lambda config: config.update(tables=[{**GAPS, "name": "tuning"}]), "another name")])
def test_what_could_leak_or_has_no_best_is_refused_before_any_job(change, cause, config, tmp_path):
    write(tmp_path / "copy.csv", (tmp_path / "a.csv").read_text())
    change(config)
    assert cause in run(tmp_path, config, status=2).stderr
    assert not (tmp_path / "calls").exists()


def test_tuned_runs_merge_only_if_they_tried_the_same(config, tmp_path):
    run(tmp_path, config)
    (tmp_path / "out").rename(tmp_path / "one")
    config["networks"].append({"name": "more", "vertices": 20})
    run(tmp_path, config)
    assert "tuned first to size 3" in mldense("merge", tmp_path / "one", tmp_path / "out", "--out",
                                              tmp_path / "both").stdout
    config["algorithms"][0]["parameters"]["size"].append(1)
    run(tmp_path, config)
    assert "different ways" in mldense("merge", tmp_path / "both", tmp_path / "out", "--out", tmp_path / "x",
                                       status=2).stderr


def test_a_solvers_own_parameter_may_be_called_tune(config, tmp_path):
    config["algorithms"] = {"command": ["./first", "{tune}"], "parameters": {"tune": [2, 3]}}
    run(tmp_path, config)
    assert results(tmp_path, "tune") == 2 * [("2",), ("3",)]


def test_the_worked_study_is_tuned_compared_and_bundled(tmp_path):
    env = {"MLDENSE_PYTHON": sys.executable}
    mldense("run", ROOT / "configs/examples/study.yaml", "--out", tmp_path / "out", env=env)
    assert sorted(numbers(tmp_path, "chosen", file="tuning.csv")) == [0, 0, 0, 1]
    *by_layers, total = numbers(tmp_path, "primal_gap_anneal", file="gaps.csv")
    assert total == pytest.approx(sum(by_layers) / 2) and 0 < total < 0.5
    assert {path.stem for path in (tmp_path / "out").glob("*.pdf")} == {"solved", "anytime"}
    mldense("bundle", tmp_path / "out", "--out", tmp_path / "study.tar.gz", env=env)
