"""Keep from each page the scripts and styles that Sphinx and its extensions add to no purpose."""

from typing import Any

from sphinx.application import Sphinx

RESTYLED = ("pygments.css", "mystnb.", "proof.css")  # book.css does their work
FOR_SEARCH = ("doctools.js", "sphinx_highlight.js")


def _choose_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], document: object
) -> None:
    unused = RESTYLED if page == "search" else RESTYLED + FOR_SEARCH
    prefixes = tuple(f"_static/{name}" for name in unused)
    for kind in ("script_files", "css_files"):
        context[kind] = [
            asset for asset in context[kind] if not str(asset.filename).startswith(prefixes)
        ]


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _choose_scripts, priority=900)
