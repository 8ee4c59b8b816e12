"""Intervals are over distinct networks, stay within their measure's range, and cover as often as they say."""
import numpy
import pytest
from program import figure_text, numbers, results, rows, run, too_slow_when_sanitized, write
from scipy.stats import binom, binomtest

TABLE = {"name": "t", "rows": "algorithm", "columns": "value", "spread": "interval"}


def interval(folder, column="value"):
    [row] = rows(folder / "out/t.csv")
    return float(row[f"{column}_low"]), float(row[f"{column}_high"]), int(row[f"{column}_problems"])


@pytest.mark.parametrize("copies", [
    {"repetitions": 30}, {"algorithms": {"method": "local-search", "seed": [1, 2, 3], "effort": 1}},
    {"networks": [{"input": ["a.txt", "b.txt"]}, {"input": ["./a.txt", "./b.txt"], "name": "again"}]},
    {"networks": {"input": ["a.txt", "b.txt", "copy.txt"]}},
], ids=["repetitions", "search seeds", "entries", "files"])
def test_copies_of_a_problem_do_not_narrow_an_interval(copies, tmp_path):
    write(tmp_path / "a.txt", "1 a b 1\n")
    write(tmp_path / "copy.txt", "1 a b 1\n")
    write(tmp_path / "b.txt", "1 a b 3\n")
    run(tmp_path, {"networks": {"input": ["a.txt", "b.txt"]}, "algorithms": {}, "tables": TABLE, **copies})
    # The values are 0.5 and 1.5, and Student's t for one degree of freedom is 12.7062.
    assert interval(tmp_path) == pytest.approx((0, 1 + 12.7062 / 2, 2), abs=1e-4)
    assert "runs on one problem count by their mean" in (tmp_path / "out/t.md").read_text()


def test_one_problem_has_no_interval(tmp_path):
    write(tmp_path / "a.txt", "a b\nb c\n")
    run(tmp_path, {"repetitions": 3, "networks": {"input": "a.txt"}, "tables": TABLE,
                   "algorithms": {"command": ["sh", "-c", "echo >> calls; seq $(wc -l < calls)"]}}, "--jobs", 1)
    assert results(tmp_path, "value_low", "value_high", file="t.csv") == [("", "")]
    assert results(tmp_path, "value_ci95", file="summary.csv") == [("",)]


def test_no_interval_leaves_its_measures_range(tmp_path):
    run(tmp_path, {"repetitions": 3, "networks": {"vertices": 100, "layers": [1, 2, 3], "clique": [4, 6]},
                   "algorithms": {"metric": "regret"},
                   "tables": {**TABLE, "rows": ["layers", "clique"], "columns": ["f_measure", "value"]},
                   "figures": {"name": "f", "x": "layers", "y": "f_measure", "series": "clique"}})
    for file, prefix in [("t.csv", "f_measure_"), ("summary.csv", "f_measure_"), ("f.csv", "")]:
        assert 0 <= min(numbers(tmp_path, prefix + "low", file)) < max(numbers(tmp_path, prefix + "high", file)) <= 1
    assert max(numbers(tmp_path, "value_high", "t.csv")) == 0
    assert "95% confidence" in figure_text(tmp_path, "f")


@pytest.mark.parametrize("successes", [0, 2, 6])
def test_a_share_of_jobs_has_the_exact_binomial_interval(successes, tmp_path):
    command = ["sh", "-c", f"echo >> calls; [ $(wc -l < calls) -le {successes} ] && echo 1"]
    run(tmp_path, {"repetitions": 6, "networks": {"vertices": 5}, "algorithms": {"command": command},
                   "tables": {**TABLE, "columns": [{"value": "solved", "statistic": "mean"}]}},
        "--jobs", 1, status=int(successes < 6))
    assert interval(tmp_path, "solved") == pytest.approx((*binomtest(successes, 6).proportion_ci(), 6))


@too_slow_when_sanitized
@pytest.mark.parametrize("networks", [3, 10])
def test_intervals_cover_the_true_mean_95_times_in_100(networks, tmp_path):
    """With unit weights `max_weight` changes only the seed, so each of its values is a new experiment."""
    trials, vertices, mean_degree = 1000, 20, 4
    run(tmp_path, {"repetitions": networks,
                   "networks": {"generator": "erdos-renyi", "vertices": vertices, "mean_degree": mean_degree,
                                "max_weight": {"from": 1, "to": trials}},
                   "algorithms": {"method": "dcs-greedy", "metric": ["density", "ratio", "regret"]},
                   "tables": {**TABLE, "rows": "max_weight", "columns": "edge_count"}})
    covered = sum(float(low) <= vertices * mean_degree / 2 <= float(high)
                  for low, high in results(tmp_path, "edge_count_low", "edge_count_high", file="t.csv"))
    fewest, most = binom.interval(0.999, trials, 0.95)
    assert fewest <= covered <= most


@too_slow_when_sanitized
@pytest.mark.parametrize("networks", [3, 10, 40])
def test_intervals_of_a_skewed_measure_cover_95_times_in_100_and_are_gaffkes(networks, tmp_path):
    """Most of these F-measures are 1, and a few are near 0."""
    trials = 8000 // networks
    run(tmp_path, {"repetitions": networks, "algorithms": {},
                   "networks": {"vertices": 40, "layers": 2, "clique": 5, "max_weight": {"from": 1, "to": trials}}})
    values = numpy.reshape(numbers(tmp_path, "f_measure"), (trials, networks))
    lows, highs = (numpy.array(numbers(tmp_path, f"f_measure_{end}", "summary.csv")) for end in ("low", "high"))
    assert numpy.sum((lows <= values.mean()) & (values.mean() <= highs)) >= binom.ppf(0.001, trials, 0.95)
    weights = numpy.random.default_rng(1).dirichlet(numpy.ones(networks + 1), 100_000)
    for own, low, high in zip(values[:10], lows, highs):
        assert [numpy.quantile(weights @ [*own, end], share) for end, share in [(0, 0.025), (1, 0.975)]] == (
            pytest.approx([low, high], abs=0.005))
