"""Tells whether a function, or anything that it uses, has changed."""
from __future__ import annotations

import copyreg
import dis
import enum
import functools
import hashlib
import pickle
import sys
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

CACHED_FUNCTION = type(functools.cache(abs))


def is_importable(item: Any) -> bool:
    found = sys.modules.get(getattr(item, "__module__", None) or "__main__")
    if found is None or found.__name__ == "__main__" or getattr(found, "__spec__", None) is None:
        return False
    for part in getattr(item, "__qualname__", "").split("."):
        found = getattr(found, part, None)
    return found is item


def global_generator(item: object) -> tuple[ModuleType, str] | None:
    """Where it is kept, if it is one that a job's seed seeds. `from random import sample` brings one along."""
    for name, attribute in ("random", "_inst"), ("numpy.random.mtrand", "_rand"):
        if item is getattr(sys.modules.get(name), attribute, object()):
            return sys.modules[name], attribute
    return None


def _is_written(name: str, member: object) -> bool:
    """Whether a class has it from its author, and not as Python's own bookkeeping."""
    return isinstance(member, FunctionType) or not (name[0] == name[-1] == "_" or name == "_abc_impl")


def _without_caches(item: object, state: object) -> object:
    """Merely looking at an object may fill these."""
    if not isinstance(state, dict):
        return state
    return {name: value for name, value in state.items() if name != "__networkx_cache__"
            and not isinstance(getattr(type(item), str(name), None), functools.cached_property)}


def names_in(code: CodeType, *operations: str) -> set[str]:
    inner = (names_in(constant, *operations) for constant in code.co_consts if isinstance(constant, CodeType))
    return {step.argval for step in dis.get_instructions(code) if step.opname in operations}.union(*inner)


class Essence:
    """What decides a function's answers. A pickle of it would also change with the number of a notebook's cell, with
    the order of a set, and with which equal strings happen to be one object."""

    def __init__(self) -> None:
        self.modules: set[str] = set()
        # The functions and classes of __main__, by their names there.
        self.definitions: dict[str, object] = {}
        # Each object is kept, so that no other gets its id.
        self._seen: dict[int, tuple[int, object]] = {}

    def digest(self, item: object) -> str:
        return hashlib.sha256(repr(self._of(item)).encode(errors="backslashreplace")).hexdigest()[:16]

    def _of(self, item: Any) -> object:
        if item is None or item is Ellipsis or type(item) in (bool, int, float, complex, str):
            return item
        if type(item) in (bytes, bytearray, pickle.PickleBuffer):
            return hashlib.sha256(item).digest()
        if type(item) is tuple:
            return tuple(map(self._of, item))
        if isinstance(item, (set, frozenset)):
            return sorted(Essence().digest(member) for member in item)
        if isinstance(item, ModuleType) or is_importable(item):
            self.modules.add(item.__name__ if isinstance(item, ModuleType) else item.__module__)
            return getattr(item, "__module__", ""), getattr(item, "__qualname__", item.__name__)
        if place := global_generator(item):
            return place[0].__name__
        if id(item) in self._seen:
            return "again", self._seen[id(item)][0]
        self._seen[id(item)] = len(self._seen), item
        if isinstance(item, (FunctionType, type, CACHED_FUNCTION)) and item.__module__ == "__main__":
            if getattr(sys.modules["__main__"], name := getattr(item, "__qualname__"), None) is item:
                self.definitions[name] = item
        return type(item).__name__, tuple(map(self._of, self._parts(item)))

    def _parts(self, item: Any) -> list[object]:
        if type(item) in (list, dict):
            return list(item.items() if isinstance(item, dict) else item)
        if isinstance(item, CodeType):
            self.modules.update(names_in(item, "IMPORT_NAME"))
            return [item.co_code, item.co_consts, item.co_names, item.co_varnames,
                    getattr(item, "co_exceptiontable", b"")]
        if isinstance(item, FunctionType):
            used = sorted(names_in(item.__code__, "LOAD_GLOBAL", "LOAD_NAME") & item.__globals__.keys())
            return [item.__code__, item.__defaults__, item.__kwdefaults__, item.__dict__, *(item.__closure__ or ()),
                    *((name, item.__globals__[name]) for name in used)]
        if isinstance(item, type):
            return [item.__name__, item.__bases__, *(member for member in vars(item).items() if _is_written(*member))]
        if isinstance(item, CACHED_FUNCTION):
            return [item.__wrapped__, getattr(item, "cache_parameters")()]
        if isinstance(item, enum.Enum):
            return [type(item), item.name, item.value]
        # cloudpickle knows more types, and only a function that needs it has them.
        table = getattr(getattr(sys.modules.get("cloudpickle"), "CloudPickler", copyreg), "dispatch_table")
        reduced = table[type(item)](item) if type(item) in table else item.__reduce_ex__(4)
        if isinstance(reduced, str):
            return [reduced]
        return [tuple(part) if isinstance(part, Iterator) else _without_caches(item, part) for part in reduced]
