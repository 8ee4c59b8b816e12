"""Forms whose writers are not at hand, laid out after their documentation or their writers' source."""
import gzip
import zipfile

import pytest
from networks import EXPECTED, LAYERS, NAMES, NUMBERED, ROWS, WORK, edges_of, network, read, refusal, suggestions
from program import as_json, mldense, rows, run, write


def lines(form, edges=ROWS, first=1):
    return "".join(form.format(u=u, v=v, w=w, layer=layer, i=NAMES.index(u) + first, j=NAMES.index(v) + first,
                               k=list(LAYERS).index(layer) + 1) + "\n" for u, v, w, layer in edges)


def in_layer(name):
    return [row for row in ROWS if row[3] == name]


def matrix(layer, keeps=lambda r, c: True, names=False):
    def cells(r, u):
        return [f"{EXPECTED.get((layer, *sorted((u, v))), 0):g}" for c, v in enumerate(NAMES) if keeps(r, c)]
    return "".join(" ".join([u] * names + cells(r, u)) + "\n" for r, u in enumerate(NAMES))


VERTICES = "*Vertices 6\n" + "".join(f'{i} "{name}" 0.1 0.2 0.5\n' for i, name in enumerate(NAMES, 1))
DL = f"LABELS:\n{','.join(NAMES)}\nLEVEL LABELS:\n\"work\"\n\"sport\"\nDATA:\n"
MULTINET = ('<graphml><key id="work" for="node" attr.name="work"/><key id="sport" for="node" attr.name="sport"/>'
            '<key id="v_name" for="node" attr.name="name"/><key id="e_type" for="edge" attr.name="e_type"/>'
            + "".join(f'<key id="e{k}-{k}: w_" for="edge" attr.name="{k}-{k}: w_"/>' for k in LAYERS) + "<graph>\n")
