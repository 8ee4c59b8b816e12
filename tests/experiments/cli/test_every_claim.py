"""`verify` exits 0 only if each claim of a solution or a run was checked."""
import json
from functools import reduce

import pytest
from program import OFFICE, as_json, mldense, run, write

TWO_PIECES = "x a b\nx b c\nx a c\ny a b\ny b c\nx d e\ny d e\n"
KINDS = {"mixed": ["--select", "best", "--metric", "ratio"], "kept": ["--method", "lower-bound"],
         "groups": ["--method", "best-set", "--groups", 2, "--null-model", "shuffle", "--resample", "edges",
                    "--trials", 9, "--seed", 3],
         "reward": ["--method", "local-search", "--layer-reward", 1, "--groups", 2, "--effort", 0.1, "--null-model",
                    "shuffle", "--trials", 5]}
NO_CLAIMS = ("format", "method", "seconds", "trial_settings")


def verify(folder, network, claim, *options, status):
    return mldense("verify", network, "--solution", write(folder / "claim.json", json.dumps(claim)), *options,
                   status=status).stdout


def generated(folder, *options):
    return write(folder / "n.txt", mldense("generate", "--generator", "erdos-renyi", *options).stdout)


def paths_in(item, path=()):
    if not isinstance(item, (dict, list)):
        yield path
    for key in item if isinstance(item, dict) else range(len(item)) if isinstance(item, list) else []:
        yield from paths_in(item[key], (*path, key))


@pytest.mark.parametrize("kind", KINDS)
def test_no_field_can_be_false(kind, tmp_path):
    network = write(tmp_path / "n.txt", TWO_PIECES)
    answer = as_json("solve", network, *KINDS[kind])
    verify(tmp_path, network, answer, "--strict", status=0)
    paths = [path for path in paths_in(answer) if path[0] not in NO_CLAIMS and path != ("constraints", "min_size")]
    assert len(paths) > 15
    for path in paths:
        claim = json.loads(json.dumps(answer))
        parent = reduce(lambda part, key: part[key], path[:-1], claim)
        parent[path[-1]] = "nobody" if isinstance(parent[path[-1]], str) else parent[path[-1]] + 7
        verify(tmp_path, network, claim, status=(1, 2))


@pytest.mark.parametrize("change, complaint", [
    ({"binding_layers": []}, "binds, but is not said to"), ({"alpha": [5, 5]}, "not those of the metric"),
    ({"layer_reward": 3}, "wrong: "), ({"modularity": 0.9}, "not checked: what mldense has no meaning for: modularity"),
    ({"significance": {"null_model": "shuffle", "trials": 99, "at_least": 0, "undecided": 0, "p_value": 0.01}},
     "not checked: the trials, whose seed and settings it does not give"),
])
def test_an_added_claim_is_checked_or_named(change, complaint, tmp_path):
    network = write(tmp_path / "n.txt", TWO_PIECES)
    assert complaint in verify(tmp_path, network, {**as_json("solve", network), **change}, status=1)


def test_a_p_value_that_adds_up_must_still_be_that_of_its_trials(tmp_path):
    network = write(tmp_path / "n.txt", TWO_PIECES)
    answer = as_json("solve", network, *KINDS["groups"])
    assert answer["significance"]["at_least"] < 8
    answer["significance"].update(at_least=8, p_value=0.9)
    assert "8 of 9 trials are said to score as well" in verify(tmp_path, network, answer, status=1)


@pytest.mark.parametrize("options", [[], ["--layer-reward", 1], ["--max-size", 6],
                                     ["--layer-reward", 2, "--max-size", 8]])
