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
from tests.publish.tiny_book import code, write_chapter

pytestmark = pytest.mark.slow
CHAPTERS = Book.find().chapters
WARNS = "import warnings\nwarnings.warn('careful')"
FAILS = """
from skirent.display import verdicts
from skirent.paper.claims import CLAIMS
claim = CLAIMS["Theorem 5"]
verdicts(claim.check(control=min(claim.controls)))
"""


def faults(notebook):
    """What an executed notebook shows that a sound one would not."""
    outputs = [o for cell in json.loads(notebook)["cells"] for o in cell.get("outputs", [])]
    texts = [o.get("text") or o["data"].get("text/markdown") for o in outputs]
    found = {
        "a warning": any(o.get("name") == "stderr" for o in outputs),
        "a failed verdict": "FAILS" in str(texts),
    }
    return [fault for fault, shown in found.items() if shown]


def test_a_warning_and_a_failed_verdict_are_noticed(tmp_path):
    spoiled = Chapter(write_chapter(tmp_path / "spoiled.ipynb", code(WARNS), code(FAILS)))
    assert faults(run_chapters({spoiled: {}})[spoiled]) == ["a warning", "a failed verdict"]


@pytest.mark.parametrize("b", [10, 50, 400, 2500])
def test_the_chapters_run_at_another_price(b):
    plan = {chapter: {"b": b} for chapter in CHAPTERS if "b" in read_parameters(chapter)}
    assert plan
    for chapter, notebook in run_chapters(plan).items():
        assert f'"b = {b}"'.encode() in notebook, chapter.name
        assert faults(notebook) == [], chapter.name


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
