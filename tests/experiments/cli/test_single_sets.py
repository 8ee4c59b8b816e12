import itertools
import json
import os
import pty
import signal
import subprocess
from xml.etree import ElementTree

import pytest
from program import OFFICE, PROGRAM, as_json, dataset, mldense, rows, run, too_slow_when_sanitized, write

METHODS = ["best-set", "local-search"]
# A clique in both layers, a triangle in both, a tail, and a thin third layer.
PEOPLE = "layer,u,v\n" + "".join(
    f"{layer},{u},{v}\n" for layer in ("work", "sport") for group in (["Ann", "Bo", "Cy", '"Doe, Jo"'], "xyz")
    for u, v in itertools.combinations(group, 2)) + "work,Ann,x\nsport,z,tail\nchess,tail,far\n"
CLIQUE = ["Ann", "Bo", "Cy", "Doe, Jo"]
TWO_LAYERS = ["--only-layers", "work,sport"]


@pytest.fixture
def people(tmp_path):
    return write(tmp_path / "people.csv", PEOPLE)


@pytest.fixture(scope="module")
def hard(tmp_path_factory):
    """No search proves a set of at most 40 here in the time of a test."""
    network = mldense("generate", "--generator", "erdos-renyi", "--vertices", 400, "--layers", 5, "--mean-degree", 12)
    return [write(tmp_path_factory.mktemp("hard") / "n.txt", network.stdout), "--method", "best-set", "--max-size", 40]


def members(answer):
    [only] = answer["distribution"]
    assert only["probability"] == 1
    return only["vertices"]


def verify(network, answer, *options, status=0):
    solution = write(network.parent / "solution.json", json.dumps(answer))
    return mldense("verify", network, *options, "--solution", solution, status=status).stdout


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("options, expected, value", [
    ([], CLIQUE, 1.5),
    (["--exclude", "Doe, Jo,Ann"], ["x", "y", "z"], 1),
    (["--include", "tail"], [*CLIQUE, "tail", "x", "y", "z"], 1.25),
    (["--min-size", 7], [*CLIQUE, "x", "y", "z"], 9 / 7),
    (["--max-size", 3, "--include", "x"], ["x", "y", "z"], 1),
])
def test_finds_the_best_allowed_set(method, options, expected, value, people):
    answer = as_json("solve", people, *TWO_LAYERS, "--method", method, *options)
    assert answer["value"] == pytest.approx(value)
    assert members(answer) == expected
    assert answer["status"] == ("optimal" if answer["upper_bound"] == answer["value"] else "heuristic")
    assert "the set is optimal" in verify(people, answer, *TWO_LAYERS)


def test_groups_are_disjoint_and_scored_by_the_whole_networks_objective(people):
    result = mldense("solve", people, *TWO_LAYERS, "--method", "best-set", "--metric", "ratio", "--groups", 9, "--json")
    answer = json.loads(result.stdout)
    assert [(group["vertices"], group["value"], group["status"]) for group in answer["groups"]] == [
        (CLIQUE, 1, "optimal"), (["x", "y", "z"], pytest.approx(2 / 3), "optimal")]
    assert "the list ends after 2 groups" in result.stderr
    assert verify(people, answer, *TWO_LAYERS).count("the set is optimal") == 2
    answer["groups"][1]["vertices"].append("Ann")
    assert "group 2: vertex 'Ann' is excluded or in an earlier" in verify(people, answer, *TWO_LAYERS, status=1)


@pytest.mark.parametrize("method", METHODS)
def test_a_layer_reward_leaves_out_a_thin_layer(method, people):
    assert as_json("solve", people, "--method", method)["value"] == 0.25
    answer = as_json("solve", people, "--method", method, "--layer-reward", 1)
    assert (members(answer), answer["chosen_layers"], answer["value"]) == (CLIQUE, ["sport", "work"], 3)
    verify(people, answer)
    answer["chosen_layers"].append("chess")
    assert "the value is given as 3, but is 0" in verify(people, answer, status=1)


@pytest.mark.parametrize("options, message", [
    ("--include ann", "include: the network has no vertex 'ann'; did you mean 'Ann'?"),
    ("--exclude Bo,nobody", "exclude: the network has no vertex 'nobody'"),
    ("--include Bo --exclude Bo", "'Bo' is both included and excluded"),
    ("--include Bo,Cy --max-size 1", "2 vertices are included, but the greatest size is 1"),
    ("--min-size 3 --max-size 2", "the least size, 3, is above the greatest, 2"),
    ("--min-size 9 --exclude Bo", "only 8 vertices besides those excluded"),
    ("--layer-reward 1 --metric regret", "not with regret"),
    ("--layer-reward 1 --beta 1,0,0", "or beta"),
    ("--layer-reward -1", "from 0 to 20"),
    ("--groups 0", "from 1 to"),
    ("--effort 2", "--effort does not apply to the method best-set"),
    ("--only-layers golf", "no layer 'golf'; it has chess, sport, work"),
])
def test_what_no_set_can_meet_is_a_clear_error(options, message, people):
    assert message in mldense("solve", people, "--method", "best-set", *options.split(), status=2).stderr


