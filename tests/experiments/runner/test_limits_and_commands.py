import os
import pty
import subprocess
import sys

import pytest
from program import (OFFICE, PROGRAM, ROOT, as_json, has_ended, needs_plain_memory, rows, run, stored_records,
                     wait_until, write)


def with_command(command, **more):
    return {"networks": {"input": str(OFFICE)}, "algorithms": [{"name": "mine", "command": command}, {}], **more}


def outcome(folder):
    mine, colgen = rows(folder / "out/runs.csv")
    assert colgen["status"] == "optimal"
    return mine


@pytest.mark.parametrize("output", ["1 2 3 4", "1,2\n3\n4\n", "# a remark\n0.25: 4 3 2 1\n0.75: 1 2 3 4",
                                    '{"value": 99, "distribution": [{"probability": 1, "vertices": [1, 2, 3, "4"]}]}'])
def test_scores_a_commands_answer_itself(output, tmp_path):
    run(tmp_path, with_command(["sh", "-c", 'printf %s "$1"', "{network}", output]))
    # A, B, C and D hold a weight of 3 in their worst layer, projects.
    assert (outcome(tmp_path)["status"], outcome(tmp_path)["value"]) == ("heuristic", "0.75")
    assert float(outcome(tmp_path)["gap"]) == pytest.approx(as_json("solve", OFFICE)["value"] - 0.75)


def test_mldense_can_be_its_own_external_solver(tmp_path):
    run(tmp_path, with_command([PROGRAM, "solve", "{network}", "--columns", "layer,u,v,weight", "--json"]))
    assert outcome(tmp_path)["gap"] == "0"


def test_the_example_solver_finds_a_planted_clique(tmp_path):
    run(tmp_path, {"networks": {"vertices": 200, "layers": 2, "clique": 20, "exponent": 3},
                   "algorithms": [{"command": [sys.executable, str(ROOT / "configs/examples/peeling_solver.py")]}, {}]})
    assert outcome(tmp_path)["f_measure"] == "1"


@pytest.mark.parametrize("script, message", [
    ("echo oops >&2; exit 3", "exited with status 3: oops"), ("kill -SEGV $$", "signal 11"), ("true", "printed no set"),
    ("echo 1 99", "'99' is not a vertex from 1 to 8"), ("echo 0.5: 1 2", "sum to 0.5"), ("echo 1 1", "twice"),
    ("kill -ABRT $PPID", "the worker was killed by signal 6"),
    ("kill -KILL $PPID", "the worker was killed by signal 9"),
])
def test_whatever_goes_wrong_is_one_failed_row(script, message, tmp_path):
    assert message in run(tmp_path, with_command(["sh", "-c", script]), status=1).stderr
    assert outcome(tmp_path)["status"] == "failed"


def test_arguments_reach_the_command_as_they_are(tmp_path):
    text = "$(touch x) `touch x`; '\" {no name}"
    run(tmp_path, with_command(["sh", "-c", 'printf %s "$0" > seen; echo 1', text]))
    assert (tmp_path / "seen").read_text() == text
    assert not (tmp_path / "x").exists()


def test_failed_jobs_run_again_only_when_asked(tmp_path):
    config = with_command(["sh", "-c", "cat answer"])
    run(tmp_path, config, status=1)
    write(tmp_path / "answer", "1 2")
    run(tmp_path, config, status=1)
    assert as_json("status", tmp_path / "out")["failed"] == 1
    assert "1 again: retrying after a failure" in run(tmp_path, config, "--retry-failed").stderr
    assert as_json("status", tmp_path / "out")["done"] == 2


@pytest.mark.parametrize("ending", ["wait", "kill -STOP $PPID; wait"], ids=["command", "worker"])
def test_the_time_limit_stops_a_job_and_all_that_it_started(ending, tmp_path):
    config = with_command(["sh", "-c", f"sleep 500 & echo $! > child; {ending}"])
    config["algorithms"][0]["time_limit"] = 1
    run(tmp_path, config)
    assert outcome(tmp_path)["status"] == "time_limit"
    assert as_json("status", tmp_path / "out")["timed_out"] == 1
    wait_until(lambda: has_ended(int((tmp_path / "child").read_text())))


@needs_plain_memory
def test_the_memory_limit_costs_only_the_jobs_that_pass_it(tmp_path):
    run(tmp_path, {"networks": {"vertices": [50_000_000, 100_000, 50], "layers": 3}, "limits": {"memory_mb": 200},
                   "algorithms": [{"method": "lp", "preprocess": False}, {}]}, status=1)
    results = rows(tmp_path / "out/runs.csv")
    assert [row["status"] for row in results] == ["failed"] * 3 + ["optimal"] * 3
    assert "out of memory under the limit of 200 MB" in results[0]["message"]
    assert "memory" in results[2]["message"]


def test_records_keep_sets_resources_and_provenance(tmp_path):
    run(tmp_path, with_command([sys.executable, "-c", "block = b'x' * 300_000_000; print(1)"]))
    mine, colgen = stored_records(tmp_path / "out")
    assert colgen["solution"]["distribution"] == as_json("solve", OFFICE)["distribution"]
    assert mine["measures"]["peak_memory_mb"] > 280 > colgen["measures"]["peak_memory_mb"] > 0
    assert mine["measures"]["cpu_seconds"] > 0
    for word in ("commit", "compiler", "GLPK", "cpu", "fingerprints"):
        assert word in (tmp_path / "out/run.json").read_text()


def test_shows_a_progress_bar_only_on_a_terminal(tmp_path):
    assert "\r" not in run(tmp_path, with_command(["sh", "-c", "sleep 0.3; echo 1"], repetitions=2)).stderr
    terminal, device = pty.openpty()
    subprocess.run([PROGRAM, "run", "config.yaml", "--jobs", "1"], cwd=tmp_path, stderr=device, check=True)
    assert b"s left" in os.read(terminal, 10000)
