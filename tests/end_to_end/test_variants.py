"""Fleets, release dates and the search ratio, as a user meets them."""

import itertools
import math
import random
import signal

from support import MinlatTest, main, outcome


class Fleets(MinlatTest):
    def calls(self, stops):
        chance = random.Random(stops)
        rows = (f"c{i},{chance.randrange(999)},{chance.randrange(999)},{chance.randint(1, 9)},"
                f"{chance.randrange(5)},{chance.randrange(3000)}\n" for i in range(stops))
        return self.write("calls.csv", "id,x,y,weight,service,release\nbase,500,500,0,0,0\n" + "".join(rows))

    def test_every_variant_at_once_gives_the_same_verified_routes_on_one_and_three_ranks(self):
        flags = ["--repairmen", 4, "--closed", "--speed", 2, "--length-weight", 30]
        for stops, effort in ((30, 10), (700, 1)):
            file = self.calls(stops)
            run = ["solve", file, *flags, "--effort", effort, "--threads", 1]
            alone = self.result(*run, "--output", "result.json")
            self.assertEqual(outcome(alone), outcome(self.result(*run, ranks=3)))
            self.assertLess(alone["objective"], self.result(*run, "--no-improve")["objective"])
            self.minlat("verify", file, "result.json", *flags)

    def test_a_resumed_fleet_run_ends_as_an_unbroken_one(self):
        run = ["solve", self.calls(60), "--repairmen", 3]
        self.minlat(*run, "--effort", 3, "--checkpoint", "run.h5")
        self.assertEqual(outcome(self.result("resume", "run.h5", "--effort", 8)),
                         outcome(self.result(*run, "--effort", 8)))


class SearchRatio(MinlatTest):
    def star(self, arms):
        return self.write("star.csv", "from,to,length\n" + "".join(f"hub,a{i},7\n" for i in range(arms)))

    def test_a_star_with_equal_arms_has_their_number_as_its_ratio(self):
        for arms in (1, 2, 5, 12, 24):
            result = self.result("search-ratio", self.star(arms), "--epsilon", 0)
            self.assertAlmostEqual(result["ratio"], arms, places=5)
            self.assertAlmostEqual(result["lower_bound"], arms, places=5)
            self.assertEqual(result["status"], "optimal")

    def test_the_strategy_has_the_stated_ratio_and_epsilon_is_proven(self):
        file = self.points(22)
        rows = (line.split(",") for line in (self.folder / file).read_text().split()[1:])
        places = {name: (int(x), int(y)) for name, x, y in rows}
        result = self.result("search-ratio", file, "--epsilon", 0.15)
        expected = dict.fromkeys(places, 0)
        for choice in result["strategy"]:
            route = choice["route"]
            self.assertEqual((route[0], sorted(route)), ("p0", sorted(places)))
            legs = (math.dist(places[a], places[b]) for a, b in itertools.pairwise(route))
            for stop, time in zip(route[1:], itertools.accumulate(legs)):
                expected[stop] += choice["probability"] * time / math.dist(places["p0"], places[stop])
        self.assertAlmostEqual(sum(choice["probability"] for choice in result["strategy"]), 1)
        self.assertAlmostEqual(result["ratio"], max(expected.values()))
        self.assertEqual(result["status"], "proven")
        self.assertTrue(result["lower_bound"] <= result["ratio"] <= 1.15001 * result["lower_bound"])

    def test_stops_at_the_origin_are_visited_but_left_out_of_the_ratio(self):
        line = self.write("line.csv", "id,x,y\no,0,0\nhere,0,0\na,1,0\nb,-1,0\n")
        result = self.result("search-ratio", line)
        self.assertAlmostEqual(result["ratio"], 2)
        self.assertIn("here", result["strategy"][0]["route"])
        for rows in ("o,0,0\nhere,0,0\n", "o,0,0\n"):
            result = self.result("search-ratio", self.write("spot.csv", "id,x,y\n" + rows))
            self.assertEqual((result["ratio"], result["status"]), (1, "optimal"))

    def test_an_effort_gives_the_same_strategy_on_one_and_three_ranks(self):
        run = ["search-ratio", self.points(25), "--effort", 2, "--threads", 1]
        alone, spread = self.result(*run), self.result(*run, ranks=3)
        for key in ("ratio", "lower_bound", "strategy"):
            self.assertEqual(alone[key], spread[key])

    def test_a_time_limit_or_a_signal_still_gives_a_strategy(self):
        file = self.points(300)
        self.assertEqual(self.result("search-ratio", file, "--time-limit", 0)["status"], "feasible")
        process = self.start("search-ratio", file, "--epsilon", 0, "--output", "strategy.json")
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        self.assertIn("Search ratio", self.finish(process, 75).stdout)
        self.assertIn('"interrupted"', (self.folder / "strategy.json").read_text())

    def test_flags_that_make_no_sense_here_are_refused(self):
        for flags, named in ((["--repairmen", 2], "--repairmen"), (["--closed"], "--closed"),
                             (["--output", "map.svg"], ".json")):
            self.assertIn(named, self.minlat("search-ratio", self.star(3), *flags, code=2).stderr)


if __name__ == "__main__":
    main()
