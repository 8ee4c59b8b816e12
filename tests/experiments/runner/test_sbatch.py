"""What is said to Slurm, with stand-ins for its commands. test_slurm.py uses a real one."""
import os
import re

import pytest
from program import as_json, mldense, results, run, wait_until, write

SWEEP = {"repetitions": 5, "networks": {"vertices": 10}, "algorithms": {}}


@pytest.fixture
def sbatch(tmp_path, monkeypatch):
    """Installs an sbatch that runs this shell code, and returns the file of its calls."""
    def install(code):
        write(tmp_path / "bin/scontrol", "#!/bin/sh\necho 'MaxArraySize = 2'\n").chmod(0o755)
        write(tmp_path / "bin/sbatch", f'#!/bin/sh\necho "$*" >> {tmp_path}/calls\n{code}\n').chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
        return tmp_path / "calls"
    return install


def test_the_jobs_number_is_found_below_a_banner(sbatch, tmp_path):
    calls = sbatch(r"printf 'Welcome; maintenance in\n12\ndays\n\n4711\n\n'")
    assert "job array 4711 of 2 tasks" in run(tmp_path, SWEEP, "--slurm").stdout
    assert "--dependency=afterany:4711 " in calls.read_text()


def test_no_report_waits_for_a_job_without_a_number(sbatch, tmp_path):
    calls = sbatch("echo Welcome")
    assert "no job number" in run(tmp_path, SWEEP, "--slurm", status=1).stderr
    assert len(calls.read_text().splitlines()) == 1


@pytest.mark.parametrize("options, env", [(["--clusters=a,b"], {}), (["-M", "b"], {}),
                                          (["--qos=x"], {"SBATCH_CLUSTERS": "b"})])
def test_another_cluster_is_not_held_to_the_local_limit(options, env, sbatch, tmp_path):
    calls = sbatch("echo '7;b'")
    run(tmp_path, {**SWEEP, "slurm": {"options": options}}, "--slurm", env=env)
    array, report = calls.read_text().splitlines()
    assert "--array=0-4 " in array
    assert "--dependency=afterany:7 " in report and "--clusters=b " in report


@pytest.mark.parametrize("options, env, array", [
    (["--array=0-3%2"], {}, "0-3%2"), (["-a", "1-3"], {}, "0-2"), (["--arr", "%4"], {}, "0-4%4"),
    (["-a0-99%5"], {}, "0-4%5"), ([], {"SBATCH_ARRAY_INX": "0-2%1"}, "0-2%1"),
])
def test_a_users_array_is_obeyed(options, env, array, sbatch, tmp_path):
    calls = sbatch("echo 7; [ -z $SBATCH_ARRAY_INX ]")
    run(tmp_path, {**SWEEP, "slurm": {"options": ["-Mb", *options]}}, "--slurm", env=env)
    tasks, report = calls.read_text().splitlines()
    assert [word for word in tasks.split() if word.startswith(("-a", "--ar"))] == [f"--array={array}"]
    assert f"--tasks {int(array[2]) + 1} " in tasks and "--ar" not in report


@pytest.mark.parametrize("array", ["1,3", "0-9:2", "2-5", "0-3%0", ""])
def test_an_array_that_would_skip_jobs_is_refused_before_anything_is_submitted(array, sbatch, tmp_path):
    calls = sbatch("echo 7")
    errors = run(tmp_path, {**SWEEP, "slurm": {"options": [f"--array={array}"]}}, "--slurm", status=2).stderr
    assert "config.yaml:1: --array cannot be" in errors and not calls.exists()


def test_a_users_job_name_comes_last_or_alone(sbatch, tmp_path):
    calls = sbatch("echo 7")
    run(tmp_path, {**SWEEP, "slurm": {"options": ["--job-name=mine"]}}, "--slurm")
    run(tmp_path, SWEEP, "--slurm", env={"SBATCH_JOB_NAME": "mine"})
    assert [re.findall(r"--job-name=(\S+)", line)[-1:] for line in calls.read_text().splitlines()] == [
        ["mine"], ["mine"], [], []]


def test_tasks_find_a_registry_with_a_relative_path(sbatch, tmp_path):
    sbatch('while [ "$1" != slurm/batch.sh ]; do shift; done; SLURM_ARRAY_TASK_ID=0 setsid -f sh "$@" >>log 2>&1\n'
           'sleep 0.2; echo 1')
    write(tmp_path / "mine.yaml", "toy: {files: {e.txt: unused}, counts: {vertices: 2}}")
    write(tmp_path / "sets/toy/e.txt", "a b\n")
    run(tmp_path, {"networks": {"dataset": "toy"}, "algorithms": {}}, "--slurm", cwd=tmp_path,
        env={"MLDENSE_REGISTRY": "mine.yaml", "MLDENSE_DATA": "sets"})
    wait_until(lambda: sum(as_json("status", tmp_path / "out")[key] for key in ("pending", "running")) == 0)
    assert as_json("status", tmp_path / "out")["done"] == 1


def test_a_users_batch_script_is_left_alone(sbatch, tmp_path):
    calls = sbatch("echo 1")
    mine = write(tmp_path / "out/slurm/batch.sh", "mine")
    run(tmp_path, SWEEP, "--slurm", status=2)
    assert (mine.read_text(), calls.exists()) == ("mine", False)


@pytest.mark.parametrize("more, cause", [
    ({"algorithms": {"threads": 2}}, "gives a task only 1"),
    ({"limits": {"memory_mb": 600}, "slurm": {"cpus": 2, "memory": "1G"}}, "1024 MB for 2 jobs"),
    ({"limits": {"memory_mb": 600}, "slurm": {"cpus": 2, "options": ["--mem-per-cpu", "500"]}}, "1000 MB for 2 jobs")])
def test_a_task_must_have_what_its_jobs_may_use(more, cause, sbatch, tmp_path):
    calls = sbatch("echo 1")
    assert cause in run(tmp_path, {**SWEEP, **more}, "--slurm", status=2).stderr and not calls.exists()
    run(tmp_path, {**SWEEP, **more, "slurm": {"cpus": 2, "memory": "1200"}}, "--slurm")


def test_a_tuned_run_gets_a_second_array_that_takes_only_the_choice(sbatch, tmp_path):
    calls = sbatch("echo 7")
    tuned = {"method": "local-search", "effort": [0, 1], "tune": {"where": {"network": "train"}}}
    networks = [{"name": name, "vertices": 10} for name in ("train", "test")]
    run(tmp_path, {"networks": networks, "algorithms": tuned}, "--slurm")
    training, testing, report = calls.read_text().splitlines()
    assert "--chosen" not in training and "--chosen" in testing
    assert "--dependency=afterany:7 " in testing and "--dependency=afterany:7 " in report
    for phase in [], ["--chosen"]:
        mldense("task", tmp_path / "out", "--tasks", 1, "--index", 0, *phase)
    mldense("report", tmp_path / "out")
    assert [network for network, in results(tmp_path, "network")] == ["train", "train", "test"]
    assert as_json("status", tmp_path / "out")["pending"] == 0
