"""No command replaces or removes a file that mldense did not write."""
import json
import shutil

import pytest
from program import ROOT, contents, mldense, run, write

PLAIN = {"networks": {"vertices": 20}, "algorithms": {}}
FULL = {**PLAIN, "tables": {"name": "t", "rows": "algorithm", "columns": ["value"]},
        "figures": {"name": "f", "x": "vertices", "y": "value"}}
OUTPUTS = ["t.csv", "t.md", "t.tex", "f.csv", "f.gp", "f.svg", "f.pdf", "runs.csv", "summary.csv", "resources.csv",
           "report.html", "resolved-config.yaml"]


def names(folder):
    return {path.name for path in folder.iterdir()}


@pytest.mark.parametrize("name", [*OUTPUTS, "run.json", "records", ".mldense-files"])
def test_a_file_in_the_way_is_a_refusal_before_any_work(name, tmp_path):
    mine = write(tmp_path / "out" / name, "mine")
    assert str(mine) in run(tmp_path, FULL, status=2).stderr
    assert contents(tmp_path / "out") == {mine: b"mine"}


def test_a_link_in_the_way_is_not_written_through(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/t.md").symlink_to(tmp_path / "elsewhere")
    run(tmp_path, FULL, status=2)
    assert not (tmp_path / "elsewhere").exists()


def test_the_shared_page_is_checked_before_the_first_run(tmp_path):
    configs = [write(tmp_path / name, json.dumps(PLAIN)) for name in ("a.yaml", "b.yaml")]
    mine = write(tmp_path / "out/report.html", "mine")
    mldense("run", *configs, "--out", tmp_path / "out", status=2)
    assert contents(tmp_path / "out") == {mine: b"mine"}
    mine.unlink()
    for _ in range(2):
        mldense("run", *configs, "--out", tmp_path / "out")
    mine.write_text("mine")
    mldense("report", tmp_path / "out", status=2)
    assert mine.read_text() == "mine"


def test_an_edited_output_is_no_longer_ours(tmp_path):
    run(tmp_path, FULL)
    write(tmp_path / "out/f.gp", (tmp_path / "out/f.gp").read_text() + "# restyled\n")
    before = contents(tmp_path / "out")
    assert "f.gp: this has changed" in mldense("report", tmp_path / "out", status=2).stderr
    run(tmp_path, FULL, status=2)
    assert contents(tmp_path / "out") == before


def test_outputs_that_the_config_lost_go_only_if_they_are_ours(tmp_path):
    run(tmp_path, FULL)
    mine = {"t.md", "notes.txt", ".partial-notes"}
    for name in mine:
        write(tmp_path / "out" / name, "mine")
    run(tmp_path, PLAIN)
    assert names(tmp_path / "out") & {*OUTPUTS[:7], *mine} == mine


def test_an_input_is_kept_even_if_we_wrote_it(tmp_path):
    run(tmp_path, FULL)
    table = (tmp_path / "out/t.csv").read_text()
    reads_it = {"input": "out/t.csv", "columns": "u,v", "header": "yes"}
    assert "an input of the run" in run(tmp_path, {**FULL, "networks": reads_it}, status=2).stderr
    run(tmp_path, {**PLAIN, "networks": reads_it})
    assert (tmp_path / "out/t.csv").read_text() == table


def test_results_do_not_go_into_an_input_folder(tmp_path):
    write(tmp_path / "out/a.txt", "a b\n")
    assert "within the input" in run(tmp_path, {**PLAIN, "networks": {"input": "out"}}, status=2).stderr
    assert names(tmp_path / "out") == {"a.txt"}


def test_a_list_cannot_reach_outside_its_folder(tmp_path):
    run(tmp_path, FULL)
    outside = shutil.copy(tmp_path / "out/t.md", tmp_path / "t.md")
    listed = tmp_path / "out/.mldense-files"
    listed.write_text(listed.read_text().replace('"t.md"', '"../t.md"'))
    run(tmp_path, PLAIN)
    assert outside.exists()


def test_a_folder_without_a_list_keeps_working(tmp_path):
    run(tmp_path, FULL)
    (tmp_path / "out/.mldense-files").unlink()
    mldense("report", tmp_path / "out")
    (tmp_path / "out/.mldense-files").unlink()
    run(tmp_path, PLAIN)
    assert names(tmp_path / "out") & set(OUTPUTS) == set(OUTPUTS[7:])


@pytest.mark.parametrize("name", ["values.md", "values.csv", "sets.pdf"])
def test_a_folder_of_release_1_0_0_tells_its_outputs_from_a_users(name, tmp_path):
    folder = shutil.copytree(ROOT / "tests/data/format-1", tmp_path / "out")
    mine = write(folder / name, "mine")
    assert name in mldense("report", folder, status=2).stderr
    mine.unlink()
    mldense("report", folder)
    assert mine.read_bytes() != b"mine"


def test_no_run_takes_the_folder_of_reference_results_by_default(tmp_path):
    shutil.copytree(ROOT / "results/reference", tmp_path / "results/reference")
    write(tmp_path / "reference.yaml", "{networks: {vertices: 5}, algorithms: {}}")
    assert "give --out" in mldense("run", "reference.yaml", cwd=tmp_path, status=2).stderr
    assert not (tmp_path / "results/reference/run.json").exists()
