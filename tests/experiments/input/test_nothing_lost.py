"""Nothing is lost or made up: a file gives its network, or a refusal whose first command does."""
import json
import re
import shlex

import numpy
import openpyxl
import pytest
from networks import edges_of, network, read, refusal
from program import write

TRIANGLE = [("ann", "bo", 5, "in"), ("bo", "cy", 3, "in"), ("ann", "cy", 4, "in")]


def commands(message):
    """Each one's options, with what it is said to give."""
    return [(shlex.split(command)[3:], outcome) for command, outcome in re.findall(r"\n  (mldense .*)\n(.*)", message)]


def by_first_advice(path, *options):
    offers = commands(refusal(path, *options))
    for flags, outcome in offers:
        assert outcome.rpartition("; ")[2] in read(path, *flags)[1]
    return read(path, *offers[0][0])[0]


def table(header, form, rows=TRIANGLE):
    return header + "".join(form.format(*row, n=n) + "\n" for n, row in enumerate(rows))


def workbook(path, *rows, edit=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(path)
    return path


ROWS = [("source", "target", "weight"), *(row[:3] for row in TRIANGLE)]


@pytest.mark.parametrize("mark", ["", "NA", "nan", "null", "#N/A", "#REF!", "\\N"])
@pytest.mark.parametrize("row", ["{},di,1,in", "di,{},1,in", "cy,di,{},in", "cy,di,1,{}"])
def test_one_rule_for_missing_values_in_every_column(row, mark, tmp_path):
    path = write(tmp_path / "in.csv", table("source,target,weight,layer\n", "{},{},{},{}") + row.format(mark) + "\n")
    assert by_first_advice(path) == edges_of(TRIANGLE)
    assert "skipped 1 row with a missing value" in read(path, "--missing", "skip")[1]


@pytest.mark.parametrize("key", ["target", "weight", "layer"])
def test_the_same_rule_in_json(key, tmp_path):
    links = [dict(zip(("source", "target", "weight", "layer"), row)) for row in [*TRIANGLE, ("cy", "di", 1, "in")]]
    links[-1][key] = None
    assert by_first_advice(write(tmp_path / "in.json", json.dumps({"links": links}))) == edges_of(TRIANGLE)


def test_na_is_a_name_among_codes_or_when_the_user_says_so(tmp_path):
    edges = [("ZA", "NA", 1, "EU"), ("ZA", "BW", 1, "NA")]
    assert read(write(tmp_path / "in.csv", table("u,v,weight,layer\n", "{},{},{},{}", edges)))[0] == edges_of(edges)
    assert network(write(tmp_path / "in.csv", "u,v\nnull,set\n"), "--missing", "name") == edges_of(
        [("null", "set", 1, "in")])


@pytest.mark.parametrize("form", ["{},{},{}\n", '{{"source": "{}", "target": "{}", "weight": {}}},'])
def test_negative_weights_are_dropped_or_lose_their_sign(form, tmp_path):
    rows = "".join(form.format(u, v, -w if w == 5 else w) for u, v, w, _ in TRIANGLE)
    path = write(tmp_path / "in.txt", "u,v,weight\n" + rows if "\n" in form else '{"links": [' + rows[:-1] + "]}")
    assert by_first_advice(path) == edges_of(TRIANGLE[1:])
    assert network(path, "--negative", "absolute") == edges_of(TRIANGLE)
    assert network(path, "--negative", "absolute", "--threshold", 4.5) == edges_of(TRIANGLE[:1])


def test_two_genes_are_no_header(tmp_path):
    rest = "MTOR\tRHEB\nRHEB\tAKT3\nMTOR\tAKT3\n"
    far_below = "".join(f"G{n}X\tH{n}X\n" for n in range(5000)) + "TSC2\tMTOR\n" + rest * 500
    assert edges_of([("TSC1", "TSC2", 1, "in")]).items() <= network(
        write(tmp_path / "in.tsv", "TSC1\tTSC2\n" + rest + far_below)).items()
    assert "may be a header or an edge" in refusal(write(tmp_path / "in.tsv", "TSC1\tTSC2\n" + rest))
    assert len(network(write(tmp_path / "in.tsv", "Drug1\tDrug2\n" + rest))) == 3


@pytest.mark.parametrize("name, text", [
    ("in.csv", table("source,target,weight;\n", "{},{},{};")),
    ("in.tsv", table("source\ttarget\tweight;;\n", "{}\t{}\t{};;")),
    ("in.tsv", "u\tv\tweight\nann\tbo\t5\nbo\tcy 3\nann cy 4\n"),
    ("in.csv", table("source,target,2021\n", "{},{},{}")),
    ("in.txt", table("fromNode\ttoNode\tweight\tdirection\tfromAltName\ttoAltName\n",
                     "{0}\t{1}\t{2}\tundirected\tx{0}\tx{1}")),
    ("in.json", json.dumps({"edges": [{"key": f"e{w}", "source": u, "target": v, "attributes": {"weight": w}}
                                      for u, v, w, _ in TRIANGLE]})),
    ("in.json", json.dumps({"links": [{"source": {"name": u}, "target": {"name": v}, "properties": {"weight": w}}
                                      for u, v, w, _ in TRIANGLE]}))], ids=range(7))
def test_ordinary_files_load_as_they_are(name, text, tmp_path):
    assert network(write(tmp_path / name, text)) == edges_of(TRIANGLE)


@pytest.mark.parametrize("header, scale", [("sender,receiver,mails_from_sender", 1), ("source,target,index", 0.125),
                                           ("source,target,amount", 400_000_000)])
def test_numbers_that_could_be_weights_are_offered_as_such(header, scale, tmp_path):
    rows = [(u, v, w * scale, layer) for u, v, w, layer in TRIANGLE]
    assert by_first_advice(write(tmp_path / "in.csv", table(header + "\n", "{},{},{}", rows))) == edges_of(rows)


def test_amounts_with_separators_and_nested_numbers_are_named(tmp_path):
    assert "amounts such as '5,200,000'" in refusal(
        write(tmp_path / "in.csv", table("source,target,amount\n", '{},{},"{},200,000"')))
    path = write(tmp_path / "in.json", json.dumps({"links": [{"source": u, "target": v, "stats": {"calls": w}}
                                                             for u, v, w, _ in TRIANGLE]}))
    assert "give --weight-attribute stats.calls" in read(path)[1]
    assert network(path, "--weight-attribute", "stats.calls") == edges_of(TRIANGLE)


def test_a_year_or_an_id_is_no_weight(tmp_path):
    for year in 2021, 2022:
        write(tmp_path / f"years/{year}.txt", table("", f"{{}} {{}} {year}"))
    assert by_first_advice(tmp_path / "years") == edges_of(
        (u, v, 1, year) for u, v, *_ in TRIANGLE for year in (2021, 2022))
    path = write(tmp_path / "in.txt", table("", "2024-03-04T08:{n:02}:00 {0} {1} 17{n:02}7 Hello", TRIANGLE * 8))
    assert set(network(path, "--window", "1d").values()) == {1}


def test_a_column_that_follows_from_an_end_is_no_part_of_the_edge(tmp_path):
    ids = {"ann": 2965, "bo": 2990, "cy": 2966, "di": 4029}
    edges = [(u, v, 1, line) for line in ("2B", "QX") for u in ids for v in ids if u < v and (line, v) != ("QX", "di")]
    text = "".join(f"{line},{ord(line[0])},{u},{ids[u]},{v},{ids[v]},,{int(n == 3)},CR2\n"
                   for n, (u, v, _, line) in enumerate(edges))
    assert by_first_advice(write(tmp_path / "in.dat", text)) == edges_of(edges)


def test_a_command_replaces_the_option_that_it_corrects(tmp_path):
    path = write(tmp_path / "it's here.txt", "x a b\nx b c 2\nx c d\n")
    [(flags, outcome)] = commands(refusal(path, "--columns=layer,u,v", "--loops", "drop"))
    assert flags == ["--loops", "drop", "--columns", "layer,u,v[,weight]"]
    assert "first 'a' to 'b' of weight 1 in layer 'x'; 4 vertices, 3 edges, 1 layer" in outcome


def test_a_workbook_is_read_as_it_is_seen(tmp_path):
    def hide(sheet):
        sheet.merge_cells("A1:B1")
        sheet.row_dimensions[6].hidden = sheet.column_dimensions["D"].hidden = True
        old = sheet.parent.create_sheet("old")
        old.append(["ann", "zed"])
        old.sheet_state = "hidden"
    found, line = read(workbook(tmp_path / "in.xlsx", ("Pair", None, "Tie"), (*ROWS[0], "season"), *ROWS[1:],
                                ("cy", "di", 9), edit=hide))
    assert found == edges_of(TRIANGLE) and "the hidden sheet old" in line and "2 hidden rows or columns" in line
    path = workbook(tmp_path / "in.xlsx", *ROWS, ("Total", None, 12), edit=lambda sheet: sheet.merge_cells("A5:B5"))
    assert "merged" in refusal(path) and by_first_advice(path) == edges_of(TRIANGLE)
    assert "the error cell '#REF!'" in refusal(workbook(
        tmp_path / "in.xlsx", (None, "a", "b", "c"), ("a", 0, 2, "#REF!"), ("b", 2, 0, 1), ("c", 1, 1, 0)))


def test_a_damaged_matrix_gets_no_columns_for_advice(tmp_path):
    assert commands(refusal(write(tmp_path / "in.csv", ",a,b,c\na,0,about 2,1\nb,2,0,1.5\nc,1,1.5,0\n"))) == []


def test_an_npz_names_its_rows(tmp_path):
    numpy.savez(tmp_path / "a.npz", nodes=["ann", "Bo Li", "cé"], **{"in": [[0, 5, 4], [5, 0, 3], [4, 3, 0]]})
    assert network(tmp_path / "a.npz") == edges_of([("ann", "Bo Li", 5, "in"), ("Bo Li", "cé", 3, "in"),
                                                    ("ann", "cé", 4, "in")])


def test_days_and_months_follow_the_calendar_and_the_offset(tmp_path):
    path = write(tmp_path / "in.csv", "u,v,start,end\na,b,2024-03-04,2024-03-05\na,c,2024-03-05,2024-03-05\n")
    assert "partial" not in read(path, "--window", "1d")[1]
    path = write(tmp_path / "in.csv", "u,v,time\na,b,2024-03-01T00:30+02:00\na,c,2024-03-31T23:30+02:00\n"
                                      "b,c,2024-04-01T00:30+02:00\n")
    assert "2 layers" in read(path, "--window", "1mo", "--window-origin", "2024-03-01T00:00:00+02:00")[1]
    assert "dates without dashes" in refusal(write(path, "u,v,date\na,b,20240304\na,c,20240305\n"), "--window", "1d")
    assert "numbers for days" in refusal(write(path, "u,v,date\na,b,45355.5\na,c,45359\n"), "--window", "1d")


def test_a_last_letter_that_may_take_an_accent_is_kept(tmp_path):
    (tmp_path / "in.txt").write_bytes("an bo\nbo cua".encode("cp1258"))
    assert network(tmp_path / "in.txt", "--encoding", "CP1258") == edges_of(
        [("an", "bo", 1, "in"), ("bo", "cua", 1, "in")])


@pytest.mark.parametrize("mark", ["na", "Na", "n/a", "Null", "nAn"])
def test_a_number_is_missing_in_any_case_but_a_name_is_not(mark, tmp_path):
    matrix = write(tmp_path / "in.csv", f",ann,bo,cy\nann,0,{mark},4\nbo,5,0,3\ncy,4,3,0\n")
    assert network(matrix) == edges_of(TRIANGLE)
    rows = write(tmp_path / "in.csv", table("u,v,weight,layer\n", "{},{},{},{}") + f"Na,Nan,{mark},in\n")
    assert by_first_advice(rows) == edges_of(TRIANGLE)
    assert network(write(tmp_path / "in.csv", "u,v\nNa,Nan\n")) == edges_of([("Na", "Nan", 1, "in")])


@pytest.mark.parametrize("header", ["Edge,Edge,Info\nwho,whom,n\n", ",,year\nexporter,partner,2020\n"])
def test_no_row_of_a_header_of_two_is_read_or_offered_as_an_edge(header, tmp_path):
    path = write(tmp_path / "in.csv", table(header, "{},{},{}"))
    assert by_first_advice(path) == edges_of(TRIANGLE)
    assert all(re.search("'(ann|bo|5)' to", outcome) for _, outcome in commands(refusal(path)))


def test_json_may_have_comments_and_spaces_in_its_names(tmp_path):
    links = [{"source": f"{u} ", "target": v, "weight": weight} for u, v, weight, _ in TRIANGLE]
    text = json.dumps({"links": links}, indent=1)
    assert network(write(tmp_path / "in.json", "// exported\n" + text)) == edges_of(TRIANGLE)
    assert "malformed" in refusal(write(tmp_path / "in.json", "# exported\n" + text))
    assert "write null" in refusal(write(tmp_path / "in.json", text.replace("5", "NaN")))


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-16", "utf-32", "utf-32-le", "cp1252"])
@pytest.mark.parametrize("names", [("José", "Müller"), ("Søren", "Þór"), ("O’Neil", "Inês")])
def test_names_survive_the_encodings_of_windows(encoding, names, tmp_path):
    (tmp_path / "in.csv").write_bytes("source,target\r\n{},{}\r\n".format(*names).encode(encoding))
    assert network(tmp_path / "in.csv") == edges_of([(*names, 1, "in")])


def test_a_damaged_matrix_is_offered_no_reading_of_its_entries_as_vertices(tmp_path):
    matrix = ",a,b,c,d,e\n,-,-,-,-,-\na,0,1.5,1,0,1\nb,1.5,0,2,2.5,0\nc,1,2,0,1,0\nd,0,2.5,1,0,3\ne,1,0,0,3,0\n"
    assert "first '" not in refusal(write(tmp_path / "m.csv", matrix))
