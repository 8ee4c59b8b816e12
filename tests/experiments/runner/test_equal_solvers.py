"""External solvers take what ours take, and are judged alike."""

import pytest
from program import needs_two_cores, as_json, mldense, numbers, results, run, script, write

# A clique of four with a tail.
NETWORK = "a p q\na p r\na p s\na q r\na q s\na r s\na s t\n"


def shell(code, *arguments, **keys):
    return {"name": "mine", "command": ["sh", "-c", code, "sh", *arguments], **keys}


def on_network(folder, *algorithms, status=0, flags=(), **sections):
    write(folder / "n.txt", NETWORK)
    return run(folder, {"networks": {"input": "n.txt"}, "algorithms": algorithms, **sections}, *flags, status=status)


def test_constraints_and_seeds_reach_the_command(tmp_path):
    placeholders = ["{search_seed}", "{min_size}", "{max_size}", "{include}", "{exclude}"]
    told = 'printf "%s|" "$@" >> told; echo >> told; echo 1 2 3'
    on_network(tmp_path, shell(told, *placeholders, seed=[7, 8], max_size=3, include=["p", "r"], exclude="t"),
               shell(told, *placeholders, name="free"))
    lines = [line.split("|")[:5] for line in (tmp_path / "told").read_text().splitlines()]
    seed31 = results(tmp_path, "seed31")[0][0]
    assert lines == [["7", "1", "3", "1,3", "5"], ["8", "1", "3", "1,3", "5"], [seed31, "1", "5", "", ""]]
    assert results(tmp_path, "search_seed") == [("7",), ("8",), ("",)]


def test_a_constrained_solver_is_compared_with_ours_and_can_be_checked(tmp_path):
    on_network(tmp_path, {"method": "best-set", "max_size": 3}, shell("echo 1 2", max_size=3))
    assert numbers(tmp_path, "subset_gap") == [0, 0.5]
    assert "2 rows verified" in mldense("verify", "--run", tmp_path / "out", "--strict").stdout


@pytest.mark.parametrize("constraint, answer, cause", [
    ({"max_size": 3}, "1 2 3 4", "its set has 4 vertices, but max_size is 3"),
    ({"min_size": 3}, "1 2", "its set has 2 vertices, but min_size is 3"),
    ({"include": "t"}, "1 2", "its set lacks 't', but include is t"),
    ({"exclude": "q"}, "1 2", "its set holds 'q', but exclude is q"),
    ({"max_size": 3}, "0.5: 1 2\n0.5: 1 3", "with a constraint, the answer must be one set")])
def test_an_answer_that_breaks_a_constraint_fails(tmp_path, constraint, answer, cause):
    assert cause in on_network(tmp_path, shell('echo "$1"', answer, **constraint), status=1).stderr
    assert results(tmp_path, "value") == [("",)]


def test_constraints_that_no_set_meets_are_bad_input(tmp_path):
    assert "no set meets the constraints" in on_network(tmp_path, shell("echo 1", min_size=6), status=2).stderr


def test_a_seed_that_cannot_reach_the_command_is_warned_of(tmp_path):
    assert "has no {search_seed}" in on_network(tmp_path, shell("echo 1 2", "{seed}", seed=[1, 2])).stderr


def test_whoever_meets_the_bound_is_proven_and_no_claim_proves(tmp_path):
    on_network(tmp_path, {"method": ["best-set", "bff", "dcs-greedy", "dcs-lp", "lower-bound"]}, shell("echo 1 2 3 4"),
               shell("echo '# bound: 1'; echo 1 2 3", name="boaster"))
    assert results(tmp_path, "status", "upper_bound") == [("optimal", "1.5")] * 6 + [("heuristic", "1.5")]
    assert "7 rows verified, 6 of them optimal" in mldense("verify", "--run", tmp_path / "out", "--strict").stdout
    assert as_json("solve", tmp_path / "n.txt", "--method", "dcs-greedy")["status"] == "optimal"


def test_a_claimed_bound_is_flagged_if_any_answer_beats_it(tmp_path):
    claims = [shell(f"echo '# bound: {bound}'; echo 1 2", name=name)
              for name, bound in [("low", 1.25), ("tight", 1.5), ("vague", "unknown")]]
    done = on_network(tmp_path, {"method": "bff"}, *claims)
    assert results(tmp_path, "claimed_bound", "message")[1:] == [
        ("1.25", "its claimed bound of 1.25 is wrong, as an answer scores 1.5"), ("1.5", ""),
        ("", "it gave bound as 'unknown', which is no finite number")]
    assert "low claims a bound that an answer beats" in done.stderr and "tight claims" not in done.stderr


