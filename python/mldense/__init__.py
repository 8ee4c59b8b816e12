"""Exact dense subgraphs in multilayer networks.

>>> import mldense, networkx as nx
>>> result = mldense.solve({"work": nx.complete_graph(4), "sport": nx.cycle_graph(3)}, method="best-set")
>>> result.value, result.status, sorted(result.vertices)
(1.0, 'optimal', [0, 1, 2])

Keyword arguments are the keys of the program's configs, and bad input raises ValueError with the program's message.
"""
from ._core import version as __version__
from ._network import Network, generate
from ._result import Episode, Group, LayerRow, Result, Significance
from ._run_tables import read_runs
from ._runs import fetch, run
from ._solving import Verdict, export, score, solve, verify, verify_run
from ._stored_runs import Comparison, Status, bundle, compare, measures, merge, report, show, status

__all__ = ["Comparison", "Episode", "Group", "LayerRow", "Network", "Result", "Significance", "Status", "Verdict",
           "__version__", "bundle", "compare", "export", "fetch", "generate", "measures", "merge", "read_runs",
           "report", "run", "score", "show", "solve", "status", "verify", "verify_run"]
