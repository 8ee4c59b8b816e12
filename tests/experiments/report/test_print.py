"""Figures and tables as they stand in a paper."""
import itertools
import re
import subprocess
from xml.etree import ElementTree

import pytest
from program import OFFICE, ROOT, call, figure_text, mldense, numbers, rows, run, write

KINDS = ["lines", "heatmap", "box", "scatter", "anytime", "profile", "cactus", "drawing"]
NAMES = ["--fast", "Łódź-ęą", "Þór Đuð", 'say "a", b', "it's, 50%", "«x»"]
LINES = {"name": "f", "x": "clique", "y": "f_measure"}
SWEEP = {"repetitions": 3, "networks": {"vertices": 60, "layers": [1, 2, 3], "clique": [4, 6, 8, 10]},
         "algorithms": {"method": ["colgen", "bff", "dcs-greedy"]}}
# It fails on networks with an odd number of edges.
FICKLE = {"command": ["sh", "-c", '[ $(($(wc -l < "$0") % 2)) = 0 ] && echo 1 2']}


def words_in(pdf):
    """The page's size, and each word with its box, from the upper left corner."""
    [page] = ElementTree.fromstring(call("pdftotext", "-bbox", pdf, "-")).findall(".//{*}page")
    return ((float(page.get("width")), float(page.get("height"))),
            [(word.text, *(float(word.get(side)) for side in ("xMin", "yMin", "xMax", "yMax"))) for word in page])


def faults_of(pdf):
    (width, height), words = words_in(pdf)
    return [word[0] for word in words if min(word[1:3]) < 0 or word[3] > width or word[4] > height] + [
        (a[0], b[0]) for a, b in itertools.combinations(words, 2)
        if min(a[3], b[3]) - max(a[1], b[1]) > 0.5 and min(a[4], b[4]) - max(a[2], b[2]) > 0.5]


def places_of(folder, text, name="f"):
    return [(left, top) for word, left, top, _, _ in words_in(folder / f"out/{name}.pdf")[1] if word == text]


def styles_in(script):
    text = script.read_text()
    styles = dict(re.findall(r"set style line (\d+) linecolor rgb (\S+ .* pointtype \d+)", text))
    return {name: styles[number] for number, name in re.findall(r"linestyle (\d+) title '(.*?)' at", text)}


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    assert "the figure" not in mldense("run", ROOT / "configs/examples/for-a-paper.yaml", "--out", folder,
                                       "--set", "repetitions=3").stderr
    return folder


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_its_width_and_no_word_on_another(example, kind):
    assert words_in(example / f"{kind}.pdf")[0][0] == 241
    assert faults_of(example / f"{kind}.pdf") == []


@pytest.mark.parametrize("font, title_width", [(6, 31.6), (12, 63.2)])
def test_size_and_font_are_as_ordered(tmp_path, font, title_width):
    run(tmp_path, {**SWEEP, "figures": {**LINES, "width": "4in", "height": "100mm", "font_size": font}})
    size, words = words_in(tmp_path / "out/f.pdf")
    assert size == (288, 283)
    assert [bottom - top for word, _, top, _, bottom in words if word == "F-measure"] == pytest.approx([title_width],
                                                                                                       rel=0.03)
    svg = ElementTree.parse(tmp_path / "out/f.svg").getroot()
    assert (svg.get("width"), svg.get("height")) == ("384", "377")


@pytest.mark.parametrize("legend", ["below", "above", "left", "right", "bottom-right", "none"])
def test_the_legend_stands_where_it_is_told_to(tmp_path, legend):
    run(tmp_path, {**SWEEP, "figures": {**LINES, "width": "8.5cm", "legend": legend}})
    assert faults_of(tmp_path / "out/f.pdf") == []
    [(y_title, _)], [(x_title, bottom)], [(last_tick, _)] = (places_of(tmp_path, word)
                                                             for word in ("F-measure", "Clique", "10"))
    assert [{"below": top > bottom, "above": top < 20, "left": left < y_title, "right": left > last_tick,
             "bottom-right": x_title < left and 40 < top < bottom}[legend]
            for left, top in places_of(tmp_path, "colgen")] == ([] if legend == "none" else [True])


