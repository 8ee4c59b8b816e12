import sys

import pytest
from program import OFFICE, PROGRAM, has_ended, results, rows, run, stored_records, wait_until, write


def shell(script, **more):
    return {"networks": {"input": str(OFFICE)},
            "algorithms": [{"name": "mine", "command": ["sh", "-c", script], **more}]}


def test_parameters_are_axes_and_reach_the_command_as_typed(tmp_path):
    config = shell("echo {size} {tag} >> seen; seq {size}",
                   parameters={"size": {"from": 2, "to": 3}, "tag": ["007", "1.10"]})
    config["tables"] = {"name": "t", "rows": "size", "where": {"tag": "1.10"}, "columns": "subset_size"}
    assert "warning" not in run(tmp_path, config).stderr
    assert (tmp_path / "seen").read_text() == "2 007\n2 1.10\n3 007\n3 1.10\n"
    assert [(row["size"], row["subset_size"]) for row in rows(tmp_path / "out/t.csv")] == [("2", "2"), ("3", "3")]
    assert "2 of 4 jobs" in run(tmp_path, config, "--set", "size=[3, 4]").stderr


@pytest.mark.parametrize("parameters, cause", [
    ({"alpha": 1}, "'alpha' already has a meaning"), ({"a-b": 1}, "only letters, digits and _"),
    ([1], "must map names"),
])
def test_a_parameter_cannot_take_a_name_that_is_in_use(parameters, cause, tmp_path):
    assert cause in run(tmp_path, shell("echo 1", parameters=parameters), status=2).stderr


def test_a_mistyped_placeholder_is_refused_and_an_unused_parameter_is_a_warning(tmp_path):
    errors = run(tmp_path, shell("echo {sede}"), status=2).stderr
    assert "the nearest is 'seed'" in errors and "write {{sede}}" in errors and not (tmp_path / "out").exists()
    line = "time_limit=x; echo {{sede}} {{seed}} ${time_limit} > seen; echo 1"
    errors = run(tmp_path, shell(line, parameters={"k": 1})).stderr
    assert errors.count("warning") == 1 and "has no {k}" in errors
    assert (tmp_path / "seen").read_text() == "{sede} {seed} x\n"


def test_a_solver_that_is_told_its_limit_may_use_it_all_and_reruns_when_it_changes(tmp_path):
    config = shell("echo {time_limit} >> seen; [ {time_limit} = 0.2 ] && sleep 0.2; echo 1 2")
    run(tmp_path, {**config, "limits": {"seconds": 0.2}})
    assert results(tmp_path, "status", "subset_size") == [("time_limit", "2")]
    run(tmp_path, {**config, "limits": {"seconds": 50}})
    assert "its {time_limit} changed" in run(tmp_path, config).stderr
    assert (tmp_path / "seen").read_text() == "0.2\n50\n1000000000\n"


def test_the_small_seed_suits_numpy_and_is_recorded_for_a_real_network(tmp_path):
    script = "import sys, numpy; numpy.random.seed(int(sys.argv[1])); print(sys.argv[1], file=sys.stderr); print(1)"
    run(tmp_path, {"repetitions": 3, "networks": {"input": str(OFFICE)},
                   "algorithms": {"command": [sys.executable, "-c", script, "{seed31}"]}})
    seeds = {seed for [seed] in results(tmp_path, "seed31")}
    assert {record["stderr"].strip() for record in stored_records(tmp_path / "out")} == seeds
    assert len(seeds) == 3 and max(map(int, seeds)) < 2 ** 31
    assert "{seed31} is below" in run(tmp_path, {"networks": {"vertices": 5}, "algorithms": {
        "command": [sys.executable, "-c", script, "{seed}"]}}, status=1).stderr


@pytest.mark.parametrize("depends", ["lib/size", "lib", "l*/s*"])
def test_a_change_in_a_dependency_reruns_its_solver_alone(depends, tmp_path):
    config = shell("seq $(cat lib/size)", depends=depends)
    config["algorithms"].append({})
    assert "there is no" in run(tmp_path, config, status=2).stderr
    write(tmp_path / "lib/size", "2")
    run(tmp_path, config)
    write(tmp_path / "lib/__pycache__/size.pyc", "")
    assert "0 of 2 jobs" in run(tmp_path, config).stderr
    write(tmp_path / "lib/size", "3")
    assert "1 again: the files that it depends on changed" in run(tmp_path, config).stderr
    assert results(tmp_path, "subset_size")[0] == ("3",)


