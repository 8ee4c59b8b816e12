"""A bundle names nobody, and can be checked and repeated wherever it is unpacked."""
import json
import re
import shutil
import socket
import sys
import tarfile

import pytest
from program import OFFICE, dataset, mldense, rows, script, write

SOLVER = "import helper, sys\nprint(helper.__file__, file=sys.stderr)\nprint(*range(1, helper.SIZE + 1))\n"


@pytest.fixture
def home(tmp_path):
    home = tmp_path / "home/maribel"
    for place in ("study/near.csv", "data/far.csv", "data/days/1.csv", "study/results/made.csv", "study/.in/dot.csv"):
        write(home / place, OFFICE.read_text() + "\n" * len(place))
    write(home / "tools/solver.py", SOLVER)
    write(home / "tools/helper.py", "SIZE = 3\n")
    write(home / "study/mine.py", "def solve(problem):\n    return problem.vertices[:3]\n")
    script(home / "study/bin/pair", "echo 1 2")
    script(home / "study/broken", 'echo "no licence in $HOME/x/licence.txt on $(hostname)" >&2; exit 1')
    return home


def bundled(home, config, status=0):
    env = {"HOME": str(home), "MLDENSE_PYTHON": sys.executable}
    mldense("run", write(home / "study/s.yaml", json.dumps(config)), "--out", home / "out", env=env, status=(0, 1))
    return mldense("bundle", home / "out", "--out", home.parent / "b.tar.gz", env=env, status=status)


def unpacked(home):
    """Elsewhere, without its dotfiles, and with the study gone."""
    shutil.rmtree(home)
    with tarfile.open(home.parent / "b.tar.gz") as archive:
        assert {(member.uname, member.uid) for member in archive} == {("", 0)}
        archive.extractall(home.parents[1] / "reviewer", [member for member in archive if "/." not in member.name])
    [folder] = (home.parents[1] / "reviewer").iterdir()
    return folder


def test_a_reviewer_checks_and_repeats_a_run_whose_files_lay_all_over(home, tmp_path):
    inputs = ["near.csv", "../data/far.csv", "~/data/days", "results/made.csv", ".in/dot.csv"]
    bundled(home, {
        "networks": [{"input": inputs}, {"input": str(shutil.copy(OFFICE, tmp_path))}],
        "slurm": {"account": "maribel"},
        "algorithms": [{"name": "script", "command": [sys.executable, str(home / "tools/solver.py")]},
                       {"name": "pair", "command": [str(home / "study/bin/pair")]},
                       {"function": "mine:solve"}, {"method": "best-set", "proof": True}],
        "tables": {"name": "t", "rows": "network", "pivot": "algorithm", "columns": "value",
                   "labels": {"../data/far.csv": "Far"}},
        "figures": [{"name": "f", "kind": "bars", "y": "value", "label": "fig:f"}, {"name": "d", "kind": "drawing"}]})
    folder = unpacked(home)
    for path in folder.rglob("*"):
        text = str(path.relative_to(folder)) + (path.read_text(errors="replace") if path.is_file() else "")
        assert not re.search(rf"maribel|{tmp_path}|{tmp_path.name}|~/|\.\./data|tools/", text), path
    commands = re.findall(r"(?m)^    (?:\S+=\S+ )?mldense (.*)", (folder / "README.md").read_text())
    assert [command.split()[0] for command in commands] == ["verify", "report", "run", "compare"]
    outputs = [mldense(*command.split(), cwd=folder, env={"MLDENSE_PYTHON": sys.executable}).stdout
               for command in commands]
    assert "24 rows verified" in outputs[0] and "share 24 jobs, and 0 differ" in outputs[3]
    assert "| Far |" in (folder / "results/t.md").read_text()


def test_a_failed_job_keeps_its_cause_but_not_its_paths(home):
    bundled(home, {"networks": {"input": "near.csv"}, "algorithms": [{"command": ["./broken"]}, {"method": "bff"}]})
    message = rows(unpacked(home) / "results/runs.csv")[0]["message"]
    assert "no licence in licence.txt" in message and (socket.gethostname() not in message or "localhost" in message)


def test_a_named_dataset_is_cited_and_not_packed(home):
    dataset("wildbirds")
    bundled(home, {"networks": {"dataset": "wildbirds"}, "algorithms": {"method": "colgen"}})
    folder = unpacked(home)
    assert {path.name for path in folder.iterdir()} == {"README.md", "config.yaml", "results"}
    assert re.search("Firth.*\n+Get them first:\n+    mldense fetch wildbirds", (folder / "README.md").read_text())
    assert str(dataset("wildbirds").parent) not in (folder / "results/run.json").read_text()
    mldense("verify", "--run", folder / "results")


@pytest.mark.parametrize("changed", ["near.csv", "bin/pair"])
def test_a_file_that_changed_since_the_run_is_refused(changed, home):
    bundled(home, {"networks": {"input": "near.csv"}, "algorithms": {"command": ["bin/pair"]}})
    with open(home / "study" / changed, "a") as file:
        file.write("\n# more\n")
    assert changed in mldense("bundle", home / "out", "--out", home / "c.tar.gz", status=2).stderr
    assert not (home / "c.tar.gz").exists()


def test_a_solver_that_holds_a_path_at_home_is_refused(home):
    script(home / "study/bin/pair", f"echo 1 2 # see {home}/notes")
    config = {"networks": {"input": "near.csv"}, "algorithms": {"command": ["bin/pair"]}}
    assert "bin/pair: this holds the path" in bundled(home, config, status=2).stderr
