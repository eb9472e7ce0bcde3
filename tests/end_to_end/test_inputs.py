"""Files as people export and type them: each is read as it is meant, or refused with what settles it."""

import csv
import json
import shlex
import shutil

from support import READS_MAPS, ROOT, MinlatTest, main

CASES = ROOT / "tests" / "cases"
BAD_INPUT, INCOMPLETE = 3, 5
KM_PER_TENTH = 11.119508  # of a degree of latitude


class InputTest(MinlatTest):
    def solve(self, text, *flags, crews=None, command="solve", code=0):
        return self.result(*self.command(command, text, flags, crews), code=code)

    def refusal(self, text, *flags, crews=None, command="solve", code=BAD_INPUT):
        return self.minlat(*self.command(command, text, flags, crews), code=code).stderr

    def command(self, command, text, flags, crews):
        words = [command, self.write("in.csv", text), *flags, "--quiet"]
        return words + (["--crews", self.write("crews.csv", crews)] if crews else [])

    def served(self, result):
        return sorted(stop for route in result["routes"] for stop in route[1:])


class Cases(InputTest):
    def check_folder(self, name):
        """A row has its objective, or is refused. It then has the objective with the flags that settle it."""
        shutil.copytree(CASES / name, self.folder, dirs_exist_ok=True)
        for row in csv.DictReader((self.folder / "expected.csv").read_text().splitlines()):
            if ".osm" in row["flags"] and not READS_MAPS:
                continue
            with self.subTest(file=row["file"], flags=row["flags"], kind=row["kind"]):
                command = [row["command"], row["file"], *shlex.split(row["flags"]), "--quiet"]
                if row["refusal"]:
                    message = self.minlat(*command, code=BAD_INPUT).stderr
                    self.assertIn(row["refusal"], message.replace(row["file"], ""))
                if row["objective"]:
                    result = self.result(*command, *shlex.split(row["settled_by"]))
                    self.assertAlmostEqual(result["objective"], float(row["objective"]), places=4)

    def test_inputs(self):
        self.check_folder("inputs")

    def test_files(self):
        self.check_folder("files")