@pytest.mark.parametrize("grid, shape", [([1, 3], (1, 3)), ([3, 1], (3, 1)), ([2, 2], (2, 2)), ([1, 2], (2, 2))])
def test_panels_fill_their_grid_and_none_is_lost(tmp_path, grid, shape):
    done = run(tmp_path, {**SWEEP, "figures": {**LINES, "panels": "layers", "grid": grid}})
    titles = places_of(tmp_path, "layers")
    assert len(titles) == 3 and tuple(len({round(place[axis]) for place in titles}) for axis in (1, 0)) == shape
    assert ("has 3 panels, so its grid has got 2 rows" in done.stderr) == (grid == [1, 2])
    assert faults_of(tmp_path / "out/f.pdf") == []


@pytest.mark.parametrize("shared, ranges", [(True, 1), ("x", 2), (False, 2)])
def test_axes_are_shared_unless_told_otherwise(tmp_path, shared, ranges):
    run(tmp_path, {"networks": {"vertices": [20, 400], "clique": [4, 5]}, "algorithms": {}, "figures": {
        **LINES, "y": "edge_count", "panels": "vertices", "shared_axes": shared, "width": "8.5cm"}})
    assert len(set(re.findall("set yrange.*", (tmp_path / "out/f.gp").read_text()))) == ranges
    assert faults_of(tmp_path / "out/f.pdf") == []


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_axes_have_readable_titles_and_a_tick_at_each_swept_value(tmp_path, scale):
    run(tmp_path, {"networks": {"vertices": [50, 100, 200, 400], "clique": 5}, "algorithms": {},
                   "figures": {**LINES, "x": "vertices", "x_scale": scale}})
    assert "set xtics ('50' 50, '100' 100, '200' 200, '400' 400)" in (tmp_path / "out/f.gp").read_text()
    assert "Vertices F-measure" in figure_text(tmp_path, "f")


def test_bars_and_their_remarks_stand_apart(tmp_path):
    run(tmp_path,
        {"repetitions": 6, "networks": {"vertices": 30, "clique": [4, 5, 6]}, "algorithms": {**FICKLE, "name": NAMES},
         "figures": [{**LINES, "width": "8.5cm"}, {**LINES, "name": "box", "kind": "box"}]}, status=1)
    partial = [f"{row['runs']}/{row['jobs']}" for row in rows(tmp_path / "out/f.csv") if row["runs"] != row["jobs"]]
    assert len(partial) >= 12
    for name in ("f", "box"):
        assert sorted(re.findall(r"\d/6", figure_text(tmp_path, name))) == sorted(partial)
        assert faults_of(tmp_path / f"out/{name}.pdf") == []
        assert all(text in figure_text(tmp_path, name) for text in NAMES)


def test_long_names_and_titles_make_room_for_each_other(tmp_path):
    names = [f"a rather long name, number {number}" for number in range(3)]
    labels = {"value": "A title that is much longer than its axis can ever be", "metric": "Another " * 9}
    figures = [{"x": "algorithm", "y": "value", "series": "metric"},
               {"x": "metric", "y": "value", "panels": "algorithm"},
               {"kind": "heatmap", "x": "metric", "y": "algorithm", "value": "value"}]
    done = run(tmp_path, {
        "networks": {"input": str(OFFICE)}, "algorithms": {"name": names, "metric": ["density", "regret"]},
        "figures": [{"name": f"f{n}", "width": "8.5cm", "labels": labels, **keys} for n, keys in enumerate(figures)]})
    assert "no room" not in done.stderr
    assert [faults_of(tmp_path / f"out/f{number}.pdf") for number in range(3)] == [[], [], []]


def test_a_drawings_dates_and_names_stand_apart_and_each_group_has_its_colour(tmp_path):
    write(tmp_path / "n.csv", "time,u,v\n" + "".join(
        f"2024-03-{day:02} 12:00,person {group}{u},person {group}{v}\n"
        for day in range(1, 13) for group in "abcdefghijklmn" for u, v in [(1, 2)]))
    run(tmp_path, {"networks": {"input": "n.csv", "window": "1d"},
                   "algorithms": {"method": "best-set", "max_size": 2, "groups": 14},
                   "figures": [{"name": "f", "kind": "drawing"}, {"name": "g", "kind": "drawing", "width": "8.5cm"}]})
    assert faults_of(tmp_path / "out/f.pdf") == faults_of(tmp_path / "out/g.pdf") == []
    assert "2024-03-12" in figure_text(tmp_path, "f")
    assert len(set(re.findall(r"pointtype \d+ linecolor rgb '#(\w+)' notitle",
                              (tmp_path / "out/f.gp").read_text()))) == 14


