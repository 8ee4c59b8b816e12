import json

import pytest
from program import OFFICE, as_json, mldense, write


def verify(folder, solution, status):
    return mldense("verify", OFFICE, "--solution", write(folder / "s.json", json.dumps(solution)), status=status)


@pytest.mark.parametrize("options", ["--metric ratio", "--method lp --metric regret", "--alpha 1,0,2 --beta -1,3,0",
                                     "--method dcs-lp", "--method dcs-greedy --metric ratio", "--time-limit 0"])
def test_accepts_every_methods_own_answer(options, tmp_path):
    assert "proven gap" in verify(tmp_path, as_json("solve", OFFICE, *options.split()), 0).stdout


def shift(items, key):
    first, second = sorted(items, key=lambda item: -item[key])[:2]
    first[key] -= 1e-4
    second[key] += 1e-4


CHANGES = {
    "probability": lambda s: s["distribution"][0].update(probability=s["distribution"][0]["probability"] + 1e-6),
    "shifted probability": lambda s: shift(s["distribution"], "probability"),
    "smaller set": lambda s: s["distribution"][0]["vertices"].pop(),
    "unknown vertex": lambda s: s["distribution"][0]["vertices"].append("nobody"),
    "repeated vertex": lambda s: s["distribution"][0]["vertices"].append(s["distribution"][0]["vertices"][0]),
    "higher optimum": lambda s: s["layers"][0].update(optimum=s["layers"][0]["optimum"] + 1e-6),
    "lower optimum": lambda s: s["layers"][0].update(optimum=s["layers"][0]["optimum"] - 1e-6),
    "value": lambda s: s.update(value=s["value"] + 1e-6),
    "higher bound": lambda s: s.update(upper_bound=s["upper_bound"] + 1e-6),
    "lower bound": lambda s: s.update(upper_bound=s["upper_bound"] - 1e-6),
    "dual weight": lambda s: shift(s["layers"], "dual_weight"),
    "metric": lambda s: s.update(metric="density"),
    "lost layer": lambda s: s["layers"].pop(),
    "no sets": lambda s: s["distribution"].clear(),
}


@pytest.mark.parametrize("change", CHANGES)
def test_rejects_any_change(change, tmp_path):
    solution = as_json("solve", OFFICE, "--metric", "ratio")
    CHANGES[change](solution)
    assert "wrong: " in verify(tmp_path, solution, 1).stdout


def test_rejects_a_worse_solution_that_claims_to_be_optimal(tmp_path):
    solution = as_json("solve", OFFICE, "--metric", "ratio", "--method", "dcs-greedy")
    solution["status"] = "optimal"
    assert "claims to be optimal" in verify(tmp_path, solution, 1).stdout
    solution["upper_bound"] = solution["value"]
    assert "upper bound" in verify(tmp_path, solution, 1).stdout


@pytest.mark.parametrize("text, message", [('{\n"value": ', "s.json:2: not valid JSON"), ("[]", "not a solution"),
                                           ('{"format": 2}', "later release"), ("[" * 10**6, "nested deeper")],
                         ids=range(4))
def test_a_file_that_is_no_solution_is_bad_input(text, message, tmp_path):
    assert message in mldense("verify", OFFICE, "--solution", write(tmp_path / "s.json", text), status=2).stderr


@pytest.mark.parametrize("group, change, fault", [
    (0, {"status": "time_limit"}, "the first group is not the solution's own set"),
    (1, {"dual_weights": [1.5, -0.5]}, "not negative")])
def test_a_group_with_another_status_or_a_negative_weight_is_a_fault(group, change, fault, tmp_path):
    network = write(tmp_path / "network.txt", mldense("generate", "--vertices", 200, "--layers", 2).stdout)
    answer = as_json("solve", network, "--method", "best-set", "--groups", 2)
    answer["groups"][group].update(change)
    result = mldense("verify", network, "--solution", write(tmp_path / "answer.json", json.dumps(answer)), status=1)
    assert fault in result.stdout + result.stderr
