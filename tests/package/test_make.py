"""The make targets, as a newcomer runs them."""
import os
import shutil
import subprocess

import pytest
from browser import evaluate
from program import PROGRAM, ROOT, rows, write
from publisher import NO_PROXIES, as_published, registry_at, serving


def test_without_apt_it_says_what_to_install_and_goes_on(tmp_path):
    (tmp_path / "dirname").symlink_to(shutil.which("dirname"))
    result = subprocess.run([ROOT / "packaging/install-packages.sh", "build"], env={"PATH": str(tmp_path)},
                            capture_output=True, text=True, check=True)
    assert "no apt" in result.stderr and " libglpk-dev " in result.stderr


@pytest.mark.system
def test_data_and_reproduce_give_table_1_from_the_publishers_archives(tmp_path):
    files = {}
    for name in ("wildbirds", "as-733", "oregon1", "moscow", "dblp"):
        files |= as_published(name)
    checkout = tmp_path / "checkout"
    subprocess.run(["git", "clone", "--quiet", ROOT, checkout], check=True)
    (checkout / "build").mkdir()
    (checkout / "build/mldense").symlink_to(PROGRAM)
    with serving(files) as address:
        registry = write(tmp_path / "registry.yaml", registry_at(address))
        made = subprocess.run(["make", "--assume-old=all", "data", "reproduce", "BUILD=build"], cwd=checkout,
                              env={**os.environ, **NO_PROXIES, "MLDENSE_DATA": "", "MLDENSE_REGISTRY": str(registry)},
                              capture_output=True, text=True)
    assert made.returncode == 0, made.stderr
    assert "cannot get cannes" in made.stderr
    assert "157 agree, 8 differ for a known reason, 0 differ otherwise, 66 not run" in made.stdout
    assert "reproduce? Yes, but for differences whose reasons are known. This covers only the part" in made.stdout
    assert sum(row["opt"] != "" for row in rows(checkout / "results/paper/table1/table1.csv")) == 15
    table = (checkout / "results/paper/table1/table1.md").read_text()
    assert "| -1.5650 (published: -6.9861) |" in table and "| **1.1875** | 0.6579 |" in table
    assert subprocess.run(["git", "status", "--porcelain"], cwd=checkout, capture_output=True).stdout == b""

    overflow, verdicts_end = evaluate(checkout / "results/paper/report.html", 1280, tmp_path, """[
        (box => box.scrollWidth - box.clientWidth)(page.querySelector('.scroll:has(.group)')),
        page.querySelector('.verdicts').getBoundingClientRect().bottom]""")
    assert overflow == 0
    assert verdicts_end < 720
