import hashlib
import re
import subprocess
from xml.etree import ElementTree

import pytest
from program import OFFICE, as_json, mldense, rows, write

GENERATE = "generate --vertices 300 --layers 3 --exponent 2.3 --clique 8 --clique-layers one --seed 1".split()


def test_prints_the_documented_json():
    answer = as_json("solve", "-", "--metric", "regret", input="1 a b\n1 b c\n1 a c\n2 c d\n")
    assert answer["network"] == {"vertices": 4, "edges": 4, "layers": 2}
    assert (answer["metric"], answer["method"], answer["status"]) == ("regret", "colgen", "optimal")
    assert answer["value"] == pytest.approx(-0.25) == answer["upper_bound"]
    assert [layer["optimum"] for layer in answer["layers"]] == [1, 0.5]
    assert answer["distribution"][0]["vertices"] == ["a", "b", "c", "d"]
    assert set(answer["layers"][0]) == {"name", "optimum", "expected_density", "dual_weight"}
    assert set(answer["seconds"]) == {"load", "layer_optima", "solve"}


def test_alpha_and_beta_can_express_regret():
    regret = as_json("solve", OFFICE, "--metric", "regret")
    beta = ",".join(str(-layer["optimum"]) for layer in regret["layers"])
    assert as_json("solve", OFFICE, "--alpha", "1,1,1", "--beta", beta)["value"] == pytest.approx(regret["value"])


def test_a_time_limit_leaves_both_bounds():
    network = mldense(*GENERATE).stdout
    optimum = as_json("solve", "-", input=network)["value"]
    for method in ("colgen", "lp"):
        answer = as_json("solve", "-", "--method", method, "--time-limit", 0, input=network)
        assert answer["status"] == "time_limit"
        assert answer["value"] < optimum < answer["upper_bound"]


@pytest.mark.parametrize("arguments, message", [
    ("solve --metrc ratio", "nearest is '--metric'"),
    ("solve --metric regert", "nearest is 'regret'"),
    ("solve --alpha 1,2", "alpha has 2 values, but the network has 3 layers"),
    ("solve --alpha 1,x,2", "not 'x'"),
    ("solve --alpha 1,1,1 --metric ratio", "not both"),
    ("solve --threads 0", "from 1 to"),
    ("solve --columns u,u,v", "u and v once each"),
    ("solve --draw picture.png", "must end in .svg or .pdf"),
    ("solve absent.txt", "absent.txt: cannot read"),
    ("slove", "nearest is 'solve'"),
])
def test_bad_usage_exits_2_and_prints_no_result(arguments, message):
    result = mldense(*arguments.split(), OFFICE, status=2)
    assert message in result.stderr
    assert result.stdout == ""


def test_every_command_has_help():
    commands = re.findall(r"^  (\w+) ", mldense("--help").stdout, re.MULTILINE)
    assert {"info", "solve", "verify", "generate", "run", "status", "report", "fetch", "export"} <= set(commands)
    for command in commands:
        assert mldense(command, "--help").stdout.startswith(f"Usage: mldense {command}")


@pytest.mark.parametrize("rule", ["sample", "most-probable", "best"])
def test_selects_a_set_of_the_support(rule):
    answer = as_json("solve", OFFICE, "--metric", "ratio", "--select", rule)
    assert answer["subset"]["vertices"] in [outcome["vertices"] for outcome in answer["distribution"]]
    assert answer["subset"]["value"] <= answer["value"] + 1e-12


def test_writes_membership_and_a_drawing(tmp_path):
    answer = as_json("solve", OFFICE, "--membership", tmp_path / "members.csv", "--draw", tmp_path / "sets.svg")
    for row in rows(tmp_path / "members.csv"):
        expected = sum(s["probability"] for s in answer["distribution"] if row["vertex"] in s["vertices"])
        assert float(row["probability"]) == pytest.approx(expected)
    assert "lunch" in ElementTree.tostring(ElementTree.parse(tmp_path / "sets.svg").getroot(), "unicode")
    mldense("solve", OFFICE, "--membership", tmp_path / "members.graphml")
    assert as_json("solve", tmp_path / "members.graphml")["value"] == pytest.approx(answer["value"])


def test_never_overwrites_its_input(tmp_path):
    path = write(tmp_path / "edges.csv", OFFICE.read_text())
    assert "is an input" in mldense("solve", path, "--membership", path, status=2).stderr
    assert path.read_text() == OFFICE.read_text()