FORMS = {
    "relations.net": "% two relations\n" + VERTICES + '*Arcs :1 "work"\n*Arcs :2 "sport"\n*Edges :1\n'
    + lines("{i} {j} {w} c Blue", in_layer("work")) + "*Arcs\n" + lines("2: {i} {j} {w}", in_layer("sport")),
    "matrices.net": VERTICES + "".join(f'*Matrix :{k} "{name}"\n' + matrix(name) for k, name in enumerate(LAYERS)),
    "project.paj": "".join(f"*Network {name}\n{VERTICES}*Edges\n" + lines("{i} {j} {w}", in_layer(name))
                           + "*Partition age\n*Vertices 6\n" + "1\n" * 6 for name in LAYERS),
    "full.dl": "DL N=6, NM=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\n" + DL + matrix("work") + matrix("sport"),
    "lower.dl": "dl n = 6 nm = 2 format = lowerhalf diagonal = absent\n" + DL
    + "".join(matrix(name, lambda r, c: c < r) for name in LAYERS),
    "upper.dl": "dl n=6 nm=2 format=uh\n" + DL + "".join(matrix(name, lambda r, c: c >= r) for name in LAYERS),
    "embedded.dl": "dl n=6 nm=2\nlabels embedded\nmatrix labels:\nwork,sport\ndata:\n"
    + "".join(" ".join(NAMES) + "\n" + matrix(name, names=True) for name in LAYERS),
    "edges.dl": "dl n=6 nm=2 format=edgelist1\n" + DL + "!\n".join(lines("{i} {j} {w}", in_layer(k)) for k in LAYERS),
    "merged.graphml": MULTINET + "".join(f'<node id="0x{i}"><data key="v_name">{name}</data></node>\n'
                                         for i, name in enumerate(NAMES, 1))
    + lines('<edge source="0x{i}" target="0x{j}"><data key="e_type">{layer}</data>'
            '<data key="e{layer}-{layer}: w_">{w}</data></edge>')
    + '<edge source="0x1" target="0x1"><data key="e_type">work-sport</data></edge></graph></graphml>',
    "unmerged.graphml": MULTINET + "".join(f'<node id="0x{i}:0x{k}"><data key="v_name">{name}:{layer}</data></node>\n'
                                           for i, name in enumerate(NAMES, 1) for k, layer in enumerate(LAYERS, 1))
    + lines('<edge source="0x{i}:0x{k}" target="0x{j}:0x{k}"><data key="e_type">{layer}-{layer}</data>'
            '<data key="e{layer}-{layer}: w_">{w}</data></edge>') + "</graph></graphml>",
    "cytoscape.graphml": '<graphml><key id="SUID" for="node" attr.name="SUID"/><key id="name" for="node"/>'
    '<key id="weight" for="node" attr.name="weight"/><key id="interaction" for="edge"/><graph>\n'
    + "".join(f'<node id="{i}"><data key="name">{name}</data></node>\n' for i, name in enumerate(NAMES, 1))
    + lines('<edge source="{i}" target="{j}"><data key="interaction">{layer}</data><data key="weight">{w}</data>'
            '<data key="name">{u} ({layer}) {v}</data></edge>') + "</graph></graphml>",
    "gephi.gexf": '<gexf xmlns="http://gexf.net/1.3"><graph><nodes>\n'
    + "".join(f'<node id="{i}" label="{name}"/>\n' for i, name in enumerate(NAMES, 1)) + "</nodes><edges>\n"
    + lines('<edge source="{i}" target="{j}" type="undirected" kind="{layer}" weight="{w}"/>')
    + "</edges></graph></gexf>",
    "newman.gml": 'Creator "someone"\ngraph\n[\n'
    + "".join(f'node [ id {i} label "{name}" graphics [ x 1 ] ]\n' for i, name in enumerate(NAMES, 1))
    + lines('edge [ source {i} target {j} value {w} relation "{layer}" ]') + "]\n",
    "numpy2.edgelist": lines("{u} {v} {{'tags': ['a', 'b}}'], 'weight': np.float64({w}), 'layer': '{layer}'}}"),
    "gephi.csv": "Source,Target,Type,Kind,Id,Label,Weight\n" + lines("{u},{v},Ungerichtet,{layer},{i}{j}{k},,{w}"),
    "reddit.tsv": "SOURCE_SITE\tTARGET_SITE\tsource_kind\tlayer\tw\n" + lines("{u}\t{v}\tx\t{layer}\t{w}"),
    "triples.txt": lines("{u}\t{layer}\t{v}\t{w}"),
    "multinet.mpx": "#ACTORS\n#tag\n#EDGE ATTRIBUTES\nw_,DOUBLE\n#EDGES\n" + lines("{u},{v},{layer},{w}"),
}
SAVED_AS = {"utf-8": "\n", "utf-8-sig": "\r\n", "utf-16": "\r\n", "cp1252": "\r"}


@pytest.mark.parametrize("name", FORMS)
def test_each_form_gives_the_network_however_it_is_saved(name, tmp_path):
    for encoding, line_end in SAVED_AS.items():
        (tmp_path / name).write_bytes(FORMS[name].replace("\n", line_end).encode(encoding))
        assert network(tmp_path / name, "--duplicates", "sum") == EXPECTED, encoding


@pytest.mark.parametrize("name", [name for name in FORMS if name.endswith((".dl", ".gml", ".gexf", "matrices.net"))])
def test_a_form_that_knows_its_length_is_refused_when_cut(name, tmp_path):
    text = FORMS[name]
    assert f"{name}:" in refusal(write(tmp_path / name, text[:text.index("!") if "!" in text else -20]))


@pytest.mark.parametrize("section", ["*Intra\n#layer node node weight\n" + lines("{k} {i} {j} {w}") + "*Inter\n1 1 2 1",
                                     "*Multilayer\n" + lines("{k} {i} {k} {j} {w}") + "1 1 2 1 0.5"])
def test_infomap_numbers_its_layers(section, tmp_path):
    edges, line = read(write(tmp_path / "a.net", "# a comment\n" + VERTICES + section))
    assert edges == edges_of((u, v, w, list(LAYERS).index(layer) + 1) for u, v, w, layer in ROWS)
    assert "1 inter-layer link left out" in line


