"""Python functions as solvers, named in a config."""
import json
import sys
import textwrap

import pytest
from program import has_ended, mldense, needs_plain_memory, numbers, results, rows, run, write

# A triangle with a loop in one layer, and a path in the other.
NETWORK = "work ann bo 2\nwork bo cé\nwork ann cé\nwork ann ann 0.5\nsport ann bo\nsport bo cé\nsport cé di 3\n"


@pytest.fixture(autouse=True)
def python_with_the_libraries(monkeypatch):
    monkeypatch.setenv("MLDENSE_PYTHON", sys.executable)


def solve_with(folder, body, *flags, top="", status=0, others=(), limits={}, **keys):
    write(folder / "n.txt", NETWORK.replace("cé\n", "cé 1\n").replace("bo\n", "bo 1\n"))
    write(folder / "mine.py", f"import time\n{top}\ndef solver(problem):\n" + textwrap.indent(body, "    ") + "\n")
    return run(folder, {"networks": {"input": "n.txt"}, "limits": limits,
                        "algorithms": [{"function": "mine:solver", **keys}, *others]}, *flags, status=status)


def test_the_problem_has_the_network_in_every_form(tmp_path):
    solve_with(tmp_path, textwrap.dedent("""\
        names = problem.vertices
        assert sorted(names) == ["ann", "bo", "cé", "di"] and sorted(problem.layers) == ["sport", "work"]
        expected = {"work": {("ann", "bo"): 2, ("bo", "cé"): 1, ("ann", "cé"): 1, ("ann", "ann"): 0.5},
                    "sport": {("ann", "bo"): 1, ("bo", "cé"): 1, ("cé", "di"): 3}}
        for layer, name in enumerate(problem.layers):
            matrix = problem.matrices[layer]
            assert (matrix != matrix.T).nnz == 0 and len(problem.graphs[layer]) == 4
            for edges in (problem.edges[layer], problem.graphs[layer].edges(data="weight"),
                          [(names[u], names[v], weight) for u, v, weight in zip(*problem.arrays[layer])],
                          [(names[u], names[v], weight) for (u, v), weight in matrix.todok().items()]):
                assert {tuple(sorted((u, v))): weight for u, v, weight in edges} == expected[name]
        return {"ann", "bo"}"""))
    assert results(tmp_path, "algorithm", "status", "value") == [("solver", "heuristic", "0.5")]
    assert not list(tmp_path.rglob("__pycache__"))


def test_the_problem_has_the_jobs_settings(tmp_path):
    keys = ["metric", "alpha", "min_size", "max_size", "seed", "threads", "time_limit", "parameters"]
    solve_with(tmp_path, f"told = {{key: getattr(problem, key) for key in {keys}}}\n"
                         "json.dump([told, *problem.include, *problem.exclude], open('told', 'w'))\n"
                         "assert 0 < problem.seconds_left < 30\nreturn ['ann', 'bo']",
               top="import json", alpha=[1, 2], max_size=3, include="bo", exclude="di", seed=5, threads=1,
               time_limit=30,
               parameters={"rounds": 3, "rate": 0.5, "quick": True, "version": "1.10"})
    assert (tmp_path / "told").read_text() == json.dumps([dict(zip(keys, [
        "custom", [1.0, 2.0], 1, 3, 5, 1, 30.0, {"quick": True, "rate": 0.5, "rounds": 3, "version": "1.10"}])), "bo",
                                                          "di"])


@pytest.mark.parametrize("keys", [{"metric": ["density", "ratio", "regret"]}, {"layer_reward": [0.5, 2]},
                                  {"alpha": [1, 3], "beta": [0.5, -1]}])
def test_its_score_is_the_one_that_we_give(tmp_path, keys):
    answer = "['ann', 'bo', 'cé']" if "layer_reward" in keys else "[(0.25, {'ann', 'bo'}), (0.75, {'bo', 'cé', 'di'})]"
    solve_with(tmp_path, f"problem.report(own=problem.score({answer}), bound=99)\nreturn {answer}", counters="own",
               **keys)
    assert numbers(tmp_path, "own") == pytest.approx(numbers(tmp_path, "value"))
    assert set(numbers(tmp_path, "claimed_bound")) == {99}
    mldense("verify", "--run", tmp_path / "out", "--strict")


def test_the_best_of_what_it_yields_counts_and_what_it_prints_does_not(tmp_path):
    solve_with(tmp_path, "print('1 2 3 4')\nyield ['di']\ntime.sleep(0.2)\nyield {frozenset(['bo', 'cé']): 1}\n"
                         "for _ in range(30):\n  yield ['ann']\n  yield ['di']\n"
                         "yield problem.vertices\nyield ['ann', 'bo']")
    trace = rows(tmp_path / "out/traces.csv")
    assert [point["value"] for point in trace] == ["0", "0.5", "1.125"] and float(trace[1]["seconds"]) >= 0.2
    assert results(tmp_path, "value", "subset_size") == [("1.125", "4")]
    assert "1 2 3 4" in (tmp_path / "out/solver-stderr.log").read_text()


@pytest.mark.parametrize("rest", ["while True:\n  yield ['ann', 'bo']", "time.sleep(600)",
                                  "signal.signal(signal.SIGTERM, signal.SIG_IGN)\nwhile True: pass"])
def test_it_is_stopped_at_its_limit_with_its_best_so_far(tmp_path, rest):
    solve_with(tmp_path, f"open('pid', 'w').write(str(os.getpid()))\nyield ['ann', 'bo']\n{rest}",
               top="import os, signal", time_limit=0.5)
    assert results(tmp_path, "status", "value", "overrun_seconds") == [("time_limit", "0.5", "0")]
    assert has_ended(int((tmp_path / "pid").read_text()))


