"""The installed program, its manual page, its completion and its Debian package."""

import json
import re
import subprocess
import unittest
from pathlib import Path
from shutil import which

from support import MINLAT, PATIENCE, ROOT, MinlatTest, main

BUILD = Path(MINLAT).parent


class Install(MinlatTest):
    def output_of(self, *command):
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=PATIENCE)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
        return run.stdout

    def check_tree(self, prefix):
        example = prefix / "share/doc/minlat/examples/drive_minutes.csv"
        result = json.loads(self.output_of(prefix / "bin/minlat", "solve", example, "--json"))
        self.assertEqual(result["status"], "optimal")
        self.assertIn("MIT License", (prefix / "share/doc/minlat/copyright").read_text())
        self.assertTrue((prefix / "share/bash-completion/completions/minlat").is_file())
        manual = self.output_of("zcat", prefix / "share/man/man1/minlat.1.gz").replace("\\-", "-")
        for flag in re.findall(r"--[a-z-]+", self.minlat("solve", "--help").stdout):
            self.assertIn(flag, manual)

    def test_an_installation_runs_outside_the_checkout(self):
        self.output_of("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        self.check_tree(self.folder / "prefix")

    def test_the_example_builds_against_the_installed_library(self):
        prefix = self.folder / "prefix"
        self.output_of("cmake", "--install", BUILD, "--prefix", prefix)
        example = prefix / "share/doc/minlat/examples/library"
        self.output_of("cmake", "-S", example, "-B", "example", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.output_of("cmake", "--build", "example")
        places = "id,x,y,weight,service,skill,deadline\n"
        places += "0,0,0\n1,3,4,120,10\n2,3,0,5,20,pole\n3,9,4,40,5\n4,-6,0,8,5,,40\n"
        crews = self.write("crews.csv", "id,available,skills\n0,0,\n1,5,pole\n")
        result = self.result("solve", self.write("places.csv", places), "--crews", crews)
        total, *routes = self.output_of("example/repairs").splitlines()
        self.assertAlmostEqual(float(re.search(r"[\d.]+", total)[0]), result["objective"], delta=0.01)
        self.assertEqual(
            routes, [f"crew {crew}: {' '.join(route[1:])}" for crew, route in enumerate(result["routes"])]
        )

    @unittest.skipUnless(which("dpkg-shlibdeps"), "dpkg-dev is not installed")
    def test_the_debian_package_names_its_libraries_and_runs(self):
        self.output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("minlat_*.deb")
        depends = self.output_of("dpkg-deb", "--field", package, "Depends")
        for library in ("libc6", "libopenmpi", "libuchardet"):
            self.assertIn(library, depends)
        self.output_of("dpkg-deb", "--extract", package, "unpacked")
        self.check_tree(self.folder / "unpacked/usr")

    def test_bash_completes_commands_flags_and_their_values(self):
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
            '_minlat "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}"'
        )
        for words, offered in [
            (["so"], "solve"),
            (["solve", "--rep"], "--repairmen"),
            (["solve", "--ou"], "--output"),
            (["verify", "--rounding", "f"], "floor"),
            (["solve", "--oracle", "p"], "portal"),
            (["solve", "--stops", "x"], ""),
        ]:
            completion = ROOT / "packaging/completion.bash"
            completed = self.output_of("bash", "-c", script, completion, MINLAT, *words)
            self.assertEqual(completed.strip(), offered)


if __name__ == "__main__":
    main()
