"""Travel on maps and networks: a small map for each rule, and what comes out."""

import bz2
import csv
import gzip
import heapq
import json
import lzma
import math
import random
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from maps import DEGREES_PER_KILOMETRE, Map, places_at
from support import ROOT, MinlatTest, main, needs_maps, outcome

DAY = ROOT / "examples" / "day"
WEST, EAST = (0, 0), (2, 0)
DETOUR = 22


def bypassed(tags, **more):
    """A road of 2 km with these tags, and a detour of 22 minutes."""
    town = Map()
    town.way(WEST, (1, 0), EAST, tags=tags, **more)
    town.way(WEST, (0, 10), (2, 10), EAST)
    return town


def crossing():
    """Four arms of 1 km. The northern one is a dead end of 5 km. A road of 4 km joins east and south."""
    town = Map()
    ends = {"west": (-1, 0), "east": (1, 0), "south": (0, -1), "north": (0, 5)}
    arms = {name: town.way(end, (0, 0)) for name, end in ends.items()}
    town.way((1, 0), (1, -2), (0, -2), (0, -1))
    return town, arms


class RoadTest(MinlatTest):
    def times(self, *arguments):
        rows = list(csv.reader(self.minlat("matrix", *arguments).stdout.splitlines()))
        return [[math.inf if cell == "null" else float(cell) for cell in row[1:]] for row in rows[1:]]

    def posed(self, town, *positions):
        return self.write("places.csv", places_at(*positions)), "--roads", self.write("map.osm", town.text())

    def check_minutes(self, town, start, end, there, back, *flags):
        times = self.times(*self.posed(town, start, end), *flags)
        self.assertAlmostEqual(times[0][1], there, delta=1e-3)
        self.assertAlmostEqual(times[1][0], back, delta=1e-3)

    def check_table(self, table):
        for tags, (there, back) in table.items():
            with self.subTest(tags):
                self.check_minutes(bypassed(tags), WEST, EAST, there, back)


