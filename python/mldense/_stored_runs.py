"""The commands on a run's folder."""
from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ._commands import call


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


def report(folder: str | os.PathLike[str]) -> Path:
    """Rebuilds a run's CSV files, tables and figures, and returns the path of its page. It raises as `run` does."""
    call("report", [folder])
    return Path(folder, "report.html")


def merge(folders: Iterable[str | os.PathLike[str]], out: str | os.PathLike[str]) -> Path:
    """Joins runs into one with a report, and returns its folder. It raises as `run` does."""
    if isinstance(folders, (str, os.PathLike)) or not (listed := list(folders)):
        raise ValueError("give a list of the runs' folders")
    call("merge", listed, out=os.fsencode(out))
    return Path(out)


def show(folder: str | os.PathLike[str], row: int) -> dict[str, Any]:
    """The solution behind a row of runs.csv, counted from 1, as `verify` takes it."""
    return dict(call("show", [folder], row=str(row).encode()).data)


@dataclass(frozen=True)
class Comparison:
    """What `compare` found. It is true if the runs have the same jobs and answers. `print` explains it."""

    shared_jobs: int
    changed_jobs: list[str]
    unmatched: list[str]
    circumstances: list[str]
    text: str

    def __bool__(self) -> bool:
        return not self.changed_jobs and not self.unmatched

    def __str__(self) -> str:
        return self.text


def compare(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> Comparison:
    """What differs between two runs."""
    reply = call("compare", [first, second])
    return Comparison(**reply.data, text=reply.text)


def measures() -> dict[str, str]:
    """The meaning of each measure that figures, tables and claims can use."""
    return dict(call("measures").data)
