"""What the end-to-end tests share. They drive the program that $MINLAT names."""

import contextlib
import json
import os
import random
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MINLAT = os.environ.get("MINLAT", str(ROOT / "build" / "minlat"))
# Only a hang takes this long, even on a crowded machine.
PATIENCE = 300
READS_MAPS = os.environ.get("WITH_OSMIUM") != "OFF"
needs_maps = unittest.skipUnless(READS_MAPS, "this build lacks libosmium")

# Debian's h5py belongs to Debian's own Python.
EDIT_CHECKPOINT = """
import ctypes, h5py, io, json, numpy, sys
with open(sys.argv[1], "rb") as file:
    image = io.BytesIO(file.read()[512:])
with h5py.File(image, "r+") as file:
    version = file.attrs["format_version"]
    for path, value in json.loads(sys.argv[2]).items():
        if isinstance(value, list):
            file[path].attrs.modify("_size", len(value))
            file[path].clear()
            file[path]["sizes"] = numpy.array([len(text) for text in value], numpy.uint64)
            file[path]["values"] = numpy.frombuffer("".join(value).encode(), numpy.uint8)
        else:
            group, name = path.rsplit("/", 1)
            file[group].attrs.modify(name, value)
data = image.getvalue()
xxh64 = ctypes.CDLL("libxxhash.so.0").XXH64
xxh64.restype, xxh64.argtypes = ctypes.c_uint64, (ctypes.c_char_p, ctypes.c_size_t, ctypes.c_uint64)
checksum = xxh64(data, len(data), 0)
seal = f"minlat checkpoint\\nformat_version {version}\\nbytes {len(data)}\\nxxh64 {checksum:016x}\\n"
with open(sys.argv[1], "wb") as file:
    file.write(seal.encode().ljust(512, bytes(1)) + data)
"""


def edit_checkpoint(file, changes):
    """Sets numbers and lists of ASCII texts by their paths, and seals the file again."""
    subprocess.run(["/usr/bin/python3", "-c", EDIT_CHECKPOINT, file, json.dumps(changes)], check=True)


def main():
    unittest.main(verbosity=2)


def outcome(result):
    """What must not depend on ranks, threads or interruptions."""
    return {key: result[key] for key in ("routes", "objective", "lower_bound", "scheme", "status")}


def mpirun(ranks):
    """The launcher for a number of ranks, or none for 0."""
    if ranks == 0:
        return []
    options = "--allow-run-as-root --oversubscribe --bind-to none --mca odls_base_sigkill_timeout 0"
    return ["mpirun", *options.split(), "-n", ranks]


def children_of(pid):
    """The ranks of an mpirun, in the order of their numbers."""
    ranks = {}
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        try:
            for child in listing.read_text().split():
                variables = Path(f"/proc/{child}/environ").read_bytes().split(b"\0")
                ranks.update(
                    {
                        int(v.split(b"=")[1]): int(child)
                        for v in variables
                        if v.startswith(b"OMPI_COMM_WORLD_RANK=")
                    }
                )
        except OSError:
            pass  # it has just ended
    return [ranks[rank] for rank in sorted(ranks)]


def kill(process):
    """Ends a process and its ranks without warning, as a power cut would."""
    if process.poll() is None:
        process.send_signal(signal.SIGSTOP)  # so that it neither starts nor reaps a rank meanwhile
        for rank in children_of(process.pid):
            with contextlib.suppress(ProcessLookupError):
                os.kill(rank, signal.SIGKILL)
        process.kill()
    process.communicate()


class MinlatTest(unittest.TestCase):
    """Each test has a folder of its own, in which minlat runs."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="minlat-test-", ignore_cleanup_errors=True)
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def points(self, stops, seed=1, name="points.csv"):
        """Writes a CSV file of an origin and uniform stops, and returns its name."""
        chance = random.Random(seed)
        rows = (f"p{i},{chance.randrange(10000)},{chance.randrange(10000)}\n" for i in range(stops + 1))
        return self.write(name, "id,x,y\n" + "".join(rows))

    def start(self, *arguments, ranks=0, wrapper=(), program=MINLAT, **options):
        """Starts minlat in the background. It does not outlive the test."""
        environment = {
            **os.environ,
            **options.pop("env", {}),
            "OMPI_MCA_orte_tmpdir_base": str(self.folder),
            "OMPI_MCA_btl_vader_backing_directory": str(self.folder),
        }
        command = [str(word) for word in (*wrapper, *mpirun(ranks), program, *arguments)]
        process = subprocess.Popen(
            command,
            cwd=self.folder,
            env=environment,
            encoding="utf-8",
            stderr=subprocess.PIPE,
            **{"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, **options},
        )
        self.addCleanup(lambda: process.stderr.closed or kill(process))
        return process

    def finish(self, process, code=0):
        """Waits for a started minlat, checks its exit code, and returns it with its stdout and stderr."""
        out, err = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, code, f"{' '.join(process.args)}\n{err}")
        return subprocess.CompletedProcess(process.args, process.returncode, out, err)

    def minlat(self, *arguments, code=0, **options):
        return self.finish(self.start(*arguments, **options), code)

    def result(self, *arguments, **options):
        """The JSON result of a command."""
        return json.loads(self.minlat(*arguments, "--json", **options).stdout)

    def wait_until(self, condition, process=None):
        """Polls until the condition holds. The process, if one is given, must not end before."""
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if process and process.poll() is not None and not condition():
                self.fail(f"minlat ended early: {process.communicate()[1]}")
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.002)
