"""solve: limits, stages, flags, errors and signals."""

import json
import os
import re
import signal

from support import MinlatTest, children_of, main, outcome


class Limits(MinlatTest):
    def test_a_tiny_instance_ends_by_itself_with_a_proof_and_the_scheme(self):
        result = self.result("solve", self.points(6))
        self.assertEqual(result["status"], "optimal")
        self.assertEqual(result["lower_bound"], result["objective"])
        self.assertLessEqual(result["objective"], result["scheme"]["route_objective"])
        self.assertLessEqual(result["scheme"]["route_objective"], result["scheme"]["value"])

    def test_no_time_at_all_still_gives_valid_routes(self):
        result = self.result("solve", self.points(2000), "--time-limit", 0, "--output", "result.json")
        self.assertEqual(result["status"], "feasible")
        self.minlat("verify", "points.csv", "result.json")

    def test_a_target_ends_the_run_when_it_is_met_or_proven_out_of_reach(self):
        good = self.result("solve", self.points(60), "--effort", 1)["objective"]
        self.assertLessEqual(
            self.result("solve", "points.csv", "--target", 1.01 * good)["objective"], 1.01 * good
        )
        self.assertIn("below the lower bound", self.minlat("solve", "points.csv", "--target", 1).stdout)

    def test_epsilon_ends_the_run_when_it_is_proven(self):
        result = self.result("solve", self.points(300), "--epsilon", 1.5)
        self.assertEqual(result["status"], "proven")
        self.assertLessEqual(result["objective"], 2.5 * result["lower_bound"])

    def test_the_answer_is_never_worse_than_the_initial_routes(self):
        first = self.result("solve", self.points(100), "--effort", 1, "--output", "first.json")
        second = self.result("solve", "points.csv", "--initial", "first.json", "--time-limit", 0)
        self.assertLessEqual(second["objective"], first["objective"])

    def test_the_bound_and_the_scheme_keep_to_their_shares_of_the_work(self):
        self.minlat("solve", self.points(250), "--effort", 15, "--checkpoint", "run.h5")
        work = re.search(r"search (\S+), bound (\S+), scheme (\S+)", self.minlat("inspect", "run.h5").stdout)
        search, bound, scheme = map(float, work.groups())
        self.assertTrue(0.05 < bound / search < 0.3, work[0])  # the last round may pass its share
        self.assertLess(scheme / search, 0.05)

    def test_each_stage_can_be_left_out(self):
        solve = ("solve", self.points(100), "--effort", 1)
        self.assertIsNone(self.result(*solve, "--no-scheme")["scheme"])
        self.assertIsNone(self.result(*solve, "--no-bound")["lower_bound"])
        self.assertGreater(self.result(*solve, "--no-improve")["objective"], self.result(*solve)["objective"])


class Ranks(MinlatTest):
    def assert_same_everywhere(self, *solve):
        alone = outcome(self.result(*solve, "--threads", 1))
        self.assertEqual(outcome(self.result(*solve, "--threads", 2)), alone)
        spread = self.result(*solve, ranks=3)
        self.assertEqual(spread["settings"]["ranks"], 3)
        self.assertEqual(outcome(spread), alone)

    def test_threads_and_ranks_give_the_same_routes(self):
        self.assert_same_everywhere("solve", self.points(250), "--effort", 2, "--seed", 7)

    def test_so_they_do_for_a_fleet(self):
        self.assert_same_everywhere("solve", self.points(60), "--effort", 2, "--repairmen", 3, "--closed")

    def test_so_they_do_in_the_exhaustive_mode(self):
        self.assert_same_everywhere("solve", self.points(8), "--exhaustive", "--delta", 1.5, "--segments", 3)

    def test_32_oversubscribed_ranks_give_the_same_routes(self):
        solve = ("solve", self.points(250), "--effort", 2, "--width", 48)
        self.assertEqual(outcome(self.result(*solve, ranks=32)), outcome(self.result(*solve)))

    def test_bad_input_is_reported_once_and_ends_every_rank(self):
        errors = self.minlat("solve", self.write("bad.csv", "x,y\n0,0\n1,oops\n"), ranks=3, code=3).stderr
        self.assertEqual(errors.count("bad.csv: line 3"), 1)

    def test_a_process_that_is_pinned_uses_one_thread_and_says_so(self):
        if os.cpu_count() < 2:
            self.skipTest("there is only one CPU")
        one_cpu = {min(os.sched_getaffinity(0))}
        run = self.minlat(
            "solve", self.points(5), "--json", preexec_fn=lambda: os.sched_setaffinity(0, one_cpu)
        )
        self.assertIn("pinned to one core", run.stderr)
        self.assertEqual(json.loads(run.stdout)["settings"]["threads"], 1)


