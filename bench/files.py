#!/usr/bin/env python3
"""Measures reading large inputs and writing their results. Prints a Markdown table.

Reading is the CPU time and peak memory of a `minlat verify` that, once the input is read, finds no
routes in the result. Writing is what one output adds to the CPU time of `minlat inspect`, whose peak memory
is that of loading the checkpoint. Each time is the least of three runs.
"""
import argparse
import os
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

from runs import MINLAT, print_header, print_row

REPEATS = 3
EXIT_WRONG_RESULT = 1


def lines_of(kind: str, stops: int) -> Iterator[str]:
    chance = Random(1)
    side = int(stops ** 0.5)
    yield {"plane.csv": "id,x,y", "globe.csv": "name;lat;lon;weight", "tree.csv": "from,to,length",
           "plane.tsp": f"DIMENSION: {stops}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION",
           "matrix.csv": ""}[kind]
    for row in range(1, (side if kind == "matrix.csv" else stops) + 1):
        x, y = chance.random(), chance.random()
        if kind == "plane.csv":
            yield f"s{row},{x * 1e5:.2f},{y * 1e5:.2f}"
        elif kind == "globe.csv":
            yield f"site {row};{47 + x * 8:.5f};{6 + y * 9:.5f};{(row - 1) % 9}".replace(".", ",")
        elif kind == "tree.csv":
            yield f"v{int(x * row)},v{row},{int(y * 100)}"
        elif kind == "plane.tsp":
            yield f"{row} {int(x * 1e6)} {int(y * 1e6)}"
        else:
            entries = (f"{0.1 + chance.random() * 999:.1f}" if to + 1 != row else "0" for to in range(side))
            yield ",".join(entries)


def cost(command: list[str], code: int = 0) -> tuple[float, float]:
    """The CPU seconds and the peak MiB of a command."""
    runs = []
    for _ in range(REPEATS):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != code:
            raise SystemExit(f"{' '.join(command)} ended with {process.returncode}")
        runs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    return min(runs)


def print_cost(task: str, file: str, seconds: float, memory: float) -> None:
    print_row(f"{task} {file}", f"{os.path.getsize(file) / 2**20:.0f}", f"{seconds:.2f}", f"{memory:.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--stops", type=int, default=1_000_000, help="a matrix gets that many entries")
    options = parser.parse_args()
    minlat = str(MINLAT.resolve())
    print_header("task", "file, MiB", "CPU, s", "peak memory, MiB")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path("empty.json").write_text('{"routes": []}')
        for kind in ("plane.csv", "globe.csv", "plane.tsp", "tree.csv", "matrix.csv"):
            with open(kind, "w") as file:
                file.writelines(line + "\n" for line in lines_of(kind, options.stops))
            print_cost("read", kind, *cost([minlat, "verify", kind, "empty.json"], EXIT_WRONG_RESULT))
        subprocess.run([minlat, "solve", "globe.csv", "--target", "1e300", "--checkpoint", "run.h5", "-q"],
                       stdout=subprocess.DEVNULL, check=True)
        loading, _ = cost([minlat, "inspect", "run.h5"])
        for extension in ("json", "csv", "tour", "geojson", "svg", "html"):
            seconds, memory = cost([minlat, "inspect", "run.h5", "-o", f"result.{extension}"])
            print_cost("write", f"result.{extension}", max(0, seconds - loading), memory)


if __name__ == "__main__":
    main()
