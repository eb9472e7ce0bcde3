#!/usr/bin/env python3
"""Times `minlat schedule` on the published project files and on seeded random jobs.

Other flags go to minlat.
"""

import argparse
import itertools
import math
import random
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from runs import print_header, print_row, solve

Row = dict[str, object]
Family = Callable[[int, random.Random], Iterator[Row]]


def numbers(chance: random.Random) -> Row:
    return {"duration": chance.randint(1, 100), "weight": chance.randint(1, 10)}


def graph(predecessors: float) -> Family:
    """Each pair of jobs is an arc with the same probability, for so many arcs per job."""

    def rows(size: int, chance: random.Random) -> Iterator[Row]:
        for job in range(size):
            count = int(2 * predecessors * job / size + chance.random())
            yield {**numbers(chance), "after": " ".join(map(str, chance.sample(range(job), min(count, job))))}

    return rows


def deep(size: int, chance: random.Random) -> Iterator[Row]:
    """Each job follows three of the hundred before it, as in a long project."""
    for job in range(size):
        needs = chance.sample(range(max(job - 100, 0), job), min(job, 3))
        yield {**numbers(chance), "after": " ".join(map(str, needs))}


def intervals(longest: float) -> Family:
    """Intervals of up to this share of their line."""

    def rows(size: int, chance: random.Random) -> Iterator[Row]:
        for _ in range(size):
            left = chance.randrange(10 * size)
            right = left + chance.randrange(int(10 * size * longest))
            yield {**numbers(chance), "left": left, "right": right}

    return rows


def two_layers(size: int, chance: random.Random) -> Iterator[Row]:
    """Long jobs without weight that open the way to heavy ones without duration: the hardest kind."""
    for job in range(size):
        needs = chance.sample(range(size // 2), 3) if job >= size // 2 else []
        yield {**numbers(chance), "duration" if needs else "weight": 0, "after": " ".join(map(str, needs))}


def released(family: Family) -> Family:
    """Release dates over the first half of the schedule."""
    return lambda size, chance: (
        {**row, "release": chance.randrange(25 * size)} for row in family(size, chance)
    )


FAMILIES: dict[str, Family] = {
    "graph, 2 arcs a job": graph(2),
    "graph, 5 arcs a job": graph(5),
    "deep graph": deep,
    "short intervals": intervals(0.2),
    "long intervals": intervals(1),
    "two layers": two_layers,
    "release dates": released(graph(0)),
    "graph with release dates": released(graph(2)),
}


def write_jobs(file: Path, family: Family, size: int, seed: int) -> Path:
    with file.open("w") as text:
        for job, row in enumerate(family(size, random.Random(seed))):
            if job == 0:
                print("id", *row, sep=",", file=text)
            print(job, *row.values(), sep=",", file=text)
    return file


def measure(name: str, files: list[Path], flags: list[str]) -> None:
    runs = [solve(file, *flags, command="schedule") for file in files]
    gaps = [100 * (run.objective / run.lower_bound - 1) if run.lower_bound else math.inf for run in runs]
    cost = f"{max(run.seconds for run in runs):.2f}", f"{max(run.mebibytes for run in runs):.0f}"
    print_row(name, f"{gaps.count(0)} of {len(runs)}", f"{max(gaps):.3f}%", *cost)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("instances", help="files, or numbers of random jobs, with commas between them")
    parser.add_argument("--seeds", type=int, default=1, help="random instances of each family")
    parser.add_argument("--family", default="", help="only families whose name holds this")
    options, flags = parser.parse_known_args()
    names = options.instances.split(",")
    print_header("instance", "proven optimal", "greatest gap", "most seconds", "most MiB")
    for file in map(Path, itertools.filterfalse(str.isdigit, names)):
        measure(file.name, [file], flags)
    with tempfile.TemporaryDirectory() as folder:
        for size, (name, family) in itertools.product(map(int, filter(str.isdigit, names)), FAMILIES.items()):
            if options.family in name:
                seeds = range(options.seeds)
                files = [write_jobs(Path(folder, f"{seed}.csv"), family, size, seed) for seed in seeds]
                measure(f"{size:,} jobs, {name}", files, flags)


if __name__ == "__main__":
    main()
