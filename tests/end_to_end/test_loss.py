"""No output and no checkpoint replaces another file of the same run."""

import os
import shutil

from support import ROOT, MinlatTest, main

JOBS = ROOT / "tests" / "cases" / "jobs.csv"
SAVE = "--checkpoint", "run.h5"


class Loss(MinlatTest):
    def contents(self):
        return {file: file.read_bytes() for file in self.folder.rglob("*") if file.is_file()}

    def assert_refused(self, cause, *command, **options):
        before = self.contents()
        self.assertIn(cause, self.minlat(*command, code=2, **options).stderr)
        self.assertEqual(self.contents(), before)

    def test_an_input_is_known_under_any_name_in_every_command(self):
        shutil.copy(JOBS, self.folder)
        self.points(4)
        for command, file, ending in (
            ("solve", "points.csv", "csv"),
            ("matrix", "points.csv", "csv"),
            ("search-ratio", "points.csv", "json"),
            ("schedule", "jobs.csv", "csv"),
        ):
            (self.folder / f"{command}-soft.{ending}").symlink_to(file)
            os.link(self.folder / file, self.folder / f"{command}-hard.{ending}")
            for output in (f"{command}-soft.{ending}", f"{command}-hard.{ending}"):
                for name in (file, "-", "/dev/stdin"):
                    with self.subTest(f"{command} {name} {output}"), open(self.folder / file) as stdin:
                        self.assert_refused("replace an input", command, name, "-o", output, stdin=stdin)

    def test_so_is_the_initial_plan(self):
        for command in (("solve", self.points(4)), ("schedule", JOBS)):
            self.minlat(*command, "-o", "plan.json")
            self.assert_refused("replace an input", *command, "--initial", "plan.json", "-o", "plan.json")

    def test_a_checkpoint_knows_its_inputs_after_an_edit_or_a_move(self):
        (self.folder / "old").mkdir()
        with open(self.folder / self.points(4, name="old/points.csv")) as stdin:
            self.minlat("solve", "-", *SAVE, stdin=stdin)
        (self.folder / "old").rename(self.folder / "new")
        self.assert_refused("replace an input", "resume", "run.h5", "-o", "new/points.csv")
        (self.folder / "new").rename(self.folder / "old")
        self.points(5, name="old/points.csv")
        self.assert_refused("replace an input", "inspect", "run.h5", "-o", "old/points.csv")
        (self.folder / "old" / "points.csv").unlink()
        self.minlat("inspect", "run.h5", "-o", "old/points.csv")

    def test_a_continued_run_knows_its_new_inputs(self):
        self.minlat("solve", self.points(4), *SAVE)
        copy = self.points(4, name="copy.csv")
        self.assert_refused("replace an input", "solve", copy, *SAVE, "--continue", "-o", copy)

    def test_no_output_replaces_a_checkpoint(self):
        solve = "solve", self.points(4)
        self.assert_refused("is an input or an output", *solve, "--checkpoint", "run.json", "-o", "run.json")
        for name in ("run.h5", "run.h5.prev"):
            (self.folder / f"{name}.json").symlink_to(name)
            self.assert_refused("is an input or an output", *solve, *SAVE, "-o", f"{name}.json")
        self.minlat(*solve, "--checkpoint", "run.json")
        self.assert_refused("replace a checkpoint", "inspect", "run.json", "-o", "run.json")
        self.assert_refused("replace a checkpoint", "resume", "run.json", *SAVE, "-o", "run.json")

    def test_no_checkpoint_replaces_an_input(self):
        for name in ("run.h5", "run.h5.prev"):
            with open(self.folder / self.points(4, name=name)) as stdin:
                for file in (name, "-"):
                    self.assert_refused("is an input", "solve", file, *SAVE, "--overwrite", stdin=stdin)

    def test_an_input_with_the_name_of_a_temporary_file_stays(self):
        for name in ("run.h5.lock", ".run.h5.1-0.tmp"):
            text = self.read(self.points(4, name=name))
            self.minlat("solve", name, *SAVE, "--overwrite")
            self.assertEqual(self.read(name), text)
        self.minlat("solve", self.points(4), *SAVE, "--overwrite")
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_two_outputs_are_not_one_file(self):
        (self.folder / "link.csv").symlink_to("plan.json")
        self.assert_refused("are one file", "solve", self.points(4), "-o", "plan.json", "-o", "link.csv")


if __name__ == "__main__":
    main()
