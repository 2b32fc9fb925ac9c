"""The moving figures of the real book, against the frames that their chapters store."""

import json
from fractions import Fraction
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from skirent.display.explorers.moving import MIME_TYPE
from skirent.publish.book import Book
from tests.site.browser import DESKTOP, PHONE

BUYING = ["welcome", "example_1"]
ODDS = ["theorem_3", "theorem_4", "theorem_5"]
SLIDERS = ["trusting_less", "theorem_6", "better_rule"]
HELD = [*(("consistency", n) for n in range(4)), ("robustness", 0), ("no_better_rule", 0)]
# Steps the handles through every position, and lists the names that meet or leave the figure.
CLASHES = """figure => {
  const clashes = new Set(), frame = figure.getBoundingClientRect();
  const look = () => {
    const names = [...figure.querySelectorAll(".explorer-live :is(text, .explorer-handle)")];
    const boxes = names.map(name => name.getBoundingClientRect());
    boxes.forEach((a, n) => {
      if (a.left < frame.left - 2 || a.right > frame.right + 2) clashes.add(names[n].textContent);
      boxes.slice(0, n).forEach((b, m) => {
        if (a.left < b.right && b.left < a.right && a.top + 4 < b.bottom && b.top + 4 < a.bottom)
          clashes.add(`${names[m].textContent} meets ${names[n].textContent}`);
      });
    });
  };
  const walk = ([handle, ...others]) => {
    if (!handle) return look();
    const press = key => handle.dispatchEvent(new KeyboardEvent("keydown", {key}));
    for (press("Home"); walk(others), handle.ariaValueNow !== handle.ariaValueMax; )
      press("ArrowRight");
  };
  walk([...figure.querySelectorAll("[role=slider]")]);
  return [...clashes];
}"""
BOXES = "marks => marks.map(mark => mark.getBoundingClientRect().toJSON())"
# Notes where the moved mass stands on each of the frames that follow a click.
WATCH = """async button => {
  const places = [], board = button.closest(".explorer");
  button.click();
  for (const end = performance.now() + 1200; performance.now() < end; ) {
    const blocks = [...board.querySelectorAll(".moved")];
    places.push(Math.max(...blocks.map(block => block.x.baseVal.value)));
    await new Promise(requestAnimationFrame);
  }
  return places;
}"""


def stored(chapter, number=0):
    cells = Book.find().select([chapter])[0].read().cells
    outputs = (output.get("data", {}) for cell in cells for output in cell.get("outputs", []))
    return json.loads([output[MIME_TYPE] for output in outputs if MIME_TYPE in output][number])


def open_figure(reader, chapter, number=0):
    figure = reader.open(f"book/{chapter}.html").locator(".explorer").nth(number)
    expect(figure).to_have_class("explorer is-live", timeout=30_000)
    reader.page.evaluate("Promise.all([document.fonts.ready, window.MathJax?.startup?.promise])")
    figure.evaluate("figure => figure.scrollIntoView({block: 'center', behavior: 'instant'})")
    return figure


def says(figure, sentence):
    expect(figure.get_by_role("status")).to_have_text(sentence.replace("**", ""))


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def day_mark(figure, day):
    return middle(figure.locator(".explorer-field").get_by_text(str(day), exact=True).first)


def round_on(data, day):
    return data["rounds"][data["slider"]["start"]][data["stops"].index(day)]


@pytest.mark.parametrize("chapter", BUYING)
def test_buttons_and_keys_play_the_rounds_that_skirent_computed(read, site, chapter):
    reader, data = read(site, reduced_motion="reduce"), stored(chapter)
    game = open_figure(reader, chapter)
    rounds = data["rounds"][data["slider"]["start"]]
    for rule in data["rules"]:
        game.get_by_role("button", name=rule["name"]).press("Enter")
        says(game, rounds[rule["choice"]]["says"])
        expect(game.get_by_role("button", pressed=True)).to_have_text(rule["name"])
    handle = game.get_by_role("slider", name="Buying day")
    for key, choice in (("End", len(data["stops"]) - 1), ("Home", 0), ("ArrowRight", 1)):
        handle.press(key)
        says(game, rounds[choice]["says"])
        expect(handle).to_have_attribute("aria-valuenow", str(data["stops"][choice]))
    game.get_by_label(data["slider"]["label"]).press("End")
    says(game, data["rounds"][-1][1]["says"])
    assert reader.problems() == []


