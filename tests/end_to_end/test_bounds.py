"""The iterative bounds in whole runs: on ranks, across a kill, and under `verify`."""

import json
import random

from support import MinlatTest, kill, main, outcome


class Bounds(MinlatTest):
    def table(self, header, rows):
        return self.write("stops.csv", "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n")

    def proven(self, file, *posing, method, ratio, effort=2):
        """Solves and verifies, and checks which method proved how much."""
        result = self.result("solve", file, *posing, "--epsilon", 0, "--effort", effort, "-o", "result.json")
        self.assertEqual(result["certificate"]["method"], method)
        self.assertLess(result["proven_ratio"], ratio)
        self.assertIn("recomputed in full", self.minlat("verify", file, "result.json", *posing).stdout)
        return result

    def test_latitudes_with_weights_service_times_and_a_closed_fleet(self):
        chance = random.Random(1)
        rows = [
            (60 + chance.random(), 179.5 - 359 * (i % 2) + chance.uniform(-0.5, 0.5), i % 7, i % 3)
            for i in range(600)
        ]
        file = self.table("lat,lon,weight,service", rows)
        self.proven(file, "--repairmen", 2, "--closed", "--speed", 0.75, method="segments", ratio=1.15)

    def test_an_asymmetric_matrix(self):
        chance = random.Random(2)
        places = [complex(chance.random(), chance.random()) * 9999 for _ in range(400)]
        rows = [[round(abs(a - b) * chance.uniform(1, 1.3)) for b in places] for a in places]
        result = self.proven(self.table(",".join(map(str, rows[0])), rows[1:]), method="segments", ratio=1.1)
        self.assertTrue(result["certificate"]["directed"])

    def test_a_tree(self):
        chance = random.Random(3)
        rows = [(chance.randrange(max(0, i - 5), i), i, chance.randint(1, 99)) for i in range(1, 600)]
        self.proven(self.table("from,to,length", rows), method="tree_lp", ratio=1.1)

    def test_release_dates(self):
        chance = random.Random(4)
        rows = [(chance.randrange(40), chance.randrange(40), 15, chance.randrange(500)) for _ in range(90)]
        file = self.table("x,y,service,release", [(20, 20, 0, 0), *rows])
        self.proven(file, "--repairmen", 4, method="time_indexed", ratio=1.05, effort=4)

    def test_verify_refuses_a_higher_bound_and_damaged_multipliers(self):
        file = self.points(400)
        result = self.proven(file, method="segments", ratio=1.08)
        certificate = result["certificate"]
        higher = 1.001 * result["lower_bound"]
        for change, code, words in (
            ({"lower_bound": higher, "proven_ratio": result["objective"] / higher}, 1, "is not proven"),
            ({"certificate": {**certificate, "multipliers": certificate["multipliers"][8:]}}, 1, "not fit"),
            ({"certificate": {**certificate, "multipliers": "not base64"}}, 3, "base64"),
            ({"certificate": {"method": "segments"}}, 3, "knots"),
        ):
            with self.subTest(words):
                self.write("wrong.json", json.dumps({**result, **change}))
                process = self.minlat("verify", file, "wrong.json", code=code)
                self.assertIn(words, process.stdout + process.stderr)

    def test_ranks_threads_and_a_kill_change_no_bit_of_the_proof(self):
        solve = ["solve", self.points(1600), "--epsilon", 0, "--effort", 3, "--width", 6, "--quiet"]
        alone = self.result(*solve, "--threads", 1)
        self.assertEqual(alone["certificate"]["method"], "segments")
        spread = self.result(*solve, ranks=3)
        process = self.start(*solve, "--checkpoint", "run.h5", "--checkpoint-every", 0)
        saved = self.folder / "run.h5"
        self.wait_until(lambda: saved.exists() and b"potentials" in saved.read_bytes(), process)
        kill(process)
        resumed = self.result("resume", "run.h5", "--quiet", ranks=2)
        for other in (spread, resumed):
            self.assertEqual(outcome(other), outcome(alone))
            self.assertEqual(other["certificate"], alone["certificate"])

    def test_little_memory_gives_a_smaller_program_and_a_note(self):
        for stops, words in ((1000, "fewer cuts"), (2000, "left out")):
            with self.subTest(words):
                file = self.points(stops)
                flags = ["--epsilon", 0, "--effort", 1, "--bound-memory", 1, "-o", "result.json"]
                notes = " ".join(self.result("solve", file, *flags)["notes"])
                self.assertIn(words, notes)
                self.assertIn("--bound-memory", notes)
                self.minlat("verify", file, "result.json")

    def test_a_wide_gap_gets_advice(self):
        summary = self.minlat("solve", self.points(20000), "--effort", 1, "--no-scheme", "--quiet").stdout
        self.assertIn("To narrow the gap", summary)

    def test_an_epsilon_out_of_reach_ends_the_run_and_says_what_was_proven(self):
        result = self.result("solve", self.points(1600), "--epsilon", 1e-6, "--no-improve")
        self.assertEqual(result["status"], "feasible")
        notes = " ".join(result["notes"])
        self.assertRegex(notes, r"--epsilon of 1e-06 was not proven, but one of 0\.\d+ was")


if __name__ == "__main__":
    main()