def test_a_footnote_gives_way_to_the_panels_and_says_so(tmp_path):
    done = run(tmp_path, {**SWEEP, "figures": {**LINES, "width": "5cm", "height": "4cm"}})
    assert "no room for its footnote" in done.stderr and "95% confidence" in (tmp_path / "out/report.html").read_text()
    assert faults_of(tmp_path / "out/f.pdf") == []


def test_a_method_has_one_style_in_all_figures(tmp_path):
    run(tmp_path, {**SWEEP, "algorithms": {**SWEEP["algorithms"], "metric": ["density", "regret"]}, "figures": [
        LINES, {**LINES, "name": "some", "where": {"algorithm": ["dcs-greedy", "bff"]}},
        {"name": "cactus", "kind": "cactus", "value": "seconds", "where": {"algorithm": "bff"}},
        {**LINES, "name": "both", "series": ["metric", "algorithm"]}]})
    whole, some, cactus, both = (styles_in(tmp_path / f"out/{name}.gp") for name in ("f", "some", "cactus", "both"))
    assert len(some) == 2 and some.items() <= whole.items() and cactus == {"bff": whole["bff"]}
    assert all(style.split()[0] == whole[name.split()[-1]].split()[0] for name, style in both.items())
    assert len({style.split("dashtype")[1] for style in both.values()}) == 6


def test_categories_are_never_joined(tmp_path):
    run(tmp_path, {**SWEEP, "figures": [{**LINES, "x": "algorithm", "series": "layers"}, {**LINES, "name": "g"}]})
    assert ["with lines " in (tmp_path / f"out/{name}.gp").read_text() for name in "fg"] == [False, True]
    assert {row["category"] for row in rows(tmp_path / "out/f.csv")} == {"colgen", "bff", "dcs-greedy"}


def test_a_box_has_the_quartiles_the_whiskers_and_the_outliers(tmp_path):
    run(tmp_path, {"networks": {"vertices": [10, 11, 12, 13, 14, 15, 16, 17, 90]}, "algorithms": {},
                   "figures": {"name": "f", "kind": "box", "y": "vertex_count"}})
    box, outlier = rows(tmp_path / "out/f.csv")
    assert [box[key] for key in ("lowest", "low", "y", "high", "highest")] == ["10", "12", "14", "16", "17"]
    assert (outlier["kind"], outlier["y"]) == ("outlier", "90")


def test_a_scatter_plot_pairs_by_problem_with_time_outs_on_its_border(tmp_path):
    slow = {"name": "slow", "command": ["sh", "-c", '[ $(wc -l < "$0") -lt 100 ] || sleep 60; echo 1 2'],
            "time_limit": 1}
    run(tmp_path, {"networks": {"vertices": [20, 25, 300, 30]},
                   "algorithms": [{}, {**slow, "where": {"vertices": [20, 25, 300]}}],
                   "figures": {"name": "f", "kind": "scatter", "value": "seconds", "x": "colgen", "y": "slow"}})
    seconds = numbers(tmp_path, "seconds")
    assert numbers(tmp_path, "x", file="f.csv") == seconds[0:6:2]
    assert numbers(tmp_path, "y", file="f.csv")[:2] == seconds[1:4:2]
    assert numbers(tmp_path, "y_off_scale", file="f.csv") == [0, 0, 1]
    assert "on the dotted border, 1 with a time-out" in figure_text(tmp_path, "f")
    assert "chung-lu (vertices 30) (only colgen has a result)" in figure_text(tmp_path, "f")
    assert (tmp_path / "out/f.svg").read_text().count("<use xlink:href='#gpPt5' transform") == 3


@pytest.mark.parametrize("keys, cause", [
    ({"width": 8.5}, "with its unit"), ({"height": "-3cm"}, "with its unit"), ({"width": "nanin"}, "with its unit"),
    ({"font_size": 0}, "font_size must be a number"), ({"grid": [2]}, "grid must be [rows, columns]"),
    ({"grid": [0, 1]}, "each side of grid"), ({"legend": "middle"}, "unknown legend 'middle'"),
    ({"shared_axes": "z"}, "unknown shared_axes"), ({"wide": True}, "give it a label"),
    ({"kind": "scatter", "value": "value", "x": "bff", "y": "bff"}, "needs two"),
    ({"kind": "scatter", "value": "value", "x": "bff", "y": "nobody"}, "unknown algorithm 'nobody'")])
