"""Whole runs of `schedule`, and the other commands on jobs."""

import csv
import json
import random
import signal
import xml.etree.ElementTree as ElementTree

from support import ROOT, MinlatTest, main

CASES = ROOT / "tests" / "cases"
EXHAUSTIVE = ("--exhaustive", "--delta", 2, "--segments", 2)


def outcome(result):
    return {key: result[key] for key in ("order", "starts", "objective", "lower_bound", "scheme", "status")}


class ScheduleTest(MinlatTest):
    def jobs(self, size, released=False):
        """Two layers of jobs, which no quick bound settles."""
        chance = random.Random(size)
        rows = ["id,duration,weight,release,after"]
        for job in range(size):
            needs = chance.sample(range(size // 2), 3) if job >= size // 2 else []
            numbers = (0, chance.randint(1, 9)) if needs else (chance.randint(1, 99), 0)
            release = chance.randrange(10 * size) if released else 0
            rows.append(f"{job},{numbers[0]},{numbers[1]},{release},{' '.join(map(str, needs))}")
        return self.write("jobs.csv", "\n".join(rows))

    def intervals(self, size):
        chance = random.Random(size)
        rows = (
            f"j{job},{chance.randint(1, 30)},{chance.randint(1, 9)},{job},{job + chance.randrange(size)}\n"
            for job in range(size)
        )
        return self.write("intervals.csv", "id,duration,weight,left,right\n" + "".join(rows))


class Default(ScheduleTest):
    def test_the_outputs_agree_and_verify_accepts_the_result(self):
        example = ROOT / "examples" / "workshop.csv"
        summary = self.minlat("schedule", example, "-o", "r.json", "-o", "r.csv", "-o", "r.svg").stdout
        self.assertIn("this schedule is optimal", summary)
        result = json.loads((self.folder / "r.json").read_text())
        rows = list(csv.DictReader((self.folder / "r.csv").read_text().splitlines()))
        self.assertEqual([row["id"] for row in rows], result["order"])
        self.assertEqual([float(row["start"]) for row in rows], result["starts"])
        self.assertEqual(sum(float(row["end"]) * float(row["weight"]) for row in rows), result["objective"])
        bars = ElementTree.parse(self.folder / "r.svg").iter("{http://www.w3.org/2000/svg}title")
        self.assertEqual([bar.text.split(":")[0] for bar in bars], result["order"])
        self.assertIn("recomputed in full", self.minlat("verify", example, "r.json").stdout)

    def test_effort_gives_the_same_schedule_on_any_ranks_and_after_a_resume(self):
        for released in (False, True):
            file = self.jobs(150, released)
            whole = outcome(self.result("schedule", file, "--effort", 3, "--threads", 1))
            self.minlat("schedule", file, "--effort", 1, "--checkpoint", "run.h5", "--overwrite")
            self.assertIn("150 jobs with precedences", self.minlat("inspect", "run.h5").stdout)
            self.assertEqual(outcome(self.result("resume", "run.h5", "--effort", 3, ranks=2)), whole)

    def test_epsilon_is_proven_and_verify_refuses_a_higher_bound(self):
        file = self.jobs(120)
        result = self.result("schedule", file, "--epsilon", 0.15, "-o", "r.json")
        self.assertEqual(result["status"], "proven")
        self.assertLessEqual(result["objective"], 1.15 * result["lower_bound"])
        self.minlat("verify", file, "r.json")
        self.write("r.json", json.dumps({**result, "lower_bound": result["lower_bound"] + 1}))
        self.assertIn("not proven", self.minlat("verify", file, "r.json", code=1).stdout)

    def test_the_other_limits_and_an_initial_order(self):
        file = self.jobs(200)
        good = self.result("schedule", file, "--effort", 1, "--no-bound", "-o", "r.json")
        self.assertIsNone(good["lower_bound"])
        start = self.result("schedule", file, "--time-limit", 0)
        self.assertGreater(start["objective"], good["objective"])
        targeted = self.result("schedule", file, "--target", start["objective"] - 1)
        self.assertIn("target", targeted["ended_because"])
        again = self.result("schedule", file, "--initial", "r.json", "--no-improve", "--effort", 1)
        self.assertLessEqual(again["objective"], good["objective"])

    def test_a_signal_leaves_a_result_and_a_run_to_continue(self):
        command = ("schedule", self.jobs(300), "--checkpoint", "run.h5", "-o", "r.json")
        process = self.start(*command, "--time-limit", 1000, "--no-bound")
        self.wait_until((self.folder / "run.h5").exists, process)
        process.send_signal(signal.SIGTERM)
        self.finish(process, code=75)
        self.minlat("verify", "jobs.csv", "r.json")
        again = self.result(*command, "--continue", "--no-bound", "--effort", 1)
        self.assertEqual(again["status"], "feasible")
        self.minlat("solve", self.points(5), "--checkpoint", "run.h5", "--continue", code=2)

    def test_what_does_not_apply_is_refused(self):
        file = CASES / "jobs.csv"
        self.assertIn("minlat schedule", self.minlat("solve", file, code=3).stderr)
        for flags in (("--repairmen", 2), ("-o", "r.tour"), ("--delta", 2), ("--oracle", "exact")):
            self.minlat("schedule", file, *flags, code=2)
        self.minlat("plan", file, "--closed", code=2)


class Exhaustive(ScheduleTest):
    def test_the_run_reports_the_guarantee_of_its_plan(self):
        file = self.intervals(8)
        result = self.result("schedule", file, *EXHAUSTIVE)
        scheme = result["scheme"]
        self.assertEqual(result["status"], "optimal")
        self.assertEqual(scheme["guarantee"], 13)
        self.assertEqual(self.result("plan", file, *EXHAUSTIVE)["guarantee"], 13)
        self.assertTrue(result["objective"] <= scheme["route_objective"] <= scheme["value"])
        self.assertLessEqual(scheme["value"], 13 * result["objective"])

    def test_ranks_and_an_interruption_change_nothing(self):
        flags = ("--exhaustive", "--delta", 1.6, "--segments", 3, "--no-improve")
        command = ("schedule", self.intervals(10), *flags)
        whole = self.result(*command)
        cut = self.result(*command, "--time-limit", 0, "--checkpoint", "run.h5")
        self.assertTrue(cut["scheme"] or "no guarantee" in " ".join(cut["notes"]))
        self.assertEqual(outcome(self.result("resume", "run.h5", ranks=3)), outcome(whole))
        self.assertIn("offset 2", self.minlat("inspect", "run.h5").stdout)

    def test_plan_finds_the_intervals_of_a_graph(self):
        found = self.result("plan", CASES / "jobs.csv")["intervals"]
        pairs = {(a, b) for a in found for b in found if found[a][1] < found[b][0]}
        self.assertEqual(pairs, {("trench", "cable"), ("trench", "backfill"), ("cable", "backfill")})

    def test_other_precedences_and_hopeless_runs_are_refused(self):
        chains = self.write("chains.csv", "id,duration,after\na,1,\nb,1,a\nc,1,\nd,1,c\n")
        self.assertIn("interval order", self.minlat("schedule", chains, "--exhaustive", code=2).stderr)
        hopeless = ("--exhaustive", "--epsilon", 1)
        self.assertIn("too large", self.minlat("schedule", self.intervals(60), *hopeless, code=2).stderr)
        self.assertTrue(self.result("plan", "intervals.csv", *hopeless)["refused"])


if __name__ == "__main__":
    main()
