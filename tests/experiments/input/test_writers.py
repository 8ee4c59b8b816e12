"""Files as the field's own programs write them."""
import datetime

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from networks import EXPECTED, LAYERS, NAMES, NUMBERED, ROWS, WORK, edges_of, network, read, refusal
from program import write

TABLE = pd.DataFrame(ROWS, columns=["source", "target", "weight", "layer"])


def graph_of(edges):
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    return graph


def matrix_of(edges):
    return nx.to_numpy_array(nx.compose(nx.empty_graph(NAMES), graph_of(edges)), NAMES)


def named_matrix(edges):
    return pd.DataFrame(matrix_of(edges), NAMES, NAMES)


def igraph_of(edges, **vertex_attributes):
    graph = igraph.Graph.TupleList(edges, weights=True)
    for name, source in vertex_attributes.items():
        graph.vs[name] = graph.vs[source]
    return graph


def folder_of(folder, ending, save):
    for layer, edges in LAYERS.items():
        save(edges, str(folder / f"{layer}.{ending}"))
    return folder


NAMED_WRITERS = {
    "networkx.edgelist": lambda edges, path: nx.write_edgelist(graph_of(edges), path),
    "networkx.tsv": lambda edges, path: nx.write_edgelist(graph_of(edges), path, delimiter="\t"),
    "networkx.csv": lambda edges, path: nx.write_edgelist(graph_of(edges), path, delimiter=","),
    "networkx.txt": lambda edges, path: nx.write_weighted_edgelist(graph_of(edges), path),
    "networkx.gml": lambda edges, path: nx.write_gml(graph_of(edges), path),
    "networkx.gexf": lambda edges, path: nx.write_gexf(graph_of(edges), path),
    "networkx.graphml": lambda edges, path: nx.write_graphml(graph_of(edges), path),
    "networkx.net": lambda edges, path: nx.write_pajek(graph_of(edges), path),
    "networkx-numbered.graphml": lambda edges, path: nx.write_graphml(
        nx.convert_node_labels_to_integers(graph_of(edges), label_attribute="name"), path),
    "networkx-numbered.gexf": lambda edges, path: nx.write_gexf(
        nx.convert_node_labels_to_integers(graph_of(edges), label_attribute="label"), path),
    "igraph.gml": lambda edges, path: igraph_of(edges).write_gml(path),
    "igraph.graphml": lambda edges, path: igraph_of(edges).write_graphml(path),
    "igraph.net": lambda edges, path: igraph_of(edges, id="name").write_pajek(path),
    "pandas.csv": lambda edges, path: named_matrix(edges).to_csv(path),
    "pandas-corner.csv": lambda edges, path: named_matrix(edges).to_csv(path, index_label="region"),
    "pandas-no-corner.txt": lambda edges, path: named_matrix(edges).to_csv(path, sep=" ", index_label=False),
    "pandas-top.tsv": lambda edges, path: named_matrix(edges).to_csv(path, sep="\t", index=False),
    "pandas-side.csv": lambda edges, path: named_matrix(edges).to_csv(path, header=False),
    "pandas-german.csv": lambda edges, path: named_matrix(edges).to_csv(path, sep=";", decimal=",", encoding="cp1252"),
    "pandas-shuffled.csv": lambda edges, path: named_matrix(edges)[sorted(NAMES)].to_csv(path),
    "pandas-blanks.csv": lambda edges, path: named_matrix(edges).replace(0, np.nan).to_csv(path),
    "pandas-upper.csv": lambda edges, path: named_matrix(edges).where(np.tri(6).T > 0).to_csv(path, na_rep="NA"),
    "pandas-matrix.xlsx": lambda edges, path: named_matrix(edges).to_excel(path, engine="openpyxl"),
    "pandas-edges.xlsx": lambda edges, path: pd.DataFrame(edges, columns=["from", "to", "weight"]).to_excel(path),
}
NUMBERED_WRITERS = {
    "numpy.txt": lambda edges, path: np.savetxt(path, matrix_of(edges)),
    "numpy.csv.gz": lambda edges, path: np.savetxt(path, matrix_of(edges), "%g", ",", header="a comment"),
    "numpy.npy": lambda edges, path: np.save(path, matrix_of(edges)),
    "numpy-directed.txt": lambda edges, path: np.savetxt(path, np.triu(matrix_of(edges))),
    "scipy-dense.mtx": lambda edges, path: scipy.io.mmwrite(path, matrix_of(edges)),
    "scipy-general.mtx": lambda edges, path: scipy.io.mmwrite(path, np.tril(matrix_of(edges))),
    "scipy-sparse.mtx": lambda edges, path: scipy.io.mmwrite(path, scipy.sparse.coo_matrix(matrix_of(edges))),
    "scipy-both.mtx": lambda edges, path: scipy.io.mmwrite(path, scipy.sparse.csr_matrix(matrix_of(edges)),
                                                           symmetry="general"),
}