def test_lists_of_neighbours(tmp_path):
    expected = edges_of([("a b", "c", 1, "x"), ("a b", "d", 1, "x")])
    assert network(write(tmp_path / "a.sif", "a b\tx\tc\td\nlonely\n")) == expected
    assert network(write(tmp_path / "x.net", '*vertices 3\n1 "a b"\n2 c\n3 d\n*arcslist\n1 2 3\n')) == expected
    assert network(write(tmp_path / "x.dl", 'dl n=3 format=nodelist1 labels embedded data:\n"a b" c d\n')) == expected


@pytest.mark.parametrize("name, text, options", [
    ("x.tsv", "% bip posweighted\n% 2 2 3\n1 1 5\n2 3 7\n", ()),
    ("x.mtx", "%%MatrixMarket matrix coordinate integer general\n2 3 2\n1 1 5\n2 3 7\n", ()),
    ("x.dl", "dl nr=2 nc=3 data:\n5 0 0\n0 0 7\n", ()),
    ("x.txt", "5 0 0\n0 0 7\n", ("--format", "matrix")),
])
def test_the_two_sides_of_a_two_mode_network_stay_apart(name, text, options, tmp_path):
    assert network(write(tmp_path / name, text), *options) == edges_of([("r1", "c1", 5, "x"), ("r2", "c3", 7, "x")])


def test_a_konect_download(tmp_path):
    write(tmp_path / "out.mail", "% asym positive\n% 3 3 3\n1 2 1 1000000000\n2 3 1 1000000001\n1 3 1 1040000000\n")
    write(tmp_path / "meta.mail", "name: Mail\ncode: MA\n")
    write(tmp_path / "ent.mail.person.name", "Ada\nBo\nCy\n")
    write(tmp_path / "README.mail", "About it\n")
    edges, line = read(tmp_path)
    assert len(edges) == 3 and "skipped ent.mail.person.name, meta.mail" in line
    assert as_json("info", tmp_path, *suggestions(line)[0])["network"]["layers"] == 2


@pytest.mark.parametrize("header, row", [
    ("protein1 protein2 fusion textmining combined_score", "{u} {v} {i} {j} {w}"),
    ("#node1\tnode2\tnode1_string_id\tnode2_string_id\thomology\tcombined_score", "{u}\t{v}\tP{i}\tP{j}\t0\t{w}"),
    ("stringId_A\tstringId_B\tpreferredName_A\tpreferredName_B\tncbiTaxonId\tscore\tnscore",
     "{u}\t{v}\tP{i}\tP{j}\t9606\t{w}\t0.{i}")])
def test_strings_tables_are_weighted_by_their_score(header, row, tmp_path):
    assert network(write(tmp_path / "work.tsv", header + "\n" + lines(row, in_layer("work")))) == edges_of(
        in_layer("work"))


def test_a_netzschleuder_download(tmp_path):
    with zipfile.ZipFile(tmp_path / "net.csv.zip", "w") as archive:
        archive.writestr("edges.csv", "# source, target, weight, layer\n" + lines("{i},{j},{w},{layer}", first=0))
        archive.writestr("nodes.csv", "# index, age, name, _pos\n" + "".join(
            f'{i},30,{name},"array([0.1, 1.1])"\n' for i, name in enumerate(NAMES)))
        archive.writestr("gprops.csv", '# prop_name, value\nname,net\ndescription,"Six people,\ntwo layers"\n')
        archive.writestr(".ipynb_checkpoints/edges-checkpoint.csv", "1,2\n")
    assert network(tmp_path / "net.csv.zip") == EXPECTED


def test_gephis_tables_are_joined_by_label_where_each_layer_has_its_own_ids(tmp_path):
    for first, layer in enumerate(LAYERS):
        write(tmp_path / f"{layer} [Edges].csv",
              "Source,Target,Weight\n" + lines("{i},{j},{w}", in_layer(layer), first))
        write(tmp_path / f"{layer} [Nodes].csv", "Id,Label,timeset\n" + "".join(
            f"{i},{name},\n" for i, name in enumerate(NAMES, first)))
    assert network(tmp_path) == edges_of((u, v, w, layer + " [Edges]") for u, v, w, layer in ROWS)


