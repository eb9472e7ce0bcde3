#!/usr/bin/env python3
"""Benchmarks of ranks and checkpoints, as the tables of docs/cluster.md and docs/checkpoint.md."""

import argparse
import os
import random
import signal
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

BUILD = Path(__file__).resolve().parents[1] / "build"
MINLAT = str(BUILD / "minlat")
SEARCH = ["--effort", "20"]
EXHAUSTIVE_STOPS = 14
DELTA, SEGMENTS = "1.5", "5"


def points(stops: int) -> str:
    chance = random.Random(stops)
    file = Path(f"uniform-{stops}.csv")
    rows = (f"{chance.randrange(10**6)},{chance.randrange(10**6)}\n" for _ in range(stops + 1))
    file.write_text("x,y\n" + "".join(rows))
    return str(file)


def seconds_of(command: list[str]) -> float:
    start = time.monotonic()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.monotonic() - start


def median_seconds(arguments: list[str], count: int, threads: int) -> float:
    """Of three whole commands, mpirun included."""
    binding = "hwthread" if threads == 1 else "none"
    launcher = f"mpirun --allow-run-as-root --use-hwthread-cpus --bind-to {binding} -n {count}".split()
    solve = [MINLAT, "solve", *arguments, "--threads", str(threads), "--quiet"]
    return statistics.median(seconds_of(launcher + solve) for _ in range(3))


def ranks() -> None:
    exhaustive = ["--exhaustive", "--delta", DELTA, "--segments", SEGMENTS]
    runs = {
        "default, 1,000 stops": [points(1000), *SEARCH],
        f"exhaustive, {EXHAUSTIVE_STOPS} stops": [points(EXHAUSTIVE_STOPS), *exhaustive],
    }
    print("| run | 1 rank | 2 ranks | speed-up | 2 threads | speed-up |\n|---|---|---|---|---|---|")
    for name, arguments in runs.items():
        one = median_seconds(arguments, 1, 1)
        both = (median_seconds(arguments, 2, 1), median_seconds(arguments, 1, 2))
        print(f"| {name} | {one:.1f} s |" + "".join(f" {two:.1f} s | {one / two:.2f} |" for two in both))


def model() -> None:
    for arguments in ([points(1000)], [points(2 * EXHAUSTIVE_STOPS), DELTA, SEGMENTS]):
        print(f"\n{' '.join(arguments)}\n", flush=True)
        subprocess.run([str(BUILD / "scaling_model"), *arguments], check=True)


def stopping() -> None:
    """From a signal to the exit, which includes one save, and a whole process under a time limit."""
    print("| stops | checkpoint | signal to exit | `--time-limit` | whole process |\n|---|---|---|---|---|")
    for stops, limit in ((1000, 1), (100_000, 3), (1_000_000, 10)):
        solve = [MINLAT, "solve", points(stops), *"--checkpoint run.h5 --overwrite -o result.json -q".split()]
        whole = seconds_of([*solve, "--time-limit", str(limit)])
        with subprocess.Popen([*solve, "--time-limit", "1000"], stdout=subprocess.DEVNULL) as process:
            time.sleep(limit)
            start = time.monotonic()
            process.send_signal(signal.SIGUSR1)
        stopped = time.monotonic() - start
        size = Path("run.h5").stat().st_size / 1e6
        print(f"| {stops:,} | {size:.1f} MB | {stopped:.2f} s | {limit} s | {whole:.2f} s |")


def main() -> None:
    parts = {part.__name__: part for part in (ranks, model, stopping)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    part = parts[parser.parse_args().part]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        part()


if __name__ == "__main__":
    main()
