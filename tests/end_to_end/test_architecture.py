"""Rules of the source tree that the compiler does not check."""

import re
import unittest

from support import ROOT, main

# The engine is mathematics: no ranks, threads, files or printing.
NOT_FOR_THE_ENGINE = {"mpi.h", "hdf5.h", "thread", "future", "fstream", "filesystem", "iostream", "cstdio"}
# The library adds threads. The process, its files and its streams belong to the caller.
NOT_FOR_THE_LIBRARY = NOT_FOR_THE_ENGINE - {"thread", "future"} | {"csignal", "signal.h", "unistd.h"}
LIBRARY = ("include", "api", "engine", "partition")


def usable_folders():
    """For each folder, those that CMakeLists.txt lets it use, directly or not."""
    by_target = {}
    for name, folder, uses in re.findall(
        r"minlat_folder\((\w+) (\S+) USES ([^)]*)", (ROOT / "CMakeLists.txt").read_text()
    ):
        by_target[name] = [folder] + [
            used for other in re.findall(r"minlat_(\w+)", uses) for used in by_target[other]
        ]
    return {folders[0]: tuple(f"{folder}/" for folder in folders) for folders in by_target.values()}


def includes(folder, opening):
    for file in sorted((ROOT / folder).rglob("*.[ch]pp")):
        for header in re.findall(f'^#include {opening}([^">]+)', file.read_text(), re.M):
            yield str(file.relative_to(ROOT)), header


def library_strings():
    for folder in LIBRARY:
        for file in sorted((ROOT / folder).rglob("*.[ch]pp")):
            code = re.sub(r"^ *//.*", "", file.read_text(), flags=re.M)
            for text in re.findall(r'"((?:[^"\\\n]|\\.)*)"', code):
                yield str(file.relative_to(ROOT)), text


class Architecture(unittest.TestCase):
    def test_each_folder_includes_only_what_it_may_use(self):
        folders = usable_folders()
        self.assertIn("partition", folders)
        for folder, usable in folders.items():
            self.assertEqual(
                [
                    pair
                    for pair in includes(folder, '"')
                    if not pair[1].startswith(usable) and (ROOT / pair[1]).exists()
                ],
                [],
            )

    def test_the_engine_is_only_mathematics(self):
        self.assertEqual([pair for pair in includes("engine", "<") if pair[1] in NOT_FOR_THE_ENGINE], [])

    def test_the_library_has_no_ranks_files_printing_or_signals(self):
        for folder in LIBRARY:
            self.assertEqual([pair for pair in includes(folder, "<") if pair[1] in NOT_FOR_THE_LIBRARY], [])

    def test_the_public_header_needs_only_the_standard_library(self):
        self.assertEqual([pair for pair in includes("include", '["<]') if "." in pair[1]], [])

    def test_the_library_names_no_flags(self):
        self.assertEqual([pair for pair in library_strings() if re.search(r"--[a-z]", pair[1])], [])

    def test_the_command_line_has_a_flag_for_every_option_that_the_library_names(self):
        named = {name for _, text in library_strings() for name in re.findall(r"`(\w+)(?:=false)?`", text)}
        self.assertIn("segments", named)
        translated = set(re.findall(r'"(\w+)"', (ROOT / "jobs" / "process.cpp").read_text()))
        # The command line reads and checks an initial solution itself.
        self.assertEqual(named - translated, {"initial_routes", "initial_order"})

    def test_the_files_that_the_manual_sends_a_newcomer_to_exist(self):
        for page in ("architecture.md", "checkpoint.md", "columns.md", "library.md", "roads.md"):
            text = (ROOT / "docs" / page).read_text()
            folders = "include|api|python|engine|partition|cluster|io|jobs|tests"
            paths = re.findall(rf"`((?:{folders})/[\w/.*]*)`", text)
            self.assertTrue(paths)
            self.assertEqual([path for path in paths if not any(ROOT.glob(path))], [], page)

    def test_every_unit_can_cross_the_wire(self):
        catalogue = (ROOT / "jobs" / "unit_catalogue.cpp").read_text()
        sources = "".join(file.read_text() for file in (ROOT / "partition").rglob("*.[ch]pp"))
        units = re.findall(
            r"^(?:struct|class) (\w+) {\n(?:(?!}).*\n)*?.* run\(const WorkerContext&", sources, re.M
        )
        self.assertTrue(units)
        self.assertEqual(
            [unit for unit in units if not re.search(rf"kind_of<(\w+::)*{unit}\b", catalogue)], []
        )


if __name__ == "__main__":
    main()