@pytest.mark.parametrize("writer", [*NAMED_WRITERS, *NUMBERED_WRITERS])
def test_a_file_for_each_layer(writer, tmp_path):
    folder_of(tmp_path, writer.split(".", 1)[1], {**NAMED_WRITERS, **NUMBERED_WRITERS}[writer])
    # Summing shows a pair that is taken twice.
    assert network(tmp_path, "--duplicates", "sum") == (EXPECTED if writer in NAMED_WRITERS else NUMBERED)


@pytest.mark.parametrize("write_graph, is_keyed", [
    *((writer, False) for writer in (nx.write_gml, nx.write_gexf, nx.write_graphml, nx.write_pajek, nx.write_edgelist)),
    *((writer, True) for writer in (nx.write_gml, nx.write_gexf, nx.write_graphml))])
def test_a_multigraph_with_its_layers_in_an_attribute_or_its_keys(write_graph, is_keyed, tmp_path):
    graph = nx.MultiGraph()
    for u, v, weight, layer in ROWS:
        graph.add_edge(u, v, weight=weight, **{"key" if is_keyed else "layer": layer})
    write_graph(graph, tmp_path / "network")
    assert network(tmp_path / "network") == EXPECTED


def test_networkx_nodes_that_are_tuples(tmp_path):
    nx.write_edgelist(nx.grid_2d_graph(1, 2), tmp_path / "grid.txt")
    assert network(tmp_path) == edges_of([((0, 0), (0, 1), 1, "grid")])


def test_matrices_without_names_should_be_of_one_size(tmp_path):
    for size in (6, 7):
        np.savetxt(tmp_path / f"{size}.txt", np.ones((size, size)))
    assert "warning: the matrices differ in size" in read(tmp_path)[1]


def test_pandas_matrices_without_names_keep_their_numbers(tmp_path):
    for index in (True, False):
        folder_of(tmp_path, "csv", lambda edges, path: pd.DataFrame(matrix_of(edges)).to_csv(path, index=index))
        assert network(tmp_path) == edges_of(ROWS, NAMES.index)


@pytest.mark.parametrize("lines", [NAMES, ["region", *NAMES], [f"{i} {name}" for i, name in enumerate(NAMES, 1)],
                                   ["id,name", *(f"{i},{name}" for i, name in enumerate(NAMES))]])
def test_a_list_beside_matrices_names_their_rows(lines, tmp_path):
    write(tmp_path / "labels.txt", "\n".join(lines))
    write(tmp_path / "plot.py", "print(1)\n")
    assert network(folder_of(tmp_path, "txt", NUMBERED_WRITERS["numpy.txt"])) == EXPECTED


@pytest.mark.parametrize("regions", [3, 5, 40])
def test_correlations_need_a_threshold_and_lose_their_diagonal(regions, tmp_path):
    signals = np.random.default_rng(1).normal(size=(regions, 12))
    signals[1] = signals[0] + signals[1] / 4
    signals[2] = signals[2] / 4 - signals[0]
    matrix = np.corrcoef(signals)
    np.savetxt(tmp_path / "s.txt", matrix)
    assert "s.txt:1: the weight '-" in refusal(tmp_path) and "--negative drop" in refusal(tmp_path)
    strong = [(u + 1, v + 1, matrix[u, v], "s") for u, v in zip(*np.nonzero(np.triu(matrix) >= 0.3))]
    assert network(tmp_path, "--threshold", 0.3, "--loops", "keep") == pytest.approx(edges_of(strong))
    with np.errstate(divide="ignore"):
        np.savetxt(tmp_path / "s.txt", np.where(np.eye(regions) > 0, np.inf, matrix))
    assert network(tmp_path, "--threshold", 0.3) == pytest.approx(edges_of(e for e in strong if e[0] != e[1]))


