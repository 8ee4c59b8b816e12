import os
import sys

import pytest
from program import ROOT, call, write

pytestmark = pytest.mark.system


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout")
    call("git", "clone", "--quiet", ROOT, folder)
    return folder


@pytest.mark.parametrize("flags", [[], ["--editable"]], ids=["plain", "editable"])
def test_pip_installs_the_package_and_its_program_beside_another_prefix_on_the_path(flags, checkout, tmp_path):
    (tmp_path / "conda/bin").mkdir(parents=True)
    write(tmp_path / "conda/lib/libglpk.so", "not for this compiler")
    write(tmp_path / "conda/lib/cmake/fmt/fmt-config.cmake", 'message(FATAL_ERROR "not for this compiler")')
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "env")
    python = tmp_path / "env/bin/python"
    # The optimised build is that of every other test.
    call(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", *flags, checkout, cwd=tmp_path,
         env={**os.environ, "PATH": f"{tmp_path}/conda/bin:{os.environ['PATH']}", "CMAKE_BUILD_TYPE": "None"})
    assert call(python, "-c", "import mldense; print(mldense.solve([[0, 3], [3, 0]]).value)", cwd=tmp_path) == "1.5\n"
    assert " jobs" in call(tmp_path / "env/bin/mldense", "run", "configs/paper/figure2.yaml", "--dry-run", cwd=tmp_path)
    package = call(python, "-c", "import mldense; print(mldense.__path__[0])", cwd=tmp_path).strip()
    assert package.startswith(str(checkout if flags else tmp_path))
    assert {"py.typed", "_core.pyi"} <= set(os.listdir(package))
    assert call("git", "status", "--porcelain", cwd=checkout) == ""
