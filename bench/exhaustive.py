#!/usr/bin/env python3
"""Benchmarks of the exhaustive scheme and its oracles, as the tables of docs/paper.md."""

import argparse
import itertools
import json
import math
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from runs import MINLAT, print_header, print_row, uniform_points

SCHEME_ALONE = ("--exhaustive", "--no-improve", "--no-bound")
EXIT_USAGE = 2  # the run is refused, or an oracle passes its memory limit
PORTAL_QUESTIONS = 50


def timed(*arguments: object) -> tuple[Any, float]:
    """The JSON answer of a command, or None if it gives up, and the seconds of the whole process."""
    start = time.monotonic()
    run = subprocess.run([MINLAT, *map(str, arguments), "--json", "--quiet"], capture_output=True, text=True)
    if run.returncode not in (0, EXIT_USAGE):
        raise SystemExit(run.stderr)
    return json.loads(run.stdout or "null"), time.monotonic() - start


def random_tree(stops: int, folder: Path) -> Path:
    """Each vertex hangs from any earlier one, by a real length."""
    chance = random.Random(stops)
    file = folder / f"tree-{stops}.csv"
    edges = (f"{chance.randrange(to)},{to},{chance.uniform(1, 100)}\n" for to in range(1, stops + 1))
    file.write_text("from,to,length\n" + "".join(edges))
    return file


def scheme_row(name: str, problem: list[object], seconds: float) -> bool:
    """Prints a whole exhaustive run beside its plan, and says whether it ended in time."""
    result, taken = timed("solve", *problem, *SCHEME_ALONE, "--time-limit", seconds)
    if not result or not result["scheme"]:
        return False
    plan, _ = timed("plan", *problem)
    guarantee = f"{plan['guarantee']:.3g}" if plan["guarantee"] else "none"
    print_row(name, plan["oracle"], plan["segments"], guarantee, f"{result['problem']['stops']:,}",
              f"{plan['count_vectors']:.0e}", f"{taken:.2f}", f"{plan['estimated_seconds']:.2f}")
    return True


def print_scheme_header() -> None:
    print_header("input", "oracle", "K", "guarantee", "stops", "count vectors", "seconds", "plan's estimate")


def whole_runs(options: argparse.Namespace, folder: Path) -> None:
    """Whole exhaustive runs of moderate size."""
    feeder = options.data / "trees" / "ieee8500.csv"
    loads = feeder.with_stem("ieee8500_stops").read_text().splitlines()
    stops = folder / "stops.csv"
    stops.write_text("".join(line.split(",")[0] + "\n" for line in loads))
    print_scheme_header()
    scheme_row("uniform", [uniform_points(12, folder), "--epsilon", 3], options.seconds)
    scheme_row("ieee8500", [feeder, "--stops", stops, "--segments", 1], options.seconds)
    for segments, size in ((2, 40), (3, 20)):
        scheme_row("random tree", [random_tree(size, folder), "--segments", segments], options.seconds)


def sizes_from(first: int, growth: float) -> Iterator[int]:
    while True:
        yield first
        first = math.ceil(first * growth)


def frontier(options: argparse.Namespace, folder: Path) -> None:
    """Ever larger runs of each oracle, up to the first that does not end in time."""
    series = [("exact", "--epsilon=11", 30, 1.1), ("exact", "--epsilon=3", 20, 1.02),
              ("exact", "--epsilon=1", 15, 1.02), ("exact", "--epsilon=0.1", 6, 1.02),
              ("tree", "--segments=1", 2000, 1.5), ("tree", "--segments=2", 80, 1.25),
              ("tree", "--segments=3", 28, 1.15),
              ("portal", "--segments=1", 14, 1.2), ("portal", "--segments=2", 6, 1.02)]
    print_scheme_header()
    for oracle, grid, first, growth in series:
        name = "random tree" if oracle == "tree" else "uniform"
        for stops in sizes_from(first, growth) if oracle in options.oracles else ():
            file = random_tree(stops, folder) if oracle == "tree" else uniform_points(stops, folder)
            if not scheme_row(name, [file, "--oracle", oracle, grid], options.seconds):
                break


def tight_question(points: list[tuple[float, float]], counts: list[int]) -> list[float]:
    """The deadlines of the shortest tour of counts[-1] stops, by trying every order."""
    def times(order: tuple[tuple[float, float], ...]) -> list[float]:
        tour = [points[0], *order, points[0]]
        return list(itertools.accumulate(itertools.starmap(math.dist, itertools.pairwise(tour))))

    shortest = min(map(times, itertools.permutations(points[1:], counts[-1])), key=lambda tour: tour[-1])
    return [shortest[count - 1] for count in counts[:-1]] + [shortest[-1]]


def portal(_: argparse.Namespace, folder: Path) -> None:
    """The stretch on just feasible questions about 6 stops, half of them with two deadlines."""
    print_header("portals", "shifts", "answered", "mean stretch", "worst stretch", "most seconds")
    for portals, shifts in ((1, 1), (2, 1), (4, 1), (8, 1), (16, 1), (4, 8)):
        stretches, seconds = [], []
        for seed in range(PORTAL_QUESTIONS):
            chance = random.Random(seed)
            points = [(chance.random(), chance.random()) for _ in range(7)]
            file = folder / "six.csv"
            file.write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
            counts = sorted(chance.sample(range(1, 7), 2)) if seed % 2 else [chance.randint(3, 6)]
            answer, taken = timed("segments", file, "--oracle", "portal", "--portals", portals,
                                  "--shifts", shifts, "--counts", ",".join(map(str, counts)),
                                  "--deadlines", ",".join(map(str, tight_question(points, counts))))
            seconds.append(taken)
            stretches += [answer["stretch"]] if answer["feasible"] else []
        print_row(portals, shifts, f"{len(stretches)} of {PORTAL_QUESTIONS}",
                  f"{statistics.mean(stretches):.4f}", f"{max(stretches):.3f}", f"{max(seconds):.2f}")


def main() -> None:
    parts = {"runs": whole_runs, "frontier": frontier, "portal": portal}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--data", type=Path, help="for runs: the folder that holds trees/ieee8500.csv")
    parser.add_argument("--seconds", type=float, default=60, help="the most that a run may take")
    parser.add_argument("--oracles", nargs="+", default=["exact", "tree", "portal"], help="for frontier")
    options = parser.parse_args()
    if options.part == "runs" and not options.data:
        parser.error("runs needs --data")
    with tempfile.TemporaryDirectory() as folder:
        parts[options.part](options, Path(folder))


if __name__ == "__main__":
    main()