def test_bad_keys_are_refused(tmp_path, keys, cause):
    assert cause in run(tmp_path, {**SWEEP, "figures": {**LINES, **keys}}, status=2).stderr


def test_two_pivot_keys_give_grouped_headers_and_the_note_stands_apart(tmp_path):
    run(tmp_path, {"networks": {"input": str(OFFICE)},
                   "algorithms": {"method": ["colgen", "bff"], "metric": ["density", "regret"]},
                   "tables": {"name": "t", "label": "t", "caption": "Short.", "rows": "layer_count",
                              "pivot": ["metric", "algorithm"], "columns": "subset_value"}})
    latex = (tmp_path / "out/t.tex").read_text()
    assert (" & \\multicolumn{2}{c}{density} & \\multicolumn{2}{c}{regret} \\\\\n"
            "\\cmidrule(lr){2-3}\\cmidrule(lr){4-5}\n"
            "Layers & colgen & bff & colgen & bff \\\\") in latex
    assert "\\caption{Short.}" in latex
    assert "\\footnotesize\\raggedright Each cell is on one problem and shows Value of the set" in latex
    assert 'colspan="2">regret</th>' in (tmp_path / "out/report.html").read_text()


def test_a_config_adds_to_the_outputs_of_the_one_that_it_extends(tmp_path):
    def outputs(name):
        return (f"figures: {{name: f{name}, x: vertices, y: value}}",
                f"tables: {{name: t{name}, rows: vertices, columns: value}}",
                f"claims: {{text: {name}, checks: {{value: value, at_least: 0}}}}")

    write(tmp_path / "base.yaml", "\n".join(["networks: {vertices: 20}", "algorithms: {}", *outputs("a")]))
    write(tmp_path / "middle.yaml", "\nmore_".join(["extends: base.yaml", *outputs("b")]))
    assert "3 hold" in run(tmp_path, "\nmore_".join(["extends: middle.yaml", *outputs("c")])).stdout
    assert sorted(path.stem for path in (tmp_path / "out").glob("??.csv")) == ["fa", "fb", "fc", "ta", "tb", "tc"]


@pytest.mark.system
def test_a_two_column_page_takes_each_kind_and_every_name_as_it_is(example, tmp_path):
    run(tmp_path, {"networks": {"vertices": 9}, "algorithms": {"name": NAMES},
                   "tables": {"name": "names", "label": "names", "rows": "algorithm", "columns": "value"}})
    inputs = [example / f"{name}.tex" for name in [*KINDS, "recovery"]] + [tmp_path / "out/names.tex"]
    write(tmp_path / "page.tex", r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}"
          r"\setlength\textwidth{17.8cm}\setlength\columnsep{0.8cm}\setlength\oddsidemargin{-0.8cm}"
          + "\\graphicspath{{%s/}}\\begin{document}\n" % example + "".join(path.read_text()
                                                                           for path in inputs) + r"\end{document}")
    subprocess.run(["pdflatex", "-halt-on-error", "-no-shell-escape", "page"], cwd=tmp_path, check=True,
                   stdin=subprocess.DEVNULL)
    log = (tmp_path / "page.log").read_text(errors="replace")
    assert "Overfull" not in log and "Missing character" not in log and "Float too large" not in log
    text = call("pdftotext", "-enc", "Latin1", tmp_path / "page.pdf", "-", encoding="latin-1")
    assert "Figure 8:" in text and "Table 2:" in text and "--fast" in text and "Þ" in text and "ð" in text


def test_letters_that_pdflatex_lacks_are_named(tmp_path):
    printed = run(tmp_path, {"networks": {"vertices": 9}, "algorithms": {"name": [*NAMES, "Nguyễn λ", "Gəncə", "東"]},
                             "tables": {"name": "t", "rows": "algorithm", "columns": "value"}}).stderr
    assert "pdfLaTeX cannot print ễ ə 東 in t.tex" in printed
