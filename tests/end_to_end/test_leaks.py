"""No folder's name reaches a file that minlat writes, and no control character reaches the terminal."""

import json
import shutil

from support import ROOT, MinlatTest, edit_checkpoint, main, needs_maps

SECRET = "telltale"
CONTROLS = "\x07\x1b\x7f\x9b\u061c\u200f\u202e\u2066"


class Folders(MinlatTest):
    def setUp(self):
        super().setUp()
        self.inside = self.folder / SECRET
        shutil.copytree(ROOT / "examples" / "day", self.inside)

    def assert_discreet(self, *command, endings=("json",)):
        """Returns the result, once neither it nor any other output names the folder."""
        files = [self.inside / f"out.{ending}" for ending in endings]
        saved = self.inside / "out.h5"
        flags = ["--effort", 1, "--checkpoint", saved, "--overwrite", *(f"--output={file}" for file in files)]
        self.assertNotIn(SECRET, self.minlat(*command, *flags).stdout)
        for file in (*files, saved):
            self.assertFalse(SECRET.encode() in file.read_bytes(), file.name)
        return json.loads(files[0].read_text())

    @needs_maps
    def test_a_day_with_every_side_file(self):
        earlier = self.write(f"{SECRET}/earlier.json", '{"routes": [["gone"]]}')
        result = self.assert_discreet(
            *("solve", self.inside / "noon_faults.csv", "--crews", self.inside / "noon_crews.csv"),
            *("--roads", f"{SECRET}/valley.osm", "--closed-roads", f"./{SECRET}/closed.csv"),
            *("--initial", earlier),
            endings=("json", "csv", "tour", "geojson", "svg", "html"),
        )
        self.assertTrue(any(note.startswith("earlier.json is a plan") for note in result["notes"]))

    def test_remarks_on_times(self):
        jobs = self.write(f"{SECRET}/jobs.csv", "id,duration,release\na,1:30,2 h\nb,3 h,1 h\n")
        self.assert_discreet("schedule", jobs, "--time-unit", "h", endings=("json", "csv", "svg"))
        text = "x,y,service\n0,0,\n1,0,1 d\n2,0,3 h\n"
        self.assert_discreet("solve", self.write(f"{SECRET}/stops.csv", text), "--speed", "1km/h")

    def test_the_search_ratio(self):
        self.assert_discreet("search-ratio", self.points(4, name=f"{SECRET}/stops.csv"))

    def test_a_released_checkpoint_forgets_its_folders_and_still_protects_its_input(self):
        file = self.points(4, name=f"{SECRET}/stops.csv")
        plan = "a.json is a plan for other stops or crews. 1/2"
        for number in (1, 2):
            old = shutil.copy(ROOT / f"tests/checkpoints/format-{number}/jobs-released.h5", self.folder)
            changes = {"problem/files": [f"{self.folder}/./{file}"], "problem/warnings": [f"./{file}: odd"]}
            edit_checkpoint(old, {**changes, "notes": [f"/{SECRET}/{plan}"]} if number == 2 else changes)
            result = self.assert_discreet("resume", old)
            self.assertEqual(result["warnings"], ["stops.csv: odd"])
            self.assertEqual(plan in result["notes"], number == 2)
            for saved in (old, self.inside / "out.h5"):
                self.assertIn("replace an input", self.minlat("resume", saved, "-o", file, code=2).stderr)


class Terminal(MinlatTest):
    def shown(self, *command, code=0):
        run = self.minlat(*command, code=code)
        self.assertEqual(set(run.stdout + run.stderr) & set(CONTROLS), set(), command)
        return run

    def test_ids_headings_and_file_names(self):
        name = "a\x9b31m\u202e\u2066"
        file = self.write(f"in{CONTROLS}\udc9b.csv", f"id,x,y,n{CONTROLS}\no,0,0,\n{name},1,1,\n")
        self.shown("solve", file, "--checkpoint", "run.h5")
        self.assertEqual(json.loads(self.shown("solve", file, "--json").stdout)["routes"], [["o", name]])
        self.shown("inspect", "run.h5")
        self.shown("search-ratio", file)
        self.shown("segments", file, "--deadlines", 9, "--counts", 1)
        self.assertIn("a\\u009b31m", self.shown("matrix", file).stdout)
        self.shown("verify", file, self.write("plan.json", '{"routes": [["o"]]}'), code=1)
        jobs = self.write("jobs.csv", f"id,duration\n{name},1\n")
        self.shown("schedule", jobs)
        self.shown("plan", jobs, "--json")

    def test_errors_and_warnings(self):
        word = f"a{CONTROLS}\r\nminlat: b"
        file = self.points(3)
        for code, *command in (
            (2, word),
            (2, "solve", file, word),
            (2, "solve", file, f"--effort={word}"),
            (2, "solve", file, "--oracle", word),
            (2, "solve", file, "--output", word),
            (3, "solve", self.write(word + ".csv", "x,y\n0,0\n1,?\n")),
            (4, "solve", word),
            (4, "inspect", word),
        ):
            self.assertNotIn("\nminlat: b", self.shown(*command, code=code).stderr)


if __name__ == "__main__":
    main()