def test_a_late_answer_is_marked_as_any_others_is(tmp_path):
    solve_with(tmp_path, "time.sleep(0.4)\nreturn ['ann', 'bo']", time_limit=0.1, limits={"grace": 30})
    assert results(tmp_path, "status", "message") == [("time_limit", "the answer came late")]
    solve_with(tmp_path, "time.sleep(600)", time_limit=0.1)
    assert results(tmp_path, "status", "value") == [("time_limit", "")]


def test_starting_and_converting_are_not_its_time(tmp_path):
    # Each would pass the limit and its grace.
    write(tmp_path / "networkx.py", "import time\ntime.sleep(1.2)\nclass empty_graph:\n"
                                    "  def __init__(self, nodes): pass\n"
                                    "  def add_weighted_edges_from(self, edges): pass\n")
    solve_with(tmp_path, "problem.graphs\nreturn ['ann', 'bo']", time_limit=0.5, limits={"grace": 0},
               top="while time.process_time() < 1: pass")
    assert results(tmp_path, "status") == [("heuristic",)]
    assert numbers(tmp_path, "cpu_seconds")[0] < 0.5


@needs_plain_memory
def test_it_is_held_to_the_memory_limit(tmp_path):
    error = solve_with(tmp_path, "block = b'x' * 400_000_000\ntime.sleep(60)", limits={"memory_mb": 200},
                       status=1).stderr
    assert "out of memory" in error


def test_an_exception_fails_one_job_and_keeps_its_traceback(tmp_path):
    solve_with(tmp_path, "yield ['ann', 'bo']\n1 / problem.parameters['k']", parameters={"k": [0, 1]}, status=1)
    assert results(tmp_path, "status", "message") == [
        ("failed", "the function raised ZeroDivisionError: division by zero (mine.py, line 5)"), ("heuristic", "")]
    assert 'mine.py", line 5, in solver' in (tmp_path / "out/solver-stderr.log").read_text()


@pytest.mark.parametrize("body, cause", [
    ("return None", "neither returned nor yielded a set"),
    ("return set()", "its set is empty"),
    ("return 'ann'", "'ann' is not a set of vertices"),
    ("return 0.5", "0.5 is not a set of vertices"),
    ("return ['ann', 'zed']", "'zed' is not the name of a vertex"),
    ("return ['ann', 'ann']", "a vertex twice"),
    ("return problem.arrays[0][0]", "must hold names"),
    ("return [(0.5, ['ann'])]", "probabilities sum to 0.5"),
    ("return [(float('nan'), ['ann'])]", "negative or no number"),
    ("return [('ann', 'bo')]", "'ann' is no probability"),
    ("return problem.vertices", "its set has 4 vertices, but max_size is 3"),
    ("raise SystemExit(0)", "raised SystemExit"),
    ("import os; os._exit(0)", "Python exited with status 0"),
    ("import os; os.abort()", "Python was killed by signal 6"),
    ("return (", "SyntaxError")])
def test_a_bad_answer_names_its_cause(tmp_path, body, cause):
    assert cause in solve_with(tmp_path, body, max_size=3, status=1).stderr
    assert results(tmp_path, "status") == [("failed",)]


@pytest.mark.parametrize("function, status, cause", [
    ("mine", 2, "a colon and a name"), ("absent:solver", 2, "finds no module 'absent'"),
    ("absent.py:solver", 2, "there is no file"), ("@0123:solver", 2, "only that call can run it"),
    ("mine:other", 1, "mine has no 'other'"), ("mine:time", 1, "mine:time is not a function")])
def test_a_function_that_is_not_there_is_named(tmp_path, function, status, cause):
    assert cause in solve_with(tmp_path, "pass", function=function, status=status).stderr


def test_a_python_that_is_not_there_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("MLDENSE_PYTHON", "no-such-python")
    assert "cannot run 'no-such-python'" in solve_with(tmp_path, "pass", status=2).stderr


def test_editing_it_or_a_module_that_it_imports_reruns_its_jobs(tmp_path):
    def again(body="from tools.pick import SET\nreturn SET"):
        return solve_with(tmp_path, body, others=[{}]).stderr

    write(tmp_path / "tools/__init__.py", "")
    write(tmp_path / "tools/pick.py", "from .sets import SET")
    write(tmp_path / "tools/sets.py", "SET = ['ann']")
    again()
    write(tmp_path / "tools/unused.py", "")
    assert "0 of 2 jobs to run" in again()
    write(tmp_path / "tools/sets.py", "SET = ['ann', 'bo']")
    assert "1 again: the function's files changed: tools/sets.py" in again()
    assert numbers(tmp_path, "value")[0] == 0.5
    assert "1 of 2 jobs to run" in again("return ['di']")


def test_functions_in_a_file_are_an_axis_and_run_as_tasks(tmp_path):
    write(tmp_path / "some where/two.py",
          "def pair(problem): return problem.vertices[:2]\ndef whole(problem): return problem.vertices")
    run(tmp_path, {"networks": {"vertices": 9},
                   "algorithms": {"function": [f"some where/two.py:{name}" for name in ("pair", "whole")]}})
    for path in (tmp_path / "out/records").iterdir():
        path.unlink()
    mldense("task", tmp_path / "out", "--index", 0, cwd="/")
    mldense("report", tmp_path / "out")
    assert results(tmp_path, "algorithm", "subset_size") == [("pair", "2"), ("whole", "9")]
