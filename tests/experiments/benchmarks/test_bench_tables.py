"""`make bench` puts all of one run's tables into the manual, or none."""
import runpy

import pytest
from program import ROOT

tables = runpy.run_path(str(ROOT / "experiments/benchmarks/tables.py"))
Table, write_pages = tables["Table"], tables["write_pages"]
PAGE = "Before.\n\n<!-- make bench: times -->\n| old |\n| --- |\n| 1 |\n\n| ours |\n| --- |\n"


@pytest.fixture
def manual(tmp_path):
    (tmp_path / "speed.md").write_text(PAGE)
    (tmp_path / "other.md").write_text("No table.\n")
    return tmp_path


def test_only_the_marked_table_is_replaced_and_only_in_a_copy(manual):
    table = Table("times", "network", "seconds")
    table.add(r"a\1", 0.123456)
    table.add("b", 999.7)
    write_pages(manual, [table], manual / "out")
    assert {path.name: path.read_text() for path in (manual / "out").iterdir()} == {"speed.md": PAGE.replace(
        "| old |\n| --- |\n| 1 |\n", "| network | seconds |\n| --- | ---: |\n| a\\1 | 0.123 |\n| b | 1,000 |\n")}
    assert (manual / "speed.md").read_text() == PAGE


@pytest.mark.parametrize("names", [[], ["sizes"]])
def test_a_run_without_a_table_of_the_manual_writes_nothing(manual, names):
    with pytest.raises(ValueError, match="has places for the tables"):
        write_pages(manual, [Table(name, "network") for name in names], manual / "out")
    assert not (manual / "out").exists()


@pytest.mark.parametrize("cells", [("a",), ("a", ""), ("a", 1, 2)])
def test_a_row_must_fill_every_cell(cells):
    with pytest.raises(ValueError, match="needs 2 filled cells"):
        Table("times", "network", "seconds").add(*cells)
