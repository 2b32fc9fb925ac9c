"""Directives that credit the software which builds the site, and that which the site serves."""

import platform
import re
import zipfile
from importlib.metadata import PackageNotFoundError, files, version
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from skirent.publish import runtime
from skirent.publish.theme.cells import details, summary

NOTICE = re.compile(r"(LICEN[CS]E|COPYING|NOTICE|AUTHORS)[^/]*$")


class Versions(SphinxDirective):
    """A table of what is installed. Each line is ``package: what the book uses it for``."""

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


class Licences(SphinxDirective):
    """Folded texts. Each line is ``title: FILE``, ``title: PACKAGE FILE`` or ``wheels``."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        self.env.note_reread()
        texts: dict[str, str] = {}
        for line in filter(None, self.content):
            title, _, source = line.partition(": ")
            texts |= _in_wheels() if line == "wheels" else {title: self._read(source)}
        return [
            details("", summary(text=title), nodes.literal_block(text, text, language="none"))
            for title, text in texts.items()
        ]

    def _read(self, source: str) -> str:
        package, _, name = source.rpartition(" ")
        if not package:
            return Path(self.env.relfn2path(name)[1]).read_text(encoding="utf-8")
        return next(file for file in files(package) or () if file.match(name)).read_text("utf-8")


def _in_wheels() -> dict[str, str]:
    """Return all the notices in each of the lab's wheels, by its name and version."""
    texts = {}
    for name in runtime.PINS if runtime.is_cached() else ():
        if name.endswith(".whl"):
            with zipfile.ZipFile(runtime.cache_folder() / name) as wheel:
                found = {wheel.read(file): file for file in wheel.namelist() if NOTICE.search(file)}
            parts = (f"==> {file} <==\n\n{text.decode()}" for text, file in found.items())
            texts[" ".join(name.split("-")[:2])] = "\n\n".join(parts)
    return texts


def setup(app: Sphinx) -> None:
    app.add_directive("versions", Versions)
    app.add_directive("licences", Licences)
