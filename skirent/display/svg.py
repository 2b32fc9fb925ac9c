"""Write a figure as a small SVG with real text, which carries the letters that it uses.

A program that ignores them falls back on a typeface that may be far wider. So labels are set small,
and the letters enlarged to match. A page that serves the typeface itself sets ``font-size: 10px``.
"""

import base64
import io
import itertools
import re
from collections import defaultdict
from html import escape
from xml.etree import ElementTree

from fontTools import subset
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.text import Text

from skirent.display import style
from skirent.display.lettering import FAMILY

HALO = "halo"
"""The ``gid`` of a label that is set off from the lines behind it."""
_HALOED = '<use xlink:href="#h{0}" style="stroke: #ffffff; stroke-width: 3"/><g id="h{0}"'
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
_NOTICES = [0, 13, 14]  # copyright and licence: a subset may not bear the font's reserved name
_SHRINK = 0.72  # DejaVu Sans Bold is then no wider than the semibold of a title
_SIZE = re.compile(r"([\d.]+)px(?=(?:; font-family:)? '(.+?)')")


def svg_of(figure: Figure) -> str:
    """Return the figure on a white ground, on which it is legible in any of Jupyter's themes."""
    # matplotlib would draw a label with a halo as outlines.
    halos = {t: t.get_path_effects() for t in figure.findobj(Text) if t.get_gid() == HALO}
    for label in halos:
        label.set_path_effects([])
    figure.savefig(buffer := io.StringIO(), format="svg", metadata=_NO_METADATA)
    for label, effects in halos.items():
        label.set_path_effects(effects)

    drawing = buffer.getvalue()
    body = drawing[drawing.index('<g id="figure_1"') :]
    body = re.sub(r"<!--.*?-->", "", body, flags=re.DOTALL)
    body = re.sub(r"<[^>]+>", lambda tag: _compact(tag[0]), body)
    numbers = itertools.count()
    body = re.sub(f'<g id="{HALO}"', lambda _: _HALOED.format(next(numbers)), body)
    body = re.sub(r">\s*\n\s*<", "><", body)
    width, height = 72 * figure.get_size_inches()
    head = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'class="skirent" width="{style.WIDTH_PIXELS}" viewBox="0 0 {width:g} {height:g}" '
        f'font-size="{10 * _SHRINK:g}" stroke-linejoin="round">'
    )
    return f"{head}<style>{_font_faces(head + body)}</style>{body.strip()}"


def in_notebook(svg: str, alt: str) -> dict[str, str]:
    """Return a picture as a cell's output holds it.

    Jupyter refuses a bare SVG in a notebook that it does not yet trust, but shows it as an image.
    """
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
    return {"image/svg+xml": svg, "text/html": f'<img alt="{escape(alt)}" src="{source}">'}


def _compact(tag: str) -> str:
    tag = re.sub(f'^<g id="(?!{HALO})[^"]*"', "<g", " ".join(tag.split()))
    tag = re.sub(r"(\.\d\d)\d+", r"\1", tag)
    return _SIZE.sub(lambda size: _shrunk(float(size[1]), family=size[2]), tag)


def _shrunk(size: float, family: str) -> str:
    return f"{size / 10:g}em" if family == FAMILY else f"{_SHRINK * size:g}px"


def _font_faces(svg: str) -> str:
    """Return the letters used, as CSS: an SVG shown as an image can load no font from outside."""
    used: dict[tuple[str, str, int], set[str]] = defaultdict(set)
    for element in ElementTree.fromstring(svg).iter():
        look = element.get("style", "")
        if element.text and (family := re.search(r"font.*?'(.+?)'", look)):
            slant = "italic" if "italic" in look else "normal"
            weight = re.search(r"\b[1-9]00\b", look)
            used[family[1], slant, int(weight[0]) if weight else 400].update(element.text)
    return "".join(_font_face(*face, letters) for face, letters in sorted(used.items()))


def _font_face(family: str, slant: str, weight: int, letters: set[str]) -> str:
    path = findfont(FontProperties(family=[family], style=slant, weight=weight))  # type: ignore[arg-type]
    options = subset.Options(hinting=False, flavor="woff", name_IDs=_NOTICES)
    options.drop_tables += ["BASE", "FFTM", "GDEF", "GPOS", "GSUB", "kern", "MATH"]
    font = subset.load_font(str(path), options, dontLoadGlyphNames=True)
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(letters))
    subsetter.subset(font)
    font["head"].unitsPerEm = round(_SHRINK * font["head"].unitsPerEm)
    subset.save_font(font, buffer := io.BytesIO(), options)
    font.close()
    return (
        f"@font-face{{font-family:'{family}';font-style:{slant};font-weight:{weight};"
        f"src:url(data:font/woff;base64,{base64.b64encode(buffer.getvalue()).decode()})}}"
    )
