import unicodedata

import pytest
from program import OFFICE, mldense, rows, run, write


def column(folder, *names):
    return [" ".join(row[name] for name in names) for row in rows(folder / "out/runs.csv")]


def test_axes_that_move_together_give_the_networks_of_separate_entries(tmp_path):
    run(tmp_path, {"algorithms": {}, "networks": {
        "vertices": [20, 30, 40], "layers": [1, 2], "clique": [4, 4, 6], "together": ["vertices", "clique"]}})
    assert column(tmp_path, "vertices", "clique", "layers") == [
        "20 4 1", "20 4 2", "30 4 1", "30 4 2", "40 6 1", "40 6 2"]
    assert "0 of 2 jobs" in run(tmp_path, {"algorithms": {}, "networks": [
        {"vertices": 40, "clique": 6}, {"vertices": 20, "clique": 4, "layers": 2}]}).stderr


@pytest.mark.parametrize("entry, cause", [
    ({"clique": [4, 5, 6]}, "clique has 3 values but vertices has 2"), ({}, "which the entry does not set"),
    ({"vertices": [20, 20], "clique": [4, 4]}, "take the same values twice"),
    ({"together": "vertices"}, "two or more"),
    ({"generator": ["chung-lu", "erdos-renyi"], "together": ["vertices", "generator"]}, "write an entry for each"),
])
def test_axes_that_cannot_move_together_are_refused(entry, cause, tmp_path):
    networks = {"vertices": [20, 30], "together": ["vertices", "clique"], **entry}
    assert cause in run(tmp_path, {"algorithms": {}, "networks": networks}, status=2).stderr


def test_each_entry_has_its_own_repetitions_and_every_network_a_label(tmp_path):
    write(tmp_path / "n.csv", "u,v\na,b\n")
    config = {"repetitions": 2, "algorithms": {}, "networks": [
        {"vertices": [20, 30]}, {"input": "n.csv", "repetitions": 1}, {"dataset": "dblp", "repetitions": 1},
        {"name": ["few", "many"], "vertices": [40, 50], "together": ["name", "vertices"], "repetitions": 1}]}
    options = {"env": {"MLDENSE_DATA": str(tmp_path / "none")}}
    run(tmp_path, config, **options)
    labels = ["chung-lu (vertices 20)", "chung-lu (vertices 30)", "n.csv", "dblp", "few", "many"]
    assert [(row["network"], row["runs"]) for row in rows(tmp_path / "out/summary.csv")] == list(zip(labels, "221111"))
    config["networks"][1]["name"] = "mine"
    assert "0 of 8 jobs" in run(tmp_path, config, **options).stderr
    assert column(tmp_path, "network")[4] == "mine"


def with_truth(folder, content, **more):
    write(folder / "n.csv", 'u,v,layer\nAl,"Doe, Jo",x\n"Doe, Jo",Cy,x\nAl,Cy,x\nCy,Di,x\nDi,Ed,y\nAl,Cy,y\n')
    (folder / "truth.txt").write_bytes(content)
    return {"networks": {"input": "n.csv", "truth": "truth.txt", **more},
            "algorithms": {"method": "best-set", "max_size": 3}}


@pytest.mark.parametrize("content", [
    b"Al\nDoe, Jo\nEd\nDi\n", b'\xef\xbb\xbfname\r\nAl\r\n"Doe, Jo"\r\n\r\n# more\r\nEd\r\nDi\r\nDi',
    "Al\nDoe, Jo\nEd\nDi\n".encode("utf-16"), b"Al Cy Ed Di\n", b"Al; Cy; Ed; Di", b"id,\nAl,\nCy,\nEd,\nDi,",
    b"Gene name,score\nAl,0.9\nCy,0.5\nEd,2\nDi,1\n", b"who\twhy\nAl\t3\nCy\t4\nEd\t5\nDi\t3\n",
    b"Al 1\nDoe, Jo 0\nCy 1\nEd 1\nDi 1\n", b"node;in\nAl;TRUE\nCy;TRUE\nEd;TRUE\nDi;TRUE\nnobody;FALSE\n",
    b",0\n0,Al\n1,Cy\n2,Ed\n3,Di\n", b'"","x"\n"1","Al"\n"2","Cy"\n"3","Ed"\n"4","Di"\n',
    b'vertex,probability\nAl,1\nCy,1\nEd,0.5\nDi,0.5\n"Doe, Jo",0\n'])
def test_a_users_truth_gives_f_measures_and_a_dropped_vertex_counts_as_missed(content, tmp_path):
    run(tmp_path, with_truth(tmp_path, content, only_layers="x"))
    [row] = rows(tmp_path / "out/runs.csv")
    assert [float(row[name]) for name in ("precision", "recall", "f_measure")] == pytest.approx([2 / 3, 1 / 2, 4 / 7])


