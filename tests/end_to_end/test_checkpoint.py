"""The checkpoint: its layout, resume and inspect, damaged files and full disks."""

import functools
import json
import random
import re
import resource
import subprocess

from support import ROOT, MinlatTest, edit_checkpoint, main, outcome

# Debian's h5py belongs to Debian's own Python.
READ_WITH_H5PY = """
import h5py, json, sys
datasets = []
with h5py.File(sys.argv[1]) as file:
    file.visititems(lambda name, item: datasets.append(item) if isinstance(item, h5py.Dataset) else None)
    print(json.dumps({
        "format": int(file.attrs["format_version"]),
        "values": [group.attrs["value"] for group in file["combination"].values()],
        "unchecked": [item.name for item in datasets if len(item[:]) and not item.fletcher32]}))
"""


class CheckpointTest(MinlatTest):
    def solve(self, *flags, effort=1, **options):
        return self.result(
            "solve", self.points(250), "--effort", effort, "--checkpoint", "run.h5", *flags, **options
        )

    def tool(self, *command):
        return subprocess.run(command, cwd=self.folder, check=True, capture_output=True, text=True).stdout

    def layout(self, file):
        """The paths of all groups, datasets and attributes."""
        return set(
            re.findall(r"^ (?:group|dataset|attribute) +(\S+)", self.tool("h5dump", "-n", "1", file), re.M)
        )


class Layout(CheckpointTest):
    def test_h5dump_shows_the_tables_of_every_offset_and_the_choices(self):
        for offset in range(self.solve()["scheme"]["segments"]):
            for path in (
                f"/tables/offset_{offset}/window_1/charges",
                f"/combination/offset_{offset}/choices",
            ):
                self.assertIn("DATA {", self.tool("h5dump", "-d", path, "run.h5"))

    def test_h5py_reads_every_dataset_and_each_has_a_checksum(self):
        scheme = self.solve()["scheme"]
        found = json.loads(self.tool("/usr/bin/python3", "-c", READ_WITH_H5PY, "run.h5"))
        self.assertEqual(found["format"], 3)
        self.assertEqual(min(found["values"]), scheme["value"])
        self.assertEqual(found["unchecked"], [])

    def test_the_manual_names_all_that_is_at_the_top_or_in_a_table(self):
        self.solve()
        manual = (ROOT / "docs" / "checkpoint.md").read_text()
        for path in self.layout("run.h5"):
            if match := re.fullmatch(r"(?:/tables/\w+/\w+|/combination/\w+)?/([a-z]\w*)", path):
                self.assertRegex(manual, f"`/?{match[1]}[`/]", f"docs/checkpoint.md lacks {path}")


class Resuming(CheckpointTest):
    def test_a_finished_run_goes_on_as_if_it_had_been_given_more_from_the_start(self):
        whole = self.result("solve", self.points(250), "--effort", 3)
        self.solve()
        (self.folder / "points.csv").unlink()
        self.assertEqual(outcome(self.result("resume", "run.h5", "--effort", 3, ranks=2)), outcome(whole))

    def test_a_finished_run_is_reported_again_unless_it_is_given_more_time(self):
        first = self.solve()
        self.assertEqual(outcome(self.result("resume", "run.h5")), outcome(first))
        self.assertIn("time limit", self.minlat("resume", "run.h5", "--time-limit", 0.1).stdout)

    def test_a_run_that_the_clock_cut_short_goes_on_to_its_effort(self):
        self.solve("--time-limit", 0)
        self.assertEqual(outcome(self.result("resume", "run.h5")), outcome(self.solve("--overwrite")))

    def test_solve_replaces_no_file_unless_told_to(self):
        self.solve()
        saved = (self.folder / "run.h5").read_bytes()
        solve = ("solve", "points.csv", "--effort", 1, "--checkpoint")
        self.assertIn("minlat resume run.h5", self.minlat(*solve, "run.h5", code=2).stderr)
        self.assertIn(
            "other settings", self.minlat(*solve, "run.h5", "--continue", "--seed", 2, code=2).stderr
        )
        self.assertIn("is an input", self.minlat(*solve, "points.csv", "--overwrite", code=2).stderr)
        self.minlat("resume", "run.h5", "--effort", 2, "--checkpoint", "other.h5")
        self.assertEqual((self.folder / "run.h5").read_bytes(), saved)

    def test_continue_starts_a_run_or_goes_on_with_it(self):
        self.solve("--continue")
        continued = self.solve("--continue", effort=2)
        self.assertEqual(outcome(continued), outcome(self.solve("--overwrite", effort=2)))

    def test_a_lone_previous_checkpoint_counts(self):
        whole = outcome(self.result("solve", self.points(60), "--effort", 2))
        solve = "solve", "points.csv", "--checkpoint", "run.h5", "--effort"
        first = self.result(*solve, 1)
        saved = (self.folder / "run.h5").read_bytes()
        for command in ((*solve, 2, "--continue"), ("resume", "run.h5", "--effort", 2)):
            (self.folder / "run.h5").unlink()
            (self.folder / "run.h5.prev").write_bytes(saved)
            self.assertIn("minlat resume run.h5.prev", self.minlat(*solve, 2, code=2).stderr)
            self.minlat("resume", "run.h5.prev", "--checkpoint", "run.h5", "--overwrite", code=2)
            self.assertEqual(outcome(self.result("inspect", "run.h5")), outcome(first))
            result = self.result(*command)
            self.assertEqual(outcome(result), whole)
            self.assertEqual(result["history"][0], first["history"][0])

    def test_a_second_writer_is_refused(self):
        first = self.start(
            "solve", self.points(250), "--time-limit", 1000, "--checkpoint", "run.h5", "--threads", 1
        )
        self.wait_until((self.folder / "run.h5").exists, first)
        self.assertIn("still running", self.minlat("resume", "run.h5", code=4).stderr)

    def test_inspect_shows_settings_progress_tables_and_the_result(self):
        result = self.solve("--seed", 42)
        text = self.minlat("inspect", "run.h5").stdout
        for expected in ("seed 42", "effort 1", "finished after", "offset 0", "Objective"):
            self.assertIn(expected, text)
        self.assertEqual(outcome(self.result("inspect", "run.h5")), outcome(result))


