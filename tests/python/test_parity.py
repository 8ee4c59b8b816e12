"""Flags, keywords and configs can ask for the same things, and get the same answers."""
import json
import pickle
import re
import tarfile

import mldense
import pandas
import pytest
from program import OFFICE, as_json, mldense as program, results, run, stored_records, write

# What a config's key is called elsewhere.
AS_KEYWORD = {"significance": "null_model"}
AS_FLAG = {"preprocess": "no_preprocess", "search_seed": "seed"}
METHODS = re.search(r"the algorithm: (.*) \(", dict(mldense._core.solving_options)["method"])[1].split(", ")


def flags_of(command):
    return [flag.replace("-", "_") for flag in re.findall(r"(?m)^  --([a-z-]+)", program(command, "--help").stdout)]


def config_keys(folder, section, entry):
    """The message for an unknown key lists the known ones."""
    config = {"networks": {}, "algorithms": {}, section: {**entry, "zzzzzzzzzzzz": 1}}
    return set(re.findall(r"\w+", run(folder, config, status=2).stderr.partition("valid:")[2]))


def keywords_of(options):
    return {name for name, _ in options}


def test_every_option_of_a_method_is_a_key_a_keyword_and_a_flag(tmp_path):
    keys = set().union(*(config_keys(tmp_path, "algorithms", {"method": method}) for method in METHODS))
    keys -= {"name", "command", "function", "parameters", "together", "where", "tune"}
    keywords = keywords_of(mldense._core.solving_options + mldense._core.loading_options)
    assert {"significance", "peel_by", "effort"} <= keys
    solving = keywords_of(mldense._core.solving_options)
    assert {AS_KEYWORD.get(key, key) for key in keys} == solving - {"seed"} | {"threads"}
    assert {AS_FLAG.get(name, name) for name in keywords} | {"json", "membership", "draw"} == set(flags_of("solve"))


def test_every_option_of_a_network_is_a_key_a_keyword_and_a_flag(tmp_path):
    reading = keywords_of(mldense._core.loading_options)
    assert reading | {"json"} == set(flags_of("info"))
    assert reading - {"threads"} <= config_keys(tmp_path, "networks", {"dataset": "dblp"})
    generating = keywords_of(mldense._core.generating_options)
    generators = re.search(r": (.*) \(", dict(mldense._core.generating_options)["generator"])[1].split(", ")
    assert generating == set(flags_of("generate"))
    assert generating - {"seed"} <= config_keys(tmp_path, "networks", {"generator": generators})


def test_every_command_is_in_python_and_has_no_flag_twice():
    commands = re.findall(r"(?m)^  ([a-z]+) ", program("--help").stdout)
    # A Network tells what `info` does, and only Slurm runs a `task`.
    assert set(commands) - set(mldense.__all__) == {"info", "task"}
    assert [command for command in commands if len(set(flags := flags_of(command))) < len(flags)] == []


@pytest.mark.parametrize("model", ["shuffle", "rewire"])
def test_all_three_give_the_same_trials(model, tmp_path):
    asked = {"method": "best-set", "resample": "edges", "trials": 19, "seed": 5}
    run(tmp_path, {"networks": {"input": str(OFFICE)}, "algorithms": {**asked, "significance": model}})
    answers = [stored_records(tmp_path / "out")[0]["solution"],
               json.loads(mldense.solve(OFFICE, null_model=model, **asked).to_json()),
               as_json("solve", OFFICE, "--null-model", model, *(f"--{key}={value}" for key, value in asked.items()))]
    for answer in answers:
        del answer["seconds"]
    assert answers[1].pop("members") == answers[2].pop("members")
    assert answers[0] == answers[1] == answers[2] and answers[0]["significance"]["trials"] == 19
    assert float(results(tmp_path, "p_value")[0][0]) == answers[0]["significance"]["p_value"]


