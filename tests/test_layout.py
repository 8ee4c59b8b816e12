"""The source keeps to the order of folders in docs/architecture.md."""
import re

import pytest
from program import ROOT

FOLDERS = [folder for line in re.findall(r"(?m)^\| (`[a-z_/]+/`.*?) \|", (ROOT / "docs/architecture.md").read_text())
           for folder in re.findall(r"`(.*?)`", line)]
INCLUDE_ROOTS = ["lib", "generators", "experiments", "python", "tests"]
# CMake makes these from the files of the same folder.
GENERATED = {"catalog/built_in_registry.hpp", "report/page/page_style.hpp",
             *(f"catalog/external/python_{part}.hpp"
               for part in ("host", "clock", "job", "notebook", "problem", "sources"))}
SOURCES = [path.relative_to(ROOT).as_posix() for root in ("lib", "generators", "experiments", "python", "tests")
           for path in (ROOT / root).rglob("*.[ch]pp")]


def folder_of(path):
    return max((folder for folder in FOLDERS if path.startswith(folder)), key=len)


def file_named(include):
    [path] = [f"{root}/{include}" for root in INCLUDE_ROOTS if (ROOT / root / include).is_file()]
    return path


def includes_going_back(path, text):
    return [name for name in re.findall(r'(?m)^#include (?:"|<(?=mldense/))(.*?)[">]', text) if name not in GENERATED
            and FOLDERS.index(folder_of(file_named(name))) > FOLDERS.index(folder_of(path))]


def test_no_folder_includes_a_later_one():
    assert {path: later for path in SOURCES if (later := includes_going_back(path, (ROOT / path).read_text()))} == {}


@pytest.mark.parametrize("include", ["mldense/io/read_options.hpp", "mldense/io/read_network.hpp", "system/files.hpp"])
def test_an_include_that_goes_back_would_be_found(include):
    assert includes_going_back("lib/mldense/io/table/rows.cpp", f'#include "{include}"') == [include]


def test_code_that_formats_or_draws_sees_no_job():
    formatters = tuple(f"experiments/report/{part}/" for part in ("figures", "tables", "verdict", "page"))
    jobs = '#include "(report/results/|report/scores/(arrangement|counting)|store/)'
    assert [path for path in SOURCES if path.startswith(formatters)
            and re.search(jobs, (ROOT / path).read_text())] == []


def test_the_architecture_lists_every_folder_of_the_library_and_no_other():
    assert ({path.rpartition("/")[0] + "/" for path in SOURCES if path.startswith("lib/mldense/")}
            == {folder for folder in FOLDERS if folder.startswith("lib/mldense/")})


def test_every_link_in_the_manual_leads_to_a_file_and_its_heading():
    def leads_somewhere(page, link):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        return target.exists() and (not anchor or anchor in (
            re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(r"(?m)^#+ (.*)", target.read_text())))
    pages = [*ROOT.glob("*.md"), ROOT / "results/reference/README.md", *(ROOT / "docs").iterdir()]
    assert [(page.name, link) for page in pages for link in re.findall(r"]\((?!https:)([^) ]+)\)", page.read_text())
            if not leads_somewhere(page, link)] == []


def test_no_two_headers_define_the_same_name():
    """All share one namespace, and the linker would merge two such types' members without a word."""
    places = {}
    for path in SOURCES:
        if path.endswith(".hpp") and not path.startswith("tests/"):
            for name in re.findall(r"(?m)^(?:struct|class|enum class|using|inline constexpr .*?) (\w+) (?:[{=]|: )",
                                   (ROOT / path).read_text()):
                places.setdefault(name, []).append(path)
    assert len(places) > 300 and {name: paths for name, paths in places.items() if len(paths) > 1} == {}
