"""What a solver's function is given. docs/benchmarking.md describes it."""
from __future__ import annotations

import io
import json
import math
import struct
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from mldense_clock import Clock

if TYPE_CHECKING:
    import networkx
    import numpy.typing
    import scipy.sparse


class BadAnswer(ValueError):
    pass


def typed(text: str, kind: str) -> int | float | bool | str:
    if kind != "number":
        return text.lower() == "true" if kind == "flag" else text
    if text.lstrip("+-").isdigit() or text.startswith(("0x", "0o")):
        return int(text, 10 if text.lstrip("+-").isdigit() else 0)
    return float(text.lower().replace(".inf", "inf").replace(".nan", "nan"))


class Problem:
    """Vertices are names, except in `arrays` and `matrices`, which have their positions in `vertices`."""

    def __init__(self, folder: str, clock: Clock, send: Callable[[str], None]) -> None:
        given = json.loads(Path(folder, "problem.json").read_bytes())
        self.name: str = given["name"]
        self.vertices: list[str] = list(given["vertices"])
        self.layers: list[str] = given["layers"]
        self.metric: str = given["metric"]
        self.alpha: list[float] = given["alpha"]
        self.beta: list[float] = given["beta"]
        self.layer_reward: float | None = given.get("layer_reward")
        self.min_layers: int | None = given.get("min_layers")
        self.include = frozenset(self.vertices[v] for v in given["include"])
        self.exclude = frozenset(self.vertices[v] for v in given["exclude"])
        self.min_size: int = given["min_size"]
        self.max_size: int = given["max_size"]
        self.seed: int = given["seed"]
        self.threads: int = given["threads"]
        self.time_limit: float = given.get("time_limit", math.inf)
        self.parameters = {name: typed(**value) for name, value in given["parameters"].items()}
        self._clock = clock
        self._send: Callable[[str], None] | None = send
        self._edge_source: Path | bytes = Path(folder, "edges")
        self._edge_counts: list[int] = given["edge_counts"]
        # The function may shuffle `vertices`.
        self._names: list[str] = given["vertices"]
        self._positions = {name: position for position, name in enumerate(self._names)}

    def __getstate__(self) -> dict[str, Any]:
        """A copy holds the network itself, and makes the forms that it needs."""
        state = {name: value for name, value in vars(self).items() if not hasattr(Problem, name)}
        with self._open_edges() as file:
            return {**state, "_edge_source": file.read(), "_clock": self._clock.seconds(), "_send": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _clock=Clock(lambda line: None, state["_clock"]))
        self._clock.start()

    @property
    def seconds_left(self) -> float:
        return self.time_limit - self._clock.seconds()

    @cached_property
    def edges(self) -> list[list[tuple[str, str, float]]]:
        """For each layer, (u, v, weight)."""
        with self._clock.stopped():
            return [[(self._names[u], self._names[v], weight) for u, v, weight in layer] for layer in self._layers()]

    @cached_property
    def arrays(self) -> list[tuple[numpy.typing.NDArray[Any], ...]]:
        """For each layer, the arrays u, v and weight, with u <= v."""
        with self._clock.stopped():
            return self._read_arrays()

    @cached_property
    def matrices(self) -> list[scipy.sparse.csr_matrix]:
        """Symmetric, with a loop's weight once on the diagonal."""
        with self._clock.stopped():
            import scipy.sparse
            shape = len(self._names), len(self._names)
            halves = [scipy.sparse.csr_matrix((weight, (u, v)), shape=shape) for u, v, weight in self._read_arrays()]
            return [(half + scipy.sparse.triu(half, 1).T).tocsr() for half in halves]

    @cached_property
    def graphs(self) -> list[networkx.Graph]:
        """Each has all the vertices, and a `weight` on its edges."""
        with self._clock.stopped():
            import networkx
            graphs = [networkx.empty_graph(self._names) for _ in self._edge_counts]
            for graph, layer in zip(graphs, self._layers()):
                graph.add_weighted_edges_from((self._names[u], self._names[v], weight) for u, v, weight in layer)
            return graphs

    def score(self, answer: object) -> float:
        """The objective's value for a set or a distribution, whether or not it meets the constraints."""
        densities = [0.0] * len(self._edge_counts)
        for probability, positions in self._outcomes(answer):
            inside, weights = set(positions), [0.0] * len(densities)
            for u in inside:
                for v, layer, weight in self._neighbours[u]:
                    if v in inside:
                        weights[layer] += weight
            densities = [sum_ + probability * weight / max(1, len(inside)) for sum_, weight in zip(densities, weights)]
        scores = sorted((a * density + b for a, density, b in zip(self.alpha, densities, self.beta)), reverse=True)
        if self.layer_reward is None:
            return scores[(self.min_layers or len(scores)) - 1]
        return max(math.pow(count, self.layer_reward) * score for count, score in enumerate(scores, 1)
                   if count >= (self.min_layers or 1))

    def report(self, **numbers: float) -> None:
        """Sets counters, or with `bound` a claimed upper bound."""
        if self._send is None:
            raise RuntimeError("only the problem that the function was given can report, and not a copy of it")
        for name, number in numbers.items():
            self._send(f"# {name}: {float(number)!r}")

    def answer_text(self, answer: object) -> str:
        lines = []
        for probability, positions in self._outcomes(answer):
            if not positions:
                raise BadAnswer("its set is empty")
            lines.append(f"{probability!r}: " + " ".join([str(position + 1) for position in positions]))
        return ";".join(lines)

    def _outcomes(self, answer: object) -> list[tuple[float, list[int]]]:
        # A Result of mldense.solve has one.
        answer = getattr(answer, "distribution", answer)
        if isinstance(answer, dict):
            return [self._outcome(probability, vertices) for vertices, probability in answer.items()]
        items = self._items(answer)
        if items and all(isinstance(item, (tuple, list)) and len(item) == 2 for item in items):
            return [self._outcome(*item) for item in items]
        return [self._outcome(1, items)]

    def _outcome(self, probability: object, vertices: object) -> tuple[float, list[int]]:
        if not isinstance(probability, Real):
            raise BadAnswer(f"a distribution lists (probability, set), and {probability!r:.60} is no probability")
        items = self._items(vertices)
        try:
            return float(probability), [self._positions[name] for name in items]
        except (KeyError, TypeError):
            return float(probability), [self._position_of(item) for item in items]

    def _position_of(self, item: object) -> int:
        if type(item).__module__ == "numpy" and not isinstance(item, str):
            raise BadAnswer(f"it holds NumPy's {item}, but must hold names; problem.vertices has each position's")
        if str(item) not in self._positions:
            raise BadAnswer(f"{item!r:.60} is not the name of a vertex")
        if isinstance(item, int) and 0 <= item < len(self._names) and self._names[item] != str(item):
            raise BadAnswer(f"{item} could be the name {str(item)!r}, or the position of {self._names[item]!r:.60}; "
                            "write str(v) for a name, and problem.vertices[v] for a position")
        return self._positions[str(item)]

    @staticmethod
    def _items(vertices: object) -> list[Any]:
        if isinstance(vertices, (str, bytes)) or not isinstance(vertices, Iterable):
            raise BadAnswer(f"{vertices!r:.60} is not a set of vertices")
        return list(vertices)

    @cached_property
    def _neighbours(self) -> list[list[tuple[int, int, float]]]:
        with self._clock.stopped():
            neighbours: list[list[tuple[int, int, float]]] = [[] for _ in self._names]
            for layer, edges in enumerate(self._layers()):
                for u, v, weight in edges:
                    neighbours[u].append((v, layer, weight))
            return neighbours

    def _open_edges(self) -> BinaryIO:
        return io.BytesIO(self._edge_source) if isinstance(self._edge_source, bytes) else self._edge_source.open("rb")

    def _layers(self) -> Iterator[Iterator[tuple[Any, ...]]]:
        edge = struct.Struct("=IId")
        with self._open_edges() as file:
            for count in self._edge_counts:
                yield edge.iter_unpack(file.read(count * edge.size))

    def _read_arrays(self) -> list[tuple[numpy.typing.NDArray[Any], ...]]:
        import numpy
        with self._open_edges() as file:
            layers = [numpy.frombuffer(file.read(16 * count), "=u4,=u4,=f8") for count in self._edge_counts]
        return [(layer["f0"].astype(int), layer["f1"].astype(int), layer["f2"].copy()) for layer in layers]
