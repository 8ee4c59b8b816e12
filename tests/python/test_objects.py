"""Objects are taken as their own libraries mean them."""
import datetime

import igraph
import mldense
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from networks import edges_of
from round_trips import SEEDS, any_rows, graphs_of, multigraph_of, table_of

each_seed = pytest.mark.parametrize("seed", SEEDS)


def edges_in(source, **options):
    return edges_of(mldense.Network(source, **options).edges())


@each_seed
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_a_view_holds_what_networkx_lists_for_it(kind, seed):
    graph = kind(nx.MultiDiGraph([(*((u, v) if i % 3 else (v, u)), {"weight": w})
                                  for i, (u, v, w, _) in enumerate(any_rows(seed))]))
    edges, nodes = list(graph.edges), list(graph)
    for view in (graph.edge_subgraph(edges[::2]), graph.subgraph(nodes[2:]), nx.to_undirected(graph),
                 nx.to_directed(graph), nx.restricted_view(graph, nodes[:1], edges[::3]),
                 nx.to_undirected(graph.edge_subgraph(edges[1::2]).subgraph(nodes[1:]))):
        total = {}
        for u, v, weight in view.edges(data="weight"):
            total[frozenset((u, v))] = total.get(frozenset((u, v)), 0) + weight
        assert edges_in([view], duplicates="sum") == edges_of((*pair, weight, 0) for pair, weight in total.items())


def test_a_node_without_edges_can_be_excluded_but_not_included():
    for graph, lone in [(nx.complete_graph(4), 4), (nx.complete_graph("abcd"), "e")]:
        members = set(graph)
        graph.add_node(lone)
        assert mldense.solve(graph, method="best-set", exclude=[lone]).vertices == members
        assert mldense.solve(graph, method="best-set", exclude=lone).vertices == members
        with pytest.raises(ValueError, match="has no edge"):
            mldense.solve(graph, method="best-set", include=[lone])
        with pytest.raises(ValueError, match="no vertex '9'"):
            mldense.solve(graph, method="best-set", exclude=[9])


def test_alpha_and_beta_go_by_the_layers_names():
    network = mldense.Network({2: nx.complete_graph(4), 1: nx.path_graph(3)})
    value = mldense.solve(network, alpha=[0.5, 1], beta=[0, 0.25]).value
    assert value != mldense.solve(network, alpha=[1, 0.5], beta=[0.25, 0]).value
    for make in (dict, pd.Series):
        assert mldense.solve(network, alpha=make({1: 1, 2: 0.5}), beta=make({"1": 0.25, "2": 0})).value == value
    assert mldense.solve(network, alpha=pd.Series([0.5, 1]), beta=[0, 0.25]).value == value
    for alpha, message in [({1: 1}, "no value for the layer '2'"), ({1: 1, 2: 1, 3: 1}, "no layer '3'")]:
        with pytest.raises(ValueError, match=message):
            mldense.solve(network, alpha=alpha)


@each_seed
def test_a_tables_index_may_hold_its_layers_or_its_ends(seed):
    rows = any_rows(seed)
    table = table_of(rows)
    parts = {layer: part.drop(columns="layer") for layer, part in table.groupby("layer")}
    wide = table.pivot(index=["source", "target"], columns="layer", values="weight")
    for source in (table.set_index("layer"), table.set_index(["source", "target"]), pd.concat(parts),
                   table.groupby(["layer", "source", "target"]).weight.sum(), table.rename_axis("number")[::-1],
                   pd.concat([table[:9], table[9:].reset_index(drop=True)]), table.convert_dtypes(),
                   {layer: nx.to_pandas_adjacency(graph).stack() for layer, graph in graphs_of(rows).items()}):
        assert edges_in(source) == edges_of(rows)
    with pytest.raises(ValueError, match="--columns u,v,weights"):
        mldense.Network(wide)
    assert edges_in(wide, columns="u,v,weights") == edges_of(rows)
    with pytest.raises(ValueError, match="'season' has no known meaning"):
        mldense.Network(table.set_index("layer").rename_axis("season"))


@each_seed
def test_a_matrix_may_be_labelled_on_one_side_or_in_two_orders(seed):
    rows = any_rows(seed)
    frames = {layer: nx.to_pandas_adjacency(graph) for layer, graph in graphs_of(rows).items()}
    for change in (lambda frame: frame.iloc[:, ::-1], lambda frame: frame.reset_index(drop=True),
                   lambda frame: pd.DataFrame(frame.values, frame.index), lambda frame: frame.convert_dtypes()):
        assert edges_in({layer: change(frame) for layer, frame in frames.items()}, duplicates="sum") == edges_of(rows)
    from_a_file = pd.DataFrame([[0, 3], [1, 0]], [10, 20], ["10", "20"])
    assert mldense.Network(from_a_file).edges() == [(10, 20, 3, "0")]


