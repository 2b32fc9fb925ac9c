"""Find the book, and the chapters that its table of contents lists."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path

import nbformat
from sphinx_external_toc.parsing import parse_toc_yaml

from skirent.publish.errors import BookError

PACKAGE = Path(__file__).resolve().parents[1]
INSTALLED_COPY = PACKAGE / "_book"  # the wheel carries the book here; a checkout has none
SOURCES = ("_config.yml", "_toc.yml", "book")
LAB_PAGE = "book/lab"


@dataclass(frozen=True)
class Chapter:
    """One notebook."""

    path: Path
    runs_in_place: bool = field(default=False, compare=False)
    """Whether it runs in its own folder, beside the reader's files, or in an empty one."""

    @property
    def name(self) -> str:
        return self.path.stem

    def read(self) -> nbformat.NotebookNode:
        try:
            return nbformat.read(self.path, as_version=4)
        except (ValueError, AttributeError, nbformat.ValidationError) as error:
            raise BookError(f"{self.path} is not a Jupyter notebook") from error


@dataclass(frozen=True)
class Book:
    """A folder that holds ``_config.yml``, ``_toc.yml`` and ``book/``."""

    root: Path

    @classmethod
    def find(cls, root: Path | None = None) -> "Book":
        """Return the book in ``root``; by default, the one that came with this package."""
        if root is None:
            root = INSTALLED_COPY if INSTALLED_COPY.is_dir() else PACKAGE.parent
        for name in SOURCES:
            if not (root / name).exists():
                raise BookError(f"{root} does not hold a book: it has no {name}")
        return cls(root.resolve())

    @property
    def pages(self) -> list[str]:
        """Every page in reading order, as a path from the root without its suffix."""
        try:
            contents = parse_toc_yaml(self.root / "_toc.yml")
        except Exception as error:  # the YAML reader and the contents parser share no base class
            reason = " ".join(str(error).split())
            raise BookError(f"{self.root / '_toc.yml'} is malformed: {reason}") from error

        def from_page(page: str) -> list[str]:
            below = [name for child in contents[page].child_files() for name in from_page(child)]
            return [page.removesuffix(".ipynb").removesuffix(".md"), *below]

        return from_page(contents.root.docname)

    @property
    def chapters(self) -> list[Chapter]:
        """The pages that are not Markdown files, in reading order."""
        return [
            Chapter(self.root / f"{page}.ipynb")
            for page in self.pages
            if not (self.root / f"{page}.md").exists()
        ]

    def select(self, names: Sequence[str] = ()) -> list[Chapter]:
        """Return the chapters with these names or notebooks at these paths, or else all."""
        chosen = list(dict.fromkeys(map(self._lookup, names))) or self.chapters
        seen = set()
        for chapter in chosen:
            if not chapter.path.is_file():
                raise BookError(
                    f"_toc.yml lists {chapter.name}, but {chapter.path.parent} has no such page"
                )
            if chapter.name in seen:
                raise BookError(f"two notebooks are called {chapter.name}: run them separately")
            seen.add(chapter.name)
        return chosen

    def _lookup(self, name: str) -> Chapter:
        if name.endswith(".ipynb") and Path(name).is_file():
            return Chapter(Path(name).resolve(), runs_in_place=True)
        known = {chapter.name: chapter for chapter in self.chapters}
        if chapter := known.get(name.removesuffix(".ipynb")):
            return chapter
        close = get_close_matches(name, known, n=1)
        hint = f" (did you mean {close[0]}?)" if close else ""
        raise BookError(f"no chapter is called {name!r}{hint}; the chapters are {', '.join(known)}")
