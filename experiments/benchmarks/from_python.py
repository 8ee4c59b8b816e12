"""Times the Python package on a million edges in memory, against the program on the same network's file."""
from pathlib import Path

import networkx as nx
import pandas as pd
import scipy.sparse
from measuring import fastest, least_seconds
from shapes import Shape
from tables import Table

NETWORKS = [Shape("independent", 500_000, 10, 100_000), Shape("weighted", 500_000, 10, 100_000),
            Shape("temporal", 50_000, 20, 50_000)]


def times_on(program: Path, path: Path) -> tuple[float, ...]:
    import mldense  # here, as few parts need the package

    by_program = fastest(program, "solve", path, "--json")
    table = pd.read_csv(path, sep=" ", header=None)
    table.columns = ["layer", "source", "target", "weight"][:len(table.columns)]
    table["weight"] = table.get("weight", 1.0)
    size = max(table.source.max(), table.target.max()) + 1
    layers = [edges for _, edges in table.groupby("layer")]
    # As the program does, the heaviest of a pair's rows counts.
    layers = [edges.sort_values("weight").drop_duplicates(["source", "target"], keep="last") for edges in layers]
    halves = [scipy.sparse.csr_matrix((edges.weight, (edges.source, edges.target)), (size, size)) for edges in layers]
    matrices = [half.maximum(half.T) for half in halves]
    graphs = [nx.from_pandas_edgelist(edges, edge_attr="weight") for edges in layers]
    named = table.assign(source="n" + table.source.astype(str), target="n" + table.target.astype(str))
    named.to_csv(path.with_suffix(".csv"), index=False)

    def seconds_from(network: object) -> float:
        assert abs(mldense.solve(network, loops="keep").value - by_program.json()["value"]) < 1e-7
        return least_seconds(lambda: mldense.solve(network, loops="keep"))

    iterating = least_seconds(lambda: sum(1 for graph in graphs for _ in graph.edges(data=True)))
    return (by_program.seconds, seconds_from(table) / by_program.seconds,
            seconds_from(named) / fastest(program, "solve", path.with_suffix(".csv"), "--json").seconds,
            seconds_from(matrices) / by_program.seconds, seconds_from(graphs) / (iterating + by_program.seconds))


def compare_with_python(program: Path, scratch: Path) -> list[Table]:
    table = Table("python", "network", "program (s)", "pandas", "pandas, named", "sparse matrices", "NetworkX")
    for shape in NETWORKS:
        table.add(shape, *times_on(program, shape.write(scratch)))
    return [table]
