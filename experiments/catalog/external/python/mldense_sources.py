"""Finds a solver's function, and the files that it rests on.

A function is named as MODULE:NAME or FILE.py:NAME. One that mldense.run has packed is @DIGEST:NAME, and lies in the
folder $MLDENSE_FUNCTIONS.
"""
from __future__ import annotations

import ast
import importlib
import importlib.util
import json
import os
import pickle
import sys
import sysconfig
from collections.abc import Callable, Iterator
from importlib.machinery import ExtensionFileLoader, ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

HANDED_OVER = os.environ.get("MLDENSE_FUNCTIONS")
HERE = os.path.dirname(__file__)
STANDARD_LIBRARY = sysconfig.get_path("stdlib")


class NotFound(Exception):
    pass


def set_search_path() -> None:
    """The config's folder comes first, and then the path of the Python that called mldense.run."""
    callers = json.loads(Path(HANDED_OVER, "path.json").read_text()) if HANDED_OVER else []
    sys.path[:1] = [os.getcwd(), *callers]
    # For the workers of a pool, which are sent a problem.
    sys.path.append(HERE)


def is_installed(file: str) -> bool:
    return "/site-packages/" in file or "/dist-packages/" in file


def is_own(file: str) -> bool:
    """Whether it is neither ours, nor Python's, nor an installed package's."""
    return not is_installed(file) and not file.startswith((HERE + "/", STANDARD_LIBRARY + "/"))


def watch_imports(on_own_file: Callable[[str], None], on_load: Callable[[ModuleType], None]) -> None:
    """From now on, tells of each module that is loaded from a file, however it was found."""
    def watched(execute: Callable[[Any, ModuleType], None]) -> Callable[[Any, ModuleType], None]:
        def exec_module(loader: Any, module: ModuleType) -> None:
            if is_own(loader.path):
                on_own_file(os.path.abspath(loader.path))
            execute(loader, module)
            on_load(module)
        return exec_module

    def get_code(loader: SourceFileLoader, name: str, cached: Any = SourceFileLoader.get_code) -> Any:
        # Python's cache would miss an edit that keeps the file's size, within the same second.
        if is_own(loader.path):
            return loader.source_to_code(loader.get_data(loader.path), loader.path)
        return cached(loader, name)

    setattr(SourceFileLoader, "get_code", get_code)
    for kind in SourceFileLoader, ExtensionFileLoader:
        setattr(kind, "exec_module", watched(kind.exec_module))


def packed_file(place: str, ending: str) -> Path:
    if not HANDED_OVER or not Path(HANDED_OVER, place[1:] + ending).is_file():
        raise NotFound("it was handed to mldense.run and is in no file, so only that call can run it")
    return Path(HANDED_OVER, place[1:] + ending)


def module_at(place: str) -> str:
    if not place.endswith(".py"):
        return place
    path = Path(place).expanduser().absolute()
    if not path.is_file():
        raise NotFound(f"there is no file {path}")
    sys.path.insert(0, str(path.parent))
    return path.stem


def find_spec(module: str) -> ModuleSpec | None:
    """Unlike importlib's, it does not run the packages on the way."""
    package = module.rpartition(".")[0]
    parent = find_spec(package) if package else None
    if package and (parent is None or parent.submodule_search_locations is None):
        return None
    path = list(parent.submodule_search_locations or []) if parent else None
    for finder in sys.meta_path:
        try:
            if spec := finder.find_spec(module, path):
                return spec
        except (AttributeError, KeyError, ImportError):
            continue  # that finder needs the package to have been run
    return None


def imports_in(file: str, package: str) -> Iterator[str]:
    try:
        for node in ast.walk(ast.parse(Path(file).read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{base}.{alias.name}" for alias in node.names)
    except (SyntaxError, ValueError, ImportError, OSError):
        return  # its jobs report that


def sources_of(function: str) -> dict[str, object]:
    """Without running any of them: its own `files`, the installed `packages` that those import, and its Python."""
    place = function.rpartition(":")[0]
    root = "" if place.startswith("@") else module_at(place)
    if root and find_spec(root) is None:
        raise NotFound(f"{sys.executable} finds no module {root!r} in {os.getcwd()} or on its path")
    waiting: list[str] = [root] if root else json.loads(packed_file(place, ".json").read_text())
    seen, files, packages = {""}, set(), set()
    while waiting:
        module = waiting.pop()
        if module in seen:
            continue
        seen.add(module)
        waiting.append(module.rpartition(".")[0])
        spec = find_spec(module)
        if not spec or not spec.has_location or not spec.origin:
            continue
        # Our own package changes with each release, and a release reruns nothing.
        if module.partition(".")[0] == "mldense":
            continue
        if is_installed(spec.origin) and "." not in module:
            packages.add(os.path.dirname(spec.origin) if spec.submodule_search_locations else spec.origin)
        if module == root or is_own(spec.origin):
            files.add(spec.origin)
            waiting += imports_in(spec.origin, spec.parent or "")
    return {"files": sorted(files), "packages": sorted(packages), "python": os.path.realpath(sys.executable),
            "environment": "" if sys.prefix == sys.base_prefix else sys.prefix}


def unpack(place: str) -> tuple[Any, dict[str, object]]:
    """The function, and what it uses of the caller's __main__. The caller's settings go into their modules first."""
    with packed_file(place, ".pickle").open("rb") as file:
        for module, settings in pickle.load(file).items():
            vars(importlib.import_module(module)).update(settings)
        function, definitions = pickle.load(file)
    return function, definitions


def load(function: str) -> Callable[[Any], object]:
    place, _, name = function.rpartition(":")
    if place.startswith("@"):
        os.environ["MLDENSE_PACKED"] = place
        sys.modules["__main__"] = importlib.import_module("mldense_notebook")
        found, definitions = unpack(place)
        vars(sys.modules["__main__"]).update(definitions)
    else:
        found = importlib.import_module(module_at(place))
        for part in name.split("."):
            if not hasattr(found, part):
                raise NotFound(f"{place} has no {name!r}" + origin_of(found))
            found = getattr(found, part)
    if not callable(found):
        raise NotFound(f"{function} is not a function")
    solver: Callable[[Any], object] = found
    return solver


def origin_of(module: object) -> str:
    return f" (it is {module.__file__})" if hasattr(module, "__file__") else ""
