"""Each step of the book's own proofs, on costs and distances taken from the definitions."""

import math
from fractions import Fraction

from hypothesis import assume, given
from hypothesis import strategies as st

from skirent.paper import bounds
from tests import definitions as paper
from tests.strategies import prices, quick, thresholds, weights

distributions = weights().map(paper.normalised)
days = st.integers(0, 60)


@st.composite
def patient_predictions(draw):
    """A price and a prediction whose hazard is near 1/b, so that Algorithm 1 waits long."""
    b = draw(prices(most=12))
    tail, day, masses = Fraction(1), 0, {}
    for speed in draw(st.lists(st.sampled_from([1, 1, 1, 2, 0]), max_size=25)):
        day += 1
        masses[day] = tail * min(Fraction(speed) / b, Fraction(9, 10))
        tail -= masses[day]
    masses[day + draw(st.integers(1, 2 * math.ceil(b)))] = tail
    return paper.normalised(masses), b


predictions_and_prices = st.tuples(distributions, prices()) | patient_predictions()


def delay(b):
    return math.isqrt(math.floor(b))


def least_over_widths(b, eta):
    return min(Fraction(w - 1, 2) + Fraction(b + w - 1, w) * eta for w in range(1, delay(b) + 2))


def slope(b):
    return Fraction(b + delay(b), delay(b) + 1)


def mean_ramp(threshold, p, b):
    return sum(mass * bounds.ramp(threshold, day, b) for day, mass in p.items())


def optimum(p, b):
    return paper.cost(paper.optimal_threshold(p, b), p, b)


def cut(p, b):
    return next(day for day in range(max(p) + 1) if paper.tail(p, day) <= Fraction(1, delay(b)))


def cost_to_come(p, day, b):
    """V: what the best threshold still expects to pay after that day."""
    best = min(paper.optimal_threshold(p, b), max(p))
    return sum(paper.tail(p, t) for t in range(day, best)) + b * paper.tail(p, best)


def days_up_to_the_best(p, b):
    return range(min(paper.optimal_threshold(p, b), max(p)) + 1)


class TestErrorBound:
    @quick()
    @given(thresholds(), days, prices())
    def test_step_1_the_ramp_lies_between_two_costs(self, k, day, b):
        s = delay(b)
        assert paper.day_cost(k + s, day, b) <= bounds.ramp(k, day, b)
        assert bounds.ramp(k, day, b) <= paper.day_cost(k, day, b) + s * (day > k)

    @quick()
    @given(thresholds(), days, prices())
    def test_step_2_the_ramp_is_never_steeper_than_l(self, k, day, b):
        assert 0 <= bounds.ramp(k, day + 1, b) - bounds.ramp(k, day, b) <= slope(b)

    @quick()
    @given(thresholds(), distributions, distributions, prices())
    def test_step_2_its_mean_moves_by_at_most_l_times_the_distance(self, k, p, q, b):
        assert mean_ramp(k, p, b) - mean_ramp(k, q, b) <= slope(b) * paper.emd(p, q)

    @quick()
    @given(thresholds(), distributions, distributions, prices())
    def test_step_3_a_delayed_threshold_carries_over(self, k, p, q, b):
        toll = paper.emd(p, q) if k == math.inf else delay(b) + slope(b) * paper.emd(p, q)
        assert paper.cost(k + delay(b), p, b) <= paper.cost(k, q, b) + toll

    @quick()
    @given(distributions, distributions, prices())
    def test_step_4_nearby_distributions_have_nearby_optima(self, p, q, b):
        assert optimum(q, b) <= optimum(p, b) + delay(b) + slope(b) * paper.emd(p, q)

    @quick()
    @given(predictions_and_prices, distributions)
    def test_step_5_algorithm_3(self, instance, truth):
        prediction, b = instance
        eta = paper.emd(prediction, truth)
        assert bounds.delayed_error_bound(b, eta) == delay(b) + least_over_widths(b, eta)
        loss = paper.loss(paper.algorithm_3(prediction, b), truth, b)
        assert loss <= bounds.delayed_error_bound(b, eta)

    @quick()
    @given(predictions_and_prices)
    def test_step_6_the_ramp_at_the_cut_adds_at_most_one(self, instance):
        p, b = instance
        assert mean_ramp(cut(p, b), p, b) <= paper.cost(cut(p, b), p, b) + 1

    @quick()
    @given(predictions_and_prices)
    def test_step_6_buying_at_the_cut_is_nearly_optimal(self, instance):
        p, b = instance
        assume(cut(p, b) < paper.optimal_threshold(p, b))
        assert paper.loss(cut(p, b), p, b) <= (b - 1) * paper.tail(p, cut(p, b))

    @quick()
    @given(predictions_and_prices, distributions)
    def test_step_7_algorithm_1(self, instance, truth):
        prediction, b = instance
        s, eta = delay(b), paper.emd(prediction, truth)
        assert bounds.error_bound(b, eta) == max(s, Fraction(b - 1, s)) + least_over_widths(b, eta)
        assert bounds.delayed_error_bound(b, eta) <= bounds.error_bound(b, eta)
        assert paper.loss(paper.algorithm_1(prediction, b), truth, b) <= bounds.error_bound(b, eta)

    @quick()
    @given(st.integers(2, 1000), days)
    def test_the_form_for_a_square(self, s, eta):
        assert bounds.error_bound(s * s, eta) <= s * (Fraction(3, 2) + eta)