def test_a_distribution_refutes_no_bound_on_sets(tmp_path):
    write(tmp_path / "n.txt", "a 1 2\nb 3 4\nb 4 5\nb 3 5\n")
    run(tmp_path, {"networks": {"input": "n.txt"}, "algorithms": [{}, shell("echo '# bound: 0.25'; echo 1 2 3 4")]})
    assert numbers(tmp_path, "value") == pytest.approx([1 / 3, 0.25])
    assert results(tmp_path, "message") == [("",), ("",)]


@pytest.mark.parametrize("code, arguments", [
    ("echo '# rounds: 3'; echo '# rounds: 17'; echo 1 2", []),
    ("echo '# rounds: 17' >> $1; echo 1 2 >> $1", ["{answer_file}"]),
    ("echo '# rounds: 17'; echo 1 2 >> $1", ["{answer_file}"])])
def test_a_counter_is_a_measure_and_naming_it_reruns_nothing(tmp_path, code, arguments):
    on_network(tmp_path, {}, shell(code, *arguments))
    done = on_network(tmp_path, {}, shell(code, *arguments, counters=["rounds"]),
                      tables={"name": "t", "rows": "algorithm", "columns": ["rounds"]})
    assert "0 of 2 jobs to run" in done.stderr
    assert results(tmp_path, "rounds") == results(tmp_path, "rounds", file="t.csv") == [("",), ("17",)]
    mldense("merge", tmp_path / "out", tmp_path / "out", "--out", tmp_path / "merged/out")
    assert results(tmp_path / "merged", "rounds") == [("",), ("17",)]


@pytest.mark.parametrize("keys, cause", [
    ({"counters": ["seconds"]}, "'seconds' already has a meaning"),
    ({"counters": ["bound"]}, "it is the measure claimed_bound"),
    ({"counters": ["a b"]}, "a counter's name may hold only"),
    ({"counters": ["k"], "parameters": {"k": 1}}, "cannot be a counter too"),
    ({"threads": 0}, "threads must be a whole number from 1"),
    ({"threads": 1, "parameters": {"threads": 1}}, "threads is a key of this entry already"),
    ({"function": "a:b"}, "either a command or a function"),
    ({"groups": 2}, "unknown key 'groups'")])
def test_bad_keys_are_refused(tmp_path, keys, cause):
    assert cause in (error := on_network(tmp_path, shell("echo 1", **keys), status=2).stderr)
    assert "config.yaml:1" in error


@needs_two_cores
def test_threads_are_an_axis_that_keeps_a_command_to_its_cores(tmp_path):
    script(tmp_path / "solver", 'echo "# told: $1"; echo "# variable: $OMP_NUM_THREADS"; unset OMP_NUM_THREADS\n'
                                'echo "# cores: $(nproc)"; echo 1 2')
    solver = {"command": ["./solver", "{threads}"], "counters": ["told", "variable", "cores"]}
    on_network(tmp_path, {**solver, "threads": [1, 2]}, {**solver, "name": "free"}, {"threads": [1, 2]},
               flags=("--jobs", 2))
    found = results(tmp_path, "threads", "told", "variable", "cores")
    assert found[:2] == [("1", "1", "1", "1"), ("2", "2", "2", "2")]
    assert found[2][3] == "2" and [row[0] for row in found[3:]] == ["1", "2"]
    assert "--threads 2" in mldense("show", tmp_path / "out", "--row", 5).stderr
    assert "threads is 4096, but there" in on_network(tmp_path, {"threads": 4096}, status=2).stderr
    on_network(tmp_path, {**solver, "name": "held"}, flags=("--jobs", 1, "--rerun", "held"))
    assert results(tmp_path, "told", "variable", "cores") == [("1", "1", "1")]


@pytest.mark.parametrize("name", ["threads", "function", "counters", "primal_integral", "claimed_bound"])
def test_an_own_parameter_may_have_the_name_of_a_new_key(tmp_path, name):
    solver = shell('echo "# bound: 9"; echo 1 $1', "{%s}" % name, parameters={name: [2, 5]}, time_limit=60)
    on_network(tmp_path, solver)
    assert results(tmp_path, name, "value") == [("2", "0.5"), ("5", "0")]
    on_network(tmp_path, solver, flags=["--set", f"{name}=[5, 3]"])
    assert results(tmp_path, name, "value") == [("5", "0"), ("3", "0.5")]
