"""The explorers of the real book, against the frames that their chapters store."""

import json

import pytest
from playwright.sync_api import expect

from skirent.publish.book import Book
from skirent.publish.theme.explorers import MIME_TYPE
from tests.site.browser import DESKTOP, PHONE

DRAWN = "plots => plots.map(plot => plot.data.map(({x, y}) => ({x, y})))"


def stored(chapter):
    cells = Book.find().select([chapter])[0].read().cells
    outputs = (output.get("data", {}) for cell in cells for output in cell.get("outputs", []))
    (data,) = (json.loads(output[MIME_TYPE]) for output in outputs if MIME_TYPE in output)
    return data


@pytest.fixture(params=["welcome", "better_rule", "consistency", "trusting_less", "theorem_6"])
def chapter(request):
    return request.param


def open_explorer(reader, chapter):
    explorer = reader.open(f"book/{chapter}.html").locator(".explorer")
    expect(explorer).to_have_class("explorer is-live", timeout=30_000)
    return explorer


def test_each_slider_moves_by_keyboard_to_the_frame_that_skirent_computed(read, site, chapter):
    reader, data = read(site), stored(chapter)
    explorer = open_explorer(reader, chapter)
    expect(explorer.locator("img")).to_be_hidden()
    plots = explorer.locator(".explorer-plot")
    positions = [slider["start"] for slider in data["sliders"]]
    for number, slider in enumerate(data["sliders"]):
        last = len(slider["values"]) - 1
        control = explorer.get_by_label(slider["label"], exact=True)
        for key, position in (("End", last), ("Home", 0), ("ArrowRight", 1)):
            control.press(key)
            positions[number], place = position, 0
            for other, at in zip(data["sliders"], positions, strict=True):
                place = place * len(other["values"]) + at
            frame = data["frames"][place]
            expect(control).to_have_attribute("aria-valuetext", slider["values"][position])
            expect(explorer.get_by_role("status")).to_have_text(frame["readout"])
            drawn = plots.evaluate_all(DRAWN)
            for traces, (_, *numbers) in zip(drawn, frame["panels"], strict=True):
                for trace, mark in zip(traces, (data["marks"][n] for n in numbers), strict=True):
                    assert trace["x"][0] == mark["x"][0]
                    assert mark["kind"] == "rule" or trace["y"] == mark["y"]
    assert reader.problems() == []


def test_the_plots_follow_the_window_and_the_theme(read, site, chapter):
    reader = read(site, DESKTOP, color_scheme="light")
    tick = open_explorer(reader, chapter).locator(".xtick text").first
    light = tick.evaluate("text => getComputedStyle(text).fill")
    reader.page.emulate_media(color_scheme="dark")
    expect(tick).not_to_have_css("fill", light)
    reader.page.set_viewport_size({"width": PHONE, "height": 900})
    reader.page.wait_for_function(
        "[...document.querySelectorAll('.main-svg')].every(svg => svg.clientWidth < innerWidth)"
    )
    assert reader.problems() == []


def test_a_still_figure_stands_in_without_scripts(read, site, chapter):
    explorer = (
        read(site, java_script_enabled=False).open(f"book/{chapter}.html").locator(".explorer")
    )
    expect(explorer.locator("img")).to_be_visible()
    assert len(explorer.locator("img").get_attribute("alt").split()) > 5
    expect(explorer.locator("input")).to_have_count(0)
