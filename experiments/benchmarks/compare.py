"""Side-by-side benchmarks of a built mldense, printed as Markdown. Every figure that matters is a ratio in one run."""
import argparse
import lzma
import math
import shutil
import tempfile
from pathlib import Path

from chance import compare_trials, simulate_tests
from features import compare_features
from from_python import compare_with_python
from lp_solvers import SOLVERS, LpResult
from machine import describe_machine
from many_layers import compare_many_layers, thin_networks
from measuring import (METRICS, ROOT, Command, SlowestSolve, fastest, real_networks, repeat, solve_commands, take_turns,
                       time_once)
from runs import compare_runs
from search_slow import find_slow_inputs
from shapes import HUGE_SHAPE, SHAPES
from single_sets import compare_proofs, compare_single_sets, compare_small_sets, search_for_a_minute
from stages import compare_routes, time_stages
from tables import Table, write_pages


def unpacked_files(path: Path, scratch: Path) -> list[Path]:
    files = sorted(path.iterdir()) if path.is_dir() else [path]
    if files[0].name.endswith(".txt.xz"):
        (scratch / path.name).write_bytes(lzma.decompress(files[0].read_bytes()))
        return [scratch / path.name]
    if not files[0].name.endswith((".tar.xz", ".tar.gz", ".zip")):
        return files
    shutil.unpack_archive(files[0], scratch / path.name)
    return [file for file in (scratch / path.name).rglob("*") if file.is_file()]


def compare_with_scans(program: Path, inputs: list[Path], scratch: Path) -> Table:
    table = Table("scans", "network", "scan (s)", "solve (s)", "load (scans)", "solve (scans)", "one thread / all",
                  "peak (bytes an edge)")
    for path in inputs:
        scan = fastest("wc", "-w", *unpacked_files(path, scratch)).seconds
        load = fastest(program, "info", path, "--json")
        solve = SlowestSolve.of(program, (path,))
        seconds = solve.timing.seconds
        edges = sum(layer["edges"] for layer in load.json()["layers"])
        table.add(path.name, scan, seconds, load.seconds / scan, seconds / scan, solve.gain_from_threads(),
                  solve.peak_bytes / edges)
    return table


def compare_programs(program: Path, other: Path, networks: list[Command]) -> None:
    """Each program's whole process, for the metric that takes it longest."""
    table = Table("against", "network", "this (s)", "other (s)", "other / this")
    for network in networks:
        pairs = [take_turns(*commands)
                 for commands in zip(solve_commands(program, network), solve_commands(other, network))]
        assert all(math.isclose(a.json()["value"], b.json()["value"], rel_tol=1e-8, abs_tol=1e-11) for a, b in pairs)
        ours, theirs = (max(timing.seconds for timing in timings) for timings in zip(*pairs))
        table.add(Path(str(network[0])).name, ours, theirs, theirs / ours)


def solve_without_loading(program: Path, *arguments: object) -> LpResult:
    answers = [timing.json() for timing in repeat(program, "solve", *arguments, "--json")]
    seconds = min(answer["seconds"]["layer_optima"] + answer["seconds"]["solve"] for answer in answers)
    return LpResult(seconds, None if answers[0]["status"] == "time_limit" else answers[0]["value"])


def compare_with_lps(program: Path, scratch: Path) -> list[Table]:
    """Every route includes the layers' optima, and every LP route the paper's preprocessing."""
    table = Table("lp", "network and metric", "colgen (s)", "GLPK", *SOLVERS, "best LP / colgen")
    for path in real_networks("wildbirds", "oregon1", "moscow"):
        for metric in METRICS:
            problem = (path, "--metric", metric)
            colgen = solve_without_loading(program, *problem)
            limit = max(5.0, 1100 * colgen.seconds)
            preprocessing = solve_without_loading(program, *problem, "--method", "lower-bound").seconds
            time_once(program, "export", *problem, "--out", scratch / "problem.mps")
            routes = [solve_without_loading(program, *problem, "--method", "lp", "--time-limit", limit)]
            for solver in SOLVERS.values():
                result = solver(scratch / "problem.mps", limit)
                routes.append(LpResult(preprocessing + result.seconds, result.value))
            assert all(math.isclose(r.value, colgen.value or 0, rel_tol=1e-5) for r in routes if r.value is not None)
            best = min(routes, key=lambda route: route.seconds)
            times = [f"{'> ' if route.value is None else ''}{route.seconds:.3g}" for route in routes]
            ratio = f"{'> ' if best.value is None else ''}{best.seconds / colgen.seconds:,.0f}"
            table.add(f"{path.name}, {metric}", colgen.seconds, *times, ratio)
    return [table]


OTHER_PARTS = {"machine": describe_machine, "layers": compare_many_layers, "slow": find_slow_inputs,
               "lp": compare_with_lps, "sets": compare_single_sets, "best": search_for_a_minute,
               "small": compare_small_sets, "proofs": compare_proofs, "trials": compare_trials,
               "simulation": simulate_tests, "runs": compare_runs, "stages": time_stages,
               "routes": compare_routes, "python": compare_with_python, "features": compare_features}


def main() -> None:
    parts = ["real", "shapes", "huge", *OTHER_PARTS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--only", nargs="*", choices=parts, default=parts, help="the parts to run")
    parser.add_argument("--networks", nargs="+", type=Path, help="also time these against a scan")
    parser.add_argument("--against", type=Path, help="instead, time the networks of the parts real, shapes, huge and "
                                                     "layers beside this other build")
    parser.add_argument("--pages", type=Path, help="a folder for the manual's pages with this run's tables in them")
    arguments = parser.parse_args()
    if arguments.pages and (arguments.only != parts or arguments.networks or arguments.against):
        parser.error("--pages needs a whole run, without --only, --networks or --against")
    program = arguments.program.resolve()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        inputs = arguments.networks or []
        if "real" in arguments.only:
            inputs += real_networks("moscow", "dblp", "as-733", "sacchcere", "fb15k237", "multiome")
        if "shapes" in arguments.only:
            inputs += [shape.write(scratch) for shape in SHAPES]
        if "huge" in arguments.only:
            inputs.append(HUGE_SHAPE.write(scratch))
        if arguments.against:
            thin = thin_networks(scratch) if "layers" in arguments.only else []
            compare_programs(program, arguments.against.resolve(), [*((path,) for path in inputs), *thin])
            return
        tables = [compare_with_scans(program, inputs, scratch)] if inputs else []
        for name, compare in OTHER_PARTS.items():
            if name in arguments.only:
                tables += compare(program, scratch)
    if arguments.pages:
        write_pages(ROOT / "docs", tables, arguments.pages)


if __name__ == "__main__":
    main()
