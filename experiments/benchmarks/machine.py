"""What the benchmarks ran on."""
import os
import platform
import re
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measuring import DATA, time_once
from shapes import Shape
from tables import Table


def printed(*command: object) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True,
                          env={**os.environ, "LC_ALL": "C"}).stdout


def gain_from_copies(program: Path, scratch: Path, cores: int) -> float:
    """The most that threads could gain, as cores share their memory and may be halves of one."""
    solve = (program, "solve", Shape("independent", 100_000, 30, 20_000).write(scratch), "--threads", 1, "--json")

    def seconds_for(copies: int) -> float:
        start = time.perf_counter()
        with ThreadPoolExecutor(copies) as pool:
            list(pool.map(lambda _: time_once(*solve), range(copies)))
        return time.perf_counter() - start

    turns = [(seconds_for(1), seconds_for(cores)) for _ in range(5)]
    return cores * min(alone for alone, _ in turns) / min(together for _, together in turns)


def describe_machine(program: Path, scratch: Path) -> list[Table]:
    cores = len(os.sched_getaffinity(0))
    table = Table("machine", "of this run", "value")
    table.add("program", printed(program, "--version").strip())
    table.add("processor", ", ".join(re.findall(r"(?m)^Model name: *(.*)", printed("lscpu"))) or platform.machine())
    table.add("cores", cores)
    table.add("work done by a copy of the program on each core / by one", gain_from_copies(program, scratch, cores))
    table.add("memory (GB)", os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2 ** 30)
    table.add("system", platform.freedesktop_os_release()["PRETTY_NAME"])
    table.add("compiler", printed("c++", "--version").splitlines()[0])
    table.add("real networks", ", ".join(sorted(path.name for path in DATA.glob("*") if path.is_dir())) or "none")
    return [table]
