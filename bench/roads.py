#!/usr/bin/env python3
"""Measures travel times on roads, and the plans that are made with them."""

import argparse
import csv
import json
import os
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from runs import MINLAT, print_header, print_row, solve

SEEDS = (1, 2, 3)


def time_matrix(places: Path, roads: Path, output: Path) -> tuple[float, float]:
    """The seconds and the peak MiB of `minlat matrix`."""
    start = time.monotonic()
    process = subprocess.Popen(
        [MINLAT, "matrix", places, "--roads", roads, "-q", "-o", output], stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"minlat matrix ended with {process.returncode}")
    return time.monotonic() - start, usage.ru_maxrss / 1024


def write_grid(side: int, kind: str, file: Path) -> None:
    """A town has one-way streets, and a quick road after every 20. Noise has no hierarchy at all."""
    chance = random.Random(side)
    with file.open("w") as text:
        text.write("from,to,length,oneway\n")
        for junction in range(side * side):
            row, column = divmod(junction, side)
            for step, along, across in ((1, column, row), (side, row, column)):
                if along + 1 == side:
                    continue
                ends, length = (junction, junction + step), chance.randint(100, 999)
                if kind == "noise":
                    text.write(f"{ends[0]},{ends[1]},{length},yes\n")
                    text.write(f"{ends[1]},{ends[0]},{chance.randint(100, 999)},yes\n")
                elif kind == "even":
                    text.write(f"{ends[0]},{ends[1]},100,no\n")
                elif across % 20 == 0:
                    text.write(f"{ends[0]},{ends[1]},{length // 3},no\n")
                else:
                    text.write(f"{ends[0]},{ends[1]},{length},{chance.choice(['yes', '-1', *['no'] * 18])}\n")


def grid(options: argparse.Namespace, folder: Path) -> None:
    stops = random.Random(1).sample(range(options.side**2), options.stops)
    (folder / "stops.csv").write_text("id\n" + "".join(f"{stop}\n" for stop in stops))
    print_header("grid", "junctions", "stops", "seconds", "MiB")
    for kind in options.kinds:
        write_grid(options.side, kind, folder / "grid.csv")
        seconds, memory = time_matrix(folder / "stops.csv", folder / "grid.csv", folder / "matrix.csv")
        print_row(kind, options.side**2, options.stops, f"{seconds:.1f}", round(memory))


def within_reach(options: argparse.Namespace, folder: Path) -> Path:
    """The places that a crew can get to, since a plan on straight lines would serve the others too."""
    time_matrix(options.places, options.map, folder / "all.csv")
    _, times, *_ = csv.reader((folder / "all.csv").open(encoding="utf-8-sig"))
    lines = options.places.read_text().splitlines(keepends=True)
    (folder / "places.csv").write_text("".join(line for line, cell in zip(lines, times) if cell != "null"))
    return folder / "places.csv"


def driven(routes: Path, matrix: Path) -> float:
    """The objective of a result's routes with other travel times."""
    rows = {row[0]: row[1:] for row in csv.reader(matrix.open(encoding="utf-8-sig"))}
    column = {place: index for index, place in enumerate(next(iter(rows.values())))}
    legs = [
        [float(rows[a][column[b]]) for a, b in zip(route, route[1:])]
        for route in json.loads(routes.read_text())["routes"]
    ]
    return sum(minutes * (len(route) - index) for route in legs for index, minutes in enumerate(route))


def plan(options: argparse.Namespace, folder: Path) -> None:
    matrix, flags = folder / "matrix.csv", ("--repairmen", options.crews, "--time-limit", options.seconds)
    places = within_reach(options, folder)
    print(f"The matrix takes {time_matrix(places, options.map, matrix)[0]:.2f} s.\n")
    on_roads = solve(places, "--roads", options.map, *flags)
    solve(places, *flags, "--output", folder / "straight.json")
    straight = driven(folder / "straight.json", matrix)
    print_header("planned", "objective on the roads", "against the first", "proven")
    print_row(
        "on the roads",
        f"{on_roads.objective:.1f}",
        "",
        f"{on_roads.objective / (on_roads.lower_bound or 1):.3f}",
    )
    print_row("on straight lines", f"{straight:.1f}", f"{straight / on_roads.objective - 1:+.1%}", "")


def quality(options: argparse.Namespace, folder: Path) -> None:
    """A short run's excess is against the best of all runs, one of which is five times as long."""
    places = within_reach(options, folder)
    time_matrix(places, options.map, folder / "matrix.csv")
    print_header("distances", "crews", "mean excess", "proven")
    for name, file in (("straight lines", places), ("roads", folder / "matrix.csv")):
        flags = "--repairmen", options.crews
        short = [
            solve(file, *flags, "--no-bound", "--time-limit", options.seconds / 5, "--seed", seed)
            for seed in SEEDS
        ]
        long = solve(file, *flags, "--no-bound", "--time-limit", options.seconds)
        proof = solve(file, *flags, "--epsilon", 0, "--time-limit", options.seconds)
        best = min(run.objective for run in (*short, long, proof))
        excess = statistics.mean(run.objective for run in short) / best - 1
        print_row(name, options.crews, f"{excess:.3%}", f"{proof.objective / (proof.lower_bound or 1):.3f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    large = commands.add_parser("grid", help="the matrix on a generated network")
    large.add_argument("--side", type=int, default=1000)
    large.add_argument("--stops", type=int, default=2000)
    large.add_argument(
        "--kinds", nargs="+", choices=["town", "even", "noise"], default=["town", "even", "noise"]
    )
    large.set_defaults(run=grid)
    for run, purpose in (
        (plan, "against a plan on straight lines"),
        (quality, "the search and the bound, against points"),
    ):
        command = commands.add_parser(run.__name__, help=purpose)
        command.add_argument("places", type=Path, help="a table with only id, lat and lon")
        command.add_argument("map", type=Path)
        command.add_argument("--crews", type=int, default=5)
        command.add_argument("--seconds", type=float, default=10)
        command.set_defaults(run=run)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        options.run(options, Path(folder))


if __name__ == "__main__":
    main()
