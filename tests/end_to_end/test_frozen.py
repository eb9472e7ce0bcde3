"""What earlier versions wrote still works: the checkpoints and results in tests/checkpoints."""

import json
import re
import shutil
import subprocess

from support import READS_MAPS, ROOT, MinlatTest, main

FROZEN = ROOT / "tests" / "checkpoints"
RELEASED = ("format-1", "format-2")
MIGRATED = json.loads(max(FROZEN.glob("format-*/migrated.json")).read_text())
RUNS = {
    cells[0].strip(): (cells[1].strip(), cells[2].split())
    for cells in (line.split("|") for line in (FROZEN / "runs.txt").read_text().splitlines())
    if len(cells) == 5 and not cells[0].startswith("#")
}


def frozen(pattern):
    files = sorted(file for file in FROZEN.glob(f"format-*/{pattern}") if file.stem in RUNS)
    assert files
    return files


def value_of(result):
    return result.get("objective", result.get("ratio"))


def holds_all_of(now, then):
    """Whether `now` has everything that `then` has. Later versions may add members."""
    if isinstance(then, dict) and isinstance(now, dict):
        return all(key in now and holds_all_of(now[key], value) for key, value in then.items())
    if isinstance(then, list) and isinstance(now, list):
        return len(now) == len(then) and all(map(holds_all_of, now, then))
    return now == then


class Frozen(MinlatTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(FROZEN / "inputs", self.folder, dirs_exist_ok=True)

    def verify(self, name, result):
        command, (file, *flags) = RUNS[name]
        if command != "search-ratio" and (READS_MAPS or "--roads" not in flags):
            self.assertIn("lower bound", self.minlat("verify", file, result, *flags).stdout)

    def layout(self, file):
        """The paths of all groups, datasets and attributes."""
        listing = subprocess.check_output(["h5dump", "-n", "1", file], cwd=self.folder, text=True)
        return set(re.findall(r"^ (?:group|dataset|attribute) +(\S+)", listing, re.M))

    def test_every_result_verifies(self):
        for file in frozen("*.json"):
            with self.subTest(str(file.relative_to(FROZEN))):
                self.verify(file.stem, file)

    def test_the_released_results_cover_every_bound_method(self):
        certificates = [
            json.loads(file.read_text())["certificate"]
            for file in frozen("*.json")
            if file.parent.name in RELEASED and RUNS[file.stem][0] == "solve"
        ]
        self.assertEqual(
            {"simple", "subsets", "intervals", "moats", "subtrees", "walks", "expansion"}
            | {"segments", "tree_lp", "time_indexed", "reach"},
            {certificate.get("method") for certificate in certificates},
        )
        # A step that branches, and whose multipliers go on past those of the places into the clusters.
        self.assertTrue(
            any(
                "split" in step and any(step["multipliers"][len(certificate["stops"]) + 1:])
                for certificate in certificates
                for step in certificate.get("steps", [])
            )
        )

    def test_every_checkpoint_opens_with_the_result_that_it_had(self):
        for file in frozen("*.h5"):
            with self.subTest(str(file.relative_to(FROZEN))):
                then = json.loads(file.with_suffix(".json").read_text())
                now = self.result("inspect", file, "--output", "result.json")
                for key in then.keys() - {"version", "notes"}:
                    self.assertTrue(holds_all_of(now[key], then[key]), key)
                self.verify(file.stem, "result.json")

    def test_every_checkpoint_resumes_and_exactly_unless_a_stage_has_changed(self):
        for file in frozen("*.h5"):
            with self.subTest(str(file.relative_to(FROZEN))):
                before = json.loads(file.with_suffix(".json").read_text())
                expected = json.loads(file.with_suffix(".resumed.json").read_text())
                shutil.copy(file, self.folder / "run.h5")
                words = "resume", "run.h5", "--effort", expected["effort"], "-o", "result.json"
                after = self.result(*words, code=5 if file.stem == "incomplete" else 0)
                self.assertNotEqual(after["status"], "interrupted")
                self.assertLessEqual(value_of(after), value_of(before))
                self.assertGreaterEqual(after["lower_bound"], before["lower_bound"])
                self.verify(file.stem, "result.json")
                dropped = [note for note in after["notes"] if "another version" in note]
                if RUNS[file.stem][0] == "solve":
                    self.assertEqual([note for note in dropped if "'crews'" not in note], [])
                # Released routes go on in other rounds than their release would have played.
                name = str(file.relative_to(FROZEN))
                if name in MIGRATED or not dropped:
                    figures = MIGRATED.get(name, expected["figures"])
                    self.assertEqual({key: after[key] for key in figures}, figures)

    def test_a_checkpoint_whose_plan_passed_a_deadline_opens_without_that_stop(self):
        """Format 2 served "late" one unit after its deadline of 1,700,000,060."""
        shutil.copy(FROZEN / "late-plan.checkpoint", self.folder / "run.h5")
        result = self.result("resume", "run.h5", code=5)
        self.assertEqual((result["routes"], result["objective"], result["lower_bound"]), ([["o", "b"]], 2, 2))
        self.assertIn("broke a limit", " ".join(result["notes"]))

    def test_the_layout_changes_only_with_the_format(self):
        self.minlat("solve", "points-9.csv", "--checkpoint", "run.h5")
        current = re.search(rb"format_version (\d+)", (self.folder / "run.h5").read_bytes())[1].decode()
        files = sorted(FROZEN.glob(f"format-{current}/*.h5"))
        self.assertTrue(files, "a new format needs scripts/freeze-checkpoints")
        for file in files:
            with self.subTest(file.name):
                shutil.copy(file, self.folder / "run.h5")
                self.minlat("resume", "run.h5", "--time-limit", 0)
                changed = self.layout("run.h5") ^ self.layout(file)
                self.assertEqual(
                    {path for path in changed if not path.startswith(("/limits", "/ending", "/_no_ending"))},
                    set(),
                    "see 'Changing the format' in docs/checkpoint.md",
                )


if __name__ == "__main__":
    main()
