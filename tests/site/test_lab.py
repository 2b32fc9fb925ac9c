"""The lab in Chromium, beside the installed package."""

import shlex
from fractions import Fraction
from statistics import correlation, mean
from urllib.parse import parse_qsl, urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect

from skirent import Distribution, Policy, judge, shortlist_policy, worst_truth
from skirent.adversary.play import play
from skirent.cli.main import main
from skirent.judging.judgement import MEANINGS
from skirent.publish import runtime
from skirent.publish.book import Book
from skirent.publish.errors import BookError
from skirent.publish.site import build_site
from tests.lab.missing import with_its_lab
from tests.publish.tiny_book import write_book
from tests.site.browser import PHONE, Reader, serving
from tests.site.test_axe import axe, violations  # noqa: F401

pytestmark = pytest.mark.slow
PATIENCE = 180_000
MARKUP = "<img src=x onerror=alert(1)>"
RULE = "from skirent import *\ndef rule(p, b):\n    return Policy(min(p.days[0] + 2, b))"


@pytest.fixture(scope="module")
def with_lab(site):
    return with_its_lab(site)


@pytest.fixture(scope="module")
def started(browser, with_lab):
    """One tab for most tests, as each Python takes seconds to start. It is started by keyboard."""
    with serving(with_lab) as origin, browser.new_context() as context:
        context.set_default_timeout(PATIENCE)
        reader = Reader(context, origin)
        page = reader.open("book/lab.html")
        page.press("#lab-start", "Enter")
        page.wait_for_selector(".lab-is-ready, #lab-starting.is-error")
        assert page.inner_text("#lab-starting").startswith("Ready")
        reader.first_words, reader.requests = words(page), []
        context.on("request", lambda request: reader.requests.append(request.url))
        yield reader


@pytest.fixture
def page(started):
    yield started.page
    assert started.complaints == []
    asked = {url.removeprefix(started.origin) for url in started.requests if url[:4] == "http"}
    assert {url for url in asked if not url.endswith((".woff2", ".svg"))} == set()


def words(page):
    page.wait_for_selector("#lab-board:not(.is-busy)")
    return page.inner_text("#lab-picture output")


def says(policy, forecast, b, error):
    return play(policy, Distribution(forecast), b, error)["says"].replace("**", "")


def follow(page, fragment):
    page.evaluate(
        """(fragment) => new Promise((resolve) => {
            addEventListener("hashchange", resolve, { once: true });
            history.replaceState(null, "", "#");
            location.hash = fragment;
        })""",
        fragment,
    )
    return words(page)


def address(page):
    page.wait_for_timeout(400)
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).fragment))


def status(page, part):
    return page.locator(f"#lab-{part} .lab-status")


def judged(page, code, trials=100):
    page.fill("[name=code]", code)
    page.fill("[name=trials]", str(trials))
    page.press("[name=code]", "Control+Enter")
    page.wait_for_selector("#lab-judge:not(.is-busy)")
    return status(page, "judge").inner_text()


def test_nothing_heavy_loads_before_start_which_gives_the_size(read, with_lab):
    reader, asked = read(with_lab), []
    reader.page.on("request", lambda request: asked.append(request.url))
    page = reader.open("book/lab.html")
    page.fill("[name=code]", "pass")
    size = sum(file.stat().st_size for file in (with_lab / "_static" / "lab").iterdir())
    assert page.inner_text("#lab-start") == f"Start ({-(-size // 10**6)} MB)"
    assert "3.125" in words(page)
    assert [url for url in asked if "/lab/" in url or "worker" in url] == []


def test_a_page_opened_as_a_file_says_to_serve_it(browser, with_lab):
    with browser.new_context() as context:
        (page := context.new_page()).goto((with_lab / "book" / "lab.html").as_uri())
        assert "make serve" in page.inner_text("#lab-starting")
        assert page.is_hidden("#lab-start")


def test_a_book_without_the_lab_says_why_and_offers_no_link(read, tmp_path, monkeypatch):
    monkeypatch.setenv("SKIRENT_CACHE", str(tmp_path / "empty"))
    monkeypatch.setenv(runtime.REASON, "")  # so that it is put back
    monkeypatch.setattr(runtime, "PINS", {"absent-1.0-py3-none-any.whl": ""})
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    with pytest.raises(BookError):
        runtime.fetch_runtime()
    text = (Book.find().root / "book" / "lab.md").read_text(encoding="utf-8")
    forms = "# Lab\n\n" + "\n\n".join(f"```{block}```" for block in text.split("```")[1::2])
    build_site(Book.find(write_book(tmp_path, lab=forms)), {}, tmp_path / "html")
    reader = read(tmp_path / "html")
    page = reader.open("book/lab.html")
    assert page.inner_text("#lab-starting").endswith("the lab: pip could not fetch its files.")
    assert page.is_hidden("#lab-start") and page.locator("meta[name=skirent-lab]").count() == 0
    assert reader.complaints == []


