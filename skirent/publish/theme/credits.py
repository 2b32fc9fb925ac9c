"""The ``versions`` directive: a table of the packages that are installed as the site is built."""

import platform
from importlib.metadata import PackageNotFoundError, version

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective


class Versions(SphinxDirective):
    """Each line of the body is ``package: what the book uses it for``."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        self.env.note_reread()  # an upgrade changes the table without changing the page's file
        rows = ["| Software | Version | Used for |", "|---|---|---|"]
        for line in filter(None, self.content):
            name, _, purpose = line.partition(":")
            try:
                number = platform.python_version() if name == "Python" else version(name)
            except PackageNotFoundError:
                raise self.error(f"{name} is not installed") from None
            rows.append(f"| {name} | {number} | {purpose} |")
        return self.parse_text_to_nodes("\n".join(rows))


def setup(app: Sphinx) -> None:
    app.add_directive("versions", Versions)
