"""Runs a user's function as a solver. The program holds these files, so they need no package.

`files FUNCTION` prints what the function rests on, as JSON after "= ". `serve FUNCTION` forks a fresh process for each
job, as experiments/system/fork_servers.hpp describes; the message is the folder of the job's problem.
"""
from __future__ import annotations

import gc
import importlib
import json
import os
import socket
import sys
from contextlib import suppress

import mldense_job
import mldense_sources


def fork_job(control: socket.socket, function: str, folder: str, outputs: list[int]) -> None:
    """Through a process that ends at once, so that the job becomes a child of the one that watches it."""
    if (middle := os.fork()) != 0:
        os.waitpid(middle, 0)
        return
    if (job := os.fork()) != 0:
        with suppress(OSError):
            os.setpgid(job, job)
        control.send(str(job).encode())
        os._exit(0)
    os.setpgid(0, 0)
    control.close()
    for standard, descriptor in enumerate(outputs, 1):
        os.dup2(descriptor, standard)
        os.close(descriptor)
    mldense_job.run(function, folder)


def serve(function: str) -> None:
    control = socket.socket(fileno=os.dup(0))
    nothing = os.open(os.devnull, os.O_RDWR)
    for standard in range(3):
        os.dup2(nothing, standard)
    control.send(b"ready")
    while True:
        folder, outputs, _, _ = socket.recv_fds(control, 65536, 2)
        if not folder:
            return
        for library in mldense_job.libraries_in_use():
            with suppress(Exception):
                importlib.import_module(library)
        # A job's collector then leaves these objects alone, and their pages shared.
        gc.freeze()
        fork_job(control, function, os.fsdecode(folder), outputs)
        control.send(b"adopted")
        for descriptor in outputs:
            os.close(descriptor)


def list_files(function: str) -> None:
    mldense_sources.set_search_path()
    try:
        print("\n= " + json.dumps(mldense_sources.sources_of(function)))
    except mldense_sources.NotFound as error:
        print(f"\n! {error}")


if __name__ == "__main__":
    {"serve": serve, "files": list_files}[sys.argv[1]](sys.argv[2])
