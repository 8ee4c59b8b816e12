"""Quality over time."""
import json
import shutil

import numpy
import pytest
from program import OFFICE, ROOT, figure_text, mldense, numbers, results, rows, run, write

CLIQUE = "".join(f"a {u} {v}\n" for u in range(1, 6) for v in range(1, u)) + "a 5 6\n"
ANYTIME = {"name": "f", "kind": "anytime"}


def traces(folder):
    found = {}
    for point in rows(folder / "out/traces.csv"):
        found.setdefault(int(point["row"]),
                         []).append([float(point[key]) for key in ("seconds", "value", "upper_bound")])
    return found


def writer(code, **keys):
    return {"name": "mine", "command": ["sh", "-c", code, "{answer_file}"], **keys}


def on_clique(folder, *algorithms, network=CLIQUE, **sections):
    write(folder / "n.txt", network)
    return run(folder, {"networks": {"input": "n.txt"}, "algorithms": algorithms, **sections})


@pytest.mark.parametrize("keys",
                         [{"metric": ["density", "regret"]}, {"max_size": 8}, {"groups": 3}, {"layer_reward": 1}])
def test_each_trace_improves_until_it_ends_at_its_rows_result(tmp_path, keys):
    run(tmp_path, {"networks": {"vertices": 150, "layers": 4, "repetitions": 3},
                   "algorithms": [{"method": ["best-set", "local-search"], "time_limit": 0.5, **keys},
                                  {"method": ["colgen", "bff", "dcs-greedy"]}]})
    found, lengths = traces(tmp_path), {}
    for number, row in enumerate(rows(tmp_path / "out/runs.csv"), 1):
        trace = found[number]
        for before, after in zip(trace, trace[1:]):
            assert before[0] <= after[0] and before[1] <= after[1] and before[2] >= after[2] and before[1:] != after[1:]
        assert trace[-1][1:] == [float(row["value"]), float(row["upper_bound"])]
        assert trace[-1][0] <= float(row["method_seconds"])
        assert float(row["seconds_to_best"]) == next(seconds for seconds, value, _ in trace if value == trace[-1][1])
        lengths[row["algorithm"]] = max(len(trace), lengths.get(row["algorithm"], 0))
        if row["algorithm"] == "colgen":
            assert trace[0][0] >= float(row["layer_optima_seconds"])
    assert min(lengths["best-set"], lengths["local-search"], lengths["colgen"]) > 1
    assert lengths["bff"] == lengths["dcs-greedy"] == 1


def test_a_programs_answers_are_timed_and_scored_as_it_appends_them(tmp_path):
    code = "echo 1 2 >> $0; echo nonsense >> $0; sleep 0.3; echo 1 2 3 >> $0; echo 1 6 >> $0; sleep 0.3"
    on_clique(tmp_path, writer(code + "; echo 1 2 3 4 >> $0; sleep 0.3; echo 2 3 4 5 >> $0", time_limit=60),
              {"method": "bff"})
    [(first, *_), (second, *_), (third, *_)] = trace = traces(tmp_path)[1]
    assert [point[1:] for point in trace] == [[0.5, 2], [1, 2], [1.5, 2]]
    assert first < second < third < numbers(tmp_path, "seconds")[0] and second >= 0.3 and third >= 0.6
    area = first + 0.75 * (second - first) + 0.5 * (third - second) + 0.25 * (60 - third)
    assert numbers(tmp_path, "primal_integral") == pytest.approx([area, numbers(tmp_path, "seconds_to_best")[1]])


def test_an_answer_that_overwrites_another_does_not_get_its_time(tmp_path):
    on_clique(tmp_path, writer("echo 1 2 6 > $0; sleep 0.3; echo 1 2 3 > $0"))
    [[seconds, value, _]] = traces(tmp_path)[1]
    assert seconds >= 0.3 and value == 1


def test_a_programs_best_answer_counts_and_not_its_last(tmp_path):
    on_clique(tmp_path, writer("echo 1 2 >> $0; echo 1 2 3 4 >> $0; echo 1 2 3 >> $0"))
    assert [value for _, value, _ in traces(tmp_path)[1]] == [0.5, 1.5]
    assert results(tmp_path, "value", "message") == [("1.5", "")]


def test_a_long_trace_is_thinned_and_keeps_its_ends(tmp_path):
    pairs = "".join(f"a {2 * pair - 1} {2 * pair} {pair}\n" for pair in range(1, 3001))
    code = 'i=0; while [ $i -lt 3000 ]; do i=$((i + 1)); echo $((2 * i - 1)) $((2 * i)) >> $0; done'
    on_clique(tmp_path, writer(code), network=pairs)
    values = [value for _, value, _ in traces(tmp_path)[1]]
    assert len(values) <= 200 and values[0] == 0.5 and values[-1] == 1500


