"""Rewrite the chapters' plain Markdown, which Jupyter can show, into the site's MyST.

The manual's page "Extend the book" lists the forms.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from sphinx_proof.proof_type import PROOF_TYPES

ANCHOR = r'<a id="([\w-]+)"></a>'
CAPTION = re.compile(r"\A\*Figure: ((?:(?!\n\n).)+)\*(?:\n\n|\s*\Z)", re.DOTALL)
TITLE = re.compile(rf"(?:{ANCHOR})?\*\*((\w+).*?)\.?\*\*")
FENCED = re.compile(r"(^```.*?^```$)", re.DOTALL | re.MULTILINE)
FOLD = re.compile(r"^<details>\s*<summary>(.*?)</summary>$(.*?)^</details>$", re.DOTALL | re.M)
KINDS = {kind.title(): kind for kind in PROOF_TYPES} | {"Claim": "lemma"}
ASIDES = {"Note": "note", "Try": "tip", "Next": "next", "Recap": "recap"}


def to_myst(text: str) -> str:
    """Rewrite boxes, dropdowns and anchors. Fenced code is left as it is.

    >>> print(to_myst("> **Proof**\\n>\\n> Clear."))
    :::{prf:proof}
    <BLANKLINE>
    Clear.
    :::
    """
    parts = FENCED.split(text)
    parts[::2] = ("\n".join(_boxes(prose)) for prose in parts[::2])
    parts[::2] = (re.sub(rf"^{ANCHOR}$", r"(\1)=", prose, flags=re.M) for prose in parts[::2])
    return FOLD.sub(lambda fold: _directive(f"{{dropdown}} {fold[1]}", [], fold[2]), "".join(parts))


def _boxes(text: str) -> Iterator[str]:
    for quoted, group in groupby(text.split("\n"), key=lambda line: line.startswith(">")):
        lines = list(group)
        yield (quoted and _box(lines)) or "\n".join(lines)


def _box(lines: list[str]) -> str | None:
    first, *rest = (line[1:].removeprefix(" ") for line in lines)
    if not (heading := TITLE.fullmatch(first.strip())):
        return None
    label, title, word = heading.groups()
    body = to_myst("\n".join(rest))
    if word in KINDS:
        options = [":nonumber:", *([f":label: {label}"] if label else [])]
        return _directive(f"{{prf:{KINDS[word]}}} {title}", options, body)
    target = f"({label})=\n" if label else ""
    if word == "Proof":
        lead = "" if title == word else f"*{title}.* "
        return target + _directive("{prf:proof}", [], lead + body.lstrip())
    if word in ASIDES:
        name = re.sub("^(Try it|Next|Recap): ", "", title)  # book.css heads each by its kind
        title = name[0].upper() + name[1:]
        return target + _directive(f"{{admonition}} {title}", [f":class: {ASIDES[word]}"], body)
    return None


def _directive(head: str, options: list[str], body: str) -> str:
    fence = ":" * (max(map(len, re.findall(r"^:{3,}", body, re.MULTILINE)), default=2) + 1)
    return "\n".join([fence + head, *options, "", body.strip("\n"), fence])


def rewrite_cells(cells: list[dict[str, Any]]) -> None:
    """Rewrite the Markdown of a notebook's cells and outputs, and give figures their captions."""
    for before, cell in zip([None, *cells], cells, strict=False):
        if cell["cell_type"] == "markdown":
            text = "".join(cell["source"])
            if before and before["cell_type"] == "code" and (caption := CAPTION.match(text)):
                words = " ".join(caption[1].split())
                figure = before["metadata"].setdefault("mystnb", {}).setdefault("figure", {})
                figure["caption"], text = words[0].upper() + words[1:], text[caption.end() :]
            cell["source"] = to_myst(text)
        for output in cell.get("outputs", ()):
            if shown := output.get("data", {}).get("text/markdown"):
                output["data"]["text/markdown"] = to_myst("".join(shown))
    cells[:] = [cell for cell in cells if cell["cell_type"] != "markdown" or cell["source"]]
