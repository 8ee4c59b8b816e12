"""The `mldense` command, which hands over to the program that the package brings."""
import os
import sys

from ._commands import PROGRAM


def main() -> None:
    os.environ.setdefault("MLDENSE_PYTHON", sys.executable)
    os.execv(PROGRAM, ["mldense", *sys.argv[1:]])


if __name__ == "__main__":
    main()
