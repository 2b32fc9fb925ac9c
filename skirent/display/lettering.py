"""The words in a figure: their typeface, and the mathematics between dollar signs."""

import functools
import importlib.util
import re
from pathlib import Path
from typing import Any

from matplotlib import font_manager
from matplotlib.mathtext import MathTextParser

from skirent.display import style

FAMILY = "Source Sans Pro"
# As in Pandoc, so that "$1 a day, or $10" is no formula.
_FORMULA = re.compile(r"(\$(?!\s)[^$\n]+(?<!\s)\$(?!\d))")
_UNSEEN = re.compile(r"(?<=\\[a-z])[a-z]+|[\\${}^_]")


@functools.cache
def settings() -> dict[Any, Any]:
    """Return matplotlib's settings for a chart, in the book's typeface if that is installed."""
    chart = style.RC | {"text.parse_math": True, "svg.fonttype": "none", "svg.hashsalt": "skirent"}
    if not ((package := importlib.util.find_spec("font_source_sans_pro")) and package.origin):
        return chart
    for face in ("Regular", "It", "Semibold"):
        folder = Path(package.origin).with_name("files")
        font_manager.fontManager.addfont(folder / f"SourceSansPro-{face}.ttf")
    return chart | {
        "font.family": [FAMILY, "DejaVu Sans"],
        "figure.titlesize": 12,
        "figure.titleweight": "semibold",
        "mathtext.fontset": "custom",
        "mathtext.fallback": "stix",
        "mathtext.rm": FAMILY,
        "mathtext.cal": FAMILY,
        "mathtext.it": "STIXGeneral:italic",
    }


def typeset(text: str) -> str:
    r"""Escape every dollar sign that does not enclose a formula which matplotlib can set.

    >>> print(typeset(r"$\sqrt{b}$ at $1 a day"))
    $\sqrt{b}$ at \$1 a day
    """
    return "".join(
        part if place % 2 and _parses(part) else part.replace("$", r"\$")
        for place, part in enumerate(_FORMULA.split(text))
    )


def wrapped(text: str, letters: int) -> str:
    """Break text into lines, and never inside a formula or beside an equals sign.

    >>> print(wrapped("the loss is $b - 1$ at worst", 14))
    the loss is
    $b - 1$ at worst
    """
    lines: list[str] = []
    for word in re.finditer(rf"(?:{_FORMULA.pattern}| = |\S)+", text):
        if lines and len(_UNSEEN.sub("", f"{lines[-1]} {word[0]}")) <= letters:
            lines[-1] += f" {word[0]}"
        else:
            lines.append(word[0])
    return "\n".join(lines)


def _parses(formula: str) -> bool:
    try:
        MathTextParser("path").parse(formula)
    except ValueError:
        return False
    return True
