"""Has CMake build the Python package. pyproject.toml describes it."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / "build/pip/cmake"


def cmake(*arguments: "str | Path") -> None:
    subprocess.run(["cmake", *arguments], check=True)


def install_into(package: Path) -> None:
    cmake("--install", BUILD, "--component", "python", "--strip", "--prefix", package)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        options = [f"-DPython_EXECUTABLE={sys.executable}", f"-Dpybind11_DIR={pybind11.get_cmake_dir()}",
                   "-DMLDENSE_PYTHON=ON", "-DCMAKE_UNITY_BUILD=ON"]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
        # pip's own Ninja and pybind11 are gone by the next build, so CMake must not remember them.
        (BUILD / "CMakeCache.txt").unlink(missing_ok=True)
        cmake("-S", ROOT, "-B", BUILD, "-G", "Ninja", *options)
        cmake("--build", BUILD, "--parallel", jobs, "--target", "mldense_python")
        install_into(Path(self.get_ext_fullpath(extension.name)).resolve().parent)

    def copy_extensions_to_source(self) -> None:
        """For an editable install, which needs the program and its configs too."""
        install_into(ROOT / "python/mldense")


setup(version=re.findall(r"^  VERSION (\S+)$", (ROOT / "CMakeLists.txt").read_text(), re.MULTILINE)[0],
      packages=["mldense"], package_dir={"": "python"}, ext_modules=[Extension("mldense._core", [])],
      cmdclass={"build_ext": BuildWithCMake}, options={"build": {"build_base": "build/pip"}})
