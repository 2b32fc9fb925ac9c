import base64
import io
import itertools
import math
import re
from fractions import Fraction
from xml.etree import ElementTree

import matplotlib
import pytest
from fontTools.ttLib import TTFont

from skirent import Distribution, transport_plan
from skirent.display import Chart, log_steps, style


@pytest.fixture
def chart():
    return Chart("Loss grows", x="b", y="loss")


def rows(chart):
    """The cells of each row of the chart's tables, headings included."""
    lines = chart.numbers().markdown.splitlines()
    return [line[2:-2].split(" | ") for line in lines if line.startswith("| ")]


def words(chart):
    """Each run of text in the chart's picture."""
    return list(ElementTree.fromstring(chart.svg()).itertext())[1:]  # after the stylesheet


def test_the_numbers_of_lines_are_those_drawn(chart):
    chart.line(iter([4, 16]), iter([Fraction(1, 2), 2]), "ours")
    chart.line([4, 16], [3, 15], "theirs")
    chart.line([9], [7], "alone")
    drawn = [line.get_xydata().tolist() for line in chart.axes.lines]
    assert drawn == [[[4, 0.5], [16, 2]], [[4, 3], [16, 15]], [[9, 7]]]
    assert rows(chart) == [
        ["b", "ours", "theirs"],
        ["4", "0.5", "3"],
        ["16", "2", "15"],
        ["b", "alone"],
        ["9", "7"],
    ]


def test_two_lines_with_one_label_both_keep_their_numbers(chart):
    chart.line([4], [111], "bound")
    chart.line([4], [222], "bound")
    assert {"111", "222"} <= set(itertools.chain(*rows(chart)))


def test_hanging_atoms_keep_their_probabilities(chart):
    chart.atoms(Distribution({2: 1, 32: 3}), "truth", style.TRUTH, sign=-1)
    assert chart.axes.lines[0].get_xydata().tolist() == [[2, -0.25], [32, -0.75]]
    assert rows(chart) == [["b", "truth"], ["2", "0.25"], ["32", "0.75"]]


def test_moves_are_listed(chart):
    chart.moves(transport_plan(Distribution.point(4), Distribution({1: 1, 9: 3})))
    assert rows(chart) == [["from day", "to day", "mass"], ["4", "1", "0.25"], ["4", "9", "0.75"]]


def test_shaded_cells_are_listed(chart):
    chart.heat([[0, 1.5], [2, 3]], ["A0", "A1"], ["p", "q"], "days")
    assert chart.axes.images[0].get_array().tolist() == [[0, 1.5], [2, 3]]
    assert rows(chart) == [["loss", "p", "q"], ["A0", "0", "1.5"], ["A1", "2", "3"]]


def test_a_missing_cell_is_left_blank(chart):
    chart.heat([[None, 2]], ["A0"], ["p", "q"], "days")
    assert [text.get_text() for text in chart.axes.texts] == ["2"]
    assert rows(chart) == [["loss", "p", "q"], ["A0", "", "2"]]


def test_marks_and_rules_are_listed(chart):
    chart.mark(4, 2.5, "worst", style.INK)
    chart.rule(9, "cut", style.INK)
    assert rows(chart) == [["mark", "b", "loss"], ["worst", "4", "2.5"], ["cut", "9", ""]]


def test_each_panel_lists_its_numbers_under_its_heading():
    chart = Chart("Two", x="b", y="loss", panels=["upper", "lower"])
    for value, panel in zip((111, 222), chart.panels, strict=True):
        panel.line([4], [value], "ours")
    text = chart.numbers().markdown
    assert text.index("upper") < text.index("111") < text.index("lower") < text.index("222")


def test_a_policy_keeps_its_colour(chart):
    chart.line([1, 2], [1, 2], "Algorithm 1")
    assert chart.axes.lines[0].get_color() == style.ALGORITHM_1


