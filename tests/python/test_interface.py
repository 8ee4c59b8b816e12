import ast
import doctest
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import mldense
import program
import pytest
from program import OFFICE, ROOT, as_json, write

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(mldense.__file__).parents[1])}


def python(code):
    return program.call(sys.executable, "-c", code, env=ENVIRONMENT)


@pytest.mark.parametrize("module", [mldense, mldense._network, mldense._result, mldense._solving, mldense._runs])
def test_the_examples_in_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert failed == 0 and attempted > 0


def test_the_examples_in_the_manual(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    for page in ("README.md", "docs/python.md"):
        code = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
        failed, attempted = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(code, {}, page, page, 0))
        assert failed == 0 and attempted > 0


def test_the_stub_names_what_the_module_has():
    def names_in(node):
        return {getattr(item, "name", None) or item.target.id for item in node.body
                if isinstance(item, (ast.FunctionDef, ast.ClassDef, ast.AnnAssign))} - {"__init__"}

    stub = ast.parse((ROOT / "python/mldense/_core.pyi").read_text())
    for node, thing in [(stub, mldense._core), *((item, getattr(mldense._core, item.name)) for item in stub.body
                                                 if isinstance(item, ast.ClassDef))]:
        assert names_in(node) == {name for name in dir(thing) if not name.startswith("_")}


@pytest.mark.parametrize("options", [
    {"metric": "regret", "select": "sample", "seed": 3}, {"method": "lp", "alpha": [1, 2, 0.5]},
    {"method": "best-set", "groups": 2, "layer_reward": 1, "time_limit": "1m"}, {"method": "bff", "peel_by": "mean"}])
def test_the_answer_is_the_programs(options):
    flags = [f"--{name.replace('_', '-')}={','.join(map(str, value)) if isinstance(value, list) else value}"
             for name, value in options.items()]
    result, expected = mldense.solve(OFFICE, **options), as_json("solve", OFFICE, *flags)
    assert {**json.loads(result.to_json()), "seconds": 0} == {**expected, "seconds": 0}
    assert result.distribution == [(s["probability"], frozenset(s["vertices"])) for s in expected["distribution"]]
    assert [group.value for group in result.groups] == [group["value"] for group in expected.get("groups", [])]
    assert [layer.name for layer in result.layers if layer.binds] == expected["binding_layers"]
    assert str(result).split("seconds")[0] == program.mldense("solve", OFFICE, *flags).stdout.split("seconds")[0]


def test_every_flag_of_the_program_is_a_keyword():
    for command, documented in (("solve", mldense.solve.__doc__ + mldense.Network.__doc__),
                                ("generate", mldense.generate.__doc__)):
        flags = re.findall(r"^  --([a-z-]+) \S+ ", program.mldense(command, "--help").stdout, re.MULTILINE)
        assert len(flags) > 10
        assert {flag for flag in flags if f" {flag.replace('-', '_')}: " not in documented} <= {"membership", "draw"}


@pytest.mark.parametrize("options", [{"metric": "regrets"}, {"time_limit": -1}, {"groups": 2}, {"alpha": "1,x"},
                                     {"method": "best-set", "include": "nobody"}, {"loops": "maybe"}])
def test_a_bad_option_gives_the_programs_message(options):
    with pytest.raises(ValueError) as error:
        mldense.solve(OFFICE, **options)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    assert f"mldense: {error.value}\n" in program.mldense("solve", OFFICE, *flags, status=2).stderr


def test_a_misspelt_or_misplaced_keyword_is_refused():
    with pytest.raises(ValueError, match="the nearest is 'threshold'"):
        mldense.solve(OFFICE, treshold=1)
    with pytest.raises(ValueError, match="give it to Network"):
        mldense.solve(mldense.Network(OFFICE), threshold=1)


def test_a_network_keeps_its_optima():
    network = mldense.Network(OFFICE)
    assert len({mldense.solve(network, metric=metric).seconds["layer_optima"] for metric in ("ratio", "regret")}) == 1


def test_generate_gives_the_programs_network():
    network = mldense.generate(vertices=80, layers=2, clique=6, seed=5)
    printed = program.mldense("generate", "--vertices=80", "--layers=2", "--clique=6", "--seed=5")
    assert [f"{layer} {u} {v}" for u, v, _, layer in network.edges()] == printed.stdout.splitlines()
    assert network.planted == set(printed.stderr.split(": ")[1].split())


