"""The commands on a run's folder."""
from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ._commands import call
from ._runs import call_with_solvers


class Status(NamedTuple):
    jobs: int
    done: int
    timed_out: int
    failed: int
    pending: int
    missing: int  # on a dataset that is absent
    running: bool


def status(folder: str | os.PathLike[str]) -> Status:
    """Counts the jobs of a run, or of all the runs in a folder."""
    runs = call("status", [folder]).data
    counts: dict[str, Any] = {field: sum(run[field] for run in runs) for field in Status._fields}
    return Status(**counts)._replace(running=counts["running"] > 0)


def report(folder: str | os.PathLike[str], *, config: str | os.PathLike[str] | None = None,
           out: str | os.PathLike[str] | None = None) -> Path:
    """Rebuilds a run's CSV files, tables and figures, and returns the path of its page. It raises as `run` does.

    With `config` it takes that file's outputs, and leaves the run's folder alone, as it does with `out`.
    """
    paths = {name: os.fsencode(path) for name, path in {"config": config, "out": out}.items() if path is not None}
    return Path(call("report", [folder], **paths).data["folder"], "report.html")


def bundle(folder: str | os.PathLike[str], out: str | os.PathLike[str]) -> Path:
    """Packs a run for anonymous review, as a .tar.gz file."""
    call_with_solvers(["bundle", f"--out={os.fspath(out)}", "--", os.fspath(folder)])
    return Path(out)


def merge(folders: Iterable[str | os.PathLike[str]], out: str | os.PathLike[str]) -> Path:
    """Joins runs into one with a report, and returns its folder. It raises as `run` does."""
    if isinstance(folders, (str, os.PathLike)) or not (listed := list(folders)):
        raise ValueError("give a list of the runs' folders")
    call("merge", listed, out=os.fsencode(out))
    return Path(out)


def show(folder: str | os.PathLike[str], row: int, *, rerun: bool = False) -> dict[str, Any]:
    """The solution behind a row of runs.csv, counted from 1, as `verify` takes it; with `rerun`, that of a new job."""
    if rerun:
        return dict(call_with_solvers(["show", f"--row={row}", "--rerun", "--", os.fspath(folder)]).data)
    return dict(call("show", [folder], row=str(row).encode()).data)


@dataclass(frozen=True)
class Comparison:
    """What `compare` found. It is true if the runs have the same jobs and answers. `print` explains it."""

    shared_jobs: int
    changed_jobs: list[str]
    unmatched: list[str]
    circumstances: list[str]
    text: str
    slower_jobs: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return not self.changed_jobs and not self.unmatched

    def __str__(self) -> str:
        return self.text


def compare(first: str | os.PathLike[str], second: str | os.PathLike[str], *, tolerance: float = 0) -> Comparison:
    """What differs between two runs. Scores may differ by the `tolerance`, as a share of the larger."""
    reply = call("compare", [first, second], tolerance=str(tolerance).encode())
    return Comparison(**reply.data, text=reply.text)


def measures() -> dict[str, str]:
    """The meaning of each measure that figures, tables and claims can use."""
    return dict(call("measures").data)
