"""Each feature beside its yardstick, through the command line, a config and Python, on a small and a large input."""
import json
import os
import shutil
import warnings
from collections.abc import Mapping
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

from measuring import fastest, least_seconds, real_networks, time_once
from shapes import Shape
from tables import Table

INPUTS = (Shape("temporal", 300, 12, 300, seed=7), Shape("temporal", 30_000, 12, 30_000, seed=7))
FEATURES: dict[str, dict[str, object]] = {
    "ratio": {"metric": "ratio"}, "lower-bound": {"method": "lower-bound"}, "dcs-greedy": {"method": "dcs-greedy"},
    "best-set": {"method": "best-set"}, "3 groups": {"method": "best-set", "groups": 3, "time_limit": 5},
    "11 best layers": {"method": "best-set", "min_layers": 11}, "4 episodes": {"episodes": 4},
    "9 shuffles": {"null_model": "shuffle", "trials": 9}, "9 rewirings": {"null_model": "rewire", "trials": 9}}
EPISODES = (("1d", 5), ("1d", 20), ("1h", 5), ("1h", 20))


def flags(options: Mapping[str, object]) -> list[str]:
    return [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]


def seconds_by_config(program: Path, path: Path, options: Mapping[str, object]) -> float:
    config, out = path.with_name("feature.yaml"), path.with_name("feature")
    algorithm = {"significance" if name == "null_model" else name: value for name, value in options.items()}
    algorithm["threads"] = len(os.sched_getaffinity(0))
    if options.get("method") == "best-set":
        algorithm["seed"] = 1  # as the other two have
    config.write_text(json.dumps({"networks": {"input": path.name}, "algorithms": algorithm}))

    def run_afresh() -> None:
        shutil.rmtree(out, ignore_errors=True)
        time_once(program, "run", config, "--out", out)

    return least_seconds(run_afresh)


def time_interfaces(program: Path, scratch: Path) -> Table:
    import mldense  # here, as few parts need the package

    paths = [shape.write(scratch) for shape in INPUTS]
    table = Table("features", "feature", *(f"{size}: {way}" for size in ("small", "large")
                                           for way in ("flags", "config", "Python")))
    plain = [fastest(program, "solve", path, "--json").seconds for path in paths]
    for name, options in FEATURES.items():
        table.add(name, *(seconds / unit for path, unit in zip(paths, plain) for seconds in (
            fastest(program, "solve", path, *flags(options), "--json").seconds,
            seconds_by_config(program, path, options), least_seconds(partial(mldense.solve, path, **options)))))
    return table


def time_corners(program: Path, scratch: Path) -> Table:
    import mldense

    def seconds(*arguments: object) -> float:
        return fastest(program, *arguments).seconds

    table = Table("corners", "what", "seconds", "yardstick", "ratio")
    for path in real_networks("students"):
        hours = (path, "--window", "1h")
        for name, command in (("`lower-bound`", ("solve", "--method", "lower-bound")), ("`export`", ("export",))):
            own = seconds(*command, *hours)
            table.add(f"{name} on the students' hours", own, "the default solve", own / seconds("solve", *hours))
    for path in real_networks("homo"):
        own = seconds("solve", path, "--draw", scratch / "drawing.svg")
        table.add("`--draw` on Homo", own, "the solve alone", own / seconds("solve", path))

    random = np.random.default_rng(7)
    ends = (100_000 * random.random((2, 1_000_000)) ** 2).astype(int)
    ties = pd.DataFrame({"source": ends[0], "target": ends[1], "layer": random.integers(5, size=ends.shape[1])})
    network, nodes = mldense.Network(ties), range(1000, 1010)
    graphs = [nx.from_pandas_edgelist(layer) for _, layer in ties.groupby("layer")]
    own = least_seconds(lambda: mldense.score(network, nodes))
    table.add("Python's `score` of 10 vertices among a million edges", own, "NetworkX",
              own / least_seconds(lambda: [graph.subgraph(nodes).size("weight") for graph in graphs]))
    times = pd.Timestamp("2024-01-01") + pd.to_timedelta(random.integers(70 * 86400, size=len(ties)), "s")
    contacts = ties.drop(columns="layer").assign(time=times)
    contacts.to_csv(scratch / "contacts.csv", index=False)
    own = least_seconds(lambda: mldense.Network(contacts, window="1w"))
    table.add("a pandas table of a million datetimes", own, "`info` on its CSV file",
              own / seconds("info", scratch / "contacts.csv", "--window", "1w"))
    return table


def time_episodes(program: Path, scratch: Path) -> Table:
    table = Table("episodes", "window, episodes", "sum of densities", "seconds", "verify / solve")
    for path in real_networks("students"):
        for window, count in EPISODES:
            network = (path, "--loops", "drop", "--window", window)
            solve = fastest(program, "solve", *network, "--episodes", count, "--json")
            (scratch / "episodes.json").write_bytes(solve.output)
            verify = fastest(program, "verify", *network, "--solution", scratch / "episodes.json")
            table.add(f"{window}, {count}", f"{solve.json()['value']:.4f}", solve.seconds,
                      verify.seconds / solve.seconds)
    return table


def compare_features(program: Path, scratch: Path) -> list[Table]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [part(program, scratch) for part in (time_interfaces, time_corners, time_episodes)]
