#!/usr/bin/env python3
"""Compares runs with greedy dispatch, in objective, time and memory.

For one repairman without weights that is the nearest-neighbour route. Other flags go to `minlat solve`.
"""

import argparse
import tempfile
from pathlib import Path

from runs import Outcome, print_header, print_row, solve, uniform_points

START_ONLY = ("--no-improve", "--no-scheme", "--no-bound")


def cost_of(run: Outcome) -> tuple[str, str, str]:
    return f"{run.history[0][0]:.3f}", f"{run.seconds:.2f}", f"{run.mebibytes:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("instances", help="files, or numbers of uniform points, with commas between them")
    parser.add_argument("--seconds", default="", help="time limits, with commas between them")
    parser.add_argument("--heaviest", type=int, default=1, help="the greatest weight of uniform points")
    parser.add_argument("--last-release", type=int, default=0, help="their latest release date")
    options, flags = parser.parse_known_args()
    print_header("instance", "limit", "objective", "of greedy", "at a tenth", "at half", "first route",
                 "seconds", "MiB")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.instances.split(","):
            file = Path(name)
            if name.isdigit():
                file = uniform_points(int(name), Path(folder), options.heaviest, options.last_release)
            start = solve(file, *START_ONLY, *flags)
            print_row(file.stem, "greedy only", f"{start.objective:.6g}", 1, "", "", *cost_of(start))
            for limit in (float(word) for word in options.seconds.split(",") if word):
                run = solve(file, "--time-limit", limit, "--no-bound", *flags)
                objectives = run.objective, run.objective_at(limit / 10), run.objective_at(limit / 2)
                shares = (f"{value / start.objective:.4f}" if value else "" for value in objectives)
                print_row(file.stem, f"{limit:g} s", f"{run.objective:.6g}", *shares, *cost_of(run))


if __name__ == "__main__":
    main()
