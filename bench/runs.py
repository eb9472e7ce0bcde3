"""Runs the built program for the benchmarks, and prints their tables."""

import json
import os
import random
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

MINLAT = Path(os.environ.get("MINLAT", Path(__file__).resolve().parents[1] / "build" / "minlat"))


@dataclass(frozen=True)
class Outcome:
    objective: float
    lower_bound: float | None
    seconds: float  # of the whole process
    mebibytes: float
    history: list[tuple[float, float]]  # seconds and objective

    def objective_at(self, seconds: float) -> float | None:
        return min((objective for moment, objective in self.history if moment <= seconds), default=None)


def solve(file: Path, *flags: object) -> Outcome:
    with tempfile.TemporaryFile() as output:
        start = time.monotonic()
        process = subprocess.Popen([MINLAT, "solve", file, "--json", "--quiet", *map(str, flags)], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            raise SystemExit(f"minlat failed on {file} with exit code {process.returncode}")
        output.seek(0)
        result = json.load(output)
    history = [(moment["seconds"], moment["objective"]) for moment in result["history"]]
    return Outcome(result["objective"], result["lower_bound"], seconds, usage.ru_maxrss / 1024, history)


def uniform_points(stops: int, folder: Path) -> Path:
    """The same points for the same number of stops, with the origin one of them."""
    chance = random.Random(stops)
    file = folder / f"uniform-{stops}.csv"
    with file.open("w") as text:
        text.write("x,y\n")
        text.writelines(f"{chance.randrange(10**6)},{chance.randrange(10**6)}\n" for _ in range(stops + 1))
    return file


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))
