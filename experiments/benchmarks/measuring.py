"""What the benchmarks share: timing a command, and finding the real networks."""
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("MLDENSE_DATA", "data"))
METRICS = ("density", "ratio", "regret")
# A command is not begun again once it has had so long. More runs give steadier times, and a longer benchmark.
SECONDS_FOR_THREE_RUNS = 15
SECONDS_FOR_MORE = 2

Command = tuple[object, ...]
Run = TypeVar("Run")


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_bytes: int
    output: bytes

    def json(self) -> Any:
        return json.loads(self.output)


def time_once(*command: object) -> Timing:
    """The whole process, from start to exit. GNU time measures its peak, as a fork of Python would inflate it."""
    with tempfile.NamedTemporaryFile("r") as peak, tempfile.TemporaryFile() as output:
        measured = ["/usr/bin/time", "--format=%M", f"--output={peak.name}", *map(str, command)]
        start = time.perf_counter()
        result = subprocess.run(measured, stdout=output, stderr=subprocess.PIPE, env={**os.environ, "LC_ALL": "C"})
        seconds = time.perf_counter() - start
        if result.returncode != 0:
            raise RuntimeError(f"{command} failed: {result.stderr.decode()}")
        output.seek(0)
        return Timing(seconds, 1024 * int(peak.read()), output.read())


def runs_of(once: Callable[[], Run], seconds_of: Callable[[Run], float]) -> list[Run]:
    """Up to seven, for a few seconds."""
    runs = [once()]
    while len(runs) < 7 and sum(map(seconds_of, runs)) < SECONDS_FOR_MORE:
        runs.append(once())
    return runs


def repeat(*command: object) -> list[Timing]:
    return runs_of(lambda: time_once(*command), lambda timing: timing.seconds)


def least_seconds(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start
    return min(runs_of(once, float))


def best_of(timings: list[Timing]) -> Timing:
    return min(timings, key=lambda timing: timing.seconds)


def fastest(*command: object) -> Timing:
    return best_of(repeat(*command))


def take_turns(*commands: Command) -> list[Timing]:
    """The best of up to seven runs of each. They alternate, as a shared machine's speed drifts."""
    rounds: list[list[Timing]] = []
    spent = 0.0
    while len(rounds) < 7 and spent < len(commands) * (SECONDS_FOR_THREE_RUNS if len(rounds) < 3 else SECONDS_FOR_MORE):
        rounds.append([time_once(*command) for command in commands])
        spent += sum(timing.seconds for timing in rounds[-1])
    return [best_of([timings[number] for timings in rounds]) for number in range(len(commands))]


def solve_commands(program: Path, network: Command) -> list[Command]:
    return [(program, "solve", *network, "--metric", metric, "--json") for metric in METRICS]


@dataclass(frozen=True)
class SlowestSolve:
    """The default method's whole process, for the metric that takes longest."""
    metric: str
    timing: Timing
    seconds_on_one_thread: float
    peak_bytes: int  # over all metrics

    @staticmethod
    def of(program: Path, network: Command) -> "SlowestSolve":
        commands = solve_commands(program, network)
        timings = [fastest(*command) for command in commands]
        assert all(timing.json()["status"] == "optimal" for timing in timings)
        slowest = max(range(len(commands)), key=lambda number: timings[number].seconds)
        alone = (*commands[slowest], "--threads", 1)
        if timings[slowest].seconds > SECONDS_FOR_THREE_RUNS:
            together, single = timings[slowest], time_once(*alone)
        else:
            together, single = take_turns(commands[slowest], alone)
        return SlowestSolve(METRICS[slowest], together, single.seconds, max(timing.peak_bytes for timing in timings))

    def gain_from_threads(self) -> float:
        return self.seconds_on_one_thread / self.timing.seconds


def real_networks(*names: str, within: Path = DATA) -> list[Path]:
    """Those that are present."""
    folders = [within / name for name in names]
    for folder in folders:
        if not folder.is_dir():
            print(f"Skipping {folder}, which is absent.")
    return [folder for folder in folders if folder.is_dir()]
