"""Every contender has the same limits, clock and seeds."""
import sys

import pytest
from program import figure_text, mldense, needs_plain_memory, numbers, results, rows, run, script, write

NETWORK = "a 1 2\na 2 3\na 1 3\na 3 4\n"
BURN = "while :; do :; done"


@pytest.fixture(autouse=True)
def python_with_the_libraries(monkeypatch):
    monkeypatch.setenv("MLDENSE_PYTHON", sys.executable)


def on_triangle(folder, *algorithms, status=0, **sections):
    write(folder / "n.txt", NETWORK)
    return run(folder, {"networks": {"input": "n.txt"}, "algorithms": algorithms, **sections}, status=status)


def shell(line, **keys):
    return {"name": "program", "command": ["sh", "-c", line], **keys}


def function(folder, code, **keys):
    write(folder / "mine.py", code)
    return {"function": "mine:solve", **keys}


def test_a_program_has_the_same_grace_whether_or_not_it_is_told_its_limit(tmp_path):
    on_triangle(tmp_path, shell("sleep 0.2; echo 1 2"), shell("sleep 0.2; echo 1 2 # {time_limit}", name="told"),
                limits={"seconds": 0.05})
    assert results(tmp_path, "value", "message") == [("0.5", "the answer came late")] * 2


def test_the_cpu_limit_covers_children_that_nobody_waits_for(tmp_path):
    on_triangle(tmp_path, shell(f"echo 1 2 > {{answer_file}}; ( ({BURN}) & ); sleep 500"), limits={"cpu_seconds": 0.3},
                tables={"name": "t", "rows": ["algorithm"], "columns": ["seconds", "cpu_seconds"]},
                figures={"name": "f", "kind": "anytime"})
    assert results(tmp_path, "status", "value", "message") == [("time_limit", "0.5", "stopped at the CPU limit")]
    assert numbers(tmp_path, "cpu_seconds")[0] >= 0.3
    table = (tmp_path / "out/t.md").read_text()
    assert "the limit on CPU time is 0.3 s" in table and "inf" not in table and "∞" not in table


def test_a_built_in_method_answers_at_the_cpu_limit_and_the_next_job_starts_afresh(tmp_path):
    config = {"networks": {"vertices": 300, "layers": 6}, "limits": {"cpu_seconds": 0.3},
              "algorithms": [{"method": "local-search", "effort": 10000}, {"method": "dcs-greedy"}]}
    run(tmp_path, config)
    assert results(tmp_path, "status") == [("time_limit",), ("heuristic",)] and min(numbers(tmp_path, "value")) > 0
    assert "1 of 2 jobs" in run(tmp_path, config, "--set", "limits.cpu_seconds=0.4", "--dry-run").stdout


@pytest.mark.parametrize("line", ["yes 1", "yes 1 >&2", "yes 1 > {answer_file}"])
def test_output_has_a_limit(line, tmp_path):
    assert "more than the limit of 2 MB" in on_triangle(tmp_path, shell(line), limits={"output_mb": 2}, status=1).stderr


def test_a_program_gets_its_standard_input_and_the_networks_name(tmp_path):
    solver = shell("echo {network_name} $(wc -l) > seen; echo 1 2", stdin="{network}")
    on_triangle(tmp_path, solver)
    assert (tmp_path / "seen").read_text() == "n.txt 4\n"
    on_triangle(tmp_path, solver, networks={"input": "n.txt", "name": "renamed"})
    assert (tmp_path / "seen").read_text() == "renamed 4\n"


OUTPUTS = {"tables": [{"name": "t", "rows": ["algorithm"], "columns": ["seconds"], "bold": True},
                      {"name": "ratio", "rows": ["algorithm"], "columns": [{"value": "seconds", "relative_to": "bff"}]},
                      {"name": "pairs", "kind": "paired", "value": "seconds"}],
           "figures": {"name": "f", "kind": "profile", "value": "seconds"},
           "claims": {"text": "bff is quicker", "checks": {
               "value": "seconds", "where": {"algorithm": "bff"},
               "at_most": {"value": "seconds", "where": {"algorithm": "program"}}}}}


def test_what_a_program_pays_for_its_start_decides_no_rank(tmp_path):
    printed = on_triangle(tmp_path, shell("sleep 0.3; echo 1 2 3"), {"method": "bff"}, status=(0, 1), **OUTPUTS)
    assert "**" not in (tmp_path / "out/t.md").read_text()
    assert "Timed from their start" in figure_text(tmp_path, "f")
    for name in "ratio", "pairs":
        assert "is timed from its start" in (tmp_path / f"out/{name}.md").read_text()
    assert rows(tmp_path / "out/pairs.csv") == [] and "is timed from its start" in printed.stdout + printed.stderr


def test_a_program_that_says_when_it_is_ready_is_on_everyones_clock(tmp_path):
    on_triangle(tmp_path, shell("sleep 1.2; echo '# ready'; sleep 0.1; echo 1 2 3", says_ready=True), {"method": "bff"},
                limits={"seconds": 1}, **OUTPUTS)
    assert results(tmp_path, "status")[0] == ("optimal",) and 0.05 < numbers(tmp_path, "seconds")[0] < 1
    assert "**" in (tmp_path / "out/t.md").read_text() and len(rows(tmp_path / "out/pairs.csv")) == 1
    assert "printed no line '# ready'" in on_triangle(tmp_path, shell("echo 1", says_ready=True), status=1).stderr


