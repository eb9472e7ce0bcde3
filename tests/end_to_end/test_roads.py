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

from maps import DEGREES_PER_KILOMETRE, Map, degrees, places_at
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
            "construction=yes",
        ]
        limits += ["access=yes, motorcar=no", "oneway=reversible"]
        closed += [f"highway=secondary, {tags}" for tags in limits]
        self.check_table({tags: (DETOUR, DETOUR) for tags in closed})
        allowed = [
            "access=no, motor_vehicle=yes",
            "access=destination",
            "hgv=no",
            "construction=minor",
            "construction=secondary",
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
            "motor_vehicle:backward=private",
            "motor_vehicle=no, motor_vehicle:forward=yes",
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
        durations["duration=3, foot=no, bicycle=no"] = 3
        self.check_table({f"route=ferry, {tags}": (minutes, minutes) for tags, minutes in durations.items()})

    def test_barriers_block_unless_they_open_for_cars(self):
        minutes = {"barrier=bollard": DETOUR, "barrier=gate": 2, "barrier=gate, access=private": DETOUR}
        minutes |= {
            "barrier=bollard, motor_vehicle=yes": 2,
            "barrier=toll_booth": 2,
            "motor_vehicle=no": DETOUR,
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
        bare = "1\n", "# today\nw1\n", "way 1\n", "1.0\n", "1,location\n"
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
        self.check_minutes(bypassed("highway=secondary"), (0.3, 0.09), (1.5, -0.05), 1.2, 1.2)
        self.check_minutes(
            bypassed("highway=secondary, oneway=yes"), (0.3, 0.09), (1.5, -0.05), 1.2, DETOUR + 0.8
        )

    def test_no_place_moves_onto_a_scrap_of_road_or_into_a_trap(self):
        for road, more in [([(1.4, -0.3), (1.6, -0.3)], {}), ([(1, 0), (1.5, -0.3)], {"oneway": "yes"})]:
            town = bypassed("highway=secondary")
            town.way(*road, **more)
            self.check_minutes(town, WEST, (1.5, -0.3), 4.5, 4.5)
            self.check_minutes(town, (1.5, -0.3), WEST, 4.5, 4.5)

    def test_a_motorway_or_a_tunnel_serves_only_what_lies_on_it(self):
        def minutes(tags, apart, aside):
            """The street leads straight to the place, and the other road after 4 km more."""
            town = Map()
            town.way(WEST, EAST, (3, 0))
            town.way((3, 0), (3, apart))
            town.way((3, apart), (0, apart), tags=f"{tags}, oneway=no, maxspeed=60")
            return self.times(*self.posed(town, WEST, (1, apart - aside)))[0][1]

        motorway, tunnel = "highway=motorway", "highway=primary, tunnel=yes"
        for case, expected in {
            (motorway, 0.08, 0.03): 1,
            (motorway, 0.08, 0.005): 5.08,
            (motorway, 0.55, 0.05): 7,
            (tunnel, 0.08, 0.005): 1,
            (tunnel, 0.55, 0.05): 7,
            (tunnel, 0.55, 0.005): 5.55,
            ("highway=primary, tunnel=building_passage", 0.08, 0.03): 5.08,
        }.items():
            self.assertAlmostEqual(minutes(*case), expected, delta=1e-3, msg=case)

    def test_a_private_road_or_gate_leads_to_the_places_there_and_no_further(self):
        self.check_minutes(bypassed("highway=secondary, access=private"), WEST, (1.5, 0), 1.5, 1.5)
        self.check_minutes(bypassed("highway=secondary, access=private"), WEST, (2, 1), 21, 21)
        for gate, minutes in {"access=private": 6, "access=private, locked=yes": math.inf}.items():
            town = bypassed("highway=secondary")
            town.way(EAST, (3, 0), (6, 0))
            town.node_tags[3, 0] = f"barrier=gate, {gate}"
            self.check_minutes(town, WEST, (6, 0), minutes, minutes)

    def test_a_closure_opens_no_private_road_to_through_traffic(self):
        town = bypassed("highway=secondary, access=private")
        town.way(EAST, (6, 0))
        town.way(WEST, (-1, 0))
        self.check_minutes(town, (-1, 0), (6, 0), math.inf, math.inf, "--closed-roads", self.write("c", "2"))

    def test_the_rest_of_the_way_is_walked_there_and_back_or_straight_on(self):
        posed = self.posed(bypassed("highway=secondary"), WEST, (1, -1.1), (1.2, -1.1), EAST)
        for speed in (1, 0.5):
            times = self.times(*posed, "--speed", speed)
            expected = {(0, 1): 1 / speed + 15, (1, 2): 3, (2, 1): 3, (2, 3): 15 + 0.8 / speed}
            for (start, end), minutes in expected.items():
                self.assertAlmostEqual(times[start][end], minutes, delta=1e-3)
        self.assertAlmostEqual(self.times(*posed, "--time-unit", "h")[1][2], 0.05, delta=1e-4)
        self.assertRegex(self.minlat("solve", *posed).stdout, '"p1" and "p2" lie .* walked at 4 km/h')

    def test_a_crew_that_is_at_its_car_drives(self):
        town = Map()
        town.way(WEST, (0, 10), (0.5, 10), (0.5, 0))
        self.assertAlmostEqual(self.times(*self.posed(town, (0, 1), WEST, (0.5, 0)))[1][2], 20.5, delta=1e-3)

    def test_a_base_far_from_the_roads_is_a_doubt_that_a_longer_walk_settles(self):
        posed = self.posed(bypassed("highway=secondary"), (-3.1, 0), EAST)
        self.assertRegex(self.minlat("solve", *posed, code=3).stderr, '"p0", more than 2 km.*--walk')
        self.assertAlmostEqual(self.result("solve", *posed, "--walk", "4km")["objective"], 47, delta=1e-3)
        self.assertIn("--walk", self.minlat("solve", "places.csv", "--walk", "4km", code=2).stderr)


@needs_maps
class Reach(RoadTest):
    def islands(self, *places):
        """A road from WEST to EAST, and one 5 km to the north. The way 3 is the bridge between them."""
        town = Map()
        town.way(WEST, EAST)
        town.way((0, 5), (2, 5))
        town.way(WEST, (0, 5))
        return *self.posed(town, *places), "--closed-roads", self.write("closed.csv", "3\n")

    def test_stops_out_of_reach_are_left_out_of_results_and_checkpoints(self):
        posed = self.islands(WEST, EAST, (2, 5), (1, -2.5), (300, 40))
        outputs = [word for kind in ("json", "csv", "geojson", "html") for word in ("-o", f"plan.{kind}")]
        result = self.result("solve", *posed, *outputs, "--checkpoint", "run.h5", code=5)
        self.assertEqual((result["status"], result["routes"]), ("incomplete", [["p0", "p1"]]))
        reasons = {stop["id"]: stop["reason"] for stop in result["unserved"]}
        self.assertRegex(reasons["p2"], "out of reach.* 2 km .*5.00 km")
        self.assertRegex(reasons["p4"], "out of reach.*can reach$")
        rows = csv.DictReader((self.folder / "plan.csv").read_text().splitlines())
        self.assertEqual([row["metres_from_road"] for row in rows], ["0", "0", "5000", "2500", ""])
        self.minlat("verify", *posed, "plan.json")
        self.assertEqual(self.result("resume", "run.h5", code=5)["unserved"], result["unserved"])
        self.write("bold.json", json.dumps({"routes": [["p0", "p1", "p2", "p3", "p4"]]}))
        self.assertIn("can reach it", self.minlat("verify", *posed, "bold.json", code=1).stdout)
        self.assertEqual(len(self.result("solve", *posed, "--walk", "2500m", code=5)["unserved"]), 2)
        self.assertEqual(self.times(*posed)[1][1:], [0, math.inf, math.inf, math.inf])

    def test_each_crew_stays_on_its_own_part_and_keeps_its_skills(self):
        posed = self.islands(WEST, (0.5, 5))
        stops = [("Yard", 0, 0, ""), ("Hut", 0, 5, ""), ("a", 2, 0, "pole")]
        stops += [("b", 2, 5, ""), ("c", 1, 5, "pole")]
        rows = (f"{name},{degrees(y)},{degrees(x)},{skill}\n" for name, x, y, skill in stops)
        self.write("places.csv", "id,lat,lon,skill\n" + "".join(rows))
        crews = "--crews", self.write("crews.csv", "id,start,skills\nMain,Yard,pole\nIsle,Hut,\n")
        result = self.result("solve", *posed, *crews, code=5)
        self.assertEqual(result["routes"], [["Yard", "a"], ["Hut", "b"]])
        self.assertRegex(result["unserved"][0]["reason"], '"pole" and a crew that can reach it')
        self.assertAlmostEqual(result["lower_bound"], 4, delta=1e-3)
        self.write("crews.csv", "id,start,end\nMain,Yard,Yard\nIsle,Hut,Yard\n")
        refusal = self.minlat("solve", *posed, *crews, code=3)
        self.assertIn('starts at "Hut" and ends at "Yard"', refusal.stderr)


@needs_maps
class Closures(RoadTest):
    @staticmethod
    def square(x, y, radius):
        corners = (-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)
        return [[float(degrees(x + radius * dx)), float(degrees(y + radius * dy))] for dx, dy in corners]

    @staticmethod
    def wkt(*rings):
        return "(" + ",".join("(" + ",".join(f"{x} {y}" for x, y in ring) + ")" for ring in rings) + ")"

    @staticmethod
    def features(kind, coordinates, **more):
        feature = {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, **more}
        return json.dumps({"type": "FeatureCollection", "features": [feature]})

    def test_points_and_polygons_close_roads_in_every_spelling(self):
        east, north, flood = degrees(0.7), degrees(0.05), self.square(0.5, 0, 0.1)
        point, town = [float(east), float(north)], bypassed("highway=secondary", name="Low Road")
        for text in [
            f"id,lat,lon\n2,{north},{east}\n",
            f"way,lat,lon\n,{north},{east}\n",
            f"way,lat,lon\n1,{degrees(10)},{east}\n",
            f'location\n"{north}, {east}"\n',
            f'location\n"{north}N, {east}E"\n',
            f'wkt\nPOINT ({east} {north})\n"{north}, {east}"\n',
            f"WKT,why\nSRID=4326;POINT Z ({east} {north} 7),tree\n",
            f'id,geometry\n2,"POLYGON {self.wkt(flood)}"\n',
            f"wkt;why\nMULTIPOLYGON ({self.wkt(self.square(1, 5, 0.1))},{self.wkt(flood)});flood\n",
            json.dumps([{"lat": point[1], "lon": point[0]}]),
            json.dumps(
                {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": point}]}
            ),
            json.dumps(
                {
                    "@context": [{"@version": "1.1"}],
                    "type": "Feature",
                    "geometry": {"type": "Polygon", "coordinates": [flood]},
                    "properties": {"references": [{"sender": "weather service"}]},
                }
            ),
            self.features("MultiPoint", [point], id=2),
            self.features("MultiPolygon", [[flood]]),
            self.features("LineString", flood, id="way/1"),
        ]:
            with self.subTest(text):
                self.check_minutes(town, WEST, EAST, DETOUR, DETOUR, "--closed-roads", self.write("c", text))
        summary = self.minlat("solve", *self.posed(town, WEST, EAST), "--closed-roads", "c").stdout
        self.assertIn('it closes 2.00 km of "Low Road"', summary)

    def test_a_polygon_closes_what_it_covers_and_a_point_its_road_up_to_the_junctions(self):
        town = Map()
        town.way(*((x, 0) for x in range(10)))
        town.way((2, 0), (2, 1))
        for text, minutes in [
            (self.features("Polygon", [self.square(7.5, 0, 0.1)]), 6),
            (self.features("Polygon", [self.square(4, 0, 20), self.square(4, 0, 10)]), 6),
            (self.features("Polygon", [self.square(7.5, 0, 2.2)]), 5 + 13.5),
            (self.features("Point", [float(degrees(7.5)), 0]), math.inf),
            (self.features("Point", [float(degrees(2)), float(degrees(0.5))]), 6),
        ]:
            with self.subTest(text):
                closed = "--closed-roads", self.write("c", text)
                self.check_minutes(town, WEST, (6, 0), minutes, minutes, *closed)

    def test_closures_that_cannot_be_meant_are_doubts(self):
        posed = self.posed(bypassed("highway=secondary"), WEST, EAST)
        for text, cause in [
            (f"lat,lon\n{degrees(5)},{degrees(1)}\n0,\n", "(?s)line 3: .*closes nothing.*line 2: no road"),
            ("wkt\nPOINT (500000 5500000)\n", "line 2.*degrees"),
            ("wkt,why\nPOLYGON ((0 0,1 0,1 1)),flood\n", "line 2.*quotation marks"),
            (self.features("LineString", self.square(1, 0, 1)), "along it or those across it"),
            (self.features("Polygon", [self.square(900, 0, 1)]), "near the map"),
            (self.features("Polygon", [[[0, 0], [1, 1]]]), "three corners"),
            ("from_lat,from_lon,to_lat,to_lon\n0,0,0,0.01\n", "along it or those across it"),
            ("start_lat,start_lon,end_lat,end_lon\n0,0,0,0.01\n", "along it or those across it"),
            (self.features("Point", [0, 0])[:-1] + ', "exceededTransferLimit": true}', "only one page"),
            (self.features("Point", ["a"]), "no point or polygon"),
        ]:
            refusal = self.minlat("solve", *posed, "--closed-roads", self.write("c", text), code=3)
            self.assertRegex(refusal.stderr, cause)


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

    def test_the_replies_of_overpass_are_read_rightly_or_refused(self):
        town, arms = crossing()
        town.restrict("restriction=no_right_turn", arms["west"], (0, 0), arms["south"])
        barred = bypassed("highway=secondary")
        barred.node_tags[1, 0] = "barrier=bollard"
        for each, places, minutes in (town, [(-1, 0), (0, -1)], 6), (barred, [WEST, EAST], DETOUR):
            posed, first = self.posed(each, *places), each.text()
            each.node_tags.clear()
            self.write("map.osm", first.replace("</osm>\n", each.text().split("\n", 2)[2]))
            self.assertAlmostEqual(self.times(*posed)[0][1], minutes, delta=1e-3)
        nodes = "".join(f'<nd ref="{x + 1}" lat="0" lon="{degrees(x)}"/>' for x in range(3))
        way = f'<osm version="0.6"><way id="1">{nodes}<tag k="highway" v="secondary"/></way>'
        self.write("map.osm", way + "</osm>")
        self.assertAlmostEqual(self.times(*posed)[0][1], 2, delta=1e-3)
        self.write("map.osm", way + "<remark> runtime error: Query timed out </remark></osm>")
        self.assertIn("broke off", self.minlat("matrix", *posed, code=3).stderr)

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

    def test_a_stop_without_a_way_is_left_out_at_its_penalty(self):
        network = self.write("net.csv", "from,to,length,oneway\na,b,1,\nc,a,1,yes\nb,d,2,yes\n")
        posed = self.write("stops.csv", "id,penalty\na,\nb,\nc,50\nd,\n"), "--roads", network
        result = self.result("solve", *posed)
        self.assertEqual((result["objective"], result["lower_bound"]), (54, 54))
        self.assertIn("no way to it", result["unserved"][0]["reason"])
        result = self.result("solve", *posed, "--closed", code=5)
        self.assertEqual(result["routes"], [["a", "b"]])
        self.assertIn("on to its end", result["unserved"][1]["reason"])

    def test_faults_are_named_with_their_file_and_line(self):
        stops, network = self.write("stops.csv", "id\n1\n2\n"), "from,to,length\n1,2,3\n2,3,1\n"
        for name, text, cause in [
            ("net.csv", "from,to,length\n1,2,3\n2,3,-1\n", "net.csv: line 3.*negative"),
            ("net.csv", "from,to,length,oneway\n1,2,3,maybe\n", "net.csv: line 2.*maybe"),
            ("net.csv", "from,to,length\n1,3,3\n", 'stops.csv: line 3.*"2" is not in net.csv'),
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
    def drawn_line(self):
        """The one route of plan.geojson, in kilometres."""
        features = json.loads((self.folder / "plan.geojson").read_text())["features"]
        geometries = (each["geometry"] for each in features)
        (line,) = (each["coordinates"] for each in geometries if each["type"] != "Point")
        return [tuple(round(value / DEGREES_PER_KILOMETRE, 3) for value in point) for point in line]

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

    def test_what_is_walked_is_drawn_and_listed_as_walked(self):
        places = WEST, (1, -1.1), (1.2, -1.1), (40, 0)
        town = Map()
        town.way(WEST, (40, 0))
        self.minlat("solve", *self.posed(town, *places), "--checkpoint", "run.h5")
        self.minlat("resume", "run.h5", "-o", "plan.geojson", "-o", "plan.html")
        self.assertEqual(self.drawn_line(), [WEST, (1, 0), (1, -1.1), (1.2, -1.1), (1.2, 0), (40, 0)])
        page = (self.folder / "plan.html").read_text().replace("&nbsp;", " ")
        for words in ("39.8 km and 2.4 km on foot", "0.2 km straight on, on foot", 'class="walked"'):
            self.assertIn(words, page)

    def test_routes_follow_the_roads_and_names_stay_text(self):
        name = '=1+1 </svg><script>alert("x")</script> & Gäßchen'
        town = bypassed("highway=secondary", oneway="-1", name=name)
        outputs = [word for kind in ("geojson", "svg", "html", "csv") for word in ("-o", f"plan.{kind}")]
        self.minlat("solve", *self.posed(town, WEST, (1.5, 0.09)), *outputs)
        features = json.loads((self.folder / "plan.geojson").read_text())
        self.assertEqual(self.drawn_line(), [WEST, (0, 10), (2, 10), EAST, (1.5, 0)])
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
