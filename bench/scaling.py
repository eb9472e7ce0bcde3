#!/usr/bin/env python3
"""Benchmarks of ranks and checkpoints, as the tables of docs/cluster.md and docs/checkpoint.md."""

import argparse
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from runs import MINLAT, print_header, print_row, solve, uniform_points

BENCH = Path(__file__).resolve().parent
MANY_RANKS = 32
STOPS_PER_CREW = 400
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


def usage_of_ranks(*arguments: object) -> list[tuple[float, float]]:
    """By rank, its CPU seconds and its peak MiB."""
    with tempfile.TemporaryDirectory() as folder:
        launcher = f"mpirun --allow-run-as-root --bind-to none --oversubscribe -n {MANY_RANKS}".split()
        rank = sys.executable, BENCH / "rank_usage.py", folder, MINLAT, "solve", *arguments
        seconds_of([*launcher, *map(str, rank), "--width", str(2 * MANY_RANKS), "--threads", "1", "--quiet"])
        usages = (Path(folder, str(rank)).read_text().split() for rank in range(MANY_RANKS))
        return [(float(seconds), float(mebibytes)) for seconds, mebibytes in usages]


def busiest(stage: str, seeds: list[int]) -> None:
    """One process at width 4 against many ranks that reach the same result."""
    stops, flags = {
        "proof": (100_000, ("--epsilon", 0.055)),
        "route": (100_000, ("--no-bound",)),
        "crews": (20_000, ("--no-bound", "--repairmen", 50)),
    }[stage]
    file = points(stops)
    print_header("seed", "one process", "has the result", "all ranks", "busiest", "root", "ratio", "MiB")
    for seed in seeds:
        effort = () if stage == "proof" else ("--effort", 16)
        alone = solve(Path(file), *flags, *effort, "--seed", seed, "--width", 4, "--threads", 1)
        target = ("--target", alone.objective) if effort else ()
        seconds, mebibytes = zip(*usage_of_ranks(file, *flags, *target, "--seed", seed))
        reached = alone.seconds_to(alone.objective) if effort else alone.seconds
        times = alone.seconds, reached, sum(seconds), max(seconds), seconds[0]
        memory = f"{mebibytes[0]:.0f} on the root, {statistics.median(mebibytes[1:]):.0f} on a worker"
        print_row(seed, *(f"{each:.2f} s" for each in times), f"{alone.seconds / max(seconds):.1f}", memory)


def repairmen_for(stage: str, stops: int) -> int:
    return stops // STOPS_PER_CREW if stage == "crews" else 1


def model(stage: str, stops: int, counts: list[int]) -> None:
    """How many cores so many ranks keep busy for ten minutes."""
    print_header("ranks", "busy cores", "root busy", "played")
    program = MINLAT.with_name("scaling_model"), points(stops), "bound" if stage == "proof" else "search"
    for count in counts:
        words = *program, repairmen_for(stage, stops), count
        busy, root, played = map(float, subprocess.check_output(list(map(str, words))).split())
        print_row(count, f"{busy:.0f}", f"{root:.0%}", f"{played:.0f} s")


def efficiency(stage: str, stops: int, counts: list[int], seconds: float) -> None:
    """The share of its work that one process needs for the result of the width that so many ranks get."""
    flags = ("--no-improve", "--epsilon", 0) if stage == "proof" else ("--no-bound",)
    posing = Path(points(stops)), "--repairmen", repairmen_for(stage, stops), "--no-scheme", "--threads", 1

    def score(width: int, limit: float) -> float:
        run = solve(*posing, *flags, "--width", width, "--time-limit", limit)
        return -(run.lower_bound or 0) if stage == "proof" else run.objective

    halvings = range(4)
    with ThreadPoolExecutor(2) as pool:
        wide = [pool.submit(score, 2 * count, seconds) for count in counts]
        alone = list(pool.map(lambda halving: score(2, seconds / 2**halving), halvings))
    slope, intercept = statistics.linear_regression(halvings, alone)
    print_header("stops for each rank", "result against one process", "share of the work")
    for count, run in zip(counts, wide):
        share = 2 ** ((intercept - run.result()) / slope)
        print_row(f"{stops // count:,}", f"{run.result() / alone[0] - 1:+.2%}", f"{share:.2f}")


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
    parser = argparse.ArgumentParser(description=__doc__)
    parts = parser.add_subparsers(required=True)
    for plain in (ranks, proofs, stopping):
        parts.add_parser(plain.__name__).set_defaults(run=lambda _, part=plain: part())
    by_stage = {name: parts.add_parser(name) for name in ("busiest", "model", "efficiency")}
    for part in by_stage.values():
        part.add_argument("stage", choices=("proof", "route", "crews"))
    by_stage["busiest"].add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    by_stage["busiest"].set_defaults(run=lambda given: busiest(given.stage, given.seeds))
    by_stage["model"].add_argument("--stops", type=int, default=1_000_000)
    by_stage["model"].add_argument("--ranks", type=int, nargs="+", default=[256, 1000])
    by_stage["model"].set_defaults(run=lambda given: model(given.stage, given.stops, given.ranks))
    by_stage["efficiency"].add_argument("--stops", type=int, default=31_250)
    by_stage["efficiency"].add_argument("--ranks", type=int, nargs="+", default=[8, 32])
    by_stage["efficiency"].add_argument("--seconds", type=float, default=256, help="8 for each rank or more")
    by_stage["efficiency"].set_defaults(
        run=lambda given: efficiency(given.stage, given.stops, given.ranks, given.seconds)
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        options.run(options)


if __name__ == "__main__":
    main()