def test_global_generators_and_the_order_of_hashes_follow_the_seed(tmp_path):
    solver = function(tmp_path, """import random, numpy
def solve(problem):
    problem.report(drawn=random.random(), by_numpy=numpy.random.rand(), hashed=hash("a") % 10**9)
    return problem.vertices""", seed=[1, 2], counters=["drawn", "by_numpy", "hashed"])
    seen = []
    for _ in range(2):
        for path in tmp_path.glob("out/records/*"):
            path.unlink()
        on_triangle(tmp_path, solver)
        seen.append(results(tmp_path, "drawn", "by_numpy", "hashed"))
    assert seen[0] == seen[1] and len({*seen[0][0], *seen[0][1]}) == 6


def test_no_jobs_state_reaches_the_next(tmp_path):
    solver = function(tmp_path, """import builtins, os, numpy
calls = []
def solve(problem):
    assert not calls and not hasattr(builtins, "left") and not hasattr(numpy, "left") and "LEFT" not in os.environ
    calls.append(1)
    builtins.left = numpy.left = os.environ["LEFT"] = "1"
    return problem.vertices""")
    on_triangle(tmp_path, solver, repetitions=5)
    assert results(tmp_path, "status") == [("optimal",)] * 5


def test_parameters_have_their_yaml_types(tmp_path):
    function(tmp_path, "def solve(problem):\n    print(problem.parameters)\n    return problem.vertices")
    config = ("networks: {vertices: 9}\n"
              "algorithms: {function: 'mine:solve', parameters: {a: False, b: 5, c: 1e3, d: %s}}")
    run(tmp_path, config % "'7'")
    assert "{'a': False, 'b': 5, 'c': 1000.0, 'd': '7'}" in (tmp_path / "out/solver-stderr.log").read_text()
    assert "0 of 1 job" in mldense("run", tmp_path / "out/resolved-config.yaml", "--out", tmp_path / "out").stderr
    assert "a parameter's type changed" in run(tmp_path, config % "7").stderr


def test_an_integer_is_taken_only_where_it_has_one_meaning(tmp_path):
    solver = function(tmp_path, "def solve(problem): return [1, 2, 3]")
    assert "could be the name '1', or the position of '2'" in on_triangle(tmp_path, solver, status=1).stderr
    write(tmp_path / "from-0.txt", "a 0 1\na 1 2\na 2 3\na 1 3\n")
    on_triangle(tmp_path, solver, networks={"input": "from-0.txt"})
    assert results(tmp_path, "value") == [("1",)]


@needs_plain_memory
def test_a_pool_gets_the_problem_and_its_time_counts_though_it_is_left_open(tmp_path):
    on_triangle(tmp_path, function(tmp_path, """import time, concurrent.futures as futures
def burn(problem):
    while time.process_time() < 0.3:
        pass
    return problem.vertices
def solve(problem):
    global pool
    pool = futures.ProcessPoolExecutor(1)
    return pool.submit(burn, problem).result()"""))
    assert results(tmp_path, "value") == [("1",)] and numbers(tmp_path, "cpu_seconds")[0] >= 0.25


def test_a_wrapper_gets_sigterm_before_its_child(tmp_path):
    script(tmp_path / "child", "trap 'echo 1 2 3; exit' USR1; sleep 500 & wait")
    on_triangle(tmp_path, shell("./child & trap 'kill -USR1 $!; wait; exit' TERM; wait"),
                limits={"seconds": 0.5, "grace": 0})
    assert results(tmp_path, "status", "value") == [("time_limit", "1")]


def test_a_module_that_only_the_job_finds_is_watched(tmp_path):
    solver = function(tmp_path, """import sys
def solve(problem):
    sys.path.insert(0, "lib/deep")
    return problem.vertices[:__import__("choice").SIZE]""")
    for size, due in (2, 1), (2, 0), (3, 1), (2, 0):
        write(tmp_path / "lib/deep/choice.py", f"SIZE = {size}")
        assert f"{due} of 1 job" in on_triangle(tmp_path, solver).stderr
        assert numbers(tmp_path, "subset_size") == [size]


def test_scripts_beside_a_program_are_watched_and_named(tmp_path):
    script(tmp_path / "solver.sh", ". ./helper.sh")
    for answer, value in ("1 2", 0.5), ("1 2 3", 1):
        write(tmp_path / "helper.sh", f"echo {answer}")
        assert "unless `ignore` lists it: helper.sh" in on_triangle(tmp_path, {"command": ["./solver.sh"]}).stderr
        assert numbers(tmp_path, "value") == [value]


def test_the_python_behind_a_shim_is_watched(tmp_path, monkeypatch):
    shim = script(tmp_path / "shim", f'exec {tmp_path}/$(cat version)/bin/python "$@"')
    monkeypatch.setenv("MLDENSE_PYTHON", str(shim))
    solver = function(tmp_path, "def solve(problem): return problem.vertices")
    for version, due in ("old", 1), ("old", 0), ("new", 1):
        write(tmp_path / version / "pyvenv.cfg", "home = /usr/bin\n")
        if due:
            (tmp_path / version / "bin").mkdir()
            (tmp_path / version / "bin/python").symlink_to(sys.executable)
        write(tmp_path / "version", version)
        assert f"{due} of 1 job" in on_triangle(tmp_path, solver).stderr
