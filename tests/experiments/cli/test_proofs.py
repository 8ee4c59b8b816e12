import json

import pytest
from program import OFFICE, ROOT, as_json, dataset, mldense, too_slow_when_sanitized, write


@pytest.fixture
def network(tmp_path):
    """Too large to try every set, and its best set is worse than its best distribution."""
    return write(tmp_path / "n.txt", mldense("generate", "--vertices", 60, "--layers", 4, "--seed", 3).stdout)


def solve(folder, *arguments):
    solution = as_json("solve", *arguments, "--method", "best-set", "--proof", folder / "proof.txt")
    write(folder / "s.json", json.dumps(solution))
    return solution


def verify(folder, *arguments, proof="proof.txt", status=0):
    result = mldense("verify", *arguments, "--solution", folder / "s.json",
                     *(["--proof", folder / proof] if proof else []), status=status)
    return result.stdout + result.stderr


@pytest.mark.parametrize("options", ["--metric density", "--metric regret --groups 3", "--alpha 1,2,1,3 --max-size 6",
                                     "--metric ratio --include 5 --exclude 7 --min-size 9"])
def test_a_proof_settles_what_is_otherwise_unchecked(options, network, tmp_path):
    solve(tmp_path, network, *options.split())
    assert "verified: the set is optimal" in verify(tmp_path, network, "--strict")
    assert "not checked: that no set" in verify(tmp_path, network, "--strict", proof=None, status=1)
    assert "verified: the set is optimal" in verify(tmp_path, network, proof=None)


def test_a_stopped_search_proves_its_bound(network, tmp_path):
    assert solve(tmp_path, network, "--time-limit", 0)["status"] == "time_limit"
    assert "upper bound holds" in verify(tmp_path, network, "--strict")


def test_any_name_survives_a_proof(tmp_path):
    names = ["a b", "50%", "end", "Zoë", "x\ty"]
    network = write(tmp_path / "n.csv",
                    "layer,u,v\n" + "".join(f'1,"{u}","{v}"\n' for u in names for v in names if u < v))
    solve(tmp_path, network, "--max-size", 3)
    assert "optimal" in verify(tmp_path, network, "--strict")


@pytest.mark.parametrize("edit, status, message", [
    (lambda text: text[:text.rindex("\n", 0, -5) + 1], 2, "the proof is cut off"),
    (lambda text: text.replace("mldense-proof 1", "mldense-proof 3"), 2, "proof.txt:1: this is version '3'"),
    (lambda text: "a b\n", 2, "proof.txt:1: this is no proof"),
    (lambda text: text.replace("\ncut ", "\ncut 1:nan ", 1), 2, "no finite number"),
    (lambda text: text.replace("network ", "network 1"), 1, "is for another network"),
    (lambda text: text.replace("\nvertex ", "\nvertex x", 1), 1, "not in the network"),
    (lambda text: text.replace("limit 1 ", "limit 1 9"), 1, "bound the value only by"),
])
def test_an_edited_proof_is_refused(edit, status, message, network, tmp_path):
    solve(tmp_path, network)
    write(tmp_path / "proof.txt", edit((tmp_path / "proof.txt").read_text()))
    assert message in verify(tmp_path, network, status=status)


def test_a_proof_for_other_constraints_is_refused(network, tmp_path):
    solution = solve(tmp_path, network, "--max-size", 4)
    del solution["constraints"]["max_size"]
    write(tmp_path / "s.json", json.dumps(solution))
    assert "does not prove this solution's bound: line" in verify(tmp_path, network, status=1)
    assert "but a set scores" in verify(tmp_path, network, proof=None, status=1)


def test_a_proof_is_refused_where_there_is_none(tmp_path):
    refusal = mldense("solve", OFFICE, "--method", "local-search", "--proof", tmp_path / "p", status=2).stderr
    assert "it needs --method best-set" in refusal
    assert not (tmp_path / "p").exists()


def test_a_proof_never_replaces_the_input(network):
    assert "is an input" in mldense("solve", network, "--method", "best-set", "--proof", network, status=2).stderr


def test_the_manuals_proof_checks(tmp_path):
    edges, proof = (ROOT / "docs/proofs.md").read_text().split("```text\n")[1:3]
    network = write(tmp_path / "n.txt", edges.partition("```")[0])
    solve(tmp_path, network)
    write(tmp_path / "proof.txt", proof.partition("```")[0])
    assert "verified: the set is optimal" in verify(tmp_path, network, "--strict")


@too_slow_when_sanitized
@pytest.mark.parametrize("name, metric", [("wildbirds", "ratio"), ("oregon1", "regret"), ("moscow", "density"),
                                          ("homo", "density"), ("dblp", "regret")])
def test_real_networks_are_proven(name, metric, tmp_path):
    dataset(name)
    solve(tmp_path, "--dataset", name, "--metric", metric)
    assert "verified: the set is optimal" in verify(tmp_path, "--dataset", name, "--strict")


@pytest.mark.parametrize("options", ["--metric ratio", "--alpha 1,2,1", "--layer-reward 1"])
def test_score_gives_a_set_what_solve_gives_it(options, tmp_path):
    solved = as_json("solve", OFFICE, "--method", "best-set", *options.split())
    own = write(tmp_path / "set.txt", "\n".join(solved["distribution"][0]["vertices"]))
    scored = as_json("score", OFFICE, "--set", own, *options.split())
    assert scored.keys() == solved.keys() and scored["distribution"] == solved["distribution"]
    assert scored["value"] == pytest.approx(solved["value"], rel=1e-12)
    write(tmp_path / "s.json", json.dumps(scored))
    assert "verified: the set has this value" in verify(tmp_path, OFFICE, "--strict", proof=None)


def test_score_counts_by_hand_and_names_a_stranger(tmp_path):
    network = write(tmp_path / "n.txt", "x a b\nx b c\nx a c\ny a b\ny c d\n")
    assert "value        0.3333333333" in mldense("score", network, "--set", write(tmp_path / "s", "a\nb\nc\n")).stdout
    assert "s:2: " in mldense("score", network, "--set", write(tmp_path / "s", "a\nzed\n"), status=2).stderr
