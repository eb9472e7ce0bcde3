#!/usr/bin/env python3
"""Times how soon minlat, on one thread, matches what LKH-3 finds in a given time.

An instance is a TSPLIB file of plane points, solved as one open route with distances rounded down, or a
.vrp file of the cumulative problem with capacities, solved with exact distances.
"""

import argparse
import re
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from runs import MINLAT, print_header, print_row, solve

SEEDS = (1, 2, 3, 4, 5)


def rounding_of(instance: Path) -> str:
    return "exact" if instance.suffix == ".vrp" else "floor"


def posed_for_lkh(instance: Path) -> str:
    problem = instance.read_text()
    if rounding_of(instance) == "exact":
        return re.sub(r"^DISTANCE.*\n", "", problem, flags=re.M).replace("EUC_2D", "EXACT_2D")
    return re.sub(r"^TYPE\s*:.*", "TYPE: TRP", problem, flags=re.M).replace("EUC_2D", "FLOOR_2D")


def run_lkh(binary: Path, instance: Path, seconds: float) -> float | None:
    """The objective of its tour as minlat scores it, unless the tour breaks a limit."""
    settings = "SPECIAL", "PROBLEM_FILE = problem", "TOUR_FILE = tour", "RUNS = 1", "MAX_TRIALS = 100000000"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem").write_text(posed_for_lkh(instance))
        Path(folder, "settings").write_text("\n".join([*settings, f"TIME_LIMIT = {seconds}", "SEED = 1", ""]))
        subprocess.run([binary.resolve(), "settings"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        if rounding_of(instance) == "floor":
            cost = re.search(r"Cost = (\d+)", Path(folder, "tour").read_text())
        else:
            command = [str(MINLAT), "verify", str(instance), f"{folder}/tour", "--rounding", "exact"]
            verdict = subprocess.run(command, capture_output=True, text=True).stdout
            cost = re.search(r"ok: .*objective\D*([\d.]+)", verdict)
    return float(cost[1]) if cost else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lkh", type=Path, help="the LKH-3 program")
    parser.add_argument("instances", type=Path, nargs="+")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--jobs", type=int, default=1, help="how many runs of one thread go at once")
    options = parser.parse_args()

    def compare(instance: Path) -> list[object]:
        value = run_lkh(options.lkh, instance, options.seconds)
        if value is None:
            return [instance.stem, "no valid routes", "", "", ""]
        flags = (
            "--rounding",
            rounding_of(instance),
            "--no-bound",
            "--threads",
            1,
            "--time-limit",
            options.seconds,
        )
        times = [solve(instance, *flags, "--target", value, "--seed", seed).seconds for seed in SEEDS]
        median = statistics.median(times)
        return [
            instance.stem,
            f"{value:.2f}",
            f"{median:.3f}",
            f"{max(times):.3f}",
            round(options.seconds / median),
        ]

    print_header(
        "instance", f"LKH-3 in {options.seconds:g} s", "minlat: median s", "slowest s", "times sooner"
    )
    with ThreadPoolExecutor(options.jobs) as pool:
        for row in pool.map(compare, options.instances):
            print_row(*row)


if __name__ == "__main__":
    main()
