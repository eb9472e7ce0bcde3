#!/usr/bin/env python3
"""Measures what a call of the Python module costs beside the solving. The module must be importable."""

import array
import random
import statistics
import time

import minlat
from runs import print_header, print_row


def milliseconds(places: int, repeats: int) -> float:
    """The median for a call that ends with its first routes, and for reading them."""
    chance = random.Random(places)
    columns = {axis: array.array("d", (1000 * chance.random() for _ in range(places))) for axis in "xy"}
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        assert minlat.solve(columns, time_limit=0).routes
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


if __name__ == "__main__":
    print_header("places", "ms for a call")
    for size, count in ((5, 200), (100_000, 5)):
        print_row(size, f"{milliseconds(size, count):.2f}")
