#!/usr/bin/env python3
"""Plans a storm for many different crews with shifts and skills, and compares with greedy dispatch.

Other flags go to `minlat solve`.
"""

import argparse
import random
import tempfile
from pathlib import Path

from runs import print_header, print_row, solve

SKILLS = ("pole", "cable", "tree", "meter")
SIDE = 100


def write_storm(stops: int, crews: int, service: float, slack: float, folder: Path) -> tuple[Path, Path]:
    """Half of the stops need a skill. The shifts add up to `slack` times what short routes would take."""
    chance = random.Random(stops)
    sites, roster = folder / "faults.csv", folder / "crews.csv"

    def place() -> str:
        return f"{chance.uniform(0, SIDE):.3f},{chance.uniform(0, SIDE):.3f}"

    def fault(number: int) -> str:
        skill = chance.choice(SKILLS) if chance.random() < 0.5 else ""
        return (
            f"f{number},{place()},{chance.randint(1, 10)},{chance.uniform(0.5, 1.5) * service:.2f},{skill}\n"
        )

    homes = "".join(f"home{crew},{place()},,,\n" for crew in range(crews))
    sites.write_text("id,x,y,weight,service,skill\n" + homes + "".join(map(fault, range(stops))))
    shift = slack * stops / crews * (service + 2 * SIDE / stops**0.5)

    def crew(number: int) -> str:
        available = chance.uniform(0, shift / 10)
        until = available + shift * chance.uniform(0.8, 1.2)
        skills = "|".join(chance.sample(SKILLS, chance.randint(1, 3)))
        return f"c{number},home{number},{chance.choice(['', 'start'])},{available:.1f},{until:.1f},{skills}\n"

    roster.write_text("id,start,end,available,until,skills\n" + "".join(map(crew, range(crews))))
    return sites, roster


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--stops", type=int, default=10000)
    parser.add_argument("--crews", type=int, default=100)
    parser.add_argument(
        "--service", type=float, default=2, help="the mean; of 10,000 stops, neighbours are 0.5 apart"
    )
    parser.add_argument("--slack", type=float, default=1.5)
    parser.add_argument("--seconds", type=float, nargs="+", default=[5, 60])
    options, flags = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as folder:
        sites, roster = write_storm(
            options.stops, options.crews, options.service, options.slack, Path(folder)
        )
        greedy = solve(sites, "--crews", roster, "--no-improve", "--no-bound")
        runs = [("greedy dispatch", greedy)]
        runs += [
            (f"{limit:g} s", solve(sites, "--crews", roster, "--time-limit", limit, *flags))
            for limit in options.seconds
        ]
    print_header("run", "seconds", "left out", "objective", "of greedy", "proven", "MiB")
    for name, run in runs:
        proven = f"{run.objective / run.lower_bound:.3f}" if run.lower_bound else ""
        share = f"{run.objective / greedy.objective:.3f}"
        print_row(
            name,
            f"{run.seconds:.2f}",
            run.unserved,
            f"{run.objective:.0f}",
            share,
            proven,
            round(run.mebibytes),
        )


if __name__ == "__main__":
    main()
