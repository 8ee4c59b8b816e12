"""A run's results in pandas."""
from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from . import _core

if TYPE_CHECKING:
    import pandas

PANDAS_TYPES = {"count": "Int64", "number": "float64", "flag": "boolean", "text": "string"}


def read_runs(folder: str | os.PathLike[str]) -> pandas.DataFrame:
    """A run's runs.csv, with a row for each job. Failed and pending jobs are there too, without their measures.

    Counts are Int64, other numbers float64 and text string. A folder of several runs gives all, with a column `run`.
    """
    import pandas

    if (Path(folder) / "runs.csv").is_file():
        cells = pandas.read_csv(Path(folder) / "runs.csv", dtype="string", keep_default_na=False, na_values=[""])
        return pandas.DataFrame({name: _typed(cells[name], _core.column_type(name)) for name in cells.columns})
    runs = sorted(path.parent for path in Path(folder).glob("*/runs.csv"))
    if not runs:
        raise ValueError(f"{os.fspath(folder)}: there is no runs.csv in the folder or in its subfolders")
    tables = [read_runs(path).assign(run=path.name) for path in runs]
    return pandas.concat(tables, ignore_index=True).astype({"run": "string"})


def _typed(cells: pandas.Series, kind: str) -> pandas.Series:
    import pandas

    if kind == "flag":
        return cells.eq("true").astype(PANDAS_TYPES[kind])
    if kind != "text":
        try:
            numbers = pandas.Series([float("nan") if cell is pandas.NA else float(cell) for cell in cells], dtype=float)
            # An external solver's own parameter has no known kind. One such as "1.10" was kept as text.
            if kind or all(cell in (f"{float(cell):.12g}", f"{float(cell):.16g}") for cell in cells.dropna()):
                return numbers.astype(PANDAS_TYPES.get(kind, "float64"))
        except (ValueError, TypeError):
            pass
    # The apostrophe kept a spreadsheet from running the cell.
    return cells.str.replace(r"^'(?=[=+\-@\t\r])", "", regex=True)
