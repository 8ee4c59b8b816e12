"""Finds what the caller has set in modules of their own, which a job would otherwise take from the files."""
from __future__ import annotations

import importlib
import inspect
import json
import subprocess
import sys
import sysconfig
import tempfile
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from types import FunctionType, ModuleType

from ._essence import Essence, names_in

_EMPTY = {Essence().digest([]), Essence().digest({}), Essence().digest(set())}
_MOST_IMPORT_SECONDS = 120
# A value that a file once gave is no setting, but what is left of the file before an edit.
_once_in_file: set[tuple[str, str, str]] = set()


def changed_settings(roots: Iterable[str]) -> dict[str, dict[str, object]]:
    """By module, among these and the caller's own that they use."""
    present = {module: digests for module in _own_modules(roots) if (digests := _digests_in(module))}
    changed: dict[str, dict[str, object]] = {}
    for module, written in _digests_in_files(list(present)).items():
        _once_in_file.update((module, name, digest) for name, digest in written.items())
        for name, digest in present[module].items():
            if (module, name, digest) in _once_in_file:
                continue
            # Such a one is more often a cache, which would give the jobs their answers.
            if written.get(name) in _EMPTY:
                warnings.warn(f"{module}.{name} is empty in its file, and jobs start with it empty", stacklevel=2)
                continue
            warnings.warn(f"{module}.{name} is not as in its file, and jobs get your value", stacklevel=2)
            changed.setdefault(module, {})[name] = getattr(sys.modules[module], name)
    return changed


def _own_modules(roots: Iterable[str]) -> list[str]:
    waiting, found = list(roots), []
    while waiting:
        name = waiting.pop()
        file = getattr(sys.modules.get(name), "__file__", None) or ""
        is_installed = "-packages/" in file or file.startswith(sysconfig.get_path("stdlib") + "/")
        if file and not is_installed and name.partition(".")[0] not in ("__main__", "mldense") and name not in found:
            found.append(name)
            waiting += _modules_used_by(sys.modules[name])
    return sorted(found)


def _modules_used_by(module: ModuleType) -> Iterator[str]:
    for item in list(vars(module).values()):
        yield item.__name__ if isinstance(item, ModuleType) else str(getattr(item, "__module__", ""))
        if isinstance(item, FunctionType):
            yield from names_in(item.__code__, "IMPORT_NAME")


def _digests_in(module: str) -> dict[str, str]:
    digests = {}
    for name, value in list(vars(sys.modules[module]).items()):
        is_generator = type(value).__module__.startswith(("random", "numpy.random"))
        is_defined = (inspect.isroutine(value) or inspect.isclass(value)) and value.__name__ == name
        if not (name.startswith("_") or isinstance(value, ModuleType) or is_generator or is_defined):
            # What cannot be pickled cannot be sent either.
            with suppress(Exception):
                digests[name] = Essence().digest(value)
    return digests


def _digests_in_files(modules: list[str]) -> dict[str, dict[str, str]]:
    """A module that fails to load is left out, as its jobs will say why."""
    if not modules:
        return {}
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "digests.json")
        script = ("import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
                  f"import {__name__} as own; own.write_digests(sys.argv[2], sys.argv[3:])")
        with suppress(subprocess.TimeoutExpired):
            subprocess.run([sys.executable, "-B", "-c", script, json.dumps(sys.path, default=str), result, *modules],
                           stdin=subprocess.DEVNULL, capture_output=True, timeout=_MOST_IMPORT_SECONDS)
        return dict(json.loads(result.read_text())) if result.exists() else {}


def write_digests(path: str, modules: list[str]) -> None:
    digests = {}
    for module in modules:
        with suppress(Exception, SystemExit):
            importlib.import_module(module)
            digests[module] = _digests_in(module)
    Path(path).write_text(json.dumps(digests))
