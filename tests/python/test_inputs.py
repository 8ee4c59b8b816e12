"""Every kind of input gives the same network, by the rules and with the messages of the program."""
import datetime

import igraph
import mldense
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from networks import EXPECTED, LAYERS, NAMES, ROWS, edges_of, refusal
from optima import METRICS, OPTIMA, path_of

TABLE = pd.DataFrame(ROWS, columns=["source", "target", "weight", "layer"])


def by_layer(table, make):
    return {layer: make(edges) for layer, edges in table.groupby("layer", sort=False)}


def sparse(table):
    nodes = pd.Index(pd.unique(pd.concat([table.source, table.target])))
    return by_layer(table, lambda edges: scipy.sparse.coo_matrix(
        (edges.weight, (nodes.get_indexer(edges.source), nodes.get_indexer(edges.target))), (len(nodes),) * 2))


KINDS = {
    "table": lambda table: table,
    "tables": lambda table: by_layer(table, lambda edges: edges),
    "graphs": lambda table: by_layer(table, lambda edges: nx.from_pandas_edgelist(edges, edge_attr="weight")),
    "multigraph": lambda table: nx.from_pandas_edgelist(table, edge_attr=True, create_using=nx.MultiDiGraph),
    "keyed multigraph": lambda table: nx.MultiGraph([(u, v, "in " + k, {"weight": w}) for u, v, w, k in table.values]),
    "igraphs": lambda table: by_layer(table, lambda edges: igraph.Graph.TupleList(edges.values, weights=True)),
    "igraph": lambda table: igraph.Graph.TupleList(table.values, edge_attrs=["weight", "layer"]),
    "sparse": sparse,
    "dense": lambda table: np.stack([matrix.maximum(matrix.T).toarray() for matrix in sparse(table).values()]),
}


@pytest.mark.parametrize("name, kind", [
    (name, kind) for name in OPTIMA for kind in ["path", *KINDS]
    if name in ("cs-aarhus", "wildbirds") or kind == "path" and name != "as-733"
    or name in ("oregon1", "moscow") and kind != "dense"])
def test_the_reference_optima(name, kind):
    network = mldense.Network(path_of(name))
    if kind != "path":
        network = mldense.Network(KINDS[kind](pd.DataFrame(network.edges(), columns=TABLE.columns)), loops="keep")
    assert repr(network) == "<Network of {} vertices, {} edges and {} layers>".format(*OPTIMA[name][0])
    for metric, optimum in zip(METRICS, OPTIMA[name][1:]):
        result = mldense.solve(network, metric=metric)
        assert (result.status, result.value) == ("optimal", pytest.approx(optimum, abs=1e-7))


def edges_in(source, **options):
    return edges_of(mldense.Network(source, **options).edges())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", ["table", "tables", "graphs", "multigraph", "igraphs", "igraph"])
def test_names_weights_and_layers_come_through(kind):
    assert edges_in(KINDS[kind](TABLE), duplicates="sum") == EXPECTED


def test_views_and_graphs_of_different_nodes_go_together():
    views = [nx.path_graph(5).subgraph([1, 2]), nx.MultiGraph([("a", 2), ("a", 2)]).subgraph(["a", 2]),
             nx.DiGraph([(-1, 1)]).reverse(copy=False)]
    assert edges_in(views, duplicates="sum") == edges_of([(1, 2, 1, 0), ("a", 2, 2, 1), (-1, 1, 1, 2)])
    assert mldense.Network(views).nodes == [1, 2, -1, "a"]


def test_labelled_matrices_are_joined_by_their_labels():
    frames = {layer: nx.to_pandas_adjacency(graph) for layer, graph in KINDS["graphs"](TABLE).items()}
    frames["work"] = frames["work"][sorted(NAMES)]
    assert edges_in(frames, duplicates="sum") == EXPECTED


@pytest.mark.filterwarnings("ignore:the matrix subclass")
@pytest.mark.parametrize("make", [np.array, np.matrix, list, scipy.sparse.csc_matrix, scipy.sparse.lil_matrix])
def test_a_matrix_loses_its_diagonal_and_needs_a_threshold_for_negative_entries(make):
    correlations = make([[1, 0.5, -0.2], [0.5, 1, np.nan], [-0.2, np.nan, 1]])
    with pytest.raises(ValueError, match="between '0' and '2' in layer '0', the weight '-0.2' .* --negative drop"):
        mldense.Network(correlations)
    assert mldense.Network(correlations, threshold=0.1, duplicates="sum").edges() == [(0, 1, 0.5, "0")]
    assert len(mldense.Network(correlations, threshold=0.1, loops="keep").edges()) == 4


