"""A generator that cannot give what was asked says what it gave."""
import re
from collections import Counter
from statistics import median_high

import pytest
from program import mldense, results, run


@pytest.mark.parametrize("settings", [{"exponent": 1.1, "min_degree": 5, "vertices": 1000},
                                      {"min_degree": 30, "vertices": 20},
                                      {"generator": "erdos-renyi", "mean_degree": 20, "vertices": 10}])
def test_a_shortfall_is_a_warning_with_the_degrees_reached(settings, tmp_path):
    result = mldense("generate", *(f"--{key.replace('_', '-')}={value}" for key, value in settings.items()))
    ends = Counter(end for line in result.stdout.splitlines() if line[0].isdigit() for end in line.split()[1:3])
    degrees = [ends[str(vertex)] for vertex in range(1, settings["vertices"] + 1)]
    assert f"from {min(degrees)} to {max(degrees)}, with a median of {median_high(degrees)} " in result.stderr
    printed = run(tmp_path, {"repetitions": 2, "networks": settings, "algorithms": {"method": "dcs-greedy"}})
    assert re.search("warning: .*fell short in 2 of 2 networks.*the degrees reached", printed.stderr)
    assert all("the degrees reached" in message for [message] in results(tmp_path, "message"))


def test_the_usual_settings_give_no_warning(tmp_path):
    assert "warning" not in run(tmp_path, {"repetitions": 50, "algorithms": {"method": "dcs-greedy"}, "networks": [
        {"layers": 5}, {"generator": "erdos-renyi", "vertices": 10, "mean_degree": 9}]}).stderr


def test_an_empty_layer_does_not_vanish_from_a_list_unmentioned():
    errors = mldense("generate", "--min-degree", 0, "--layers", 3, "--clique", 3, "--clique-layers", 1).stderr
    assert "2 layers are empty (the first is layer 2)" in errors
