"""The benchmarks' tables, and their places in the manual."""
import re
from pathlib import Path

# A page gives a table its place with this comment on the line above it.
PLACE = re.compile(r"^<!-- make bench: ([a-z-]+) -->\n(?:\|.*\n)*", re.MULTILINE)


def cell_text(cell: object) -> str:
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:.3g}" if cell < 999.5 else f"{cell:,.0f}"


class Table:
    """Markdown, printed as it grows."""

    def __init__(self, name: str, *titles: str) -> None:
        self.name = name
        self.width = len(titles)
        self.lines: list[str] = []
        print()
        self.add(*titles)
        self.add("---", *["---:"] * (self.width - 1))

    def add(self, *cells: object) -> None:
        texts = [cell_text(cell) for cell in cells]
        if len(texts) != self.width or not all(texts):
            raise ValueError(f"the table {self.name} needs {self.width} filled cells, not {texts}")
        self.lines.append(f"| {' | '.join(texts)} |\n")
        print(self.lines[-1], end="", flush=True)


def write_pages(manual: Path, tables: list[Table], folder: Path) -> None:
    """Copies the pages that hold tables, with these in their place. No table may stay from another run."""
    texts = {table.name: f"<!-- make bench: {table.name} -->\n{''.join(table.lines)}" for table in tables}
    pages = {path.name: text for path in manual.glob("*.md") if PLACE.search(text := path.read_text())}
    places = sorted(name for text in pages.values() for name in PLACE.findall(text))
    if not texts.keys() >= set(places):
        raise ValueError(f"{manual} has places for the tables {places}, but the run made {sorted(texts)}")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in pages.items():
        (folder / name).write_text(PLACE.sub(lambda place: texts[place[1]], text))
