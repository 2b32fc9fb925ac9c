"""Serve the book's two typefaces, cut down to the characters that it can need."""

import shutil
from importlib.resources import files
from pathlib import Path

from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from sphinx.application import Sphinx

FAMILIES = {"Source Serif Pro": "font_source_serif_pro", "Source Sans Pro": "font_source_sans_pro"}
FACES = {"Regular": "normal 400", "It": "italic 400", "Semibold": "normal 600"}
LATIN, ACCENTS, GREEK, SIGNS = (0x20, 0x17F), (0x2C6, 0x30C), (0x391, 0x3D5), (0x2000, 0x27FF)


def _subset(font_file: str, destination: Path) -> None:
    options = Options(layout_features=["liga", "ccmp"], hinting=False, name_IDs=["*"])
    options.retain_gids = True
    subsetter = Subsetter(options)
    blocks = (LATIN, ACCENTS, GREEK, SIGNS)
    codes = [code for low, high in blocks for code in range(low, high + 1)]
    # With the time of the build in them, two builds of one book would differ.
    with TTFont(font_file, recalcTimestamp=False, recalcBBoxes=False) as font:
        # Cutting the kerning down takes seconds. It stays valid whole, since every glyph keeps
        # its number and the last one is kept.
        kerning = DefaultTable("GPOS")
        kerning.data = font.getTableData("GPOS")
        del font["GPOS"]
        subsetter.populate(unicodes=codes, gids=[font["maxp"].numGlyphs - 1])
        subsetter.subset(font)
        font["GPOS"], font.flavor = kerning, "woff"
        font.save(destination)


def _rule(family: str, face: str, file: str, more: str = "") -> str:
    style, weight = FACES[face].split()
    look = f"font-style: {style}; font-weight: {weight}; font-display: swap;"
    return f'@font-face {{ font-family: "{family}"; src: url({file}); {look} {more}}}\n'


def _write_fonts(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    folder = Path(app.outdir, "_static", "fonts")
    folder.mkdir(parents=True, exist_ok=True)
    rules = []
    for family, package in FAMILIES.items():
        source, stem = files(package) / "files", family.replace(" ", "")
        shutil.copyfile(str(source / "LICENSE.txt"), folder / f"{stem}-LICENSE.txt")
        for face in FACES:
            _subset(str(source / f"{stem}-{face}.ttf"), folder / f"{stem}-{face}.woff")
            rules.append(_rule(family, face, f"{stem}-{face}.woff"))
        # The italics have no Greek, and the upright is a closer match than another typeface.
        greek = "unicode-range: U+{:X}-{:X}; ".format(*GREEK)
        rules.append(_rule(family, "It", f"{stem}-Regular.woff", greek))
    (folder / "fonts.css").write_text("".join(rules), encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _write_fonts)
    app.add_css_file("fonts/fonts.css")
