"""What `solve` returns."""
from __future__ import annotations

import json
import math
import shutil
import textwrap
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._network import Network

if TYPE_CHECKING:
    import pandas


class LayerRow(NamedTuple):
    name: str
    expected_density: float
    optimum: float  # of this layer alone
    dual_weight: float
    binds: bool


class Group(NamedTuple):
    vertices: frozenset[Hashable]
    value: float
    upper_bound: float
    status: str
    chosen_layers: list[str] | None
    pieces: list[int] | None = None


class Episode(NamedTuple):
    first_layer: str
    last_layer: str
    density: float
    vertices: frozenset[Hashable]


class Significance(NamedTuple):
    null_model: str
    trials: int
    at_least: int  # the trials that scored as well or better
    undecided: int
    p_value: float


class Result:
    """An answer, in the caller's own nodes. `print` explains it, and a notebook draws it.

    >>> from mldense import solve
    >>> result = solve({"a": [[0, 2, 0], [2, 0, 0], [0, 0, 0]], "b": [[0, 1, 1], [1, 0, 1], [1, 1, 0]]})
    >>> [(round(probability, 2), sorted(nodes)) for probability, nodes in result.distribution]
    [(0.6, [0, 1, 2]), (0.4, [0, 1])]
    >>> result.layer_table().round(2)["expected_density"].to_dict()
    {'a': 0.8, 'b': 0.8}
    >>> result.membership_table().round(2)["probability"].to_dict()
    {0: 1.0, 1: 1.0, 2: 0.6}
    """

    metric: str
    method: str
    status: str
    """"optimal" only with a proof; otherwise "time_limit" or "heuristic"."""
    value: float
    upper_bound: float
    distribution: list[tuple[float, frozenset[Hashable]]]
    """Each set with its probability, the largest set first."""
    subset: frozenset[Hashable] | None
    """The set that `select` took."""
    groups: list[Group]
    """With `groups`, the best first."""
    chosen_layers: list[str] | None
    """With a `layer_reward` or `min_layers`."""
    pieces: list[int] | None = None
    """The sizes of the connected pieces of `vertices`, the largest first."""
    episodes: Sequence[Episode] = ()
    """With `episodes`, in place of a distribution."""
    layers: list[LayerRow]
    seconds: dict[str, float]
    routes: dict[str, float] | None = None
    """With `explain`, the seconds on each route that the solver took, in order of first use."""
    proof: str | None = None
    """With `proof`, the text that `mldense solve --proof` writes."""
    significance: Significance | None = None
    """With a `null_model`."""
    stability: dict[Hashable, float] | None = None
    """With `resample`, the share of the trials that hold each node, from the greatest down."""
    _source: tuple[Network, _core.Solution] | None = None
    _later: Sequence[Sequence[Hashable]] = ()

    def __init__(self, network: Network, solution: _core.Solution) -> None:
        def nodes_in(entry: dict[str, Any]) -> frozenset[Hashable]:
            return frozenset(network._nodes_named(entry["vertices"]))

        self._source = network, solution
        answer: dict[str, Any] = {"binding_layers": [], "distribution": [], "layers": []}
        answer.update(json.loads(solution.outline()))
        binding = set(answer["binding_layers"])
        self._sets = [(entry["probability"], network._nodes_named(entry["vertices"]))
                      for entry in answer["distribution"]]
        self.metric, self.method, self.status = answer["metric"], answer["method"], answer["status"]
        self.value, self.upper_bound = answer["value"], answer["upper_bound"]
        self.distribution = [(probability, frozenset(nodes)) for probability, nodes in self._sets]
        self.subset = nodes_in(answer["subset"]) if "subset" in answer else None
        self.groups = [Group(nodes_in(group), group["value"], group["upper_bound"], group["status"],
                             group.get("chosen_layers"), group["pieces"]) for group in answer.get("groups", [])]
        self.chosen_layers = answer.get("chosen_layers")
        self.pieces = answer.get("subset", answer).get("pieces")
        self.episodes = [Episode(episode["first_layer"], episode["last_layer"], episode["density"], nodes_in(episode))
                         for episode in answer.get("episodes", [])]
        self.layers = [LayerRow(**layer, binds=layer["name"] in binding) for layer in answer["layers"]]
        self.seconds = answer["seconds"]
        self.proof = solution.proof() or None
        if "routes" in answer:
            self.routes = {taken["route"]: taken["seconds"] for taken in answer["routes"]}
        if "significance" in answer:
            self.significance = Significance(**answer["significance"])
        if "stability" in answer:
            shares: dict[str, float] = answer["stability"]
            self.stability = dict(sorted(zip(network._nodes_named(list(shares)), shares.values()),
                                         key=lambda item: -item[1]))
        self._later = [network._nodes_named(group["vertices"]) for group in answer.get("groups", [])[1:]]

    def _held(self) -> tuple[Network, _core.Solution]:
        if self._source is None:
            raise ValueError("a result that was pickled has lost its network, and cannot be drawn")
        return self._source

    @cached_property
    def _json(self) -> str:
        return self._held()[1].json().rstrip("\n")

    @cached_property
    def _text(self) -> str:
        return self._held()[1].text()

    @cached_property
    def _piece_numbers(self) -> dict[Hashable, int]:
        network, solution = self._held()
        return {node: number for pieces in solution.pieces() for number, piece in enumerate(pieces, 1)
                for node in network._nodes_named(piece)}

    @cached_property
    def members(self) -> dict[Hashable, dict[str, float]]:
        """For each node of `vertices` or of a group, its degree within that set in each layer."""
        answer = json.loads(self._json)
        members = [member for entry in answer.get("groups") or [answer.get("subset", answer)]
                   for member in entry.get("members", [])]
        nodes = self._held()[0]._nodes_named([member["name"] for member in members])
        names = [layer.name for layer in self.layers]
        return {node: dict(zip(names, member["degrees"])) for node, member in zip(nodes, members)}

    @property
    def vertices(self) -> frozenset[Hashable]:
        """The one set that the answer is, or that `select` took."""
        if self.episodes:
            raise ValueError("the answer is a list of episodes, each with its own vertices")
        if self.subset is None and len(self.distribution) > 1:
            raise ValueError("the answer is a distribution over several sets; for one, give method='best-set'")
        return self.distribution[0][1] if self.subset is None else self.subset

    @property
    def membership(self) -> dict[Hashable, float]:
        """The probability of each node that is in some set or group, from the most probable down."""
        probabilities: dict[Hashable, float] = {}
        for probability, nodes in [*self._sets, *((1.0, nodes) for nodes in self._later)]:
            for node in nodes:
                probabilities[node] = probabilities.get(node, 0) + probability
        probabilities.update({node: 1.0 for episode in self.episodes for node in episode.vertices})
        return dict(sorted(probabilities.items(), key=lambda item: -item[1]))

    def layer_table(self) -> pandas.DataFrame:
        """`layers` as a pandas table."""
        import pandas

        return pandas.DataFrame(self.layers, columns=LayerRow._fields).set_index("name")

    def membership_table(self) -> pandas.DataFrame:
        """`membership` as a pandas table. Its other columns are those of `mldense solve --membership`."""
        import pandas
        membership = self.membership
        nodes = list({**membership, **(self.stability or {})})
        columns = {"probability": [membership.get(node, 0.0) for node in nodes]}
        if self.groups:
            numbers = {node: number for number, group in enumerate(self.groups, 1) for node in group.vertices}
            columns["group"] = [numbers.get(node, 0) for node in nodes]
        if self.stability is not None:
            columns["stability"] = [self.stability.get(node, 0.0) for node in nodes]
        if self.members:
            columns["piece"] = [self._piece_numbers.get(node, 0) for node in nodes]
            for layer in self.layers:
                columns[f"degree_{layer.name}"] = [self.members.get(node, {}).get(layer.name, math.nan)
                                                   for node in nodes]
        for number, episode in enumerate(self.episodes, 1):
            columns[f"episode_{number}"] = [int(node in episode.vertices) for node in nodes]
        return pandas.DataFrame(columns, pandas.Index(nodes, name="node", tupleize_cols=False))

    def to_json(self) -> str:
        """As `mldense solve --json` prints it, with the nodes as text."""
        return self._json

    def svg(self) -> str:
        """The drawing of `mldense solve --draw`. It needs gnuplot."""
        return self._held()[1].svg()

    def __getstate__(self) -> dict[str, Any]:
        """So that another process can hand it back."""
        lazy = {name: getattr(self, name) for name in ("_json", "_text", "_piece_numbers", "members")}
        return {**self.__dict__, **lazy, "_source": None}

    def _repr_svg_(self) -> str | None:
        return self.svg() if self._source is not None and shutil.which("gnuplot") else None

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        sizes = textwrap.shorten(", ".join(str(len(nodes)) for _, nodes in self.distribution), 40, placeholder=" ...")
        parts = f"{'a set' if len(self.distribution) == 1 else 'sets'} of {sizes} vertices"
        if self.episodes:
            parts = f"{len(self.episodes)} episode{'s' * (len(self.episodes) > 1)}"
        return f"<Result: {self.metric} {self.value:.6g} ({self.status}, at most {self.upper_bound:.6g}) from {parts}>"
