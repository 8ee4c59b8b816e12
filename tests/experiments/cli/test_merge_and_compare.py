import shutil

import pytest
from program import OFFICE, ROOT, mldense, rows, run, write

MINE = {"name": "mine", "command": ["sh", "-c", "seq {size}"], "parameters": {"size": [2, 3]}}
WHOLE = {"repetitions": 2, "networks": [{"vertices": [20, 30], "layers": 2}, {"input": [str(OFFICE), "n.csv"]}],
         "algorithms": [{"metric": ["density", "regret"]}, MINE],
         "tables": {"name": "t", "rows": "network", "pivot": ["algorithm", "metric"], "columns": "value"}}


def part(folder, name, status=0, **changes):
    write(folder / name / "n.csv", changes.pop("edges", "u,v\na,b\nb,c\n"))
    run(folder / name, {**WHOLE, **changes}, status=status)
    return folder / name / "out"


@pytest.mark.parametrize("first, second", [
    ({"algorithms": WHOLE["algorithms"][0]}, {"algorithms": MINE}),
    ({"networks": WHOLE["networks"][0]}, {"networks": WHOLE["networks"][1]}),
    ({"repetitions": 1}, {}),
    ({"networks": [{"vertices": 20, "layers": 2}, {"input": "n.csv"}],
      "algorithms": [{}, {**MINE, "parameters": {"size": 2}}]}, {}),
], ids=["algorithms", "networks", "repetitions", "overlapping"])
def test_merged_parts_are_the_whole(first, second, tmp_path):
    mldense("merge", part(tmp_path, "a", **first), part(tmp_path, "b", **second), "--out", tmp_path / "merged")
    assert "share 32 jobs, and 0 differ" in mldense("compare", part(tmp_path, "whole"), tmp_path / "merged").stdout
    assert len(rows(tmp_path / "merged/t.csv")) == 4
    assert "32 done" in mldense("merge", tmp_path / "b/out", "--out", tmp_path / "merged").stdout


def test_shares_of_one_run_merge_and_another_processor_is_a_warning(tmp_path):
    whole = part(tmp_path, "whole")
    for index in (0, 1):
        share = shutil.copytree(whole, tmp_path / str(index), ignore=shutil.ignore_patterns("records"))
        assert "n.csv cannot be found" in mldense("task", share, "--index", 0, status=2).stderr
        mldense("task", share, "--tasks", 2, "--index", index, cwd=whole.parent)
    [log] = share.glob("records/*")
    write(log, log.read_text().replace('"cpu":"', '"cpu":"Another '))
    result = mldense("merge", tmp_path / "0", tmp_path / "1", "--out", tmp_path / "merged")
    assert "32 done" in result.stdout and "ran on 2 kinds of processor" in result.stderr


@pytest.mark.parametrize("change, cause", [
    ({"seed": 2}, "its seed is"), ({"limits": {"seconds": 100}}, "its limits are"),
    ({"edges": "u,v\na,c\nb,c\n"}, "the files of 'input n.csv' are")])
def test_runs_that_cannot_stand_together_are_not_merged(change, cause, tmp_path):
    assert cause in mldense("merge", part(tmp_path, "a"), part(tmp_path, "b", **change), "--out", tmp_path / "merged",
                            status=2).stderr
    assert not (tmp_path / "merged").exists()


def test_a_merge_overwrites_nothing_and_opens_format_1(tmp_path):
    mine = write(tmp_path / "merged/runs.csv", "mine")
    mldense("merge", ROOT / "tests/data/format-1", "--out", tmp_path / "merged", status=2)
    assert list((tmp_path / "merged").iterdir()) == [mine] and mine.read_text() == "mine"
    mldense("merge", ROOT / "tests/data/format-1", "--out", tmp_path / "other")
    assert "share 8 jobs, and 0 differ" in mldense("compare", ROOT / "tests/data/format-1", tmp_path / "other").stdout


def test_compare_names_what_changed_and_what_it_did(tmp_path):
    def pair(script):
        return {"name": "mine", "command": ["sh", "-c", script]}
    before = part(tmp_path, "a", repetitions=1, networks={"input": str(OFFICE)}, algorithms=[{}, pair("echo 1")])
    after = part(tmp_path, "b", repetitions=1, networks={"input": [str(OFFICE), "n.csv"]}, limits={"seconds": 100},
                 algorithms=[{}, pair("seq 4")], status=1)
    printed = mldense("compare", before, after, status=1).stdout
    for piece in ("limits.seconds none -> 100", "mine: command sh -c echo 1 -> sh -c seq 4", "value 0 -> 0.75",
                  f"only in {after}: 1 job of colgen", "mine: of 1 job, 1 better and 0 worse", "and 1 differs"):
        assert piece in printed
    assert "two runs" in mldense("compare", before, status=2).stderr


def test_compare_does_not_take_another_seeds_networks_for_the_same(tmp_path):
    printed = mldense("compare", part(tmp_path, "a"), part(tmp_path, "b", seed=2), status=1).stdout
    assert "seed 1 -> 2" in printed and "share 16 jobs, and 0 differ" in printed
