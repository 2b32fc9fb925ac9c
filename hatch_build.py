"""Pack the book's own files, and nothing that a reader has left beside them."""

import re
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

STATIC = ("_static/*.css", "_static/*.js", "_static/*.svg")
ASSETS = ("references.bib", "ruff.toml", "licences/*.txt", *STATIC)


class BookFiles(BuildHookInterface):
    """The wheel carries the book, so that ``skirent build`` works without a clone."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        contents = (root / "_toc.yml").read_text(encoding="utf-8")
        pages = re.findall(r"(?:root|file): book/(\S+)", contents)
        patterns = [*ASSETS, *(page + suffix for page in pages for suffix in (".ipynb", ".md"))]
        files = [file for pattern in patterns for file in (root / "book").glob(pattern)]
        folder = "skirent/_book/" if self.target_name == "wheel" else ""
        for file in [root / "_config.yml", root / "_toc.yml", *files]:
            build_data["force_include"][str(file)] = folder + file.relative_to(root).as_posix()
