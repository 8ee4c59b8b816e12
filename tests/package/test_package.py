import os
import re
from pathlib import Path

import pytest
from program import OFFICE, PROGRAM, ROOT, as_json, call

pytestmark = pytest.mark.system


@pytest.fixture(scope="module")
def package():
    return max(Path(PROGRAM).parent.glob("mldense_*.deb"), key=os.path.getmtime)


@pytest.fixture(scope="module")
def prefix(package, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    call("dpkg-deb", "--extract", package, folder)
    return folder / "usr"


def test_the_package_names_what_it_needs(package):
    depends = call("dpkg-deb", "--field", package, "Depends")
    for name in ("gnuplot-nox", "libglpk40", "libglpk-dev", "libyaml-cpp", "libcurl4", "libboost-program-options"):
        assert name in depends


def test_the_installed_program_finds_the_papers_configs_from_any_folder(prefix, tmp_path):
    call(prefix / "bin/mldense", "run", "configs/paper/figure2.yaml", "configs/paper/table1.yaml", cwd=tmp_path,
         env={**os.environ, "MLDENSE_DATA": ""})
    run = tmp_path / "results/figure2"
    way = os.path.relpath(prefix / "share/mldense/configs/paper", run)
    assert f"folder: {way}\n" in (run / "resolved-config.yaml").read_text()
    assert (tmp_path / "results/figure2/figure2.pdf").exists()


def test_the_man_page_covers_the_commands(prefix):
    assert "--no-preprocess" in call("man", "--local-file", prefix / "share/man/man1/mldense.1")


def test_the_installed_headers_are_the_four_the_generators_and_what_those_need(prefix):
    folder = prefix / "include/mldense"
    needed = ["io/read_network.hpp", "solver/problem.hpp", "solver/column_generation.hpp", "single_set/single_set.hpp",
              *(f"generators/{path.name}" for path in (ROOT / "generators").rglob("*.hpp"))]
    for header in needed:
        needed += set(re.findall(r'#include "mldense/(.*)"', (folder / header).read_text())) - set(needed)
    assert sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.hpp")) == sorted(needed)


@pytest.mark.parametrize("route", ["installed", "fetched"])
def test_the_example_builds_and_runs(route, prefix, tmp_path):
    option = f"-DCMAKE_PREFIX_PATH={prefix}"
    if route == "fetched":
        call("git", "init", "--quiet", "--bare", tmp_path / "mldense.git")
        call("git", "fetch", "--quiet", "--update-shallow", ROOT, "HEAD:main", cwd=tmp_path / "mldense.git")
        option = f"-DMLDENSE_GIT_URL={(tmp_path / 'mldense.git').as_uri()}"
    call("cmake", "-S", ROOT / "examples/library", "-B", tmp_path / "build", "-G", "Ninja", option)
    call("cmake", "--build", tmp_path / "build")
    value = float(call(tmp_path / "build/regret", OFFICE).split()[1])
    assert value == pytest.approx(as_json("solve", OFFICE, "--metric", "regret")["value"], abs=1e-5)
