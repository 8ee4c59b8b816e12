"""Runs the built program as a user would."""
import csv
import json
import os
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("MLDENSE_PROGRAM", str(ROOT / "build/mldense"))
OFFICE = ROOT / "examples/office.csv"

needs_plain_memory = pytest.mark.skipif(
    "MLDENSE_SANITIZED" in os.environ, reason="AddressSanitizer takes memory of its own, and keeps freed blocks")
needs_two_cores = pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two cores")
too_slow_when_sanitized = pytest.mark.skipif(
    "MLDENSE_SANITIZED" in os.environ, reason="smaller tests take the sanitizers through the same code")


def shared(variable, name):
    """A real network or a sample. The test is skipped without it."""
    path = ROOT / os.environ.get(variable, "data") / name
    if not path.exists():
        pytest.skip(f"needs {name} in ${variable}")
    return path


def dataset(name):
    return shared("MLDENSE_DATA", name)


def sample(name):
    return shared("MLDENSE_SAMPLES", name)


def mldense(*arguments, status=0, env=None, **options):
    result = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, timeout=600,
                            env={**os.environ, **(env or {})}, **options)
    assert result.returncode in (status if isinstance(status, tuple) else [status]), result.stdout + result.stderr
    return result


def call(*command, **options):
    """Another program's output."""
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def as_json(*arguments, **options):
    return json.loads(mldense(*arguments, "--json", **options).stdout)


def start(*arguments):
    return subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                            text=True, start_new_session=True)


def script(path, code):
    write(path, f"#!/bin/sh\n{code}\n").chmod(0o755)
    return path


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def run(folder, config, *arguments, **options):
    """Runs a config, given as text or as data, into folder/out."""
    path = write(folder / "config.yaml", config if isinstance(config, str) else json.dumps(config, ensure_ascii=False))
    return mldense("run", path, "--out", folder / "out", *arguments, **options)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def results(folder, *columns, file="runs.csv"):
    """Some columns of the run in folder/out."""
    return [tuple(row[column] for column in columns) for row in rows(folder / "out" / file)]


def numbers(folder, column, file="runs.csv"):
    return [float(cell) for [cell] in results(folder, column, file=file)]


def without_times(folder):
    return [[{name: cell for name, cell in row.items() if "seconds" not in name} for row in rows(folder / file)]
            for file in ("runs.csv", "summary.csv")]


def stored_records(folder):
    """The whole records; each file's first line is its provenance."""
    return [json.loads(line) for path in sorted(folder.glob("records/*.jsonl"))
            for line in path.read_bytes().split(b"\n")[1:-1]]


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("gave up waiting")
        time.sleep(0.01)


def catches(process, signal_number):
    """Until a process has set its handler, the signal simply ends it."""
    mask = Path(f"/proc/{process.pid}/status").read_text().partition("SigCgt:")[2].split()[0]
    return bool(int(mask, 16) >> (signal_number - 1) & 1)


def has_ended(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


def figure_text(folder, name):
    """All the words in a figure of the run in folder/out."""
    return " ".join(" ".join(ElementTree.parse(folder / f"out/{name}.svg").getroot().itertext()).split())


def compile_latex(folder, tables):
    write(folder / "main.tex", r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}" + "\n"
          + "".join(table.read_text() for table in tables) + r"\end{document}")
    subprocess.run(["latex", "-halt-on-error", "-no-shell-escape", "main"], cwd=folder, check=True,
                   stdin=subprocess.DEVNULL)
    assert "Overfull \\hbox" not in (folder / "main.log").read_text(errors="replace")
