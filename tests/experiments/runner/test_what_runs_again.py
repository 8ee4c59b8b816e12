"""Exactly the jobs that a change touches run again."""
import os
import shutil

import pytest
from program import ROOT, mldense, results, rows, run, script, write

NETWORK = {"vertices": 20}


def solver(*command, **more):
    return {"networks": NETWORK, "algorithms": [{"name": "mine", "command": command, **more}, {}]}


@pytest.mark.parametrize("config, file", [
    (solver("finder"), "bin/finder"), (solver("env", "A=1", "finder"), "bin/finder"),
    (solver("sh", "-c", "finder $0 | cat"), "bin/finder"), (solver("sh", "-c", "cd . && sh find.sh"), "find.sh"),
    (solver("{program}", parameters={"program": "./finder"}), "finder"),
    (solver("sh", "{option}", option="steps.txt"), "steps.txt"),
    (solver("sh", "{kind}.txt", parameters={"kind": "steps"}), "steps.txt"),
    (solver("sh", "-c", ". ./${0#*=}", "--steps=steps.txt"), "steps.txt"),
])
def test_a_changed_program_or_handed_file_is_named_and_reruns_its_jobs(config, file, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    script(tmp_path / file, "echo 1 2")
    run(tmp_path, config)
    script(tmp_path / file, "echo 1 2")
    assert "0 of 2 jobs" in run(tmp_path, config).stderr
    script(tmp_path / file, "echo 1 2 3")
    assert f"1 again: the command's files changed: {file}" in run(tmp_path, config).stderr
    assert results(tmp_path, "subset_size")[0] == ("3",)
    script(tmp_path / file, "echo 1 2")
    assert "0 of 2 jobs" in run(tmp_path, config).stderr
    assert results(tmp_path, "subset_size")[0] == ("2",)


def test_another_program_earlier_on_the_path_is_a_change(tmp_path):
    for size, folder in [(2, "old"), (3, "new")]:
        script(tmp_path / folder / "finder", f"seq {size}")
        run(tmp_path, solver("finder"), env={"PATH": f"{tmp_path / folder}:{os.environ['PATH']}"})
        assert results(tmp_path, "subset_size")[0] == (str(size),)


def test_answers_of_a_script_that_was_edited_during_the_run_are_not_the_originals(tmp_path):
    original = "echo 1 2; [ ! -e next ] || [ $(wc -l < calls) = 0 ] || mv next find.sh; echo >> calls"
    script(tmp_path / "find.sh", original)
    script(tmp_path / "next", "echo 1 2 3")
    write(tmp_path / "calls", "")
    config = {**solver("./find.sh"), "repetitions": 4}
    assert "the run began (find.sh); run it again" in run(tmp_path, config, "--jobs", 1, status=1).stderr
    assert results(tmp_path, "subset_size")[::2] == [("2",), ("",), ("",), ("",)]
    script(tmp_path / "find.sh", original)
    assert "3 again: find.sh changed during an earlier run" in run(tmp_path, config).stderr
    assert results(tmp_path, "subset_size")[::2] == [("2",)] * 4


@pytest.mark.parametrize("is_undone", [False, True])
def test_the_advice_on_an_input_that_changed_during_the_run_works(is_undone, tmp_path):
    write(tmp_path / "n.txt", "a b\n")
    config = {**solver("sh", "-c", "[ ! -e next ] || mv next n.txt; echo 1"), "networks": [NETWORK, {"input": "n.txt"}]}
    write(tmp_path / "next", "a b\nb c\n")
    assert "the run began (n.txt); run it again" in run(tmp_path, config, "--jobs", 1, status=1).stderr
    if is_undone:
        write(tmp_path / "n.txt", "a b\n")
    assert "2 of 4 jobs" in run(tmp_path, config).stderr
    assert results(tmp_path, "edge_count")[-1] == ("1" if is_undone else "2",)


@pytest.mark.parametrize("ignore", ["solver.log", "./solver.log", "*.log"])
def test_a_solvers_own_log_is_named_and_can_be_ignored(ignore, tmp_path):
    command = ("sh", "-c", "echo ran >> $0; echo 1", "solver.log")
    run(tmp_path, solver(*command))
    errors = run(tmp_path, solver(*command)).stderr
    assert "files changed: solver.log" in errors and "list it under 'ignore'" in errors
    for _ in range(2):
        assert "0 of 2 jobs" in run(tmp_path, solver(*command, ignore=[ignore])).stderr


def test_labels_and_spellings_rerun_nothing(tmp_path):
    write(tmp_path / "n.txt", "a b\nb c\n")
    write(tmp_path / "t.txt", "a b\n")
    write(tmp_path / "lib/size", "2")
    script(tmp_path / "find.sh", "seq $(cat lib/size)")

    def config(name, start):
        return {"networks": {"name": name, "input": start + "n.txt", "truth": start + "t.txt"},
                "algorithms": [{"name": name, "command": ["sh", start + "find.sh"], "depends": start + "lib"},
                               {"name": name + "-exact"}]}
    run(tmp_path, config("draft", ""))
    for start in ("./", "lib/../", f"{tmp_path}/"):
        assert "0 of 2 jobs" in run(tmp_path, config("final", start)).stderr
    assert results(tmp_path, "algorithm", "status") == [("final", "heuristic"), ("final-exact", "optimal")]


def test_an_algorithm_that_is_listed_twice_runs_twice(tmp_path):
    twins = [{"name": name, "command": ["sh", "-c", "echo >> calls; seq $(wc -l < calls)"]} for name in "ab"]
    run(tmp_path, {"networks": NETWORK, "algorithms": twins[:1]})
    run(tmp_path, {"networks": NETWORK, "algorithms": twins})
    assert results(tmp_path, "algorithm", "subset_size") == [("a", "1"), ("b", "2")]


def test_a_new_name_does_not_bring_back_what_rerun_outdated(tmp_path):
    command = ("sh", "-c", "echo >> calls; seq $(wc -l < calls)")
    run(tmp_path, solver(*command))
    run(tmp_path, solver(*command), "--rerun", "mine")
    assert "0 of 2 jobs" in run(tmp_path, solver(*command, name="final")).stderr
    assert results(tmp_path, "subset_size")[0] == ("2",)
    run(tmp_path, solver(*command, name="last"), "--rerun", "last")
    assert results(tmp_path, "subset_size")[0] == ("3",)


@pytest.mark.parametrize("key", ["time_limit", "limits.seconds"])
def test_a_limit_reruns_only_the_jobs_that_reach_it(key, tmp_path):
    config = {"networks": NETWORK, "algorithms": [
        {"command": ["sh", "-c", "sleep {nap}; echo 1"], "parameters": {"nap": [0, 1]}}, {"method": "best-set"}]}
    for limit, due, status in [(0.7, 3, "time_limit"), (200, 1, "heuristic"), (100, 0, "heuristic"),
                               (0.6, 1, "time_limit")]:
        assert f"{due} of 3 jobs" in run(tmp_path, config, "--set", f"{key}={limit}").stderr
        assert results(tmp_path, "status") == [("heuristic",), (status,), ("optimal",)]


def test_a_memory_limit_that_no_job_reaches_reruns_nothing(tmp_path):
    run(tmp_path, solver("sh", "-c", "echo 1"))
    assert "0 of 2 jobs" in run(tmp_path, solver("sh", "-c", "echo 1"), "--set", "limits.memory_mb=2000").stderr
    assert "2 of 2 jobs" in run(tmp_path, solver("sh", "-c", "echo 1"), "--set", "limits.memory_mb=1", status=1).stderr


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_a_releases_run_with_a_solver_resumes_without_work_and_still_sees_changes(release, tmp_path):
    project = shutil.copytree(ROOT / f"tests/data/solver-run-{release}", tmp_path / "project")
    stored = rows(project / "out/runs.csv")
    (project / "out/runs.csv").unlink()

    def resume(*arguments):
        return mldense("run", "config.yaml", "--out", "out", *arguments, cwd=project).stderr
    assert f"0 of {len(stored)} jobs" in resume()
    for row, old in zip(rows(project / "out/runs.csv"), stored, strict=True):
        assert row == {**row, **old, "message": "the answer came late" if row["algorithm"] == "told" else ""}
    assert f"0 of {len(stored)} jobs" in resume("--set", "algorithms.0.name=final")
    write(project / "find.sh", "echo 1 2 3")
    assert "3 again: the command's files changed: find.sh" in resume()