@needs_maps
class Rules(RoadTest):
    def test_each_class_of_road_has_the_speed_that_the_manual_states(self):
        rows = [line.split("|") for line in (ROOT / "docs/roads.md").read_text().splitlines()]
        stated = {
            row[1].strip(" `"): int(row[2]) for row in rows if len(row) == 5 and row[2].strip().isdigit()
        }
        self.assertGreaterEqual(len(stated), 10)
        self.check_table({f"highway={kind}, oneway=no": (120 / speed,) * 2 for kind, speed in stated.items()})

    def test_cars_keep_off_what_is_not_for_them(self):
        closed = [f"highway={kind}" for kind in ("footway", "cycleway", "steps", "construction", "proposed")]
        closed += [
            "railway=rail",
            "highway=path, access=yes",
            "route=ferry, foot=yes",
            "route=ferry, motorcar=no",
        ]
        limits = [
            "access=no",
            "access=private",
            "motor_vehicle=no",
            "vehicle=agricultural;forestry",
            "area=yes",
        ]
        limits += ["access=yes, motorcar=no", "oneway=reversible"]
        closed += [f"highway=secondary, {tags}" for tags in limits]
        self.check_table({tags: (DETOUR, DETOUR) for tags in closed})
        allowed = [
            "access=no, motor_vehicle=yes",
            "access=destination",
            "hgv=no",
            "vehicle=no, motorcar=permissive",
        ]
        self.check_table({f"highway=secondary, {tags}": (2, 2) for tags in allowed})
        self.check_table({"highway=pedestrian, motor_vehicle=delivery": (120 / 7, 120 / 7)})

    def test_one_way_streets_roundabouts_and_motorways_have_a_direction(self):
        forward = [
            "oneway=yes",
            "oneway=true",
            "oneway=1",
            "junction=roundabout",
            "motor_vehicle:backward=no",
        ]
        self.check_table({f"highway=secondary, {tags}": (2, DETOUR) for tags in forward})
        self.check_table(
            {
                "highway=secondary, oneway=-1": (DETOUR, 2),
                "highway=secondary, junction=roundabout, oneway=no": (2, 2),
                "highway=secondary, oneway:bicycle=yes": (2, 2),
                "highway=motorway, maxspeed=120": (1, DETOUR),
            }
        )

    def test_speed_limits_are_read_with_their_units(self):
        speeds = {"40": 40, "40 km/h": 40, "25 mph": 40.2336, "10 knots": 18.52, "walk": 7, "DE:urban": 50}
        speeds |= {"DE:zone30": 30, "none": 60, "signals": 60, "90;30": 30, "0": 60, "fast": 60}
        self.check_table(
            {f"highway=secondary, maxspeed={limit}": (120 / speed,) * 2 for limit, speed in speeds.items()}
        )
        self.check_table({"highway=secondary, maxspeed=40, maxspeed:backward=20": (3, 6)})
        self.check_minutes(bypassed("highway=secondary"), WEST, EAST, 4, 4, "--speed", 0.5)
        self.check_minutes(
            bypassed("highway=secondary"), WEST, EAST, 1 / 15, 1 / 15, "--time-unit", "h", "--speed", 0.5
        )

    def test_a_ferry_takes_its_duration(self):
        durations = {"": 8, "duration=00:12": 12, "duration=5": 5, "duration=PT9M, foot=yes, motorcar=yes": 9}
        self.check_table({f"route=ferry, {tags}": (minutes, minutes) for tags, minutes in durations.items()})

    def test_barriers_block_unless_they_open_for_cars(self):
        minutes = {"barrier=bollard": DETOUR, "barrier=gate": 2, "barrier=gate, access=private": DETOUR}
        minutes |= {
            "barrier=bollard, motor_vehicle=yes": 2,
            "barrier=toll_booth": 2,
            "barrier=gate, locked=yes": DETOUR,
        }
        for tags, expected in minutes.items():
            with self.subTest(tags):
                town = bypassed("highway=secondary")
                town.node_tags[1, 0] = tags
                self.check_minutes(town, WEST, EAST, expected, expected)

    def test_turn_restrictions_hold_and_no_car_turns_round_between_junctions(self):
        # From the west to the south it is 2 km, or else 6 km by the east.
        for tags, end, there in [
            ("restriction=no_right_turn", "south", 6),
            ("restriction=only_straight_on", "east", 6),
            ("restriction=only_left_turn", "north", 12),
            ("restriction=only_right_turn", "south", 2),
            ("restriction=no_right_turn, except=psv;motorcar", "south", 2),
            ("restriction:hgv=no_right_turn", "south", 2),
            ("restriction:motorcar=no_right_turn", "south", 6),
        ]:
            with self.subTest(tags):
                town, arms = crossing()
                town.restrict(tags, arms["west"], (0, 0), arms[end])
                self.check_minutes(town, (-1, 0), (0, -1), there, 2)

    def test_a_restriction_by_way_of_a_road_binds_only_those_who_drive_it_all(self):
        town = Map()
        first, middle, last = (town.way((x, 0), (x + 1, 0)) for x in range(3))
        town.way((1, 0), (1, -1))
        town.way((0, 0), (0, 10), (3, 10), (3, 0))
        town.restrict("restriction=no_straight_on", first, [middle], last)
        # The car turns round at the end of the side road.
        self.check_minutes(town, (0, 0), (3, 0), 5, 3)
        self.check_minutes(town, (1, -1), (3, 0), 3, 3)
        self.check_minutes(town, (0, 0), (1.5, 0), 1.5, 1.5)

    def test_a_closed_way_is_not_driven_and_lifts_a_rule_that_prescribes_it(self):
        bare = "1\n", "# today\nw1\n", "way 1\n", "1.0\n"
        for listing in (*bare, "way,why\nway/1,flood\n", "OSM id;note\n1;tree\n"):
            closed = "--closed-roads", self.write("closed.csv", listing)
            self.check_minutes(bypassed("highway=secondary"), WEST, EAST, DETOUR, DETOUR, *closed)
        self.check_minutes(
            bypassed("highway=secondary"), WEST, EAST, 2, 2, "--closed-roads", self.write("none", "")
        )
        town, arms = crossing()
        town.restrict("restriction=only_straight_on", arms["west"], (0, 0), arms["east"])
        self.check_minutes(
            town, (-1, 0), (0, -1), 2, 2, "--closed-roads", self.write("east", str(arms["east"]))
        )


