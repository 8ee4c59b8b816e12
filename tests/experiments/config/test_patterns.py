"""Instances by pattern."""
from program import mldense, results, run, write


def instances(folder, *names):
    for size, name in enumerate(names, 2):
        write(folder / name, "".join(f"a 1 {vertex}\n" for vertex in range(2, size + 1)))


def test_each_match_is_a_network_in_natural_order(tmp_path):
    folder = tmp_path / "a [folder]"
    instances(folder, "in/g10.txt", "in/g2.txt", "in/notes.md", "in/.hidden.txt")
    config = {"networks": {"input": "in/*.txt"}, "algorithms": {}}
    run(folder, config)
    assert results(folder, "network", "vertex_count") == [("in/g2.txt", "3"), ("in/g10.txt", "2")]
    write(folder / "in/g1.txt", "a x y\n")
    mldense("report", folder / "out")
    assert len(results(folder, "network")) == 2
    assert "1 of 3 jobs to run" in run(folder, config).stderr


def test_a_file_of_that_very_name_is_no_pattern(tmp_path):
    instances(tmp_path, "g[1].txt", "g1.txt")
    run(tmp_path, {"networks": {"input": "g[1].txt"}, "algorithms": {}})
    assert results(tmp_path, "network", "vertex_count") == [("g[1].txt", "2")]


def test_a_pattern_in_a_list_of_files_makes_one_network(tmp_path):
    for name in "ab":
        write(tmp_path / f"{name}.edges", "1 2\n2 3\n")
    run(tmp_path, {"networks": {"input": [["*.edges"]]}, "algorithms": {}})
    assert results(tmp_path, "layer_count") == [("2",)]


def test_an_algorithm_can_be_kept_to_a_pattern(tmp_path):
    instances(tmp_path, "small1.txt", "small2.txt", "large.txt")
    run(tmp_path, {"networks": {"input": "*.txt"}, "algorithms": [{}, {"method": "lp", "where": {"input": "small*"}}],
                   "tables": {"name": "t", "rows": "algorithm", "columns": ["value"]}})
    assert [network for network, name in results(tmp_path, "network", "algorithm") if name == "lp"] == [
        "small1.txt", "small2.txt"]
    assert results(tmp_path, "algorithm", "networks", file="t.csv") == [
        ("colgen", "large.txt"), ("colgen", "small1.txt, small2.txt"), ("lp", "small1.txt, small2.txt")]


def test_a_pattern_without_a_match_is_refused(tmp_path):
    error = run(tmp_path, "algorithms: {}\nnetworks: {input: 'in/*.txt'}", status=2).stderr
    assert "config.yaml:2: no file matches 'in/*.txt'" in error
