import itertools
import json
import signal
from pathlib import Path
from xml.etree import ElementTree

import pytest
from program import (OFFICE, ROOT, as_json, dataset, mldense, numbers, results, rows, run, start,
                     too_slow_when_sanitized, wait_until, write)

BIRDS = (ROOT / "examples/birds.csv", "--only-layers", "feeder,pond,roost")


def generated(folder, *options, seed=1):
    return write(folder / "network.txt", mldense("generate", "--layers", 2, "--seed", seed, *options).stdout)


def random_layers(folder, *options, seed=1):
    return generated(folder, "--generator", "erdos-renyi", "--vertices", 30, "--mean-degree", 5, *options, seed=seed)


def sentences(*arguments):
    return " ".join(mldense("solve", *arguments).stdout.split())


@pytest.mark.parametrize("model", ["shuffle", "rewire"])
@pytest.mark.parametrize("options", [
    "--method colgen --metric regret", "--method lp --metric ratio", "--method best-set --max-size 8",
    "--method best-set --layer-reward 1 --groups 2", "--method local-search", "--method dcs-lp", "--method dcs-greedy",
    "--method bff --alpha 1,2 --beta 0,-1", "--method firmcore", "--method lower-bound"])
def test_every_method_is_tested_alike_on_any_number_of_threads(tmp_path, model, options):
    arguments = (random_layers(tmp_path), *options.split(), "--null-model", model, "--resample", "edges", "--trials", 9)
    one, three = (as_json("solve", *arguments, "--threads", threads) for threads in (1, 3))
    assert (one["significance"], one["stability"]) == (three["significance"], three["stability"])
    reached = one["significance"]["at_least"]
    assert one["significance"] == {"null_model": model, "trials": 9, "at_least": reached, "undecided": 0,
                                   "p_value": (1 + reached) / 10}


def test_the_p_value_is_that_of_all_renamings(tmp_path):
    """Two triangles on six vertices are the same in 1 of 20 cases, and only then is the least density 1."""
    lines = [f"{layer} {u} {v}" for layer in "12" for u, v in ("ab", "bc", "ac")] + ["1 d e", "1 e f"]
    answer = as_json("solve", write(tmp_path / "triangles.txt", "\n".join(lines)), "--method", "best-set",
                     "--null-model", "shuffle", "--trials", 2000)
    assert answer["value"] == 1
    assert answer["significance"]["p_value"] == pytest.approx(1 / 20, abs=0.015)  # three standard errors


def test_trials_are_searched_and_ties_count(tmp_path):
    """Every renaming has a best set like the observed one, but seldom on the same vertices."""
    lines = [f"1 {u} {v}" for u, v in itertools.combinations(range(9), 2)] + ["2 0 1"]
    answer = as_json("solve", write(tmp_path / "edge.txt", "\n".join(lines)), "--method", "best-set",
                     "--null-model", "shuffle")
    assert answer["significance"]["p_value"] == 1


@too_slow_when_sanitized
@pytest.mark.parametrize("model", ["shuffle", "rewire"])
def test_p_is_not_too_small_by_chance_and_power_grows_with_a_clique(tmp_path, model):
    def significant(clique, networks):
        answers = (as_json("solve", random_layers(tmp_path, "--clique", clique, seed=seed), "--null-model", model,
                           "--trials", 9, "--seed", seed) for seed in range(networks))
        return sum(answer["significance"]["p_value"] <= 0.1 for answer in answers) / networks

    by_chance, small, large = significant(0, 100), significant(6, 20), significant(10, 20)
    assert by_chance <= 0.1 + 3 * (0.1 * 0.9 / 100) ** 0.5
    assert by_chance < small <= large and large >= 0.9


def test_an_undecided_trial_counts_against_the_answer(tmp_path):
    path = generated(tmp_path, "--generator", "erdos-renyi", "--vertices", 2000, "--mean-degree", 30)
    arguments = (path, "--method", "best-set", "--max-size", 40, "--time-limit", 0.01, "--null-model", "shuffle",
                 "--trials", 4)
    test = as_json("solve", *arguments)["significance"]
    assert test["undecided"] + test["at_least"] == 4 and test["p_value"] == 1


def test_trials_that_an_interruption_leaves_are_reported():
    solving = start("solve", *BIRDS, "--null-model", "rewire", "--trials", 1000000)
    wait_until(lambda: int(Path(f"/proc/{solving.pid}/stat").read_text().split()[13]) > 50)
    solving.send_signal(signal.SIGINT)
    assert "stopped undecided, which counts the same" in " ".join(solving.communicate()[0].split())
    assert solving.returncode == 0


@pytest.mark.parametrize("text, options, reason", [
    ("1 a b\n1 b c", "--null-model shuffle", "needs two that have edges and count"),
    ("1 a b\n2 b c", "--null-model shuffle --method best-set --layer-reward 0", "the best layer alone"),
    ("1 a b\n1 c d", "--null-model rewire --metric ratio", "against its own optimum"),
    ("1 a b\n1 b c\n2 a b\n2 a c\n2 a d", "--null-model rewire", "no other graph has its degrees"),
    ("1 a b\n1 c d", "--resample layers", "changes nothing"),
    ("1 a b\n2 c d", "--trials 5", "--trials goes with"),
    ("1 a b\n2 c d", "--null-model shuffle --trials 0", "trials must be a whole number from 1"),
    ("1 a b\n2 c d", "--null-model none", "shuffle")])
