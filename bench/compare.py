#!/usr/bin/env python3
"""Compares ways to run minlat side by side, over several seeds and without the bound.

A variant is one argument with its flags, which may start with another program: "old/minlat --time-limit 60".
The variants take turns, so that a machine whose speed drifts treats them alike.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

from runs import MINLAT, Outcome, print_header, print_row, solve, uniform_points


def run_variant(variant: str, file: Path, seed: int) -> Outcome:
    flags = variant.split()
    program = MINLAT if flags[0].startswith("-") else Path(flags.pop(0))
    return solve(file, *flags, "--seed", seed, "--no-bound", program=program)


def compare(file: Path, variants: list[str], seeds: int) -> None:
    rounds = [[run_variant(variant, file, seed) for variant in variants] for seed in range(1, seeds + 1)]
    first_mean = statistics.mean(runs[0].objective for runs in rounds)
    for variant, runs in zip(variants, zip(*rounds)):
        objectives = [run.objective for run in runs]
        mean = statistics.mean(objectives)
        print_row(file.stem, variant, f"{mean:.6g}", f"{mean / first_mean - 1:+.3%}",
                  f"{max(objectives) / min(objectives) - 1:.2%}",
                  max(run.unserved for run in runs),
                  f"{statistics.mean(run.seconds for run in runs):.2f}",
                  f"{max(run.seconds for run in runs):.2f}",
                  f"{max(run.mebibytes for run in runs):.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", help="files, or numbers of uniform points, with commas between them")
    parser.add_argument("variants", nargs="+")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    print_header("instance", "variant", "mean objective", "against the first", "spread", "most left out",
                 "seconds", "slowest", "MiB")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.instances.split(","):
            file = uniform_points(int(name), Path(folder)) if name.isdigit() else Path(name)
            compare(file, options.variants, options.seeds)


if __name__ == "__main__":
    main()
