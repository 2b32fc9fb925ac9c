"""The lab keeps the reader's rule. None of this needs Python to be started."""

import json
import shlex

import pytest
from playwright.sync_api import expect

from skirent.cli.main import main

pytestmark = pytest.mark.slow
KEY = "skirent-lab-rule"
# As the first release that kept anything wrote it. Every later page must open this text.
VERSION_1 = r'{"version":1,"code":"def rule(p, b):\n    pass  # η <b>","b":"25","trials":"300"}'
CODE = "from skirent import Policy\ndef rule(p, b):  # η\n    return Policy(8)"


@pytest.fixture
def reader(read, site):
    yield (reader := read(site))
    assert reader.complaints == []


def typed(page):
    return [page.input_value(f"#lab-judge [name={name}]") for name in ("code", "b", "trials")]


def stored(page):
    return page.evaluate("(key) => localStorage.getItem(key)", KEY)


def opened_with(reader, text):
    page = reader.open("book/lab.html")
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, text])
    page.reload()
    return page


def test_version_1_opens(reader):
    assert typed(opened_with(reader, VERSION_1)) == [json.loads(VERSION_1)["code"], "25", "300"]


def test_a_rule_outlives_a_reload_and_a_reset_can_be_undone(reader):
    starter = typed(page := reader.open("book/lab.html#b=9"))
    page.fill("[name=code]", CODE)
    page.fill("#lab-judge [name=b]", "9")
    page.reload()
    assert typed(page) == [CODE, "9", "2000"] and page.url.endswith("#b=9")
    page.click("text=Reset")
    assert typed(page) == starter and stored(page) is None
    page.click("text=Undo the reset")
    page.reload()
    assert typed(page) == [CODE, "9", "2000"]


def test_a_second_tab_follows_the_first(reader):
    page = reader.open("book/lab.html")
    (other := page.context.new_page()).goto(page.url)
    page.fill("[name=code]", CODE)
    expect(other.locator("[name=code]")).to_have_value(CODE)


@pytest.mark.parametrize("text", ['{"version":99,"rules":[]}', '{"version":1}', "{cut", "null"])
def test_what_cannot_be_read_is_left_alone_until_a_reset(reader, text):
    page = opened_with(reader, text)
    page.fill("[name=code]", CODE)
    assert stored(page) == text and "cannot read" in page.inner_text("#lab-kept")
    page.click("[name=restore]")
    page.click("text=Undo the reset")
    assert json.loads(stored(page))["code"] == CODE


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("Object.defineProperty(window, 'localStorage', { get() { throw Error() } })", "nothing"),
        (
            "for (let n = 1 << 24; n; n >>= 1) try { localStorage[n] = 'x'.repeat(n) } catch {}",
            "full",
        ),
    ],
    ids=["blocked", "full"],
)
def test_storage_that_fails_is_named_and_breaks_nothing(reader, script, words):
    reader.page.add_init_script(script)
    starter = typed(page := reader.open("book/lab.html"))
    page.fill("[name=code]", CODE)
    assert words in page.inner_text("#lab-kept") and typed(page)[0] == CODE
    page.click("[name=restore]")
    assert typed(page) == starter


def test_the_command_beside_the_button_judges_the_saved_file(reader, tmp_path, monkeypatch, capsys):
    page = reader.open("book/lab.html")
    page.fill("[name=code]", CODE)
    page.fill("#lab-judge [name=b]", "9/2")
    page.fill("[name=trials]", "0")
    with page.expect_download() as saving:
        page.press("[name=save]", "Enter")
    saving.value.save_as(tmp_path / saving.value.suggested_filename)
    monkeypatch.chdir(tmp_path)
    _, *command = shlex.split(page.inner_text("#lab-judge-command"))
    assert main([*command, "--json"]) == 0
    # A season of 9 days costs 8 days of rent and the price, against the price alone.
    assert json.loads(capsys.readouterr().out)["worst_loss"]["value"] == 8
