"""Every method ends at its limit and at Ctrl-C. Left alone, each of these would take long."""
import json
import random
import signal

import pytest
from program import as_json, catches, mldense, start, wait_until, write

COLUMNS = ("--columns", "layer,u,v,weight")
HARD = [("scales", "colgen"), ("scales", "dcs-lp"), ("scales", "best-set"), ("thin", "lp"), ("thin", "lower-bound")]


def network(folder, kind):
    """Layers of five edges: of very different scales, which takes rational arithmetic, or very many."""
    draw = random.Random(1)
    layers, vertices, orders = (100, 3000, 6) if kind == "scales" else (4500, 3500, 0)
    lines = [f"L{layer} {u} {v} {scale * draw.uniform(0.5, 1.5):.6g}\n" for layer in range(layers)
             for scale in [10 ** draw.uniform(-orders, orders)] for _ in range(5)
             for u, v in [draw.sample(range(vertices), 2)]]
    return write(folder / "n.txt", "".join(lines))


def check_stopped(folder, text):
    answer = json.loads(text)
    assert answer["status"] == "time_limit"
    answer.pop("members", None)  # millions of degrees
    mldense("verify", folder / "n.txt", *COLUMNS, "--solution", write(folder / "answer.json", json.dumps(answer)))


@pytest.mark.parametrize("kind, method", HARD)
def test_a_time_limit_gives_a_true_answer_that_says_it_was_stopped(kind, method, tmp_path):
    solved = mldense("solve", network(tmp_path, kind), *COLUMNS, "--method", method, "--time-limit", 0.2, "--json")
    check_stopped(tmp_path, solved.stdout)


@pytest.mark.parametrize("kind, method", HARD)
def test_so_does_ctrl_c(kind, method, tmp_path):
    solving = start("solve", network(tmp_path, kind), *COLUMNS, "--method", method, "--json")
    wait_until(lambda: catches(solving, signal.SIGINT))
    with pytest.raises(TimeoutError):
        wait_until(lambda: solving.poll() is not None, 0.2)
    solving.send_signal(signal.SIGINT)
    check_stopped(tmp_path, solving.communicate(timeout=120)[0])


@pytest.mark.parametrize("method", ["dcs-greedy", "bff", "firmcore", "local-search"])
def test_a_heuristic_without_time_says_that_it_was_stopped(method, tmp_path):
    text = mldense("generate", "--vertices", 300, "--layers", 6).stdout
    assert as_json("solve", "-", "--method", method, "--time-limit", 0, input=text)["status"] == "time_limit"
    assert as_json("solve", "-", "--method", method, input=text)["status"] == "heuristic"


def test_the_trials_limit_and_time_are_shown():
    solved = mldense("solve", "-", "--time-limit", 2, "--resample", "edges", "--trials", 4, "--threads", 2,
                     input="x a b\nx b c\ny a c\n")
    assert "4 trials, each with a limit of 2 s: up to 4 s on 2 threads" in solved.stderr
    assert "seconds in all, with a limit of 2 for each" in solved.stdout