@needs_maps
class Places(RoadTest):
    def test_places_move_to_the_nearest_point_of_a_road(self):
        self.check_minutes(bypassed("highway=secondary"), (0.3, 0.1), (1.5, -0.2), 1.2, 1.2)
        self.check_minutes(
            bypassed("highway=secondary, oneway=yes"), (0.3, 0.1), (1.5, -0.2), 1.2, DETOUR + 0.8
        )

    def test_no_place_moves_onto_an_island_or_into_a_trap(self):
        for road, more in [([(1.4, -0.3), (1.6, -0.3)], {}), ([(1, 0), (1.5, -0.3)], {"oneway": "yes"})]:
            town = bypassed("highway=secondary")
            town.way(*road, **more)
            self.check_minutes(town, WEST, (1.5, -0.3), 1.5, 1.5)
            self.assertRegex(
                self.minlat("matrix", *self.posed(town, WEST, (1.5, -0.3))).stderr, '"p1".*reached and left'
            )

    def test_places_far_from_the_roads_or_off_the_map_are_named(self):
        posed = self.posed(bypassed("highway=secondary"), WEST, (1, 5), (5, 0), EAST)
        outside, far = self.result("solve", *posed)["warnings"]
        self.assertRegex(far, '"p1" lies far from any road.* 1000 m')
        self.assertIn('"p2" lies outside the map', outside)
        self.minlat("solve", *posed, "--strict", code=3)
        lost = self.minlat("solve", *self.posed(bypassed("highway=secondary"), WEST, (300, 40)), code=3)
        self.assertIn('"p1" lies outside the map', lost.stderr)


