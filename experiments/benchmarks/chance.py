"""What tests against chance cost, and how often they cry out on networks with and without a planted set."""
from pathlib import Path

from measuring import fastest, real_networks, time_once
from tables import Table

NETWORKS_OF_EACH_KIND = 200
CLIQUES = (4, 5, 6, 7, 8)
BACKGROUNDS = {"Erdős–Rényi": "--generator erdos-renyi --mean-degree 4", "Chung–Lu": "--exponent 2.5 --min-degree 2"}


def compare_trials(program: Path, _scratch: Path) -> list[Table]:
    table = Table("trials", "network", "one solve (s)", "99 shuffles / one solve", "99 rewirings / one solve",
                  "peak of the shuffles / one solve's", "of the rewirings", "peak of 499 / 99 shuffles")
    for path in real_networks("oregon1", "homo"):
        solve = (program, "solve", path, "--method", "best-set", "--json")
        one = fastest(*solve)
        tests = [fastest(*solve, "--null-model", model) for model in ("shuffle", "rewire")]
        assert all(test.json()["significance"]["undecided"] == 0 for test in tests)
        longer = time_once(*solve, "--null-model", "shuffle", "--trials", 499)
        table.add(path.name, one.seconds, *(test.seconds / one.seconds for test in tests),
                  *(test.peak_bytes / one.peak_bytes for test in tests), longer.peak_bytes / tests[0].peak_bytes)
    return [table]


def share_significant(program: Path, scratch: Path, generating: str, model: str) -> str:
    """Of the networks that these options generate, those with p <= 0.05."""
    path, count = scratch / "simulated.txt", 0
    for seed in range(NETWORKS_OF_EACH_KIND):
        path.write_bytes(time_once(program, "generate", *generating.split(), "--vertices", 200, "--layers", 3,
                                   "--seed", seed).output)
        answer = time_once(program, "solve", path, "--null-model", model, "--trials", 19, "--seed", seed, "--json")
        count += answer.json()["significance"]["p_value"] <= 0.05
    return f"{count / NETWORKS_OF_EACH_KIND:.1%}"


def simulate_tests(program: Path, scratch: Path) -> list[Table]:
    table = Table("simulation", "background and null model", "drawn from the null model", "no clique",
                  *(f"clique of {size}" for size in CLIQUES))
    for name, background in BACKGROUNDS.items():
        for model in ("shuffle", "rewire"):
            kinds = [f"--null-model {model}", "", *(f"--clique {size}" for size in CLIQUES)]
            table.add(f"{name}, {model}",
                      *(share_significant(program, scratch, f"{background} {kind}", model) for kind in kinds))
    return [table]
