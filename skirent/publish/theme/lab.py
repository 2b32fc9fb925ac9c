"""Load the lab's extension, which stands above the theme, by name."""

from sphinx.application import Sphinx


def setup(app: Sphinx) -> None:
    app.setup_extension("skirent.lab.page")
