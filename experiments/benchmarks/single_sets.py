"""best-set against colgen, against the same integer program on HiGHS, and against the check of its proof."""
import os
import time
from pathlib import Path

import numpy as np
from lp_solvers import read_mps
from measuring import METRICS, ROOT, fastest, real_networks, repeat, time_once
from scipy import optimize, sparse
from tables import Table

PATIENCE = 300  # HiGHS is stopped once it has lost by this factor


def time_proof_by_highs(path: Path, layer_count: int, best: float, limit: float) -> float | None:
    """Proves that no set beats `best`, from the paper's LP with whole y. None if it is stopped.

    It is given the optimum, and the same start as best-set: the layers that can bind, and Algorithm 2.
    """
    matrix, right, names = read_mps(path)
    is_vertex, is_pair = (np.array([name.startswith(letter) for name in names]) for letter in "yx")
    can_bind = np.flatnonzero(right[:layer_count] <= best)
    weights, offsets = -matrix[can_bind][:, is_pair], right[can_bind] - best
    links = matrix[layer_count:-1]
    ends = -(links[:, is_pair].T @ links[:, is_vertex])

    kept = np.ones(ends.shape[1], dtype=bool)
    while True:
        pairs = ends @ ~kept == 0
        degrees = (weights[:, pairs] @ ends[pairs]).toarray()
        useful = kept & (degrees + offsets[:, None] >= -1e-9).any(axis=0)
        if useful.sum() == kept.sum():
            break
        kept = useful

    # Maximise z, where each layer has alpha w(S) + (beta - best) |S| >= z, and S is not empty.
    pair, vertex = ends[pairs][:, kept].nonzero()
    vertex_count, pair_count = kept.sum(), pairs.sum()
    rows = sparse.bmat([
        [np.ones((len(offsets), 1)), -np.outer(offsets, np.ones(vertex_count)), -weights[:, pairs]],
        [None, -sparse.eye(vertex_count, format="csr")[vertex], sparse.eye(pair_count, format="csr")[pair]],
        [None, -np.ones((1, vertex_count)), None]])
    others = vertex_count + pair_count
    start = time.perf_counter()
    result = optimize.milp([-1] + [0] * others, integrality=[0] + [1] * vertex_count + [0] * pair_count,
                           bounds=optimize.Bounds([-np.inf] + [0] * others, [np.inf] + [1] * others),
                           constraints=optimize.LinearConstraint(rows, ub=[0] * (rows.shape[0] - 1) + [-1]),
                           options={"time_limit": limit})
    seconds = time.perf_counter() - start
    if result.status != 0:
        return None
    assert abs(result.fun) < 1e-4, "HiGHS disagrees about the best set"
    return seconds


def proven_cases() -> list[tuple[Path, str]]:
    """The real networks and metrics whose best set is proven within seconds."""
    cases = [(path, metric) for path in real_networks("wildbirds", "oregon1", "moscow", "as-733") for metric in METRICS]
    for name, metric in (("homo", "density"), ("sacchcere", "regret"), ("dblp", "regret")):
        cases += [(path, metric) for path in real_networks(name)]
    return cases


def compare_proofs(program: Path, scratch: Path) -> list[Table]:
    proof, solution = scratch / "proof.txt", scratch / "solution.json"
    table = Table("proofs", "network and metric", "best-set (s)", "with --proof / best-set", "verify / best-set",
                  "proof (kB)")
    for path, metric in proven_cases():
        solve = (program, "solve", path, "--metric", metric, "--method", "best-set", "--json")
        plain, writing = fastest(*solve), fastest(*solve, "--proof", proof)
        solution.write_bytes(writing.output)
        checking = fastest(program, "verify", path, "--solution", solution, "--proof", proof, "--strict")
        table.add(f"{path.name}, {metric}", plain.seconds, writing.seconds / plain.seconds,
                  checking.seconds / plain.seconds, proof.stat().st_size / 1000)
    return [table]


