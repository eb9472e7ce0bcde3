"""Runs that are killed again and again end exactly like undisturbed ones."""

import contextlib
import os
import random
import re
import signal
import subprocess
import time

from support import PATIENCE, MinlatTest, children_of, kill, main, outcome

SAVE_OFTEN = ("--checkpoint-every", 0, "--quiet")
EXHAUSTIVE = ("--exhaustive", "--delta", 1.5, "--segments", 4)
# On a busy machine, a run may be over before the test gets to kill it.
ATTEMPTS = 10


class Kills(MinlatTest):
    def setUp(self):
        super().setUp()
        self.chance = random.Random(1)
        self.checkpoint = self.folder / "run.h5"

    def stamp(self):
        return self.checkpoint.exists() and self.checkpoint.stat().st_mtime_ns

    def half_written(self):
        return set(self.folder.glob(".run.h5*.tmp"))

    def start_saving(self, solve, ranks):
        """Starts or resumes the run, and returns once it has saved or ended."""
        before = self.stamp()
        arguments = ("resume", "run.h5") if before else (*solve, "--checkpoint", "run.h5")
        process = self.start(*arguments, *SAVE_OFTEN, "--threads", self.chance.randint(1, 2), ranks=ranks)
        self.wait_until(lambda: self.stamp() != before, process)
        return process

    def kill_at_random(self, solve):
        """Returns whether the run was still going, and whether the kill came in the middle of a save."""
        process = self.start_saving(solve, ranks=self.chance.choice((0, 0, 0, 2, 3)))
        litter = self.half_written()
        time.sleep(self.chance.uniform(0, 0.05))
        if self.chance.random() < 0.4:
            while process.poll() is None and not self.half_written() - litter:
                pass
        kill(process)
        self.assertIn(process.returncode, (0, -signal.SIGKILL))
        return "unfinished" in self.minlat("inspect", "run.h5").stdout, bool(self.half_written() - litter)

    def enumerated(self):
        dump = subprocess.check_output(
            ["h5dump", "-m", "%.17g", "-a", "/stages/scheme/state/work", self.checkpoint], text=True
        )
        return float(re.search(r"\(0\): (\S+)", dump)[1])

    def assert_ends_undisturbed(self, solve):
        self.assertEqual(outcome(self.result("resume", "run.h5")), outcome(self.result(*solve)))
        for file in self.folder.glob("run.h5*"):
            file.unlink()

    def test_50_kills_change_nothing(self):
        kills = in_a_save = 0
        while kills < 50 or not in_a_save:
            solve = ("solve", self.points(250, seed=kills), "--effort", 10)
            going = True
            while going and (kills < 50 or not in_a_save):
                going, saving = self.kill_at_random(solve)
                kills += going
                in_a_save += saving
            self.assert_ends_undisturbed(solve)

    def test_an_exhaustive_run_loses_no_saved_work(self):
        solve = ("solve", self.points(12), *EXHAUSTIVE, "--no-bound")
        for _ in range(ATTEMPTS):
            saved = []
            while len(saved) < 12 and self.kill_at_random(solve)[0]:
                saved.append(self.enumerated())
            self.assertEqual(saved, sorted(saved))
            self.assert_ends_undisturbed(solve)
            if len(set(saved)) > 1:
                return
        self.fail("the kills missed the enumeration")

    def test_losing_a_worker_rank_changes_nothing(self):
        for solve in (
            ("solve", self.points(250), "--effort", 4),
            ("solve", self.points(12, name="few.csv"), *EXHAUSTIVE),
        ):
            for _ in range(ATTEMPTS):
                process = self.start_saving(solve, ranks=3)
                for rank in children_of(process.pid)[2:]:
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(rank, signal.SIGKILL)
                process.communicate(timeout=PATIENCE)
                self.assert_ends_undisturbed(solve)
                if process.returncode != 0:
                    break
            self.assertNotEqual(process.returncode, 0)


if __name__ == "__main__":
    main()
