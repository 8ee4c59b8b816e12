import random
import statistics

import pytest
from program import compile_latex, rows, run, write
from scipy import stats

METHODS = {"repetitions": 4, "networks": {"vertices": [30, 60], "layers": 3},
           "algorithms": {"method": ["dcs-greedy", "colgen"]}}


def test_a_pivot_gives_each_algorithm_a_column_with_its_spread(tmp_path):
    run(tmp_path, {**METHODS, "tables": {
        "name": "t", "rows": "vertices", "pivot": "algorithm", "digits": 3,
        "columns": [{"name": "value", "value": "subset_value", "spread": "sd"},
                    {"value": "seconds", "spread": "interval"}, "proven"]}})
    values = {method: [float(row["subset_value"]) for row in rows(tmp_path / "out/runs.csv")
                       if (row["vertices"], row["algorithm"]) == ("60", method)] for method in ("dcs-greedy", "colgen")}
    greedy, exact = ((statistics.mean(own), statistics.stdev(own)) for own in values.values())
    row = rows(tmp_path / "out/t.csv")[1]
    assert (float(row["value_colgen"]), float(row["value_colgen_sd"])) == pytest.approx(exact)
    assert float(row["seconds_colgen_low"]) <= float(row["seconds_colgen"]) <= float(row["seconds_colgen_high"])
    markdown = (tmp_path / "out/t.md").read_text()
    assert "| 60 | {:.3f} ± {:.3f} | **{:.3f}** ± {:.3f} |".format(*greedy, *exact) in markdown
    assert "| 0/4 | **4/4** |" in markdown


def test_scores_of_different_metrics_are_never_ranked_or_pooled(tmp_path):
    result = run(tmp_path, {"networks": {"vertices": 30, "layers": 2}, "algorithms": {"metric": ["density", "regret"]},
                            "tables": [{"name": "apart", "pivot": "metric", "columns": "value"},
                                       {"name": "pooled", "rows": "algorithm", "columns": "value"},
                                       {"name": "times", "rows": "algorithm", "columns": "seconds"}],
                            "figures": {"name": "f", "x": "vertices", "y": "value"},
                            "claims": {"text": "High.", "checks": {"value": "value", "at_least": 0.1}}}, status=1)
    assert "**" not in (tmp_path / "out/apart.md").read_text()
    assert [row["metric"] for row in rows(tmp_path / "out/pooled.csv")] == ["density", "regret"]
    assert [row["panel"] for row in rows(tmp_path / "out/f.csv")] == ["density", "regret"]
    assert "1 fail" in result.stdout and len(rows(tmp_path / "out/times.csv")) == 1


def test_a_column_gives_each_rows_problems_where_they_differ(tmp_path):
    run(tmp_path, {"repetitions": 3, "networks": [{"vertices": 20}, {"vertices": 30, "repetitions": 1}],
                   "algorithms": {}, "tables": {"name": "t", "rows": "network", "columns": "vertex_count"}})
    assert "| chung-lu (vertices 20) | 20 | 3 |\n| chung-lu (vertices 30) | 30 | 1 |" in (
        tmp_path / "out/t.md").read_text()


def paired_run(folder, samples, status=0, **outputs):
    """Each solver reports these numbers as its own times, one for each network."""
    count = len(next(iter(samples.values())))
    for name, numbers in samples.items():
        write(folder / name, "".join(f"{number}\n" for number in numbers))
    script = 'echo 1; echo "# seconds: $(sed -n "$(wc -l < $1)p" $0)"'
    return run(folder, {
        "networks": {"input": [str(write(folder / f"{n}.csv", "u,v\n" + "".join(f"a,{v}\n" for v in range(n))))
                               for n in range(1, count + 1)]},
        "algorithms": [{"name": name, "command": ["sh", "-c", script, name, "{network}"]} for name in samples],
        "tables": {"name": "t", "kind": "paired", "value": "reported_seconds"}, **outputs}, status=status)


def by_all_signs(first, second):
    differences = [a - b for a, b in zip(first, second) if a != b]
    return stats.permutation_test([differences], lambda d: stats.rankdata(abs(d))[d > 0].sum(), vectorized=False,
                                  permutation_type="samples", n_resamples=float("inf")).pvalue


@pytest.mark.parametrize("count, greatest, reference", [
    (25, 10 ** 9, lambda a, b: stats.wilcoxon(a, b, method="exact").pvalue),
    (70, 20, lambda a, b: stats.wilcoxon(a, b, method="approx").pvalue),
    (11, 5, by_all_signs),
], ids=["exact", "normal-with-ties", "exact-with-ties"])
def test_paired_tests_agree_with_scipy(count, greatest, reference, tmp_path):
    draw = random.Random(1)
    samples = {name: [draw.randint(0, greatest) + shift * greatest // 5 for _ in range(count)]
               for shift, name in enumerate("abc")}
    paired_run(tmp_path, samples)
    table = sorted(rows(tmp_path / "out/t.csv"), key=lambda row: float(row["p"]))
    assert len(table) == 3
    corrected = 0
    for remaining, row in zip((3, 2, 1), table):
        pairs = list(zip(samples[row["first"]], samples[row["second"]]))
        assert [int(row[column]) for column in ("wins", "ties", "losses")] == [
            sum(a < b for a, b in pairs), sum(a == b for a, b in pairs), sum(a > b for a, b in pairs)]
        p = reference(*zip(*pairs))
        corrected = min(1, max(corrected, remaining * p))
        assert (float(row["p"]), float(row["p_holm"])) == pytest.approx((p, corrected), rel=1e-9)


@pytest.mark.parametrize("count, subject, more, finding", [
    (6, "a", {}, "1 hold"), (6, "b", {}, "1 fail"), (5, "a", {}, "1 fail"), (6, "a", {"significance": 0.01}, "1 fail"),
    (6, "b", {"better": "higher"}, "1 hold"),
])
def test_a_claim_can_ask_for_a_significant_win(count, subject, more, finding, tmp_path):
    check = {"value": "reported_seconds", "where": {"algorithm": subject}, **more,
             "better_than": {"where": {"algorithm": "ab".replace(subject, "")}}}
    assert finding in paired_run(tmp_path, {"a": [1] * count, "b": [2] * count}, status=int(finding == "1 fail"),
                                 claims={"text": "It wins.", "checks": check}).stdout


@pytest.fixture
def float_table(tmp_path):
    run(tmp_path, {**METHODS, "algorithms": {"name": ["$x_1$ λ", "b"], "metric": "regret"}, "tables": {
        "name": "t", "label": "tab:mine", "caption": "100% & more", "rows": "vertices", "pivot": "algorithm",
        "spread": "interval", "latex_labels": {"vertices": "$n$"},
        "columns": [{"value": "value", "latex_title": r"$\bar{d}$"}, {"value": "seconds", "spread": "sd"}]}})
    return tmp_path / "out/t.tex"


def test_only_the_configs_own_latex_is_latex(float_table):
    for piece in (r"\caption{100\% \& more", r"\label{tab:mine}", r"{c}{$\bar{d}$}", r"$n$ & \$x\_1\$ $\lambda$ & b"):
        assert piece in float_table.read_text()


@pytest.mark.system
def test_latex_accepts_a_float(float_table, tmp_path):
    compile_latex(tmp_path, [float_table])
    assert "tab:mine" in (tmp_path / "main.aux").read_text()
