"""Networks, from whatever holds them."""
from __future__ import annotations

import os
import re
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from . import _core
from ._graphs import read_igraph, read_networkx
from ._matrices import is_matrix, is_sparse, layers_of_stack, read_matrix
from ._options import keywords, lists_options
from ._parts import Edges, Nodes, distinct_names, is_a
from ._tables import read_table


@lists_options(_core.loading_options)
class Network:
    """A multilayer network with each layer's own optimum, which every call on it shares. It never changes.

    `source` is a path or a list of paths; a NetworkX or igraph graph or a pandas table of edges, with its layers in an
    attribute or a column; a matrix; or a list or dict with a graph, matrix or table for each layer.

    >>> import numpy as np
    >>> network = Network({"rest": np.ones((4, 4)), "task": np.eye(4, k=1)})
    >>> network
    <Network of 4 vertices, 6 edges and 2 layers>
    >>> network.layer_optima
    {'rest': 1.5, 'task': 0.75}
    """

    def __init__(self, source: Any = None, **options: object) -> None:
        # The caller's nodes by our names for them. It stays empty if `str` or `int` makes one from the other.
        self._node_by_name: dict[str, Hashable] = {}
        self._as_node: Callable[[str], Hashable] = str
        # If the nodes are whole numbers, all are below this.
        self._number_end = 0
        self._core = source if isinstance(source, _core.Network) else self._read(source, options)
        for remark in re.split("; (?:warning|note): ", self.summary)[1:]:
            warnings.warn(remark, stacklevel=2)

    def _read(self, source: Any, options: Mapping[str, object]) -> _core.Network:
        paths = [] if source is None else source if isinstance(source, (list, tuple)) and source else [source]
        if all(isinstance(path, (str, bytes, os.PathLike)) for path in paths):
            return _core.load(list(map(os.fsencode, paths)), keywords(options))
        layers = _layers_in(source)
        builder = _core.NetworkBuilder("the network", keywords(options), layers is not None)
        nodes = Nodes(layers is None)
        parts = [_read_part(part, name, nodes, builder, options)
                 for name, part in ({"0": source} if layers is None else layers).items()]
        if nodes.positions is None:
            self._as_node, self._number_end = int, nodes.count
            return builder.finish(parts, nodes.count, [])
        names = distinct_names(list(nodes.positions))
        self._node_by_name = dict(zip(names, nodes.positions))
        self._as_node = self._node_by_name.__getitem__
        return builder.finish(parts, nodes.count, names)

    @property
    def summary(self) -> str:
        """One line that says how it was read."""
        return self._core.summary

    @property
    def nodes(self) -> list[Hashable]:
        """Those that have an edge."""
        return self._nodes_named(self._core.vertex_names())

    @property
    def layers(self) -> list[str]:
        """Their names, in the order that `alpha` and `beta` follow."""
        return self._core.layer_names()

    @property
    def layer_optima(self) -> dict[str, float]:
        """The greatest density in each layer alone."""
        return dict(zip(self.layers, self._core.layer_optima()))

    @property
    def planted(self) -> frozenset[Hashable]:
        """The set that `generate` planted, if any."""
        return frozenset(self._core.planted())

    def edges(self) -> list[tuple[Hashable, Hashable, float, str]]:
        """Each edge of each layer, as (u, v, weight, layer)."""
        nodes, layers = self.nodes, self.layers
        return [(nodes[u], nodes[v], weight, layers[i]) for u, v, weight, i in self._core.edges()]

    def __repr__(self) -> str:
        return (f"<Network of {self._core.vertex_count} vertices, {self._core.edge_count} edges and "
                f"{len(self.layers)} layer{'s' * (len(self.layers) != 1)}>")

    def _nodes_named(self, names: list[str]) -> list[Hashable]:
        return list(map(self._as_node, names))

    @cached_property
    def _name_by_node(self) -> dict[object, str]:
        return {node: name for name, node in self._node_by_name.items()}

    @cached_property
    def _vertex_by_name(self) -> dict[str, int]:
        return {name: vertex for vertex, name in enumerate(self._core.vertex_names())}

    def _vertices_of(self, nodes: Iterable[Hashable]) -> set[int]:
        names = list(keywords({"set": self._names_of(list(nodes), "include")})["set"])
        if all(name in self._vertex_by_name for name in names):
            return {self._vertex_by_name[name] for name in names}
        return set(self._core.find_vertices(names))

    def _names_of(self, given: object, option: str) -> object:
        """Our names for one node or several. What is no node is left for the catalog to refuse."""
        name_of, vertices = self._name_by_node, self._vertex_by_name
        is_one = isinstance(given, str) or not isinstance(given, Iterable)
        with suppress(TypeError):
            is_one = is_one or given in name_of
        listed = list(given) if isinstance(given, Iterable) and not is_one else [given]
        names = []
        for node in listed:
            name = name_of.get(node, str(node)) if isinstance(node, Hashable) else str(node)
            is_ours = name in self._node_by_name or name.isdecimal() and int(name) < self._number_end
            if not is_ours and is_one:
                return given
            if is_ours and name not in vertices and option == "include":
                raise ValueError(f"include: the node {node!r} has no edge, and so is in no set")
            if not is_ours or name in vertices:
                names.append(name)
        return names

    def _by_layer(self, given: Any, option: str) -> object:
        """A dict or a Series of values by layer, as a list in our order."""
        is_series = is_a(given, "pandas", "Series")
        is_unlabelled = is_series and is_a(given.index, "pandas", "RangeIndex") and (
            set(map(str, given.index)) != set(self.layers))
        if is_unlabelled or not (is_series or isinstance(given, Mapping)):
            return given
        layers = self.layers
        position = {name: i for i, name in enumerate(layers)}
        values: dict[int, object] = {}
        for key, value in given.items():
            name = next((name for name in (str(key), repr(key)) if name in position), None)
            layer = self._core.find_layer(str(key), option) if name is None else position[name]
            if values.setdefault(layer, value) is not value:
                raise ValueError(f"{option} has two values for the layer {layers[layer]!r}")
        if missing := [name for i, name in enumerate(layers) if i not in values]:
            raise ValueError(f"{option} has no value for the layer {missing[0]!r}")
        return [values[i] for i in range(len(layers))]


