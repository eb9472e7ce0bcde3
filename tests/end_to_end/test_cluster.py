"""A real Slurm and two hosts, each in network namespaces of its own."""

import json
import os
import shlex
import shutil
import subprocess
import unittest

from support import PATIENCE, ROOT, MINLAT, MinlatTest, main, outcome

TOOLS = ROOT / "tests" / "end_to_end" / "tools"


def require(*programs):
    if os.geteuid() != 0:
        raise unittest.SkipTest("network namespaces need root")
    if missing := [program for program in ("ip", "unshare", *programs) if not shutil.which(program)]:
        raise unittest.SkipTest(f"{', '.join(missing)} not found: see scripts/cluster-test-packages.txt")
    if subprocess.run(
        ["unshare", "--net", "--mount", "--uts", "ip", "link", "add", "type", "veth"]
    ).returncode:
        raise unittest.SkipTest("this system does not allow network namespaces")


class TwoHosts(MinlatTest):
    def test_ranks_that_talk_over_tcp_give_the_same_routes(self):
        require()
        # Islands trade guests, the bound's shards deal their tables, and all ranks are told the clusters.
        for stops, flags in ((600, ("--epsilon", 0.05)), (3200, ("--repairmen", 8, "--effort", 1))):
            solve = ("solve", self.points(stops), *flags, "--width", 12)
            saving = ("--checkpoint", "run.h5", "--overwrite", "--threads", 1)
            spread = self.result(*solve, *saving, wrapper=[TOOLS / "two-hosts.sh"])
            self.assertEqual(spread["settings"]["ranks"], 4)
            self.assertEqual(outcome(spread), outcome(self.result(*solve)))
            self.assertEqual(self.result("inspect", "run.h5")["certificate"], spread["certificate"])


class Requeueing(MinlatTest):
    """The job script, with stand-ins for Slurm's commands and for a run that is stopped."""

    def requeues(self, squeue, run="exit 75", scontrol=":"):
        (self.folder / "requeued").unlink(missing_ok=True)
        for name, text in (("squeue", squeue), ("run", run), ("scontrol", f"{scontrol}; echo $* >requeued")):
            (self.folder / self.write(name, f"#!/bin/bash\n{text}\n")).chmod(0o755)
        variables = {"SLURM_JOB_ID": "7", "MINLAT_LAUNCHER": "env", "SQUEUE_STATES": "PD"}
        variables["PATH"] = f"{self.folder}:{os.environ['PATH']}"
        self.minlat(ROOT / "cluster" / "minlat.sbatch", "run", program="bash", env=variables, code=75)
        return (self.folder / "requeued").exists() and self.read("requeued") == "requeue 7\n"

    def test_a_job_is_requeued_although_slurm_is_busy_or_hides_it(self):
        self.assertTrue(self.requeues("exit 1"))
        self.assertTrue(self.requeues("exit 0"))
        self.assertTrue(self.requeues("echo RUNNING", scontrol="mkdir tried 2>/dev/null && exit 1"))

    def test_a_cancelled_job_is_not(self):
        self.assertFalse(self.requeues("[[ -v SQUEUE_STATES ]] || echo COMPLETING"))
        self.assertFalse(self.requeues("mkdir tried 2>/dev/null && exit 1; echo COMPLETING"))
        self.assertFalse(self.requeues("exit 1", run="kill -TERM $PPID; exit 75"))


