"""A distribution's score is never ranked, bolded or tested against a set's."""

import pytest
from program import numbers, results, rows, run, write

# The best set scores 1/4, and the best distribution 2/7.
APART = "1 a b\n2 c d\n2 d e\n"
MIXER = {"name": "mixer", "command": ["sh", "-c", "echo 0.5: 1 2; echo 0.5: 3 4"]}
PADDED = {"name": "padded", "command": ["sh", "-c", "seq 5"]}
BEST_SET = {"method": "best-set"}


def on_network(folder, algorithms, status=0, **outputs):
    write(folder / "n.txt", APART)
    return run(folder, {"networks": {"input": "n.txt"}, "algorithms": algorithms, **outputs}, status=status)


def test_each_kind_has_its_own_bold_its_own_ranks_and_its_own_best_known(tmp_path):
    on_network(tmp_path, [{}, MIXER, BEST_SET, PADDED], tables={
        "name": "t", "rows": "algorithm", "bold": True,
        "columns": ["value", "primal_gap", {"name": "rank", "value": "value", "statistic": "mean-rank"}]})
    assert numbers(tmp_path, "value", "t.csv") == pytest.approx([2 / 7, 1 / 4, 1 / 4, 1 / 5])
    assert numbers(tmp_path, "primal_gap", "t.csv") == pytest.approx([0, 1 / 8, 0, 1 / 5])
    assert results(tmp_path, "value_best", "rank", file="t.csv") == [("1", "1"), ("0", "2")] * 2
    assert "| mixer (distribution) |" in (tmp_path / "out/t.md").read_text()


@pytest.mark.parametrize("mixture, name, best", [({}, "colgen", 0.2), (MIXER, "mixer", 0)])
def test_where_kinds_meet_a_distribution_counts_by_its_best_set(mixture, name, best, tmp_path):
    on_network(tmp_path, [mixture, BEST_SET],
               tables=[{"name": "p", "kind": "paired", "value": "value", "baseline": "best-set"},
                       {"name": "r", "rows": "algorithm", "columns": {"value": "value", "relative_to": "best-set",
                                                                      "statistic": "max"}}],
               figures=[{"name": "f", "kind": "profile", "value": "value"},
                        {"name": "s", "kind": "scatter", "value": "value", "x": name, "y": "best-set"}])
    assert results(tmp_path, "wins", "losses", file="p.csv") == [("0", "1")]
    assert numbers(tmp_path, "value", "r.csv") == [best / 0.25, 1]
    assert {row["series"]: row["y"] for row in rows(tmp_path / "out/f.csv") if row["x"] == "0"} == {
        name: "0", "best-set": "1"}
    assert results(tmp_path, "x", "y", file="s.csv") == [(str(best), "0.25")]


@pytest.mark.parametrize("relation", ["at_least", "better_than"])
def test_a_claim_across_kinds_is_refused_or_if_only_the_answers_show_it_not_judged(relation, tmp_path):
    def claim(name):
        return {"text": "It wins.", "checks": {"value": "value", "where": {"algorithm": name},
                                               relation: {"where": {"algorithm": "best-set"}}}}
    assert "write 'value: subset_value'" in on_network(tmp_path, [{}, BEST_SET], 2, claims=claim("colgen")).stderr
    assert "1 not judged" in on_network(tmp_path, [MIXER, BEST_SET], claims=claim("mixer")).stdout
