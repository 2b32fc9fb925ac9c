"""The Sphinx extension that ``_config.yml`` loads: what this book adds to Jupyter Book."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from skirent.publish.theme import (
    boxes,
    cells,
    explorers,
    figures,
    fonts,
    formulas,
    lab,
    layout,
    ledger,
    markdown,
    scripts,
    sources,
    tables,
    versions,
)


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in (
        boxes,
        cells,
        explorers,
        figures,
        fonts,
        formulas,
        lab,
        layout,
        ledger,
        markdown,
        scripts,
        sources,
        tables,
        versions,
    ):
        part.setup(app)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