def compare_small_sets(program: Path, scratch: Path) -> list[Table]:
    """The best ten, in four seconds."""
    generated = {"planted 5000": "--vertices 5000 --layers 4 --min-degree 3 --clique 6 --seed 1",
                 "planted 1000": "--vertices 1000 --layers 5 --min-degree 3 --clique 6 --seed 2",
                 "planted 200": "--generator erdos-renyi --vertices 200 --layers 3 --mean-degree 12 --clique 6 "
                                "--seed 3",
                 "plain 1000": "--vertices 1000 --layers 3 --seed 1"}
    for name, options in generated.items():
        (scratch / name).write_bytes(time_once(program, "generate", *options.split()).output)
    proof, solution = scratch / "proof.txt", scratch / "solution.json"
    table = Table("small", "network and metric", "value", "bound", "seconds", "verify / best-set")
    for path in [scratch / name for name in generated] + real_networks("homo", "sacchcere", "dblp"):
        for metric in METRICS:
            timing = time_once(program, "solve", path, "--metric", metric, "--method", "best-set", "--max-size", 10,
                               "--time-limit", 4, "--json", "--proof", proof)
            solution.write_bytes(timing.output)
            checking = time_once(program, "verify", path, "--solution", solution, "--proof", proof, "--strict")
            answer = timing.json()
            bound = "proven" if answer["status"] == "optimal" else f"{answer['upper_bound']:.4g}"
            table.add(f"{path.name}, {metric}", f"{answer['value']:.6g}", bound, timing.seconds,
                      checking.seconds / timing.seconds)
    return [table]


def compare_single_sets(program: Path, scratch: Path) -> list[Table]:
    samples = real_networks("cs-aarhus", within=Path(os.environ.get("MLDENSE_SAMPLES", "data")))
    small = samples + real_networks("wildbirds", "oregon1", "moscow")
    cases = [(path, metric) for path in samples for metric in METRICS] + proven_cases()
    table = Table("sets", "network and metric", "best-set (s)", "best-set / colgen", "without loading (s)")
    searches: list[tuple[Path, str, float, int, float]] = []
    for path, metric in cases:
        problem = (path, "--metric", metric)
        colgen = fastest(program, "solve", *problem, "--json")
        timings = repeat(program, "solve", *problem, "--method", "best-set", "--json")
        answers = [timing.json() for timing in timings]
        assert all(answer["status"] == "optimal" for answer in answers)
        whole = min(timing.seconds for timing in timings)
        search = min(answer["seconds"]["layer_optima"] + answer["seconds"]["solve"] for answer in answers)
        table.add(f"{path.name}, {metric}", whole, whole / colgen.seconds, search)
        if path in small:
            searches.append((path, metric, search, len(answers[0]["layers"]), answers[0]["value"]))

    by_highs = Table("sets-by-highs", "network and metric", "HiGHS (s)", "HiGHS / best-set")
    for path, metric, search, layer_count, value in searches:
        time_once(program, "export", path, "--metric", metric, "--no-preprocess", "--out", scratch / "whole.mps")
        limit = max(5.0, PATIENCE * search)
        seconds = time_proof_by_highs(scratch / "whole.mps", layer_count, value, limit)
        mark = "> " if seconds is None else ""
        by_highs.add(f"{path.name}, {metric}", f"{mark}{seconds or limit:.3g}",
                     f"{mark}{(seconds or limit) / search:,.0f}")
    return [table, by_highs]


def search_for_a_minute(program: Path, scratch: Path) -> list[Table]:
    """The table of the example config, on those of its networks that are present."""
    present = real_networks("wildbirds", "oregon1", "moscow", "as-733", "homo", "sacchcere", "dblp")
    if not present:
        return [Table("best-sets", "dataset")]
    time_once(program, "run", ROOT / "configs/examples/single-sets.yaml", "--out", scratch / "best-sets",
              "--set", f"dataset=[{', '.join(path.name for path in present)}]")
    lines = (scratch / "best-sets/single-sets.md").read_text().splitlines()
    titles, _, *rows = (line.strip("| ").split(" | ") for line in lines if line.startswith("|"))
    table = Table("best-sets", *titles)
    for row in rows:
        table.add(*row)
    return [table]
