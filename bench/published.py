#!/usr/bin/env python3
"""Runs a table of published values and prints gaps and times. Other flags go to `minlat solve`.

The table is a CSV file with the columns `file`, `flags` and `objective`. Its paths are relative to it.
"""

import argparse
import csv
import re
import statistics
from dataclasses import dataclass
from pathlib import Path

from gap_plot import draw_gap_plot
from runs import Outcome, print_header, print_row, solve

# Published values are rounded to two decimals.
LAST_DIGIT = 0.005


@dataclass(frozen=True)
class Published:
    file: Path
    flags: list[str]
    value: float

    def gap(self, objective: float) -> float:
        return 100 * (objective / self.value - 1)


def read_table(table: Path, pattern: str) -> list[Published]:
    with table.open(newline="") as text:
        rows = [row for row in csv.DictReader(text) if re.search(pattern, ",".join(row.values()))]
    folder = table.parent

    def flags_of(row: dict[str, str]) -> list[str]:
        return [str(folder / word) if (folder / word).is_file() else word for word in row["flags"].split()]

    return [Published(folder / row["file"], flags_of(row), float(row["objective"])) for row in rows]


def mean_gaps(runs: list[tuple[Published, Outcome]], limit: float) -> list[tuple[float, float]]:
    """At each moment, on a logarithmic scale, by which every run had routes."""
    curve = []
    for step in range(60, -1, -1):
        seconds = limit / 10 ** (step / 15)
        known = [(row, outcome.objective_at(seconds) if step else outcome.objective) for row, outcome in runs]
        gaps = [row.gap(objective) for row, objective in known if objective is not None]
        if len(gaps) == len(runs):
            curve.append((seconds, statistics.mean(gaps)))
    return curve


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("table", type=Path)
    parser.add_argument("--match", action="append", help="a pattern that picks rows; each gives one group")
    parser.add_argument("--time-limit", type=float, default=2)
    parser.add_argument("--stop-at-value", action="store_true", help="end each run at the published value")
    parser.add_argument("--plot", type=Path, help="an SVG file for each group's mean gap against time")
    options, flags = parser.parse_known_args()
    curves = {}
    for pattern in options.match or [""]:
        print_header("instance", "flags", "published", "found", "gap %", "proven", "seconds")
        runs = []
        for row in read_table(options.table, pattern):
            target = ["--target", row.value + LAST_DIGIT] if options.stop_at_value else []
            outcome = solve(row.file, *row.flags, "--time-limit", options.time_limit, *target, *flags)
            runs.append((row, outcome))
            if outcome.status == "incomplete":
                raise SystemExit(f"{row.file}: no plan was found that serves every stop")
            if (outcome.lower_bound or 0) > row.value + LAST_DIGIT:
                raise SystemExit(f"{row.file}: the bound {outcome.lower_bound} passes the published value")
            proven = f"{outcome.objective / outcome.lower_bound:.4f}" if outcome.lower_bound else ""
            figures = f"{row.value:.10g}", f"{outcome.objective:.10g}", f"{row.gap(outcome.objective):+.3f}"
            print_row(row.file.stem, " ".join(row.flags), *figures, proven, f"{outcome.seconds:.3f}")
        if not runs:
            raise SystemExit(f"no row of {options.table} matches {pattern}")
        gaps = [row.gap(outcome.objective) for row, outcome in runs]
        times = [outcome.seconds for _, outcome in runs]
        reached = sum(outcome.objective <= row.value + LAST_DIGIT for row, outcome in runs)
        print(f"\n{reached} of {len(gaps)} reached; mean gap {statistics.mean(gaps):+.3f}%;")
        print(f"mean {statistics.mean(times):.3f} s, longest {max(times):.3f} s\n")
        curves[pattern.strip("-")] = mean_gaps(runs, options.time_limit)
    if options.plot:
        options.plot.write_text(draw_gap_plot(curves))


if __name__ == "__main__":
    main()
