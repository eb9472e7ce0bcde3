"""The dispatcher's report, in a browser."""

from browser import evaluate, needs_browser, printed_pages
from support import ROOT, MinlatTest, main, needs_maps

EXAMPLES = ROOT / "examples"
DAY = EXAMPLES / "day"
COLOURS = "all('#map [id^=route] > path:last-of-type').map(path => getComputedStyle(path).stroke)"


@needs_browser
@needs_maps
class Report(MinlatTest):
    def plan_the_day(self):
        faults = self.write(
            "faults.csv", (DAY / "faults.csv").read_text() + "Lock,44.52,-93.45,9,30,diver,\n"
        )
        posed = faults, "--crews", DAY / "crews.csv", "--roads", DAY / "valley.osm"
        return (
            self.result("solve", *posed, "--effort", 1, "-o", "plan.html", code=5),
            self.folder / "plan.html",
        )

    def test_crews_have_colours_sheets_and_a_timeline(self):
        result, page = self.plan_the_day()
        seen = evaluate(
            page,
            f"""return {{
            colours: {COLOURS}, keys: all('nav i').map(key => getComputedStyle(key).backgroundColor),
            names: texts('nav button'), left_out: texts('section td.text'),
            rows: texts('#timeline [data-crew] text'),
            sheets: all('.sheet').map(
              sheet => [...sheet.querySelectorAll('td.text')].map(cell => cell.textContent)),
            starts: texts('.sheet summary small'), axis: texts('.axis text'),
            work: all('#timeline [data-crew] .working').map(path => path.getTotalLength())}};""",
        )
        self.assertEqual(len(set(seen["colours"])), 3)
        self.assertEqual(seen["keys"], seen["colours"])
        self.assertEqual((seen["names"][1:], seen["rows"]), (result["crews"], result["crews"]))
        self.assertEqual(seen["sheets"], [route[1:] for route in result["routes"]])
        self.assertEqual(seen["left_out"], ["Lock", result["unserved"][0]["reason"]])
        self.assertRegex(seen["starts"][2], r"from 08:00 to \d\d:\d\d, [\d.]+ km; the shift ends at 17:00")
        self.assertIn("12:00", seen["axis"])
        self.assertTrue(all(length > 0 for length in seen["work"]))

    def test_one_crew_can_be_picked_and_the_scale_follows_the_zoom(self):
        _, page = self.plan_the_day()
        seen = evaluate(
            page,
            """
            const bar = document.getElementById('scale');
            const across = () => parseFloat(bar.textContent) / (bar.textContent.includes('km') ? 1 : 1000)
                                 / parseFloat(bar.style.width) * 100;
            const whole = across();
            for (let step = 0; step < 4; ++step) document.getElementById('in').click();
            const zoomed = across();
            all('nav button')[2].click();
            const picked = {
              sheets: shown('.sheet[open] b').map(name => name.textContent),
              rows: shown('#timeline [data-crew]').length,
              bright: all('#map [id^=route]').map(route => getComputedStyle(route).opacity == 1)};
            all('nav button')[0].click();
            return {whole, zoomed, picked, rows: shown('#timeline [data-crew]').length, again: across()};""",
        )
        # The valley is about 15 km wide.
        self.assertTrue(15 < seen["whole"] < 20, seen)
        self.assertAlmostEqual(seen["whole"] / seen["zoomed"], 16, delta=0.1)
        self.assertEqual(
            seen["picked"], {"sheets": ["Crew Basil"], "rows": 1, "bright": [False, True, False]}
        )
        self.assertEqual((seen["rows"], round(seen["again"] / seen["whole"], 2)), (3, 1))

    def test_each_sheet_prints_on_a_page_of_its_own(self):
        _, page = self.plan_the_day()
        only_sheets = "print = () => {}; document.getElementById('print').click();"
        self.assertEqual(printed_pages(page, only_sheets), 3)
        self.assertEqual(printed_pages(page, "pick('1');" + only_sheets), 1)

    def test_crews_on_a_tree_have_colours_too(self):
        posed = EXAMPLES / "feeder.csv", "--stops", EXAMPLES / "feeder_faults.csv", "--repairmen", 3
        self.minlat("solve", *posed, "--effort", 1, "-o", "plan.html")
        seen = evaluate(
            self.folder / "plan.html",
            f"""
            const dots = () => new Set(all('#map circle').map(dot => getComputedStyle(dot).fill)).size;
            const [colours, by_crew] = [{COLOURS}, dots()];
            document.getElementById('by-arrival').click();
            return {{colours, by_crew, by_arrival: dots()}};""",
        )
        self.assertEqual((len(set(seen["colours"])), seen["by_crew"]), (3, 3))
        self.assertGreater(seen["by_arrival"], 3)


if __name__ == "__main__":
    main()
