"""The lab in Chromium, from a local server, on the site in SKIRENT_SITE or in _build/html."""

import os
import statistics
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.measure import require
from benchmarks.table import Row, within
from skirent import Distribution, robust_policy
from skirent.adversary.play import play
from skirent.publish.chromium import find_chromium
from tests.site.browser import OFFLINE, serving

# Both return the milliseconds from the reader's act until the page has changed in answer.
UNTIL = """
const until = (element, isDone, act) => new Promise((resolve) => {
  const began = performance.now();
  new MutationObserver(() => isDone() && resolve(performance.now() - began))
    .observe(element, { attributes: true });
  act();
});
"""
START = f"""() => {{ {UNTIL}
  const button = document.getElementById("lab-start");
  const progress = document.getElementById("lab-fetched");
  return until(progress, () => progress.hidden, () => button.click());
}}"""
CHANGE = f"""(value) => {{ {UNTIL}
  const form = document.getElementById("lab-board");
  return until(form, () => !form.matches(".is-busy"), () => {{
    form.elements.forecast.value = value;
    form.elements.forecast.dispatchEvent(new Event("input", {{ bubbles: true }}));
  }});
}}"""


def in_chromium() -> Iterator[Row]:
    site, program = Path(os.environ.get("SKIRENT_SITE", "_build/html")), find_chromium()
    require((site / "_static" / "lab").is_dir(), f"{site} has no lab: run make book")
    require(program is not None, "no Chromium on PATH")
    starts, changes = [], []
    with sync_playwright() as playwright, serving(site) as origin:
        browser = playwright.chromium.launch(executable_path=program, args=OFFLINE)
        for _ in range(3):
            with browser.new_context() as context:  # with an empty cache
                page = context.new_page()
                page.goto(f"{origin}book/lab.html")
                starts.append(page.evaluate(START) / 1000)
                require(page.locator(".lab-is-ready").count() == 1, "the lab did not start")
                for change in range(10):
                    weights = {day: 1 + (day * day + change) % 23 for day in range(1, 61)}
                    text = ",".join(f"{day}:{weight}" for day, weight in weights.items())
                    changes.append(page.evaluate(CHANGE, text) / 1000)
                forecast = Distribution(weights)
                says = play(robust_policy(forecast, 16), forecast, 16, 1)["says"].replace("**", "")
                require(page.inner_text("#lab-picture output") == says, "the lab's answer differs")
    yield within("The lab, from Start until it is ready", min(starts), 8)
    yield within("The lab, a change to 60 atoms (median)", statistics.median(changes), 0.15)
