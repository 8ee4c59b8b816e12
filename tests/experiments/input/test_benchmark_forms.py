"""The forms of solver benchmarks and of the field's own scripts, laid out after their specifications."""
import io
import json

import numpy as np
import pytest
from networks import edges_of, network, random_rows, read, refusal, suggestions
from program import as_json, write

ROWS = random_rows(1, ["g"], weights=(1, 2, 5))
LAYERED = random_rows(2)
N, M = 14, len(ROWS)
PLAIN = [(u, v, 1, layer) for u, v, _, layer in ROWS]
BOTH_WAYS = sorted(ROWS + [(v, u, w, layer) for u, v, w, layer in ROWS])


def lines(form, rows=ROWS, shift=0):
    return "".join(form.format(u=u + shift, v=v + shift, w=w, layer=layer) + "\n" for u, v, w, layer in rows)


def metis(flags, own="", entry="{v}", size=N):
    return f"% a comment\n{size} {M} {flags}\n" + "".join(
        own + " ".join(entry.format(v=v, w=w) for u, v, w, _ in BOTH_WAYS if u == vertex) + "\n"
        for vertex in range(1, size + 1))


def shifted(rows):
    return [(u - 1, v - 1, w, layer) for u, v, w, layer in rows]


FORMS = {
    "p edge": (f"c first\nc\np edge {N} {M}\n" + lines("e {u} {v}") + "c last\n", PLAIN),
    "p col with vertex weights": (f"p col {N} {M}\nn 1 30\nn 2 40\n" + lines("e {u} {v}"), PLAIN),
    "p edge that counts both ends": (f"p edge {N} {2 * M}\n" + lines("e {u:03} {v}"), PLAIN),
    "p sp": (f"p sp {N} {2 * M}\n" + lines("a {u} {v} {w}", BOTH_WAYS), ROWS),
    "PACE": (f"p tw {N} {M}\n" + lines("{u} {v}"), PLAIN),
    "METIS": (metis(""), PLAIN),
    "METIS with lone vertices": (metis("0", size=N + 3), PLAIN),
    "METIS with trimmed lone vertices": (metis("0", size=N + 3).rstrip(), PLAIN),
    "METIS 1": (metis("1", entry="{v} {w}"), ROWS),
    "METIS 010 3": (metis("010 3", "4 0 6 "), PLAIN),
    "METIS 100": (metis("100", "9 "), PLAIN),
    "METIS 111": (metis("111", "9 8 ", "{v} {w}"), ROWS),
    "METIS as the tenth DIMACS challenge has it": (metis("100").replace(f" {M} ", f" {2 * M} ", 1), PLAIN),
    "SMAT": (f"{N} {N} {2 * M}\n" + lines("{u} {v} {w}", BOTH_WAYS, -1), shifted(ROWS)),
    "n m": (f"{N} {M}\n" + lines("{u} {v}"), PLAIN),
    "n m from 0": (f"{N} {M}\n" + lines("{u}\t{v}", shift=-1), shifted(PLAIN)),
    "m n": (f"{M} {N}\n" + lines("{u} {v}"), PLAIN),
    "n m with weights": (f"# a comment\n{N},{M}\n" + lines("{u},{v},{w}"), ROWS),
    "n m with names": (f"{N} {M}\n" + lines("v{u} v{v}"), [(f"v{u}", f"v{v}", 1, "g") for u, v, _, _ in ROWS]),
    "n alone": (f"{N}\n" + lines("{u} {v}"), PLAIN),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_known_by_its_content(form, tmp_path):
    text, rows = FORMS[form]
    for line_end in ("\n", "\r\n"):
        (tmp_path / "g.txt").write_bytes(text.replace("\n", line_end).encode())
        assert network(tmp_path / "g.txt") == edges_of(rows)


@pytest.mark.parametrize("form", ["p col with vertex weights", "METIS 010 3"])
def test_vertex_weights_are_said_to_be_left_out(form, tmp_path):
    assert "vertex weights left out" in read(write(tmp_path / "g", FORMS[form][0]))[1]


@pytest.mark.parametrize("form", ["p edge", "METIS 1", "SMAT", "n m"])
def test_a_file_for_each_layer(form, tmp_path):
    text, rows = FORMS[form]
    for layer in "ab":
        write(tmp_path / f"{layer}.in", text)
    assert network(tmp_path, "--duplicates", "sum") == edges_of((*row[:3], layer) for row in rows for layer in "ab")


@pytest.mark.parametrize("form, text, message", [
    ("dimacs", "p edge 3 3\ne 1 2\n", "g:2: the file is cut off"),
    ("dimacs", "p edge 3 1\ne 1 4\n", "g:2: the vertex '4' is not from"),
    ("dimacs", "e 1 2\n", "g:1: DIMACS starts with"), ("dimacs", "p cnf 3 1\n1 -2 0\n", "g:1: the problem 'cnf'"),
    ("dimacs", "p sp 3 1\na 1 2 -4\n", "g:2: the weight '-4'"), ("dimacs", "p edge 9999999999 1\n", "the limit of"),
    ("metis", "3 2\n2\n1 3\n", "cut off"), ("metis", "3 2\n2 3\n1\n2\n", "g:2: vertex 1 and its later"),
    ("metis", "2 1 1\n2 5\n1 6\n", "g:2: vertex 1"), ("metis", "2 1 1\n2\n1 6\n", "g:2: the line lacks a weight"),
    ("metis", "2 1\n2\n3\n", "g:3: the vertex '3'"), ("metis", "2 1\n2\n1\n1\n", "g:4: there are more lines"),
    ("metis", "2 5\n2\n1\n", "g:1: this line gives 5 edges"), ("metis", "2 1 7\n", "g:1: METIS starts with"),
    ("metis", "9999999999 1\n", "the limit of"),
    ("smat", "3 3 2\n0 1 1\n", "g:2: the file is cut off"), ("smat", "3 3 1\n0 7 1\n", "g:2: the vertex '7'"),
    ("smat", "9999999999 3 1\n0 1 1\n", "the limit of"),
    ("json", '{"links": [\n{"source": 1}]}', "g:2: the edge lacks"), ("json", '{"links": [\n\n', "malformed or cut"),
    ("json", '{"links": [\n{"source": 1, "target": 2, "weight": -1}]}', "g:2: the weight '-1'"),
    ("json", '{"edges": [[1, 2]]}', "must be an object"), ("json", "[" * 200, "nested more than"),
    ("json", '[{"links": [{"source": 1, "target": 2}]},\n{"links": []}]', "g:2: there is a second list"),
    ("cytoscape", "name,interaction\na (x) b,x\na-b,x\n", "g:3: the edge's name 'a-b'"),
    ("npy", "1 2\n", "no NumPy array"),
])
def test_a_fault_is_named_with_its_line(form, text, message, tmp_path):
    assert message in refusal(write(tmp_path / "g", text), "--format", form)


def test_a_third_column_below_counts_need_not_be_a_weight(tmp_path):
    path = write(tmp_path / "g", f"{N} {3 * M}\n" + "".join(lines(f"{layer} {{u}} {{v}}") for layer in "123"))
    assert network(path, "--columns", "layer,u,v") == edges_of((*row[:3], layer) for row in PLAIN for layer in "123")
    assert ["--columns", "layer,u,v"] in suggestions(refusal(path))


def test_a_first_row_that_may_be_counts_or_an_edge_is_never_taken_silently(tmp_path):
    path = write(tmp_path / "g", "".join(f"{v + 1} {v}\n" for v in reversed(range(30))))
    assert len(read(path, *suggestions(read(path)[1])[0])[0]) == 30
    cut = write(tmp_path / "g", f"{N} {M + 9}\n" + lines("{u} {v}"))
    assert read(cut, *suggestions(refusal(cut))[0])[0] == edges_of(PLAIN)


STACK = np.zeros((3, N, N))
for row in LAYERED:
    STACK[["work", "sport", "kin"].index(row[3]), [row[0] - 1, row[1] - 1], [row[1] - 1, row[0] - 1]] = 4 * row[2]


def stack_edges(stack):
    return edges_of((u + 1, v + 1, stack[k, u, v], k + 1) for k, u, v in zip(*np.nonzero(stack)))


@pytest.mark.parametrize("kind", ["<f8", ">f8", "<f4", "<f2", "u1", ">i2", "<i4", "<u8", "?"])
def test_numpy_arrays_of_each_type_order_axis_and_version(kind, tmp_path):
    stack = STACK.astype(kind)
    for array, version in [(stack, (1, 0)), (np.asfortranarray(stack), (2, 0)), (stack.transpose(1, 2, 0), (3, 0))]:
        with open(tmp_path / "a.npy", "wb") as file:
            np.lib.format.write_array(file, array, version)
        assert network(tmp_path / "a.npy", "--duplicates", "sum") == stack_edges(stack)


def test_a_cube_has_its_layers_where_its_matrices_are_symmetric(tmp_path):
    cube = STACK[:, :3, :3] + np.arange(1, 4)[:, None, None] * (1 - np.eye(3))
    for array in (cube, cube.transpose(1, 2, 0)):
        np.save(tmp_path / "a.npy", array)
        assert network(tmp_path / "a.npy") == stack_edges(cube)


def test_an_npz_has_a_layer_for_each_array_and_float32_reaches_its_threshold(tmp_path):
    np.savez_compressed(tmp_path / "a.npz", rest=np.float32([[1, 0.7], [0.7, 1]]), task=[[0, 2], [np.nan, 0]])
    assert "in row 2 and column 1 of layer 'task', the entry is 'NaN'" in refusal(tmp_path / "a.npz")
    assert network(tmp_path / "a.npz", "--threshold", 0.7) == edges_of([(1, 2, 0.7, "rest"), (1, 2, 2, "task")])


def test_long_files_without_a_line_end(tmp_path):
    np.save(tmp_path / "a.npy", np.eye(1100, k=1))
    write(tmp_path / "a.json", json.dumps({"links": [{"source": "a" * 9000, "target": v} for v in range(1099)]}))
    assert [as_json("info", tmp_path / name)["network"]["edges"] for name in ("a.npy", "a.json")] == [1099] * 2


@pytest.mark.parametrize("array, cut, message", [
    (np.ones((9, 2)), 0, "shape is (9, 2)"), (np.ones(4), 0, "shape is (4)"), (np.ones((2, 3, 4)), 0, "shape is"),
    (np.eye(2) * 1j, 0, "type is '<c16'"), (np.array([[None]]), 0, "type is '|O'"), (np.ones((0, 0)), 0, "empty"),
    (np.zeros((2, 2), "i4,i4"), 0, "records"), (np.ones((3, 3)), 8, "cut off"), (np.ones((1, 1)), 50, "cut off")])
def test_an_array_that_is_no_network_is_refused(array, cut, message, tmp_path):
    content = io.BytesIO()
    np.save(content, array)
    (tmp_path / "a.npy").write_bytes(content.getvalue()[:-cut or None])
    assert message in refusal(tmp_path / "a.npy")


NAMED = [(f"v{u}", f"v{v}", w, layer) for u, v, w, layer in LAYERED]
NODES = [f"v{i}" for i in range(1, N + 1)]
LINKS = [{"source": u, "target": v, "weight": w, "layer": layer} for u, v, w, layer in NAMED]
POSITIONS = [{"source": u - 1, "target": v - 1, "value": w, "type": layer} for u, v, w, layer in LAYERED]


@pytest.mark.parametrize("data", [
    {"nodes": [{"name": name, "group": 1} for name in NODES], "links": POSITIONS},
    {"links": POSITIONS, "nodes": [{"id": name} for name in NODES]},
    {"elements": {"nodes": [{"data": {"id": name}, "position": {"x": 1}} for name in NODES],
                  "edges": [{"data": link} for link in LINKS]}},
    {"edges": [{"from": u, "to": v, "value": w, "layer": layer, "color": {"r": 1}} for u, v, w, layer in NAMED]},
    {"links": [{**link, "source": {"id": link["source"], "x": 0.5}} for link in LINKS]},
], ids=["D3", "NetworkX 1", "Cytoscape.js", "vis.js", "D3 after its layout"])
def test_node_link_json(data, tmp_path):
    assert network(write(tmp_path / "a.json", json.dumps(data, indent=1))) == edges_of(NAMED)


def test_cytoscapes_tables(tmp_path):
    write(tmp_path / "edge table.csv", "SUID,interaction,name,selected,shared interaction,shared name,weight\n" + lines(
        '9{u}{v},{layer},"v{u} ({layer}) v{v}",false,{layer},"v{u} ({layer}) v{v}",{w}', LAYERED))
    write(tmp_path / "table.csv", "SUID,name,selected,shared name\n" + "".join(
        f"{i},{name},false,{name}\n" for i, name in enumerate(NODES)))
    assert network(tmp_path) == edges_of(NAMED)


@pytest.mark.parametrize("header, tag, gap, names", [
    ("from,to,work,sport,kin\n", "", "0", None), ("from,to,work,sport,kin\n", "", "", None),
    ("from,to,work,sport,kin\n", "", "NA", None), ("", "E,", "0", [1, 2, 3]), ("", "", "0", [1, 2, 3])])
def test_a_weight_column_for_each_layer(header, tag, gap, names, tmp_path):
    layers = ["work", "sport", "kin"]
    weights = {(u, v, layer): w for u, v, w, layer in LAYERED}
    path = write(tmp_path / "a.csv", header + "".join(
        f"{tag}{u},{v}," + ",".join(str(weights.get((u, v, layer), gap)) for layer in layers) + "\n"
        for u, v in sorted({key[:2] for key in weights})))
    assert network(path, *suggestions(refusal(path))[0]) == edges_of(
        (u, v, w, (names or layers)[layers.index(layer)]) for u, v, w, layer in LAYERED)


def test_one_column_of_weights_is_still_a_weight(tmp_path):
    assert network(write(tmp_path / "g", lines("{u} {v} {w}")), "--columns", "u,v,weights") == edges_of(ROWS)
    assert network(write(tmp_path / "g", lines("{u} {v} {w} g")), "--columns", "u,v,weights,layer") == edges_of(ROWS)


@pytest.mark.parametrize("header", [
    "Herb 1,Herb 2,Type,Weight", "sourceHerbId,targetHerbId,layer,w", ":START_ID(Herb),:END_ID(Herb),:TYPE,weight:int",
    "airport_from,airport_to,layer,Weight (kg)", "start,end,layer,weight", "SpeciesA,SpeciesB,relation,value"])
def test_headers_that_name_the_ends_as_a_pair(header, tmp_path):
    assert network(write(tmp_path / "a.csv",
                         header + "\n" + lines("v{u},v{v},{layer},{w}", LAYERED))) == edges_of(NAMED)


@pytest.mark.parametrize("name, form, vertex", [
    ("g.txt", "team{u} team{v}", "team{}"), ("g.txt", "sp|{u}|A sp|{v}|A", "sp|{}|A"), ("g.txt", "({u},0) ({v},0)",
                                                                                        "({},0)"),
    ("a.sif", "x{u}|y g x{v}|y", "x{}|y"), ("a.sif", "{u},2-diol g {v},2-diol", "{},2-diol"),
    ("g.csv", '"a\n{u}","a\n{v}"', "a {}")])
def test_names_that_look_like_a_header_or_hold_a_delimiter(name, form, vertex, tmp_path):
    assert network(write(tmp_path / name, lines(form))) == edges_of(PLAIN, vertex.format)


def test_gephis_timed_weights_are_read_once(tmp_path):
    edges, line = read(write(tmp_path / "g.csv", "source,target,timeset,weight\n" + lines(
        '{u},{v},"<[2030, 2031]>","<[2030, 9]; [2031, {w}]>"')))
    assert edges == edges_of(ROWS) and "with their last values" in line


def test_a_list_of_files_or_a_map_of_ids_beside_the_layers(tmp_path):
    for layer in ("work", "sport", "kin"):
        write(tmp_path / f"{layer}.txt", lines("{u} {v} {w}", [row for row in LAYERED if row[3] == layer]))
    write(tmp_path / "id_map.txt", "".join(f"{i + 1} {i}\n" for i in range(N)))
    edges, line = read(tmp_path)
    assert edges == edges_of(LAYERED) and "warning: skipped id_map.txt" in line
    listing = write(tmp_path / "layers.conf", "work.txt\nsport.txt\n")
    assert network(tmp_path) == network(listing) == edges_of(row for row in LAYERED if row[3] != "kin")
    assert "layers.conf:2: cannot find 'lost.txt'" in refusal(write(listing, "work.txt\nlost.txt\n"))