@pytest.mark.parametrize("content, cause", [
    (b"Al\nBo\n", "truth.txt:2: the network has no vertex 'Bo'"), (b"Al,Cy\nEd,Di\n", "two columns hold vertices"),
    (b"Ak\nCy\n", "truth.txt:1: the network has no vertex 'Ak'"),
    (b'node,group\nAl,1\nCy,2\nEd,3\nDi,1\n"Doe, Jo",2\n', "a value for every vertex"),
    (b"\n", "no vertex")])
def test_a_bad_truth_is_refused_with_its_line(content, cause, tmp_path):
    assert cause in run(tmp_path, with_truth(tmp_path, content), status=2).stderr


@pytest.mark.parametrize("forms", [("NFC", "NFD"), ("NFD", "NFC")])
def test_a_truth_may_be_in_another_unicode_form(forms, tmp_path):
    network, truth = (unicodedata.normalize(form, "Zoë") for form in forms)
    write(tmp_path / "n.csv", f"u,v,weight\n{network},Al,9\nAl,Cy,1\n")
    write(tmp_path / "truth.txt", f"{truth}\nAl\n")
    run(tmp_path, {"networks": {"input": "n.csv", "truth": "truth.txt"}, "algorithms": {}})
    assert column(tmp_path, "f_measure") == ["1"]


def test_a_changed_truth_reruns_its_jobs_with_the_same_seed(tmp_path):
    run(tmp_path, {"networks": {"input": str(OFFICE)}, "algorithms": {}})
    seeds = column(tmp_path, "seed31")
    config = {"networks": {"input": str(OFFICE), "truth": "truth.txt"}, "algorithms": {}}
    assert "there is no such file" in run(tmp_path, config, status=2).stderr
    write(tmp_path / "truth.txt", "A\n")
    run(tmp_path, config)
    write(tmp_path / "truth.txt", "B\n")
    assert "the truth's file changed" in run(tmp_path, config).stderr
    assert column(tmp_path, "seed31") == seeds


def test_an_input_that_changes_between_repetitions_is_noticed(tmp_path):
    write(tmp_path / "n.csv", "u,v\na,b\n")
    config = {"repetitions": 2, "networks": {"input": "n.csv"},
              "algorithms": {"command": ["sh", "-c", "echo b,c >> n.csv; echo 1"]}}
    assert "the input changed" in run(tmp_path, config, "--jobs", 1, status=1).stderr
    assert column(tmp_path, "status") == ["heuristic", "failed"]


@pytest.mark.parametrize("steps, values", [
    ({"from": -0.3, "to": 0.3, "step": 0.1}, "-0.3 -0.2 -0.1 0 0.1 0.2 0.3"),
    ({"from": -0.7, "to": 0.35, "count": 4}, "-0.7 -0.35 0 0.35"),
    ({"from": -3000.3, "to": 0.3, "step": 1000.100001}, "-3000.3 -2000.199999 -1000.099998 3e-06")])
def test_a_range_gives_the_decimals_that_a_person_would_write(steps, values, tmp_path):
    run(tmp_path, {"networks": {"vertices": 5},
                   "algorithms": {"command": ["sh", "-c", "echo 1", "{bias}"], "parameters": {"bias": steps}}})
    assert column(tmp_path, "bias") == values.split()


@pytest.mark.parametrize("network", [{"vertices": 30}, {"input": str(OFFICE), "clique": 3}])
def test_entries_with_different_names_never_share_a_drawn_network(network, tmp_path):
    def seeds(folder, *entries):
        printed = run(folder, {"repetitions": 2, "algorithms": {}, "networks": [{**network, **one} for one in entries]})
        return column(folder, "seed"), printed.stderr
    alone, _ = seeds(tmp_path, {})
    both, printed = seeds(tmp_path, {"name": "train"}, {"name": "test"})
    assert both[:2] == alone and len(set(both)) == 4 and "2 of 4 jobs" in printed
    assert seeds(tmp_path, {"name": ["a", "b"]})[0] == both
    assert seeds(tmp_path, {"name": "a"}, {"name": "a"}, {"name": "b", "draw": 1})[0] == both[2:] * 2 + alone
    seeds(tmp_path / "other", {"name": "train"}, {"name": "test"})
    seeds(tmp_path, {"name": "train"})
    mldense("merge", tmp_path / "out", tmp_path / "other/out", "--out", tmp_path / "merged/out")
    assert column(tmp_path / "merged", "seed", "status") == [f"{seed} optimal" for seed in both]


def test_many_long_ranges_are_refused_from_their_ends(tmp_path):
    config = {"networks": [{"vertices": {"from": 10, "to": 900_000}}] * 20, "algorithms": {}}
    assert "limit of 2000000 values in all" in run(tmp_path, config, status=2).stderr
