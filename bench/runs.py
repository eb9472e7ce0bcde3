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
INCOMPLETE = 5


@dataclass(frozen=True)
class Outcome:
    objective: float
    lower_bound: float | None
    seconds: float  # of the whole process
    mebibytes: float
    history: list[tuple[float, float]]  # seconds and objective
    status: str
    unserved: int

    def objective_at(self, seconds: float) -> float | None:
        return min((objective for moment, objective in self.history if moment <= seconds), default=None)

    def seconds_to(self, objective: float) -> float:
        return min(moment for moment, reached in self.history if reached <= objective)


def solve(file: Path, *flags: object, command: str = "solve", program: Path = MINLAT) -> Outcome:
    with tempfile.TemporaryFile() as output:
        start = time.monotonic()
        words = [str(word) for word in (program, command, file, "--json", "--quiet", *flags)]
        process = subprocess.Popen(words, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, INCOMPLETE):
            raise SystemExit(f"minlat failed on {file} with exit code {process.returncode}")
        output.seek(0)
        result = json.load(output)
    history = [(moment["seconds"], moment["objective"]) for moment in result["history"]]
    figures = result["objective"], result["lower_bound"], seconds, usage.ru_maxrss / 1024
    return Outcome(*figures, history, result["status"], len(result.get("unserved", [])))


def uniform_points(stops: int, folder: Path, heaviest: int = 1, last_release: int = 0) -> Path:
    """The same points for the same number of stops, with the origin one of them.

    Weights are uniform from 1 to `heaviest`, and release dates from 0 to `last_release`.
    """
    places = random.Random(stops)
    demands = random.Random(-stops - 1)
    file = folder / f"uniform-{stops}.csv"
    plain = heaviest == 1 and last_release == 0
    with file.open("w") as text:
        text.write("x,y\n" if plain else "x,y,weight,release\n")
        for node in range(stops + 1):
            text.write(f"{places.randrange(10**6)},{places.randrange(10**6)}")
            if not plain:
                demand = f",{demands.randint(1, heaviest)},{demands.randint(0, last_release)}"
                text.write(demand if node else ",,")
            text.write("\n")
    return file


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))
