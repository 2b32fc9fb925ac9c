"""The Sphinx extension that ``_config.yml`` loads: what this book adds to Jupyter Book."""

import json

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from . import assets, boxes, cells, credits, explorers, figures, layout, markdown, typesetting


def _rewrite_source(app: Sphinx, page: str, source: list[str]) -> None:
    """Turn a page that reads well in Jupyter into one that MyST-NB can set."""
    if not str(app.env.doc2path(page)).endswith(".ipynb"):
        source[0] = markdown.to_myst(source[0])
        return
    notebook = json.loads(source[0])
    for cell in notebook["cells"]:
        for output in cell.get("outputs", ()):
            figures.rewrite_output(output, cell["metadata"])
            explorers.rewrite_output(output)
    markdown.rewrite_cells(notebook["cells"])
    source[0] = json.dumps(notebook)


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("source-read", _rewrite_source)
    for part in (assets, boxes, cells, credits, explorers, figures, layout, typesetting):
        part.setup(app)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
