"""The README and the manual: their examples run, and their links lead somewhere."""

import json
import re
import shlex

from support import ROOT, MinlatTest, main, needs_maps

PAGES = [ROOT / name for name in ("README.md", "CHANGELOG.md", "examples/README.md")]
PAGES += sorted((ROOT / "docs").glob("*.md"))
EXAMPLE = re.compile(r"^    (?:mpirun -n (\d+) )?(?:minlat|scripts/run) (.*)$", re.M)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(MinlatTest):
    def run_examples_of(self, page):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        examples = EXAMPLE.findall(re.sub(r" \\\n +", " ", (ROOT / page).read_text()))
        self.assertGreaterEqual(len(examples), 3)
        for ranks, line in examples:
            words = shlex.split(line, comments=True)
            self.assertTrue(self.minlat(*words, ranks=int(ranks or 0)).stdout, line)
            for flag, file in zip(words, words[1:]):
                if flag == "--output":
                    self.assertGreater((self.folder / file).stat().st_size, 0, line)

    @needs_maps
    def test_the_examples_of_the_readme_run(self):
        self.run_examples_of("README.md")

    def test_the_examples_of_the_usage_page_run(self):
        self.run_examples_of("docs/usage.md")

    @needs_maps
    def test_the_dispatchers_day_runs_without_a_warning(self):
        self.run_examples_of("docs/dispatching.md")
        morning, noon = (
            json.loads((self.folder / f"{name}.json").read_text()) for name in ("morning", "noon")
        )
        for plan in (morning, noon):
            self.assertEqual((plan["warnings"], plan["unserved"], len(plan["crews"])), ([], [], 3))
        self.assertIn("kept their crew", " ".join(noon["notes"]))

    def test_every_link_leads_to_a_file_and_a_heading(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{file}#{anchor}"):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))


if __name__ == "__main__":
    main()
