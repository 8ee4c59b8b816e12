"""Whole runs of configs, from their start to their report."""
import subprocess
import tempfile
import time
from pathlib import Path

from measuring import ROOT, Timing, time_once
from tables import Table

LP_PATIENCE = 50  # Figure 2 by the LP is stopped once it has lost by this factor


def compare_runs(program: Path, scratch: Path) -> list[Table]:
    def run(config: Path, *options: object) -> Timing:
        return time_once(program, "run", config, "--out", tempfile.mkdtemp(dir=scratch), *options)

    figure2 = ROOT / "configs/paper/figure2.yaml"
    turns = [[run(figure2, "--jobs", jobs).seconds for jobs in (1, 2)] for _ in range(3)]
    one, two = min(turn[0] for turn in turns), min(turn[1] for turn in turns)
    paper = Table("runs", "Figure 2's config", "seconds", "against colgen on two cores")
    paper.add("colgen, two cores", two, 1.0)
    paper.add("colgen, one core", one, one / two)
    lp_run = [program, "run", figure2, "--out", scratch / "lp", "--jobs", "2", "--set", "method=lp"]
    start = time.perf_counter()
    try:
        subprocess.run(list(map(str, lp_run)), check=True, capture_output=True, timeout=LP_PATIENCE * two)
        mark = ""
    except subprocess.TimeoutExpired:
        mark = "> "
    by_lp = time.perf_counter() - start
    paper.add("lp, two cores", f"{mark}{by_lp:.0f}", f"{mark}{by_lp / two:.0f}")

    tiny = scratch / "tiny.yaml"
    tiny.write_text("networks: {vertices: 5}\nalgorithms: {method: dcs-greedy}\n")
    sweeps = Table("tiny-jobs", "tiny jobs on one core", "milliseconds a job, report included", "peak (MB)")
    for jobs in (10_000, 100_000):
        timing = run(tiny, "--jobs", 1, "--set", f"repetitions={jobs}")
        sweeps.add(f"{jobs:,}", 1000 * timing.seconds / jobs, timing.peak_bytes / 2 ** 20)
    (scratch / "whole.py").write_text("def solve(problem): return problem.vertices\n")
    timing = run(tiny, "--jobs", 1, "--set", "repetitions=1000", "--set", "algorithms={function: 'whole:solve'}")
    sweeps.add("1,000 of a Python function", timing.seconds, timing.peak_bytes / 2 ** 20)
    return [paper, sweeps]