class Columns(InputTest):
    def used(self, heading, cell, *flags, **options):
        text = f"id,x,y,{heading}\nDepot,0,0,\na,1,0,{cell}\nb,2,0,{cell}\n"
        used = self.solve(text, "--time-unit", "min", "--start", "07:00", *flags, **options)["columns"][
            "used"
        ]
        return [role for role, name in used.items() if name == heading]

    def test_a_heading_is_judged_by_its_words_and_its_cells(self):
        for role, cell, headings in [
            ("weight", "12", "Customers out|No. of customers|CUSTAFFECTED|Est. homes without power|numCust"),
            ("weight", "12", "Members out|CUST_QTY|Connections affected|Betroffene Kunden"),
            ("service", "30", "Time to fix|Time per stop|Arbeitszeit"),
            ("service", "30", "Repair (min)|Estimated repair time|Time on site|jobDuration|Work minutes"),
            ("release", "08:00", "Reported at|Not before|Earliest arrival|Window start|Call time|After"),
            ("deadline", "18:00", "Due|Restore by|SLA deadline|Promised time|Latest finish|Before"),
            ("start_by", "18:00", "start_by|Latest arrival|Time window end"),
            ("window", "08:00-18:00", "Time window|Appointment"),
        ]:
            for heading in headings.split("|"):
                with self.subTest(heading=heading):
                    self.assertEqual(self.used(heading, cell), [role])

    def test_a_heading_that_may_have_a_role_is_a_doubt(self):
        for heading, cell in [("Max wait", 90), ("Time limit", 90), ("Inspection time", 30), ("Patients", 4)]:
            with self.subTest(heading=heading):
                self.assertIn(heading, self.refusal(f"id,x,y,{heading}\nDepot,0,0,\na,1,0,{cell}\n"))
        jobs = "id,duration,Arrival time\na,1,5\n"
        self.assertIn("release=Arrival", self.refusal(jobs, command="schedule"))
        self.assertEqual(self.used("After hours", "yes"), [])

    def test_a_named_column_is_not_dropped_because_no_cell_can_be_read(self):
        for heading, cell in [
            ("Customers out", "<5"),
            ("Reported", "2025-03-01 07:00 CST"),
            ("Time slot", "Morning"),
            ("Repair time", "half an hour"),
        ]:
            with self.subTest(heading=heading):
                self.assertIn("line 3", self.refusal(f"id,x,y,{heading}\nDepot,0,0,\na,1,0,{cell}\n"))
        self.assertEqual(self.used("Premises", "12 Mill Street"), [])

    def test_the_crews_columns_are_judged_alike(self):
        stops = "id,x,y,demand,Crew type\nDepot,0,0,,\nNorth yard,0,5,,\na,1,0,1,tree\n"
        for role, cell, headings in [
            ("hours", "8", "Available hours|Hours left|Time limit"),
            ("capacity", "5", "Load limit"),
            ("start", "Depot", "Based at|Start node"),
            ("skills", "tree", "Crew type|Capabilities"),
        ]:
            for heading in headings.split("|"):
                with self.subTest(heading=heading):
                    result = self.solve(stops, "--origin", "Depot", crews=f"id,{heading}\nAda,{cell}\n")
                    self.assertEqual(result["columns"]["used"][role], heading)
        self.assertIn("start=Position", self.refusal(stops, crews="id,Position\nAda,North yard\n"))

    def test_the_crews_skills_are_in_doubt_only_if_a_stop_needs_one(self):
        crews = "id,Trade,Certs\nAda,pole,first aid\n"
        self.assertEqual(self.solve("id,x,y\nDepot,0,0\na,1,0\n", crews=crews)["objective"], 1)
        self.assertIn("both give", self.refusal("id,x,y,skill\nDepot,0,0,\na,1,0,pole\n", crews=crews))

    def test_a_column_of_the_other_tables_skills_is_not_ignored_whatever_its_name(self):
        stops = "id,x,y,{}\nDepot,0,0,\na,1,0,pole\nb,2,0,wire\n"
        crews = "id,{}\nAda,pole\nBo,wire\n"
        self.assertIn("skill=Damage", self.refusal(stops.format("Damage"), crews=crews.format("skills")))
        self.assertIn("skills=Type", self.refusal(stops.format("skill"), crews=crews.format("Type")))

    def test_an_export_is_solved_without_a_flag_and_leaks_no_unused_cell(self):
        others = {
            "Phone": "555-01{0}-7733",
            "Customer number": "88{0}17733",
            "Cost centre": "41{0}",
            "Address": "{0} Secret Lane",
            "Customer name": "Secret {0}",
            "Email": "secret{0}@example.org",
            "Status": "Open",
            "Cause": "Secret tree",
            "Feeder id": "F7",
            "Substation": "Secret hill",
            "Voltage": "12470",
            "Phase": "ABC",
            "Created by": "4{0}",
            "Created": "2025-03-01 0{0}:10",
            "Last updated": "0{0}:15",
            "ETR": "2025-03-01 1{0}:00",
            "Meter serial": "9{0}17733",
            "Service address": "{0} Secret Road",
            "Service type": "Secret gas",
            "Service voltage": "240",
            "Customer class": "{0}",
            "Customer since": "199{0}",
            "Repair cost": "1{0}0",
            "Zip": "5505{0}",
            "Invoice due": "2025-04-0{0}",
            "Total due": "1{0}.50",
            "Pole height (m)": "1{0}",
            "Office": "{0}",
            "Install date": "1999-01-0{0}",
            "Open calls": "{0}",
            "Load (kW)": "{0}5",
            "Priority": "{0}",
            "Outage duration": "{0} h",
            "Long description": "Secret {0} spans",
            "Source": "Secret call",
            "Assigned to": "Secret Smith",
            "Trade": "Secret",
            "Weight (kg)": "{0}00",
            "Total customers": "9{0}0",
            "Upstream device": "FUSE-{0}",
            "Notes": "Secret dog",
            "Quantity": "{0}",
        }
        rows = [[*others, "Latitude", "Longitude", "Customers out"]]
        for number, (latitude, customers) in enumerate([(50, ""), (50.1, 1), (49.8, 30)], 1):
            rows.append([*(cell.format(number) for cell in others.values()), latitude, 8, customers])
        text = "".join(",".join(map(str, row)) + "\n" for row in rows)
        outputs = [f"--output=out.{kind}" for kind in ("json", "csv", "html", "svg", "geojson")]
        for crews in (None, "id,skills\nAda,pole\n"):
            result = self.solve(text, *outputs, "--checkpoint", "out.h5", "--overwrite", crews=crews)
            self.assertEqual(result["routes"], [["1", "3", "2"]])
            self.assertAlmostEqual(result["objective"], (30 * 2 + 5) * KM_PER_TENTH, places=4)
            self.assertEqual([name for name in others if name not in result["columns"]["ignored"]], [])
            for file in self.folder.glob("out.*"):
                self.assertNotRegex(file.read_bytes(), rb"[Ss]ecret|-7733|8\d17733", file.name)

    def test_ids_come_from_what_looks_like_ids(self):
        for heading, cells, expected in [
            ("Ticket no", ["2025000017", "2025000018"], ["2025000017", "2025000018"]),
            ("Ort", ["Aue", "Berg"], ["Aue", "Berg"]),
            ("", ["0", "1"], ["0", "1"]),
            ("Number", ["+1 555 0100", "+1 555 0101"], ["1", "2"]),
            ("Rufnummer", ["01715550100", "01715550101"], ["1", "2"]),
            ("Location", ["12 Mill Street", "7 Elm Road"], ["1", "2"]),
        ]:
            with self.subTest(heading=heading):
                self.assertEqual(
                    self.solve(f"{heading},x,y\n{cells[0]},0,0\n{cells[1]},1,1\n")["routes"], [expected]
                )

    def test_one_message_lists_every_doubt_and_its_flags_settle_them(self):
        text = "id,x,y,Severity,upstream,Frist bis\nDepot,10.61,60.21,,,\n"
        text += "a,10.72,60.22,low,,09:00\nb,10.53,60.33,high,a,\n"
        flags = ["--time-unit", "min", "--start", "08:00"]
        message = self.refusal(text, *flags)
        for advice in (
            "--ignore-column Severity",
            "--ignore-column upstream",
            '--ignore-column "Frist bis"',
            "--plane",
        ):
            self.assertIn(advice, message)
            flags += shlex.split(advice)
        self.assertEqual(self.served(self.solve(text, *flags)), ["a", "b"])
        self.assertIn("Sverity", self.refusal(text, *flags, "--ignore-column", "Sverity", code=2))

    def test_a_column_whose_first_cell_is_far_down_is_not_missed(self):
        rows = "".join(f"s{row},{row},0,\n" for row in range(1, 400))
        self.assertIn("line 402", self.refusal(f"id,x,y,Depends on\nDepot,0,0,\n{rows}z,5,5,s7\n"))

    def test_rules_that_minlat_cannot_keep_are_refused_unless_their_cells_are_empty(self):
        stops = "id,x,y\nDepot,0,0\na,1,0\n"
        for heading, cell in [("break", "30"), ("speed", "0.5"), ("Max stops", "4"), ("Status", "sick")]:
            with self.subTest(heading=heading):
                self.assertIn(heading, self.refusal(stops, crews=f"id,{heading}\nAda,ok\nBo,{cell}\n"))
                self.assertEqual(self.solve(stops, crews=f"id,{heading}\nAda,\nBo,-\n")["objective"], 1)
        self.assertIn("line 4", self.refusal("id,x,y,Status\nDepot,0,0,\na,1,0,open\nb,2,0,Restored\n"))

    def test_a_row_that_is_not_active_or_on_another_day_is_refused(self):
        stops = "id,x,y\nDepot,0,0\na,1,0\n"
        self.assertIn("line 3", self.refusal(stops, crews="id,active\nAda,yes\nBo,no\n"))
        for heading, cells in [("On duty", "yes|no"), ("Availability", "Available|On leave")]:
            crews = "id,{}\nAda,{}\nBo,{}\n".format(heading, *cells.split("|"))
            self.assertIn("line 3", self.refusal(stops, crews=crews))
        self.assertIn("line 2", self.refusal("id,duration,Status\na,1,Done\nb,2,Open\n", command="schedule"))
        restored = "id,x,y,Restored\na,0,0,2025-03-01 09:00\nb,1,0,{}\n"
        self.assertIn("line 2", self.refusal(restored.format("")))
        self.assertEqual(self.solve(restored.format("2025-03-01 10:00"))["objective"], 1)
        crews = "id,date,available\nAda,2025-03-01,07:00\nBo,2025-03-02,07:00\n"
        self.assertIn("different days", self.refusal(stops, "--time-unit", "min", crews=crews))

    def test_a_column_in_minutes_is_not_ignored_whatever_its_name(self):
        self.assertIn("service=Aufwand", self.refusal("id,x,y,Aufwand (min)\nDepot,0,0,\na,1,0,20\n"))

    def test_demand_and_capacity_must_be_of_one_kind(self):
        stops = "id,x,y,Weight (kg)\nDepot,0,0,\na,1,0,600\nb,2,0,600\n"
        self.assertEqual(len(self.solve(stops, crews="count,capacity (kg)\n2,1000\n")["routes"]), 2)
        self.assertIn('"t"', self.refusal(stops, crews="count,capacity (t)\n2,1\n"))
        self.assertIn(
            "demand=Poles", self.refusal("id,x,y,Poles\nDepot,0,0,\na,1,0,2\n", crews="capacity\n3\n")
        )
        self.assertIn("no demand", self.refusal("id,x,y\nDepot,0,0\na,1,0\n", "--capacity", 3))

    def test_a_row_of_totals_is_no_row_but_a_name_alone_makes_none(self):
        self.assertEqual(
            self.solve("id,duration\na,1\nb,2\nTotal,3\n", command="schedule")["order"], ["a", "b"]
        )
        self.assertIn("line 4", self.refusal("id,duration\na,1\nb,2\nSubtotal,3\nc,9\n", command="schedule"))
        stops = "id,x,y\no,0,0\na,1,7\nTotal,3,3\n"
        self.assertEqual(
            self.served(self.solve(stops, crews="id,capacity\nAnn,3\nSum,9\nLee,1\n")), ["Total", "a"]
        )

    def test_a_row_of_dashes_is_no_crew(self):
        self.assertIn("line 2", self.refusal("id,x,y\no,0,0\na,1,7\n", crews="id,until\n,-\nAda,50\n"))

    def test_a_file_that_is_cut_off_is_refused(self):
        self.assertIn("cut off", self.refusal("id,x,y,weight\no,0,0,\na,1,0,5\nb,2,0,7\nc,3,1"))