def test_rerun_outdates_one_algorithms_records_for_good(tmp_path):
    config = shell("cat answer")
    config["algorithms"].append({})
    write(tmp_path / "answer", "1 2")
    run(tmp_path, config)
    assert "the nearest is 'mine'" in run(tmp_path, config, "--rerun", "mien", status=2).stderr
    assert "1 of 2 jobs" in run(tmp_path, config, "--rerun", "mine", "--dry-run").stdout
    assert "0 of 2 jobs" in run(tmp_path, config).stderr
    write(tmp_path / "answer", "none")
    assert "1 again: --rerun asked for it" in run(tmp_path, config, "--rerun", "mine", status=1).stderr
    write(tmp_path / "answer", "1 2 3")
    run(tmp_path, config, "--rerun", "mine")
    assert "0 of 2 jobs" in run(tmp_path, config).stderr
    assert results(tmp_path, "subset_size")[0] == ("3",)


@pytest.mark.parametrize("written, ending, expected", [
    (r"1 2\n1 2 3", "true", ("heuristic", "1", "3", "")),
    (r"1 2\n# seconds: 0.25\n1 2 3", "sleep 500", ("time_limit", "1", "2", "0.25")),
    (r"0.5: 1 2\n0.5: 1\n0.5: 4 5 6 7\n", "sleep 500", ("time_limit", "2", "2", "")),
    (r'{"seconds": 2, "distribution": [{"probability": 1, "vertices": [1, 2]}]}\n{"dis', "sleep 500",
     ("time_limit", "1", "2", "2")),
    (r'{\n"distribution":\n[{"probability": 1, "vertices": [1, 2]}]}', "true", ("heuristic", "1", "2", "")),
    ("1 2", "sleep 500", ("time_limit", "", "", "")),
])
def test_a_complete_answer_in_the_file_counts_and_logs_do_not(written, ending, expected, tmp_path):
    run(tmp_path, shell(f"echo 6; printf '{written}' > {{answer_file}}; {ending}",
                        time_limit=60 if ending == "true" else 1, select="most-probable"))
    assert results(tmp_path, "status", "support", "subset_size", "reported_seconds") == [expected]
    assert (tmp_path / "out/solver-stderr.log").read_text().endswith(f", repetition 1: {expected[0]}\n6\n")


@pytest.mark.parametrize("script, cause", [
    ("echo 1 2; : {answer_file}", "it wrote none"), ("seq 3 > {answer_file}", "one vertex on each line"),
    (r"printf '1 2\n\n1 x\n' > {answer_file}", "its answer file:3: 'x' is not a vertex"),
    (r"printf '1 2\n0.5: 1\n' > {answer_file}", "sum to 0.5"), ("echo 1 2 > {answer_file}; exit 3", "status 3"),
])
def test_a_bad_answer_file_is_a_failure(script, cause, tmp_path):
    assert cause in run(tmp_path, shell(script), status=1).stderr


def test_a_solver_can_look_up_the_names(tmp_path):
    write(tmp_path / "n.csv", 'u,v,layer\nAda Byron,b,day one\nb,c,day one\n')
    config = shell("cat {layer_names_file} >&2; grep -e Ada -e c$ {vertex_names_file} | cut -f 1")
    run(tmp_path, {**config, "networks": {"input": "n.csv"}})
    [record] = stored_records(tmp_path / "out")
    assert (record["solution"]["distribution"][0]["vertices"], record["stderr"]) == (["Ada Byron", "c"], "1\tday one\n")


def test_each_solver_sees_the_true_network_and_no_other_solvers_files(tmp_path):
    exact = f"[ ! -e $0.cache ] && {PROGRAM} solve $0 --columns layer,u,v,weight --json"
    run(tmp_path, {"networks": {"input": str(OFFICE)}, "algorithms": [
        {"name": "spoiler", "command": ["sh", "-c", "sed -i '/^2 /d' $0; touch $0.cache; echo 1"]},
        {"name": "exact", "command": ["sh", "-c", exact]}, {}]})
    gap, reported = results(tmp_path, "gap", "reported_seconds")[1]
    assert gap == "0" and float(reported) > 0


@pytest.mark.parametrize("ending", ["echo 1", "sleep 500", "kill -STOP $PPID; sleep 500"],
                         ids=["done", "limit", "worker"])
def test_a_child_in_a_session_of_its_own_is_ended(ending, tmp_path):
    run(tmp_path, shell("setsid sh -c 'sleep 500 & echo $! > child; wait' & until [ -s child ]; do sleep 0.01; done; "
                        + ending, time_limit=2))
    wait_until(lambda: has_ended(int((tmp_path / "child").read_text())), 10)


def test_with_a_layer_reward_a_solvers_set_gets_its_best_layers(tmp_path):
    write(tmp_path / "n.csv", "u,v,layer\na,b,x\na,b,y\nc,d,z\n")
    run(tmp_path, {**shell("echo {layer_reward} >&2; echo 1 2", layer_reward=2), "networks": {"input": "n.csv"}})
    [record] = stored_records(tmp_path / "out")
    assert (record["solution"]["value"], record["solution"]["chosen_layers"]) == (2, ["x", "y"])
    assert record["stderr"] == "2\n"
