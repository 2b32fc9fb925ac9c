"""The chapters' source reads the same in Jupyter as on the site."""

import re

import pytest
from markdown_it import MarkdownIt

from skirent.publish.book import Book, Chapter
from skirent.publish.theme.markdown import ANCHOR, FENCED, to_myst

BOOK = Book.find()
FORMULA = re.compile(r"\$\$.*?\$\$|\$[^$\n]+\$", re.DOTALL)
MYST = re.compile(r"^[> ]*(:::|```\{|\([\w-]+\)=|:\w+:)|\{[\w:]+\}`|\{\{|\[\]\(", re.MULTILINE)


def prose(path):
    """A page's Markdown, that of its outputs included."""
    if path.suffix == ".md":
        return [path.read_text(encoding="utf-8")]
    cells = Chapter(path).read().cells
    shown = (o.get("data", {}).get("text/markdown") for c in cells for o in c.get("outputs", ()))
    return [cell.source for cell in cells if cell.cell_type == "markdown"] + [*filter(None, shown)]


def faults(text):
    found = [f"MyST: {match[0]}" for match in MYST.finditer(FORMULA.sub("x", text))]
    text = FENCED.sub("", text)
    # Jupyter would draw the quotation's mark inside the formula.
    quoted = (line for line in text.splitlines() if line.startswith(">"))
    found += [f"broken formula: {line}" for line in quoted if "$" in FORMULA.sub("", line)]
    left = re.findall(r"^> .*?\*\*.*|<a id.*|</?details>|</?summary>", to_myst(text), re.MULTILINE)
    return found + [f"not understood: {line}" for line in left]


def broken_links(text, path):
    tokens = (child for token in MarkdownIt().parse(text) for child in token.children or ())
    broken = []
    for address in (token.attrs["href"] for token in tokens if token.type == "link_open"):
        name, _, label = address.partition("#")
        target = path.parent / name if name else path
        if not address.startswith("https://") and not (
            target.is_file() and (not label or label in re.findall(ANCHOR, str(prose(target))))
        ):
            broken.append(address)
    return broken


@pytest.mark.parametrize("chapter", BOOK.chapters, ids=lambda chapter: chapter.name)
def test_a_chapter_is_plain_markdown_with_links_that_jupyter_can_follow(chapter):
    texts = prose(chapter.path)
    assert [fault for text in texts for fault in faults(text)] == []
    assert [
        link for text in texts for link in broken_links(FORMULA.sub("x", text), chapter.path)
    ] == []


@pytest.mark.parametrize(
    "text",
    [
        ":::{prf:theorem} 1\nText.\n:::",
        "```{note}\nText.\n```",
        "See {cite:t}`cui2026`.",
        "(label)=\n## Part",
        "> **Theorem 1**\n>\n> $$a\n> + b$$",
        "> **Theorem 1** on one line",
        "<details><summary>More</summary>Text.</details>",
    ],
)
def test_each_fault_is_caught(text):
    assert faults(text)


def test_a_missing_page_or_anchor_is_caught():
    links = ["model.ipynb#def-emd", "#def-emd", "model.html", "model.ipynb#the-model", "#thm-1"]
    text = " ".join(f"[link]({link})" for link in links)
    assert broken_links(text, BOOK.root / "book" / "model.ipynb") == links[2:]


def test_the_references_agree_with_the_bibtex_file():
    page = " ".join(prose(BOOK.root / "book" / "manual" / "references.md")[0].split())
    _, *parts = re.split(ANCHOR, page.replace("–", "--"))
    entries = dict(zip(parts[::2], parts[1::2], strict=True))
    bibtex = (BOOK.root / "book" / "references.bib").read_text(encoding="utf-8")
    records = dict(re.findall(r"@\w+\{(\w+),(.*?)\n\}", bibtex, re.DOTALL))
    assert records.keys() == entries.keys()
    for key, record in records.items():
        for value in re.findall(r" (?:title|year|volume|pages|url) = (.*?),?$", record, re.M):
            assert re.sub("[{}]", "", value) in entries[key]
