"""Stored runs whose jobs never ran: seeded worlds with seeds, failures, time-outs, unequal limits and missing jobs."""

import json
import random
from dataclasses import dataclass, field, replace

from program import mldense, rows, write

METRICS = ["density", "regret"]
# The density of each network's densest layer.
GREATEST_OPTIMUM = 10


@dataclass(frozen=True)
class Outcome:
    """What a job would do with all the time in the world."""
    quality: float
    seconds: float
    fate: str = "runs"  # or "fails", "hangs" or "pending"


@dataclass(frozen=True)
class Contender:
    name: str
    effort: int
    limit: float
    seeds: tuple
    # The sizes of the networks that it is given; by default all.
    sizes: tuple = ()


@dataclass(frozen=True)
class World:
    sizes: tuple
    repetitions: int
    contenders: tuple
    # By (effort, size, repetition, metric, seed).
    outcomes: dict = field(repr=False)
    listings: int = 1

    def with_contender(self, old, **changes):
        return replace(self, contenders=tuple(replace(one, **changes) if one == old else one
                                              for one in self.contenders))

    def with_outcomes(self, changed):
        return replace(self, outcomes={**self.outcomes, **changed})

    def jobs(self):
        return [(one, (one.effort, size, repetition, metric, seed)) for one in self.contenders
                for size in one.sizes or self.sizes for repetition in range(1, self.repetitions + 1)
                for metric in METRICS for seed in one.seeds]


def world_of(seed, missing=True):
    """The first contender always finds the best set, so that the best known does not move."""
    draw = random.Random(seed)
    sizes = (10, 20, 30)
    limits = draw.choice([[1], [1], [0.5, 1, 4]])
    contenders = [Contender("exact", 1, max(limits), (1,))] + [
        Contender(name, effort, draw.choice(limits), tuple(range(1, draw.choice([1, 2, 3, 5]) + 1)),
                  sizes[:2] if missing and draw.random() < 0.2 else ()) for effort, name in enumerate("abc", 2)]
    world = World(sizes, draw.randint(2, 3), tuple(contenders), {})
    fates = ["runs"] * draw.choice([12, 60]) + ["fails", "hangs"] + ["pending"] * (missing and draw.random() < 0.4)
    return world.with_outcomes({
        job: Outcome(1, draw.uniform(0.1, 0.4)) if one.name == "exact" else
        Outcome(draw.choice([1, 1, 0.9, 0.5, draw.random()]), draw.uniform(0.01, 0.25 * one.effort), draw.choice(fates))
        for one, job in world.jobs()})


def record_of(one, job, outcome):
    effort, size, repetition, metric, seed = job
    identity = {"method": "local-search", "name": one.name, "time_limit": one.limit, "search_seed": seed, "seed": 1,
                "vertices": size, "repetition": repetition, **({"effort": effort} if effort > 1 else {}),
                **({"metric": metric} if metric != "density" else {})}
    record = {"format": 1, "key": "0", "slot": "0", "job": identity, "network_seed": 1, "limits": {},
              "status": "failed", "measures": {"seconds": 0.001, "vertex_count": size}}
    if outcome.fate == "fails":
        return record
    if outcome.fate == "hangs" or outcome.seconds > one.limit:
        return {**record, "status": "time_limit", "measures": {"seconds": one.limit + 0.01}}
    value = outcome.quality * (size / 10 + repetition) - (GREATEST_OPTIMUM if metric == "regret" else 0)
    return {**record, "status": "heuristic", "trace": [[outcome.seconds, value, 99]],
            "measures": {"value": value, "subset_value": value, "upper_bound": 99, "support": 1, "vertex_count": size,
                         "f_measure": outcome.quality, "seconds": outcome.seconds, "overrun_seconds": 0},
            "solution": {"layers": [{"optimum": GREATEST_OPTIMUM}]}}


def report_on(world, folder, **outputs):
    """Stores the world's run and reports on it. Returns what was printed."""
    config = {"title": "made up", "repetitions": world.repetitions, **outputs,
              "networks": [{"vertices": world.sizes}] * world.listings,
              "algorithms": [{"method": "local-search", "name": one.name, "effort": one.effort, "metric": METRICS,
                              "time_limit": one.limit, "seed": one.seeds,
                              **({"where": {"vertices": one.sizes}} if one.sizes else {})} for one in world.contenders]}
    heading = {"format": 1, "provenance": {"version": "made up"}}
    write(folder / "run.json", json.dumps({**heading, "datasets_folder": "", "fingerprints": {},
                                           "config": json.dumps(config)}))
    records = [record_of(one, job, world.outcomes[job]) for one, job in world.jobs()
               if world.outcomes[job].fate != "pending"]
    write(folder / "records/1.jsonl", "".join(json.dumps(line) + "\n" for line in [heading, *records]))
    printed = mldense("report", folder, status=(0, 1))
    assert "is not made" not in printed.stdout, printed.stdout
    return printed.stdout


def table_of(folder, name, *keys):
    """A table's rows by their keys, and by any columns that split them."""
    found = rows(folder / f"{name}.csv")
    by_key = {tuple(row.get(key, "") for key in (*keys, "metric", "networks")): row for row in found}
    assert len(by_key) == len(found)
    return by_key
