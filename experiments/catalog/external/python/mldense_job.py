"""One job of a function, in a process of its own.

Standard output has these lines, and what the function prints goes to standard error:

    @ run|stop SECONDS CPU        the solver's clock, and the CPU time that was not the solver's
    @ end SECONDS CPU OWN_CPU     the same at the end, with the solver's, and that of the children it waited for
    = SECONDS ANSWER              as a program would print it, with ; for the line ends
    # NAME: NUMBER                a counter, or a claimed bound
    + "FILE"                      a module of the user's own that was loaded
    ! CAUSE                       why it failed
"""
from __future__ import annotations

import atexit
import gc
import io
import json
import mmap
import os
import random
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from types import GeneratorType, ModuleType
from typing import NoReturn

import mldense_sources
from mldense_clock import Clock
from mldense_problem import BadAnswer, Problem

# Slow to import, and safe to fork. Once a job has needed one before its clock ran, later jobs start with it.
LIBRARIES = ("numpy", "scipy.sparse", "networkx")
# Shared with every job.
_is_in_use = mmap.mmap(-1, len(LIBRARIES))


def libraries_in_use() -> list[str]:
    return [library for library, mark in zip(LIBRARIES, _is_in_use[:]) if mark]


def private_output() -> Callable[[str], None]:
    channel = open(os.dup(1), "w", buffering=1, encoding="utf-8", errors="replace")
    os.dup2(2, 1)
    # Unlike standard output, it loses no line when the job is killed.
    sys.stdout = sys.stderr

    def send(line: str) -> None:
        channel.write(line + "\n")
    return send


def seed_and_watch(seed: int, clock: Clock, send: Callable[[str], None]) -> None:
    def on_load(module: ModuleType) -> None:
        if module.__name__ == "numpy.random":
            module.seed(seed % 2**32)
        if module.__name__ in LIBRARIES and not clock.is_running and not mldense_sources.is_own(module.__file__ or ""):
            _is_in_use[LIBRARIES.index(module.__name__)] = 1

    random.seed(seed)
    if "numpy.random" in sys.modules:
        on_load(sys.modules["numpy.random"])
    mldense_sources.watch_imports(lambda file: send("+ " + json.dumps(file)), on_load)


def answers_in(result: object) -> Iterator[object]:
    last = (yield from result) if isinstance(result, GeneratorType) else result
    if last is not None:
        yield last


def solve(function: Callable[[Problem], object], problem: Problem, clock: Clock) -> None:
    previous = ""
    clock.start()
    for answer in answers_in(function(problem)):
        seconds = clock.stop()
        text = problem.answer_text(answer)
        clock.start(f"= {seconds!r} {text}\n" if text != previous else None)
        previous = text
        if seconds > problem.time_limit:
            return
    if not previous:
        raise BadAnswer("it neither returned nor yielded a set")


def cause_of(error: BaseException) -> str:
    if isinstance(error, mldense_sources.NotFound):
        return str(error)
    if isinstance(error, BadAnswer):
        return f"the function gave no usable answer: {error}"
    traceback.print_exception(type(error), error, error.__traceback__)
    own = [frame for frame in traceback.extract_tb(error.__traceback__)
           if not frame.filename.startswith("<frozen ") and mldense_sources.is_own(frame.filename)]
    place = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    return f"the function raised {type(error).__name__}: {str(error)[:300]}{place}"


def tidy_up() -> None:
    """What matters of Python's own way to end, which takes longer than many a job."""
    # That would wait for a pool that is still open. The watcher ends its workers, and counts their time.
    if pools := sys.modules.get("multiprocessing.util"):
        atexit.unregister(pools._exit_function)
    atexit._run_exitfuncs()
    for item in [*gc.get_objects(), sys.stderr]:
        if type(item) in (io.TextIOWrapper, io.BufferedWriter, io.BufferedRandom):
            with suppress(Exception):
                item.flush()


def run(function: str, folder: str) -> NoReturn:
    send = private_output()
    clock = Clock(send)
    own_process = os.getpid()
    try:
        mldense_sources.set_search_path()
        problem = Problem(folder, clock, send)
        seed_and_watch(problem.seed, clock, send)
        solve(mldense_sources.load(function), problem, clock)
    except BaseException as error:
        # A fork of the function's own may leave by an exception.
        if os.getpid() == own_process:
            send("! " + " ".join(cause_of(error).split()))
    finally:
        if os.getpid() == own_process:
            clock.stop()
            tidy_up()
            clock.end()
        os._exit(0)
