"""The gap to the best known, and values that are known from elsewhere."""

import pytest
from program import mldense, numbers, results, run, write

# A clique of five with a tail: `seq N` scores (N - 1) / 2 up to 5.
CLIQUE = "".join(f"a {u} {v}\n" for u in range(1, 6) for v in range(1, u)) + "a 5 6\n"
TRIANGLE = {"name": "three", "command": ["sh", "-c", "seq 3"]}
TABLE = {"name": "t", "rows": "algorithm", "columns": ["primal_gap", "solved"]}


def against(folder, known, status=0, **sections):
    write(folder / "n.txt", CLIQUE)
    (folder / "known.csv").write_bytes(known.encode())
    return run(folder, {"networks": {"input": "n.txt"}, "algorithms": TRIANGLE, "best_known": "known.csv",
                        "tables": TABLE, **sections}, status=status)


@pytest.mark.parametrize("value, gap, words", [
    ("2", 0.5, "1 not reached"), ("1.0", 0, "1 reached"), ("0.5", 0, "1 beaten (n.txt for density)"),
    ("2.5", 0, "1 impossible by a proven bound")])
def test_a_value_from_elsewhere_counts_and_the_report_says_how_it_fared(value, gap, words, tmp_path):
    printed = against(tmp_path, f"network,metric,value\nn.txt,density,{value}\nother.txt,density,9\n").stdout
    assert words in printed and "1 on no problem of this run (other.txt for density)" in printed
    (tmp_path / "known.csv").unlink()
    assert words in mldense("report", tmp_path / "out").stdout
    assert numbers(tmp_path, "primal_gap") == numbers(tmp_path, "primal_gap", "t.csv") == [gap]
    assert numbers(tmp_path, "solved", "t.csv") == [gap == 0]
    mldense("verify", "--run", tmp_path / "out")


@pytest.mark.parametrize("text", [
    "\ufeffNetwork;Metric;Value;Source\r\n\r\nn.txt;Density;2;a paper\r\n",
    'value\tnetwork\tmetric\n"2"\t n.txt \tdensity',
    "network;metric;value\nn.txt;density;2,0\n", "network,metric,value\nn.txt,density,2\nn.txt,density,2\n"])
def test_the_file_is_read_as_a_spreadsheet_saves_it(text, tmp_path):
    against(tmp_path, text)
    assert numbers(tmp_path, "primal_gap") == [0.5]


def test_a_rounded_value_is_reached_by_the_score_that_rounds_to_it(tmp_path):
    against(tmp_path, "network,metric,value\nn.txt,density,1.8334\nn.txt,ratio,0.917\n",
            algorithms={"command": ["sh", "-c", "seq 6"], "metric": ["density", "ratio"]})
    assert numbers(tmp_path, "primal_gap") == [pytest.approx(1 - 11 / 6 / 1.8334), 0]


def test_a_value_holds_only_for_its_own_constraints(tmp_path):
    against(tmp_path, "network,metric,value,max_size\nn.txt,density,2,\nn.txt,density,1.5,4\n",
            algorithms=[TRIANGLE, {**TRIANGLE, "max_size": [3, 4]}])
    assert numbers(tmp_path, "primal_gap") == pytest.approx([1 / 2, 0, 1 / 3])


@pytest.mark.parametrize("text, cause", [
    ("n.txt,density,2\n", "known.csv:1: the first row must name"), ("", "the first row must name"),
    ("network,metric,value\n", "no values"),
    ("network,metric,value\n\nn.txt,density,high\n", "known.csv:3: value must be a number"),
    ("network,metric,value\nn.txt,dense,2\n", "unknown metric"), ("network,metric,value\nn.txt,,2\n", "'metric'"),
    ("network,metric,value\nn,density,2\n", "such as 'n.txt'"),
    ("network,metric,value\nn.txt,density,2\nn.txt,density,1\n", "known.csv:3: an earlier row gives another value"),
    ("network,metric,value\ndrawn,density,2\n", "add a column 'repetition'")])
def test_a_bad_file_is_refused_before_any_job(text, cause, tmp_path):
    networks = [{"input": "n.txt"}, {"name": "drawn", "vertices": 9, "repetitions": 2}]
    assert cause in against(tmp_path, text, status=2, networks=networks).stderr
    assert not (tmp_path / "out").exists()


def test_copies_of_a_real_network_share_their_best_known(tmp_path):
    write(tmp_path / "n.txt", CLIQUE)
    run(tmp_path, {"networks": [{"input": "n.txt", "repetitions": 4}], "tables": TABLE,
                   "algorithms": {"command": ["sh", "-c", "echo >> calls; seq $(($(wc -l < calls) + 1))"]}},
        "--jobs", 1)
    assert numbers(tmp_path, "primal_gap") == [0.75, 0.5, 0.25, 0]
    assert results(tmp_path, "primal_gap", "solved", file="t.csv") == [("0.375", "0.25")]


def test_seeds_count_by_their_mean_median_best_or_worst(tmp_path):
    write(tmp_path / "n.txt", CLIQUE)
    ways = ["mean", "median", "best", "worst"]
    run(tmp_path, {"networks": {"input": "n.txt"},
                   "algorithms": {"command": ["sh", "-c", "seq {search_seed}"], "seed": [1, 2, 5]},
                   "tables": {"name": "t", "rows": "algorithm", "columns": [
                       {"name": way + value, "value": value, "over_seeds": way}
                       for value in ("value", "primal_gap") for way in ways]}})
    assert [numbers(tmp_path, way + value, "t.csv")[0] for value in ("value", "primal_gap") for way in ways] == (
        pytest.approx([5 / 6, 0.5, 2, 0, 7 / 12, 0.75, 0, 1]))


def test_a_ratio_is_taken_problem_by_problem_even_to_a_baseline_that_is_not_shown(tmp_path):
    def timed(name, seconds):
        return {"name": name, "command": ["sh", "-c", f"echo 1; echo '# seconds:' $(({seconds}))"]}
    run(tmp_path, {"networks": {"vertices": [10, 40]}, "algorithms": [timed("a", "{max_size}"), timed("b", 5)],
                   "tables": {"name": "t", "rows": "algorithm", "where": {"algorithm": "a"},
                              "columns": {"value": "reported_seconds", "relative_to": "b"}}})
    assert results(tmp_path, "algorithm", "reported_seconds", file="t.csv") == [("a", "4")]


@pytest.mark.parametrize("name", ["primal_gap", "seconds_to_target", "finished", "answer", "best_known", "draw"])
def test_a_solvers_own_parameter_or_counter_may_have_a_new_name(name, tmp_path):
    table = {"name": "t", "rows": "algorithm", "columns": [name, "solved"]}
    own = {"command": ["sh", "-c", f"echo 1; echo '# {name}: 7'"]}
    run(tmp_path, {"networks": {"vertices": 9}, "algorithms": {**own, "parameters": {name: 5}}, "tables": table},
        "--set", f"{name}=6")
    assert results(tmp_path, name, "solved", file="t.csv") == [("6", "1")]
    run(tmp_path, {"networks": {"vertices": 9}, "algorithms": {**own, "counters": [name]}, "tables": table})
    assert results(tmp_path, name, "solved", file="t.csv") == [("7", "1")] and results(tmp_path, name) == [("7",)]
