"""Functions that are handed to mldense.run."""
import functools
import os
import re
import subprocess
import sys
import threading

import mldense
import pytest
from program import ROOT, stored_records, write

NETWORKS = {"vertices": 30, "layers": 2, "clique": 5}
NOTEBOOK = '''
import dataclasses, enum, functools, random, mldense, networkx as nx, numpy as np
from helper import SIZE
WORDS, TABLE, GRAPH, GENERATOR = {"a", "b", "c", "d"}, np.arange(4), nx.path_graph("xyz"), random.Random(1)
class Way(enum.Enum):
    UP = 1
@dataclasses.dataclass
class Picker:
    extra: int = 0
    @property
    def size(self): return SIZE + self.extra + len(WORDS) + int(TABLE[0]) - Way.UP.value
    @staticmethod
    def order(problem): return sorted(problem.vertices, key=int)
@functools.lru_cache
def depth(n): return 0 if n == 0 else depth(n - 1)
def solver(problem):
    GENERATOR.random(), len(GRAPH)
    return Picker.order(problem)[:Picker().size + depth(2)]
folder = mldense.run({"networks": {"vertices": 30}, "algorithms": {"function": solver}}, "out")
print(*mldense.read_runs(folder)["subset_size"])
'''


def first(problem, size=2):
    return problem.vertices[:size]


def python(code, folder, seed="0"):
    """As a notebook runs a cell: in __main__, from no file."""
    home = os.path.dirname(os.path.dirname(mldense.__file__))
    return subprocess.run([sys.executable, "-B", "-c", code], cwd=folder, check=True, stdout=subprocess.PIPE, text=True,
                          env={**os.environ, "PYTHONPATH": home, "PYTHONHASHSEED": seed}).stdout


def test_any_callable_is_a_solver(tmp_path):
    class Picker:
        def __call__(self, problem):
            return problem.vertices[:size]

    size = 5
    folder = mldense.run({"networks": NETWORKS, "algorithms": [
        first, {"function": functools.partial(first, size=3), "name": "three"},
        {"function": [lambda problem: problem.vertices[:size - 1], Picker()]}]}, tmp_path)
    assert mldense.read_runs(folder)[["algorithm", "subset_size"]].values.tolist() == [
        ["first", 2], ["three", 3], ["lambda", 4], ["Picker", 5]]


def test_a_function_may_use_the_package(tmp_path):
    def ours(problem):
        return mldense.solve(problem.graphs)

    runs = mldense.read_runs(mldense.run({"networks": NETWORKS, "algorithms": [ours, {}]}, tmp_path))
    assert runs["value"][0] == pytest.approx(runs["value"][1])


def test_a_notebooks_function_resumes_until_something_that_it_uses_is_edited(tmp_path):
    def size_and_jobs(code, seed="0"):
        return int(python(code, tmp_path, seed)), len(stored_records(tmp_path / "out"))

    write(tmp_path / "helper.py", "SIZE = 2")
    assert size_and_jobs(NOTEBOOK) == (5, 1)
    assert size_and_jobs("\n\nunused = 1" + NOTEBOOK.replace("def solver(problem):", "def solver(problem):  # new"),
                         "1") == (5, 1)
    for jobs, edit in enumerate([("extra: int = 0", "extra: int = 1"), ("arange(4)", "arange(1, 5)"),
                                 ("return 0 if", "return 1 if"), ('"d"}', '"d", "e"}')], 2):
        assert size_and_jobs(NOTEBOOK.replace(*edit)) == (6, jobs)
    assert size_and_jobs(NOTEBOOK) == (5, 5)


def test_editing_a_module_that_a_notebooks_function_calls_reruns_it(tmp_path):
    code = ("import helper, mldense\nfolder = mldense.run({'networks': {'vertices': 9}, 'algorithms': "
            "[lambda problem: helper.pick(problem)]}, 'out')\nprint(*mldense.read_runs(folder)['subset_size'])")
    for size in (2, 3):
        write(tmp_path / "helper.py", f"def pick(problem): return problem.vertices[:{size}]")
        assert int(python(code, tmp_path)) == size


