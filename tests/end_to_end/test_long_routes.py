"""Routes with more stops than one matrix holds, and widths that do not suit a run."""

import random

from support import MinlatTest, main, outcome


class LongRoutes(MinlatTest):
    def towns(self, stops):
        chance = random.Random(1)
        towns = [(chance.randrange(10**5), chance.randrange(10**5), 300 * (1 + k % 9)) for k in range(40)]
        chosen = chance.choices(towns, [1 / (1 + k) for k in range(40)], k=stops + 1)
        rows = (f"{chance.gauss(x, spread):.0f},{chance.gauss(y, spread):.0f}\n" for x, y, spread in chosen)
        return self.write("towns.csv", "x,y\n" + "".join(rows))

    def test_outlines_give_the_same_routes_on_ranks_and_after_a_resume(self):
        solve = ("solve", self.towns(3100), "--no-bound")
        whole = self.result(*solve, "--effort", 2)
        self.assertEqual(outcome(self.result(*solve, "--effort", 2, "--threads", 1, ranks=3)), outcome(whole))
        # The first step of effort ends while the second population of outlines evolves.
        self.result(*solve, "--effort", 1, "--checkpoint", "run.h5")
        self.assertEqual(outcome(self.result("resume", "run.h5", "--effort", 2)), outcome(whole))

    def test_the_scheme_alone_beats_greedy_dispatch_on_towns(self):
        solve = ("solve", self.towns(3100), "--no-bound", "--no-improve", "--effort", 1)
        own = self.result(*solve)
        self.assertEqual(own["objective"], own["scheme"]["route_objective"])
        self.assertLess(own["objective"], 0.97 * self.result(*solve, "--no-scheme")["objective"])

    def test_a_width_that_the_time_cannot_fill_is_lowered_with_a_note(self):
        result = self.result("solve", self.points(300), "--time-limit", 0.5, "--width", 512, "--threads", 2)
        self.assertEqual(result["settings"]["width"], 8)
        self.assertIn("--width was lowered from 512 to 8", " ".join(result["notes"]))

    def test_a_run_that_has_ended_keeps_its_width_when_it_is_reported_again(self):
        solve = ("solve", self.points(5), "--time-limit", 1000, "--width", 400, "--checkpoint", "run.h5")
        self.assertEqual(self.result(*solve, "--threads", 2)["settings"]["width"], 400)
        self.assertEqual(self.result("resume", "run.h5", "--threads", 1)["settings"]["width"], 400)


if __name__ == "__main__":
    main()