def test_a_dragged_day_draws_the_moved_mass_just_past_it_and_to_scale(read, site):
    reader, data = read(site, reduced_motion="reduce"), stored("welcome")
    game, mouse = open_figure(reader, "welcome"), reader.page.mouse
    x, y = middle(game.get_by_role("slider", name="Buying day"))
    mouse.move(x, y)
    mouse.down()
    says(game, round_on(data, 14)["says"])  # taking hold of it does not move it
    mouse.move(x + 6 / 10 * (day_mark(game, 20)[0] - day_mark(game, 10)[0]), y + 40, steps=4)
    mouse.up()
    played = round_on(data, 20)
    says(game, played["says"])

    blocks = [box for box in game.locator(".moved").evaluate_all(BOXES) if box["height"]]
    (line,) = game.locator(".choice").evaluate_all(BOXES)
    assert all(abs(block["left"] - line["right"]) < 4 for block in blocks)
    last_bar = game.locator(".forecast").evaluate_all(BOXES)[-1]
    pixels = last_bar["height"] / data["stage"]["forecast"][-1][1]
    moved = sum(mass for _, _, mass in played["moves"])
    assert sum(block["height"] for block in blocks) == pytest.approx(pixels * moved, rel=0.02)


def test_a_finger_taps_and_drags_the_day_on_a_phone(read, site):
    reader, data = read(site, PHONE, has_touch=True), stored("welcome")
    game = open_figure(reader, "welcome")
    x, y = day_mark(game, 30)
    reader.page.touchscreen.tap(x, y - 60)
    says(game, round_on(data, 30)["says"])

    finger = reader.page.context.new_cdp_session(reader.page)
    start, level = middle(game.get_by_role("slider", name="Buying day"))
    end = start - (x - day_mark(game, 20)[0])
    for kind, places in (("Start", [start]), ("Move", [end + 9]), ("Move", [end]), ("End", [])):
        points = [{"x": place, "y": level} for place in places]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    says(game, round_on(data, 20)["says"])
    assert reader.problems() == []


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_the_mass_slides_unless_the_reader_wants_less_motion(read, site, motion):
    game = open_figure(read(site, reduced_motion=motion), "welcome")
    expect(game.locator(".moved").first).to_be_attached()
    places = game.get_by_role("button", name="Algorithm 1").evaluate(WATCH)
    assert places == sorted(places)
    assert (places[0] < places[-1]) == (motion == "no-preference")


def test_the_game_plays_from_a_file(browser, site):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto((site / "book" / "welcome.html").as_uri())
        page.get_by_role("slider", name="Buying day").press("Home")
        says(page.locator(".explorer"), round_on(stored("welcome"), 1)["says"])


@pytest.mark.parametrize("chapter", ODDS)
def test_the_truth_that_punishes_the_odds_lights_up_above_the_floor(read, site, chapter):
    reader, data = read(site), stored(chapter)
    game = open_figure(reader, chapter)
    for name, place in data["buttons"]:
        game.get_by_role("button", name=name).click()
        losses = data["frames"][place]["losses"]
        says(game, data["frames"][place]["says"])
        pairs = zip(data["truths"], losses, strict=True)
        worst = [truth["name"] for truth, loss in pairs if loss == max(losses)]
        expect(game.locator(".is-worst .explorer-title")).to_have_text(worst)
        highest = min(float(dot.get_attribute("cy")) for dot in game.locator(".ringed").all())
        assert highest <= float(game.locator(".floor").get_attribute("y1"))
    reader.page.mouse.click(*day_mark(game, "50%"))
    says(game, data["frames"][dict(data["buttons"])["fair coin"]]["says"])
    for key, place in (("End", -1), ("ArrowLeft", -2)):
        game.get_by_role("slider").press(key)
        says(game, data["frames"][place]["says"])
    assert reader.problems() == []


@pytest.mark.parametrize("has_lab", [True, False])
def test_a_game_links_to_the_lab_with_its_settings_if_there_is_a_lab(read, site, has_lab):
    reader, data = read(site), stored("welcome")
    html = (site / "book" / "welcome.html").read_text().replace('name="skirent-lab"', "")
    meta = '<meta name="skirent-lab" content="lab.html">' * has_lab
    body = html.replace("</head>", f"{meta}</head>")
    reader.page.route("**/welcome.html", lambda r: r.fulfill(body=body, content_type="text/html"))
    game = open_figure(reader, "welcome")
    expect(game.get_by_role("link")).to_have_count(int(has_lab))
    if not has_lab:
        return

    def settings():
        return dict(parse_qsl(game.get_by_role("link").get_attribute("href").partition("#")[2]))

    atoms = [tuple(map(int, pair.split(":"))) for pair in settings()["forecast"].split(",")]
    shares = {day: Fraction(weight, sum(w for _, w in atoms)) for day, weight in atoms}
    assert shares == pytest.approx(dict(data["stage"]["forecast"]), rel=1e-3)
    fixed = {"forecast": settings()["forecast"], "b": "100"}
    assert settings() == fixed | {"error": "1", "rule": "optimal"}
    game.get_by_role("slider", name="Buying day").press("Home")
    game.get_by_label(data["slider"]["label"]).press("ArrowLeft")
    assert settings() == fixed | {"error": "1/2", "threshold": "0"}


