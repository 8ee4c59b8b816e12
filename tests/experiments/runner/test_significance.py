"""A config's algorithm asks for a p-value."""
from program import mldense, numbers, results, run, stored_records

PLANTED = {"vertices": 60, "layers": 3, "clique": 10, "clique_layers": "all"}


def test_a_planted_set_is_significant_and_an_untested_answer_has_no_p_value(tmp_path):
    table = {"name": "p", "rows": ["algorithm"], "columns": [{"value": "p_value"}]}
    run(tmp_path, {"networks": PLANTED, "tables": [table], "algorithms": [
        {"name": "tested", "significance": "shuffle", "trials": 19}, {"name": "untested"}]})
    assert results(tmp_path, "algorithm", "p_value") == [("tested", "0.05"), ("untested", "")]
    assert "0.05" in (tmp_path / "out/p.md").read_text()
    assert "--null-model shuffle" in mldense("show", tmp_path / "out", "--row", 1).stderr


def test_an_outside_solver_runs_on_each_trial_and_keeps_its_own_parameter_called_trials(tmp_path):
    command = ["sh", "-c", "echo {trials} >> calls.log; seq -s ' ' 60", "{network}"]
    run(tmp_path, {"networks": PLANTED,
                   "algorithms": {"command": command, "parameters": {"trials": 7}, "significance": "shuffle"}})
    # All the vertices are as dense under any names.
    assert numbers(tmp_path, "p_value") == [1]
    assert (tmp_path / "calls.log").read_text() == "7\n" * 100
    assert stored_records(tmp_path / "out")[0]["solution"]["significance"]["at_least"] == 99


def test_trials_alone_and_a_test_that_can_tell_nothing_are_refused(tmp_path):
    config = {"networks": {"layers": 1, "vertices": 20}, "algorithms": {"trials": 5}}
    assert "trials goes with significance or resample" in run(tmp_path, config, status=2).stderr
    assert "needs two" in run(tmp_path, config, "--set", "significance=shuffle", status=2).stderr
