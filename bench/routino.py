#!/usr/bin/env python3
"""Compares travel times on a map with those of Routino, on random trips between nodes of its roads.

It needs Debian's routino and osmium-tool. Routino gets minlat's speeds, as a limit on each road, and may use
tracks. Its rules of access, barriers and turns stay its own.
"""

import argparse
import csv
import random
import re
import statistics
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from runs import MINLAT, print_header, print_row

MANUAL = Path(__file__).resolve().parents[1] / "docs" / "roads.md"
PROFILES = Path("/usr/share/routino/profiles.xml")
ACCESS_KEYS = {"motorcar", "motor_vehicle", "vehicle", "access"}
ORDINARY_ROADS = {"primary", "secondary", "tertiary", "unclassified", "residential"}
ROUNDING = 0.05  # Routino gives tenths of a minute
Position = tuple[str, str]


def stated_speeds() -> dict[str, str]:
    speeds: dict[str, str] = {}
    for kind, speed, link in re.findall(r"^\| `(\w+)` \| (\d+) \| *(\d*)", MANUAL.read_text(), re.M):
        speeds |= {kind: speed, f"{kind}_link": link}
    return speeds


def prepare(map_file: Path, folder: Path) -> list[Position]:
    """Makes Routino's database and profile, and returns the nodes of ordinary roads."""
    subprocess.run(["osmium", "cat", map_file, "-o", folder / "map.osm"], check=True)
    tree, speeds = ElementTree.parse(folder / "map.osm"), stated_speeds()
    nodes = {node.attrib["id"]: (node.attrib["lat"], node.attrib["lon"]) for node in tree.iter("node")}
    positions = []
    for way in tree.iter("way"):
        elements = {tag.attrib["k"]: tag for tag in way.iter("tag")}
        tags = {key: tag.attrib["v"] for key, tag in elements.items()}
        kind = tags.get("highway", "")
        if kind in speeds and (kind == "track" or not re.search(r"\d", tags.get("maxspeed", ""))):
            if "maxspeed" in elements:
                way.remove(elements["maxspeed"])
            ElementTree.SubElement(way, "tag", k="maxspeed", v=speeds[kind])
        if kind == "track" and not ACCESS_KEYS & set(tags):
            ElementTree.SubElement(way, "tag", k="motorcar", v="yes")
        if kind in ORDINARY_ROADS and not ACCESS_KEYS & set(tags):
            positions += [nodes[node.attrib["ref"]] for node in way.iter("nd") if node.attrib["ref"] in nodes]
    tree.write(folder / "map.osm", encoding="UTF-8", xml_declaration=True)
    profile = re.sub(r'kph="[1-9]\d*"', 'kph="200"', PROFILES.read_text())
    profile = re.sub(
        r'(<preference highway="(?!cycleway|path|steps)\w+" +percent=)"\d+"', r'\1"100"', profile
    )
    (folder / "profiles.xml").write_text(re.sub(r'(<property .*percent=)"\d+"', r'\1"50"', profile))
    subprocess.run(
        ["planetsplitter", f"--dir={folder}", "--prune-none", folder / "map.osm"],
        check=True,
        capture_output=True,
    )
    return positions


def routino_minutes(start: Position, end: Position, folder: Path) -> float | None:
    places = [f"--lat1={start[0]}", f"--lon1={start[1]}", f"--lat2={end[0]}", f"--lon2={end[1]}"]
    command = ["routino-router", f"--dir={folder}", f"--profiles={folder}/profiles.xml", "--profile=motorcar"]
    flags = ["--quickest", "--quiet", "--output-text-all", "--output-stdout"]
    text = subprocess.run([*command, *flags, *places], capture_output=True, text=True).stdout
    rows = [line.split("\t") for line in text.splitlines() if line.strip() and not line.startswith("#")]
    if not rows:
        return None
    # It rounds each piece down, to a metre and to a tenth of a second. Half of each is given back.
    pieces, kilometres = len(rows) - 1, sum(float(row[4]) for row in rows)
    return (float(rows[-1][7]) + pieces * 0.05 / 60) * (1 + pieces * 0.0005 / max(kilometres, 0.001))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("map", type=Path)
    parser.add_argument("--trips", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ends = random.Random(1).choices(prepare(options.map, folder), k=2 * options.trips)
        (folder / "ends.csv").write_text("lat,lon\n" + "".join(f"{lat},{lon}\n" for lat, lon in ends))
        command = [str(MINLAT), "matrix", f"{folder}/ends.csv", "--roads", str(options.map)]
        rows = list(csv.reader(subprocess.check_output(command, text=True).splitlines()))[1:]
        trips = [
            (
                ends[first],
                ends[first + 1],
                float(rows[first][first + 2]),
                routino_minutes(ends[first], ends[first + 1], folder),
            )
            for first in range(0, len(ends), 2)
        ]
    differences = [abs(ours / theirs - 1) for _, _, ours, theirs in trips if theirs]
    print(f"{len(differences)} trips compared; the median differs by {statistics.median(differences):.2%}\n")
    print_header("from", "to", "minlat, min", "Routino, min")
    for start, end, ours, theirs in trips:
        if theirs is None or abs(ours - theirs) > max(0.1 * theirs, ROUNDING):
            print_row(
                ",".join(start),
                ",".join(end),
                f"{ours:.2f}",
                "no route" if theirs is None else f"{theirs:.2f}",
            )


if __name__ == "__main__":
    main()
