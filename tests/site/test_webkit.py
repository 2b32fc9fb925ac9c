"""The essentials of the site in WebKit, the engine of Safari and of every iPhone."""

import os
from importlib.resources import files

import pytest
from fontTools.ttLib import TTFont
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from skirent import Distribution, shortlist_policy
from skirent.adversary.play import play
from tests.lab.missing import lab_is_missing
from tests.site.browser import AUDIT, DESKTOP, serving
from tests.site.webkit import PACKAGES, driving, find_webkit

pytestmark = pytest.mark.slow
PATIENCE = 300  # seconds


@pytest.fixture(scope="module")
def webkit():
    if (program := find_webkit()) is None:
        give_up = pytest.fail if os.environ.get("NEED_WEBKIT") else pytest.skip
        give_up(f"no WebKit: apt-get install {PACKAGES}")
    with driving(program, DESKTOP, 900) as driver:
        driver.set_script_timeout(PATIENCE)
        yield driver


@pytest.fixture
def visit(webkit, site):
    with serving(site) as origin:
        yield lambda page: webkit.get(origin + page)


def find(webkit, selector):
    return WebDriverWait(webkit, PATIENCE).until(
        lambda _: webkit.find_element(By.CSS_SELECTOR, selector)
    )


def test_a_link_in_the_text_looks_like_one(webkit, visit):
    visit("book/welcome.html")
    link = find(webkit, "article section > p a")
    assert link.value_of_css_property("text-decoration-line") == "underline"


def test_a_percent_sign_has_the_width_that_the_typeface_gives_it(webkit, visit):
    with TTFont(files("font_source_serif_pro") / "files/SourceSerifPro-Regular.ttf") as font:
        ems = font["hmtx"]["percent"][0] / font["head"].unitsPerEm
    visit("book/welcome.html")
    webkit.execute_script(
        """document.querySelector("article").innerHTML = '<span style="font-size: 100px">%</span>';
        return document.fonts.load('1em "Source Serif Pro"').then(() => null);"""
    )
    assert find(webkit, "article span").size["width"] == pytest.approx(100 * ems, abs=2)


def test_a_game_drags_and_selects_no_text(webkit, visit):
    visit("book/welcome.html")
    handle = find(webkit, '[role=slider][aria-label="Buying day"]')
    before = int(handle.get_attribute("aria-valuenow"))
    drag = ActionChains(webkit).click_and_hold(handle)
    for _ in range(4):  # and down, over the words below the game
        drag.move_by_offset(40, 50)
    drag.release().perform()
    assert int(handle.get_attribute("aria-valuenow")) > before
    assert webkit.execute_script("return getSelection().toString()") == ""


def test_formulas_and_figures_draw(webkit, visit):
    visit("book/model.html")
    assert webkit.execute_script(f"return ({AUDIT})()") == []
    for selector in ("mjx-math", ".chart > svg", ".chart text"):
        assert min(find(webkit, selector).size.values()) > 3


def test_the_lab_answers_as_the_package_does(webkit, visit, site):
    if not (site / "_static" / "lab").is_dir():
        lab_is_missing("the site was built without it; run make book")
    visit("book/lab.html#rule=shortlist&b=25&error=1&forecast=3:1,40:1")
    find(webkit, "#lab-start").click()
    find(webkit, ".lab-is-ready #lab-board:not(.is-busy)")
    # A price that no link and no opening picture has, so that only Python can answer.
    find(webkit, "#lab-board [name=b]").send_keys(Keys.END, Keys.BACKSPACE, "7", Keys.ENTER)
    forecast = Distribution({3: 0.5, 40: 0.5})
    expected = play(shortlist_policy(forecast, 27), forecast, 27, 1)["says"].replace("**", "")
    WebDriverWait(webkit, PATIENCE).until(
        lambda _: find(webkit, "#lab-picture output").text == expected
    )
