"""The stored chapters are complete, tidy, and hide nothing from nbval."""

import hashlib
import re
from itertools import pairwise
from xml.etree import ElementTree

import nbformat
import pytest

from skirent.display.explorers.moving import MIME_TYPE
from skirent.publish.book import Book
from skirent.publish.normalise import normalised
from skirent.publish.parameters import read_parameters
from skirent.publish.theme.markdown import CAPTION

BOOK = Book.find()
SVG = "image/svg+xml"
MACHINE_TRACES = re.compile(
    r"/(home|Users|root|tmp|work|var|usr|opt)/|[A-Z]:\\\\|site-packages|ipykernel_\d| at 0x[0-9a-f]"
)
NBVAL_ESCAPES = re.compile(r"nbval|raises.exception|PYTEST_VALIDATE|skip-execution", re.IGNORECASE)


@pytest.fixture(params=BOOK.chapters, ids=lambda chapter: chapter.name)
def chapter(request):
    return request.param


def code_cells(chapter):
    return [cell for cell in chapter.read().cells if cell.cell_type == "code"]


def holds(output, mime_type):
    return mime_type in output.get("data", {})


def test_every_notebook_is_in_the_contents():
    assert set((BOOK.root / "book").glob("*.ipynb")) == {c.path for c in BOOK.chapters}


def test_the_readme_shows_the_welcome_chapters_picture():
    (welcome,) = BOOK.select(["welcome"])
    outputs = [output for cell in code_cells(welcome) for output in cell.outputs]
    (game,) = (output.data[MIME_TYPE] for output in outputs if holds(output, MIME_TYPE))
    digest = hashlib.sha256(game.encode()).hexdigest().encode()
    assert digest in (BOOK.root / ".github" / "welcome.png").read_bytes(), "run make refresh"


def test_nbval_is_strict(pytestconfig):
    assert pytestconfig.option.nbval
    assert not pytestconfig.option.nbval_lax
    assert pytestconfig.option.nbval_sanitize_with is None
    assert "book" in pytestconfig.getini("testpaths")


def test_it_is_stored_as_refresh_writes_it(chapter):
    notebook = chapter.read()
    nbformat.validate(notebook)
    assert normalised(notebook) == chapter.path.read_bytes(), "run make refresh"


def test_every_cell_ran_in_order_without_complaint(chapter):
    cells = code_cells(chapter)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    outputs = [output for cell in cells for output in cell.outputs]
    assert [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"] == []


def test_no_cell_escapes_nbval(chapter):
    for cell in code_cells(chapter):
        comments = [line for line in cell.source.splitlines() if line.lstrip().startswith("#")]
        assert not NBVAL_ESCAPES.search(" ".join(comments + cell.metadata.get("tags", [])))


def test_it_holds_no_trace_of_a_machine(chapter):
    without_pictures = re.sub(r"[A-Za-z0-9+/]{200,}", "", chapter.path.read_text(encoding="utf-8"))
    assert [found[0] for found in MACHINE_TRACES.finditer(without_pictures)] == []


def test_it_has_one_cell_of_explained_parameters(chapter):
    tags = [tag for cell in code_cells(chapter) for tag in cell.metadata.get("tags", [])]
    assert (tags.count("parameters"), tags.count("injected-parameters")) == (1, 0)
    assert [p.name for p in read_parameters(chapter).values() if not p.meaning] == []


def test_every_figure_has_a_caption_and_alt_text_of_its_own(chapter):
    cells = chapter.read().cells
    for cell, following in zip(cells, [*cells[1:], cells[0]], strict=True):
        is_figure = any(holds(output, SVG) for output in cell.get("outputs", ()))
        assert bool(CAPTION.match(following.source)) == is_figure, cell.source
        if is_figure:
            options = cell.metadata.get("mystnb", {})
            # Each output of a cell would get the same caption.
            assert sum("data" in output for output in cell.outputs) == 1, cell.source
            moves = any(holds(output, MIME_TYPE) for output in cell.outputs)  # has its own alt text
            assert moves or options.get("image", {}).get("alt"), cell.source


def test_every_figure_holds_numbers_that_nbval_compares_and_no_cell_repeats_them(chapter):
    for cell in code_cells(chapter):
        assert ".numbers()" not in cell.source
        for output in cell.outputs:
            assert not holds(output, "image/png"), cell.source
            if holds(output, SVG) and not holds(output, MIME_TYPE):
                assert re.search(r"\| -?\d", output.data["text/plain"]), cell.source


def test_no_figure_shows_raw_tex(chapter):
    for output in (o for cell in code_cells(chapter) for o in cell.outputs if holds(o, SVG)):
        words = list(ElementTree.fromstring(output.data[SVG]).itertext())[1:]
        assert [text for text in words if re.search(r"[\\^_]|\$\D", text)] == []


def test_it_gives_one_verdict_at_most(chapter):
    assert sum(cell.source.count("verdicts(") for cell in code_cells(chapter)) <= 1


def test_a_solution_shows_nothing_until_it_is_opened(chapter):
    for cell in code_cells(chapter):
        if cell.source.startswith("# A solution"):
            shown = [output.get("data", {}).get("text/markdown", "") for output in cell.outputs]
            assert all(text.startswith("<details>") for text in shown), cell.source


def test_jupyter_folds_what_the_site_folds_and_shows_a_comment_in_its_place(chapter):
    for cell in code_cells(chapter):
        tags, folds = set(cell.metadata.get("tags", ())), cell.metadata.get("jupyter", {})
        assert folds.get("source_hidden", False) == bool(tags & {"hide-input", "hide-cell"})
        assert folds.get("outputs_hidden", False) == bool(tags & {"hide-output", "hide-cell"})
        assert cell.source.startswith("# ") or not folds.get("source_hidden"), cell.source


def test_a_cell_that_builds_a_table_or_asserts_is_folded(chapter):
    for cell in code_cells(chapter):
        if re.search(r"\bTable\(|\bassert ", cell.source):
            assert cell.metadata.get("jupyter", {}).get("source_hidden"), cell.source


def test_each_page_of_the_hours_route_ends_with_a_link_to_the_next():
    (welcome,) = BOOK.select(["welcome"])
    text = "\n".join(cell.source for cell in welcome.read().cells)
    route = ["welcome", *re.findall(r"^\d\. \[.*?\]\((\w+)\.ipynb\)", text, re.MULTILINE)]
    endings = {page.name: page.read().cells[-1].source for page in BOOK.select(route)}
    assert len(route) == 6
    for page, following in pairwise(route):
        assert endings[page].startswith("> **Next: ")
        assert f"({following}.ipynb)" in endings[page]
    assert endings[route[-1]].startswith("> **Recap: ")
