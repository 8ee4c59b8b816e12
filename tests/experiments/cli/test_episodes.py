"""Cutting time into episodes, by flags and by a config."""
import json

import pytest
from program import as_json, dataset, figure_text, mldense, results, rows, run, too_slow_when_sanitized, write

# A triangle forms over three days, and then a heavy pair talks twice.
CONTACTS = """time,source,target,weight
2024-03-01 09:00,a,b,1
2024-03-02 09:00,b,c,1
2024-03-03 09:00,a,c,1
2024-03-04 09:00,x,y,3
2024-03-06 09:00,x,y,3
"""


@pytest.fixture
def days(tmp_path):
    return write(tmp_path / "contacts.csv", CONTACTS), "--window", "1d"


def test_episodes_have_dates_members_and_a_timeline(days, tmp_path):
    (tmp_path / "out").mkdir()
    text = mldense("solve", *days, "--episodes", 3, "--draw", tmp_path / "out/e.svg", "--membership",
                   tmp_path / "m.csv")
    assert "add up to 4. It is proven" in text.stdout
    assert ["1", "2024-03-01", "2024-03-03", "3", "1", "3", "a", "b", "c"] in map(str.split, text.stdout.splitlines())
    assert "2024-03-04" in figure_text(tmp_path, "e")
    assert [row["vertex"] for row in rows(tmp_path / "m.csv") if row["episode_2"] == "1"] == ["x", "y"]


@pytest.mark.parametrize("rule, value", [("max", 1.5), ("sum", 3), ("last", 1.5)])
def test_a_pair_follows_the_rule_for_duplicates(rule, value, days, tmp_path):
    answer = as_json("solve", *days, "--episodes", 1, "--duplicates", rule)
    assert answer["value"] == answer["upper_bound"] == value and answer["episodes"][0]["vertices"] == ["x", "y"]
    mldense("verify", *days, "--duplicates", rule, "--solution", write(tmp_path / "a.json", json.dumps(answer)))


@pytest.mark.parametrize("options, message", [
    (["--episodes", 6], "5 layers cannot be cut into 6 episodes"), (["--method", "episodes"], "needs their number"),
    (["--episodes", 2, "--metric", "ratio"], "density alone"),
    (["--episodes", 2, "--resample", "edges"], "density alone"),
    (["--episodes", 2, "--groups", 2], "--groups does not apply"),
    (["--episodes", 2, "--method", "lp"], "does not apply")])
def test_what_cannot_be_asked_is_refused(options, message, days):
    assert message in mldense("solve", *days, *options, status=2).stderr


def worse_cut(answer):
    first, second = answer["episodes"]
    first.update(last_layer=first["first_layer"], density=0.5, vertices=["a", "b"])
    second.update(first_layer="2024-03-02T00:00:00")
    answer.update(value=2, upper_bound=2)


@pytest.mark.parametrize("spoil, fault", [
    (lambda answer: answer.update(value=9), "the value"), (lambda answer: answer.update(upper_bound=9), "optimal cut"),
    (lambda answer: answer["episodes"].pop(), "every layer"), (worse_cut, "but a cut reaches 3"),
    (lambda answer: answer["episodes"][0]["vertices"].append("a"), "episode 1's set"),
    (lambda answer: answer["episodes"][0].update(vertices=["a", "b", "c"], density=1), "greatest density in episode 1"),
    (lambda answer: answer["network"].update(edges=1), "another network"),
    (lambda answer: answer.update(min_layers=1), "no meaning for")])
def test_verify_finds_each_false_claim(spoil, fault, days, tmp_path):
    answer = as_json("solve", *days, "--episodes", 2)
    spoil(answer)
    assert fault in mldense("verify", *days, "--solution", write(tmp_path / "a.json", json.dumps(answer)),
                            status=1).stdout


def test_a_config_runs_draws_and_verifies_them(days, tmp_path):
    run(tmp_path, {"networks": {"input": "contacts.csv", "window": "1d"}, "algorithms": [{"episodes": [1, 3]}, {}],
                   "figures": [{"name": "when", "kind": "drawing", "where": {"episodes": 3}}]})
    assert results(tmp_path, "algorithm", "episodes", "status", "primal_gap") == [
        ("episodes", "1", "optimal", "0"), ("episodes", "3", "optimal", "0"), ("colgen", "", "optimal", "0")]
    assert results(tmp_path, "value")[:2] == [("1.5",), ("4",)] and "2024-03-04" in figure_text(tmp_path, "when")
    mldense("verify", "--run", tmp_path / "out")
    assert "--episodes 3" in mldense("show", tmp_path / "out", "--row", 2).stderr


@too_slow_when_sanitized
@pytest.mark.parametrize("window, count, best",
                         [("1d", 5, 13.498315488), ("1d", 20, 33.810679530), ("1h", 5, 13.607347670)])
def test_the_students_messages_have_the_sums_of_a_separate_search(window, count, best, tmp_path):
    network = dataset("students"), "--loops", "drop", "--window", window
    answer, alone = (as_json("solve", *network, "--episodes", count, "--threads", threads) for threads in (2, 1))
    assert answer["status"] == "optimal" and answer["value"] == pytest.approx(best, abs=1e-8)
    assert answer["episodes"] == alone["episodes"]
    stopped = as_json("solve", *network, "--episodes", count, "--time-limit", 0)
    assert stopped["status"] == "time_limit" and stopped["value"] < best < stopped["upper_bound"]
    for saved in answer, stopped:
        mldense("verify", *network, "--solution", write(tmp_path / "a.json", json.dumps(saved)))
