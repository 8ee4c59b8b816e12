"""Running an experiment."""
from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._commands import Reply, call_program
from ._functions import Handover


def fetch(*datasets: str) -> dict[str, str]:
    """Downloads named datasets, as `mldense fetch` does, and returns what to cite for each."""
    return dict(call_program(["fetch", "--", *datasets]).data)


def call_with_solvers(arguments: list[str]) -> Reply:
    """For a command that must find functions as this Python does."""
    with tempfile.TemporaryDirectory() as scratch:
        return call_program(arguments, Handover(Path(scratch)).environment())


def run(config: str | os.PathLike[str] | Mapping[str, Any], out: str | os.PathLike[str] | None = None, *,
        jobs: int | None = None, overrides: Mapping[str, Any] | None = None, rerun: str | None = None,
        retry_failed: bool = False) -> Path:
    """Runs what is missing of an experiment, writes its report, and returns its folder.

    `config` is the path of a YAML config, or the same as a dict, in which `function` may be the function itself. The
    other arguments are the flags of `mldense run`; `overrides` is its --set. If a job or a claim fails, this raises
    RuntimeError, and the folder holds the rest.

    >>> import tempfile
    >>> from mldense import read_runs
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     runs = read_runs(run({"networks": {"vertices": 50, "layers": [2, 3]}, "algorithms": {"method": "colgen"}},
    ...                          folder))
    >>> runs[["layers", "status"]].values.tolist()
    [[2, 'optimal'], [3, 'optimal']]
    """
    valued = {"out": out, "jobs": jobs, "rerun": rerun}
    flags = [f"--{name}={value}" for name, value in valued.items() if value is not None]
    flags += ["--retry-failed"] * retry_failed
    with tempfile.TemporaryDirectory() as scratch:
        handover = Handover(Path(scratch))
        flags += [f"--set={key}={_as_yaml(value, handover)}" for key, value in (overrides or {}).items()]
        if isinstance(config, Mapping):
            path = Path(scratch) / "experiment.yaml"
            path.write_text(_as_yaml(_anchored(config), handover), encoding="utf-8")
        else:
            path = Path(config)
        reply = call_program(["run", *flags, "--", str(path)], handover.environment())
    return Path(reply.data["folder"] if out is None else out)


def _anchored(config: Mapping[str, Any]) -> dict[str, Any]:
    """A dict's relative paths start at the working folder, and a function alone is an algorithm."""
    anchored: dict[str, Any] = {**config, "folder": Path(config.get("folder", "")).expanduser().absolute()}
    if "extends" in config and Path(config["extends"]).exists():
        anchored["extends"] = Path(config["extends"]).absolute()
    for key in {"algorithms", "more_algorithms"} & config.keys():
        entries = config[key] if isinstance(config[key], (list, tuple)) else [config[key]]
        anchored[key] = [{"function": entry} if callable(entry) else entry for entry in entries]
    return anchored


def _as_yaml(value: object, handover: Handover) -> str:
    def plain(item: Any) -> object:
        if isinstance(item, (Mapping, range)):
            return dict(item) if isinstance(item, Mapping) else list(item)
        if callable(item):
            return handover.name_of(item)
        if not hasattr(item, "tolist") and not isinstance(item, os.PathLike):
            raise ValueError(f"a config cannot hold a {type(item).__name__}: {item!r:.60}")
        return os.fspath(item) if isinstance(item, os.PathLike) else item.tolist()
    return json.dumps(value, default=plain, ensure_ascii=False)
