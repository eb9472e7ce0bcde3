#!/usr/bin/env python3
"""Benchmarks of ranks and checkpoints, as the tables of docs/cluster.md and docs/checkpoint.md."""

import argparse
import os
import signal
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from runs import MINLAT, print_header, print_row, uniform_points

SEARCH = ["--effort", "8"]
EXHAUSTIVE_STOPS = 16
DELTA, SEGMENTS = "1.34", "24"


def points(stops: int) -> str:
    return str(uniform_points(stops, Path()))


def seconds_of(command: list[str]) -> float:
    start = time.monotonic()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.monotonic() - start


def seconds_on(cores: list[int], arguments: list[str]) -> float:
    """Of the whole command, mpirun included, with one single-threaded rank for each core."""
    launcher = f"taskset -c {','.join(map(str, cores))} mpirun --allow-run-as-root --bind-to none".split()
    solve = [str(MINLAT), "solve", *arguments, "--threads", "1", "--quiet"]
    return seconds_of([*launcher, "--oversubscribe", "-n", str(len(cores)), *solve])


def ranks() -> None:
    exhaustive = ["--exhaustive", "--delta", DELTA, "--segments", SEGMENTS, "--no-bound", "--no-improve"]
    compare_ranks({
        "default, 1,000 stops": [points(1000), *SEARCH],
        f"exhaustive, {EXHAUSTIVE_STOPS} stops": [points(EXHAUSTIVE_STOPS), *exhaustive],
    })


def proofs() -> None:
    compare_ranks({
        f"`--epsilon {epsilon}`, {stops:,} stops": [points(stops), "--epsilon", str(epsilon)]
        for stops, epsilon in ((10_000, 0.05), (100_000, 0.08))
    })


def compare_ranks(runs: dict[str, list[str]]) -> None:
    """The yardstick is one rank on each core at once, since cores can differ and can slow each other."""
    cores = sorted(os.sched_getaffinity(0))[:2]
    print_header("run", "1 rank", "2 ranks", "speed-up", "in each try")
    for name, arguments in runs.items():
        tries = []
        for _ in range(3):
            with ThreadPoolExecutor() as pool:
                alone = [pool.submit(seconds_on, [core], arguments) for core in cores]
            one = statistics.harmonic_mean([run.result() for run in alone])
            two = seconds_on(cores, arguments)
            tries.append((one / two, one, two))
        gain, one, two = sorted(tries)[1]
        gains = ", ".join(f"{each:.2f}" for each, _, _ in tries)
        print_row(name, f"{one:.1f} s", f"{two:.1f} s", f"{gain:.2f}", gains)


def run_model(title: str, *arguments: object) -> None:
    print(f"\n{title}\n", flush=True)
    subprocess.run([MINLAT.with_name("scaling_model"), *map(str, arguments)], check=True)


def pace() -> None:
    for stops, stage, repairmen in ((1000, "search", 1), (1_000_000, "search", 1), (100_000, "search", 100),
                                    (100_000, "bound", 1), (EXHAUSTIVE_STOPS, "enumeration", 1)):
        run_model(f"{stage}, {stops:,} stops, {repairmen} repairmen", "pace", points(stops), stage, repairmen,
                  256, 1000)


def worth() -> None:
    for stops, stage, repairmen, work in ((1000, "search", 1, 8), (20_000, "search", 1, 8),
                                          (20_000, "search", 50, 8), (50_000, "bound", 1, 8)):
        run_model(f"{stage}, {stops:,} stops, {repairmen} repairmen", "worth", points(stops), stage,
                  repairmen, work, 16, 64)


def stopping() -> None:
    """From a signal to the exit, which includes one save, and a whole process under a time limit."""
    print_header("stops", "checkpoint", "signal to exit", "`--time-limit`", "whole process")
    for stops, limit in ((1000, 1), (100_000, 3), (1_000_000, 8)):
        flags = "--checkpoint run.h5 --overwrite --output result.json --quiet".split()
        solve = [str(MINLAT), "solve", points(stops), *flags]
        whole = seconds_of([*solve, "--time-limit", str(limit)])
        with subprocess.Popen([*solve, "--time-limit", "1000"], stdout=subprocess.DEVNULL) as process:
            time.sleep(limit)
            start = time.monotonic()
            process.send_signal(signal.SIGUSR1)
        stopped = time.monotonic() - start
        size = Path("run.h5").stat().st_size / 1e6
        print_row(f"{stops:,}", f"{size:.1f} MB", f"{stopped:.2f} s", f"{limit} s", f"{whole:.2f} s")


def main() -> None:
    parts = {part.__name__: part for part in (ranks, proofs, pace, worth, stopping)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    part = parts[parser.parse_args().part]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        part()


if __name__ == "__main__":
    main()
