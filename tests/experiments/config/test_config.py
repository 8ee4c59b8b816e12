import pytest
from program import ROOT, as_json, mldense, rows, run, write

START = "algorithms:\n  - method: colgen\nnetworks:\n  - vertices: 30\n"


@pytest.mark.parametrize("path", sorted(ROOT.glob("configs/*/*.yaml")), ids=lambda path: path.name)
def test_every_shipped_config_loads_and_a_dry_run_writes_nothing(path, tmp_path):
    assert " job" in mldense("run", path, "--dry-run", cwd=tmp_path).stdout
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("text, line, cause", [
    ("    layer: [1, 2]", 5, "unknown key 'layer'; the nearest is 'layers'"),
    ("    vertices: 40", 5, "duplicate key 'vertices'"),
    ("repetition: 3", 5, "the nearest is 'repetitions'"),
    ("    layers:\n      - 1\n      - 2.5", 7, "layers must be a whole number"),
    ("    layers: []", 5, "no value"),
    ("    layers: [1, 1]", 5, "twice"),
    ("    layers: {from: 5, to: 1}", 5, "must not end below"),
    ("    layers: {from: 1, to: 5, stp: 1}", 5, "the nearest is 'step'"),
    ("    clique: [5, 50]", 4, "a clique of 50 does not fit in 30 vertices"),
    ("    mean_degree: 3", 5, "unknown key 'mean_degree'"),
    ("    layers: [1, 2\nseed: 1", 6, "not valid YAML"),
    ("seed:\u00a01\ntitle: x", 6, "no-break spaces"),
    ("  - input: absent.txt", 5, "absent.txt: cannot read"),
    ("  - dataset: dlbp", 5, "the nearest is 'dblp'"),
    ("figures: {name: f, x: layers, y: fmeasure}", 5, "the nearest is 'f_measure'"),
    ("figures: {name: ../f, x: layers, y: value}", 5, "file's name"),
    ("figures: {name: f, x: layers, y: value, where: {metric: regrets}}", 5, "the nearest is 'regret'"),
    ("extends: config.yaml", 5, "circle"),
    ("---\nseed: 2", 6, "second YAML document"),
    ("    layers: {from: 1, to: 50000}\n    exponent: {from: 2, to: 3, count: 1000}", 3, "limit of 10000000 jobs"),
    pytest.param("title: " + "[" * 100 + "]" * 100, 5, "nested deeper", id="deep"),
    pytest.param("title: " + "[" * 500000, 5, "nested deeper", id="very deep"),
    pytest.param("title: [&a0 [x, x], " + ", ".join(f"&a{n + 1} [{f'*a{n}, ' * 9}]" for n in range(12)) + "]", 5,
                 "aliases expand", id="aliases"),
])
def test_a_bad_config_gets_its_file_line_and_cause(text, line, cause, tmp_path):
    errors = run(tmp_path, START + text + "\n", status=2).stderr
    assert f"config.yaml:{line}: " in errors
    assert cause in errors
    assert not (tmp_path / "out").exists()


def test_a_bad_edge_list_gets_its_file_line_and_cause(tmp_path):
    write(tmp_path / "edges.txt", "1 a b 1\n1 b c -1\n")
    assert "edges.txt:2: the weight '-1' is negative" in run(tmp_path, START + "  - input: edges.txt", status=2).stderr
    assert [row["status"] for row in rows(tmp_path / "out/runs.csv")] == ["optimal", "bad_input"]


def test_ranges_and_overrides_make_the_axes(tmp_path):
    config = START + "    layers: {from: 1, to: 100, count: 3, scale: log}\n" \
                     "    exponent: {from: 2.1, to: 2.4, step: 0.1}\n    clique: [0010]\n"
    plan = run(tmp_path, config, "--dry-run", "--set", "repetitions=2", "--set", "metric=[ratio, regret]").stdout
    for line in ("48 jobs", "layers: 1, 10, 100\n", "exponent: 2.1, 2.2, 2.3, 2.4\n", "clique: 10\n"):
        assert line in plan
    assert "4 jobs" in run(tmp_path, config, "--dry-run", "--set", "networks.0.layers=3").stdout
    assert "--set layer=3: unknown key" in run(tmp_path, config, "--set", "layer=3", status=2).stderr


def test_input_and_algorithm_parameters_are_axes_too(tmp_path):
    write(tmp_path / "edges.txt", "1 a b\n1 b a\n1 c c\n")
    run(tmp_path, {"networks": {"input": "edges.txt", "loops": "drop", "duplicates": ["max", "sum"]},
                   "algorithms": {"method": ["colgen", "lp"], "preprocess": [True, False]}})
    assert [(row["duplicates"], row["algorithm"], row["preprocess"], row["value"])
            for row in rows(tmp_path / "out/runs.csv")] == [
        (rule, *algorithm, value) for rule, value in [("max", "0.5"), ("sum", "1")]
        for algorithm in [("colgen", ""), ("lp", "true"), ("lp", "false")]]


def test_a_rows_seed_regenerates_its_network(tmp_path):
    run(tmp_path, START + "    layers: 2\n")
    [row] = rows(tmp_path / "out/runs.csv")
    assert row["seed"] == "140535049281826"  # stored results depend on it
    network = mldense("generate", "--vertices", 30, "--layers", 2, "--seed", row["seed"]).stdout
    assert as_json("solve", "-", input=network)["value"] == pytest.approx(float(row["value"]))


@pytest.mark.parametrize("text, line", [
    ('networks: {}\nalgorithms: {}\ntitle: "A sweep\nrepetitions: 20\n', 3),
    ("networks: {}\nalgorithms: {}\ntitle: 'It''s a sweep\nrepetitions: 20", 3),
    ('networks: {}\nalgorithms: {}\ntitle: &t "A \\"sweep\\"\nrepetitions: 20\n', 3),
    ('networks: {}\nalgorithms:\n  - name: "a\n  - name: b"\n', 3),
    ('title: "A sweep\nrepetitions: 20 # a 5"\nnetworks: {}\nalgorithms: {}\n', 1),
])
def test_an_unclosed_quote_is_an_error_with_its_line(text, line, tmp_path):
    assert f"config.yaml:{line}: the quote" in run(tmp_path, text, status=2).stderr


def test_a_quote_may_span_lines_and_null_may_be_a_word(tmp_path):
    run(tmp_path, """
title: "Two lines:
  and: both are the title"
networks: {vertices: 5}
algorithms: {command: [sh, -c, 'echo $0 $1 > seen; echo 1', null, "{null}"], parameters: {null: x}}
""")
    assert (tmp_path / "seen").read_text() == "null x\n"
