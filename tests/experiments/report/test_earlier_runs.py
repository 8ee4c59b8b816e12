"""Runs of earlier releases open whole, and are reported by today's rules."""

import json
import shutil

import pytest
from program import ROOT, mldense, results, rows, run


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(ROOT / "tests/data/compared-run-1.2.0", tmp_path / "project")


def test_every_job_keeps_its_row_though_names_and_ranges_now_give_others(project):
    stored = rows(project / "out/runs.csv")
    assert "36 done, 0 timed out, 0 failed, 0 pending" in mldense("report", project / "out").stdout
    assert "5.55111512313e-17" in {row["bias"] for row in stored}
    for row, old in zip(rows(project / "out/runs.csv"), stored, strict=True):
        assert row == {**row, **old, "primal_integral": row["primal_integral"]}
    mldense("merge", project / "out", project / "out", "--out", project / "merged")
    assert [(row["seed"], row["bias"], row["value"]) for row in rows(project / "merged/runs.csv")] == [
        (row["seed"], row["bias"], row["value"]) for row in stored if row["network"] == "train"]


def test_its_outputs_are_split_or_say_what_to_write_instead(project):
    printed = mldense("report", project / "out").stdout
    assert "the table lucky is not made" in printed and "count with solved, proven" in printed
    assert not (project / "out/lucky.csv").exists()
    # Its two entries drew the same two networks.
    assert results(project, "value_problems", file="pooled.csv") == [("2",)] * 9


@pytest.mark.parametrize("options, due", [([], 8), (["--set", "networks.draw=1"], 0)])
def test_resuming_draws_the_second_entry_anew_unless_told_not_to(options, due, project):
    assert f"{due} of 16 jobs" in mldense(
        "run", "config.yaml", "--out", "out", "--set", "tables=[]", *options,
        "--set", "algorithms={method: [colgen, best-set], metric: [density, regret]}", cwd=project).stderr


@pytest.mark.parametrize("more, limit", [
    ({"algorithms": {"time_limit": 10}}, 10), ({"algorithms": {"method": "best-set"}}, 60),
    ({"algorithms": {"command": ["sh", "-c", "echo 1 2"]}, "limits": {"seconds": 20}}, 20)])
def test_a_record_without_an_overrun_gets_it_from_its_time(more, limit, tmp_path):
    run(tmp_path, {"networks": {"vertices": 20}, **more})
    [path] = (tmp_path / "out/records").iterdir()
    provenance, line = path.read_text().splitlines()
    record = json.loads(line)
    del record["measures"]["overrun_seconds"], record["checksum"]
    record["measures"]["seconds"], record["status"] = limit + 0.5, "time_limit"
    provenance = provenance.replace(',"checksums":true', "")
    path.write_text(f"{provenance}\n{json.dumps(record)}\n")
    mldense("report", tmp_path / "out")
    assert results(tmp_path, "overrun_seconds", "message") == [("0.5", "the answer came late")]