class Places(InputTest):
    def test_the_depot_is_found_by_its_name_its_type_or_its_empty_cells(self):
        for text in [
            "id,x,y\na,1,0\nYard,0,0\nb,2,0\n",
            "id,x,y\na,1,0\nb,2,0\nD\u00e9p\u00f4t,0,0\n",
            "id,x,y,weight\na,1,0,1\nb,2,0,1\nDepot,0,0,1\n",
            "id,x,y,weight\na,1,0,1\nNorth depot,0,0,\nb,2,0,1\n",
            "id,x,y,Site type\na,1,0,pole\nb,2,0,pole\nc,0,0,depot\n",
            "id,x,y,type\na,1,0,fault\nb,2,0,fault\nc,0,0,start\n",
            "id,x,y,is_depot\na,1,0,no\nb,2,0,no\nc,0,0,yes\n",
            ",a,Depot,b\na,0,1,1\nDepot,1,0,2\nb,1,2,0\n",
            "from,to,length\na,b,1\nsub,a,1\n",
        ]:
            with self.subTest(text=text):
                result = self.solve(text)
                self.assertEqual((self.served(result), result["objective"]), (["a", "b"], 3))

    def test_a_fault_may_be_called_like_a_depot(self):
        text = "id,x,y,weight\nDepot,0,0,\nBus depot,1,0,40\nYard,2,0,7\n"
        self.assertEqual(self.served(self.solve(text)), ["Bus depot", "Yard"])

    def test_what_may_be_a_depot_or_a_fault_is_a_doubt(self):
        self.assertIn("--origin", self.refusal("id,x,y\na,1,0\nBus depot,0,0\nb,2,0\n"))
        self.assertIn("--origin", self.refusal("id,x,y\na,1,0\nDepot 1,0,0\nDepot 2,2,0\n"))
        self.assertIn('"Garage"', self.refusal("id,x,y,weight\nDepot,0,0,\na,1,0,4\nGarage,2,0,\nb,3,0,5\n"))
        self.assertIn("--origin", self.refusal("id,x,y,type\n1,1,0,fault\n2,0,0,Warehouse\n"))
        self.assertIn("service time", self.refusal("id,x,y,service\nDepot,0,0,15\na,1,0,10\n"))
        faults = "id,x,y,release\na,0,0,5\nb,3,0,9\n"
        self.assertIn("--origin", self.refusal(faults))
        for first, second in (("release\na,0,0,08:00", "09:00"), ("deadline\na,0,0,90", "40")):
            text = f"id,x,y,{first}\nb,3,0,{second}\n"
            self.assertIn("--origin", self.refusal(text, "--time-unit", "min"))
        self.assertIn("--origin", self.refusal("id,x,y,weight\nYard,0,0,240\nb,3,0,9\n"))
        self.assertEqual(self.solve("id,x,y,weight\na,0,0,5\nb,3,0,9\n", "--origin", "a")["objective"], 27)

    def test_a_depot_that_is_not_the_origin_is_not_visited(self):
        result = self.solve("id,x,y,weight\nDepot,0,0,\nHall,1,0,4\nb,3,0,5\n", "--origin", "Hall")
        self.assertEqual(result["routes"], [["Hall", "b"]])
        self.assertIn('"Depot"', " ".join(result["readings"]))

    def test_a_depots_row_may_be_filled_with_zeros(self):
        for depot, limit in (("Depot", "deadline"), ("0", "deadline"), ("0", "tw_end")):
            result = self.solve(f"id,x,y,weight,{limit}\n{depot},0,0,0,0\na,3,4,2,50\n")
            self.assertEqual((result["routes"], result["objective"]), ([[depot, "a"]], 10))

    def test_failed_coordinates_on_a_national_grid_are_refused(self):
        text = "id,x,y\nDepot,500100,4900100\na,500900,4900500\nb,501500,4901000\nc,501000,4900000\n"
        for cells in ("-9999,-9999", "4900300,500400"):
            self.assertIn('"z"', self.refusal(f"{text}z,{cells}\n"))
        self.assertIn("z", self.served(self.solve(f"{text}z,650000,4900000\n")))

    def test_crews_are_back_before_their_depot_closes(self):
        result = self.solve("id,x,y,deadline\nDepot,0,0,10\na,4,0,\nb,-6,0,\n", code=INCOMPLETE)
        self.assertEqual(result["routes"], [["Depot", "a"]])

    def test_failed_coordinates_are_refused_and_a_distant_crew_is_not(self):
        text = "id,lat,lon\nDepot,44.5,-93.4\na,44.6,-93.4\nb,44.5,-93.3\nc,44.4,-93.5\n"
        for cells in ("44.55,93.4", "-44.5,-93.4", "44.5,0", "4.455,-9.34", "39.8,-98.6"):
            with self.subTest(cells=cells):
                self.assertIn('"z"', self.refusal(f"{text}z,{cells}\n"))
        named = ["--column", "lat=lat", "--column", "lon=lon"]
        self.assertIn("z", self.served(self.solve(f"{text}z,39.8,-98.6\n", *named)))
        self.assertEqual(self.served(self.solve(text, crews="id,lat,lon\nAid,41.6,-93.6\n")), ["a", "b", "c"])
        self.assertIn('"Aid start"', self.refusal(text, crews="id,lat,lon\nAid,0,0\n"))

    def test_a_pair_beside_wkt_has_its_latitude_first(self):
        result = self.solve('id,location\nYard,POINT (8 50)\na,"50.1, 8"\n')
        self.assertAlmostEqual(result["objective"], KM_PER_TENTH, places=5)

    def test_a_crew_has_one_start(self):
        stops = "id,lat,lon\nYard,50,8\na,50.1,8\n"
        self.assertIn("elsewhere", self.refusal(stops, crews="id,depot,lat,lon\nAda,Yard,50.2,8\n"))
        result = self.solve(stops, crews='id,start,end\nAda,"8, 50.2","50, 8"\n')
        self.assertAlmostEqual(result["objective"], KM_PER_TENTH, places=5)

    def test_crews_may_be_map_features(self):
        point = {"type": "Point", "coordinates": [8, 50.2, 120]}
        crews = {
            "type": "FeatureCollection",
            "features": [{"type": "Feature", "geometry": point, "properties": {"id": "Ada"}}],
        }
        placemark = "<kml><Placemark><name>Ada</name>"
        placemark += "<Point><coordinates>8,50.2,120</coordinates></Point></Placemark></kml>"
        for text in (json.dumps(crews), placemark):
            self.assertEqual(
                self.solve("id,lat,lon\nYard,50,8\na,50.1,8\n", crews=text)["routes"], [["Ada start", "a"]]
            )

    def test_a_zero_in_a_matrix_is_a_doubt_unless_small_entries_are_as_common(self):
        self.assertIn("zero", self.refusal("0,0.2,0\n0.2,0,0.5\n0,0.5,0\n"))
        self.assertEqual(self.solve("0,0,1,40\n30,0,1,9\n50,70,0,1\n20,8,60,0\n")["objective"], 3)

    def test_metres_are_not_taken_for_kilometres(self):
        for text in (
            "from,to,length\nsub,a,1200\n",
            ",o,a\no,0,1200\na,1200,0\n",
            "id,x,y\no,0,0\na,1200,0\n",
        ):
            with self.subTest(text=text):
                self.assertIn("metres", self.refusal(text, "--speed", "36km/h"))
                self.assertAlmostEqual(self.solve(text, "--speed", "10m/s")["objective"], 2)


