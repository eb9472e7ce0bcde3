"""Tables, units and clocks as people write them, and files that must not be misread in silence."""

import bz2
import gzip
import json
import lzma
import os
import resource
import zipfile

from documents import workbook, zipped
from support import MinlatTest, main

# Three stops on a line, and the same with a column that is weight, service or nothing.
LINE = "id,x,y\nyard,0,0\na,1000,0\nb,3000,0\nc,-2000,0\n"
ROWS = [("yard", 50, 8, 0), ("a", 50.1, 8, 1), ("b", 49.8, 8, 30)]


class TableTest(MinlatTest):
    def file(self, content, name="input"):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def objective(self, content, *flags, command="solve"):
        return self.result(command, self.file(content), *flags)["objective"]

    def message(self, content, *flags, code=0, command="solve"):
        return self.minlat(command, self.file(content), "--quiet", *flags, code=code).stderr


class Columns(TableTest):
    def test_every_kind_of_table_takes_a_chosen_column_and_reports_the_others(self):
        records = [
            {"code": name, "lat": lat, "lon": lon, "Homes out": homes, "note": "?"}
            for name, lat, lon, homes in ROWS
        ]
        features = [
            {
                "type": "Feature",
                "geometry": {"type": "Point", "coordinates": [row["lon"], row["lat"]]},
                "properties": {key: row[key] for key in ("code", "Homes out", "note")},
            }
            for row in records
        ]
        marks = "".join(
            "<Placemark><ExtendedData>"
            + "".join(
                f'<Data name="{key}"><value>{row[key]}</value></Data>'
                for key in ("code", "Homes out", "note")
            )
            + f"</ExtendedData><Point><coordinates>{row['lon']},{row['lat']}</coordinates></Point>"
            + "</Placemark>"
            for row in records
        )
        rows = [list(records[0]), *(list(row.values()) for row in records)]
        for kind, content in dict(
            csv="\n".join(",".join(map(str, row)) for row in rows),
            records=json.dumps(records),
            geojson=json.dumps({"type": "FeatureCollection", "features": features}),
            kml=f"<kml><Document>{marks}</Document></kml>",
            xlsx=workbook(Faults=rows),
        ).items():
            with self.subTest(kind=kind):
                run = ["solve", self.file(content), "--id-column", "code"]
                result = self.result(*run, "--column", "weight=Homes out")
                self.assertEqual(result["routes"], [["yard", "b", "a"]])
                self.assertEqual(result["columns"]["used"]["weight"], "Homes out")
                self.assertEqual(result["columns"]["ignored"], ["note"])
                self.assertEqual(self.result(*run, "--column", "weight=")["routes"], [["yard", "a", "b"]])

    def test_a_choice_of_a_column_that_is_not_there_is_refused(self):
        self.assertIn("Homes", self.message(LINE, "--column", "weight=Homes", code=2))
        self.assertIn("colour", self.message(LINE, "--column", "colour=x", code=2))

    def test_rows_that_do_not_line_up_with_their_header_are_refused(self):
        for text in [
            "id x y weight\nyard 0 0 1\nOld Mill 3 4 2\n",
            "id x y service weight\no 0 0 0 0\na 3 4 7\n",
            "name,x,y\nyard,0,0\nMill, Old,3,4\n",
        ]:
            with self.subTest(text=text):
                self.assertIn("line 3", self.message(text, code=3))

    def test_ids_that_differ_only_in_their_normal_form_are_the_same(self):
        stops = self.file("id\nZoe\u0308\n", "stops.csv")
        self.assertEqual(self.objective("from,to,length\nroot,Zo\u00eb,4\nroot,b,1\n", "--stops", stops), 4)

    def test_strict_turns_a_warning_into_an_error(self):
        text = LINE.replace("yard", "M\u00fcllerstra\u00dfe in K\u00f6ln").encode("latin-1")
        self.assertIn("--encoding", self.message(text))
        self.assertIn("--encoding", self.message(text, "--strict", code=3))
        self.assertEqual(self.message(text, "--strict", "--encoding", "latin1"), "")


class Units(TableTest):
    def one_stop(self, header, cell, *flags):
        """A stop at the origin, so that the objective is the time in the cell."""
        return self.objective(f"id,lat,lon,{header}\nyard,50,8,\na,50,8,{cell}\n", "--speed", "30mph", *flags)

    def test_durations_are_converted_to_minutes(self):
        for header, cell in [
            ("service", "90"),
            ("service", "90 min"),
            ("service", "1.5 h"),
            ("service", "1h 30m"),
            ("service", "1:30:00"),
            ("service", "PT1H30M"),
            ("Service (h)", "1.5"),
            ("Service（h）", "1.5"),
            ("service_seconds", "5400"),
            ("Service [h]", "90 min"),
        ]:
            with self.subTest(header=header, cell=cell):
                self.assertAlmostEqual(self.one_stop(header, cell), 90)

    def test_moments_count_from_the_start(self):
        for start, cell in [
            ("08:00", "09:30"),
            ("8:00 am", "9:30 AM"),
            ("2026-03-01T23:00", "2026-03-02 00:30"),
            ("2026-03-01T08:00+01:00", "2026-03-01T08:30:00Z"),
            ("2026-03-01T08:00", "09:30"),
            ("2026-03-25T08:00", "25/03/2026 09:30"),
            ("2026-03-01T08:00Z", "1772357400"),
        ]:
            with self.subTest(start=start, cell=cell):
                self.assertAlmostEqual(self.one_stop("release", cell, "--start", start), 90)

    def test_a_date_that_could_be_read_in_two_ways_is_refused(self):
        text = "id,lat,lon,release\nyard,50,8,\na,50,8.1,03/04/2026 09:30\n"
        self.assertIn("day or the month", self.message(text, "--speed", "45km/h", code=3))

    def test_a_speed_with_a_unit_converts_the_distances(self):
        text = "from,to,length (km)\nyard,a,18\n"
        for speed, minutes in [("36km/h", 30), ("10m/s", 30), ("60mph", 18 / 1.609344)]:
            self.assertAlmostEqual(self.objective(text, "--speed", speed), minutes)
        self.assertEqual(self.objective(",a,b\na,0:00:00,0:12:00\nb,0:12:00,0:00:00\n"), 12)

    def test_the_unit_and_the_clock_times_are_shown(self):
        file = self.file("id,lat,lon,service,release\nyard,50,8,,\na,50,8,45 min,09:00\n")
        run = self.minlat(
            "solve", file, "--speed", "45km/h", "--start", "08:00", "-o", "v.csv", "-o", "v.html"
        )
        self.assertIn("105 min", run.stdout)
        for text in (run.stdout, (self.folder / "v.csv").read_text(), (self.folder / "v.html").read_text()):
            self.assertIn("09:45", text)

    def test_jobs_are_counted_in_the_unit_that_their_durations_share(self):
        self.assertEqual(self.objective("id,duration\na,2 h\nb,1 h\n", command="schedule"), 4)
        mixed = "id,duration\na,2 h\nb,30 min\n"
        self.assertIn("--time-unit", self.message(mixed, command="schedule", code=3))
        self.assertEqual(self.objective(mixed, "--time-unit", "min", command="schedule"), 180)


