"""An answer says what its groups are, and does not depend on how its file was written."""
import json
import random

import pytest
from program import OFFICE, as_json, dataset, mldense, results, rows, run, too_slow_when_sanitized, write

COLUMNS = ("--columns", "layer,u,v")


def triangle(layer, names):
    return "".join(f"{layer} {names[i]} {names[i - 1]}\n" for i in range(3))


def solved(text, *options):
    return as_json("solve", "-", *COLUMNS, "--method", "best-set", *options, input=text)


def test_pieces_and_degrees_are_in_every_output(tmp_path):
    network = write(tmp_path / "n.txt", triangle("x", "abc") + triangle("y", "def") + "x g h\n")
    asked = "solve", network, *COLUMNS, "--method", "best-set", "--groups", 1
    answer = as_json(*asked)
    assert answer["pieces"] == answer["groups"][0]["pieces"] == [3, 3]
    assert answer["members"] == answer["groups"][0]["members"] == [
        {"name": name, "degrees": [2, 0] if name in "abc" else [0, 2]} for name in "abcdef"]
    text = mldense(*asked, "--membership", tmp_path / "m.csv").stdout
    assert "in 2 pieces" in text and "3 members  d e f" in text and ["0", "2", "d"] in map(str.split, text.splitlines())
    assert {row["vertex"]: (row["piece"], row["degree_y"]) for row in rows(tmp_path / "m.csv")}.items() >= {
        "a": ("1", "0"), "d": ("2", "2"), "g": ("0", "")}.items()


def test_the_subset_of_a_distribution_has_them_too(tmp_path):
    answer = as_json("solve", OFFICE.with_name("birds.csv"), "--select", "best", "--membership", tmp_path / "m.csv")
    assert len(answer["distribution"]) > 1 and "pieces" not in answer
    assert sorted(row["vertex"] for row in rows(tmp_path / "m.csv") if row["piece"] != "0") == [
        member["name"] for member in answer["subset"]["members"]]


@pytest.mark.parametrize("spoil", [
    lambda answer: answer.update(pieces=[1]), lambda answer: answer["groups"][1].update(pieces=[2, 1]),
    lambda answer: answer["members"].pop(), lambda answer: answer["subset"]["members"][0].update(degrees=[9]),
    lambda answer: answer["groups"][1]["members"][0].update(name="a")])
def test_verify_checks_them(spoil, tmp_path):
    text = triangle("x", "abc") + triangle("x", "def")
    answer = solved(text, "--groups", 2, "--select", "best")
    check = "verify", write(tmp_path / "n.txt", text), *COLUMNS, "--solution"
    mldense(*check, write(tmp_path / "a.json", json.dumps(answer)))
    spoil(answer)
    assert "wrong: " in mldense(*check, write(tmp_path / "a.json", json.dumps(answer)), status=1).stdout


def test_pieces_that_are_as_good_as_the_whole_are_separate_groups():
    text = triangle("x", "abc") + triangle("x", "def")
    assert solved(text)["pieces"] == [3, 3]
    assert [group["vertices"] for group in solved(text, "--groups", 2)["groups"]] == [list("abc"), list("def")]
    assert solved(text, "--groups", 2, "--include", "e")["groups"][0]["vertices"] == list("def")
    assert solved(text, "--groups", 2, "--min-size", 4)["pieces"] == [3, 3]


def test_a_member_without_an_edge_is_named_with_what_it_costs():
    clique = "".join(f"x {u} {v}\n" for u in "abcd" for v in "abcd" if u < v)
    text = mldense("solve", "-", *COLUMNS, "--method", "best-set", "--include", "z", input=clique + "x y z\n").stdout
    assert "z has no edge in the group. Without it, the value would be 1.5." in text


@pytest.mark.parametrize("options", [[], ["--metric", "regret"], ["--min-layers", 2], ["--method", "local-search"]])
def test_the_groups_end_where_one_is_no_better_than_a_set_without_edges(options):
    text = triangle("x", "abc") + triangle("y", "abc") + "x a d\nx d e\nx a f\n"
    method = [] if "--method" in options else ["--method", "best-set"]
    printed = mldense("solve", "-", *COLUMNS, *method, "--groups", 4, *options, "--json", input=text)
    assert len(json.loads(printed.stdout)["groups"]) == 1 and "no more than a set without edges" in printed.stderr


def test_a_drawing_gives_each_group_a_share_and_says_what_it_leaves_out(tmp_path):
    ring = "".join(f"x {v} {(v + 1) % 400} 5\n" for v in range(400))
    printed = mldense("solve", "-", "--method", "best-set", "--groups", 2, "--draw", tmp_path / "g.svg",
                      input=ring + triangle("x", "abc").replace("\n", " 1\n"))
    assert "Those are 397 of 400 in group 1." in printed.stderr


def test_a_crowded_drawing_stays_small_and_says_so(tmp_path):
    draw = random.Random(1)
    text = "".join(f"L{layer} {draw.randrange(400)} {draw.randrange(400)}\n" for layer in range(14)
                   for _ in range(3000))
    assert "edges among them are drawn" in mldense("solve", "-", *COLUMNS, "--draw", tmp_path / "g.svg",
                                                   input=text).stderr
    assert (tmp_path / "g.svg").stat().st_size < 1e6


