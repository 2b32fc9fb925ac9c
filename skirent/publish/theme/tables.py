"""Put each table in a frame, which scrolls if ``book.js`` cannot make the table fit."""

from docutils import nodes
from sphinx.application import Sphinx


def _frame_tables(app: Sphinx, document: nodes.document, page: str) -> None:
    for table in list(document.findall(nodes.table)):
        frame = nodes.container(classes=["table-frame"])
        table.parent.replace(table, frame)
        frame.append(table)


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", _frame_tables)