def test_a_link_shows_its_forecast_before_start(read, site):
    page = read(site).open("book/lab.html#forecast=7:1,8:1/2,300:25e-1&b=100&threshold=11")
    bars = [bar.bounding_box() for bar in page.locator("#lab-picture .forecast").all()]
    assert [bar["height"] / bars[0]["height"] for bar in bars] == pytest.approx([1, 0.5, 2.5], 0.01)
    assert bars[0]["width"] > 10 and "Press Start" in words(page)
    assert page.inner_text("#lab-picture .explorer-handle") == "buy on day 12"


def test_after_start_a_link_has_a_broken_axis_and_the_loss_of_each_day(page):
    follow(page, "forecast=2:1,200:1&b=100&error=2")
    page.wait_for_selector("#lab-picture:not(.is-tracing)")
    assert page.locator("#lab-picture .forecast").first.bounding_box()["width"] > 10
    path = page.locator("#lab-picture .curve").first.get_attribute("d")
    heights = [-float(point.split(",")[1]) for point in path[1:].split("L")]
    forecast = Distribution({2: 1, 200: 1})
    losses = [float(worst_truth(Policy(k), forecast, 100, 2).loss) for k in range(len(heights))]
    assert len(heights) > 30 and correlation(heights, losses) == pytest.approx(1)


def test_the_curve_reaches_a_policy_far_from_the_usual_days(page):
    follow(page, "forecast=1:5,10:1,109:4&b=100&threshold=1:1,10:2")
    page.wait_for_selector("#lab-picture:not(.is-tracing)")
    curve = page.locator("#lab-picture .curve").all()
    mix = page.locator("#lab-picture .dot").bounding_box()
    assert min(part.bounding_box()["x"] for part in curve) < mix["x"] + 5


def test_it_opens_where_algorithm_1_loses_3_125(started):
    assert started.first_words.startswith("Buy on day 7, and you can lose 3.125 days")


def test_a_link_sets_the_board_and_the_address_follows_each_change(page):
    forecast = {3: 2, 9: Fraction(1, 3), 3_000_000_000: 1}
    shown = follow(page, "forecast=3:2,9:1/3,3000000000:1&b=25&error=2&rule=shortlist")
    assert shown == says(shortlist_policy(Distribution(forecast), 25), forecast, 25, 2)
    page.fill("#lab-board [name=b]", "12.5")
    page.select_option("[name=rule]", "break-even")
    assert words(page) == says(Policy(12), forecast, 12.5, 2)
    expected = {"forecast": "3:2,9:1/3,3000000000:1", "b": "12.5", "error": "2"}
    assert address(page) == expected | {"rule": "break-even"}


def test_the_bars_and_the_day_move_by_mouse_and_by_keyboard(page):
    follow(page, "b=16")
    page.locator(".explorer-pad").click()
    words(page)
    page.press(".explorer-pad", "ArrowRight")
    page.press(".explorer-pad", "ArrowUp")
    words(page)
    page.press("#lab-picture .explorer-handle", "Home")
    shown, kept = words(page), address(page)
    forecast = dict(map(int, pair.split(":")) for pair in kept["forecast"].split(","))
    assert len(forecast) == 4 and kept["threshold"] == "0" and "rule" not in kept
    assert shown == says(Policy(0), forecast, 16, 1)


@pytest.mark.parametrize(
    ("fragment", "reason"),
    [
        ("code=import os", "it may set only"),
        ("%zz", "it may set only"),
        ("b=4&b=5", "twice"),
        (f"forecast={MARKUP}", "<img src"),
        ("rule=tailored", "install the package"),
    ],
)
def test_a_malformed_link_gets_a_message_and_the_usual_example(page, fragment, reason):
    code = page.input_value("[name=code]")
    assert "3.125" in follow(page, fragment)
    message = status(page, "board").inner_text()
    assert "This link cannot be used" in message and reason in message
    assert page.input_value("[name=code]") == code and page.locator(".lab img").count() == 0


