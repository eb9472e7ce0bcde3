#!/usr/bin/env python3
"""Compares runs with the nearest-neighbour route, in objective, time and memory.

Other flags go to `minlat solve`.
"""

import argparse
import tempfile
from pathlib import Path

from runs import print_header, print_row, solve, uniform_points

START_ONLY = ("--no-improve", "--no-scheme", "--no-bound")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("instances", help="files, or numbers of uniform points, with commas between them")
    parser.add_argument("--seconds", default="", help="time limits, with commas between them")
    options, flags = parser.parse_known_args()
    print_header("instance", "time limit", "objective", "of the start", "at a tenth", "at half", "seconds", "MiB")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.instances.split(","):
            file = uniform_points(int(name), Path(folder)) if name.isdigit() else Path(name)
            start = solve(file, *START_ONLY, *flags)
            cost = f"{start.seconds:.2f}", f"{start.mebibytes:.0f}"
            print_row(file.stem, "start only", f"{start.objective:.6g}", 1, "", "", *cost)
            for limit in (float(word) for word in options.seconds.split(",") if word):
                run = solve(file, "--time-limit", limit, "--no-bound", *flags)
                objectives = run.objective, run.objective_at(limit / 10), run.objective_at(limit / 2)
                shares = (f"{objective / start.objective:.4f}" if objective else "" for objective in objectives)
                cost = f"{run.seconds:.2f}", f"{run.mebibytes:.0f}"
                print_row(file.stem, f"{limit:g} s", f"{run.objective:.6g}", *shares, *cost)


if __name__ == "__main__":
    main()