@pytest.mark.parametrize("chapter", SLIDERS)
def test_each_slider_moves_by_keyboard_to_the_frame_that_skirent_computed(read, site, chapter):
    reader, data = read(site), stored(chapter)
    explorer = open_figure(reader, chapter)
    positions = [slider["start"] for slider in data["sliders"]]
    for number, slider in enumerate(data["sliders"]):
        control = explorer.get_by_role("slider").nth(number)
        for key, position in (("End", len(slider["values"]) - 1), ("Home", 0), ("ArrowRight", 1)):
            control.press(key)
            positions[number], place = position, 0
            for other, at in zip(data["sliders"], positions, strict=True):
                place = place * len(other["values"]) + at
            frame = data["frames"][place]
            expect(control).to_have_attribute("aria-valuetext", slider["values"][position])
            says(explorer, frame["readout"])
    for plot, (_, *numbers) in zip(
        explorer.locator(".explorer-plot").all(), frame["panels"], strict=True
    ):
        marks = (data["marks"][n] for n in numbers)
        heights = [y for mark in marks if mark["kind"] == "line" for y in mark["y"]]
        paths = (path.get_attribute("d") for path in plot.locator(".line path").all())
        drawn = [float(point.split(",")[1]) for path in paths for point in path.split("L")]
        assert in_shares(drawn) == pytest.approx(in_shares([-y for y in heights]))
    assert reader.problems() == []


@pytest.mark.slow
@pytest.mark.parametrize(("chapter", "number"), HELD)
def test_a_proofs_handle_follows_keys_and_its_plot_follows_the_mouse(read, site, chapter, number):
    reader, data = read(site, reduced_motion="reduce"), stored(chapter, number)
    game, mouse = open_figure(reader, chapter, number), reader.page.mouse
    for handle in game.get_by_role("slider").all():
        handle.press("Home")
    says(game, data["frames"][0]["readout"])
    first, count = game.get_by_role("slider").first, len(data["sliders"][-1]["values"])
    first.press("End")
    says(game, data["frames"][count - 1]["readout"])
    first.press("ArrowLeft")
    goal = middle(game.locator(".mark.handle circle").first)
    first.press("Home")
    mouse.move(*middle(game.locator(".mark.handle circle").first))
    mouse.down()
    mouse.move(*goal, steps=3)
    mouse.up()
    says(game, data["frames"][count - 2]["readout"])
    assert reader.page.evaluate("getSelection().toString()") == ""
    assert reader.complaints == []


def test_a_finger_picks_a_day_and_the_bargains_mass_piles_up_elsewhere(read, site):
    reader = read(site, PHONE, has_touch=True, reduced_motion="reduce")
    game = open_figure(reader, "no_better_rule")
    x, y = day_mark(game, 20)
    reader.page.touchscreen.tap(x + 3, y - 50)
    says(game, stored("no_better_rule")["frames"][19]["readout"])
    blocks = [box for box in game.locator(".moved").evaluate_all(BOXES) if box["height"]]
    day_27 = x + 0.7 * (day_mark(game, 30)[0] - x)
    assert [box["x"] + box["width"] / 2 for box in blocks] == pytest.approx([day_27] * 13, abs=1)


@pytest.mark.slow
@pytest.mark.parametrize("width", [PHONE, DESKTOP])
@pytest.mark.parametrize(("chapter", "number"), HELD)
def test_no_names_meet_at_any_position(read, site, chapter, number, width):
    game = open_figure(read(site, width, reduced_motion="reduce"), chapter, number)
    assert game.evaluate(CLASHES) == []


def in_shares(values):
    return [(value - min(values)) / (max(values) - min(values)) for value in values]


@pytest.mark.parametrize("chapter", ["welcome", "theorem_5", "better_rule"])
def test_a_figure_follows_the_theme_and_the_window(read, site, chapter):
    reader = read(site, DESKTOP, color_scheme="light")
    live = open_figure(reader, chapter).locator(".explorer-live")
    mark = live.locator(".choice, .mark.line").first
    light = mark.evaluate("mark => getComputedStyle(mark).stroke")
    reader.page.emulate_media(color_scheme="dark")
    expect(mark).not_to_have_css("stroke", light)
    reader.page.set_viewport_size({"width": PHONE, "height": 900})
    reader.page.wait_for_function(
        """[...document.querySelectorAll('.explorer-live :is(text, .explorer-handle)')]
        .every(label => label.getBoundingClientRect().right < innerWidth)"""
    )
    assert live.evaluate("live => live.scrollWidth <= live.clientWidth + 2")
    assert reader.complaints == []


@pytest.mark.parametrize("chapter", ["welcome", "theorem_5", "better_rule"])
def test_a_still_stands_in_without_scripts(read, site, chapter):
    page = read(site, java_script_enabled=False).open(f"book/{chapter}.html")
    still = page.locator(".explorer").get_by_role("img").first
    expect(still).to_be_visible()
    assert len(still.get_attribute("aria-label").split()) > 10
    expect(page.locator(".explorer").get_by_role("slider")).to_have_count(0)
