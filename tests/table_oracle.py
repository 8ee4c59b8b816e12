"""Works out the ready benchmark's tables from runs.csv, by the rules of the manual alone.

Each function returns the columns that it expects in the table's CSV file, indexed by the table's keys."""

import numpy
import pandas
from scipy import stats

DISTRIBUTIONS = ["colgen", "lp", "lower-bound"]


def read_jobs(path, objective, least_regrets):
    """`least_regrets` has, by network and repetition, the regret of a set without edges."""
    jobs = pandas.read_csv(path).query("status != 'missing'").copy()
    jobs["instance"] = list(zip(jobs.network, jobs.repetition))
    jobs["objective"] = jobs[objective]
    jobs["answer"] = numpy.where(jobs.algorithm.isin(DISTRIBUTIONS), "distribution", "set")
    problems = jobs.groupby(["instance", "objective"])
    best = numpy.where(jobs.answer == "set", problems.subset_value.transform("max"), problems.value.transform("max"))
    gap = ((best - jobs.value).abs() / numpy.maximum(abs(best), jobs.value.abs())).mask(best == jobs.value, 0)
    jobs["gap"] = gap.fillna(1).mask(gap <= 1e-9, 0)
    jobs["lost"] = jobs.value.isna()
    floor = numpy.where(jobs.metric == "regret", jobs.instance.map(least_regrets), 0)
    jobs["score"] = jobs.subset_value.fillna(pandas.Series(floor, jobs.index))
    return jobs


def bold(printed, numbers, contests, higher):
    """Whatever prints like the best of its contest."""
    winners = (-numbers if higher else numbers).groupby(contests).transform("idxmin")
    return (printed.values == printed.loc[winners].values).astype(int)


def overview(jobs, limit, seconds):
    jobs = jobs.assign(
        rank=(jobs.gap.round(9) + jobs.lost).groupby([jobs.instance, jobs.objective, jobs.answer]).rank(),
        solved=(jobs.gap == 0) & (jobs.overrun_seconds <= min(0.05, limit / 10)), proven=jobs.status == "optimal",
        time=jobs.method_seconds.where(jobs.status.isin(["optimal", "heuristic"]), numpy.inf))
    table = jobs.groupby("algorithm").agg(answer=("answer", "first"), gap=("gap", "mean"), rank=("rank", "mean"),
                                          solved=("solved", "sum"), proven=("proven", "sum"))
    for end, share in [("", 0.5), ("_low", 0.25), ("_high", 0.75)]:
        table[seconds + end] = jobs.groupby("algorithm").time.quantile(share).replace(numpy.nan, numpy.inf)
    for column, digits, higher in [("gap", 4, False), ("rank", 2, False), (seconds, 4, False), ("solved", 0, True),
                                   ("proven", 0, True)]:
        marks = bold(table[column].map(f"{{:.{digits}f}}".format), table[column], table.answer, higher)
        table[column + "_best"] = marks * (table[column] > 0) if higher else marks
    return table.sort_values(["answer", "gap"], ascending=[False, True])


def values(jobs):
    cells = jobs.groupby(["network", "objective", "algorithm"]).score.mean().reset_index()
    cells["best"] = bold(cells.score.map("{:.4g}".format), cells.score, [cells.network, cells.objective], True)
    table = cells.pivot(index=["network", "objective"], columns="algorithm")
    return table.score.add_prefix("score_").join(table.best.add_prefix("score_").add_suffix("_best"))


def wilcoxon(differences):
    """Exact, also with tied ranks, which SciPy's is not."""
    differences = differences[differences != 0]
    ranks = (2 * stats.rankdata(differences.abs().map("{:.8g}".format).astype(float))).astype(int)
    chances = numpy.ones(1)
    for rank in ranks:
        chances = numpy.convolve(chances, [0.5, *[0] * (rank - 1), 0.5])
    return min(1, 2 * chances[:min(ranks[differences > 0].sum(), ranks[differences < 0].sum()) + 1].sum())


def against_best_set(jobs):
    pairs = jobs.query("algorithm != 'best-set'").merge(jobs.query("algorithm == 'best-set'"),
                                                        on=["instance", "objective"], suffixes=("", "_base"))
    is_tie = numpy.isclose(pairs.score, pairs.score_base, rtol=1e-9, atol=0)
    pairs["difference"] = (pairs.score - pairs.score_base).mask(is_tie, 0).mask(pairs.lost, -numpy.inf)
    table = pairs.groupby(["objective", "algorithm"]).difference.agg(
        problems="size", wins=lambda d: sum(d > 0), ties=lambda d: sum(d == 0), losses=lambda d: sum(d < 0),
        p=wilcoxon).sort_values("p")
    return table.assign(p_holm=(table.p * numpy.arange(len(table), 0, -1)).cummax().clip(upper=1))


def check_tables(folder, objective, limit, seconds, least_regrets):
    """Raises an AssertionError for a cell or a bold mark that differs, and returns how many agree."""
    jobs = read_jobs(folder / "runs.csv", objective, least_regrets)
    count = 0
    for name, keys, expected in [("overview", ["algorithm"], overview(jobs, limit, seconds)),
                                 ("values", ["network", objective], values(jobs)),
                                 ("against-best-set", [objective, "first"], against_best_set(jobs))]:
        found = pandas.read_csv(folder / f"{name}.csv").replace("^> .*", numpy.inf, regex=True).set_index(keys)
        if name == "overview":
            numpy.testing.assert_allclose(found.gap, expected.gap, atol=1e-9, err_msg="the order of the rows")
            expected = expected.drop(columns=["answer"] + ([] if "proven" in found else ["proven", "proven_best"]))
        # An absent dataset's rows are empty.
        found = found.dropna(subset=expected.columns[:1])
        assert len(found) == len(expected) and {column for column in found if column.endswith("_best")} <= {*expected}
        numpy.testing.assert_allclose(found.loc[expected.index, expected.columns].astype(float),
                                      expected.astype(float), rtol=1e-9, atol=1e-10, err_msg=name)
        count += expected.size
    return count
