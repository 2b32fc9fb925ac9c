"""The games that stand inside the proofs, against the definitions."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import wasserstein_distance

from skirent.display import style
from skirent.display.explorers import bargain_game, ramp_game, square_root_game, waiting_game
from skirent.paper.bounds import ramp


def bill(threshold, days, b):
    return days if days <= threshold else threshold + b


def cost(threshold, truth, b):
    return sum(mass * bill(threshold, days, b) for days, mass in truth.items())


def loss(threshold, truth, b):
    return cost(threshold, truth, b) - min(cost(k, truth, b) for k in [0, *truth])


def find(plot, kind, colour=None):
    return next(m for m in plot.marks if m.kind == kind and colour in (None, m.colour))


def moved(forecast, moves):
    truth = dict(forecast)
    for source, target, mass in moves:
        truth[source] -= mass
        truth[target] = truth.get(target, 0) + mass
    return truth


def distance(first, second):
    weights = (np.maximum([*each.values()], 0) for each in (first, second))
    return wasserstein_distance([*first], [*second], *weights)


@pytest.fixture(scope="module")
def square_root():
    return square_root_game(90.5)


@pytest.mark.slow
def test_the_square_root_game_opens_on_algorithm_3_at_the_nearest_price(square_root):
    assert [slider.values[slider.start] for slider in square_root.sliders] == ["100", "10"]
    assert square_root.frame().lab == {
        "forecast": "2:1,200:1",
        "b": "100",
        "error": "1",
        "threshold": "12",
    }


@pytest.mark.slow
def test_each_delay_loses_what_is_drawn_on_the_truth_that_is_drawn(square_root):
    prices, delays = (enumerate(map(int, slider.values)) for slider in square_root.sliders)
    for (row, b), (column, d) in itertools.product(prices, delays):
        bars, losses, _ = square_root.frame(row, column).panels
        forecast = {2: 0.5, 2 * b: 0.5}
        truth = moved(forecast, bars.moves)
        assert sum(abs(to - source) * mass for source, to, mass in bars.moves) < 1.002
        if d == 0 and b > 16:  # half the error is left, to fetch a sliver from beyond the plot
            truth = moved(truth, [(2 * b, 3, 0.5 / (2 * b - 3))])
        drawn = find(losses, "handle").y[0]
        # Masses and losses are stored to four digits, and a stray mass weighs about b.
        assert drawn == pytest.approx(loss(2 + d, truth, b), abs=1e-4 * b + 1e-3 * drawn)


@pytest.mark.slow
def test_the_best_delay_lies_between_the_roots_of_b_and_2b(square_root):
    for row, b in enumerate(map(int, square_root.sliders[0].values)):
        _, losses, trend = square_root.frame(row, 0).panels
        curve, (best,) = find(losses, "line"), find(trend, "handle").y
        assert curve.y[best] == min(curve.y) == find(losses, "ring").y[0]
        assert math.sqrt(b) <= best < math.sqrt(2 * b)


@pytest.mark.slow
@pytest.mark.parametrize("d", [0, 3, 4, 5, 12])
def test_a_linear_program_finds_the_same_worst_loss(square_root, d):
    pairs = list(itertools.product((2, 32), range(60)))
    worst = max(
        -linprog(
            [bill(rival, day, 16) - bill(2 + d, day, 16) for _, day in pairs],
            [[abs(day - source) for source, day in pairs]],
            [1],
            [[source == home for source, _ in pairs] for home in (2, 32)],
            [0.5, 0.5],
        ).fun
        for rival in range(60)
    )
    drawn = find(square_root.frame(0, d).panels[1], "handle").y[0]
    assert drawn == pytest.approx(worst, rel=1e-3)


def test_the_ramp_lies_over_the_late_bill_and_within_d_of_the_prompt_one():
    game = ramp_game("ramp")
    for d, frame in enumerate(game.frames):
        bills, terms = frame.panels
        line, slope = find(bills, "line", style.SLOPE), (16 + d) / (d + 1)
        assert find(bills, "line", style.INK).y == tuple(bill(5 + d, t, 16) for t in line.x)
        assert all(y >= bill(5 + d, t, 16) for t, y in enumerate(line.y))
        assert max(y - bill(5, t, 16) for t, y in enumerate(line.y)) == d
        assert max(np.diff(line.y)) == pytest.approx(slope, abs=0.02)
        assert find(bills, "span").y == (21 + d, 21)
        drawn = [find(terms, "handle", colour).y[0] for colour in (style.GAP, style.SLOPE)]
        assert drawn == pytest.approx([d, slope], rel=1e-3)
    opening = find(game.frame().panels[0], "line", style.SLOPE)
    assert opening.y == tuple(ramp(5, t, 16) for t in opening.x)


def test_the_mix_is_the_gentle_average_of_its_bills():
    for d, frame in enumerate(ramp_game("mix").frames):
        (plot,) = frame.panels
        line = find(plot, "line", style.SLOPE)
        bills = [tuple(bill(5 + late, t, 16) for t in line.x) for late in range(d + 1)]
        assert sorted(m.y for m in plot.marks if m.kind in ("faint", "dashed")) == sorted(bills)
        assert line.y == pytest.approx(np.mean(bills, axis=0), rel=1e-3)
        assert max(np.diff(line.y)) == pytest.approx((16 + d) / (d + 1), abs=0.02)
        assert max(np.subtract(line.y, bills[0])) == d / 2 == -np.diff(find(plot, "span").y)


def test_the_ramp_at_the_cut_leads_by_b_less_one_at_every_delay():
    for frame in ramp_game("cut").frames:
        (plot,) = frame.panels
        line, span = find(plot, "line", style.SLOPE), find(plot, "span")
        leads = [y - bill(17, t, 16) for t, y in enumerate(line.y)]
        assert max(leads) == leads[span.x[0]] == span.y[0] - span.y[1] == 15


def waits(game):
    dots = (find(frame.panels[0], "handle") for frame in game.frames)
    return {dot.x[0]: dot.y[0] for dot in dots}


def test_three_hazards_keep_algorithm_1_waiting_for_10_237_and_55_days():
    found = waits(waiting_game(100))
    assert [found[hazard] for hazard in (0.009, 0.0101, 0.05)] == [10, 237, 55]


@pytest.mark.parametrize(("b", "price"), [(4, 4), (6.25, 6.25), (100, 100), (100_000, 1000)])
def test_each_wait_is_the_one_on_an_endless_geometric_forecast(b, price):
    game, s = waiting_game(b), math.isqrt(int(price))
    assert f"= {price:,}" in game.frame().panels[0].title
    for frame, (hazard, wait) in zip(game.frames, waits(game).items(), strict=True):
        keep, tail, cut = 1 - Fraction(str(hazard)), Fraction(1), 0
        while tail * s > 1:
            tail, cut = tail * keep if price < 1000 else float(tail) * float(keep), cut + 1
        # Renting for ever costs 1/hazard, buying at once b, and every other threshold between.
        assert wait == s + (cut if hazard * price > 1 else 0)
        assert find(frame.panels[1], "handle").x == (cut,)


def test_every_day_misses_a_bargain_that_under_a_day_of_error_opens():
    tails = [0.99**t for t in range(41)]
    forecast = {t: tails[t - 1] - tails[t] for t in range(1, 41)} | {140: tails[40]}
    bargains = set()
    for day, frame in enumerate(bargain_game().frames, start=1):
        bars, costs = frame.panels
        truth, (first,) = moved(forecast, bars.moves), find(costs, "point").x
        line, span = find(costs, "line", style.TRUTH), find(costs, "span")
        assert set(find(costs, "line", style.PREDICTION).y) == {100}
        assert distance(forecast, truth) < 1
        assert line.y == pytest.approx([cost(k, truth, 100) for k in line.x], abs=0.02)
        assert loss(first, truth, 100) == 0
        assert not first <= day < first + 13
        assert span.y[0] - span.y[1] == pytest.approx(loss(day, truth, 100), abs=0.02)
        assert f"**{loss(day, truth, 100):.3g} days**" in frame.readout
        bargains.add(first)
    assert bargains == {1, 14, 27}


@pytest.mark.slow
def test_each_still_names_its_marks(square_root):
    games = {"best delay": square_root, "rents 124 days": waiting_game(100)}
    games |= {"the bargain": bargain_game(), "on time": ramp_game("mix")}
    for words, game in games.items():
        assert words in game.still().svg()


def test_a_bad_argument_is_named():
    with pytest.raises(ValueError, match="step must be one of ramp, mix, cut, not 'slope'"):
        ramp_game("slope")
    with pytest.raises(ValueError, match=r"b must be 4 or more .* not 3\.9"):
        waiting_game(3.9)
    with pytest.raises(ValueError, match=r"^b must"):
        square_root_game(1)