def test_a_constraint_is_never_ignored_by_another_method(people):
    assert "needs --method best-set or local-search" in mldense("solve", people, "--max-size", 3, status=2).stderr


def test_only_layers_works_wherever_a_network_is_read(people, tmp_path):
    assert as_json("info", people, "--only-layers", "chess")["network"] == {"vertices": 2, "edges": 1, "layers": 1}
    assert "for 2 of 2 vertices" in mldense("export", people, "--only-layers", "chess").stderr
    run(tmp_path, {"networks": {"input": "people.csv", "only_layers": [["chess"], ["work", "sport"]]},
                   "algorithms": {}})
    assert [row["value"] for row in rows(tmp_path / "out/runs.csv")] == ["0.5", "1.5"]


def test_a_stopped_search_gives_its_best_and_verify_says_what_it_cannot_check(hard):
    answer = as_json("solve", *hard, "--time-limit", 0.2)
    assert answer["status"] == "time_limit"
    assert 0 < answer["value"] < answer["upper_bound"] and len(members(answer)) <= 40
    verify(hard[0], answer)
    answer["status"] = "optimal"
    assert "claims to be optimal" in verify(hard[0], answer, status=1)
    answer["upper_bound"] = answer["value"]
    path = write(hard[0].with_name("claim.json"), json.dumps(answer))
    printed = mldense("verify", hard[0], "--solution", path, "--time-limit", 0.2, status=1).stdout
    assert "optimal" not in printed and ("not checked: that no set" in printed or "but a set scores" in printed)


@pytest.mark.parametrize("change, fault", [
    (lambda s: s["constraints"].update(include=["x"]), "'x' must be included"),
    (lambda s: s["constraints"].update(exclude=["Bo"]), "'Bo' is excluded"),
    (lambda s: s["constraints"].update(min_size=4), "has 3 vertices"),
    (lambda s: s["constraints"].update(max_size=2), "has 3 vertices"),
    (lambda s: s["constraints"].update(max_size=4, exclude=[]), "but a set scores 1.5"),
    (lambda s: s["distribution"][0]["vertices"].pop(), "the value is given as 1"),
    (lambda s: s["distribution"].clear(), "must be one set"),
])
def test_verify_rejects_a_set_that_breaks_its_claims(change, fault, people):
    answer = as_json("solve", people, *TWO_LAYERS, "--method", "best-set", "--max-size", 3, "--exclude", "x,Doe, Jo")
    change(answer)
    assert fault in verify(people, answer, *TWO_LAYERS, status=1)