def test_a_rule_is_judged_as_the_package_judges_it_and_a_click_shows_why(page):
    exec(RULE, names := {})
    expected = judge(names["rule"], 16, trials=100)
    assert judged(page, RULE).startswith("Done:")
    rows = [row.split("\t")[1:] for row in page.locator("#lab-table tr:has(td)").all_inner_texts()]
    own, *others = ([*row.values()][1:] for row in expected.rows())
    for row, values in zip(rows, [*others[:3], own, *others[3:]], strict=True):
        assert list(map(float, row)) == pytest.approx(values, rel=1e-3)
    for measure, meaning in MEANINGS.items():
        card = page.locator(f"[data-measure={measure}]")
        assert meaning in card.inner_text().lower()
        assert card.locator(".forecast").count() == len(getattr(expected, measure).prediction)
    page.click("[data-measure=factor] button")
    found = expected.factor
    assert words(page) == says(found.policy, dict(found.prediction.atoms), 16, found.eta)


def test_an_error_is_shown_with_the_readers_own_line(page):
    message = judged(page, f"def rule(p, b):\n    print('{MARKUP}')\n    return {{}}['{MARKUP}']")
    assert f"line 3: KeyError: '{MARKUP}'" in message and "return {}[" in message
    assert page.inner_text("#lab-lines mark") == "3"
    assert page.inner_text("#lab-printed").startswith(MARKUP)
    assert page.locator(".lab img").count() == 0
    assert "install the package" in judged(page, "import scipy")


def test_stop_ends_an_endless_loop_while_the_board_still_answers(page):
    page.fill("[name=code]", endless := "while True:\n    pass")
    page.click("#lab-judge [type=submit]")
    assert follow(page, "threshold=3") == says(Policy(3), {2: 1, 32: 1}, 16, 1)
    page.click("#lab-judge [name=stop]")
    expect(status(page, "judge")).to_have_text("Stopped.")
    assert page.input_value("[name=code]") == endless
    assert judged(page, RULE, trials=0).startswith("Done:")


def advised(page):
    page.wait_for_selector("#lab-result")
    return " ".join(page.text_content("#lab-log").split())


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_log_gets_the_answer_of_the_command_that_it_shows(
    page, kind, tmp_path, monkeypatch, capsys
):
    rows = [(MARKUP, "size"), *((2 + 30 * (n % 3 == 0) + n % 4, n * n % 17) for n in range(90))]
    rows.insert(9, (None, 3))
    file = tmp_path / f"{MARKUP} it's.{kind}"
    if kind == "csv":
        file.write_text("".join(f"{wait or ''},{size}\n" for wait, size in rows))
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(file)
    page.fill("[name=buy]", "16")
    page.set_input_files("[name=file]", file)
    expect(status(page, "log")).to_contain_text("--column", timeout=PATIENCE)
    assert page.locator("[name=column] option").all_inner_texts()[1:] == [MARKUP, "size"]
    page.keyboard.press("ArrowDown")  # the list has the focus
    shown = advised(page)

    monkeypatch.chdir(tmp_path)
    command = shlex.split(page.text_content("#lab-command"))
    assert command[:2] == ["skirent", "advise"] and "auto" in command
    assert main(command[1:]) == 0
    printed = capsys.readouterr()
    assert printed.err.startswith("Note: ")
    for line in (printed.out + printed.err).splitlines():
        assert "".join(line.split()) in "".join(shown.split()) or not any(map(str.isdigit, line))
    assert printed.out.startswith(status(page, "log").inner_text().strip()[:40])
    assert page.locator(".lab img").count() == 0


def test_the_sample_gets_an_answer_and_a_chart_with_the_rest_folded(page, tmp_path):
    page.click("[name=sample]")
    advised(page)
    assert "made up" in page.inner_text("#lab-log") and page.is_hidden("#lab-advice table")
    with page.expect_download() as saving:
        page.click("[name=keep]")
    saving.value.save_as(tmp_path / "log.csv")
    spells = [int(row.split(",")[1]) for row in (tmp_path / "log.csv").read_text().split()[1:]]
    least = min(mean(s if s <= k else k + 60 for s in spells) for k in range(max(spells) + 1))
    label = page.get_attribute(".advice-chart", "aria-label")
    assert len(spells) == 300 and f": {least:.4g}" in label
    assert page.locator(".advice-chart .line path").count() == 1


def test_all_three_answers_fit_a_phone_and_a_screen_reader(page, started, axe):  # noqa: F811
    page.set_viewport_size({"width": PHONE, "height": 844})
    page.wait_for_timeout(500)
    assert started.problems() == []
    assert violations(page, axe) == []


def test_a_file_past_the_stated_size_is_refused_without_python(read, with_lab, tmp_path):
    page = read(with_lab).open("book/lab.html")
    with (tmp_path / "long.csv").open("wb") as file:
        file.truncate(20 * 10**6 + 1)
    page.set_input_files("[name=file]", file.name)
    expect(status(page, "log")).to_contain_text("up to 20 MB. Install the package for long.csv")
    assert "up to 20 MB" in page.inner_text("#lab-drop")
