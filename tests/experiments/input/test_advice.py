"""Every suggestion in a refusal is followed: each must be accepted, and one must give the intended network."""
import random

import pytest
from networks import edges_of, network, read, refusal, suggestions
from program import write

DAY = 86400


def random_rows(weights):
    draw = random.Random(1)
    pairs = [(u, v) for u in range(1, 30) for v in range(u + 1, 31)]
    return [(u, v, draw.choice(weights), layer) for layer in (1, 2, 3) for u, v in draw.sample(pairs, 25)]


WHOLE, FRACTIONS = random_rows([1, 2, 7]), random_rows([0.5, 1.25])
ONE_LAYER = [(u, v, w, "in") for u, v, w, layer in WHOLE if layer == 1]
DAYS = [(u, v, 1, 1700006400 + 15 * DAY * layer) for u, v, _, layer in WHOLE]


def table(form, rows, header=""):
    return header + "".join(form.format(n=n, u=u, v=v, w=w, layer=layer) + "\n"
                            for n, (u, v, w, layer) in enumerate(rows))


def unweighted(rows):
    return [(u, v, 1, layer) for u, v, _, layer in rows]


CASES = {
    "weights": (table("{u} {v} {w}", ONE_LAYER), ONE_LAYER),
    "layers last": (table("{u} {v} {layer}", WHOLE), unweighted(WHOLE)),
    "weights and layers": (table("{u} {v} {w} {layer}", WHOLE), WHOLE),
    "layers and weights": (table("{u} {v} {layer} {w}", WHOLE), WHOLE),
    "an extra column": (table("{layer} {u} {v} {w} note", WHOLE), WHOLE),
    "numbered rows": (table("{n},{layer},{u},{v},{w}", WHOLE), WHOLE),
    "times": (table("{u} {v} {layer}", DAYS), DAYS),
    "few triples": ("a likes b\nb likes c\nc hates a\n", [("a", "b", 1, "likes"), ("b", "c", 1, "likes"),
                                                          ("c", "a", 1, "hates")]),
    "a foreign header": (table("{u};{v};{w};{layer}", FRACTIONS, "Von;Nach;Gewicht;Ebene\n"), FRACTIONS),
    "a header of numbers": (table("{n},{layer},{u},{v}", WHOLE, ",0,1,2\n"), unweighted(WHOLE)),
    "a header of words": (table("p{u},p{v},l{layer}", WHOLE, "who,whom,where\n"),
                          [(f"p{u}", f"p{v}", 1, f"l{layer}") for u, v, _, layer in WHOLE]),
    "an unknown layer": (table("{u},{v},{w},{layer}", WHOLE, "from,to,weight,season\n"), WHOLE),
    "an unknown weight": (table("{u},{v},{w},{layer}", WHOLE, "from,to,calls,layer\n"), WHOLE),
    "two unknowns": (table("{u},{v},{w},l{layer}", FRACTIONS, "from,to,calls,season\n"),
                     [(u, v, w, f"l{layer}") for u, v, w, layer in FRACTIONS]),
    "two weights": (table("{u},{v},9,{w},{layer}", WHOLE, "from,to,count,value,layer\n"), WHOLE),
    "some weights": ("x a b\nx b c 2\nx c d\n", [("a", "b", 1, "x"), ("b", "c", 2, "x"), ("c", "d", 1, "x")]),
    "negative weights": ("u,v,weight\na,b,-1\nb,c,2\n", [("b", "c", 2, "in")]),
    "missing entries": ("0,NA,2,0\nNA,0,0,0\n2,0,0,0\n0,0,0,0\n", [(1, 3, 2, "in")]),
    "hashtags": ("a b\n#c b\n", [("a", "b", 1, "in"), ("#c", "b", 1, "in")]),
    "thousands": ('u,v,weight\na,b,"1,250"\n', [("a", "b", 1.25, "in")]),
    "two modes": ("1 0 0 0 0 0 0 0 0\n0 0 0 0 0 0 0 0 3\n", [("r1", "c1", 1, "in"), ("r2", "c9", 3, "in")]),
}


@pytest.mark.parametrize("case", CASES)
def test_the_advice_in_a_refusal_works(case, tmp_path):
    text, intended = CASES[case]
    path = write(tmp_path / "in.txt", text)
    assert edges_of(intended) in [read(path, *options)[0] for options in suggestions(refusal(path))]


@pytest.mark.parametrize("form", ["{layer} {u} {v}", "{u} {v} {layer}", "{u}\t{layer}\t{v}", "{u},{v},1,{layer}",
                                  "{layer} {u} {v} 2A 3B", "{u} {v} {layer} RT"])
def test_times_are_found_in_any_column(form, tmp_path):
    assert network(write(tmp_path / "in.txt", table(form, DAYS)), "--window", "1d") == edges_of(DAYS)


def test_a_numbered_relation_between_the_ends_is_not_taken_for_one(tmp_path):
    draw = random.Random(1)
    rows = [(draw.randrange(900), draw.randrange(900), draw.randrange(20), 24 * (i // 100)) for i in range(3000)]
    path = write(tmp_path / "in.txt", table("{u} {w} {v} {layer} 0", rows))
    assert "--columns u,_,v,time,_" in refusal(path, "--window", 24)


def test_a_time_of_day_beside_its_date_counts_and_free_text_does_not(tmp_path):
    path = write(tmp_path / "in.txt", '2021-03-01 09:10:00 a b hello\n2021-03-01 10:20:00 b c re: "lunch at noon\n'
                                      "2021-03-01 10:30:00 a c\n")
    assert network(path, "--columns", "time,_,u,v,_", "--window", "1h") == edges_of(
        (u, v, 1, f"2021-03-01T{hour}:00:00") for u, v, hour in [("a", "b", "09"), ("b", "c", "10"), ("a", "c", "10")])


@pytest.mark.parametrize("text, options, warning", [
    ("time,u,v\n" + "".join(f"{t},1,2\n" for t in range(2000)), (), "--window makes wider ones"),
    ("1 2\n", ("--decimal", "comma"), "--decimal does not apply"),
    ("1 2\n", ("--layer-attribute", "x"), "--layer-attribute does not apply"),
    ("*Vertices 2\n*Edges\n1 2\n", ("--columns", "u,v"), "--columns does not apply"),
    ("x a b\nx b c\nx New York c\n", ("--columns", "layer,u,v"), "1 longer row"),
    ('"from","to"\n"a","NA"\n"a",NA\n', (), "skipped 1 row with a missing value"),
    ("from,to\nZA,NA\n", (), "'NA' is read as a vertex"),
    ("1 2\n-1 -1\n", (), "'-1' is read as a vertex"),
    ("from,to,calls\na,b,2\nb,c,\nc,d,\n", (), "'calls' are left out, as they have gaps"),
    ("from,to\n1e+05,1\n1,100000\n", (), "'100000' and '1e+05'"),
], ids=range(10))
def test_what_may_be_unintended_gets_a_warning(text, options, warning, tmp_path):
    assert warning in read(write(tmp_path / "in.txt", text), *options)[1].split("warning: ", 1)[1]