def _layers_in(source: Any) -> dict[str, Any] | None:
    """None if it is one object that may hold layers of its own."""
    is_array = is_sparse(source) or is_a(source, "numpy", "ndarray")
    if isinstance(source, Mapping) and not is_array:  # SciPy's dok is a dict
        return dict(zip(distinct_names(list(source)), source.values()))
    if is_array and source.ndim == 3:
        source = layers_of_stack(source)
    elif is_array and source.dtype == object and source.ndim == 1:
        source = list(source)
    is_one_matrix = isinstance(source, list) and source and isinstance(source[0], list) and not any(
        isinstance(cell, list) for cell in source[0])
    if is_one_matrix or not isinstance(source, (list, tuple)):
        return None
    return {str(i): part for i, part in enumerate(source)}


def _read_part(part: Any, name: str, nodes: Nodes, builder: _core.NetworkBuilder,
               options: Mapping[str, object]) -> Edges:
    if is_a(part, "networkx", "Graph"):
        return read_networkx(part, name, nodes, builder, options)
    if is_a(part, "igraph", "Graph"):
        return read_igraph(part, name, nodes, builder, options)
    if is_a(part, "pandas", "Series") and part.index.nlevels > 1 or is_a(part, "pandas", "DataFrame") and (
            options.get("columns") is not None or not is_matrix(part)):
        return read_table(part, name, nodes, builder, options)
    if is_matrix(part):
        return read_matrix(part, name, nodes, builder, options)
    raise ValueError(f"layer {name!r} has the type {type(part).__name__}, but must be a NetworkX or igraph graph, a "
                     "matrix or a pandas table of edges")


@lists_options(_core.generating_options)
def generate(**options: object) -> Network:
    """A random network, the same as `mldense generate` prints. Its nodes are "1", "2" and so on.

    >>> network = generate(vertices=200, layers=3, clique=12, clique_layers="all", seed=1)
    >>> len(network.planted), network.layers
    (12, ['1', '2', '3'])
    """
    generated = _core.generate(keywords(options))
    if generated.shortfall:
        warnings.warn(generated.shortfall, stacklevel=2)
    return Network(generated)
