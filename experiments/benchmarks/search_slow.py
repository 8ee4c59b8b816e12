"""Searches seeded random sizes and shapes for an input on which the default method is much slower than `lp`.

It also checks that the two agree. It prints the worst cases, and exits 1 if any is too slow.
"""
import argparse
import math
import random
import sys
import tempfile
from pathlib import Path

from measuring import METRICS, time_once
from shapes import Shape
from tables import Table

KINDS = ("uniform", "independent", "weighted", "temporal", "grid", "chain")
MOST_RATIO = 2
NOISE_SECONDS = 0.02
WORST_SHOWN = 3


def draw_shape(draw: random.Random, most_edges: int) -> Shape:
    def between(low: float, high: float) -> int:
        return round(math.exp(draw.uniform(math.log(low), math.log(max(low, high)))))

    kind, layers = draw.choice(KINDS), between(1, min(3000, most_edges / 4))
    edges = between(1, most_edges / layers)
    if kind in ("grid", "chain"):
        return Shape(kind, max(4, edges // 2), layers, seed=draw.randrange(1000))
    return Shape(kind, between(5, 4 * layers * edges), layers, edges, draw.randrange(1000))


def race(program: Path, path: Path, metric: str, limit: float) -> tuple[float, float] | None:
    """Both methods' seconds without loading; nothing if `lp` has no proof within the limit."""
    def solve(method: str, seconds: float) -> tuple[float, str, float]:
        answer = time_once("timeout", 2 * seconds + 1, program, "solve", path, "--columns", "layer,u,v,weight",
                           "--metric", metric, "--method", method, "--time-limit", seconds, "--json").json()
        return answer["seconds"]["layer_optima"] + answer["seconds"]["solve"], answer["status"], answer["value"]

    try:
        by_lp, status, expected = solve("lp", limit)
    except RuntimeError:
        return None
    if status != "optimal":
        return None
    by_default, status, value = solve("colgen", 10 * limit)
    assert status != "optimal" or math.isclose(value, expected, rel_tol=3e-9, abs_tol=1e-10), (path, metric)
    return by_default, by_lp


def search(program: Path, scratch: Path, seed: int = 1, count: int = 200, edges: int = 6000,
           limit: float = 1) -> tuple[Table, float]:
    """The worst cases, and the greatest ratio of their times apart from noise."""
    draw = random.Random(seed)
    results: list[tuple[float, str, float, float]] = []
    for _ in range(count):
        shape, metric = draw_shape(draw, edges), draw.choice(METRICS)
        if times := race(program, shape.write(scratch), metric, limit):
            results.append(((times[0] - NOISE_SECONDS) / times[1], f"{shape}, seed {shape.seed}, {metric}", *times))
    table = Table("slow", f"worst of the {len(results)} of {count} inputs that lp solved", "default (s)", "lp (s)")
    for _, name, by_default, by_lp in sorted(results, reverse=True)[:WORST_SHOWN]:
        table.add(name, by_default, by_lp)
    return table, max(results)[0]


def find_slow_inputs(program: Path, scratch: Path) -> list[Table]:
    return [search(program, scratch)[0]]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, argument_default=argparse.SUPPRESS)
    parser.add_argument("program", type=Path)
    parser.add_argument("--seed", type=int)
    parser.add_argument("--count", type=int)
    parser.add_argument("--edges", type=int, help="the most edges of an input")
    parser.add_argument("--limit", type=float, help="seconds for lp")
    options = vars(parser.parse_args())
    with tempfile.TemporaryDirectory() as scratch:
        return int(search(options.pop("program").resolve(), Path(scratch), **options)[1] > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
