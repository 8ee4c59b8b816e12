"""What the readers of graphs, matrices and tables share."""
from __future__ import annotations

import sys
from array import array
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from . import _core

SAMPLED_EDGES = 256
GREATEST_OWN_POSITION = 400_000_000
MOST_UNUSED_POSITIONS = 20  # for each one that is used


class Edges(NamedTuple):
    """One graph, matrix or table, in arrays of int64 and float64. Empty weights are all 1, and empty layers all 0.

    `times` and `ends` are positions in `time_names`, or without those, dates as seconds since 1970. They are empty
    unless the options need them.
    """

    u: Any
    v: Any
    weights: Any
    layers: Any
    layer_names: list[str]
    times: Any = array("q")
    ends: Any = array("q")
    time_names: Sequence[str] = ()


def no_weights() -> array[float]:
    return array("d")


def no_layers() -> array[int]:
    return array("q")


def is_a(thing: object, module: str, name: str) -> bool:
    """Without importing: whoever holds such an object has imported its module."""
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))


def spread(count: int) -> range:
    """The positions of a sample from all over."""
    return range(0, count, max(1, count // SAMPLED_EDGES))


def distinct_names(things: list[Any]) -> list[str]:
    """Their str, unless two would be the same, as for 1 and "1"."""
    names = list(map(str, things))
    if (set(map(type, things)) == {str} or len(set(names)) == len(names)) and all(names):
        return names
    names = list(map(repr, things))
    return names if len(set(names)) == len(names) else [f"{name} ({i})" for i, name in enumerate(names)]


class Nodes:
    """Gives each of the caller's nodes a position. As long as all are small whole numbers, they are their own."""

    def __init__(self, has_one_part: bool) -> None:
        self._has_one_part = has_one_part
        self.count = 0
        self.positions: dict[Hashable, int] | None = None

    def keep_numbers(self, least: int, greatest: int, count: int) -> bool:
        """Whether these `count` whole numbers can serve as their own positions."""
        # If a later part has other nodes, each number up to the greatest gets an entry in `positions`.
        limit = GREATEST_OWN_POSITION if self._has_one_part else MOST_UNUSED_POSITIONS * count + 1000
        if self.positions is not None or least < 0 or greatest > limit:
            return False
        self.count = max(self.count, greatest + 1)
        return True

    def place(self, nodes: Sequence[Any]) -> list[int] | None:
        """The positions of these distinct nodes; None if they are their own."""
        if isinstance(nodes, range) and self.keep_numbers(0, len(nodes) - 1, len(nodes)):
            return None
        if not nodes or set(map(type, nodes)) == {int} and self.keep_numbers(min(nodes), max(nodes), len(nodes)):
            return None
        if self.positions is None:
            self.positions = {number: number for number in range(self.count)}
        known = self.positions
        placed = [known.setdefault(node, len(known)) for node in nodes]
        self.count = len(known)
        return placed


def as_weight(value: Any) -> float:
    """For the few that are not numbers already, such as "2.5"."""
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return _core.parse_weight(str(value))


def as_doubles(numbers: Any, options: Mapping[str, object]) -> Any:
    """A NumPy array as float64. As in NumPy, a float32 of 0.7 reaches a threshold of 0.7, which is a little more."""
    import numpy as np

    doubles = np.ascontiguousarray(numbers, float)
    if numbers.dtype.kind == "f" and numbers.dtype.itemsize < 8 and options.get("threshold") is not None:
        threshold = float(str(options["threshold"]))
        doubles[numbers == numbers.dtype.type(threshold)] = threshold
    return doubles
