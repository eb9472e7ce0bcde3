#!/usr/bin/env python3
"""Times how soon minlat, on one thread, matches what LKH-3 finds in a given time.

The instances are TSPLIB files of plane points, solved as open routes with distances rounded down.
"""

import argparse
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

from runs import print_header, print_row, solve

SEEDS = (1, 2, 3, 4, 5)


def run_lkh(binary: Path, instance: Path, seconds: float) -> float:
    problem = re.sub(r"^TYPE\s*:.*", "TYPE: TRP", instance.read_text(), flags=re.M)
    problem = problem.replace("EUC_2D", "FLOOR_2D")
    settings = "SPECIAL", "PROBLEM_FILE = problem", "TOUR_FILE = tour", "RUNS = 1", "MAX_TRIALS = 100000000"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem").write_text(problem)
        Path(folder, "settings").write_text("\n".join([*settings, f"TIME_LIMIT = {seconds}", "SEED = 1", ""]))
        subprocess.run([binary.resolve(), "settings"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        cost = re.search(r"Cost = (\d+)", Path(folder, "tour").read_text())
    if cost is None:
        raise SystemExit(f"{binary} wrote no cost for {instance}")
    return float(cost[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lkh", type=Path, help="the LKH-3 program")
    parser.add_argument("instances", type=Path, nargs="+")
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    peer = f"LKH-3 in {options.seconds:g} s"
    print_header("instance", peer, "minlat: median s", "slowest s", "times sooner")
    for instance in options.instances:
        value = run_lkh(options.lkh, instance, options.seconds)
        flags = "--rounding", "floor", "--no-bound", "--threads", 1, "--time-limit", options.seconds
        times = [solve(instance, *flags, "--target", value, "--seed", seed).seconds for seed in SEEDS]
        median = statistics.median(times)
        sooner = round(options.seconds / median)
        print_row(instance.stem, f"{value:.0f}", f"{median:.3f}", f"{max(times):.3f}", sooner)


if __name__ == "__main__":
    main()
