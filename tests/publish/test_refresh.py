import nbformat
import pytest

from skirent.publish.book import INSTALLED_COPY, Chapter
from skirent.publish.errors import BookError
from skirent.publish.refresh import refresh
from tests.publish.tiny_book import code, printed, snapshot, write_chapter

# Each run splits this output at other places.
RAGGED = "import random\nfor n in range(40):\n    print(n, flush=random.random() < 0.5)"
FIGURE = "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()"


def test_a_second_refresh_changes_no_byte(tmp_path):
    described = code(FIGURE, "hide-input", mystnb={"image": {"alt": "A line"}})
    chapter = Chapter(write_chapter(tmp_path / "one.ipynb", code(RAGGED), code(RAGGED), described))
    assert refresh([chapter]) == [chapter]
    first = snapshot(tmp_path)
    assert refresh([chapter]) == []
    assert snapshot(tmp_path) == first

    notebook = chapter.read()
    nbformat.validate(notebook)
    assert printed(first[chapter.path]).split() == 2 * [str(n) for n in range(40)]
    assert notebook.cells[-1].metadata == described.metadata | {"jupyter": {"source_hidden": True}}
    assert "image/png" in notebook.cells[-1].outputs[0].data


def test_one_failure_leaves_every_chapter_as_it_was(tmp_path):
    broken = Chapter(write_chapter(tmp_path / "broken.ipynb", code("1 / 0")))
    good = Chapter(write_chapter(tmp_path / "good.ipynb", code("1")))
    before = snapshot(tmp_path)
    with pytest.raises(BookError, match="broken"):
        refresh([broken, good], jobs=1)
    assert snapshot(tmp_path) == before


def test_an_edit_made_during_the_run_is_kept(tmp_path):
    chapter = Chapter(write_chapter(tmp_path / "one.ipynb", code("1")))
    with pytest.raises(BookError, match="edited while it ran"):
        refresh([chapter], progress=lambda *_: write_chapter(chapter.path, code("'my edit'")))
    assert chapter.read().cells[-1].source == "'my edit'"


def test_the_installed_copy_is_never_rewritten():
    with pytest.raises(BookError, match="in a clone"):
        refresh([Chapter(INSTALLED_COPY / "book" / "model.ipynb")])