def test_python_manages_stored_runs(tmp_path):
    def folder(name, methods, **more):
        return mldense.run({"networks": {"input": OFFICE}, "algorithms": {"method": methods}, **more}, tmp_path / name)

    first, second = folder("a; open b", ["colgen"]), folder("second", ["dcs-greedy"])
    assert first == tmp_path / "a; open b"
    both = mldense.merge([first, second], tmp_path / "both")
    assert mldense.status(both) == (2, 2, 0, 0, 0, 0, False) and mldense.status(tmp_path).jobs == 4
    assert mldense.compare(both, folder("whole", ["colgen", "dcs-greedy"]))
    differences = mldense.compare(first, both)
    assert not differences and differences.shared_jobs == 1 and "dcs-greedy" in differences.unmatched[0]
    assert mldense.verify(OFFICE, mldense.show(both, 1)).proves_optimality
    (both / "report.html").unlink()
    assert mldense.report(both).is_file() and mldense.verify_run(both)
    write(both / "runs.csv", (both / "runs.csv").read_text().replace("heuristic", "optimal"))
    assert "runs.csv gives status" in mldense.verify_run(both).faults[0]
    with pytest.raises(ValueError, match="its seed is not the same"):
        mldense.merge([first, folder("other", ["colgen"], seed=2)], tmp_path / "none")
    with pytest.raises(ValueError, match="give --row N, from 1 to 2"):
        mldense.show(both, 3)
    with pytest.raises(ValueError, match="unknown dataset 'nothing'"):
        mldense.fetch("nothing")
    assert "significance" in mldense.measures()["p_value"]


def test_python_exports_what_the_program_does(tmp_path):
    expected = program("export", OFFICE, "--metric", "ratio", "--no-preprocess", "--format", "mps").stdout
    assert "ROWS" in expected
    assert mldense.export(OFFICE, tmp_path / "a.mps", metric="ratio", preprocess=False) == expected
    assert (tmp_path / "a.mps").read_text() == expected
    with pytest.warns(UserWarning, match="scaled by"):
        mldense.export([[0, 1e-20], [1e-20, 0]])
    copy = write(tmp_path / "copy.csv", OFFICE.read_text())
    with pytest.raises(ValueError, match="this is an input"):
        mldense.export([copy], copy)


def test_python_gives_pieces_degrees_and_episodes_even_after_pickling():
    ties = pandas.DataFrame([(layer, names[i], names[i - 1]) for layer, names in [("x", "abc"), ("y", [1, 2, 3])]
                             for i in range(3)], columns=["layer", "source", "target"])
    group = pickle.loads(pickle.dumps(mldense.solve(ties, method="best-set")))
    assert group.pieces == [3, 3] and group.members[1] == {"x": 0, "y": 2}
    assert group.membership_table().loc["a", ["piece", "degree_x"]].tolist() == [2, 2]
    assert mldense.solve(ties, method="best-set", min_layers=1).chosen_layers in (["x"], ["y"])
    with pytest.warns(UserWarning, match="too few vertices"):
        mldense.solve(ties, method="best-set", groups=2)
    cut = mldense.solve(ties, episodes=2)
    assert cut.episodes == [("x", "x", 1, set("abc")), ("y", "y", 1, {1, 2, 3})] and "from 2 episodes" in repr(cut)
    assert mldense.verify(ties, cut).proves_optimality and "<svg" in cut.svg()
    assert cut.membership_table()["episode_2"].sum() == 3 and cut.layer_table().empty
    assert mldense.score(ties, "abc", min_layers=1, null_model="shuffle", trials=9).significance.trials == 9


def test_a_table_in_any_order_has_the_answer_of_its_file():
    ties = pandas.read_csv(OFFICE)
    asked = {"method": "dcs-greedy", "resample": "edges", "trials": 9}
    answers = [mldense.solve(source, **asked).stability
               for source in (OFFICE, ties, ties.sample(frac=1, random_state=1))]
    assert answers[0] == answers[1] == answers[2]


@pytest.mark.filterwarnings("error")
def test_python_restyles_bundles_and_repeats_a_run(tmp_path):
    config = {"networks": {"vertices": 30}, "algorithms": {"method": ["colgen", "bff"]}}
    folder = mldense.run(config, tmp_path / "run")
    restyled = write(tmp_path / "paper.yaml", json.dumps({**config, "tables": [
        {"name": "values", "rows": "algorithm", "columns": ["value"]}]}))
    assert mldense.report(folder, config=restyled, out=tmp_path / "paper").with_name("values.tex").is_file()
    assert mldense.show(folder, 2, rerun=True)["value"] == mldense.show(folder, 2)["value"]
    assert tarfile.is_tarfile(mldense.bundle(folder, tmp_path / "run.tar.gz"))
    assert mldense.compare(folder, mldense.run(config, tmp_path / "again"), tolerance=0.01)
