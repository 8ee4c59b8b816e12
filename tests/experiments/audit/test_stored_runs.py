import csv
import json
import os
import re
import shutil
from pathlib import Path

import pytest
from program import OFFICE, PROGRAM, ROOT, call, contents, mldense, rows, run, script, write

CONFIG = {"networks": [{"vertices": 60, "layers": 4, "clique": 4, "repetitions": 2},
                       {"input": "it's $(here).csv", "only_layers": ["chat", "lunch"]}],
          "algorithms": [{"method": "colgen", "metric": "regret", "select": "sample"},
                         {"method": "best-set", "max_size": 9, "proof": True},
                         {"method": "lower-bound"},
                         {"method": "lp", "preprocess": False, "where": {"vertices": 60}},
                         {"name": "own", "command": ["./pair.sh"]}]}


@pytest.fixture
def out(tmp_path):
    shutil.copy(OFFICE, tmp_path / "it's $(here).csv")
    script(tmp_path / "pair.sh", "echo 1 2")
    run(tmp_path, CONFIG)
    return tmp_path / "out"


def verify(folder, *flags, status=0, **options):
    return mldense("verify", "--run", folder, *flags, status=status, **options).stdout


def edit_records(folder, method, edit):
    for path in folder.glob("records/*.jsonl"):
        records = [json.loads(line) for line in path.read_text().splitlines()]
        # As earlier releases stored them, so that only the audit can notice.
        records[0].pop("checksums", None)
        for record in records[1:]:
            record.pop("checksum", None)
            if record.get("solution", {}).get("method") == method:
                edit(record)
        path.write_text("".join(json.dumps(record, separators=(",", ":")) + "\n" for record in records))


def test_an_honest_run_is_verified_and_left_as_it_is(out):
    before = contents(out)
    assert "14 rows verified" in verify(out, "--strict")
    assert before == contents(out)


@pytest.mark.parametrize("column, cell", [("value", "9"), ("f_measure", "0.123"), ("gap", "0.5"), ("support", ""),
                                          ("seconds", "1e-9"), ("status", "heuristic"), ("metric", "ratio")])
def test_an_edited_cell_is_named(column, cell, out):
    table = rows(out / "runs.csv")
    table[5][column] = cell
    with open(out / "runs.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, table[0].keys())
        writer.writeheader()
        writer.writerows(table)
    [line] = [line for line in verify(out, status=1).splitlines() if "wrong: " in line]
    assert "row 6 (" in line and f"runs.csv gives {column} as {cell or 'nothing'}" in line


def test_a_row_that_was_taken_out_is_missed(out):
    write(out / "runs.csv", "".join((out / "runs.csv").read_text().splitlines(True)[:-1]))
    assert "runs.csv has 13 rows, but the run has 14 jobs" in verify(out, status=1)


@pytest.mark.parametrize("method, edit, message", [
    ("colgen", lambda r: r["measures"].update(value=7), "its record gives value as 7"),
    ("colgen", lambda r: r["measures"].update(f_measure=0.77), "its record gives f_measure as 0.77"),
    ("colgen", lambda r: r["solution"]["distribution"][0]["vertices"].pop(), "wrong: row 1 "),
    ("colgen", lambda r: r["solution"].pop("layers"), "not a solution"),
    ("colgen", lambda r: r["measures"].pop("support"), "its record lacks support"),
    ("lp", lambda r: r.update(network_seed=1), "seed is not the one"),
    ("lower-bound", lambda r: r["measures"].update(kept_vertices=1), "its record gives kept_vertices as 1"),
    ("external", lambda r: r.update(status="optimal"), "its status is optimal"),
    ("best-set", lambda r: r["solution"]["constraints"].update(exclude=["nobody"]), "other constraints"),
    ("best-set", lambda r: r["solution"].update(proof=r["solution"]["proof"][:-9]), "the proof:"),
])
def test_an_edited_record_is_found_though_the_report_agrees_with_it(method, edit, message, out):
    edit_records(out, method, edit)
    mldense("report", out)
    assert message in verify(out, status=1)


def test_a_best_set_without_a_proof_gets_one_unless_that_is_forbidden(out):
    edit_records(out, "best-set", lambda record: record["solution"].pop("proof"))
    assert re.search(r"not checked: row (2|7) \(best-set", verify(out, "--strict", status=1))
    assert "14 rows verified" in verify(out)


def test_an_input_is_known_by_its_content(out, tmp_path):
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    shutil.move(tmp_path / "it's $(here).csv", elsewhere)
    write(tmp_path / "it's $(here).csv", "1 a b\n2 a b\n")
    printed = verify(out, "--strict", status=1)
    assert "0 wrong; 4 not checked" in printed and "not checked: row 11 " in printed
    verify(out, "--strict", cwd=elsewhere)


def test_rows_without_an_answer_are_counted(tmp_path):
    run(tmp_path, {"networks": {"vertices": 20}, "algorithms": [{"command": ["false"]}, {"method": "bff"}]}, status=1)
    printed = verify(tmp_path / "out", "--strict")
    assert "1 row verified" in printed and "1 without an answer (failed)" in printed
    assert "row 1 has no solution" in mldense("show", tmp_path / "out", "--row", 1, status=1).stderr


@pytest.mark.parametrize("folder, count", [("format-1", 8), ("solver-run-1.0.0/out", 6), ("solver-run-1.1.0/out", 9),
                                           ("compared-run-1.2.0/out", 36)])
def test_runs_of_earlier_releases_are_verified(folder, count):
    folder = ROOT / "tests/data" / folder
    assert f"{count} rows verified" in verify(folder, "--strict", cwd=folder.parent)
    shown = json.loads(mldense("show", folder, "--row", count).stdout)
    assert shown["value"] == pytest.approx(float(rows(folder / "runs.csv")[-1]["value"]))


def test_show_gives_each_rows_solution_and_a_command_that_repeats_it(out):
    env = {**os.environ, "PATH": f"{Path(PROGRAM).resolve().parent}:{os.environ['PATH']}"}
    for number, row in enumerate(rows(out / "runs.csv"), 1):
        shown = mldense("show", out, "--row", number)
        solution = json.loads(shown.stdout)
        assert solution["value"] == pytest.approx(float(row["value"]))
        if row["algorithm"] != "own":
            again = json.loads(call("sh", "-c", shown.stderr, env=env))
            assert again.keys() - {"members"} == solution.keys()
            assert again["value"] == pytest.approx(solution["value"])
    assert "from 1 to 14" in mldense("show", out, "--row", 15, status=2).stderr


def test_show_hands_over_a_rows_proof(out, tmp_path):
    write(tmp_path / "s.json", mldense("show", out, "--row", 12, "--proof", tmp_path / "p").stdout)
    mldense("verify", OFFICE, "--only-layers", "chat,lunch", "--solution", tmp_path / "s.json", "--proof",
            tmp_path / "p")
    assert "has no proof" in mldense("show", out, "--row", 1, "--proof", tmp_path / "q", status=2).stderr