def test_sparse_duplicates_are_summed_as_scipy_does_and_the_callers_matrix_is_untouched():
    matrix = scipy.sparse.csr_matrix(([1, 2], [1, 1], [0, 2, 2]), (2, 2))
    assert mldense.Network(matrix).edges() == [(0, 1, 3, "0")] and matrix.nnz == 2


def test_any_hashable_is_a_node_and_comes_back_as_itself():
    nodes = [1, "1", (0, 1), "a, b", frozenset({2}), 2.5, "", object(), " c"]
    graph = nx.complete_graph(nodes)
    graph.add_edge("far", (0, 1))
    assert mldense.solve([graph, graph]).distribution == [(1, frozenset(nodes))]
    for node in nodes:
        assert mldense.solve(graph, method="best-set", exclude=[node]).vertices == frozenset(nodes) - {node}
    assert mldense.solve(graph, method="best-set", include=(0, 1), exclude=iter(nodes[3:]), min_size=4).vertices == {
        1, "1", (0, 1), "far"}


def test_a_table_takes_the_options_of_a_file():
    renamed = TABLE.set_axis(["who", "whom", "calls", "where"], axis=1)
    assert edges_in(renamed, columns=["u", "v", "weight", "layer"]) == EXPECTED
    assert edges_in(pd.DataFrame(ROWS).astype({0: "category"})) == EXPECTED
    assert edges_in(TABLE, only_layers=["work"]) == edges_of(row for row in ROWS if row[3] == "work")
    days = dict(zip(LAYERS, (datetime.datetime(2021, 3, 1, 9), datetime.datetime(2021, 3, 2, 9))))
    timed = TABLE.assign(time=TABLE.layer.map(days)).drop(columns="layer")
    with pytest.warns(UserWarning, match="windows are partial"):
        assert mldense.Network(timed, window="1d").layers == ["2021-03-01T00:00:00", "2021-03-02T00:00:00"]


def test_a_rare_layer_is_not_missed_by_the_sample():
    table = pd.DataFrame({"source": range(2000), "target": range(1, 2001), "interaction": ["a"] * 1998 + ["b", "a"]})
    assert mldense.Network(table).layers == ["a", "b"]
    assert mldense.Network(nx.from_pandas_edgelist(table, edge_attr=True)).layers == ["a", "b"]


def test_what_is_left_out_gets_a_warning():
    graph = nx.Graph([(1, 2, {"calls": 3}), (2, 3, {"calls": 5})])
    with pytest.warns(UserWarning, match="--weight-attribute calls"):
        mldense.Network(graph)
    assert mldense.solve(graph, weight_attribute="calls").value == pytest.approx(8 / 3)


def test_a_bad_file_gives_the_programs_message(tmp_path):
    TABLE.assign(weight=-1).to_csv(tmp_path / "a.csv")
    with pytest.raises(ValueError) as error:
        mldense.solve(tmp_path / "a.csv")
    cause, advice = str(error.value).split("; give ")
    assert refusal(tmp_path / "a.csv").startswith(f"mldense: {cause}; give") and "--negative absolute" in advice


@pytest.mark.parametrize("source, message", [
    (TABLE.assign(weight=np.inf), "is infinite"), (TABLE.assign(weight="many"), "'many' is not a number"),
    (TABLE.assign(weight=1e200), "outside the limits"), (TABLE.assign(layer=None), "the layer's name is empty"),
    (TABLE.replace({"fay": None}), "a vertex's name is empty in the row 5"), (TABLE[:0], "no edges"),
    (TABLE.rename(columns={"layer": "season"}), "--columns u,v,weight,layer to use it"), (pd.DataFrame(), "is empty"),
    (nx.Graph([(1, 2, {"weight": [1]})]), "not a number"), (nx.Graph(), "no edges"), ({}, "no layers"),
    (nx.MultiGraph([(1, 2, {"layer": "a"}), (2, 3, {})]), "an edge has no 'layer'"), ([], "no layers"),
    (np.ones((2, 3)), "square"), (np.ones(3), "square"), ([np.ones((2, 2)), np.ones((3, 3))], "has 3 rows"),
    (np.full((2, 2), 1j), "not a number"), ([(1, 2), (2, 3)], "type tuple"), (7, "type int"),
    (None, "give either"), (b"no\xffsuch file", "cannot read"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_bad_input_raises_value_error(source, message):
    with pytest.raises(ValueError, match=message):
        mldense.solve(source)