def test_a_workbook_with_a_sheet_for_each_layer_and_others_beside_them(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "About"
    book.active["A1"] = "These ties were gathered in the spring"
    for layer, edges in LAYERS.items():
        sheet = book.create_sheet(layer)
        sheet["B1"] = "Who meets whom"
        for r, row in enumerate([("Source", "Target", "Weight"), *edges], 3):
            for c, cell in enumerate(row, 2):
                sheet.cell(r, c, NAMES.index(cell) if cell in NAMES else cell)
    nodes = book.create_sheet("Nodes")
    for row in [("Id", "Label"), *enumerate(NAMES)]:
        nodes.append(row)
    book.create_sheet("Sheet9")
    book.save(tmp_path / "book.xlsx")
    assert network(tmp_path / "book.xlsx") == EXPECTED
    for line in ("Read me", "Wave 2, 2021"):
        book["Sheet9"].append([line])
    book.save(tmp_path / "book.xlsx")
    edges, summary = read(tmp_path / "book.xlsx")
    assert edges == EXPECTED and "warning: skipped Sheet9" in summary
    book["work"]["D5"] = "many"
    book.save(tmp_path / "book.xlsx")
    assert "book.xlsx/work:5: the weight 'many'" in refusal(tmp_path / "book.xlsx")
    book["work"]["D5"] = "=1+1"
    book.save(tmp_path / "book.xlsx")
    assert "a formula in row 5" in refusal(tmp_path / "book.xlsx")


def test_a_workbook_with_a_layer_column_or_dates(tmp_path):
    TABLE.to_excel(tmp_path / "a.xlsx")
    assert network(tmp_path / "a.xlsx") == EXPECTED
    days = {"work": datetime.datetime(2021, 3, 1, 23, 59, 59), "sport": datetime.datetime(2021, 3, 2)}
    TABLE.assign(met=TABLE.layer.map(days)).drop(columns="layer").to_excel(tmp_path / "b.xlsx", index=False)
    assert network(tmp_path / "b.xlsx", "--window", "1d") == edges_of(
        (u, v, weight, f"{days[layer].date()}T00:00:00") for u, v, weight, layer in ROWS)


def test_attributes_can_be_chosen_and_the_warnings_say_how(tmp_path):
    graph = nx.MultiGraph()
    graph.add_nodes_from((i, {"who": name}) for i, name in enumerate(NAMES))
    graph.add_edges_from((NAMES.index(u), NAMES.index(v), {"how often": w, "where": where}) for u, v, w, where in ROWS)
    nx.write_graphml(graph, tmp_path / "a.graphml")
    line = read(tmp_path / "a.graphml", "--columns", "u,v")[1]
    assert "give --layer-attribute where" in line and "give --weight-attribute 'how often'" in line
    assert "--columns does not apply" in line
    assert network(tmp_path / "a.graphml", "--layer-attribute", "where", "--weight-attribute", "how often",
                   "--name-attribute", "who") == EXPECTED
    assert "the nearest is 'where'" in refusal(tmp_path / "a.graphml", "--layer-attribute", "were")
    TABLE.rename(columns={"layer": "where", "weight": "n"}).to_csv(tmp_path / "a.csv")
    assert network(tmp_path / "a.csv", "--layer-attribute", "where", "--weight-attribute", "n") == EXPECTED


@pytest.mark.parametrize("name, save, words", [
    ("a.mat", lambda path: scipy.io.savemat(path, {"A": matrix_of(WORK)}), "MATLAB"),
    ("b.mat", lambda path: scipy.io.savemat(path, {"A": matrix_of(WORK)}, format="4"), "MATLAB"),
    ("a.npz", lambda path: scipy.sparse.save_npz(path, scipy.sparse.csr_matrix(matrix_of(WORK))), ".npz"),
    ("a.pkl", TABLE.to_pickle, "pickle"),
    ("a.json", lambda path: TABLE.to_json(path, orient="records"), "JSON"),
    ("a.lgl", lambda path: igraph_of(WORK[:4]).write_lgl(path), "LGL"),
    ("lgl.txt", lambda path: igraph_of(WORK[:4]).write_lgl(path), "LGL"),
    ("a.dot", lambda path: igraph_of(WORK).write_dot(path), "DOT"),
])
def test_a_known_format_that_is_not_read_is_refused_by_name(name, save, words, tmp_path):
    save(str(tmp_path / name))
    assert "which is not read; " in refusal(tmp_path / name) and words in refusal(tmp_path / name)


def test_the_remedy_for_lgl_works(tmp_path):
    path = str(tmp_path / "work.graphml")
    igraph_of(WORK[:4]).write_lgl(path)  # LGL takes only ASCII names
    igraph.Graph.Read_Lgl(path).write_graphml(path)
    assert network(path) == edges_of(ROWS[:4])
