"""Simulated annealing for the set that is densest in its worst layer. study.yaml tunes it."""
import math
import random
from collections.abc import Iterator
from typing import Any


def solve(problem: Any) -> Iterator[set[str]]:
    layers = [{v: dict(graph.adj[v]) for v in problem.vertices} for graph in problem.graphs]
    members: set[str] = set()
    weights, score, best, heat = [0.0] * len(layers), 0.0, -1.0, 0.2
    for _ in range(20_000):
        vertex = random.choice(problem.vertices)
        sign = -1 if vertex in members else 1
        moved = [weight + sign * sum(edge["weight"] for v, edge in layer[vertex].items() if v in members)
                 for weight, layer in zip(weights, layers)]
        new_score = min(moved) / max(1, len(members) + sign)
        if new_score - score >= heat * math.log(1 - random.random()):
            members, weights, score = members ^ {vertex}, moved, new_score
        if members and score > best:
            best = score
            yield members
        heat *= problem.parameters["cooling"]