def test_verify_finds_a_wrong_claim_and_takes_the_programs_json(tmp_path):
    answer = as_json("solve", OFFICE)
    assert mldense.verify(OFFICE, write(tmp_path / "s.json", json.dumps(answer))).proves_optimality
    verdict = mldense.verify(OFFICE, {**answer, "value": answer["value"] + 1})
    assert not verdict and not verdict.proves_optimality and verdict.value == pytest.approx(answer["value"])
    large = mldense.generate(vertices=200, layers=3, seed=2)
    best = mldense.solve(large, method="best-set")
    assert mldense.verify(large, best).proves_optimality
    verdict = mldense.verify(large, best, strict=True)
    assert not verdict and not verdict.proves_optimality and "not checked" in str(verdict)


def test_a_notebook_gets_a_drawing_if_there_is_gnuplot(monkeypatch):
    result = mldense.solve(OFFICE, method="best-set")
    assert result.vertices <= {text.strip() for text in ElementTree.fromstring(result._repr_svg_()).itertext()}
    monkeypatch.setenv("PATH", "")
    assert result._repr_svg_() is None


def test_a_result_can_be_pickled():
    result = mldense.solve(OFFICE, metric="ratio")
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.membership, str(copy), copy._repr_svg_()) == (result.membership, str(result), None)
    assert mldense.verify(OFFICE, copy)


def test_python_can_exit_while_another_thread_solves():
    assert python("""
import mldense, threading, time
network = mldense.generate(vertices=3000, layers=5)
threading.Thread(target=lambda: mldense.solve(network, method="local-search", effort=1e6), daemon=True).start()
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
at_exit = Slow()
time.sleep(0.3)
print("done")
""") == "done\n"


def test_threads_share_a_network_and_agree():
    network = mldense.generate(vertices=150, layers=4)
    jobs = [{"method": method, "metric": metric} for method in ("colgen", "lp", "best-set")
            for metric in ("density", "ratio", "regret")] * 3
    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(lambda job: mldense.solve(network, **job).distribution, jobs))
    assert together == [mldense.solve(network, **job).distribution for job in jobs[:9]] * 3


@pytest.mark.parametrize("options", [{"method": "lp", "preprocess": False}, {"method": "local-search", "effort": 1e6}])
def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_solver(options):
    """Left alone, each would take hours. The timer can only fire if the GIL is free."""
    network = mldense.generate(vertices=30000, layers=5)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        mldense.solve(network, time_limit=600, **options)
    signal.signal(signal.SIGINT, previous)
    assert mldense.solve(OFFICE, method="lp").status == "optimal"


def test_glpk_running_out_of_memory_is_an_exception():
    assert python("""
import mldense, resource
network = mldense.generate(vertices=200000, layers=5)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (400 << 20),) * 2)
try:
    mldense.solve(network, method="lp", preprocess=False, threads=1, time_limit=5)
except (RuntimeError, MemoryError):
    print(mldense.solve([[0, 1], [1, 0]], method="lp").value)
""") == "0.5\n"


def test_it_imports_no_other_package_and_leaves_malloc_alone():
    assert python(f"""
import ctypes, mldense, sys
mldense.solve({str(OFFICE)!r}).membership
print({{"numpy", "scipy", "pandas", "networkx", "igraph"}} & set(sys.modules))
libc = ctypes.CDLL(None)
libc.malloc.restype = libc.sbrk.restype = ctypes.c_size_t
# By default a block this large is mapped apart, far above the heap's end.
print(libc.malloc(24 << 20) > libc.sbrk(0))
""") == "set()\nTrue\n"


def test_run_and_read_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "=net.txt", "1 2\n2 3\n")
    config = {"networks": [{"input": Path("=net.txt")}, {"vertices": range(20, 40, 10)}],
              "algorithms": [{"method": "lp", "preprocess": [True, False]}]}
    folder = mldense.run(config, overrides={"seed": 4}, jobs=1)
    runs = mldense.read_runs(folder)
    assert folder == Path("results/experiment") and len(runs) == 6 and runs["input"][0] == "=net.txt"
    assert runs.dtypes[["vertices", "seed", "value", "f_measure", "preprocess", "status"]].astype(str).tolist() == [
        "Int64", "Int64", "float64", "float64", "boolean", "string"]
    assert runs["value"][0] == pytest.approx(2 / 3) and runs["preprocess"].tolist() == [True, False] * 3
    assert mldense.read_runs("results")["run"].tolist() == ["experiment"] * 6