def test_failures_and_things_that_cannot_be_sent_name_their_cause(tmp_path):
    lock = threading.Lock()
    with pytest.raises(ValueError, match="lambda uses something that cannot be sent to its jobs.*lock"):
        mldense.run({"networks": NETWORKS, "algorithms": [lambda problem: lock]}, tmp_path)
    with pytest.raises(ValueError, match="a config cannot hold a set"):
        mldense.run({"networks": NETWORKS, "algorithms": {"method": {"lp"}}}, tmp_path)
    with pytest.raises(RuntimeError, match="raised KeyError: 'k'"):
        mldense.run({"networks": NETWORKS, "algorithms": [lambda problem: problem.parameters["k"]]}, tmp_path)


def test_the_five_lines_that_open_the_page_on_benchmarking(tmp_path):
    code = re.search(r"```python\n(.*?)```", (ROOT / "docs/study.md").read_text(), re.S)[1]
    assert len(code.splitlines()) == 5
    python(code, tmp_path)
    runs = mldense.read_runs(tmp_path / "results/mine")
    assert set(runs["algorithm"]) == {"hubs", "best-set"} and runs["value"].notna().all()
    assert "hubs" in (tmp_path / "results/mine/anytime.svg").read_text()


CELL = """
import functools, mldense, networkx, pathlib
def sizes(function, **keys):
    folder = mldense.run({"networks": {"vertices": 30}, "algorithms": {"function": function, **keys}}, "out")
    jobs = sum(len(path.read_text().splitlines()) - 1 for path in folder.glob("records/*"))
    print(*mldense.read_runs(folder)["subset_size"], "after", jobs)
"""


def test_a_value_that_was_set_in_a_module_reaches_the_jobs(tmp_path):
    write(tmp_path / "settings.py", "SIZE = 2\nCACHE = {}\n")
    write(tmp_path / "mine.py", "import settings\n"
                                "def solve(problem): return problem.vertices[:settings.SIZE + len(settings.CACHE)]")
    assert python(CELL + """
import mine, settings
sizes(mine.solve)
settings.SIZE, settings.CACHE["a"] = 3, 1
sizes(mine.solve)
settings.SIZE = 2
pathlib.Path("settings.py").write_text("SIZE = 10\\nCACHE = {}")
sizes(mine.solve)""", tmp_path).splitlines() == ["2 after 1", "3 after 2", "10 after 3"]


def test_a_cache_keeps_its_size_and_a_look_at_a_graph_reruns_nothing(tmp_path):
    assert python(CELL + """
prior = networkx.path_graph(3)
def solve(problem): return problem.vertices[:cached.cache_parameters()["maxsize"] + len(prior)]
for size in 2, 2, 4:
    cached = functools.lru_cache(size)(lambda: 0)
    sizes(solve)
    str(prior.edges)""", tmp_path).splitlines() == ["5 after 1", "5 after 1", "7 after 2"]


def test_generators_that_were_imported_by_name_follow_the_jobs_seed(tmp_path):
    printed = python(CELL + """
from random import randrange
from numpy.random import randint
for draw in (lambda: randrange(1, 30)), (lambda: randint(1, 30)):
    for _ in range(2):
        sizes(lambda problem: problem.vertices[:draw()], seed=[1, 2, 3, 4])
        draw()""", tmp_path).splitlines()
    assert printed[0] == printed[1] and printed[2] == printed[3]
    assert all(len(set(line.split()[:4])) > 1 for line in printed)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_notebooks_function_may_use_a_pool(method, tmp_path):
    assert python(CELL + f"""
import multiprocessing
def first_three(problem): return problem.vertices[:3]
def solve(problem):
    with multiprocessing.get_context("{method}").Pool(1) as pool:
        return pool.apply(first_three, [problem])
sizes(solve)""", tmp_path) == "3 after 1\n"


def test_two_dicts_do_not_share_the_usual_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for sizes in [9], [9, 10]:
        mldense.run({"networks": {"vertices": sizes}, "algorithms": {}})
    with pytest.raises(ValueError, match="the run of another config"):
        mldense.run({"networks": {"vertices": 20}, "algorithms": {}})
