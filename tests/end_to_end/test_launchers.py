"""Copies that a launcher starts become the ranks of one run, run on their own, or are refused."""

import json
import shutil
import unittest
from pathlib import Path

from support import MINLAT, MinlatTest, main, mpirun, outcome

WITHOUT_MPI = Path(MINLAT).parent / "tests" / "minlat_without_mpi"
WITH_MPICH = Path(MINLAT).parent / "tests" / "minlat_with_mpich"
HYDRA = shutil.which("mpiexec.hydra")


class Launchers(MinlatTest):
    def test_tasks_without_a_world_are_refused_with_one_message(self):
        solve = ("solve", self.points(5), "--output", "result.json")
        errors = [
            self.minlat(*solve, code=2, env={"SLURM_STEP_NUM_TASKS": "2", "SLURM_PROCID": task}).stderr
            for task in "01"
        ]
        self.assertIn("srun --mpi=pmix", errors[0])
        self.assertEqual(errors[1], "")
        self.assertFalse((self.folder / "result.json").exists())

    def test_any_copy_says_why_if_its_launcher_would_kill_the_first(self):
        hydra = {"PMI_RANK": "1", "PMI_SIZE": "2", "MPI_LOCALNRANKS": "2"}
        run = self.minlat("solve", self.points(5), program=WITHOUT_MPI, env=hydra, code=2)
        self.assertIn("do not form an MPI world", run.stderr)

    def test_help_never_waits_for_other_ranks(self):
        for variables in ({"SLURM_STEP_NUM_TASKS": "2"}, {"SLURM_STEP_NUM_TASKS": "2", "PMIX_RANK": "0"}):
            for words in (["--help"], ["solve", "-h"], ["--version"]):
                self.assertIn("minlat", self.minlat(*words, env=variables).stdout)
        self.assertEqual(self.minlat("--version", ranks=2).stdout.count("minlat"), 1)

    def test_ranks_with_different_command_lines_are_refused_unless_mpi_is_off(self):
        solve = f'exec "$0" solve {self.points(6)} --quiet --output "$PMIX_RANK.json" "$@"'
        each = [*mpirun(2), "bash", "-c", solve]
        refused = self.minlat(wrapper=each, code=2).stderr
        self.assertEqual(refused.count("command lines of ranks 0 and 1 differ"), 1)
        self.assertEqual(list(self.folder.glob("*.json")), [])
        for flags, variables in ((["--no-mpi"], {}), ([], {"MINLAT_MPI": "0"})):
            self.minlat(*flags, wrapper=each, env=variables)
            for name in ("0.json", "1.json"):
                self.assertEqual(json.loads((self.folder / name).read_text())["settings"]["ranks"], 1)
                (self.folder / name).unlink()

    def test_so_are_ranks_in_different_folders(self):
        each = [*mpirun(2), "bash", "-c", 'mkdir "$PMIX_RANK" && cd "$PMIX_RANK" && exec "$0" "$@"']
        self.assertIn("folders", self.minlat("solve", "../" + self.points(6), wrapper=each, code=2).stderr)

    def test_a_build_without_mpi_gives_the_same_routes_and_refuses_ranks(self):
        solve = "solve", self.points(120), "--effort", 1
        self.assertEqual(outcome(self.result(*solve, program=WITHOUT_MPI)), outcome(self.result(*solve)))
        self.assertIn("built without MPI", self.minlat(*solve, program=WITHOUT_MPI, ranks=2, code=2).stderr)


@unittest.skipUnless(HYDRA and WITH_MPICH.exists(), "MPICH is not installed")
class Mpich(MinlatTest):
    def test_its_ranks_give_the_same_routes(self):
        solve = "solve", self.points(120), "--effort", 1, "--threads", 1
        for protocol in ([], ["-pmi-port"]):
            spread = self.result(*solve, program=WITH_MPICH, wrapper=[HYDRA, *protocol, "-n", 3])
            self.assertEqual(spread["settings"]["ranks"], 3)
            self.assertEqual(outcome(spread), outcome(self.result(*solve)))

    def test_the_launcher_of_the_other_mpi_is_named(self):
        solve = "solve", self.points(5), "--output", "result.json"
        for protocol in ([], ["-pmi-port"]):
            refused = self.minlat(*solve, wrapper=[HYDRA, *protocol, "-n", 2], code=2)
            self.assertRegex(refused.stderr, "Hydra.*built with Open MPI")
        self.assertRegex(
            self.minlat(*solve, program=WITH_MPICH, ranks=2, code=2).stderr, "of Open MPI.*built with MPICH"
        )
        self.assertFalse((self.folder / "result.json").exists())
        self.minlat(*solve, wrapper=[HYDRA, "-n", 1])


if __name__ == "__main__":
    main()