@pytest.mark.parametrize("place", ["title", "x", "y", "heading", "label", "row", "column", "key"])
def test_a_readers_dollars_are_not_mathematics(place):
    def text(here):
        return r"$5 \or^ $6" if here == place else here

    chart = Chart(text("title"), x=text("x"), y=text("y"), panels=["", text("heading")])
    chart.heat([[1]], [text("row")], [text("column")], text("key"))
    chart.mark(0, 0, text("label"), style.INK)
    assert text(place) in words(chart)


@pytest.mark.parametrize("text", ["$1 a day, or $10", r"$\unknown$", "<b> & 1.23456", '<g id="a">'])
def test_other_text_is_drawn_as_it_is(chart, text):
    chart.mark(0, 0, text, style.INK)
    assert text in words(chart)


def test_a_formula_is_typeset_in_letters_that_the_picture_carries():
    chart = Chart(r"Loss is $\sqrt{\eta}$", x="b", y="loss")
    assert {"√", "η"} <= set(words(chart))
    assert "sqrt" not in chart.svg()
    embedded = re.findall(r"base64,([^)]+)", chart.svg())
    fonts = [TTFont(io.BytesIO(base64.b64decode(font))) for font in embedded]
    assert set("".join(words(chart))) <= {chr(c) for font in fonts for c in font.getBestCmap()}


def test_one_output_holds_the_picture_and_its_numbers(chart):
    chart.lines([4, 16], {"Algorithm 1": math.isqrt, "window": [7, 9]})
    chart.level(5, "floor", style.BOUND)
    chart.band(6, 8, "late")
    chart.arrow((11, 2), (12, 3), "moves", style.TRUTH, bend=0.3)
    output = chart._repr_mimebundle_()
    assert output.keys() == {"image/svg+xml", "text/html", "text/plain"}
    for row in ("16 | 4 | 9", "floor | 5 | ", "late |  | 8", "moves | 3 | 12"):
        assert f"| {row} |" in output["text/plain"]


def test_axes_settings_apply_after_the_drawing():
    chart = Chart("Loss", x="b", y="loss", ylim=(0, None))
    chart.line([1, 2], [50, 60], "ours")
    assert chart.png().startswith(b"\x89PNG")
    bottom, top = chart.axes.get_ylim()
    assert bottom == 0 and top >= 60


def test_labels_of_lines_that_end_together_do_not_overlap(chart):
    for label in ("first", "second", "third"):
        chart.line([1, 2], [0, 1], label)
    chart.png()
    boxes = [text.get_window_extent() for text in chart.axes.texts]
    assert len(boxes) == 3
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_the_picture_is_repeatable_whatever_the_readers_settings():
    def picture():
        chart = Chart("Loss grows", x="b", y="loss", log="xy")
        chart.line([4, 16], [1, 2], "ours")
        return chart.svg()

    with matplotlib.rc_context({"font.size": 30, "axes.facecolor": "black"}):
        theirs = picture()
        assert matplotlib.rcParams["font.size"] == 30
    assert theirs == picture()


def test_lines_have_the_books_width(chart):
    chart.line([1, 2], [1, 2], "ours")
    assert chart.axes.lines[0].get_linewidth() == style.RC["lines.linewidth"]


def test_log_steps_include_both_ends():
    assert log_steps(10, 100) == [10, 15, 20, 30, 50, 70, 100]
    assert log_steps(0.07, 0.15) == [0.07, 0.1, 0.15]


def test_every_label_has_the_contrast_that_wcag_asks_for():
    def contrast_on_white(colour):
        shares = (c / 255 for c in bytes.fromhex(colour[1:]))
        red, green, blue = (
            c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in shares
        )
        return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)

    named = [*vars(style).values(), *style.POLICIES.values()]
    inks = {c for c in named if isinstance(c, str) and c.startswith("#")} - {style.FAINT}
    assert [ink for ink in inks if contrast_on_white(style.darker(ink)) < 4.5] == []
