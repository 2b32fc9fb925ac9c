"""No label is cut by a program that ignores the typeface which a figure carries."""

import base64
import io
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from skirent.display import Chart, style
from skirent.publish.book import Book

ROOM = 100
needs_rsvg = pytest.mark.skipif(not shutil.which("rsvg-convert"), reason="needs rsvg-convert")


def is_cut(svg):
    """Draw the figure in DejaVu Sans on a larger sheet, and look for ink beyond its own edges."""
    width, height = map(float, re.search(r'viewBox="0 0 (\S+) (\S+)"', svg).groups())
    sheet = f"{-ROOM} {-ROOM} {width + 2 * ROOM} {height + 2 * ROOM}"
    svg = re.sub(r'width="\d+" viewBox="[^"]+"', f'viewBox="{sheet}"', svg, count=1)
    svg = re.sub(r"'(Source Sans Pro|STIX\w*)'", "'DejaVu Sans'", svg)
    drawn = subprocess.run(["rsvg-convert"], input=svg.encode(), capture_output=True, check=True)
    left, top, right, bottom = Image.open(io.BytesIO(drawn.stdout)).getbbox()
    return min(left, top) < ROOM - 1 or right > ROOM + width + 1 or bottom > ROOM + height + 1


@pytest.fixture(scope="module")
def crowded():
    chart = Chart(
        "Whatever the odds, one of the two truths punishes them by 2.075", x="b", y="loss"
    )
    chart.line([1, 2], [1_000_000, 2_000_000], "best odds: 2.075", style.INK)
    chart.line([1, 2], [0, 1], "b = 10,000", style.INK)
    return chart.svg()


@needs_rsvg
def test_long_labels_fit_in_a_wider_typeface_and_would_not_at_full_size(crowded):
    assert not is_cut(crowded)
    assert is_cut(re.sub(r'font-size="[\d.]+"', 'font-size="10"', crowded))


def test_the_letters_that_a_figure_carries_come_out_at_full_size(crowded):
    picture = ElementTree.fromstring(crowded)
    (label,) = (text for text in picture.iter() if text.text == "best odds: 2.075")
    size = float(picture.get("font-size")) * float(re.search(r"([\d.]+)em", label.get("style"))[1])
    face = re.search(r"font-weight:400;src:url\(data:font/woff;base64,([^)]+)", crowded)[1]
    font = TTFont(io.BytesIO(base64.b64decode(face)))
    width, _ = font["hmtx"][font.getBestCmap()[ord("2")]]
    # A digit of Source Sans Pro is 0.497 em wide.
    assert size * width / font["head"].unitsPerEm == pytest.approx(0.497 * style.RC["font.size"])


@pytest.mark.slow
@needs_rsvg
@pytest.mark.parametrize("chapter", Book.find().chapters, ids=lambda chapter: chapter.name)
def test_no_stored_figure_is_cut(chapter):
    outputs = (output for cell in chapter.read().cells for output in cell.get("outputs", ()))
    figures = filter(None, (output.get("data", {}).get("image/svg+xml") for output in outputs))
    assert [number for number, svg in enumerate(figures, 1) if is_cut(svg)] == []
