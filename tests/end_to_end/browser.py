"""Opens a page in headless Chromium."""

import json
import os
import re
import shutil
import subprocess
import unittest
from urllib.parse import unquote

from support import PATIENCE

needs_browser = unittest.skipUnless(shutil.which("chromium"), "Chromium is not installed")

PROBE = """<script>
const all = selector => [...document.querySelectorAll(selector)];
const texts = selector => all(selector).map(element => element.textContent);
const shown = selector => all(selector).filter(element => element.checkVisibility());
document.body.textContent = encodeURIComponent(JSON.stringify((() => {%s})()));
</script>"""


def open_page(page, action):
    browser = ["chromium", "--headless", "--disable-gpu", "--disable-background-networking"]
    browser += ["--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={page.parent}/profile"]
    if os.geteuid() == 0:
        browser.append("--no-sandbox")  # or it will not start
    command = [*browser, action, page.as_uri()]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=PATIENCE).stdout


def evaluate(page, script):
    """What the script returns when it runs at the end of the page."""
    probed = page.with_name("probed.html")
    probed.write_bytes(page.read_bytes() + (PROBE % script).encode())
    return json.loads(
        unquote(re.search(r"<body[^>]*>(.*)</body>", open_page(probed, "--dump-dom"), re.S)[1].strip())
    )


def printed_pages(page, script):
    """How many pages come out of the printer after the script has run."""
    probed, paper = page.with_name("probed.html"), page.with_name("printed.pdf")
    probed.write_bytes(page.read_bytes() + f"<script>{script}</script>".encode())
    open_page(probed, f"--print-to-pdf={paper}")
    return len(re.findall(rb"/Type /Page\b", paper.read_bytes()))
