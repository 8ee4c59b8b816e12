import pytest
from program import OFFICE, as_json, dataset, mldense, write


@pytest.mark.parametrize("rule, published", [("least", 11.86), ("mean", 11.93), ("both", 11.93)])
def test_bff_agrees_with_its_authors_code_on_oregon1(rule, published):
    assert round(as_json("solve", dataset("oregon1"), "--method", "bff", "--peel-by", rule)["value"], 2) == published


# From listing every (c, j)-core with NumPy.
@pytest.mark.parametrize("name, reward, best_core", [
    ("homo", 1, 27.702), ("homo", 2, 56.686), ("sacchcere", 1, 47.603), ("sacchcere", 2, 190.414)])
def test_firmcore_finds_the_best_core_of_a_real_network(name, reward, best_core):
    answer = as_json("solve", dataset(name), "--method", "firmcore", "--layer-reward", reward)
    assert round(answer["value"], 3) == best_core


@pytest.mark.parametrize("method", ["firmcore", "bff", "dcs-greedy", "dcs-lp"])
@pytest.mark.parametrize("objective", [("--metric", "regret"), ("--layer-reward", 1)])
def test_a_baselines_answer_verifies_and_its_bound_holds(method, objective, tmp_path):
    solution = write(tmp_path / "s.json", mldense("solve", OFFICE, "--method", method, *objective, "--json").stdout)
    mldense("verify", OFFICE, "--solution", solution)
    found, best = (as_json("solve", OFFICE, "--method", name, *objective) for name in (method, "best-set"))
    assert found["value"] <= best["value"] + 1e-12 and best["value"] <= found["upper_bound"] + 1e-12
    assert found["status"] == "heuristic" or found["value"] == pytest.approx(best["value"])


@pytest.mark.parametrize("options, takers", [
    (("--method", "firmcore", "--max-size", 3), "best-set or local-search"), (("--peel-by", "mean"), "bff")])
def test_an_option_of_another_method_is_refused(options, takers):
    assert f"it needs --method {takers}" in mldense("solve", OFFICE, *options, status=2).stderr


@pytest.mark.parametrize("weight, status", [(1, "optimal"), (0.999999, "heuristic")])
def test_a_heuristic_that_misses_its_bound_by_a_millionth_is_not_optimal(weight, status):
    network = f"layer u v weight\n1 a b 1\n2 a b {weight}\n2 c d 1\n"
    answer = as_json("solve", "-", "--method", "bff", input=network)
    assert (answer["value"], answer["upper_bound"], answer["status"]) == (weight / 2, 0.5, status)