def test_a_bad_config_and_a_failed_job_raise(tmp_path):
    with pytest.raises(ValueError, match="unknown key 'network'"):
        mldense.run({"network": {}}, tmp_path)
    with pytest.raises(RuntimeError, match="failed"):
        mldense.run({"networks": {"vertices": 9}, "algorithms": {"command": ["false"]}}, tmp_path)
    assert mldense.read_runs(tmp_path)["status"].tolist() == ["failed"]


def test_python_m_is_the_program():
    version = subprocess.run([sys.executable, "-m", "mldense", "--version"], env=ENVIRONMENT, capture_output=True)
    assert mldense.__version__ in version.stdout.decode()


def test_several_threads_draw_at_once():
    solution = mldense.solve(OFFICE)
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(lambda _: solution._repr_svg_(), range(24))) == {solution._repr_svg_()}
    assert "<svg" in solution._repr_svg_()


def test_a_host_that_ignores_sigchld_still_draws_and_hears_of_a_failed_run(tmp_path):
    assert python(f"""
import signal, mldense
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
print("<svg" in mldense.solve({str(OFFICE)!r})._repr_svg_())
try:
    mldense.run({{"networks": {{}}, "algorithms": {{"method": "none"}}}}, out={str(tmp_path)!r})
except Exception as error:
    print("none" in str(error))
""").split() == ["True", "True"]


def test_a_generators_shortfall_is_a_warning():
    with pytest.warns(UserWarning, match="more than 10 vertices can give"):
        mldense.generate(generator="erdos-renyi", vertices=10, mean_degree=20)


def test_a_proof_goes_with_its_result_or_in_a_file(tmp_path):
    network = mldense.generate(vertices=60, layers=4, seed=3)
    plain = mldense.solve(network, method="best-set")
    assert plain.proof is None and mldense.verify(network, plain)
    strict = mldense.verify(network, plain, strict=True)
    assert not strict and not strict.faults and len(strict.unchecked) == 1
    proven = mldense.solve(network, method="best-set", proof=tmp_path / "proof")
    assert mldense.verify(network, proven, strict=True).proves_optimality
    assert mldense.verify(network, plain, proof=tmp_path / "proof", strict=True).proves_optimality
    with pytest.raises(ValueError, match="goes with a single set"):
        mldense.verify(network, mldense.solve(network), proof=tmp_path / "proof")


def test_score_takes_the_callers_nodes():
    layers = {"a": [[0, 2, 0], [2, 0, 0], [0, 0, 0]], "b": [[0, 1, 1], [1, 0, 1], [1, 1, 0]]}
    assert mldense.score(layers, {0, 1}, alpha={"a": 1, "b": 3}).value == 1
    for nodes, message in ([0, 7], "'7'"), ([], "empty"):
        with pytest.raises(ValueError, match=message):
            mldense.score(layers, nodes)


def test_tests_against_chance_are_the_program_s():
    result = mldense.solve(OFFICE, method="best-set", groups=2, null_model="shuffle", resample="edges", trials=19)
    answer = as_json("solve", OFFICE, "--method", "best-set", "--groups", 2, "--null-model", "shuffle",
                     "--resample", "edges", "--trials", 19)
    assert result.significance._asdict() == answer["significance"] and result.stability == answer["stability"]
    assert set(result.membership) == {node for group in result.groups for node in group.vertices}
    table = pickle.loads(pickle.dumps(result)).membership_table()
    assert table["stability"].to_dict() == result.stability
    assert set(table.index[table["group"] == 1]) == result.vertices
    assert "Observed" in result.svg() and "p = " in str(result)
    assert mldense.solve(OFFICE).significance is None
    with pytest.raises(ValueError, match="layers agree"):
        mldense.solve({"only": [[0, 1], [1, 0]]}, null_model="shuffle")


def test_explain_gives_the_routes():
    assert list(mldense.solve(OFFICE, explain=True).routes) == ["column-generation"]
    assert mldense.solve(OFFICE).routes is None