@needs_maps
class MapFiles(RoadTest):
    def test_a_compressed_map_gives_the_same_times_and_a_cut_one_is_refused(self):
        places, plain = DAY / "faults.csv", (DAY / "valley.osm").read_bytes()
        expected = self.times(places, "--roads", DAY / "valley.osm")
        for name, data in {
            "a.osm": plain,
            "a.gz": gzip.compress(plain),
            "a.bz2": bz2.compress(plain),
            "a.xz": lzma.compress(plain),
        }.items():
            (self.folder / name).write_bytes(data)
            self.assertEqual(self.times(places, "--roads", name), expected)
            (self.folder / name).write_bytes(data[: len(data) * 3 // 4])
            self.assertRegex(
                self.minlat("matrix", places, "--roads", name, code=3).stderr, f"{name}.*cut short"
            )

    @unittest.skipUnless(shutil.which("osmium"), "osmium-tool is not installed")
    def test_so_does_a_pbf_file_wherever_it_is_cut_or_altered(self):
        subprocess.run(["osmium", "cat", DAY / "valley.osm", "-o", self.folder / "a.osm.pbf"], check=True)
        places, whole = DAY / "faults.csv", (self.folder / "a.osm.pbf").read_bytes()
        self.assertEqual(
            self.times(places, "--roads", "a.osm.pbf"), self.times(places, "--roads", DAY / "valley.osm")
        )
        last_block = whole.rindex(b"OSMData") - 6
        cuts = [*range(1, len(whole), 97), last_block + 1, last_block + 3, last_block + 5, len(whole) - 1]
        for data in [
            *(whole[:cut] for cut in cuts if cut != last_block),
            whole[:-50] + b"x" * 10 + whole[-40:],
        ]:
            (self.folder / "a.osm.pbf").write_bytes(data)
            self.assertIn("a.osm.pbf", self.minlat("matrix", places, "--roads", "a.osm.pbf", code=3).stderr)

    def test_an_unknown_way_and_places_without_degrees_are_refused(self):
        posed = self.posed(bypassed("highway=primary"), WEST, EAST)
        self.assertIn(
            "line 2: there is no way 77",
            self.minlat("solve", *posed, "--closed-roads", self.write("c", "1\n77\n"), code=3).stderr,
        )
        self.assertIn("--roads", self.minlat("solve", "map.osm", code=3).stderr)
        self.assertIn("latitudes", self.minlat("solve", self.points(3), "--roads", "map.osm", code=3).stderr)


class Networks(RoadTest):
    def test_networks_give_the_times_of_a_plain_dijkstra(self):
        for seed in range(4):
            chance, size = random.Random(seed), 300
            edges = [
                (
                    chance.randint(1, size),
                    chance.randint(1, size),
                    chance.randrange(20),
                    chance.random() < 0.4,
                )
                for _ in range(500)
            ]
            arcs = [(a, b, length) for a, b, length, _ in edges] + [
                (b, a, length) for a, b, length, oneway in edges if not oneway
            ]
            stops = chance.sample(sorted({edge[0] for edge in edges}), 60)
            closed = [edge[:2] for edge in edges[:9]]
            flags = [
                "--closed-roads",
                self.write("closed.csv", "".join(f"{b},{a}\n" for a, b in closed)),
                "--speed",
                2,
            ]
            self.write("stops.csv", "id\n" + "".join(f"{stop}\n" for stop in stops))
            self.write(
                "net.csv",
                "from,to,length,oneway\n" + "".join("{},{},{},{}\n".format(*edge) for edge in edges),
            )
            self.write(
                "net.gr",
                f"c a test\np sp {size} {len(arcs)}\n" + "".join("a {} {} {}\n".format(*arc) for arc in arcs),
            )
            reached, open_ends = {}, [(0, stops[0])]
            while open_ends:
                time, vertex = heapq.heappop(open_ends)
                if vertex not in reached:
                    reached[vertex] = time
                    for a, b, length in arcs:
                        if a == vertex and (a, b) not in closed and (b, a) not in closed:
                            heapq.heappush(open_ends, (time + length / 2, b))
            for network in ("net.csv", "net.gr"):
                header, row, *_ = csv.reader(
                    self.minlat("matrix", "stops.csv", "--roads", network, *flags).stdout.splitlines()
                )
                found = {int(stop): float(time) for stop, time in zip(header[1:], row[1:]) if time != "null"}
                self.assertEqual(found, {stop: reached[stop] for stop in stops if stop in reached})

    def test_a_crew_may_start_at_any_vertex_of_a_network(self):
        network = self.write("net.csv", "from,to,length (km)\na,b,1\nb,c,2\nc,a,5\nc,d,1\n")
        crews = self.write("crews.csv", "id,start\nred,d\n")
        posed = self.write("stops.csv", "id,weight\na,1\nb,2\n"), "--roads", network, "--speed", "30km/h"
        result = self.result("solve", *posed, "--crews", crews)
        self.assertEqual(
            (result["routes"], result["objective"], result["times"]["unit"]), ([["d", "b", "a"]], 20, "min")
        )

    def test_faults_are_named_with_their_file_and_line(self):
        stops, network = self.write("stops.csv", "id\n1\n2\n"), "from,to,length\n1,2,3\n2,3,1\n"
        for name, text, cause in [
            ("net.csv", "from,to,length\n1,2,3\n2,3,-1\n", "net.csv: line 3.*negative"),
            ("net.csv", "from,to,length,oneway\n1,2,3,maybe\n", "net.csv: line 2.*maybe"),
            ("net.csv", "from,to,length\n1,3,3\n", 'stops.csv: line 3.*"2" is not in net.csv'),
            ("net.csv", "from,to,length,oneway\n2,1,3,yes\n", 'no way from "1" to "2"'),
            ("net.gr", "p sp 2 2\na 1 2 5\na 2 3 5\n", "net.gr: line 3.*no vertex 3"),
            ("net.gr", "p sp 2 1\na 1 2 -5\n", "net.gr: line 2.*negative"),
            ("net.gr", "p sp 2 2\na 1 2 5\n", "net.gr.*cut short"),
        ]:
            self.assertRegex(
                self.minlat("solve", stops, "--roads", self.write(name, text), code=3).stderr, cause
            )
        for text, cause in [("from,to\n1,3\n", "line 2.*no edge"), ("1,9\n", 'line 1.*no vertex "9"')]:
            closed = "--closed-roads", self.write("closed.csv", text)
            self.assertRegex(
                self.minlat(
                    "solve", stops, "--roads", self.write("net.csv", network), *closed, code=3
                ).stderr,
                cause,
            )
        self.minlat("solve", self.points(3), *closed, code=2)


@needs_maps
class Plans(RoadTest):
    def test_a_written_matrix_poses_the_same_problem(self):
        roads, work = ("--roads", DAY / "valley.osm"), ("--repairmen", 2, "--effort", 1, "--start", "07:00")
        self.minlat("matrix", DAY / "faults.csv", *roads, "--start", "07:00", "--output", "minutes.csv")
        direct = self.result("solve", DAY / "faults.csv", *roads, *work)
        self.assertEqual(
            outcome(self.result("solve", "minutes.csv", "--stops", DAY / "faults.csv", *work)),
            outcome(direct),
        )

    def test_ranks_resume_and_draw_without_the_map(self):
        shutil.copy(DAY / "valley.osm", self.folder)
        posed = DAY / "faults.csv", "--crews", DAY / "crews.csv", "--roads", "valley.osm"
        whole = self.result("solve", *posed, "--effort", 2, "-o", "whole.geojson", "-o", "whole.json")
        self.minlat("verify", *posed, "whole.json")
        self.minlat("solve", *posed, "--effort", 1, "--checkpoint", "run.h5", "--threads", 1)
        (self.folder / "valley.osm").unlink()
        resumed = self.result("resume", "run.h5", "--effort", 2, "-o", "resumed.geojson", ranks=2)
        self.assertEqual(outcome(resumed), outcome(whole))
        self.assertEqual(*((self.folder / name).read_text() for name in ("whole.geojson", "resumed.geojson")))

    def test_routes_follow_the_roads_and_names_stay_text(self):
        name = '=1+1 </svg><script>alert("x")</script> & Gäßchen'
        town = bypassed("highway=secondary", oneway="-1", name=name)
        outputs = [word for kind in ("geojson", "svg", "html", "csv") for word in ("-o", f"plan.{kind}")]
        self.minlat("solve", *self.posed(town, WEST, (1.5, 0.1)), *outputs)
        features = json.loads((self.folder / "plan.geojson").read_text())
        (line,) = (
            each["geometry"]["coordinates"]
            for each in features["features"]
            if each["geometry"]["type"] != "Point"
        )
        kilometres = [tuple(round(value / DEGREES_PER_KILOMETRE, 3) for value in point) for point in line]
        self.assertEqual(kilometres, [WEST, (0, 10), (2, 10), EAST, (1.5, 0)])
        self.assertEqual(features["features"][-1]["properties"]["road"], name)
        self.assertEqual(
            list(csv.DictReader((self.folder / "plan.csv").read_text("utf-8-sig").splitlines()))[1]["road"],
            "'" + name,
        )
        page = (self.folder / "plan.html").read_text()
        self.assertEqual((page.count("<script>"), page.count("&lt;script&gt;") > 0), (1, True))
        for text in (
            features["attribution"],
            page,
            "".join(ElementTree.parse(self.folder / "plan.svg").getroot().itertext()),
        ):
            self.assertIn("© OpenStreetMap contributors", text)


if __name__ == "__main__":
    main()
