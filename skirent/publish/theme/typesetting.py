"""Prepare a page's formulas, tables and parameters for what its styles cannot do alone."""

import re
from html import escape

from docutils import nodes
from sphinx.application import Sphinx

OPENING = re.compile(r"[(\[“‘]+\Z")
CLOSING = re.compile(r"[.,;:!?)\]”’]+")
RERUN = "book/manual/rerun"
COLOUR = re.compile(r"(?<=color\{)#([0-9a-f]{6})(?=\})")


def _bind_punctuation(app: Sphinx, document: nodes.document, page: str) -> None:
    """Keep a formula on one line with the punctuation around it, which a browser would not."""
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


def _make_legible(app: Sphinx, document: nodes.document, page: str) -> None:
    """Let a coloured term follow the dark theme, and name a link that is only a formula."""
    for formula in (*document.findall(nodes.math), *document.findall(nodes.math_block)):
        tex = formula.astext()
        formula[:] = [nodes.Text(COLOUR.sub(r"var(--c-\1, #\1)", tex))]
        link = formula.parent.parent if isinstance(formula.parent, nodes.inline) else formula.parent
        if isinstance(link, nodes.reference) and link.astext() == tex:
            link["reftitle"] = re.sub(r"[\\{}]", " ", tex)


def _frame_tables(app: Sphinx, document: nodes.document, page: str) -> None:
    """Put each table in a frame, which scrolls if ``tables.js`` cannot make the table fit."""
    for table in list(document.findall(nodes.table)):
        frame = nodes.container(classes=["table-frame"])
        table.parent.replace(table, frame)
        frame.append(table)


def _head_parameters(app: Sphinx, document: nodes.document, page: str) -> None:
    """Say above the cell of parameters, which a page cannot edit, how to change them."""
    for cell in document.findall(nodes.container):
        code = cell.next_node(nodes.literal_block) if "tag_parameters" in cell["classes"] else None
        if code and (first := re.search(r"^\w+", code.astext(), re.MULTILINE)):
            how = "rerun"
            if RERUN in app.env.found_docs:
                how = f'<a href="{app.builder.get_relative_uri(page, RERUN)}">{how}</a>'
            command = escape(f"skirent run {page.rpartition('/')[2]} -p {first[0]} VALUE")
            words = f"To change them, download the notebook, or {how} with <code>{command}</code>"
            head = f'<p class="parameters on-screen"><b>Parameters.</b> {words}</p>'
            code.parent.insert(0, nodes.raw(text=head, format="html"))


def setup(app: Sphinx) -> None:
    for step in (_bind_punctuation, _make_legible, _frame_tables, _head_parameters):
        app.connect("doctree-resolved", step)