def test_a_missing_proof_is_searched_for(options, tmp_path):
    network = generated(tmp_path, "--vertices", 40, "--layers", 4, "--weights", "uniform")
    best = as_json("solve", network, "--method", "best-set", *options, "--proof", tmp_path / "proof")
    assert "the set is optimal" in verify(tmp_path, network, best, status=0)
    assert "the set is optimal" in verify(tmp_path, network, best, "--strict", "--proof", tmp_path / "proof", status=0)
    assert "--strict searches for none" in verify(tmp_path, network, best, "--strict", status=1)
    assert "found neither a proof nor" in verify(tmp_path, network, best, "--time-limit", 0, status=1)
    members = ",".join(best["distribution"][0]["vertices"][:12])
    second = as_json("solve", network, "--method", "best-set", *options, "--exclude", members)
    assert second["value"] < best["value"]
    second["constraints"]["exclude"] = []
    assert "but a set scores" in verify(tmp_path, network, second, status=1)


def test_a_proof_for_a_layer_reward_needs_each_of_its_lemmas_to_hold(tmp_path):
    network = generated(tmp_path, "--vertices", 40, "--layers", 4)
    best = as_json("solve", network, "--method", "best-set", "--layer-reward", 1, "--proof", tmp_path / "proof")
    head, *lemmas = (tmp_path / "proof").read_text().removesuffix("end\n").split("lemma\n")
    assert head.startswith("mldense-proof 2\n") and len(lemmas) > 2
    forged = [line if not line.startswith("limit") else " ".join([*line.split()[:2], "0.5"])
              for line in lemmas[-1].split("\n")]
    for parts, complaint in [(lemmas[:1], "leave some choice of layers open"), (["\n".join(forged), *lemmas], "line ")]:
        write(tmp_path / "proof", "lemma\n".join([head, *parts]) + "end\n")
        assert complaint in verify(tmp_path, network, best, "--proof", tmp_path / "proof", status=1)


def test_another_solver_needs_only_a_value_and_a_set(tmp_path):
    network = write(tmp_path / "n.txt", "a 1 2 2\nb 3 4 2\nb 4 5 2\nb 3 5 2\n")
    bare = {"value": 0.5, "distribution": [{"probability": 1, "vertices": [1, 2, 3, 4]}]}
    assert "does not claim to be optimal" in verify(tmp_path, network, bare, status=0)
    assert "the value is given as 0.6" in verify(tmp_path, network, {**bare, "value": 0.6}, status=1)
    assert "one on single sets" in verify(tmp_path, network, {**bare, "status": "optimal", "method": "mine"}, status=0)
    assert "both bounds hold" in verify(tmp_path, network, {**bare, "upper_bound": 0.7}, status=0)
    worse = {"value": 0.4, "status": "optimal", "distribution": [{"probability": 1, "vertices": [1, 2, 3, 4, 5]}]}
    assert "but a set scores 0.5" in verify(tmp_path, network, worse, status=1)
    mixed = [{"probability": 0.5, "vertices": [1, 2]}, {"probability": 0.5, "vertices": [3, 4, 5]}]
    assert "a distribution scores 0.66" in verify(
        tmp_path, network, {"value": 0.5, "status": "optimal", "distribution": mixed}, status=1)


def test_a_run_passes_only_if_it_has_rows_and_all_were_checked(tmp_path):
    network = write(tmp_path / "n.csv", OFFICE.read_text())
    run(tmp_path, {"networks": {"input": "n.csv"}, "algorithms": [
        {"method": ["colgen", "bff"], "significance": "shuffle", "trials": 9},
        {"method": "best-set", "layer_reward": 1}]})
    assert "3 rows verified" in mldense("verify", "--run", tmp_path / "out").stdout
    table = tmp_path / "out/runs.csv"
    true_text = table.read_text()
    write(table, true_text.replace(",bff,", ",mine,"))
    assert "runs.csv gives algorithm as mine" in mldense("verify", "--run", tmp_path / "out", status=1).stdout
    write(table, true_text)
    write(network, OFFICE.read_text() + OFFICE.read_text().splitlines()[-1] + "\n")
    assert "No row could be checked" in mldense("verify", "--run", tmp_path / "out", status=1).stdout
    run(tmp_path / "failed", {"networks": {"vertices": 9}, "algorithms": {"command": ["false"]}}, status=1)
    assert "No row could be checked" in mldense("verify", "--run", tmp_path / "failed/out", status=1).stdout
