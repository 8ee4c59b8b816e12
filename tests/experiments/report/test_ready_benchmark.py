"""The shipped benchmark on small networks, with a user's solver that fails on some and hangs on another."""

import shutil

import pytest
from program import ROOT, compile_latex, mldense, rows, stored_records, write
from table_oracle import check_tables

LIMIT = 3
MINE = """
extends: configs/benchmark/metrics.yaml
more_algorithms:
  - name: mine
    command: [sh, -c, "case {metric}$(wc -l < {layer_names_file}) in regret4) exit 1;; ratio6) sleep 60;; esac; seq 20"]
    metric: [density, ratio, regret]
"""


@pytest.fixture(scope="module")
def benchmark(tmp_path_factory):
    folder = tmp_path_factory.mktemp("benchmark")
    networks = ("[{name: planted, vertices: 30, layers: 3, clique: 8, clique_density: 0.3}, {dataset: dblp},"
                " {name: uniform, generator: erdos-renyi, vertices: 30, layers: 4, weights: uniform},"
                " {name: hard, vertices: 30, layers: 6, repetitions: 1}]")
    mldense("run", write(folder / "mine.yaml", MINE), ROOT / "configs/benchmark/layer-reward.yaml", "--out", folder,
            "--set", f"networks={networks}", "--set", "repetitions=4", "--set", f"time_limit={LIMIT}",
            env={"MLDENSE_DATA": str(folder / "none")}, status=1)
    return folder


def least_regrets(folder):
    """runs.csv lacks the layers' optima."""
    by_seed = {str(record["network_seed"]): -max(layer["optimum"] for layer in record["solution"]["layers"])
               for record in stored_records(folder) if "solution" in record}
    return {(row["network"], int(row["repetition"])): by_seed[row["seed"]] for row in rows(folder / "runs.csv")
            if row["seed"]}


def test_pandas_gets_every_cell_and_bold_mark_from_runs_csv(benchmark):
    mine = benchmark / "mine"
    assert {"failed", "time_limit", "missing"} < {row["status"] for row in rows(mine / "runs.csv")}
    assert check_tables(mine, "metric", LIMIT, "method_seconds", least_regrets(mine)) == 120 + 180 + 162
    assert check_tables(benchmark / "layer-reward", "layer_reward", LIMIT, "seconds", {}) == 60 + 72 + 60


def test_pandas_would_find_a_wrong_bold_mark(benchmark, tmp_path):
    copy = shutil.copytree(benchmark / "layer-reward", tmp_path / "copy")
    write(copy / "values.csv", (copy / "values.csv").read_text().replace(",1,1,", ",1,0,"))
    with pytest.raises(AssertionError):
        check_tables(copy, "layer_reward", LIMIT, "seconds", {})


def test_nothing_beats_the_best_set_and_the_absent_network_is_named(benchmark):
    for name in ("mine", "layer-reward"):
        assert {(row["wins"], row["problems_left_out"]) for row in rows(benchmark / name / "against-best-set.csv")} == {
            ("0", "1")}
        assert "Left out: dblp (the dataset is absent)." in (benchmark / name / "overview.md").read_text()
        assert (benchmark / name / "quality.pdf").exists()


@pytest.mark.system
def test_latex_accepts_the_tables(benchmark, tmp_path):
    tables = sorted(benchmark.glob("*/*.tex"))
    assert len(tables) == 6
    compile_latex(tmp_path, tables)
