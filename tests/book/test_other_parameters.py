"""Every chapter runs at other prices, and a full refresh is repeatable."""

import json
import os
import shutil
from pathlib import Path

import pytest

from skirent.publish.book import Book, Chapter
from skirent.publish.errors import ChapterError
from skirent.publish.parameters import read_parameters
from skirent.publish.refresh import refresh
from skirent.publish.runner import run_chapters

pytestmark = pytest.mark.slow
CHAPTERS = Book.find().chapters


@pytest.mark.parametrize("b", [10, 50, 400, 2500])
def test_the_chapters_run_at_another_price(b):
    plan = {chapter: {"b": b} for chapter in CHAPTERS if "b" in read_parameters(chapter)}
    assert plan
    for chapter, notebook in run_chapters(plan).items():
        assert f'"b = {b}"'.encode() in notebook, chapter.name
        outputs = [o for cell in json.loads(notebook)["cells"] for o in cell.get("outputs", [])]
        assert [o for o in outputs if o.get("name") == "stderr"] == [], f"{chapter.name} warns"
        texts = [o.get("text") or o["data"].get("text/markdown") for o in outputs]
        assert "FAILS" not in str(texts), f"a verdict of {chapter.name} fails"


@pytest.mark.parametrize(
    ("name", "values", "cause"),
    [
        ("model", {"b": 2.5}, "b must be a whole number"),
        ("robustness", {"b": 2}, "b must be 4 or more"),
        ("your_data", {"buy": 0.2}, "--buy"),
        ("flights", {"airport": "XXX"}, "no flights from 'XXX'"),
    ],
)
def test_a_value_out_of_range_is_refused_with_its_cause(name, values, cause):
    (chapter,) = Book.find().select([name])
    with pytest.raises(ChapterError, match=cause):
        run_chapters({chapter: values})


def test_a_second_refresh_of_the_book_changes_no_byte(tmp_path):
    # A site that `skirent build` made holds a first run of every chapter already.
    site = os.environ.get("SKIRENT_SITE")
    folder = Path(site, "_sources") if site else Book.find().root
    names = [chapter.path.name for chapter in CHAPTERS]
    copies = [Chapter(shutil.copy(folder / "book" / name, tmp_path / name)) for name in names]
    if not site:
        refresh(copies)
    assert refresh(copies) == []
