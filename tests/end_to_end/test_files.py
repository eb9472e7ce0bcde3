"""Inputs, outputs and verify, as a user meets them."""

import csv
import io
import json
import os
import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

from browser import evaluate, needs_browser
from support import MINLAT, PATIENCE, ROOT, MinlatTest, main

CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "examples"
SVG = "{http://www.w3.org/2000/svg}"
# What each note in expected.csv promises to find on standard error.
MESSAGES = {
    "bad_short.tsp": "DIMENSION is 6, but 4 nodes were found",
    "bad_huge.tsp": "line 3: DIMENSION is 4000000000",
    "bad_number.csv": "line 3: column x",
    "bad_twice.csv": 'line 4: the id "a" is already used on line 3',
    "bad_latitude.csv": "swapped",
    "bad_forest.csv": '"b" cannot be reached',
    "bad_cycle.csv": "line 2: the precedences form a cycle: egg -> chick -> hen -> egg",
}
AWKWARD_IDS = ["base", "<b>&amp;</title></svg>", "=SUM(A1)", 'say "hi", then', "007", "Zoë 北京", "two\nlines"]


class Cases(MinlatTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(CASES, self.folder, dirs_exist_ok=True)

    def test_every_case_has_its_expected_outcome(self):
        for row in csv.DictReader((CASES / "expected.csv").read_text().splitlines()):
            problem = [row["file"], *row["flags"].split()]
            with self.subTest(problem=problem, note=row["note"]):
                if row["expected"] == "exit 3":
                    message = self.minlat(row["command"], *problem, code=3).stderr
                    self.assertIn(row["file"], message)
                    self.assertIn(MESSAGES[row["file"]], message)
                    continue
                result = self.result(row["command"], *problem, "--effort", 1, "-o", "result.json")
                self.assertAlmostEqual(result["objective"], float(row["expected"]), places=7)
                self.minlat("verify", *problem, "result.json")

    def test_ids_stay_as_the_file_has_them(self):
        self.assertEqual(sorted(self.result("solve", "from_zero.tsp")["routes"][0]), list("012345"))
        self.assertIn("Straße 7", self.result("solve", "spreadsheet.csv")["routes"][0])

    def test_rounding_that_erases_the_distances_gives_a_warning(self):
        self.assertIn("--rounding exact", self.minlat("solve", "unit_square.tsp", "--quiet").stderr)

    def test_no_guarantee_is_claimed_for_asymmetric_distances(self):
        self.assertIsNone(self.result("solve", "one_way.atsp")["scheme"]["guarantee"])

    def test_flags_that_pose_no_problem_are_wrong_usage(self):
        for flag, value in [("--repairmen", 0), ("--repairmen", 1.5), ("--speed", 0), ("--speed", "nan"),
                            ("--latency-weight", -1), ("--latency-weight", 0), ("--length-weight", "inf"),
                            ("--origin", "nowhere"), ("--rounding", "up"), ("--encoding", "martian")]:
            with self.subTest(flag=flag, value=value):
                self.assertIn(flag, self.minlat("solve", "line.csv", f"{flag}={value}", code=2).stderr)

    def test_verify_rejects_a_wrong_result_and_a_result_for_other_flags(self):
        result = self.result("solve", "line.csv", "-o", "right.json")
        self.assertIn("wrong", self.minlat("verify", "line.csv", "right.json", "--closed", code=1).stdout)
        worse = {**result, "routes": [["base", "a", "b", "c", "d"]], "objective": 23, "lower_bound": 23}
        self.write("wrong.json", json.dumps(worse))
        self.assertIn("lower bound", self.minlat("verify", "line.csv", "wrong.json", code=1).stdout)
        self.minlat("verify", "line.csv", "tree.csv", code=3)
        self.minlat("verify", "line.csv", "missing.json", code=4)

    def test_an_output_that_cannot_be_written_is_refused_and_nothing_is_touched(self):
        before = sorted(os.listdir(self.folder))
        for output, code in [("missing/r.json", 4), ("r.pdf", 2), ("./tree.csv", 2), ("t.geojson", 2)]:
            with self.subTest(output=output):
                run = self.minlat("solve", "tree.csv", "-o", "first.json", "-o", output, code=code)
                self.assertIn(output, run.stderr)
        self.assertEqual(sorted(os.listdir(self.folder)), before)

    def test_a_file_past_the_size_limit_is_refused_without_being_read(self):
        os.truncate(self.folder / "line.csv", 3 << 30)
        self.assertIn("limit of 2 GiB", self.minlat("solve", "line.csv", code=3).stderr)

    def test_standard_input_can_be_the_file(self):
        run = subprocess.run([MINLAT, "solve", "-", "--json"], input=(CASES / "line.csv").read_bytes(),
                             capture_output=True, check=True, timeout=PATIENCE)
        self.assertEqual(json.loads(run.stdout)["objective"], 19)

    def test_routes_that_need_an_unreachable_pair_are_never_published(self):
        self.write("dead_ends.csv", "0,1,1\nnull,0,null\nnull,null,0\n")
        run = self.minlat("solve", "dead_ends.csv", "-o", "result.json", code=3)
        self.assertIn("no way from", run.stderr)
        self.assertFalse((self.folder / "result.json").exists())
        self.assertEqual(self.result("solve", "dead_ends.csv", "--repairmen", 2)["objective"], 2)

    def test_a_line_across_the_180th_meridian_is_cut_there(self):
        self.minlat("solve", "date_line.csv", "-o", "map.geojson")
        features = json.loads((self.folder / "map.geojson").read_text())["features"]
        shapes = (feature["geometry"] for feature in features)
        lines = next(shape["coordinates"] for shape in shapes if shape["type"] == "MultiLineString")
        self.assertEqual([[x for x, _ in line] for line in lines],
                         [[179.9, 180], [-180, -179.9, -180], [180, 179.2]])


class Outputs(MinlatTest):
    def awkward_points(self):
        text = io.StringIO()
        rows = [[name, 50 + i * i % 5 / 10, 8 + i / 10] for i, name in enumerate(AWKWARD_IDS)]
        csv.writer(text).writerows([["id", "lat", "lon"], *rows])
        return self.write("awkward.csv", text.getvalue())

    def test_every_format_tells_the_same_routes_and_keeps_ids_as_text(self):
        outputs = [f"--output=out.{extension}" for extension in ("json", "csv", "geojson", "svg")]
        result = self.result("solve", self.awkward_points(), "--repairmen", 2, *outputs)
        self.assertEqual(json.loads((self.folder / "out.json").read_bytes()), result)
        self.assertCountEqual({stop for route in result["routes"] for stop in route}, AWKWARD_IDS)

        with open(self.folder / "out.csv", encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["id"] for row in rows],
                         [re.sub("^=", "'=", stop) for route in result["routes"] for stop in route])
        self.assertAlmostEqual(sum(float(row["completion"]) for row in rows), result["objective"])

        for feature in json.loads((self.folder / "out.geojson").read_bytes())["features"]:
            stop = feature["properties"]
            if stop.get("position"):
                self.assertEqual(result["routes"][stop["crew"] - 1][stop["position"]], stop["id"])

        dots = ElementTree.parse(self.folder / "out.svg").iter(SVG + "circle")
        self.assertCountEqual([dot[0].text.split(": crew")[0] for dot in dots],
                              [stop.replace("\n", " ") for stop in AWKWARD_IDS[1:]])

    def test_a_result_and_a_tour_are_starting_points(self):
        problem = [self.points(60), "--repairmen", 2]
        first = self.result("solve", *problem, "--effort", 1, "-o", "first.json", "-o", "first.tour")
        for initial in ("first.json", "first.tour"):
            again = self.result("solve", *problem, "--initial", initial,
                                "--no-improve", "--no-scheme", "--no-bound")
            self.assertLessEqual(again["objective"], first["objective"])
        refused = self.minlat("solve", self.points(61), "--repairmen", 2, "--initial", "first.tour", code=3)
        self.assertIn("never visited", refused.stderr)

    def test_trees_matrices_and_single_points_are_drawn(self):
        for problem, dots in [([EXAMPLES / "feeder.csv", "--stops", EXAMPLES / "feeder_faults.csv"], 9),
                              ([EXAMPLES / "drive_minutes.csv", "--closed"], 7),
                              ([CASES / "origin_only.csv"], 0), ([CASES / "same_place.csv"], 5)]:
            with self.subTest(problem=problem):
                self.minlat("solve", *problem, "--effort", 1, "-o", "out.svg", "-o", "out.html")
                picture = ElementTree.parse(self.folder / "out.svg")
                self.assertEqual(len(list(picture.iter(SVG + "circle"))), dots)
                self.assertNotRegex((self.folder / "out.html").read_text(), r"\b(nan|inf)\b|https?:")

    @needs_browser
    def test_the_page_shows_ids_as_text_and_zooms_in_a_browser(self):
        self.minlat("solve", self.awkward_points(), "-o", "report.html")
        seen = evaluate(self.folder / "report.html", """
            document.getElementById('in').click();
            return {zoom: full.width / view.width, charts: all('.pair svg').length,
                    ids: texts('td.text')};""")
        self.assertEqual((seen["zoom"], seen["charts"]), (2, 2))
        self.assertCountEqual(seen["ids"], [stop.replace("\n", " ") for stop in AWKWARD_IDS[1:]])


if __name__ == "__main__":
    main()