class Clocks(InputTest):
    def stops(self, heading, *cells):
        """Stops at the depot, which are complete as soon as they may be."""
        rows = "".join(f"s{row},0,0,{cell}\n" for row, cell in enumerate(cells))
        return f"id,x,y,{heading}\nDepot,0,0\n{rows}"

    def timed(self, text, *flags, **options):
        return self.solve(text, "--time-unit", "min", *flags, **options)

    def test_every_way_to_write_a_moment(self):
        dates = ["1 Mar 2025 09:30", '"Mar 1, 2025 9:30 AM"', "01-Mar-25 09:30", "1.3.25 9:30"]
        stamps = ["2025/03/01 09:30", "2025-03-01T15:30Z", "2025-03-01 09:30:00-06"]
        others = ["202503010930", "20250301093000", "9:30 a.m."]
        for cell in [*dates, *stamps, "45717.3958333333", "0930", "1740843000000", *others]:
            with self.subTest(cell=cell):
                result = self.timed(
                    self.stops("release", cell),
                    "--start",
                    "2025-03-01T08:00",
                    "--time-zone",
                    "America/Chicago",
                )
                self.assertAlmostEqual(result["objective"], 90)

    def test_the_clocks_change_during_the_plan(self):
        zone = ["--time-zone", "Europe/Berlin", "--start", "2025-03-30T01:00"]
        result = self.timed(self.stops("release", "04:00"), *zone, "-o", "plan.csv")
        self.assertEqual((result["objective"], result["times"]["start"]), (120, "2025-03-30T01:00:00+01:00"))
        self.assertIn("2025-03-30T04:00:00+02:00", (self.folder / "plan.csv").read_text())
        self.assertIn(
            "clocks change", self.refusal(self.stops("release", "02:30"), "--time-unit", "min", *zone)
        )
        self.assertIn(
            "Mars", self.refusal(self.stops("release", "02:30"), "--time-zone", "Mars/Olympus", code=2)
        )

    def test_a_resumed_run_keeps_its_zone_and_the_waiting_before_time_0(self):
        flags = [
            "--time-zone",
            "Europe/Berlin",
            "--start",
            "2025-03-30T01:00",
            "--from-release",
            "--checkpoint",
            "run.h5",
        ]
        first = self.timed(self.stops("release", "00:15", "04:00"), *flags, "-o", "first.csv")
        again = self.result("inspect", "run.h5", "-o", "again.csv")
        self.assertEqual((first["objective"], again["objective"], again["lower_bound"]), (45, 45, 45))
        self.assertEqual((self.folder / "again.csv").read_text(), (self.folder / "first.csv").read_text())

    def test_the_order_of_the_rows_does_not_choose_the_offset(self):
        cells = ["2025-03-30T01:00:00+01:00", "2025-03-30T07:30:00+02:00"]
        for order in (cells, cells[::-1]):
            self.assertEqual(
                self.timed(self.stops("release", *order), "--start", "2025-03-30T07:00")["objective"], 30
            )

    def test_waiting_counts_from_a_report_before_the_first_shift(self):
        text = self.stops("release", "2025-03-01T22:00", "2025-03-02T06:00")
        result = self.timed(text, crews="id,available,until\nred,07:00,15:00\n")
        self.assertEqual((result["objective"], result["times"]["start"]), (0, "2025-03-02T07:00:00"))
        self.assertEqual(result["times"]["mean_waiting_since_release"], (540 + 60) / 2)

    def test_a_night_has_its_own_first_hour(self):
        self.assertEqual(self.timed(self.stops("release", "00:30", "22:30"))["objective"], 120)
        crews = "id,count,shift\nOwl,1,22:00-06:00\nLate,1,02:00-10:00\nOff,0,12:00-12:00\n"
        self.assertEqual(self.timed(self.stops("crew", "Late"), crews=crews)["objective"], 240)

    def test_a_deadline_at_midnight_is_the_end_of_the_day(self):
        result = self.timed(self.stops("service,deadline", "600,00:00"), "--start", "07:00")
        self.assertEqual(result["objective"], 600)

    def test_a_shift_may_have_a_length(self):
        text = self.stops("service", "100", "100")
        self.assertEqual(len(self.timed(text, crews="id,Max hours\nAda,2\n", code=INCOMPLETE)["unserved"]), 1)

    def test_a_time_that_may_mean_two_things_is_refused(self):
        shift = "id,available,until\nred,07:00,15:00\n"
        for text, flags, crews, advice in [
            (self.stops("release", "08:00-10:00"), ["--start", "07:00"], None, "window"),
            (self.stops("release", "2025-03-01 08:00-10:00"), ["--start", "07:00"], None, "window"),
            (self.stops("window", "[60|90]|[120|150]"), [], None, "only one"),
            (self.stops("deadline", "930", "1415"), ["--start", "07:00"], None, "08:30"),
            (self.stops("deadline", "0", "12:00"), ["--start", "07:00"], None, "plain numbers"),
            (self.stops("deadline", "2025-03-01 00:00:00"), ["--start", "07:00"], None, "whole day"),
            (self.stops("release", "8.30", "10.45"), ["--start", "07:00"], None, "08:30"),
            (self.stops("release", "1970-01-01 00:00", "2025-03-01 07:00"), [], None, "decades"),
            (self.stops("release", "0.375"), ["--start", "07:00"], None, "08:30"),
            (self.stops("release", "22:00"), [], shift, "either of two days"),
            (self.stops("release", "05:00"), ["--start", "19:00"], None, "either of two days"),
            (self.stops("release", "2025-03-01T09:00", "2025-03-04T09:00"), [], shift, "which day"),
            (
                self.stops("release", "2025-03-01T09:00Z"),
                ["--start", "2025-03-01T08:00"],
                None,
                "--time-zone",
            ),
            (
                self.stops("Created", "2025-03-01T09:00"),
                ["--start", "2025-03-01T08:00"],
                None,
                "release=Created",
            ),
            (
                self.stops("service", "5"),
                ["--start", "02:00"],
                "id,shift\nOwl,19:00-07:00\n",
                "either of two days",
            ),
        ]:
            with self.subTest(text=text, flags=flags):
                self.assertIn(advice, self.refusal(text, "--time-unit", "min", *flags, crews=crews))

    def test_a_shift_in_bare_hours_is_refused(self):
        stops = "id,lat,lon\nDepot,50,8\na,50.1,8\n"
        self.assertIn("08:30", self.refusal(stops, "--speed", "40km/h", crews="available,until\n7,15\n"))

    def test_days_beside_hours_may_be_working_days(self):
        self.assertIn(
            "working days",
            self.refusal("id,duration\na,1 day\nb,4 h\n", "--time-unit", "h", command="schedule"),
        )


if __name__ == "__main__":
    main()