def test_a_test_that_can_tell_nothing_is_refused(tmp_path, text, options, reason):
    path = write(tmp_path / "network.txt", text)
    assert reason in mldense("solve", path, "--columns", "layer,u,v", *options.split(), status=2).stderr


def test_the_text_says_what_was_and_was_not_tested():
    text = sentences(*BIRDS, "--method", "best-set", "--null-model", "shuffle", "--resample", "layers")
    assert "p = 0.01: of 99 random networks" in text and "whether the layers agree" in text and "does not test" in text
    assert "members: amber 100%" in text
    assert "degrees in each layer explain" in sentences(*BIRDS, "--null-model", "rewire")


def test_stability_is_the_chance_that_a_vertex_wins_again(tmp_path):
    """Of two layers drawn again, both are the first in a quarter of the trials, and both the second."""
    path = write(tmp_path / "two.txt", "layer,u,v,weight\n1,a,b,1\n1,x,y,9\n2,a,b,1\n2,p,q,9")
    stability = as_json("solve", path, "--method", "best-set", "--max-size", 2, "--resample", "layers",
                        "--trials", 2000)["stability"]
    assert stability == pytest.approx({"a": 0.5, "b": 0.5, "x": 0.25, "y": 0.25, "p": 0.25, "q": 0.25}, abs=0.035)


def test_membership_and_the_drawing_cover_groups_stability_and_trials(tmp_path):
    arguments = (*BIRDS, "--method", "best-set", "--groups", 2, "--resample", "edges", "--null-model", "shuffle")
    answer = as_json("solve", *arguments, "--membership", tmp_path / "m.csv", "--draw", tmp_path / "drawn.svg")
    table = rows(tmp_path / "m.csv")
    for number, group in enumerate(answer["groups"], 1):
        members = [row for row in table if row["group"] == str(number)]
        assert [(row["vertex"], row["probability"]) for row in members] == [(name, "1") for name in group["vertices"]]
    assert {row["vertex"]: float(row["stability"]) for row in table} == pytest.approx(answer["stability"])
    drawn = " ".join(ElementTree.parse(tmp_path / "drawn.svg").getroot().itertext())
    assert "Observed (red): 1.4; p = 0.01" in drawn and f"amber {answer['stability']['amber']:.0%}" in drawn

    mldense("solve", *arguments, "--membership", tmp_path / "m.graphml")
    keys = {key.get("id") for key in ElementTree.parse(tmp_path / "m.graphml").getroot().iterfind("{*}key")}
    assert {"probability", "group", "stability"} <= keys
    mldense("verify", *BIRDS, "--solution", write(tmp_path / "answer.json", json.dumps(answer)))


def test_null_models_are_an_axis_that_leaves_the_plain_network_as_it_was(tmp_path):
    network = {"vertices": 60, "layers": 3, "clique": 10}
    run(tmp_path / "plain", {"networks": network, "algorithms": {}})
    run(tmp_path, {"networks": {**network, "null_model": ["none", "shuffle", "rewire"]}, "algorithms": {}})
    none, shuffled, rewired = results(tmp_path, "seed", "value")
    assert [none] == results(tmp_path / "plain", "seed", "value")
    assert none[0] == shuffled[0] == rewired[0] and float(none[1]) > float(rewired[1]) > float(shuffled[1])
    assert "3 rows verified" in mldense("verify", "--run", tmp_path / "out").stdout


def test_a_set_is_planted_in_a_real_network(tmp_path):
    path = generated(tmp_path, "--vertices", 100)
    run(tmp_path, {"repetitions": 2, "algorithms": {},
                   "networks": {"input": str(path), "null_model": ["none", "shuffle"], "clique": 20}})
    found = results(tmp_path, "seed", "value", "f_measure")
    assert len({seed for seed, _, _ in found}) == 2 and [row[1:] for row in found] == [("9.5", "1")] * 4
    assert "4 rows verified" in mldense("verify", "--run", tmp_path / "out").stdout


@pytest.mark.parametrize("keys, reason", [
    ({"clique": 3, "truth": "truth.txt"}, "either clique or truth"),
    ({"null_model": "mix"}, "none, shuffle"),
    ({"clique": 500}, "a clique of 500 does not fit in 8 vertices"),
    ({"clique": 3, "clique_layers": "7"}, "cannot go in layer 7 of 3")])
def test_bad_planting_is_named(tmp_path, keys, reason):
    write(tmp_path / "truth.txt", "ada\n")
    result = run(tmp_path, {"networks": {"input": str(OFFICE), **keys}, "algorithms": {}}, status=2)
    assert reason in result.stdout + result.stderr


def test_the_example_finds_a_clique_better_once_the_background_is_random(tmp_path):
    mldense("run", ROOT / "configs/examples/chance.yaml", "--out", tmp_path / "out", "--set", "repetitions=1",
            "--set", "clique=40", env={"MLDENSE_DATA": str(dataset("wildbirds").parent)})
    none, *random = numbers(tmp_path, "f_measure")
    assert len(random) == 2 and none < min(random)


def test_the_trials_that_an_earlier_release_stored_are_repeated_as_it_drew_them():
    assert "same trials" in mldense("verify", OFFICE, "--solution", ROOT / "tests/data/trials-1.2.0/office.json").stdout
