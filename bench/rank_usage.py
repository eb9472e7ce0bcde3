#!/usr/bin/env python3
"""Runs a command as one rank, and leaves its CPU seconds and its peak MiB in a file of that rank's name."""

import os
import sys
from pathlib import Path


def main() -> None:
    folder, *command = sys.argv[1:]
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
    figures = f"{usage.ru_utime + usage.ru_stime} {usage.ru_maxrss / 1024}"
    Path(folder, os.environ["OMPI_COMM_WORLD_RANK"]).write_text(figures)
    sys.exit(os.waitstatus_to_exitcode(status))


if __name__ == "__main__":
    main()
