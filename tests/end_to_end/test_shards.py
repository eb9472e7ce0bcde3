"""Wide runs whose state stays on the ranks, and runs within the memory of a cgroup."""

import json
import os
import random
import subprocess
import unittest

from support import ROOT, MinlatTest, kill, main, outcome

RELEASE_DATES = ROOT / "tests" / "checkpoints" / "inputs" / "everything-60.csv"


class Shards(MinlatTest):
    def tree(self, edges):
        chance = random.Random(1)
        parents = (chance.randrange(max(0, vertex - 4), vertex + 1) for vertex in range(edges))
        rows = (f"v{parent},v{edge + 1},{chance.randint(1, 99)}\n" for edge, parent in enumerate(parents))
        return self.write("tree.csv", "from,to,length\n" + "".join(rows))

    def test_every_search_and_bound_gives_the_same_on_any_ranks_and_after_a_kill(self):
        long_route = self.points(3200, name="long.csv")
        for method, posing, run in (
            ("segments", (long_route,), ("--epsilon", 0.07, "--width", 16)),
            ("segments", (long_route, "--repairmen", 8), ("--epsilon", 0.01, "--effort", 2, "--width", 24)),
            ("walks", (self.points(50, name="few.csv"),), ("--epsilon", 0, "--effort", 20, "--width", 12)),
            ("tree_lp", (self.tree(300), "--repairmen", 2), ("--epsilon", 0, "--effort", 6, "--width", 12)),
            ("time_indexed", (RELEASE_DATES, "--repairmen", 3), ("--effort", 2, "--width", 12)),
        ):
            with self.subTest(posing):
                alone = self.result("solve", *posing, *run, "--threads", 1)
                self.assertEqual(alone["certificate"]["method"], method)
                self.assertEqual(outcome(self.result("solve", *posing, *run, "--threads", 3)), outcome(alone))

                saving = "--checkpoint", "run.h5", "--checkpoint-every", 0, "--threads", 1, "--quiet"
                process = self.start("solve", *posing, *run, *saving, ranks=4)
                self.wait_until(lambda: self.has_shards() or process.poll() is not None)
                kill(process)
                self.minlat("resume", "run.h5", "--output", "result.json", "--threads", 1, ranks=3)
                spread = json.loads(self.read("result.json"))
                self.assertEqual(outcome(spread), outcome(alone))
                self.assertEqual(spread["certificate"], alone["certificate"])
                verified = self.minlat("verify", posing[0], "result.json", *posing[1:])
                self.assertIn("recomputed", verified.stdout)
                for file in self.folder.glob("run.h5*"):
                    file.unlink()

    def has_shards(self):
        """Whether the checkpoint has a parcel of the bound."""
        dump = subprocess.run(["h5dump", "-n", "run.h5"], cwd=self.folder, capture_output=True, text=True)
        return any("/bound/state/" in path and "/contents" in path for path in dump.stdout.split())


class MemoryLimits(MinlatTest):
    def within(self, mebibytes):
        """A wrapper under which a program reads this limit in a folder of its own, which enforces nothing."""
        if os.geteuid() != 0 or subprocess.run(["unshare", "--mount", "true"]).returncode:
            raise unittest.SkipTest("a mount namespace needs root")
        limits = "/sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes"
        script = "mount -t tmpfs none /sys/fs/cgroup && mkdir /sys/fs/cgroup/memory && "
        script += f'echo {mebibytes << 20} | tee {limits} >/dev/null && exec "$@"'
        return "unshare", "--mount", "sh", "-c", script, "sh"

    def test_a_proof_makes_do_with_the_memory_that_there_is(self):
        solve = "solve", self.points(40_000), "--epsilon", 0.01, "--effort", 2, "--no-improve", "--quiet"
        process = self.start(*solve, "--output", "result.json", wrapper=self.within(90))
        _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        self.assertLess(usage.ru_maxrss, 90 << 10)
        self.assertRegex(" ".join(json.loads(self.read("result.json"))["notes"]), "memory")
        self.assertIn("lower bound", self.minlat("verify", "points.csv", "result.json").stdout)

    def test_ranks_that_cannot_fit_are_refused(self):
        run = self.minlat("solve", self.points(1000), ranks=4, wrapper=self.within(70), code=71)
        self.assertRegex(run.stderr, "needs at least .* allows 70 MiB.*fewer than 4 ranks")

    def test_an_input_that_cannot_be_read_within_the_limit_is_refused(self):
        run = self.minlat("solve", self.points(600_000), wrapper=self.within(30), code=71)
        self.assertIn("out of memory: the cgroup allows 30 MiB", run.stderr)


if __name__ == "__main__":
    main()