def test_a_file_that_could_be_edges_is_read_or_named_in_a_warning(tmp_path):
    write(tmp_path / "labels.txt", "1 2\n2 3\n3 4\n")
    write(tmp_path / "links.txt", "1 3\n")
    write(tmp_path / "metadata.txt", "1 A\n2 B\n3 A\n")
    edges, line = read(tmp_path)
    assert {layer for layer, _, _ in edges} == {"labels", "links"} and "warning: skipped metadata.txt" in line


def test_a_column_that_is_the_same_in_every_file_is_no_layer(tmp_path):
    for layer in LAYERS:
        write(tmp_path / f"{layer}.csv", "source,target,type,weight\n" + lines("{u},{v},person,{w}", in_layer(layer)))
    assert network(tmp_path) == EXPECTED


def test_a_column_that_varies_only_far_down_is_not_taken_for_constant(tmp_path):
    text = "source,target,season\n" + "".join(f'"a{i}",b,spring\n' for i in range(1000)) + "a,b,autumn\n"
    assert "--columns u,v,layer\n    to use it" in refusal(write(tmp_path / "a.csv", text))


def test_muxviz_layouts_give_labels_from_any_column(tmp_path):
    for layer in LAYERS:
        write(tmp_path / f"{layer}.edges", lines("{i} {j} {w}", in_layer(layer)))
    write(tmp_path / "config.txt", "".join(f"{layer}.edges;{layer};layout.txt\n" for layer in LAYERS))
    for header, row, expected in [("nodeID nodeX nodeY nodeLabel", "{0} 0 0 {1}", EXPECTED),
                                  ("nodeLabel", "{1}", EXPECTED), ("nodeID", "{0}", NUMBERED)]:
        write(tmp_path / "layout.txt", "\n".join([header, *(row.format(*node) for node in enumerate(NAMES, 1))]))
        assert network(tmp_path) == expected


@pytest.mark.parametrize("name, content, words", [
    ("a.rds", gzip.compress(b"X\n\0\0\0\3\0\4\2\2", mtime=0), "R data (.rds"), ("a.parquet", b"PAR1\x15\0PAR1",
                                                                                "Parquet"),
    ("a.gdf", b"nodedef>name VARCHAR\na\nb\nedgedef>node1 VARCHAR,node2 VARCHAR\na,b\n", "GDF"),
    ("a.xls", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0", "save it as CSV")])
def test_other_known_formats_are_refused_by_name_even_among_layers(name, content, words, tmp_path):
    write(tmp_path / "layer.txt", "1 2\n")
    (tmp_path / name).write_bytes(content)
    assert words in refusal(tmp_path)


def test_a_config_knows_the_home_folder_and_when_a_diagonal_is_asked_for(tmp_path):
    write(tmp_path / "home/m.txt", "9 1 1\n1 9 1\n1 1 9\n")
    values = []
    for loops in ({}, {"loops": "keep"}, {}):
        run(tmp_path, {"networks": {"input": "~/m.txt", "format": "matrix", **loops},
                       "algorithms": {"method": "colgen"}}, env={"HOME": str(tmp_path / "home")})
        mldense("report", tmp_path / "out")
        values += [float(row["value"]) for row in rows(tmp_path / "out/runs.csv")]
    assert values == [1, 10, 1]


def test_asking_for_loops_reruns_nothing_on_an_edge_list(tmp_path):
    write(tmp_path / "a.txt", lines("{u} {v}", [(*edge, "work") for edge in WORK]))
    for loops in ({}, {"loops": "keep"}):
        run(tmp_path, {"networks": {"input": "a.txt", **loops}, "algorithms": {"method": "colgen"}})
    assert len(list((tmp_path / "out/records").iterdir())) == 1
