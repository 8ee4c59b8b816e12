"""Extremes, geometric means and penalties."""
import pytest
from program import numbers, results, rows, run
from scipy import stats

NETWORKS = {"vertices": [30, 60, 200], "repetitions": 2}
SLEEPER = {"command": ["sh", "-c", '[ $(wc -l < "$0") -lt 100 ] || sleep 60; echo 1 2'], "time_limit": 1}


def table_of(folder, columns, algorithms={}, networks=NETWORKS, **options):
    named = [{"name": f"c{number}", **column} for number, column in enumerate(columns)]
    done = run(folder, {"networks": networks, "algorithms": algorithms,
                        "tables": {"name": "t", "rows": "algorithm", "columns": named}}, **options)
    return done.stderr if done.returncode else (rows(folder / "out/t.csv")[0], (folder / "out/t.md").read_text())


def test_extremes_and_geometric_means_agree_with_scipy(tmp_path):
    geometric = {"value": "edge_count", "statistic": "geometric-mean"}
    row, text = table_of(tmp_path, [{"value": "edge_count", "statistic": "min"},
                                    {"value": "edge_count", "statistic": "max"},
                                    {**geometric, "spread": "interval"}, {**geometric, "shift": 10}])
    edges = numbers(tmp_path, "edge_count")
    assert [float(row[f"c{number}"]) for number in range(4)] == pytest.approx(
        [min(edges), max(edges), stats.gmean(edges), stats.gmean([count + 10 for count in edges]) - 10])
    factor = stats.gstd(edges) ** (stats.t.ppf(0.975, 5) / 6 ** 0.5)
    assert [float(row["c2_low"]), float(row["c2_high"])] == pytest.approx(
        [stats.gmean(edges) / factor, stats.gmean(edges) * factor])
    assert "least (c0), the greatest (c1), the geometric mean (c2), the geometric mean with a shift of 10 (c3)" in text


def test_a_geometric_mean_of_negative_values_is_not_made_up(tmp_path):
    geometric = {"value": "value", "statistic": "geometric-mean"}
    row, text = table_of(tmp_path, [geometric, {**geometric, "shift": 5}], {"metric": "regret"},
                         {**NETWORKS, "layers": 3})
    assert row["c0"] == "" and "has no geometric mean unless all are above 0" in text
    assert float(row["c1"]) == pytest.approx(stats.gmean([value + 5 for value in numbers(tmp_path, "value")]) - 5)


def test_a_zero_gives_no_geometric_mean_and_leaves_none_bold(tmp_path):
    run(tmp_path, {"networks": NETWORKS, "algorithms": [{"method": "best-set"}, {"command": ["sh", "-c", "echo 1"]}],
                   "tables": {"name": "t", "rows": "algorithm", "bold": True,
                              "columns": {"value": "primal_gap", "statistic": "geometric-mean"}}})
    assert results(tmp_path, "primal_gap", "primal_gap_best", file="t.csv") == [("", "0"), ("1", "0")]


def test_a_time_has_a_floor_in_a_geometric_mean(tmp_path):
    timed = {"command": ["sh", "-c", "echo 1; echo '# seconds:' $(({max_size} - 10))"]}
    row, _ = table_of(tmp_path, [{"value": "reported_seconds", "statistic": "geometric-mean"}], timed,
                      {"vertices": [10, 20]})
    assert float(row["c0"]) == pytest.approx(stats.gmean([0.001, 10]))


def test_a_time_out_counts_at_its_penalty(tmp_path):
    seconds = {"value": "seconds"}
    row, text = table_of(tmp_path, [{**seconds, "penalty": 10}, {**seconds, "statistic": "max"},
                                    {**seconds, "statistic": "min"}], SLEEPER, {"vertices": [20, 300]})
    assert results(tmp_path, "status") == [("heuristic",), ("time_limit",)]
    quick = numbers(tmp_path, "seconds")[0]
    assert [float(row["c0"]), float(row["c2"])] == pytest.approx([(quick + 10) / 2, quick])
    assert "> 1 " in text and "counts as 10 times the longest limit" in text


@pytest.mark.parametrize("column, cause", [
    ({"value": "seconds", "shift": 1}, "a shift goes with 'statistic: geometric-mean'"),
    ({"value": "value", "penalty": 2}, "a penalty goes with a time"),
    ({"value": "seconds", "penalty": 0.5}, "penalty must be a number from 1"),
    ({"value": "seconds", "statistic": "geometric"}, "geometric-mean"),
    ({"value": "seconds", "statistic": "geometric-mean", "spread": "sd"}, "use 'spread: interval'")])
def test_bad_keys_are_refused(tmp_path, column, cause):
    assert cause in table_of(tmp_path, [column], status=2)
