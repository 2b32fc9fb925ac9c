"""Every page under axe-core's rules for screen readers, keyboards and contrast."""

import os

import pytest

from skirent.publish.book import Book
from tests.site.browser import DESKTOP, PHONE

pytestmark = pytest.mark.slow
BOOK = Book.find()
RUN = """async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  // The figures' tables of numbers are long and all alike, so one stands for the rest.
  const folds = document.querySelectorAll("details:not(.chart-numbers)");
  for (const fold of [...folds, document.querySelector(".chart-numbers") ?? {}]) fold.open = true;
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  return violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map((node) => [id, node.html, node.failureSummary]),
  );
}"""


@pytest.fixture(scope="module")
def axe():
    script = BOOK.root / "node_modules" / "axe-core" / "axe.min.js"
    if not script.is_file():
        (pytest.fail if os.environ.get("NEED_AXE") else pytest.skip)("no axe-core: run npm ci")
    return script.read_text(encoding="utf-8")


def violations(page, axe):
    page.evaluate(axe)
    return page.evaluate(RUN)


@pytest.mark.parametrize(("width", "scheme"), [(DESKTOP, "light"), (PHONE, "dark")])
@pytest.mark.parametrize("page", [*BOOK.pages, "search", "genindex", "_modules/index"])
def test_a_page_breaks_no_rule(read, site, axe, page, width, scheme):
    reader = read(site, width, color_scheme=scheme, reduced_motion="reduce")
    assert violations(reader.open(f"{page}.html"), axe) == []


@pytest.mark.parametrize(
    ("rule", "fault"),
    [
        ("landmark-no-duplicate-main", '<div role="main">Again</div>'),
        ("color-contrast", '<details><p style="color: #999">Faint, in a fold</p></details>'),
        ("link-name", '<a href="page.html"><svg></svg></a>'),
    ],
)
def test_each_fault_is_caught(read, tmp_path, axe, rule, fault):
    (tmp_path / "page.html").write_text(f"<main>{fault}</main>")
    assert rule in [found for found, *_ in violations(read(tmp_path).open("page.html"), axe)]
