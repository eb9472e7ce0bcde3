"""Inputs and outputs that are no ordinary files of the user's own."""

import json
import os
import shutil
import socket
import subprocess
import unittest

from support import MINLAT, MinlatTest, main

NOBODY = 65534
needs_root = unittest.skipUnless(os.geteuid() == 0, "changing the user and mounting need root")


class Streams(MinlatTest):
    def as_nobody(self):
        """The options that run a copy of the program as another user."""
        self.folder.chmod(0o1777)
        return {"program": shutil.copy(MINLAT, self.folder), "user": NOBODY, "group": NOBODY}

    def test_standard_input_may_be_a_socket_that_does_not_block(self):
        ours, theirs = socket.socketpair()
        theirs.setblocking(False)
        with ours, theirs:
            process = self.start("solve", "-", "--json", stdin=theirs)
            ours.sendall(b"x,y\n0,0\n3,4\n")
            ours.shutdown(socket.SHUT_WR)
            self.assertEqual(json.loads(self.finish(process).stdout)["objective"], 5)

    @needs_root
    def test_standard_input_may_be_the_pipe_of_another_user(self):
        process = self.start("solve", "-", "--json", stdin=subprocess.PIPE, **self.as_nobody())
        process.stdin.write("x,y\n0,0\n3,4\n")
        self.assertEqual(json.loads(self.finish(process).stdout)["objective"], 5)

    def test_a_link_to_standard_output_adds_to_the_file_behind_it(self):
        (self.folder / "visits.csv").symlink_to("/dev/stdout")
        with open(self.folder / self.write("log", "before\n"), "a") as log:
            self.minlat("solve", self.points(4), "--output", "visits.csv", stdout=log)
        self.assertRegex(self.read("log"), "(?s)^before\ncrew,position.*Objective")

    @needs_root
    def test_the_writable_file_of_another_user_in_a_sticky_folder_is_written_in_place(self):
        for name in ("result.json", "run.h5"):
            (self.folder / self.write(name, "")).chmod(0o666)
        solve = "solve", self.points(40), "--effort", 1, "--checkpoint", "run.h5", "--checkpoint-every", 0
        run = self.minlat(*solve, "--output", "result.json", **self.as_nobody())
        self.assertEqual(run.stderr.count("written in place"), 2)
        self.assertEqual(
            json.loads(self.read("result.json"))["objective"], self.result("inspect", "run.h5")["objective"]
        )
        self.assertFalse((self.folder / "run.h5").samefile(self.folder / "run.h5.prev"))
        self.assertEqual(list(self.folder.glob(".*")), [])

    @needs_root
    def test_so_is_a_mounted_file(self):
        mount = ["unshare", "--mount", "bash", "-c", 'mount --bind outside result.json && exec "$0" "$@"']
        self.write("outside", "old" * 10000)
        self.write("result.json", "")
        if subprocess.run([*mount, "true"], cwd=self.folder).returncode:
            self.skipTest("this system does not allow mounting")
        self.assertIn(
            "written in place",
            self.minlat("solve", self.points(4), "-o", "result.json", wrapper=mount).stderr,
        )
        self.assertEqual(json.loads(self.read("outside"))["status"], "optimal")

    @needs_root
    def test_a_file_without_room_to_grow_keeps_its_contents(self):
        if subprocess.run(["unshare", "--mount", "true"]).returncode:
            self.skipTest("this system does not allow mounting")
        self.write("result.json", "")
        script = """mkdir disk && mount -t tmpfs -o size=4k none disk && printf old >disk/file || exit
                    mount --bind disk/file result.json && "$@"
                    status=$?
                    cp disk/file left && exit $status"""
        solve = "solve", self.points(3000), "--time-limit", 0, "-o", "result.json"
        run = self.minlat(*solve, wrapper=["unshare", "--mount", "sh", "-c", script, "sh"], code=4)
        self.assertIn("No space left", run.stderr)
        self.assertEqual(self.read("left"), "old")
        self.minlat("verify", "points.csv", *self.folder.glob("result.*.json"))

    def test_a_result_whose_place_is_taken_meanwhile_is_written_beside_it(self):
        process = self.start(
            "solve", self.points(300), "--time-limit", 1000, "--checkpoint", "run.h5", "-o", "result.json"
        )
        self.wait_until((self.folder / "run.h5").exists, process)
        (self.folder / "result.json").mkdir()
        process.terminate()
        kept = f"result.{process.pid}.json"
        self.assertIn(f"written to {kept} instead", self.finish(process, code=4).stderr)
        self.assertEqual(json.loads(self.read(kept))["status"], "interrupted")

    def test_a_link_to_a_checkpoint_shares_its_lock(self):
        process = self.start(
            "solve", self.points(300), "--time-limit", 1000, "--threads", 1, "--checkpoint", "run.h5"
        )
        self.wait_until((self.folder / "run.h5").exists, process)
        (self.folder / "link.h5").symlink_to("run.h5")
        self.assertIn("still running", self.minlat("resume", "link.h5", code=4).stderr)


if __name__ == "__main__":
    main()
