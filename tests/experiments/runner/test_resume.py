import json
import os
import resource
import shutil
import signal

import pytest
from program import ROOT, as_json, catches, mldense, rows, run, start, stored_records, wait_until, without_times, write

SMALL = {"repetitions": 2, "networks": {"vertices": 40, "layers": [1, 2], "clique": 5},
         "algorithms": {"method": ["colgen", "dcs-greedy"]}}


def gated_sweep(folder):
    """A sweep whose last network waits while a file exists, so that a test can always catch it running."""
    gate = write(folder / "gates/gate", "")
    script = 'if [ "$1" = 3 ]; then while [ -e "$2/gate" ]; do sleep 0.02; done; fi; echo 1 2 3'
    command = ["sh", "-c", 'set -- "$(tail -n 1 "$0" | cut -d" " -f1)" "$1"; ' + script, "{network}", str(gate.parent)]
    config = {"repetitions": 25, "networks": {"vertices": 40, "layers": [1, 2, 3], "clique": 5},
              "algorithms": [{"metric": ["density", "regret"]}, {"name": "gated", "command": command}]}
    return write(folder / "config.yaml", json.dumps(config)), gate


def test_results_do_not_depend_on_the_cores_or_the_order(tmp_path):
    run(tmp_path / "a", SMALL, "--jobs", 1)
    run(tmp_path / "b", SMALL, "--jobs", 3, "--set", "layers=[2]", "--set", "method=dcs-greedy")
    run(tmp_path / "b", SMALL, "--jobs", 3)
    assert without_times(tmp_path / "a/out") == without_times(tmp_path / "b/out")


def test_runs_only_what_is_missing_and_says_why(tmp_path):
    assert "8 of 8 jobs to run" in run(tmp_path, SMALL).stderr
    assert "0 of 8 jobs to run" in run(tmp_path, SMALL).stderr
    assert "10 of 18 jobs" in run(tmp_path, SMALL, "--set", "repetitions=3", "--set", "layers=[3, 1, 2]").stderr
    first = without_times(tmp_path / "out")
    assert "8 again: clique changed from 5 to 9" in run(tmp_path, SMALL, "--set", "clique=9").stderr
    assert len(rows(tmp_path / "out/runs.csv")) == 8
    assert "0 of 18 jobs" in run(tmp_path, SMALL, "--set", "repetitions=3", "--set", "layers=[3, 1, 2]").stderr
    assert [len(table) for table in without_times(tmp_path / "out")] == [len(table) for table in first]


def test_a_changed_input_never_mixes_with_old_records(tmp_path):
    config = {"networks": {"input": "edges.txt"}, "algorithms": {"method": "colgen"}}
    write(tmp_path / "edges.txt", "1 a b 2\n")
    run(tmp_path, config)
    write(tmp_path / "edges.txt", "1 a b 6\n")
    assert "the input's files changed" in run(tmp_path, config).stderr
    assert [row["value"] for row in rows(tmp_path / "out/runs.csv")] == ["3"]


def test_nothing_is_lost_to_kills_and_interruptions(tmp_path):
    config, gate = gated_sweep(tmp_path)
    out = tmp_path / "out"
    stops = [lambda p: p.kill(), lambda p: os.killpg(p.pid, signal.SIGKILL), lambda p: os.killpg(p.pid, signal.SIGINT),
             lambda p: os.killpg(p.pid, signal.SIGTERM)]
    for round_number, stop in enumerate(stops):
        runner = start("run", config, "--out", out, "--jobs", 2)
        wait_until(lambda: len(stored_records(out)) > 30 * round_number and catches(runner, signal.SIGTERM))
        assert as_json("status", out)["running"]
        stop(runner)
        runner.communicate()
        assert runner.returncode in (1, -signal.SIGKILL)
        state = as_json("status", out)
        assert (state["running"], state["failed"]) == (False, 0)
        assert (state["done"], state["pending"]) == (len(stored_records(out)), 225 - state["done"])
    gate.unlink()
    mldense("run", config, "--out", out)
    mldense("run", config, "--out", tmp_path / "whole")
    assert len(stored_records(out)) == 225
    assert without_times(out) == without_times(tmp_path / "whole")


