"""Hands functions to the program, which runs each job in a process of its own."""
from __future__ import annotations

import functools
import importlib.util
import io
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ._essence import CACHED_FUNCTION, Essence, global_generator, is_importable
from ._settings import changed_settings


class Handover:
    """The functions of one call of the program, in a folder that lasts as long."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        (folder / "path.json").write_text(json.dumps([os.path.abspath(place) for place in sys.path]))

    def environment(self) -> dict[str, str]:
        return {**os.environ, "MLDENSE_PYTHON": sys.executable, "MLDENSE_FUNCTIONS": str(self._folder)}

    def name_of(self, function: Callable[..., object]) -> str:
        """As a config names it. One that its files do not give is packed, under a name that changes when it does."""
        inner = getattr(function, "func", function)  # of a functools.partial
        name = getattr(inner, "__name__", type(inner).__name__).strip("<>")
        if is_importable(function) and not (settings := changed_settings([function.__module__])):
            return f"{function.__module__}:{function.__qualname__}"
        if importlib.util.find_spec("cloudpickle") is None:
            raise ValueError(f"{name} is not just as a module's file has it, so it needs the package cloudpickle")
        importlib.import_module("cloudpickle")
        essence = Essence()
        try:
            digest = essence.digest(function)
            if not is_importable(function):
                settings = changed_settings(essence.modules)
            if settings:
                digest = essence.digest((digest, settings))
            packed = _packed(settings) + _packed((function, essence.definitions))
        except Exception as error:
            raise ValueError(f"{name} uses something that cannot be sent to its jobs: {error}") from error
        (self._folder / f"{digest}.pickle").write_bytes(packed)
        (self._folder / f"{digest}.json").write_text(json.dumps(sorted(essence.modules)))
        return f"@{digest}:{name}"


def _packed(item: object) -> bytes:
    import cloudpickle

    def cached_again(function: Callable[..., object], parameters: dict[str, Any]) -> object:
        return functools.lru_cache(**parameters)(function)

    def reducer_override(pickler: Any, part: Any) -> object:
        if place := global_generator(part):
            return getattr, place
        # cloudpickle would send only its name, which means nothing in a job.
        if isinstance(part, CACHED_FUNCTION) and not is_importable(part):
            return cached_again, (part.__wrapped__, getattr(part, "cache_parameters")())
        return cloudpickle.CloudPickler.reducer_override(pickler, part)

    file = io.BytesIO()
    type("Pickler", (cloudpickle.CloudPickler,), {"reducer_override": reducer_override})(file).dump(item)
    return file.getvalue()