class TestRobustnessBound:
    @quick()
    @given(days, distributions, prices())
    def test_step_1_a_threshold_loses_at_most_itself_or_b_minus_1(self, k, truth, b):
        assert paper.loss(k, truth, b) <= max(k, b - 1)

    @quick()
    @given(predictions_and_prices)
    def test_step_2_carrying_on_is_no_dearer_than_buying(self, instance):
        p, b = instance
        for day in days_up_to_the_best(p, b):
            assert cost_to_come(p, day, b) <= b * paper.tail(p, day)

    @quick()
    @given(predictions_and_prices)
    def test_step_3_the_cost_to_come_decays(self, instance):
        p, b = instance
        for day in days_up_to_the_best(p, b):
            assert cost_to_come(p, day, b) <= b * (1 - Fraction(1) / b) ** day

    @quick()
    @given(predictions_and_prices)
    def test_step_4_each_day_still_to_wait_costs_more_than_1_over_s(self, instance):
        p, b = instance
        stop = paper.algorithm_1(p, b) - delay(b)
        assume(stop > 0)
        for day in range(stop):
            assert cost_to_come(p, day, b) > Fraction(stop - day, delay(b))

    @quick()
    @given(prices(most=2000))
    def test_step_5_the_chosen_day_gives_the_bound(self, b):
        s, r = delay(b), 1 - 1 / float(b)
        x = math.log(s) / -math.log(r)
        assert x <= b * math.log(s)
        assert math.ceil(x) + s * b * r ** math.ceil(x) <= (x + b) * (1 + 1e-12)

    @quick()
    @given(predictions_and_prices)
    def test_the_conclusion(self, instance):
        p, b = instance
        bound = b + b * math.log(delay(b)) + delay(b)
        assert math.isclose(bounds.robustness_bound(b), bound)
        assert paper.algorithm_1(p, b) < bound


class TestPointTruths:
    @quick()
    @given(distributions, days, prices())
    def test_the_mean_rule_loses_at_most_the_error(self, p, day, b):
        threshold = 0 if sum(t * mass for t, mass in p.items()) >= b else math.inf
        assert paper.loss(threshold, {day: 1}, b) <= paper.emd(p, {day: 1})

    @quick()
    @given(st.integers(1, 3), st.integers(0, 300), st.integers(200, 400), st.integers(40, 60))
    def test_the_last_branch_loses_at_most_20_over_19(self, early, day, late, odds):
        p, b = paper.normalised({early: 1, late: odds}), 190
        assume(paper.algorithm_4(p, b) == early)
        assert paper.loss(early, {day: 1}, b) <= Fraction(20, 19) * paper.emd(p, {day: 1})
