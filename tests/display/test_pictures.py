"""The curves that the chapters share."""

import math

from skirent import Distribution
from skirent.display import Chart
from skirent.display.pictures import bills, draw_tail


def test_a_bill_jumps_on_the_day_of_buying_and_never_buying_has_no_jump():
    assert bills(5, [0, 5, 6, 11], b=16) == [0, 5, 21, 21]
    assert bills(math.inf, [0, 5, 100], b=16) == [0, 5, 100]


def test_a_tail_steps_down_on_each_day_with_mass_and_stops_at_the_last_day():
    chart = Chart("A tail", x="day", y="tail")
    draw_tail(chart, Distribution({0: 1, 2: 1, 5: 1, 9: 1}), 5, "tail")
    (line,) = chart.axes.lines
    assert line.get_xydata().tolist() == [[0, 0.75], [2, 0.5], [5, 0.25]]
    assert line.get_drawstyle() == "steps-post"
