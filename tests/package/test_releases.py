"""Programs written against a released version still build, link and pass against today's installed library."""
import re
import subprocess
from pathlib import Path

import pytest
from program import OFFICE, PROGRAM, ROOT, call

pytestmark = pytest.mark.system

RELEASES = {"1.0.0": "eba0204", "1.1.0": "12a7172"}
PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(released LANGUAGES CXX)
find_package(mldense {version} REQUIRED)
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
file(GLOB_RECURSE sources tests/lib/*.cpp tests/generators/*.cpp)
add_executable(released_tests ${{sources}} headers.cpp)
target_include_directories(released_tests PRIVATE tests)
target_link_libraries(released_tests PRIVATE mldense::generators GTest::gmock GTest::gtest_main rapidcheck)
add_subdirectory(examples/library)
"""


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    call("cmake", "--install", Path(PROGRAM).parent, "--prefix", folder)
    return folder


def drop_tests_of_internals(folder):
    for path in folder.rglob("*.cpp"):
        text = re.sub(r'#include ".*/detail/.*', "", path.read_text())
        pieces = [] if "namespace mldense::detail" in text else re.split(r"(?ms)(^TEST\(.*?^}$)", text)
        path.write_text("".join(piece for piece in pieces if " detail::" not in piece))


@pytest.mark.parametrize("version", RELEASES)
def test_a_releases_own_tests_and_example_pass_with_all_its_headers(version, prefix, tmp_path):
    if subprocess.run(["git", "cat-file", "-e", RELEASES[version]], cwd=ROOT).returncode != 0:
        pytest.skip("needs the git history")
    call("git", "archive", "--output", tmp_path / "release.tar", RELEASES[version], cwd=ROOT)
    call("tar", "--extract", "--file", "release.tar", "lib", "generators", "tests", "examples", cwd=tmp_path)
    drop_tests_of_internals(tmp_path / "tests")
    headers = [path.relative_to(tmp_path / "lib") for path in (tmp_path / "lib").rglob("*.hpp")]
    headers += [path.relative_to(tmp_path) for path in (tmp_path / "generators").glob("*.hpp")]
    (tmp_path / "headers.cpp").write_text("".join(f"#include <mldense/{header}>\n" for header in sorted(headers)
                                                  if "detail" not in header.parts))
    (tmp_path / "CMakeLists.txt").write_text(PROJECT.format(version=version))
    call("cmake", "-S", ".", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_UNITY_BUILD=ON",
         cwd=tmp_path)
    call("cmake", "--build", "build", cwd=tmp_path)
    assert "PASSED" in call(tmp_path / "build/released_tests", "--gtest_brief=1",
                            env={"RC_PARAMS": "seed=1 max_success=10"})
    assert call(tmp_path / "build/examples/library/regret", OFFICE).startswith("value -")


@pytest.mark.parametrize("version", RELEASES)
def test_every_released_function_is_still_defined_with_its_signature(version, prefix):
    """The list is what `nm --defined-only` marked T in that release's two libraries, less what was internal."""
    released = set((ROOT / f"tests/data/functions-{version}.txt").read_text().split())
    defined = re.findall(r" T (\S+)", call("nm", "--defined-only", *prefix.rglob("libmldense*.a")))
    assert call("c++filt", input="\n".join(sorted(released - set(defined)))) == ""


def test_only_the_listed_headers_are_installed_and_they_need_no_others(prefix):
    listed = set(re.findall(r"[a-z_/]+\.hpp", (ROOT / "cmake/PublicHeaders.cmake").read_text()))
    folder = prefix / "include/mldense"
    assert {path.relative_to(folder).as_posix() for path in folder.rglob("*.hpp")} == listed
    assert {name for header in listed
            for name in re.findall(r'#include "mldense/(.*)"', (folder / header).read_text())} <= listed
    # Every other header is compiled alone as the first include of its source.
    forwarding = ROOT / "lib/compatibility/mldense"
    call("c++", "-std=c++20", "-fsyntax-only", "-w", f"-I{prefix}/include",
         *(folder / path.relative_to(forwarding) for path in forwarding.rglob("*.hpp")))
