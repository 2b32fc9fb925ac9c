"""The page around the text: the numbered contents, the running head and the links to the source.

Chapters are numbered through the book. A part of ``_toc.yml`` whose caption starts with "Appendix"
has letters instead, and the part called "Manual" has neither.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from itertools import count, repeat
from pathlib import Path
from string import ascii_uppercase
from typing import Any
from urllib.parse import quote, urlsplit

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

APPENDIX, MANUAL = "Appendix", "Manual"
BACK_LINK = re.compile(r'(class="viewcode-back" href="[^"#]*#)skirent\.([\w.]+)"')


@dataclass(frozen=True)
class Page:
    name: str
    number: str
    title: str  # as HTML


@dataclass(frozen=True)
class Part:
    caption: str
    pages: tuple[Page, ...]

    @property
    def is_numbered(self) -> bool:
        return self.caption != MANUAL


def _parts(app: Sphinx) -> Iterator[Part]:
    numbers, letters = map(str, count(1)), iter(ascii_uppercase)
    for tree in app.config.external_site_map.root.subtrees:
        caption = tree.caption or ""
        marks: Iterator[str] = letters if caption.startswith(APPENDIX) else numbers
        if caption == MANUAL:
            marks = repeat("")
        names = (name for name in tree.files() if name in app.env.titles)
        yield Part(caption, tuple(Page(n, next(marks), _html(app.env.titles[n])) for n in names))


def _html(title: nodes.Element) -> str:
    """Write a heading's words and formulas, without the links that could not stand in a link."""
    return "".join(
        rf'<span class="math">\({escape(text.astext())}\)</span>'
        if isinstance(text.parent, nodes.math)
        else escape(text.astext())
        for text in title.findall(nodes.Text)
    )


def _place(name: str, parts: list[Part]) -> dict[str, object]:
    for part in parts:
        for page in part.pages:
            if page.name == name:
                kind = APPENDIX if page.number.isalpha() else "Chapter"
                label = page.number and f"{kind} {page.number}"
                subject = part.caption.removeprefix(APPENDIX).lstrip(": ")
                return {"part": part, "number": page.number, "label": label, "subject": subject}
    return {}


def _sections(document: nodes.document) -> Iterator[tuple[str, str]]:
    for chapter in document.children:
        for section in chapter.children if isinstance(chapter, nodes.section) else ():
            if isinstance(section, nodes.section):
                yield section["ids"][0], _html(section.next_node(nodes.title))


def repository_links(options: dict[str, Any], file: str) -> dict[str, str]:
    """Name the addresses of a page's repository, of its source there, and of Binder's copy."""
    if not options.get("use_repository_button"):
        return {}
    home, branch = options["repository_url"], options["repository_branch"]
    name = urlsplit(home).path.strip("/")
    on_gitlab = urlsplit(home).hostname == "gitlab.com"
    links = {}
    if file.endswith(".ipynb") and (binder := options["launch_buttons"]["binderhub_url"]):
        copy = f"gl/{quote(name, safe='')}" if on_gitlab else f"gh/{name}"
        links["Run on Binder"] = f"{binder}/v2/{copy}/{branch}?urlpath=lab/tree/{file}"
    source = f"{home}/{'-/' if on_gitlab else ''}blob/{branch}/{file}?plain=1"
    return links | {"Source": source, "Repository": home}


def _mend_back_links(env: BuildEnvironment, module: str, html: str) -> str:
    """Return a page of source code whose links lead back to the right entries of the API page.

    Sphinx takes all of a module's names to be exported by ``skirent`` if the first one is.
    """
    # An exported class is also listed under its own module, but with the anchor of the export.
    anchors = {anchor for *_, anchor, _ in env.get_domain("py").get_objects()}

    def mended(link: re.Match[str]) -> str:
        name = f"{module}.{link[2]}"
        return f'{link[1]}{name}"' if name in anchors else link[0]

    return BACK_LINK.sub(mended, html)


def _describe(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Give the template the contents, this page's place in them, and its links."""
    parts = list(_parts(app))
    context.update(parts=parts, here=_place(page, parts))
    if tree is not None:
        file = page + context["page_source_suffix"]
        context["sections"] = list(_sections(tree))
        context["repository_links"] = repository_links(app.config.html_theme_options, file)
    elif page.startswith("_modules/"):
        module = page.removeprefix("_modules/").replace("/", ".")
        context["body"] = _mend_back_links(app.env, module, context["body"])


def _typeset_titles(app: Sphinx, env: BuildEnvironment) -> None:
    """A formula in a chapter's title is in the contents of every page."""
    if any(title.next_node(nodes.math) for title in env.titles.values()):
        app.set_html_assets_policy("always")


def setup(app: Sphinx) -> None:
    app.add_html_theme("skirent", str(Path(__file__).with_name("templates")))
    app.connect("env-updated", _typeset_titles)
    app.connect("html-page-context", _describe)
