"""The tables of routes.cpp, stages.cpp and traces.cpp."""
from pathlib import Path
from typing import Any

from measuring import METRICS, time_once
from tables import Table

ROUTES = ("column-generation", "interior-point", "blocks")


def results_of(program: Path, pattern: str) -> Any:
    return time_once(program.with_name("stage_benchmarks"), "--benchmark_format=json",
                     f"--benchmark_filter={pattern}").json()["benchmarks"]


def compare_routes(program: Path, _scratch: Path) -> list[Table]:
    table = Table("routes", "vertices, layers, edges in each, metric", "own choice (s)", *ROUTES)
    for result in results_of(program, "^routes"):
        *sizes, metric = result["name"].split("/")[1:5]
        table.add(", ".join([*sizes, METRICS[int(metric)]]), result["chosen"],
                  *(result[route] if result[route] > 0 else f"> {-result[route]:,.0f}" for route in ROUTES))
    return [table]


def time_stages(program: Path, _scratch: Path) -> list[Table]:
    results = results_of(program, "-^routes")
    stages = Table("stages", "stage", "milliseconds")
    for result in results:
        if "traced/plain" not in result:
            stages.add(result["name"], float(result["real_time"]))
    traces = Table("traces", "method", "with a trace / without")
    for result in results:
        if "traced/plain" in result:
            traces.add(result["name"].split("/")[1], float(result["traced/plain"]))
    return [stages, traces]