class Signals(MinlatTest):
    def interrupt(self, send, ranks=0):
        flags = "--time-limit 1000 --checkpoint run.h5 --overwrite --output result.json --json".split()
        process = self.start("solve", self.points(300), *flags, ranks=ranks)
        while not process.stderr.readline().endswith("scheme\n"):
            self.assertIsNone(process.poll())
        send(process)
        result = json.loads(self.finish(process, code=75).stdout)
        self.assertEqual(result["status"], "interrupted")
        self.minlat("verify", "points.csv", "result.json")
        self.assertEqual(self.result("inspect", "run.h5")["routes"], result["routes"])

    def test_each_signal_leaves_the_result_and_the_checkpoint(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGUSR1):
            with self.subTest(number):
                self.interrupt(lambda process: process.send_signal(number))

    def test_mpirun_passes_a_warning_on(self):
        self.interrupt(lambda process: process.send_signal(signal.SIGUSR1), ranks=2)

    def test_a_signal_to_one_worker_rank_is_enough(self):
        self.interrupt(lambda process: os.kill(children_of(process.pid)[2], signal.SIGTERM), ranks=3)


class CommandLine(MinlatTest):
    def test_wrong_usage_names_the_flag(self):
        self.points(5)
        for flags in (
            "--effort 0",
            "--effort 1.5",
            "--time-limit -1",
            "--time-limit nan",
            "--epsilon inf",
            "--threads 0",
            "--width 0",
            "--seed -1",
            "--target x",
            "--checkpoint-every 5",
            "--continue",
            "--epsilon 0.1 --no-bound",
            "--exhaustive --no-scheme",
            "--no-such-flag",
        ):
            with self.subTest(flags):
                self.assertIn(
                    flags.split()[0], self.minlat("solve", "points.csv", *flags.split(), code=2).stderr
                )
        self.assertIn("solve", self.minlat(code=2).stderr)
        self.assertIn("--no-scheme", self.minlat("schedule", "points.csv", "--no-scheme", code=2).stderr)

    def test_a_path_that_cannot_be_written_is_reported_before_solving(self):
        for flag, path in (("--output", "missing/result.json"), ("--checkpoint", "missing/run.h5")):
            errors = self.minlat("solve", self.points(300), "--time-limit", 1000, flag, path, code=4).stderr
            self.assertIn(path, errors)
            self.assertNotIn("objective", errors)

    def test_help_has_examples_and_the_version_is_printed_once(self):
        for name in ("solve", "resume", "inspect"):
            self.assertIn(f"  minlat {name} ", self.minlat(name, "--help").stdout)
        self.assertRegex(self.minlat("--version", ranks=2).stdout, r"\Aminlat \d+\.\d+\.\d+\n\Z")

    def test_progress_is_a_table_unless_quiet(self):
        lines = self.minlat("solve", self.points(5), "--threads", 1).stderr.splitlines()
        self.assertEqual(lines[0].split(), ["time", "objective", "bound", "gap", "stage"])
        self.assertEqual(self.minlat("solve", "points.csv", "--quiet").stderr, "")


if __name__ == "__main__":
    main()