def test_a_second_runner_is_refused(tmp_path):
    config, gate = gated_sweep(tmp_path)
    runner = start("run", config, "--out", tmp_path / "out")
    wait_until(lambda: stored_records(tmp_path / "out"))
    assert "another runner" in mldense("run", config, "--out", tmp_path / "out", status=1).stderr
    gate.unlink()
    runner.communicate()
    assert runner.returncode == 0


def test_where_locks_do_not_work_a_second_runner_spoils_no_live_job(tmp_path):
    config, gate = gated_sweep(tmp_path)
    out = tmp_path / "out"
    runner = start("run", config, "--out", out, "--jobs", 1)
    wait_until(lambda: len(stored_records(out)) == 152)
    # A lock on a new file succeeds, as one does on another node under NFS's nolock.
    [lock] = out.glob("*lock")
    lock.unlink()
    [scratch] = [path for path in out.glob(".*") if path.is_dir()]
    mldense("run", config, "--out", out, "--set", "layers=[1]")
    assert scratch.exists()
    gate.unlink()
    runner.communicate()
    assert (runner.returncode, len(stored_records(out)), scratch.exists()) == (0, 225, False)


def test_a_full_disk_tears_at_most_the_last_record(tmp_path):
    result = run(tmp_path / "a", SMALL, status=1,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)))
    assert "cannot write" in result.stderr
    kept = len(stored_records(tmp_path / "a/out"))
    assert 0 < kept < 8
    assert f"{8 - kept} of 8 jobs" in run(tmp_path / "a", SMALL).stderr
    run(tmp_path / "b", SMALL)
    assert without_times(tmp_path / "a/out") == without_times(tmp_path / "b/out")


def test_a_damaged_record_is_named_and_run_again(tmp_path):
    run(tmp_path, SMALL)
    [path] = (tmp_path / "out/records").iterdir()
    lines = path.read_text().splitlines(keepends=True)
    write(path, "".join([*lines[:2], "\0\0\0\n", *lines[3:]]))
    errors = run(tmp_path, SMALL).stderr
    assert f"{path}:3: the line is damaged" in errors
    assert "1 of 8 jobs" in errors


def test_shares_run_side_by_side_and_add_up(tmp_path):
    run(tmp_path, SMALL)
    whole = without_times(tmp_path / "out")
    shutil.rmtree(tmp_path / "out/records")
    for task in [start("task", tmp_path / "out", "--tasks", 3, "--index", index) for index in (0, 1, 2, 2)]:
        task.communicate()
        assert task.returncode == 0
    mldense("report", tmp_path / "out")
    assert len(stored_records(tmp_path / "out")) == 8
    assert without_times(tmp_path / "out") == whole


def test_a_folder_of_other_files_is_left_alone(tmp_path):
    mine = write(tmp_path / "out/summary.csv", "mine")
    assert "would be overwritten" in run(tmp_path, SMALL, status=2).stderr
    assert mine.read_text() == "mine"


@pytest.fixture
def stored_run(tmp_path):
    return shutil.copytree(ROOT / "tests/data/format-1", tmp_path / "out")


def test_results_of_format_1_open_whole(stored_run):
    expected = rows(stored_run / "runs.csv")
    (stored_run / "runs.csv").unlink()
    mldense("report", stored_run)
    assert [{name: row[name] for name in expected[0]} for row in rows(stored_run / "runs.csv")] == expected
    assert (stored_run / "sets.svg").exists()
    assert "0 of 8 jobs" in mldense("run", stored_run / "resolved-config.yaml", "--out", stored_run).stderr


def test_a_later_format_is_refused_and_left_alone(stored_run):
    [path] = (stored_run / "records").iterdir()
    write(path, path.read_text().replace('"format":1', '"format":2'))
    before = (stored_run / "run.json").read_text()
    result = mldense("run", stored_run / "resolved-config.yaml", "--out", stored_run, status=2)
    assert "needs a later release" in result.stderr
    assert (stored_run / "run.json").read_text() == before