def test_a_job_without_an_answer_has_the_whole_integral_and_all_share_the_longest_limit(tmp_path):
    on_clique(tmp_path, writer("sleep 60", time_limit=0.2), {"time_limit": 30}, figures=ANYTIME)
    assert numbers(tmp_path, "primal_integral") == [30, pytest.approx(numbers(tmp_path, "seconds", "resources.csv")[1],
                                                                      abs=1)]
    assert numbers(tmp_path, "primal_gap") == [1, 0]
    assert {point["y"] for point in rows(tmp_path / "out/f.csv") if point["series"] == "mine"} == {"1"}


def test_the_time_to_a_target_is_read_off_the_trace(tmp_path):
    columns = [{"name": f"t{number}", "value": "seconds_to_target", "target": target}
               for number, target in enumerate([0.75, 0.5, 0.25, 0])]
    on_clique(tmp_path, writer("echo 1 2 >> $0; sleep 0.2; echo 1 2 3 4 >> $0", time_limit=9), {"method": "bff"},
              tables={"name": "t", "rows": "algorithm", "columns": columns})
    [(first, *_), (second, *_)] = traces(tmp_path)[1]
    *reached, never = results(tmp_path, "t0", "t1", "t2", "t3", file="t.csv")[0]
    assert [float(cell) for cell in reached] == [first, second, second] and never == "> 9"


def test_traces_survive_resume_and_merge(tmp_path):
    config = {"networks": {"vertices": 100, "layers": 3}, "algorithms": [{"method": "best-set"}]}
    run(tmp_path, config)
    first = traces(tmp_path)[1]
    run(tmp_path, {**config, "algorithms": [{}, {"method": "best-set"}]})
    assert traces(tmp_path)[2] == first
    run(tmp_path / "other", {**config, "algorithms": {"method": "bff"}})
    mldense("merge", tmp_path / "other/out", tmp_path / "out", "--out", tmp_path / "merged/out")
    assert traces(tmp_path / "merged") == dict(enumerate([traces(tmp_path / "other")[1], *traces(tmp_path).values()],
                                                         1))


@pytest.mark.parametrize("statistic", ["mean", "median"])
def test_the_anytime_figure_has_each_moments_gaps_over_the_problems(tmp_path, statistic):
    run(tmp_path, {"networks": {"vertices": 80, "layers": 3, "repetitions": 5},
                   "algorithms": {"method": ["best-set", "dcs-greedy"]}, "figures": ANYTIME | {"statistic": statistic}})
    found, values = traces(tmp_path), numbers(tmp_path, "value")
    points = rows(tmp_path / "out/f.csv")
    for point in points:
        offset = 1 if point["series"] == "best-set" else 2
        gaps = [1 - max([0] + [value for seconds, value, _ in found[row + offset] if seconds <= float(point["x"])])
                / values[row] for row in range(0, 10, 2)]
        assert float(point["y"]) == pytest.approx(getattr(numpy, statistic)(gaps), abs=1e-9)
        if statistic == "median":
            assert [float(point["low"]), float(point["high"])] == pytest.approx(numpy.quantile(gaps, [0.25, 0.75]),
                                                                                abs=1e-9)
    assert any(float(point["low"]) < float(point["high"]) for point in points)
    assert "over 5 networks" in figure_text(tmp_path, "f")


def test_an_anytime_figure_can_follow_the_bound(tmp_path):
    run(tmp_path, {"networks": {"input": str(OFFICE)}, "algorithms": {"method": "best-set"},
                   "figures": ANYTIME | {"value": "upper_bound"}})
    assert numbers(tmp_path, "y", file="f.csv")[-1] == numbers(tmp_path, "upper_bound")[0]


def test_a_table_may_be_called_traces(tmp_path):
    on_clique(tmp_path, {}, tables={"name": "traces", "rows": "algorithm", "columns": ["value"]})
    assert results(tmp_path, "algorithm", file="traces.csv") == [("colgen",)]
    assert results(tmp_path, "value", file="runs.traces.csv")[-1] == ("2",)


def test_an_old_run_says_that_it_has_no_traces(tmp_path):
    shutil.copytree(ROOT / "tests/data/solver-run-1.1.0", tmp_path / "old")
    [manifest] = (tmp_path / "old").rglob("run.json")
    stored = json.loads(manifest.read_text())
    stored["config"] += "figures: {name: f, kind: anytime}\n"
    stored["config"] += "tables: {name: t, rows: algorithm, columns: [seconds_to_best]}\n"
    manifest.write_text(json.dumps(stored))
    mldense("report", manifest.parent)
    assert rows(manifest.parent / "traces.csv") == []
    assert "an earlier release stored no trace" in (manifest.parent / "t.md").read_text()
    assert (manifest.parent / "report.html").read_text().count("an earlier release stored no trace") >= 2