class Formats(TableTest):
    def test_compressed_files_are_read(self):
        for pack in (gzip.compress, bz2.compress, lzma.compress, lambda data: zipped({"stops.csv": data})):
            self.assertEqual(self.objective(pack(LINE.encode())), 12000)
        self.assertIn("input", self.message(gzip.compress(LINE.encode())[:-12], code=3))

    def test_a_small_archive_of_something_huge_is_refused_in_little_memory(self):
        block = b"0,0\n" * (1 << 22)
        for bomb in (
            gzip.compress(block) * 200,
            bz2.compress(block[: 1 << 20]) * 4000,
            zipped({"xl/workbook.xml": block * 8}, zipfile.ZIP_DEFLATED),
        ):
            self.assertIn("unpack", self.message(bomb, code=3))
        if "ASAN_OPTIONS" not in os.environ:
            self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, 500 << 10)

    def test_a_workbook_has_sheets_dates_and_durations(self):
        faults = [
            ["id", "lat", "lon", "service", "release"],
            ["yard", 50, 8],
            ["a", 50, 8, (1 / 48, 2), (46082.375, 1)],
        ]
        book = workbook(Notes=[["nothing here"]], Faults=faults)
        flags = ["--speed", "45km/h", "--start", "2026-03-01T08:00"]
        self.assertAlmostEqual(self.objective(book, "--sheet", "Faults", *flags), 90)
        self.assertIn("Faults", self.message(book, "--sheet", "Fault", code=2))

    def test_waypoints_and_the_matrix_of_google_are_read(self):
        points = "".join(
            f'<wpt lat="{lat}" lon="{lon}"><name>{name}</name></wpt>' for name, lat, lon, _ in ROWS
        )
        self.assertEqual(
            self.result("solve", self.file(f"<gpx>{points}</gpx>"))["routes"], [["yard", "a", "b"]]
        )
        times = [[0, 60, 500], [70, 0, 100], [500, 900, 0]]
        rows = [
            {
                "elements": [
                    {
                        "status": "OK",
                        "duration": {"value": time, "text": "1 min"},
                        "distance": {"value": 9 * time},
                    }
                    for time in row
                ]
            }
            for row in times
        ]
        self.assertEqual(self.objective(json.dumps({"status": "OK", "rows": rows})), 220)
        elements = [
            {"originIndex": i, "destinationIndex": j, "duration": f"{time}s", "condition": "ROUTE_EXISTS"}
            for i, row in enumerate(times)
            for j, time in enumerate(row)
        ]
        self.assertEqual(self.objective(json.dumps(elements[::-1])), 220)

    def test_an_error_names_the_real_cause(self):
        for content, cause in [
            (b"%PDF-1.7\n\0\1", "PDF"),
            (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(99), ".xlsx"),
            (b"PAR1\x15" + bytes(99) + b"PAR1", "Parquet"),
            (b"SQLite format 3\0" + bytes(99), "SQLite"),
            (zipped({"roads.shp": "", "roads.dbf": ""}), "shapefile"),
            ("<!DOCTYPE html><html><body>Sign in</body></html>", "web page"),
            ("title\n" * 300 + LINE, "line 301"),
            ("id,x,y" + ",z" * 40000 + "\nyard,0,0\n", "columns"),
        ]:
            with self.subTest(cause=cause):
                self.assertIn(cause, self.message(content, code=3))

    def test_reading_that_uses_up_the_time_limit_is_told(self):
        self.assertIn(
            "used up the time limit", self.minlat("solve", self.points(20000), "--time-limit", 1e-3).stderr
        )

    def test_tsplib_tours_service_times_and_numbers_from_zero(self):
        points = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nSERVICE_TIME: 5\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
        self.assertEqual(self.objective(points, "--origin", 2, "-o", "out.tour"), 10)
        self.assertTrue((self.folder / "out.tour").read_text().endswith("2\n1\n-1\n-1\nEOF\n"))
        matrix = (
            "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
            "EDGE_WEIGHT_SECTION\n0 4\n7 0\nDEPOT_SECTION\n0\n-1\n"
        )
        self.assertEqual(self.result("solve", self.file(matrix))["routes"], [["0", "1"]])


if __name__ == "__main__":
    main()