class Slurm(MinlatTest):
    @classmethod
    def setUpClass(cls):
        require("munged", "slurmctld", "slurmd", "sbatch")
        state = subprocess.check_output([TOOLS / "local-slurm.sh", "start"], text=True).strip()
        cls.addClassCleanup(subprocess.run, [TOOLS / "local-slurm.sh", "stop", state])
        cls.inside = [TOOLS / "local-slurm.sh", "run", state]

    def slurm(self, *command):
        return subprocess.check_output(
            [*self.inside, *map(str, command)],
            cwd=self.folder,
            text=True,
            env={**os.environ, "MINLAT": MINLAT},
            timeout=PATIENCE,
        ).strip()

    def submit(self, *solve):
        """Returns the job's number once it is running."""
        job = self.slurm(ROOT / "cluster" / "submit", "--parsable", "--ntasks", 2, "--output", "log", *solve)
        self.wait_until(lambda: (self.folder / f"minlat-{job}.h5").exists() or self.has_left(job))
        return job

    def has_left(self, job):
        return not self.slurm("squeue", "--noheader", "--job", job)

    def log(self):
        return (self.folder / "log").read_text()

    def test_a_warned_job_requeues_itself_and_ends_with_the_same_routes(self):
        for effort in (15, 60, 240):  # the run may be over before the warning
            solve = ("solve", self.points(250), "--effort", effort, "--epsilon", 0)
            job = self.submit(*solve, "--output", "result.json")
            self.slurm("bash", "-c", f"scancel --batch --signal USR1 {job} || true")
            self.wait_until(lambda: self.has_left(job))
            if "interrupted" in self.log():
                break
        self.assertIn("interrupted", self.log())
        self.assertRegex(
            self.slurm("scontrol", "show", "job", job), "(?s)JobState=COMPLETED.*Restarts=1", self.log()
        )
        result = json.loads((self.folder / "result.json").read_text())
        self.assertEqual(result["settings"]["ranks"], 2)
        self.assertEqual(outcome(result), outcome(self.result(*solve)))

    def test_a_job_resumes_from_shards_that_other_ranks_left(self):
        solve = ("solve", self.points(3200), "--epsilon", 0, "--width", 12)
        self.minlat(*solve, "--effort", 1, "--checkpoint", "run.h5", "--threads", 1, ranks=3)
        resume = "resume", "run.h5", "--effort", 2, "--json", "--quiet"
        result = json.loads(self.slurm("srun", "--mpi=pmix", "-n", 2, MINLAT, *resume))
        self.assertEqual((result["settings"]["ranks"], result["certificate"]["method"]), (2, "segments"))
        self.assertEqual(outcome(result), outcome(self.result(*solve, "--effort", 2)))

    def test_a_cancelled_job_saves_and_stays_cancelled(self):
        job = self.submit("solve", self.points(250), "--time-limit", 1000, "--output", "result.json")
        self.slurm("scancel", job)
        self.wait_until(lambda: self.has_left(job))
        self.assertRegex(self.slurm("scontrol", "show", "job", job), "(?s)JobState=CANCELLED.*Restarts=0")
        self.assertEqual(json.loads((self.folder / "result.json").read_text())["status"], "interrupted")

    def test_a_command_in_an_interactive_step_runs_alone(self):
        solve = shlex.join([MINLAT, "solve", self.points(5), "--quiet", "--output", "result.json"])
        for mpi in ("none", "pmix"):
            typed = self.write("typed", f"{MINLAT} --help > help; timeout {PATIENCE} {solve}; exit\n")
            # Only the first task has the terminal, and reads what is typed.
            self.slurm(
                "bash", "-c", f"script -qc 'srun --mpi={mpi} -n 2 --pty bash --norc' /dev/null < {typed}"
            )
            self.assertIn("solve", (self.folder / "help").read_text())
            self.assertEqual(json.loads((self.folder / "result.json").read_text())["settings"]["ranks"], 1)
            (self.folder / "result.json").unlink()

    def test_a_job_from_within_a_step_does_not_take_its_tasks_for_its_own(self):
        solve = shlex.join([MINLAT, "solve", self.points(5), "--quiet", "--json"])
        script = f"timeout {PATIENCE} {solve} > alone; srun --mpi=pmix {solve} > spread"
        self.write("job", f"#!/bin/bash\n{script}\n")
        for mpi in ("none", "pmix"):
            submit = "if ((SLURM_PROCID == 0)); then sbatch --parsable --ntasks 2 --output log job; fi"
            job = self.slurm("srun", f"--mpi={mpi}", "-n", 2, "bash", "-c", submit)
            self.wait_until(lambda: self.has_left(job))
            for name, ranks in (("alone", 1), ("spread", 2)):
                self.assertEqual(
                    json.loads((self.folder / name).read_text() or self.log())["settings"]["ranks"], ranks
                )

    def test_the_last_task_of_an_array_is_requeued_and_no_other(self):
        solve = "solve", self.points(250), "--time-limit", 1000
        job = self.submit("--array", "1-2", *solve)
        self.addCleanup(self.wait_until, lambda: self.has_left(job))
        self.addCleanup(self.slurm, "scancel", job)
        self.wait_until(lambda: len(list(self.folder.glob("minlat-*.h5"))) == 2)
        self.slurm("scancel", "--batch", "--signal", "USR1", f"{job}_2")
        self.wait_until(lambda: "Restarts=1" in self.slurm("scontrol", "show", "job", f"{job}_2"))
        self.assertRegex(
            self.slurm("scontrol", "show", "job", f"{job}_1"), "(?s)JobState=RUNNING.*Restarts=0"
        )

    def test_plain_srun_gets_one_message_and_writes_nothing(self):
        srun = [*self.inside, "srun", "--ntasks", 3]
        run = self.minlat("solve", self.points(5), "--checkpoint", "run.h5", code=2, wrapper=srun)
        self.assertEqual(run.stderr.count("srun --mpi=pmix"), 1)
        self.assertEqual([file.name for file in self.folder.iterdir()], ["points.csv"])


if __name__ == "__main__":
    main()