class SearchRatio(CheckpointTest):
    def test_a_run_is_saved_shown_and_resumed(self):
        start = ("search-ratio", self.points(30), "--checkpoint", "run.h5")
        first = self.result(*start, "--effort", 1)
        self.assertEqual(self.result("inspect", "run.h5")["strategy"], first["strategy"])
        self.assertIn("Search ratio", self.minlat("inspect", "run.h5").stdout)
        self.minlat("solve", "points.csv", "--checkpoint", "run.h5", "--continue", code=2)
        second = self.result("resume", "run.h5", "--effort", 4, ranks=2)
        third = self.result(*start, "--continue", "--effort", 8)
        for before, after in ((first, second), (second, third)):
            self.assertLess(after["ratio"], before["ratio"])
            self.assertGreaterEqual(after["lower_bound"], before["lower_bound"])


class WrongBound(CheckpointTest):
    def test_it_is_an_internal_error_and_the_solution_is_still_delivered(self):
        inputs = ROOT / "tests" / "checkpoints" / "inputs"
        in_stage = ["/bound/lower_bound", "/stages/bound/state/lower_bound"]
        for command, file, value, paths in (
            ("solve", inputs / "points-120.csv", "objective", in_stage),
            ("schedule", inputs / "released-80.csv", "objective", in_stage),
            ("search-ratio", inputs / "towns-44.csv", "ratio", in_stage[:1]),
        ):
            with self.subTest(command):
                right = self.result(command, file, "--effort", 1, "--checkpoint", "run.h5", "--overwrite")
                edit_checkpoint(self.folder / "run.h5", {path: right[value] * 1.000001 for path in paths})
                run = self.minlat("resume", "run.h5", "--effort", 2, "--json", "-o", "result.json", code=70)
                self.assertIn("internal error: the lower bound", run.stderr)
                result = json.loads(run.stdout)
                self.assertEqual((result[value], result["status"]), (right[value], "feasible"))
                for key in ("lower_bound", "proven_ratio", "certificate"):
                    self.assertIsNone(result.get(key))
                self.assertNotIn("optimal", self.minlat("inspect", "run.h5", code=70).stdout)
                if command != "search-ratio":
                    self.minlat("verify", file, "result.json")


class Accidents(CheckpointTest):
    def assert_refused(self, data, cause, ranks=0):
        (self.folder / "run.h5").write_bytes(data)
        errors = self.minlat("resume", "run.h5", code=3, ranks=ranks).stderr
        self.assertIn(cause, errors)
        self.assertIn("minlat resume run.h5.prev", errors)

    def test_a_damaged_checkpoint_points_to_the_previous_one_which_works(self):
        result = self.solve()
        whole = (self.folder / "run.h5").read_bytes()
        chance = random.Random(1)
        for _ in range(20):
            position = chance.randrange(512, len(whole))
            self.assert_refused(whole[:position], "bytes instead of")
            flipped = bytearray(whole)
            flipped[position] ^= 1 << chance.randrange(8)
            self.assert_refused(flipped, "checksum")
        self.assert_refused(b"", "empty")
        self.assert_refused(whole[512:], "does not begin like")  # plain HDF5, as any program writes it
        self.assert_refused(whole.replace(b"format_version 3", b"format_version 9", 1), "newer minlat")
        self.assert_refused(whole[:-1], "damaged", ranks=3)
        self.minlat("inspect", "run.h5", code=3)
        self.minlat("resume", "missing.h5", code=4)
        self.assertEqual(outcome(self.result("resume", "run.h5.prev")), outcome(result))

    def test_a_checkpoint_that_cannot_grow_leaves_the_old_one_and_the_result(self):
        self.solve()
        saved = (self.folder / "run.h5").read_bytes()
        limit = len(saved) // 2
        set_limit = functools.partial(resource.setrlimit, resource.RLIMIT_FSIZE, (limit, limit))
        run = self.minlat("resume", "run.h5", "--effort", 2, "--json", code=4, preexec_fn=set_limit)
        self.assertIn("cannot write run.h5", run.stderr)
        self.assertEqual(json.loads(run.stdout)["status"], "feasible")
        self.assertEqual((self.folder / "run.h5").read_bytes(), saved)

    def test_a_full_disk_leaves_the_old_checkpoint_and_the_result_elsewhere(self):
        private_mounts = ["unshare", "--map-root-user", "--mount"]
        if subprocess.run([*private_mounts, "mount", "-t", "tmpfs", "none", self.folder]).returncode != 0:
            self.skipTest("a small file system cannot be mounted here")
        self.solve()
        script = """mkdir disk && mount -t tmpfs -o size=4m none disk && cp run.h5 disk || exit
                    cat /dev/zero >disk/filler 2>/dev/null
                    "$@"
                    status=$?
                    cmp run.h5 disk/run.h5 && exit $status"""
        resume = "resume disk/run.h5 --effort 2 --output disk/lost.json --output result.json".split()
        run = self.minlat(*resume, wrapper=[*private_mounts, "sh", "-c", script, "sh"], code=4)
        self.assertIn("No space left", run.stderr)
        self.minlat("verify", "points.csv", "result.json")


if __name__ == "__main__":
    main()
