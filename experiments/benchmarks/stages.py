"""The tables of stages.cpp and traces.cpp."""
from pathlib import Path

from measuring import time_once
from tables import Table


def time_stages(program: Path, _scratch: Path) -> list[Table]:
    results = time_once(program.with_name("stage_benchmarks"), "--benchmark_format=json").json()["benchmarks"]
    stages = Table("stages", "stage", "milliseconds")
    for result in results:
        if "traced/plain" not in result:
            stages.add(result["name"], float(result["real_time"]))
    traces = Table("traces", "method", "with a trace / without")
    for result in results:
        if "traced/plain" in result:
            traces.add(result["name"].split("/")[1], float(result["traced/plain"]))
    return [stages, traces]