@pytest.mark.parametrize("method", ["colgen", "best-set", "local-search", "dcs-lp", "dcs-greedy", "bff", "firmcore"])
def test_no_answer_depends_on_the_order_of_the_rows(method):
    draw = random.Random(method)
    names = [*"abcdefg", "7", "10", "long-shared-start-1", "long-shared-start-2"]
    for _ in range(8):
        edges = [(layer, *draw.sample(names, 2)) for layer in "xyz" for _ in range(3)]
        texts = ["".join(f"{layer} {u} {v}\n" for layer, u, v in edges),
                 "".join(f"{layer} {v} {u}\n" for layer, u, v in draw.sample(edges, len(edges)))]
        first, second = ({**as_json("solve", "-", *COLUMNS, "--method", method, "--resample", "edges", "--trials", 3,
                                    input=text), "seconds": None} for text in texts)
        assert first == second


def test_only_the_best_layers_count_for_every_method_and_in_the_proof(tmp_path):
    network = write(tmp_path / "n.txt", triangle("x", "abc") + triangle("z", "abc") + "y d e\n")
    asked = network, *COLUMNS, "--min-layers", 2
    answer = as_json("solve", *asked, "--method", "best-set", "--proof", tmp_path / "p.txt")
    assert (answer["value"], answer["status"], answer["chosen_layers"]) == (1, "optimal", ["x", "z"])
    assert as_json("score", *asked, "--set", write(tmp_path / "s.txt", "a\nb\n"))["value"] == 0.5
    check = "verify", network, *COLUMNS, "--proof", tmp_path / "p.txt", "--solution"
    mldense(*check, write(tmp_path / "a.json", json.dumps(answer)))
    mldense(*check, write(tmp_path / "a.json", json.dumps({**answer, "min_layers": 3})), status=1)
    assert "the network has 3 layers" in mldense("solve", *asked[:-1], 4, "--method", "bff", status=2).stderr
    write(tmp_path / "mine.py",
          "def solve(problem):\n    assert problem.score(set('abc')) == 1\n    return set('abc')\n")
    run(tmp_path, {"networks": {"input": "n.txt", "columns": "layer,u,v"},
                   "algorithms": [{"method": ["local-search", "firmcore"], "min_layers": 2},
                                  {"function": "mine:solve", "min_layers": 2}]})
    assert results(tmp_path, "value") == [("1",)] * 3
    mldense("verify", "--run", tmp_path / "out")


@too_slow_when_sanitized
@pytest.mark.parametrize("name, layers", [("wildbirds", 6), ("oregon1", 9)])
def test_every_number_of_layers_is_proven_on_real_networks(name, layers):
    answers = [as_json("solve", dataset(name), "--method", "best-set", "--min-layers", k) for k in range(1, layers + 1)]
    values = [answer["value"] for answer in answers]
    assert {answer["status"] for answer in answers} == {"optimal"} and values == sorted(values, reverse=True)
    assert values[0] == pytest.approx(max(layer["optimum"] for layer in answers[0]["layers"]))
    assert values[-1] == pytest.approx(as_json("solve", dataset(name), "--method", "best-set")["value"])


def test_a_set_named_beforehand_is_tested_and_verified(tmp_path):
    best = as_json("solve", OFFICE, "--method", "best-set")["distribution"][0]["vertices"]
    team = write(tmp_path / "team.txt", "\n".join(best))
    for model in "shuffle", "rewire":
        asked = "--null-model", model, "--trials", 49, "--seed", 3
        answer = as_json("score", OFFICE, "--set", team, *asked)
        searched = as_json("solve", OFFICE, "--method", "best-set", *asked)
        assert answer["significance"]["trials"] == 49
        assert answer["significance"]["at_least"] <= searched["significance"]["at_least"]
        mldense("verify", OFFICE, "--solution", write(tmp_path / "a.json", json.dumps(answer)))
    loner = as_json("score", OFFICE, "--set", write(team, best[0]), "--null-model", "shuffle")
    assert loner["significance"]["p_value"] == 1


def test_rewiring_moves_the_weights_of_a_complete_layer():
    draw = random.Random(1)
    text = "".join(f"{layer} {u} {v} {draw.random() + 5 * (u < 6):.3f}1\n"
                   for layer in "ab" for u in range(20) for v in range(u))
    assert as_json("solve", "-", "--null-model", "rewire", input=text)["significance"]["at_least"] == 0


def test_two_sides_alone_are_no_finding():
    """Six clubs are the hubs of both layers, only because they are few."""
    def tested(seed, *options):
        draw = random.Random(seed)
        text = "".join(f"{layer} person{u} club{v}\n" for layer in "ab" for u in range(40) for v in range(6)
                       if draw.random() < 0.4)
        return mldense("solve", "-", *COLUMNS, "--trials", 19, "--null-model", *options, input=text).stdout
    p_values = [json.loads(tested(seed, "shuffle", "--json"))["significance"]["p_value"] for seed in range(20)]
    assert 0.3 < sum(p_values) / 20 < 0.75
    assert "with the two sides of a two-mode network kept" in " ".join(tested(1, "rewire").split())
