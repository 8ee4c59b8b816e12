"""The default method against the paper's LP, on networks in which hundreds of layers bind."""
import math
from pathlib import Path

from lp_solvers import SOLVERS, LpResult
from measuring import Command, SlowestSolve, real_networks, time_once
from shapes import THIN_SHAPES
from tables import Table

PATIENCE = 1.5  # an LP solver is stopped once it has lost by this factor; `lp` gets up to ten seconds more


def by_glpk(program: Path, problem: Command, limit: float) -> LpResult:
    """The whole process, which is stopped from outside so that loading counts too."""
    try:
        timing = time_once("timeout", limit, program, "solve", *problem, "--method", "lp", "--json")
    except RuntimeError:
        return LpResult(limit, None)
    return LpResult(timing.seconds, timing.json()["value"])


def thin_networks(scratch: Path) -> list[Command]:
    shapes: list[Command] = [(shape.write(scratch), "--columns", "layer,u,v,weight") for shape in THIN_SHAPES]
    return shapes + [(path, "--window", "1h") for path in real_networks("students")]


def compare_many_layers(program: Path, scratch: Path) -> list[Table]:
    inputs = thin_networks(scratch)
    table = Table("layers", "network and slowest metric", "default (s)", "on one thread", "lp", *SOLVERS)
    for network in inputs:
        solve = SlowestSolve.of(program, network)
        problem, seconds = (*network, "--metric", solve.metric), solve.timing.seconds
        limit = max(2.0, PATIENCE * seconds)
        time_once(program, "export", *problem, "--no-preprocess", "--out", scratch / "problem.mps")
        routes = [by_glpk(program, problem, min(5 * limit, limit + 10))]
        routes += [solver(scratch / "problem.mps", limit) for solver in SOLVERS.values()]
        optimum = solve.timing.json()["value"]
        assert all(math.isclose(route.value, optimum, rel_tol=1e-4) for route in routes if route.value is not None)
        table.add(f"{Path(str(network[0])).name}, {solve.metric}", seconds, solve.gain_from_threads(),
                  *(f"{'> ' if route.value is None else ''}{route.seconds / seconds:.2g}" for route in routes))
    return [table]