@pytest.mark.parametrize("preprocess", [[], ["--no-preprocess"]])
@pytest.mark.parametrize("ending, flag, sign", [("lp", "--lp", 1), ("mps", "--freemps", -1)])
def test_an_exported_lp_has_the_same_optimum(ending, flag, sign, preprocess, tmp_path):
    mldense("export", OFFICE, "--metric", "regret", "--out", tmp_path / f"problem.{ending}", *preprocess)
    subprocess.run(["glpsol", flag, f"problem.{ending}", "-o", "answer"], cwd=tmp_path, check=True, capture_output=True)
    objective = re.findall(r"Objective: +\w+ = (\S+)", (tmp_path / "answer").read_text())[0]
    assert sign * float(objective) == pytest.approx(as_json("solve", OFFICE, "--metric", "regret")["value"])


def test_one_seeds_network_is_pinned():
    result = mldense(*GENERATE)
    assert hashlib.sha256(result.stdout.encode()).hexdigest()[:16] == "90284ed3289097ce"
    assert result.stderr == "planted set: 8 59 99 101 155 174 241 299\n"


@pytest.mark.parametrize("unit", [1e-13, 1e40])
def test_an_lp_of_unusable_weights_is_scaled_and_says_so(unit, tmp_path):
    network = f"layer,u,v,weight\nA,a,b,{2 * unit}\nA,b,c,{unit}\nB,a,c,{3 * unit}\n"
    warning = mldense("export", "-", "--out", tmp_path / "p.lp", input=network).stderr
    [factor] = re.findall(r"multiply the optimum by (\S+)", (tmp_path / "p.lp").read_text())
    assert f"multiply the optimum by {factor}" in warning
    subprocess.run(["glpsol", "--lp", "p.lp", "-o", "answer"], cwd=tmp_path, check=True, capture_output=True)
    objective = re.findall(r"Objective: +\w+ = (\S+)", (tmp_path / "answer").read_text())[0]
    assert float(objective) * float(factor) / unit == pytest.approx(1)


def test_an_lp_that_no_scale_can_save_gets_a_warning():
    assert "wrong optimum" in mldense("export", "-", "--no-preprocess", input="u,v,weight\na,b,1e-20\na,a,1\n").stderr
    assert "warning" not in mldense("export", OFFICE).stderr


@pytest.mark.parametrize("name", ["'90s", "a''b", "'", "x'''", "''; system('touch owned'); '"])
def test_draws_names_with_quotes_anywhere(name, tmp_path):
    mldense("solve", "-", "--draw", tmp_path / "x.svg", input=f'layer,u,v\n"{name}",a,b\nother,a,b\n')
    # A long title is broken at its spaces.
    shown = "".join(ElementTree.parse(tmp_path / "x.svg").getroot().itertext()).replace("\u2060", "")
    assert "".join(name.split()) in "".join(shown.split())


THIN_LAYERS = "".join(f"{layer} {(7 * layer + edge) % 200} {(layer * layer + 31 * edge) % 199}\n"
                      for layer in range(150) for edge in range(3))


@pytest.mark.parametrize("options, routes", [
    ((), ["column-generation", "interior-point"]),
    (("--method", "lp"), ["lp"]),
    (("--method", "bff"), ["bff"]),
    (("--method", "local-search", "--effort", "0.01"), ["column-generation", "interior-point", "local-search"])])
def test_explain_shares_the_time_among_the_routes_that_ran(options, routes):
    answer = as_json("solve", "-", "--metric", "ratio", "--explain", *options, input="layer u v\n" + THIN_LAYERS)
    assert [taken["route"] for taken in answer["routes"]] == routes
    seconds = [taken["seconds"] for taken in answer["routes"]]
    assert min(seconds) > 0 and sum(seconds) <= answer["seconds"]["solve"]


def test_routes_are_printed_only_on_request_and_the_answer_still_verifies(tmp_path):
    assert "route" not in mldense("solve", OFFICE).stdout and "routes" not in as_json("solve", OFFICE)
    network = write(tmp_path / "network.txt", mldense(*GENERATE).stdout)
    arguments = ("solve", network, "--metric", "ratio", "--explain")
    for options, route in (((), "branch-and-price"), (("--max-size", "4"), "search-by-size")):
        text = mldense(*arguments, "--method", "best-set", *options).stdout
        assert re.search(rf"(?m)^route +{route}, \S+ seconds$", text)
    mldense("verify", network, "--solution", write(tmp_path / "answer.json", mldense(*arguments, "--json").stdout))


def test_a_character_that_xml_forbids_is_replaced(tmp_path):
    network = write(tmp_path / "n.csv", "u,v\na\uffff,b\ufffe\nb\ufffe,c\nc,a\uffff\n")
    mldense("solve", network, "--draw", tmp_path / "n.svg", "--membership", tmp_path / "n.graphml")
    for name in "n.svg", "n.graphml":
        assert "a\ufffd" in ElementTree.tostring(ElementTree.parse(tmp_path / name).getroot(), encoding="unicode")
