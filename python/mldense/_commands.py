"""Calls the program's commands, and turns what went wrong into warnings and exceptions."""
from __future__ import annotations

import json
import os
import signal
import subprocess
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from . import _core

PROGRAM = Path(__file__).resolve().parent / "bin/mldense"
BAD_INPUT = 2


class Reply(NamedTuple):
    status: int
    text: str
    data: Any
    warnings: list[str]
    faults: list[str]


def call(command: str, operands: Iterable[str | os.PathLike[str]] = (), **options: bytes) -> Reply:
    return _checked(_core.call_command(command, list(map(os.fsencode, operands)), options))


def call_program(arguments: list[str], environment: Mapping[str, str] | None = None) -> Reply:
    """For a command that forks or handles signals, which must not happen in the host."""
    with subprocess.Popen([str(PROGRAM), arguments[0], "--json", *arguments[1:]], env=environment,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8",
                          errors="replace") as process:
        try:
            reply, errors = process.communicate()
        except KeyboardInterrupt:
            process.send_signal(signal.SIGINT)
            process.communicate()
            raise
    if not reply:
        raise (ValueError if process.returncode == BAD_INPUT else RuntimeError)(errors or "the program was killed")
    return _checked(reply)


def _checked(text: str) -> Reply:
    reply = Reply(**json.loads(text))
    for warning in reply.warnings:
        warnings.warn(warning, stacklevel=4)
    if reply.faults:
        raise (ValueError if reply.status == BAD_INPUT else RuntimeError)("\n".join(reply.faults))
    return reply
