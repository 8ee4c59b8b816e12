"""Solving a network, and checking an answer."""
from __future__ import annotations

import json
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _core
from ._commands import call
from ._network import Network
from ._options import LOADING, keywords, lists_options
from ._result import Result

NODE_OPTIONS = ("include", "exclude")
LAYER_OPTIONS = ("alpha", "beta")


def _as_network(network: Any, options: Mapping[str, object]) -> Network:
    loading = {name: value for name, value in options.items() if name in LOADING and value is not None}
    if not isinstance(network, Network):
        return Network(network, **loading)
    if misplaced := sorted(loading.keys() - {"threads"}):
        raise ValueError(f"{misplaced[0]} applies when a network is read; give it to Network")
    return network


def _check_output(path: str | os.PathLike[str], network: object) -> None:
    sources = network if isinstance(network, (list, tuple)) else [network]
    _core.check_output(os.fsencode(path), [os.fsencode(one) for one in sources if isinstance(one, (str, os.PathLike))])


@lists_options(_core.solving_options)
def solve(network: Any = None, **options: object) -> Result:
    """The best distribution over sets of nodes or, with method="best-set", the best single set.

    `network` is a `Network`, or anything that one is made from; then its options go here too. Other threads run
    meanwhile, and Ctrl-C raises KeyboardInterrupt. `proof` is True, or a path to write the proof to as well.

    >>> import pandas as pd
    >>> ties = pd.DataFrame({"source": ["ada", "ada", "bo", "ada"], "target": ["bo", "cy", "cy", "bo"],
    ...                      "layer": ["work", "work", "work", "sport"]})
    >>> solve(ties, metric="ratio")
    <Result: ratio 0.8 (optimal, at most 0.8) from sets of 3, 2 vertices>
    >>> sorted(solve(ties, method="best-set", exclude=["cy"]).vertices)
    ['ada', 'bo']
    """
    proof_file = options.get("proof")
    if isinstance(proof_file, (str, os.PathLike)):
        _check_output(proof_file, network)
        options["proof"] = True
    # Before a long read. An iterator of nodes must not be used up by this.
    _core.check_solving(keywords({name: _stand_in(name, value) for name, value in options.items()}))
    network = _as_network(network, options)
    given = {name for name, value in options.items() if value is not None}
    named = {name: network._names_of(options[name], name) for name in NODE_OPTIONS if name in given}
    solution = _core.solve(network._core, keywords({**options, **named, **_by_layer(network, options)}))
    if solution.shortfall:
        warnings.warn(solution.shortfall, stacklevel=2)
    result = Result(network, solution)
    if isinstance(proof_file, (str, os.PathLike)):
        Path(proof_file).write_text(result.proof or "", encoding="utf-8")
    return result


def score(network: Any, nodes: Iterable[Hashable], **options: object) -> Result:
    """Your own set as an answer. The options are those of `mldense score`, such as metric and null_model.

    >>> import networkx as nx
    >>> score({"work": nx.complete_graph(4), "sport": nx.cycle_graph(3)}, [0, 1, 2, 3]).value
    0.75
    """
    network = _as_network(network, options)
    settings = keywords({**options, **_by_layer(network, options)})
    return Result(network, _core.score(network._core, network._vertices_of(nodes), settings))


def export(network: Any, path: str | os.PathLike[str] | None = None, *, format: str | None = None,
           preprocess: bool = True, **options: object) -> str:
    """The paper's LP for another solver. It is returned, and written to `path` if that is given.

    `format` is "lp" or "mps", by default as the path ends. The options are metric, alpha and beta, and those of
    `Network`.

    >>> "Maximize" in export([[0, 1], [1, 0]])
    True
    """
    if path:
        _check_output(path, network)
    network = _as_network(network, options)
    text, remarks = _core.export(network._core, keywords({**options, **_by_layer(network, options)}), preprocess,
                                 format or "", os.fsencode(path or ""))
    for remark in remarks:
        warnings.warn(remark, stacklevel=2)
    if path is not None:
        Path(path).write_text(text, encoding="utf-8")
    return text


def _by_layer(network: Network, options: Mapping[str, object]) -> dict[str, object]:
    return {name: network._by_layer(options[name], name) for name in LAYER_OPTIONS if options.get(name) is not None}


def _stand_in(name: str, value: object) -> object:
    if name in NODE_OPTIONS and value is not None:
        return "?"
    return list(value.values()) if name in LAYER_OPTIONS and isinstance(value, Mapping) else value


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if no claim is wrong or unchecked. `print` explains it."""

    faults: list[str]
    proves_optimality: bool
    value: float | None
    upper_bound: float | None
    text: str
    unchecked: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return not self.faults and not self.unchecked

    def __str__(self) -> str:
        return self.text


def verify(network: Any, solution: Result | Mapping[str, Any] | str | os.PathLike[str], *,
           proof: str | os.PathLike[str] | None = None, strict: bool = False, time_limit: float | None = None,
           **options: object) -> Verdict:
    """Checks an answer and its proof, as `mldense verify` does. The options are those of `Network`.

    `solution` is a `Result`, the path of what `mldense solve --json` printed, or that JSON as a dict. `proof` is the
    path of best-set's proof; a `Result` brings its own. One that is missing is searched for within `time_limit`,
    unless `strict` is true.

    >>> from mldense import generate
    >>> network = generate(vertices=100, layers=3)
    >>> verdict = verify(network, solve(network, metric="regret"))
    >>> bool(verdict), verdict.proves_optimality
    (True, True)
    """
    core = _as_network(network, options)._core
    options = {**options, "strict": strict, "time_limit": time_limit}
    own_proof = solution.proof if isinstance(solution, Result) else None
    source = ((own_proof or "").encode(), False) if proof is None else (os.fsencode(proof), True)
    if isinstance(solution, (str, os.PathLike)):
        found = _core.verify_file(core, os.fsencode(solution), keywords(options), source)
    else:
        text = solution.to_json() if isinstance(solution, Result) else json.dumps(solution)
        found = _core.verify_json(core, text, keywords(options), source)
    value, upper_bound = found.bounds or (None, None)
    return Verdict(found.faults, found.proves_optimality, value, upper_bound, found.text, found.unchecked)


def verify_run(folder: str | os.PathLike[str], *, strict: bool = False, time_limit: float = 60) -> Verdict:
    """Checks every answer of a run, or of the runs in a folder, and its runs.csv."""
    reply = call("verify", run=os.fsencode(folder), strict=str(strict).encode(), time_limit=str(time_limit).encode())
    return Verdict(reply.data["faults"], False, None, None, reply.text, reply.data["unchecked"])
