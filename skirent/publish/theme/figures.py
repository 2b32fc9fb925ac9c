"""Set each chart in the page itself, in the page's type and theme, with its numbers below it."""

import colorsys
import hashlib
import re
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from markdown_it import MarkdownIt
from sphinx.application import Sphinx

from skirent.display import style
from skirent.display.lettering import FAMILY
from skirent.display.tables import ANSWER

SVG = "image/svg+xml"
NUMBERS = '<details class="chart-numbers">'
STYLESHEET = "chart-colours.css"
_FORMULA = re.compile(r"\$(?!\s)([^$<\n]+)(?<!\s)\$(?!\d)")
_ANSWER = re.compile(rf"<details>\n<summary>{ANSWER}</summary>\n\n(.*)\n\n</details>", re.DOTALL)


def inline(svg: str, alt: str) -> str:
    """Return a chart's SVG as HTML whose colours are variables that the dark theme sets."""
    prefix = "c" + hashlib.sha256(f"{svg}{alt}".encode()).hexdigest()[:6]
    # The page serves the typeface. Only the mathematics still needs letters of its own.
    svg = re.sub(rf"@font-face{{font-family:'{FAMILY}'[^}}]*}}", "", svg)
    svg = re.sub(r"(font-family: ?)'STIX", rf"\1'{prefix}STIX", svg)
    svg = re.sub(r"<[^>]+>", lambda tag: _themed(tag[0], prefix), svg)
    return f'<div class="chart" role="img" aria-label="{escape(alt)}">{svg}</div>'


def _themed(tag: str, prefix: str) -> str:
    tag = re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}", tag)
    return re.sub(r"(fill|stroke): #([0-9a-f]{6})", r"\1: var(--c-\2, #\2)", tag)


def _numbers(text: str) -> str:
    _, _, tables = text.partition("\n\n")
    html = MarkdownIt("commonmark", {"html": False}).enable("table").render(tables)
    html = _FORMULA.sub(r'<span class="math">\\(\1\\)</span>', html)
    html = re.sub(r' style="text-align:\w+"|\n', "", html).replace("<th></th>", "<td></td>")
    return html and f"{NUMBERS}<summary>Numbers</summary><div>{html}</div></details>"


def rewrite_output(output: dict[str, Any], cell_metadata: dict[str, Any]) -> None:
    """Turn a chart into HTML, and unfold an answer whose cell is a fold already."""
    data = {kind: "".join(lines) for kind, lines in output.get("data", {}).items()}
    if data.get("text/plain", "").startswith("<Chart:") and SVG in data:
        alt = cell_metadata.get("mystnb", {}).get("image", {}).get("alt")
        picture = inline(data[SVG], alt or data["text/plain"].splitlines()[0])
        output["data"] = {"text/html": picture + _numbers(data["text/plain"])}
    answer = _ANSWER.fullmatch(data.get("text/markdown", ""))
    if answer and "hide-cell" in cell_metadata.get("tags", ()):
        output["data"]["text/markdown"] = answer[1]


def _part_numbers(app: Sphinx, document: nodes.document) -> None:
    """Make a chart's numbers a node of their own, which can then join the cell's other folds."""
    for raw in list(document.findall(nodes.raw)):
        picture, mark, numbers = raw.astext().partition(NUMBERS)
        if picture and mark:
            parts = [nodes.raw(text=html, format="html") for html in (picture, mark + numbers)]
            raw.parent.replace(raw, parts)
            if 'class="math"' in numbers:  # Sphinx loads MathJax only for formulas that it parsed
                app.env.get_domain("math").data["has_equations"][app.env.docname] = True


def on_dark(colour: str) -> str:
    """Return a colour of the same hue that is light enough for a dark page."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(c / 255 for c in bytes.fromhex(colour[1:])))
    channels = colorsys.hls_to_rgb(hue, max(0.52 + 0.25 * lightness, lightness), 0.8 * saturation)
    return "#" + bytes(round(255 * channel) for channel in channels).hex()


def _write_colours(app: Sphinx, error: Exception | None) -> None:
    named = [*vars(style).values(), *style.POLICIES.values()]
    colours = {c for c in named if isinstance(c, str) and c.startswith("#")}
    colours |= set(map(style.darker, colours))
    dark = {colour: on_dark(colour) for colour in sorted(colours)}
    dark |= {style.INK: "var(--book-ink)", style.FAINT: "#ffffff22"}
    variables = "".join(f"--c-{light[1:]}:{value};" for light, value in dark.items())
    (folder := Path(app.outdir, "_static")).mkdir(exist_ok=True)
    (folder / STYLESHEET).write_text(
        "html{--c-ffffff:var(--book-paper)}"
        f'@media screen{{html[data-theme="dark"]{{{variables}}}}}\n',
        encoding="utf-8",
    )


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _part_numbers)
    app.connect("build-finished", _write_colours)
    app.add_css_file(STYLESHEET)