def interrupt_on_a_terminal(*arguments):
    """Presses Ctrl-C once the bounds are shown."""
    screen, terminal = pty.openpty()
    with subprocess.Popen([PROGRAM, "solve", *map(str, arguments), "--json"], stdout=subprocess.PIPE,
                          stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Ctrl-C" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate(timeout=600)[0])
    os.close(screen)
    assert process.returncode == 0 and b", bound " in shown
    return answer


def test_ctrl_c_returns_the_best_set_so_far(hard):
    answer = interrupt_on_a_terminal(*hard, "--time-limit", "1d")
    assert answer["status"] == "time_limit"
    verify(hard[0], answer)


def test_ctrl_c_returns_the_best_distribution_so_far(tmp_path):
    thin = mldense("generate", "--generator", "erdos-renyi", "--vertices", 3000, "--layers", 600, "--mean-degree", 0.05)
    answer = interrupt_on_a_terminal(write(tmp_path / "n.txt", thin.stdout), "--columns", "layer,u,v")
    assert answer["status"] == "time_limit"
    verify(tmp_path / "n.txt", answer, "--columns", "layer,u,v")


def test_local_search_is_fixed_by_its_seed_and_effort(hard):
    def search(*options):
        return members(as_json("solve", *hard[:2], "local-search", "--max-size", 40, "--effort", 0.01, *options))
    assert search("--threads", 1) == search("--threads", 3) != search("--seed", 2)


def test_the_text_says_what_was_found(people):
    text = " ".join(mldense("solve", people, "--method", "best-set", "--layer-reward", 1).stdout.split())
    assert "Found a group of 4 members that has a score of 3 on 2 chosen layers" in text
    assert 'members: Ann Bo Cy "Doe, Jo"' in text
    assert "0.5 0 left out chess 1.5 1.5 binds sport" in text
    assert "add --method best-set" in mldense("solve", OFFICE, "--metric", "ratio").stdout
    assert "This is only the best of those" in mldense("solve", OFFICE, "--metric", "ratio", "--select", "best").stdout


def test_every_layer_that_binds_is_marked():
    network = "".join(f"{layer} a b {1 + (layer > 30)}\n" for layer in range(1, 41))
    text = mldense("solve", "-", "--columns", "layer,u,v,weight", input=network).stdout
    assert text.count("  binds  ") == 30
    assert "30 of 40 layers bind" in text


@pytest.mark.parametrize("time, window, shown", [
    ("2009-06-29T08:10:00", "1h", "2009-06-29 08:00 to 2009-06-29 09:00"),
    ("2009-06-29", "1w", "2009-06-25 to 2009-07-01"),
    ("1246263000", "1d", "2009-06-29 UTC (1246233600)"),
    ("130", "60", "120 to 180"),
])
def test_a_time_window_is_named_by_its_dates(time, window, shown):
    assert f"  {shown}\n" in mldense("solve", "-", "--window", window, input=f"time,u,v\n{time},a,b\n").stdout


def test_a_drawing_names_the_members_of_small_groups(people, tmp_path):
    mldense("solve", people, *TWO_LAYERS, "--method", "best-set", "--groups", 2, "--draw", tmp_path / "x.svg")
    texts = {text.strip() for text in ElementTree.parse(tmp_path / "x.svg").getroot().itertext()}
    assert {*CLIQUE, "x", "Group 2: 3 vertices"} <= texts and "tail" not in texts


def test_a_run_measures_sets_against_the_best_set_and_the_best_distribution(tmp_path):
    run(tmp_path, {"networks": {"input": str(OFFICE)}, "algorithms": [
        {"method": ["best-set", "colgen", "dcs-greedy"], "metric": "ratio"},
        {"method": "local-search", "metric": "ratio", "seed": [1, 2], "max_size": 2}]})
    best, mixture, greedy, small, _ = rows(tmp_path / "out/runs.csv")
    assert (best["status"], best["subset_gap"], mixture["gap"], small["subset_gap"]) == ("optimal", "0", "0", "")
    assert float(best["gap"]) == pytest.approx(float(mixture["value"]) - float(best["value"]))
    assert float(best["gap"]) > 0
    assert float(greedy["subset_gap"]) == pytest.approx(float(best["value"]) - float(greedy["value"]))
    assert (small["search_seed"], small["subset_size"]) == ("1", "2")
    mldense("report", tmp_path / "out")
    assert rows(tmp_path / "out/runs.csv")[3] == small


def generated(folder, options):
    return write(folder / "network.txt", mldense("generate", *options.split()).stdout)


@too_slow_when_sanitized
@pytest.mark.parametrize("options, limit, metric, best", [
    ("--vertices 5000 --layers 4 --min-degree 3 --clique 6 --seed 1", "--max-size=6", "density", 2.5),
    ("--vertices 5000 --layers 4 --min-degree 3 --clique 6 --seed 1", "--max-size=10", "ratio", 0.118495621),
    ("--vertices 1000 --layers 5 --min-degree 3 --clique 6 --seed 2", "--max-size=10", "regret", -9.0375),
    ("--generator erdos-renyi --vertices 2000 --layers 2 --mean-degree 1 --clique 10 --seed 5", "--min-size=16",
     "density", 3)])
def test_a_limit_of_size_that_binds_is_proven(tmp_path, options, limit, metric, best):
    network = generated(tmp_path, options)
    answer = as_json("solve", network, "--method", "best-set", "--metric", metric, limit, "--proof", tmp_path / "proof")
    assert (answer["status"], answer["value"]) == ("optimal", pytest.approx(best))
    mldense("verify", network, "--solution", write(tmp_path / "answer.json", json.dumps(answer)),
            "--proof", tmp_path / "proof", "--strict")


@pytest.mark.parametrize("method", ["best-set", "local-search"])
def test_no_bound_is_above_a_cliques_and_verify_knows_that(tmp_path, method):
    network = generated(tmp_path, "--vertices 1000 --layers 3 --min-degree 3 --seed 1")
    answer = as_json("solve", network, "--method", method, "--max-size", 4, "--time-limit", 0)
    assert answer["upper_bound"] == 1.5
    mldense("verify", network, "--solution", write(tmp_path / "answer.json", json.dumps(answer)), "--strict")


@too_slow_when_sanitized
def test_the_first_of_many_groups_is_as_good_as_alone():
    answer = as_json("solve", dataset("homo"), "--method", "best-set", "--groups", 1000, "--time-limit", 12)
    assert answer["value"] == pytest.approx(35 / 58)
