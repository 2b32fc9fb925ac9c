"""Keep a formula on one line with the punctuation around it, which a browser would not."""

import re

from docutils import nodes
from sphinx.application import Sphinx

OPENING = re.compile(r"[(\[“‘]+\Z")
CLOSING = re.compile(r"[.,;:!?)\]”’]+")


def _bind_punctuation(app: Sphinx, document: nodes.document, page: str) -> None:
    for formula in list(document.findall(nodes.math)):
        line, at = formula.parent, formula.parent.index(formula)
        before, after = _text(line, at - 1), _text(line, at + 1)
        opening, closing = OPENING.search(before), CLOSING.match(after)
        if not (opening or closing):
            continue
        line[at] = bound = nodes.inline("", "", formula, classes=["unbroken"])
        if opening:
            line[at - 1] = nodes.Text(before[: opening.start()])
            bound.insert(0, nodes.Text(opening[0]))
        if closing:
            line[at + 1] = nodes.Text(after[closing.end() :])
            bound.append(nodes.Text(closing[0]))


def _text(line: nodes.Element, at: int) -> str:
    return str(line[at]) if 0 <= at < len(line) and isinstance(line[at], nodes.Text) else ""


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", _bind_punctuation)
