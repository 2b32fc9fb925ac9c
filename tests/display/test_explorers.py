import itertools
import json
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import wasserstein_distance

from skirent import Distribution
from skirent.display.explorers import (
    error_explorer,
    frontier_explorer,
    trust_explorer,
    worst_truth_explorer,
)
from skirent.display.explorers.moving import MIME_TYPE
from skirent.paper.constructions import theorem_6_prediction


def cost(threshold, days, weights, b):
    return sum(
        w * (t if t <= threshold else threshold + b) for t, w in zip(days, weights, strict=True)
    )


def optimum(days, weights, b):
    return min(cost(threshold, days, weights, b) for threshold in [0, *days])


def marks(panel, kind):
    return [mark for mark in panel.marks if mark.kind == kind]


@pytest.fixture(scope="module")
def worst():
    return worst_truth_explorer()


@pytest.fixture(scope="module")
def trust():
    return trust_explorer(Distribution({2: 1, 32: 1}), b=16, radius=1)


def test_each_drawn_truth_is_within_the_error_and_loses_what_is_drawn(worst):
    for place in itertools.product(*(range(len(slider.values)) for slider in worst.sliders)):
        b, radius = (float(worst.sliders[n].values[place[n]]) for n in (1, 2))
        distributions, losses = worst.frame(*place).panels
        prediction, truth = marks(distributions, "bars")
        weights = -np.array(truth.y)
        threshold = marks(distributions, "rule")[0].x[0] - 0.5
        (point,) = marks(losses, "point")
        loss = cost(threshold, truth.x, weights, b) - optimum(truth.x, weights, b)
        assert (point.x[0], point.y[0]) == pytest.approx((radius, loss), abs=0.03)
        assert wasserstein_distance(prediction.x, truth.x, prediction.y, weights) < radius + 0.03


def test_the_worst_truth_explorer_has_a_still(worst):
    assert "that truth's best" in worst.still().svg()


def test_plain_trust_fails_on_two_predictions_and_wins_on_three(worst):
    for shape, price in itertools.product(range(5), range(3)):
        b = int(worst.sliders[1].values[price])
        trust, late, *_ = worst.frame(shape, price, 0).panels[1].marks
        if shape < 2:
            half_a_day = trust.x.index(0.5)
            assert trust.y[half_a_day] >= b / 2 - 1 > b**0.5 >= late.y[half_a_day]
        else:
            assert all(t <= a for t, a in zip(trust.y, late.y, strict=True))


def test_our_rules_curves_start_at_the_cost_of_their_delays(worst):
    # On 2 or 32 days at b = 16, each day of delay costs a half. The window is four days late,
    # and the shortlist draws a delay from 0 to 5.
    curves = {mark.name: mark.y for mark in worst.frame(0, 0, 0).panels[1].marks}
    assert (curves["window (ours)"][0], curves["shortlist (ours)"][0]) == (2, 1.25)


def test_the_error_explorer_draws_what_a_hand_calculation_gives():
    explorer = error_explorer(Distribution({10: 1, 300: 1}), b=100)
    right, wrong = (marks(explorer.frame(place).panels[0], "point") for place in (0, 10))
    best = optimum([10, 300], [0.5, 0.5], 100)
    assert [p.y[0] for p in right] == [
        cost(threshold, [10, 300], [0.5, 0.5], 100) - best for threshold in (10, 99, 20)
    ]
    # An error of one day carries 1/11 of the mass from day 10 to the day of buying.
    truth = [10, 21, 300], [9 / 22, 1 / 11, 1 / 2]
    assert wrong[2].y[0] == pytest.approx(cost(20, *truth, 100) - optimum(*truth, 100))
    assert explorer.frame().readout.startswith("On this forecast, with η = 1,")
    data, _ = explorer._repr_mimebundle_()
    assert "<svg" in data["image/svg+xml"]
    assert len(json.loads(data[MIME_TYPE])["frames"]) == len(explorer.sliders[0].values)


def test_the_trust_explorer_agrees_with_the_definitions(trust):
    for place, lam in enumerate(map(Fraction, trust.sliders[0].values)):
        threshold = max(6, -(-16 * lam // 1) - 1)
        by_day, losses = trust.frame(place).panels
        curve = by_day.marks[0]
        expected = [float(cost(threshold, [day], [1], 16) / min(day, 16)) for day in curve.x]
        assert curve.y == pytest.approx(expected, rel=1e-3)
        assert f"worst ratio is {max(curve.y)}," in trust.frame(place).readout
        assert marks(losses, "point")[0].y == (cost(threshold, [2, 32], [0.5, 0.5], 16) - 10,)
    assert "loses 2 if the prediction is right, and at most 3.125" in trust.frame(0).readout


def test_each_drawn_mix_keeps_its_cap_and_lies_on_the_frontier():
    b, prediction = 16, theorem_6_prediction(16)
    days, weights = prediction.days, prediction.probabilities
    for frame in frontier_explorer(prediction, b).frames:
        (point,), (steps,) = marks(frame.panels[0], "point"), frame.panels[1].marks
        mix = list(zip(np.array(steps.x[1:]) - 1, np.diff(steps.y), strict=True))
        worst = max(sum(p * cost(k, [t], [1], b) for k, p in mix) - min(t, b) for t in days)
        predicted = sum(p * cost(k, days, weights, b) for k, p in mix)
        assert steps.y[-1] == 1
        assert worst <= point.x[0] + 0.02
        assert predicted - optimum(days, weights, b) == pytest.approx(point.y[0], abs=0.02)
    assert point.y == (0,)


@pytest.mark.parametrize("b", [10, 50, 100])
def test_the_frontier_does_not_depend_on_the_solver(b, monkeypatch):
    simplex = frontier_explorer(theorem_6_prediction(b), b).to_json()
    rng = np.random.default_rng(b)

    solved = []

    def another_solver(c, *constraints, **program):
        solved.append(c)
        nudged = np.asarray(c) * (1 + 1e-13 * rng.standard_normal(len(c)))
        return linprog(nudged, *constraints, **program | {"method": "highs-ipm"})

    monkeypatch.setattr("scipy.optimize.linprog", another_solver)
    assert frontier_explorer(theorem_6_prediction(b), b).to_json() == simplex
    assert solved


def test_a_notebook_gets_a_described_picture_and_the_data(trust):
    data, metadata = trust._repr_mimebundle_()
    assert "<svg" in data["image/svg+xml"]
    assert trust.frame().readout in metadata["image/svg+xml"]["alt"]
    sent = json.loads(data[MIME_TYPE])
    for frame, packed in zip(trust.frames, sent["frames"], strict=True):
        for panel, (layout, *numbers) in zip(frame.panels, packed["panels"], strict=True):
            assert sent["layouts"][layout]["title"] == panel.title
            assert [tuple(sent["marks"][n]["y"]) for n in numbers] == [m.y for m in panel.marks]


@pytest.mark.parametrize(("b", "radius", "name"), [(1, 1, "b"), (16, -1, "radius")])
def test_a_bad_argument_is_named(b, radius, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        trust_explorer(Distribution.point(3), b, radius)
