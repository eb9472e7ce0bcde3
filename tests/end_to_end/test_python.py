"""The Python module, against the program. It needs NumPy, and pandas for some tests."""

import datetime
import doctest
import importlib.util
import os
import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import minlat
import numpy as np
from support import ROOT, MinlatTest, main, needs_maps, outcome

EXAMPLES = ROOT / "examples"
DAY = EXAMPLES / "day"
LINE = {"id": ["yard", "a", "b"], "x": [0, 1, 2], "y": [0, 0, 0]}
SQUARE = {"id": ["a", "b", "c"], "x": [0, 3, 3], "y": [0, 4, 0]}


def cloud(places):
    return np.random.default_rng(places).random((places, 2)) * 1000


class Module(MinlatTest):
    def test_the_examples_in_its_help_hold(self):
        self.assertEqual(tuple(doctest.testmod(minlat)), (0, 3))

    def test_so_do_those_in_the_manual(self):
        (self.folder / "examples").symlink_to(EXAMPLES)
        script = (ROOT / "docs/python.md").read_text().split("```")[1].removeprefix("python")
        self.assertIn(
            "Proven gap",
            subprocess.check_output([sys.executable, "-Werror", "-c", script], cwd=self.folder, text=True),
        )

    def test_a_file_and_keywords_give_the_result_of_the_program(self):
        file = self.folder / self.points(150)
        result = minlat.solve(file, repairmen=3, closed=True, effort=1, seed=5, scheme=False, initial=None)
        printed = self.result(
            "solve", file, "--repairmen", 3, "--closed", "--effort", 1, "--seed", 5, "--no-scheme"
        )
        self.assertEqual(outcome(result.to_dict()), outcome(printed))
        self.assertEqual((result.routes, result.problem), (printed["routes"], printed["problem"]))
        self.assertLessEqual(
            minlat.solve(file, repairmen=3, closed=True, initial=result, improve=False).objective,
            result.objective,
        )

    def test_points_and_a_matrix_in_any_layout_give_the_same_routes(self):
        points, weights = cloud(12), np.arange(12) % 4
        rows = "".join(
            f"{id},{x!r},{y!r},{weight}\n"
            for id, ((x, y), weight) in enumerate(zip(points.tolist(), weights))
        )
        printed = self.result("solve", self.write("points.csv", "id,x,y,weight\n" + rows))
        matrix = np.linalg.norm(points[:, None] - points, axis=2)
        layouts = [{"points": each} for each in (points, np.asfortranarray(points), points.tolist())]
        for layout in layouts + [{"matrix": each} for each in (matrix, matrix.T, matrix.tolist())]:
            result = minlat.solve(**layout, weights=weights)
            self.assertEqual((result.routes, result.warnings), (printed["routes"], []))
            self.assertAlmostEqual(result.objective, printed["objective"])
            self.assertTrue(minlat.verify(result=result, **layout, weights=weights))
        self.assertEqual(
            minlat.solve(matrix=np.array([[0, 5, 1], [9, 0, 9], [9, 1, 0]])).routes, [["0", "2", "1"]]
        )

    @unittest.skipUnless(importlib.util.find_spec("pandas"), "pandas is not installed")
    @needs_maps
    def test_frames_are_read_like_the_files_that_they_came_from(self):
        import pandas as pd

        flags = {"roads": DAY / "valley.osm", "column": {"weight": "Customers out"}, "effort": 1}
        files = minlat.solve(
            DAY / "faults.csv", crews=DAY / "crews.csv", closed_roads=DAY / "closed.csv", **flags
        )
        faults, crews = pd.read_csv(DAY / "faults.csv", index_col="name"), pd.read_csv(DAY / "crews.csv")
        faults["service (min)"] = pd.to_timedelta(faults["service (min)"], unit="min")
        crews["available"] = pd.to_datetime("2026-03-02 " + crews["available"])
        frames = minlat.solve(
            faults, crews=crews, closed_roads=pd.read_csv(DAY / "closed.csv")["way"].tolist(), **flags
        )
        self.assertEqual(outcome(frames.to_dict()), outcome(files.to_dict()))
        visits = pd.DataFrame(frames.visits()).join(faults["Customers out"], on="id")
        self.assertAlmostEqual((visits["completion"] * visits["Customers out"]).sum(), frames.objective)
        self.assertEqual(visits["completion_time"][0], "2026-03-02T07:00:00")

    def test_masks_arrays_and_durations_in_cells_keep_their_meaning(self):
        masked = np.ma.masked_equal([0.0, 9999.0, 1.0], 9999)
        for weights in (masked, masked.astype(int), list(masked), [0, np.float32("nan"), np.float32(1)]):
            self.assertEqual(minlat.solve({**LINE, "weight": weights}).objective, 3)
        crews = {"id": ["red"], "start": ["yard"], "skills": [np.array(["hv", "lv"])]}
        self.assertEqual(minlat.solve({**LINE, "skill": [None, "hv", b"lv"]}, crews=crews).objective, 3)
        waits = [None, datetime.timedelta(minutes=30), datetime.timedelta(minutes=60)]
        ticks = np.array(waits, "timedelta64[ns]")
        for release in (waits, ticks, list(ticks)):
            result = minlat.solve({**LINE, "release": release}, time_unit="min", start="07:00")
            self.assertEqual(result.objective, 90)

    def test_a_moment_keeps_its_offset(self):
        moment = datetime.datetime(2026, 3, 1, 10, tzinfo=datetime.timezone(datetime.timedelta(hours=2)))
        table = {**LINE, "release": [None, None, moment]}
        self.assertEqual(minlat.solve(table, time_unit="min", start="2026-03-01T07:00Z").objective, 61)

    @unittest.skipUnless(importlib.util.find_spec("pandas"), "pandas is not installed")
    def test_the_labels_and_the_times_of_pandas_keep_their_meaning(self):
        import pandas as pd

        frame = pd.DataFrame({**LINE, "release": pd.to_datetime([None, None, "2026-03-01 10:00+02:00"])})
        for table in (frame, frame.to_dict("records")):
            self.assertEqual(minlat.solve(table, time_unit="min", start="2026-03-01T07:00Z").objective, 61)
        matrix = pd.DataFrame([[0, 1, 10], [1, 0, 2], [10, 2, 0]], index=list("abc"), columns=list("abc"))
        self.assertEqual(minlat.solve(matrix=matrix[list("cab")]).objective, 4)
        durations = matrix.apply(pd.to_timedelta, unit="min")
        self.assertEqual(minlat.solve(matrix=durations).objective, 4)
        self.assertEqual(minlat.solve(matrix=durations, time_unit="s").objective, 240)
        degrees = pd.DataFrame({"Lat": [50, 51], "Lon": [8, 8]})
        self.assertAlmostEqual(minlat.solve(points=degrees).objective, 111.195, places=3)

    def test_a_result_says_how_its_input_was_read(self):
        file = self.folder / self.write("half.csv", "0,9,1\n-,0,2\n-,-,0\n")
        self.assertIn("triangle", minlat.solve(file).readings[0])

    def test_it_imports_neither_pandas_nor_numpy(self):
        script = "import sys, minlat; minlat.solve(points=[(0, 0), (1, 1)]); "
        script += "print({'numpy', 'pandas'} & {*sys.modules})"
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script], text=True), "set()\n")

    def test_a_result_is_written_shown_and_verified(self):
        result = minlat.solve(SQUARE, output=self.folder / "first.csv")
        result.write(self.folder / "plan.json")
        self.assertIn("a -> c -> b", str(result))
        self.assertIn("<svg", result._repr_html_())
        self.assertIn("crew,position", (self.folder / "first.csv").read_text())
        self.assertTrue(minlat.verify(SQUARE, self.folder / "plan.json").ok)
        verdict = minlat.verify(SQUARE, {**result.to_dict(), "objective": 1})
        self.assertFalse(verdict)
        self.assertIn("wrong", str(verdict))
        self.assertRaises(minlat.FileError, result.write, self.folder / "missing" / "plan.svg")
        self.assertRaises(AttributeError, getattr, result, "order")

    def test_jobs_are_scheduled_and_a_checkpoint_is_resumed(self):
        jobs = [
            {"id": "dig", "duration": 4},
            {"id": "lay", "duration": 1, "weight": 9, "after": ["dig"]},
            {"id": "sweep", "duration": 3},
        ]
        schedule = minlat.schedule(jobs)
        self.assertEqual((schedule.order, schedule.visits()["end"]), (["dig", "lay", "sweep"], [4, 5, 8]))
        self.assertTrue(minlat.verify(jobs, schedule))
        minlat.solve(points=cloud(120), effort=1, checkpoint=self.folder / "run.h5")
        self.assertEqual(
            minlat.resume(self.folder / "run.h5", effort=2).routes,
            minlat.solve(points=cloud(120), effort=2).routes,
        )

    def test_bad_input_raises_a_value_error_with_its_cause(self):
        for arguments, cause in [
            ({"data": {**SQUARE, "weight": [0, 1, -2]}}, "line 4.*negative"),
            ({"data": {**SQUARE, "y": [0, 1]}}, "2 rows"),
            ({"points": np.array([[0, 0], [1, np.nan]])}, "line 3.*empty"),
            ({"points": np.zeros((3, 3))}, "x and y"),
            ({"points": cloud(3), "weights": [1, 2]}, "2 rows"),
            ({"matrix": [[0, 1], [1]]}, "not square"),
            ({"matrix": [1, 2]}, "row of numbers"),
            ({"matrix": np.array([[0, np.nan], [1, 0]])}, r"\[0\]\[1\]"),
            ({"data": SQUARE, "repairmen": 0}, "repairmen"),
            ({"data": SQUARE, "closed": "no"}, "True or False"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(minlat.InputError, cause):
                minlat.solve(**arguments)
        self.assertTrue(issubclass(minlat.InputError, ValueError))
        self.assertRaises(TypeError, minlat.solve, SQUARE, colour="red")
        self.assertRaises(TypeError, minlat.solve, SQUARE, points=cloud(3))
        self.assertRaises(OSError, minlat.solve, self.folder / "missing.csv")
        with self.assertWarnsRegex(minlat.InputWarning, "no way"):
            minlat.solve(matrix=[[0, 1, None], [1, 0, 1], [1, 1, 0]])

    def test_keywords_settle_doubts(self):
        ranked = {"x": [10.61, 10.62, 10.64], "y": [60.21] * 3, "priority": [0, 5, 1]}
        with self.assertRaisesRegex(minlat.InputError, "(?s)degrees.*priority"):
            minlat.solve(ranked)
        for name in ("priority", ["priority"]):
            result = minlat.solve(ranked, ignore_column=name, plane=True, time_zone="UTC")
            self.assertAlmostEqual(result.objective, 0.04)

    def test_the_callback_runs_on_the_callers_thread_and_may_end_the_run(self):
        seen = []

        def note(step):
            seen.append((threading.get_ident(), step.objective))
            return len(seen) >= 3

        result = minlat.solve(points=cloud(300), time_limit=1000, progress=note)
        self.assertEqual(
            (result.status, seen[-1]), ("interrupted", (threading.get_ident(), result.objective))
        )
        self.assertRaises(
            ZeroDivisionError, minlat.solve, points=cloud(300), time_limit=1000, progress=lambda _: 1 / 0
        )

    def test_ctrl_c_ends_a_run_and_keeps_its_routes(self):
        checkpoint = self.folder / "run.h5"

        # This thread gets its turn only if the run has released the GIL.
        def interrupt():
            self.wait_until(checkpoint.exists)
            os.kill(os.getpid(), signal.SIGINT)

        self.addCleanup(
            signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler)
        )
        threading.Thread(target=interrupt).start()
        with self.assertRaises(KeyboardInterrupt) as caught:
            minlat.solve(points=cloud(300), time_limit=1000, checkpoint=checkpoint)
        self.assertEqual(
            (caught.exception.result.status, len(caught.exception.result.routes[0])), ("interrupted", 300)
        )

    def test_several_runs_at_once_do_not_disturb_each_other(self):
        def routes(number):
            return minlat.solve(
                points=cloud(60), effort=1, threads=1, checkpoint=self.folder / f"{number}.h5"
            ).routes

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(routes, range(4))), [routes(9)] * 4)


if __name__ == "__main__":
    main()
