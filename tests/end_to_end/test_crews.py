"""Crews with limits, as a dispatcher meets them."""

import csv
import json
import random
import re
import shutil

from support import ROOT, MinlatTest, main, outcome

INCOMPLETE = 5
SMALL = ["sites.csv", "--crews", "crews.csv"]


class CrewTest(MinlatTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests" / "cases" / "crews", self.folder, dirs_exist_ok=True)

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8-sig")

    def storm(self, stops):
        """Faults with every kind of limit, and six crews who can serve them all."""
        chance = random.Random(stops)
        rows = ["id,x,y,weight,service,release,deadline,demand,skill,penalty", "west,0,50", "east,100,50"]
        for stop in range(stops):
            cells = [
                chance.randrange(100),
                chance.randrange(100),
                chance.randint(1, 9),
                chance.randint(1, 5),
                chance.randrange(2 * stops),
                chance.choice(["", "", 4 * stops]),
                chance.randint(1, 3),
                chance.choice(["", "", "pole"]),
                chance.choice(["", "", "", 8 * stops]),
            ]
            rows.append(",".join(map(str, [f"f{stop}", *cells])))
        self.write("storm.csv", "\n".join(rows))
        self.write(
            "teams.csv",
            "id,count,start,end,available,until,capacity,skills\n"
            f"line,2,west,start,0,{9 * stops},{stops // 2},pole\n"
            f"van,4,west|east,,20,,{stops // 2},\n",
        )
        return ["storm.csv", "--crews", "teams.csv"]


class Plans(CrewTest):
    def test_a_plan_names_its_crews_and_what_it_leaves_out(self):
        result = self.result(
            "solve",
            *SMALL,
            "-o",
            "plan.json",
            "-o",
            "plan.csv",
            "-o",
            "plan.html",
            "-o",
            "plan.geojson",
            "-o",
            "plan.svg",
        )
        self.assertEqual(result["status"], "optimal")
        self.assertEqual(result["crews"], ["early", "late"])
        self.assertEqual(result["routes"], [["west", "a", "f", "b"], ["east", "c", "d"]])
        self.assertAlmostEqual(result["objective"], 20 + 4 * (11 + 305**0.5) + 15 + 110 + 24 + 65**0.5 + 30)
        self.assertEqual([stop["id"] for stop in result["unserved"]], ["e"])
        self.assertIsNone(result["scheme"])
        self.assertIn("scheme", " ".join(result["notes"]))
        self.assertIn("late", self.read("plan.csv"))
        self.minlat("verify", *SMALL, "plan.json")
        self.assertIn("does not cover", self.minlat("solve", *SMALL, "--exhaustive", code=2).stderr)

    def test_an_incomplete_plan_gives_the_reason_for_each_stop(self):
        self.write(
            "faults.csv",
            "id,x,y,weight,service,deadline,skill,demand\nyard,0,0\n"
            "big,5,0,9,10\nsmall,0,5,1,10\ndiver,1,1,1,,,diving\nsoon,9,0,1,,3\nheavy,1,0,1,,,,99\n",
        )
        problem = ["faults.csv", "--crews", self.write("one.csv", "id,until,capacity\nsolo,20,10\n")]
        result = self.result("solve", *problem, "-o", "plan.json", code=INCOMPLETE)
        self.assertEqual((result["status"], result["routes"]), ("incomplete", [["yard", "big"]]))
        reasons = {stop["id"]: stop["reason"] for stop in result["unserved"]}
        for stop, word in dict(
            small="shifts are full", diver="skill", soon="deadline", heavy="capacity"
        ).items():
            self.assertIn(word, reasons[stop])
        self.assertIn("diving", self.minlat("solve", *problem, code=INCOMPLETE).stdout)
        self.minlat("verify", *problem, "plan.json")

    def reasons(self, *arguments, code=INCOMPLETE):
        unserved = self.result("solve", *arguments, code=code)["unserved"]
        return {stop["id"]: stop["reason"] for stop in unserved}

    def test_the_reason_tells_full_specialists_from_full_shifts_and_a_high_penalty_from_a_low_one(self):
        self.write(
            "faults.csv",
            "id,x,y,weight,service,skill,penalty\nyard,0,0\npole,5,0,9,10,climbing\nmast,0,5,1,10,climbing\n"
            "dear,3,0,1,30,,1e6\ndearer,0,3,1,30,,2e6\ncheap,1,1,1,1,,0.5\n",
        )
        self.write("two.csv", "id,until,skills\nclimber,20,climbing\nwalker,50,\n")
        self.assertEqual(
            self.reasons("faults.csv", "--crews", "two.csv"),
            {
                "mast": "the crews with its skill are full",
                "dear": "the shifts are full, although its penalty is high",
                "cheap": "it is optional, and its penalty is the lesser cost",
            },
        )

    def test_a_run_that_ends_too_soon_says_so_and_one_without_a_limit_serves_all(self):
        chance = random.Random(1)
        cuts = [[0, *sorted(chance.sample(range(1, 1000), 3)), 1000] for _ in range(20)]
        demands = [upper - lower for load in cuts for lower, upper in zip(load, load[1:])]
        rows = [f"{chance.randrange(100)},{chance.randrange(100)},{demand}" for demand in demands]
        self.write("loads.csv", "\n".join(["x,y,demand", "50,50,", *rows]))
        problem = ["loads.csv", "--repairmen", 20, "--capacity", 1005]
        self.assertEqual(
            set(self.reasons(*problem, "--effort", 1).values()),
            {"time ran out before room was made: so far the crews' capacities are full"},
        )
        self.assertEqual(self.reasons(*problem, code=0), {})

    def test_waiting_counts_from_the_release_on_request_and_is_always_shown(self):
        file = self.write("calls.csv", "id,x,y,release\no,0,0,\na,3,0,1000\nb,7,0,1000\n")
        self.assertEqual(self.result("solve", file)["objective"], 2004)
        result = self.result("solve", file, "--from-release", "-o", "plan.json")
        self.assertEqual((result["objective"], result["lower_bound"]), (4, 4))
        self.minlat("verify", file, "plan.json", "--from-release")
        self.assertRegex(self.minlat("solve", file).stdout, r"Since release +2 .*future reports")

    def test_a_capacity_serves_crews_that_are_alike(self):
        file = self.write("loads.csv", "id,x,y,demand\no,0,0,\na,1,0,2\nb,2,0,2\nc,-9,0,1\n")
        self.assertEqual(self.result("solve", file, "--repairmen", 2)["objective"], 12)
        self.assertEqual(self.result("solve", file, "--repairmen", 2, "--capacity", 3)["objective"], 14)

    def test_crews_may_start_at_places_of_their_own_and_at_clock_times(self):
        file = self.write(
            "poles.csv",
            "id,lat,lon,service,skill\nyard,50,8,,\na,50.2,8,30 min,pole\n" "b,49.9,8.1,0:15:00,\n",
        )
        problem = [file, "--crews", "shifts.csv", "--speed", "45km/h"]
        self.minlat("solve", *problem, "-o", "plan.csv", "-o", "plan.json")
        visits = {row["id"]: row for row in csv.DictReader(self.read("plan.csv").splitlines())}
        self.assertEqual([float(visits[stop]["completion"]) for stop in "ab"], [30, 45])
        self.assertIn("08:15", ",".join(visits["b"].values()))
        self.minlat("verify", *problem, "plan.json")

    def test_ranks_and_a_resumed_run_give_the_same_verified_plan(self):
        for stops, effort in ((60, 4), (900, 2)):
            problem = [*self.storm(stops), "--from-release"]
            run = ["solve", *problem, "--threads", 1]
            alone = self.result(*run, "--effort", effort, "-o", "plan.json")
            self.assertGreater(alone["lower_bound"], 0)
            self.minlat("verify", *problem, "plan.json")
            self.minlat(*run, "--effort", 1, "--checkpoint", f"{stops}.h5")
            resumed = self.result("resume", f"{stops}.h5", "--effort", effort, "--threads", 1, ranks=3)
            self.assertEqual(outcome(resumed), outcome(alone))
            self.assertEqual((resumed["crews"], resumed["columns"]), (alone["crews"], alone["columns"]))

    def test_the_last_plan_is_the_start_of_the_next_although_stops_have_changed(self):
        problem = self.storm(60)
        morning = self.result("solve", *problem, "--effort", 2, "-o", "morning.json")
        routes = {crew: route for crew, route in zip(morning["crews"], morning["routes"]) if len(route) > 3}
        done = {route[1] for route in routes.values()}
        here = {route[2] for route in routes.values()}
        cells = (row.split(",") for row in self.read("storm.csv").splitlines())
        rows = [",".join(row[:3] if row[0] in here else row) for row in cells if row[0] not in done]
        self.write("noon.csv", "\n".join([*rows, "new,50,50,9"]))
        now = "".join(f"{crew},{route[2]},pole\n" for crew, route in routes.items())
        noon = ["noon.csv", "--crews", self.write("now.csv", "id,start,skills\n" + now)]
        result = self.result("solve", *noon, "--initial", "morning.json", "--no-improve", "-o", "noon.json")
        kept = int(re.search(r"(\d+) of its stops kept their crew", " ".join(result["notes"]))[1])
        self.assertEqual(kept, sum(len(route) - 3 for route in routes.values()))
        self.assertIn("new", sum(result["routes"], []))
        for crew, route in zip(result["crews"], result["routes"]):
            self.assertEqual(route[0], routes[crew][2])
        self.minlat("verify", *noon, "noon.json")


class Faults(CrewTest):
    def test_bad_crews_and_stops_are_refused_with_file_line_and_cause(self):
        for file, old, new, message in [
            ("crews.csv", "east|west", "east|wets", 'crews.csv: line 3: .*"wets"'),
            ("crews.csv", "west,start", "west,home", 'crews.csv: line 2: .*"home"'),
            ("crews.csv", "0,90", "95,90", "crews.csv: line 2: .*ends before"),
            ("crews.csv", "late,1", "early,1", 'crews.csv: line 3: .*"early"'),
            ("crews.csv", "late,1", "---\nlate,1", "crews.csv: line 3: .*no name for a crew"),
            ("crews.csv", "late,1", "late,1.5", "crews.csv: line 3: column count"),
            ("crews.csv", "15,,8", "15,,-8", "crews.csv: line 3: column capacity.*negative"),
            ("sites.csv", ",late,", ",lost,", 'sites.csv: line 7: .*"lost"'),
            ("sites.csv", ",,,4,", ",,,-4,", "sites.csv: line 4: column demand.*negative"),
            ("sites.csv", ",500", ",-500", "sites.csv: line 9: column penalty.*negative"),
        ]:
            with self.subTest(change=new):
                original = self.read(file)
                self.write(file, original.replace(old, new))
                message_given = self.minlat("solve", *SMALL, code=3).stderr
                self.write(file, original)
                self.assertRegex(message_given, message)

    def test_verify_names_the_limit_that_a_route_breaks(self):
        for early, late, word in [
            ("west a f", "east c d b", "skill"),
            ("west a b d", "east c f", '"late"'),
            ("west a b c", "east d f", "capacity"),
            ("west e b", "east c d", "deadline"),
            ("west b e", "east c d", "shift"),
            ("east a b f", "east c d", "start"),
            ("west a b", "east d", "never visited"),
        ]:
            with self.subTest(limit=word):
                plan = {"routes": [early.split(), late.split()], "crews": ["early", "late"]}
                self.write("plan.json", json.dumps(plan))
                self.assertIn(word, self.minlat("verify", *SMALL, "plan.json", code=1).stdout)


class BenchmarkFormats(CrewTest):
    def test_depots_capacities_and_time_windows_are_honoured(self):
        for file, objective in [("depots.vrp", 100), ("cordeau.txt", 100), ("windows.vrp", 35 + 80)]:
            with self.subTest(file=file):
                self.assertEqual(self.result("solve", file, "-o", "plan.json")["objective"], objective)
                self.minlat("verify", file, "plan.json")

    def test_the_distance_limit_of_a_cumulative_problem_is_ignored(self):
        text = self.read("depots.vrp").replace("MDVRP", "CCVRP\nDISTANCE : 1")
        run = self.minlat("solve", self.write("short.vrp", text), "--json")
        self.assertEqual(json.loads(run.stdout)["objective"], 100)
        self.assertIn("DISTANCE", json.loads(run.stdout)["readings"][0])

    def test_a_tour_of_lkh_has_a_copy_of_the_depot_between_its_routes(self):
        text = self.read("depots.vrp").replace("1\n2\n-1", "1\n-1").replace("MDVRP", "CCVRP")
        self.write("one.vrp", text)
        self.write("lkh.tour", "TYPE : TOUR\nDIMENSION : 6\nTOUR_SECTION\n1\n3\n5\n2\n6\n4\n-1\nEOF\n")
        self.assertIn("220", self.minlat("verify", "one.vrp", "lkh.tour").stdout)


if __name__ == "__main__":
    main()