def stack_of(rows):
    nodes = list(multigraph_of(rows))
    return np.stack([nx.to_numpy_array(graph, nodes) for graph in graphs_of(rows).values()])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("form", ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"])
def test_every_sparse_format(form):
    stack = stack_of(any_rows(1))
    for make in (getattr(scipy.sparse, f"{form}_{kind}") for kind in ("matrix", "array")):
        assert edges_in(make(stack[0])) == edges_in(stack[0])
        assert edges_in([make(matrix) for matrix in stack]) == edges_in(stack)


@each_seed
def test_layers_on_the_last_axis(seed):
    stack = stack_of(any_rows(seed))
    cube = np.resize(stack, (len(stack[0]),) * 3)
    for array in (stack, cube):
        assert edges_in(array.transpose(1, 2, 0)) == edges_in(array) == edges_in(list(array))
    if tuple(map(int, scipy.__version__.split(".")[:2])) >= (1, 15):
        assert edges_in(scipy.sparse.coo_array(stack)) == edges_in(stack)
        assert edges_in(scipy.sparse.coo_array(stack.transpose(1, 2, 0))) == edges_in(stack)


def test_a_float32_reaches_the_threshold_that_it_shows():
    matrix = np.float32([[0, 0.7, 0.69], [0.7, 0, 0], [0.69, 0, 0]])
    table = pd.DataFrame({"source": [0, 0], "target": [1, 2], "weight": matrix[0, 1:]})
    for source in (matrix, scipy.sparse.csr_matrix(matrix), table, table.astype({"weight": "Float32"}),
                   nx.Graph([(0, v, {"weight": matrix[0, v]}) for v in (1, 2)])):
        assert mldense.Network(source, threshold=0.7).edges() == [(0, 1, 0.7, "0")]


@each_seed
def test_igraph_graphs_from_networkx_keep_their_nodes_and_keys(seed):
    rows = any_rows(seed)
    assert edges_in({layer: igraph.Graph.from_networkx(g) for layer, g in graphs_of(rows).items()}) == edges_of(rows)
    assert edges_in(igraph.Graph.from_networkx(multigraph_of(rows, "key"))) == edges_of(rows)


@pytest.mark.parametrize("value", [None, [], 1])
def test_an_unknown_keyword_is_never_ignored(value):
    graph = nx.complete_graph(3)
    for call in (mldense.solve, mldense.Network, lambda network, **options: mldense.generate(**options),
                 lambda network, **options: mldense.verify(network, mldense.solve(network), **options)):
        with pytest.raises(ValueError, match="unknown option 'weight'"):
            call(graph, weight=value)


def test_times_in_tables_and_graphs():
    starts = pd.to_datetime(["2024-01-01", "2024-01-31", "2024-04-30"])
    table = pd.DataFrame({"source": list("abc"), "target": list("bca"), "start": starts,
                          "end": starts + pd.Timedelta(days=2)})
    for source in (table, nx.from_pandas_edgelist(table, edge_attr=True)):
        with pytest.warns(UserWarning, match=r"1 empty window.*\(2024-03\)"):
            edges = edges_in(source, window="1mo", from_=datetime.date(2024, 1, 5), until="2024-05")
        assert edges == edges_of((u, v, 1, f"2024-0{month}-01T00:00:00") for u, v, month in ["bc1", "bc2", "ca4"])
    stamped = table[["source", "target"]].assign(time=[1_700_006_400_000 + 86_399_999 * i for i in range(3)])
    assert len(mldense.Network(stamped, window=datetime.timedelta(days=1), until="2023-11-17").layers) == 2


def test_a_tables_implausible_reading_is_refused_or_warned_of():
    loops = pd.DataFrame({0: 1, 1: range(40), 2: range(40)})
    with pytest.raises(ValueError):
        mldense.Network(loops)
    with pytest.warns(UserWarning, match="nearly every edge is a loop"):
        mldense.Network(loops, columns="layer,u,v")


def test_a_sparse_matrix_of_mostly_empty_rows_is_refused():
    from scipy.sparse import coo_matrix
    with pytest.raises(ValueError, match="1,000,000,000 rows for 2 entries"):
        mldense.solve(coo_matrix(([1, 1], ([0, 1], [1, 0])), shape=(10**9, 10**9)))
