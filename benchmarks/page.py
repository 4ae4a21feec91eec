"""Times the page in Chromium, from an edit of deep-beam-single-span to its new checks and its new sheet.

    python benchmarks/page.py

The floor is that of speed.py. Medians of nine edits are compared. Exits 1 if one is over its limit.
"""

import re
import shutil
import statistics
import subprocess
import sys

from measuring import measure
from playwright.sync_api import sync_playwright
from speed import FLOOR

LIMITS = {"Checks": 0.3, "Drawings": 1.5}
EDIT = """(height) => new Promise((resolve) => {
    const [input, start] = [document.getElementById("field-height"), performance.now()];
    const finish = () => requestAnimationFrame(() => resolve((performance.now() - start) / 1000));
    new MutationObserver(finish).observe(document.getElementById("view"), { childList: true });
    input.value = height;
    input.dispatchEvent(new Event("input"));
})"""


def main() -> int:
    floor, is_over = statistics.median(measure(FLOOR)[0] for _ in range(7)), False
    command = [sys.executable, "-m", "rcdraw", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            page.goto(re.search(r"http://\S+", server.stdout.readline())[0])
            page.click('[data-name="deep-beam-single-span"]')
            print(f"floor: {floor:.2f} s\n\n| After an edit | Seconds | Floors | Limit |\n|---|---|---|---|")
            for number, (tab, limit) in enumerate(LIMITS.items()):
                page.get_by_role("tab", name=tab).click()
                page.wait_for_timeout(3000)
                seconds = statistics.median(page.evaluate(EDIT, 3210 + 10 * own + 100 * number) for own in range(9))
                is_over |= seconds > limit * floor
                print(f"| {tab} | {seconds:.2f} | {seconds / floor:.2f} | {limit:g} |")
        finally:
            server.terminate()
    return int(is_over)


if __name__ == "__main__":
    sys.exit(main())
