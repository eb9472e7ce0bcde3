"""The exhaustive scheme, plan and segments, as a user runs them."""

from support import ROOT, MinlatTest, main

CASES = ROOT / "tests" / "cases"
LINE = CASES / "line.csv"  # stops at -2, 2, 3 and 4


class ExhaustiveTest(MinlatTest):
    def test_the_value_of_a_small_line_is_the_one_worked_out_by_hand(self):
        # The window from 3 to 12 serves two stops by 6 and one by 12, and the next serves the last by 24.
        result = self.result("solve", LINE, "--exhaustive", "--delta", 2, "--segments", 2)
        self.assertEqual(result["scheme"], {"value": 6 + 6 + 12 + 24, "route_objective": 19, "delta": 2,
                                            "segments": 2, "offset": 0, "guarantee": 6.5})

    def test_one_rank_and_three_agree_with_every_oracle(self):
        tree = self.write("tree.csv", "from,to,length\n" + "".join(
            f"v{i // 3},v{i + 1},{i * 7 % 11}\n" for i in range(12)))
        for file, oracle, segments in [(self.points(12), "exact", 5), (tree, "tree", 3),
                                       (self.points(4, name="few.csv"), "portal", 2)]:
            flags = ["solve", file, "--exhaustive", "--oracle", oracle, "--segments", segments,
                     "--no-improve", "--threads", 1]
            alone, spread = self.result(*flags), self.result(*flags, ranks=3)
            self.assertEqual((alone["scheme"], alone["routes"]), (spread["scheme"], spread["routes"]))
            self.assertLessEqual(alone["scheme"]["route_objective"], alone["scheme"]["value"])

    def test_a_run_takes_the_grid_that_its_plan_names(self):
        file = self.points(8)
        plan = self.result("plan", file, "--epsilon", 3)
        scheme = self.result("solve", file, "--exhaustive", "--epsilon", 3, "--no-improve")["scheme"]
        for name in ("delta", "segments", "guarantee"):
            self.assertEqual(plan[name], scheme[name])
        self.assertEqual((plan["segments"], plan["count_vectors_per_window"]), (5, 1287))
        self.assertLessEqual(plan["guarantee"], 4)

    def test_a_few_stops_get_a_close_guarantee(self):
        result = self.result("solve", self.points(5), "--exhaustive", "--epsilon", 0.2)
        self.assertEqual(result["status"], "optimal")
        self.assertLessEqual(result["scheme"]["guarantee"], 1.2)
        self.assertLessEqual(result["scheme"]["value"], 1.2 * result["objective"])

    def test_a_hopeless_run_has_a_plan_and_is_refused_with_it(self):
        file = self.points(100)
        plan = self.result("plan", file, "--epsilon", 0.1)
        self.assertEqual((plan["segments"], plan["refused"]), (1321, True))
        self.assertGreater(plan["count_vectors"], 1e155)
        message = self.minlat("solve", file, "--exhaustive", "--epsilon", 0.1, code=2).stderr
        self.assertIn("count vectors", message)
        self.assertIn("default mode", message)

    def test_a_run_without_a_guarantee_says_why(self):
        run = self.minlat("solve", CASES / "one_way.atsp", "--exhaustive", "--json")
        self.assertIn("asymmetric", run.stderr)
        self.assertIn('"guarantee": null', run.stdout)

    def test_bad_parameters_are_wrong_usage(self):
        for flags in (["--delta", 1.5, "--segments", 2], ["--segments", 0], ["--oracle", "tree"],
                      ["--epsilon", 0], ["--oracle", "portal", "--epsilon", 0.4]):
            self.minlat("solve", LINE, "--exhaustive", *flags, code=2)
        self.minlat("segments", LINE, "--deadlines", "3,9", "--counts", "2", code=2)

    def test_absurd_sizes_are_refused_in_little_memory(self):
        def refusal(*command):
            return self.minlat(*command, wrapper=["prlimit", f"--data={100 << 20}"], code=2).stderr

        jobs = CASES / "jobs.csv"
        for command in (("solve", LINE), ("schedule", jobs), ("plan", LINE), ("plan", jobs)):
            flags = "--exhaustive", "--delta", 1.0000001
            self.assertIn("--segments may be at most", refusal(*command, *flags, "--segments", 2000000000))
            if command[0] != "plan":
                self.assertIn("too large to be worth starting", refusal(*command, *flags))
        portals = "--oracle", "portal", "--portals", 1024, "--shifts", 1024
        for command in ("solve --exhaustive", "plan", "segments --deadlines 9 --counts 1"):
            self.assertIn("--shifts may be at most 16", refusal(*command.split(), LINE, *portals))

    def test_segments_gives_a_tour_or_a_no(self):
        for oracle in ("exact", "portal"):
            answer = self.result("segments", LINE, "--deadlines=2,8", "--counts=1,3", "--oracle", oracle)
            self.assertEqual((answer["feasible"], answer["stretch"]), (True, 1))
            self.assertEqual(answer["routes"][0][:2], ["base", "b"])
        answer = self.result("segments", LINE, "--deadlines", "2,7.99", "--counts", "1,3")
        self.assertEqual((answer["feasible"], answer["routes"], answer["proven"]), (False, [], True))


if __name__ == "__main__":
    main()
