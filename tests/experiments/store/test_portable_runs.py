"""A run survives damage, git and a move, and names nobody."""
import json
import shutil
import sys

import pytest
from program import contents, mldense, results, rows, run, script, write

NETWORK = "x a b\nx b c\nx a c\ny a b\n"
CONFIG = {"networks": {"input": "n.txt"}, "algorithms": [{"method": "best-set", "proof": True}, {"method": "bff"}]}


@pytest.fixture
def out(tmp_path):
    write(tmp_path / "n.txt", NETWORK)
    run(tmp_path, CONFIG)
    return tmp_path / "out"


@pytest.mark.parametrize("old, new", [('"value":0.5', '"value":0.7'), ('"a"', '"z"'), ('"checksum"', '"checksun"')])
def test_a_damaged_record_is_named_and_run_again(old, new, out, tmp_path):
    [path] = out.glob("records/*")
    path.write_text(path.read_text().replace(old, new, 1))
    assert "no sound record" in mldense("verify", "--run", out, status=1).stdout
    printed = run(tmp_path, CONFIG).stderr
    assert f"{path}:2: the line is damaged" in printed and "1 of 2 jobs" in printed
    assert results(tmp_path, "value") == [("0.5",)] * 2
    mldense("verify", "--run", out)


def test_line_ends_that_git_rewrote_do_no_harm(out, tmp_path):
    for path in [tmp_path / "n.txt", *out.rglob("*.*")]:
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert "2 rows verified" in mldense("verify", "--run", out).stdout
    assert "0 of 2 jobs" in run(tmp_path, CONFIG).stderr


def test_a_run_names_no_place_and_works_wherever_its_study_goes(tmp_path):
    home = tmp_path / "jane-doe"
    study = home / "study"
    network = str(write(home / "data/n.txt", NETWORK))
    write(study / "mine.py", "def solve(problem): return problem.vertices\ndef fail(problem): raise KeyError(__file__)")
    solver = script(study / "solver", 'echo "$0 $1" >&2; echo 1 2')
    env = {"HOME": str(home), "MLDENSE_PYTHON": sys.executable}
    run(study, {"networks": {"input": network},
                "algorithms": [{"function": [f"{study}/mine.py:solve", "mine:fail"]}, {"command": [str(solver)]}],
                "tables": {"name": "t", "rows": ["input"], "pivot": "algorithm", "columns": ["value"],
                           "where": {"input": network}, "labels": {network: "Mine"}}}, env=env, status=1)
    assert "| Mine |" in (study / "out/t.md").read_text()
    assert [path.name for path in study.glob("out/**/*") if path.is_file() and (
        b"jane-doe" in path.read_bytes() or bytes(tmp_path) in path.read_bytes())] == []
    env["HOME"] = str(moved := shutil.move(home, tmp_path / "reviewer"))
    assert "2 rows verified" in mldense("verify", "--run", moved / "study/out", env=env).stdout
    mldense("run", moved / "study/out/resolved-config.yaml", "--out", tmp_path / "again", env=env, status=1)
    assert "share 3 jobs, and 0 differ" in mldense("compare", moved / "study/out", tmp_path / "again", env=env).stdout


def test_a_run_that_moves_deeper_finds_its_inputs(out, tmp_path):
    (tmp_path / "archive/old").mkdir(parents=True)
    assert "2 rows verified" in mldense("verify", "--run", shutil.move(out, tmp_path / "archive/old")).stdout


def test_no_seed_follows_the_spelling_of_a_path(out, tmp_path):
    for number, path in enumerate(["./n.txt", str(tmp_path / "n.txt")]):
        mldense("run", tmp_path / "config.yaml", "--set", f"input={path}", "--out", tmp_path / str(number))
        assert rows(tmp_path / f"{number}/runs.csv")[0]["seed31"] == rows(out / "runs.csv")[0]["seed31"]


@pytest.mark.parametrize("name", ["n.txt", "out/runs.csv", "out/run.json", "out/records/new.jsonl"])
def test_no_command_overwrites_a_runs_files(name, out, tmp_path):
    before = contents(tmp_path)
    for command in (["show", out, "--row", 1, "--proof"], ["export", tmp_path / "n.txt", "--out"],
                    ["solve", tmp_path / "n.txt", "--method", "best-set", "--proof"]):
        assert "is not overwritten" in mldense(*command, tmp_path / name, status=2).stderr
    assert before == contents(tmp_path)


def test_two_outputs_cannot_have_one_file(out, tmp_path):
    assert "two outputs" in mldense("solve", "n.txt", "--method", "best-set", "--proof", "o.csv", "--membership",
                                    "./o.csv", cwd=tmp_path, status=2).stderr


def test_two_configs_of_one_name_do_not_share_a_folder(tmp_path):
    for place in "one", "two":
        write(tmp_path / place / "c.yaml", json.dumps({"networks": {"vertices": 9}, "algorithms": {}}))
    mldense("run", "one/c.yaml", cwd=tmp_path)
    assert "the run of another config" in mldense("run", "two/c.yaml", cwd=tmp_path, status=2).stderr
    (tmp_path / "one").rename(tmp_path / "renamed")
    assert "0 of 1 job" in mldense("run", "renamed/c.yaml", cwd=tmp_path).stderr
    mldense("run", "two/c.yaml", "--out", "results/c", cwd=tmp_path)


@pytest.mark.parametrize("text", ["a\rb", "a\x01b", "a\tb\n"])
def test_the_resolved_config_keeps_control_characters(text, tmp_path):
    run(tmp_path, {"networks": {"vertices": 9}, "algorithms": {"command": ["sh", "-c", "echo 1", text]}})
    assert "0 of 1 job" in mldense("run", tmp_path / "out/resolved-config.yaml", "--out", tmp_path / "out").stderr
