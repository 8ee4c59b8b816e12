"""One rule for time limits, and pauses that are nobody's fault."""
import json
import os
import signal
import subprocess
import time

import pytest
from program import PROGRAM, figure_text, numbers, results, rows, run, wait_until, write

NETWORK = {"vertices": 20}
LATE = {"name": "slow", "command": ["sh", "-c", "sleep 0.7; echo 1 2 3"], "time_limit": 0.5}
PUNCTUAL = {"name": "punctual", "command": ["sh", "-c", "echo 1 2 >> {answer_file}; sleep 500"], "time_limit": 0.5}


def shell(line, **limits):
    return {"networks": NETWORK, "algorithms": {"command": ["sh", "-c", line]}, "limits": limits}


def test_a_late_answer_is_marked_wherever_it_counts(tmp_path):
    columns = ["subset_size", "answered"]
    printed = run(tmp_path, {
        "networks": NETWORK, "algorithms": [LATE, PUNCTUAL], "limits": {"grace": 2},
        "tables": [{"name": "t", "rows": "algorithm", "columns": columns},
                   {"name": "p", "kind": "paired", "value": "value"}],
        "figures": [{"name": "f", "x": "vertices", "y": "value"}, {"name": "q", "kind": "profile", "value": "value"},
                    {"name": "c", "kind": "cactus", "value": "seconds", "solved_if": "answered"}]}).stdout
    late, punctual = numbers(tmp_path, "overrun_seconds")
    assert late >= 0.2 and punctual == 0
    assert results(tmp_path, "status", "message") == [("time_limit", "the answer came late"), ("time_limit", "")]
    assert "1 answered in time and 1 late (slow)" in printed
    assert results(tmp_path, "late", file="summary.csv") == [("1",), ("0",)]
    assert "| slow | 3 (late) | 0/1 |\n| punctual | 2 (stopped) | 1/1 |" in (tmp_path / "out/t.md").read_text()
    for text in [(tmp_path / "out/p.md").read_text(), figure_text(tmp_path, "f"), figure_text(tmp_path, "q")]:
        assert "late answers count (slow)" in text
    assert {row["series"] for row in rows(tmp_path / "out/c.csv")} == {"punctual"}


def test_without_grace_only_what_stood_at_the_limit_counts(tmp_path):
    told = {**LATE, "command": ["sh", "-c", "sleep 0.9; echo 1 2 3", "{time_limit}"]}
    config = {"networks": NETWORK, "algorithms": [told, PUNCTUAL]}
    run(tmp_path, config, "--set", "limits.grace=0")
    assert results(tmp_path, "subset_size", "overrun_seconds") == [("", ""), ("2", "0")]
    assert "again: the limits changed" in run(tmp_path, config, "--set", "limits.grace=2").stderr
    assert results(tmp_path, "subset_size") == [("3",), ("2",)]


def test_a_built_in_method_answers_at_its_limit_without_any_grace(tmp_path):
    run(tmp_path, {"networks": {"generator": "erdos-renyi", "vertices": 20000, "layers": 4}, "limits": {"grace": 0},
                   "algorithms": {"method": "dcs-greedy", "time_limit": 0.001}})
    assert results(tmp_path, "status") == [("time_limit",)] and numbers(tmp_path, "value")[0] > 0
    assert numbers(tmp_path, "overrun_seconds") == pytest.approx([numbers(tmp_path, "seconds")[0] - 0.001])


@pytest.mark.parametrize("line, size", [
    ("trap 'echo 1 2; exit' TERM; sleep 500 & wait", "2"),
    ("sh -c \"trap 'echo 1 2 > {answer_file}; exit' TERM; sleep 500 & wait\"; true", "2"),
    ("trap 'trap \"\" TERM; sleep 1; echo 1 2; exit' TERM; sleep 500 & wait", ""),
    ("trap '' TERM; printf '1 2'; sleep 500", ""),
], ids=["at once", "behind a script", "too slowly", "half a line"])
def test_an_answer_to_sigterm_counts_if_it_comes_at_once(line, size, tmp_path):
    run(tmp_path, shell(line, seconds=0.3, grace=0.2))
    assert results(tmp_path, "status", "subset_size") == [("time_limit", size)]
    assert numbers(tmp_path, "seconds")[0] >= 0.5


@pytest.mark.parametrize("grace", [-1, "soon"])
def test_a_bad_grace_is_refused_with_its_line(grace, tmp_path):
    errors = run(tmp_path, f"networks: {{}}\nalgorithms: {{}}\nlimits: {{grace: {grace}}}", status=2).stderr
    assert "config.yaml:3" in errors and "grace" in errors


def run_with_a_pause(folder, config, stop, is_ready):
    path = write(folder / "config.yaml", json.dumps(config))
    # Not in a session of its own, where the kernel would ignore Ctrl-Z.
    runner = subprocess.Popen([PROGRAM, "run", path, "--out", folder / "out", "--jobs", "1"], preexec_fn=os.setpgrp)
    wait_until(is_ready)
    os.killpg(runner.pid, stop)
    time.sleep(config["limits"]["seconds"] + 0.5)
    os.killpg(runner.pid, signal.SIGCONT)
    assert runner.wait() == 0


@pytest.mark.parametrize("stop", [signal.SIGTSTP, signal.SIGSTOP], ids=["Ctrl-Z", "SIGSTOP"])
def test_a_pause_costs_a_command_nothing(stop, tmp_path):
    config = shell("touch begun; for step in 1 2 3 4 5; do sleep 0.05; done; echo 1", seconds=1.5)
    run_with_a_pause(tmp_path, config, stop, (tmp_path / "begun").exists)
    assert results(tmp_path, "status") == [("heuristic",)]


@pytest.mark.parametrize("stop, method", [(signal.SIGTSTP, "lp"), (signal.SIGSTOP, "lp"), (signal.SIGTSTP, "colgen")])
def test_a_pause_costs_a_built_in_method_nothing(stop, method, tmp_path):
    config = {"repetitions": 12, "networks": {"generator": "erdos-renyi", "vertices": 100, "layers": 2},
              "algorithms": {"method": method}, "limits": {"seconds": 1.5, "grace": 0}}
    if method == "colgen":
        config["networks"].update(vertices=1000, layers=10)
    run_with_a_pause(tmp_path, config, stop, lambda: any(
        path.read_text().count("\n") > 2 for path in tmp_path.glob("out/records/*.jsonl")))
    assert set(results(tmp_path, "status")) == {("optimal",)}
