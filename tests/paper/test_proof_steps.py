"""Each step of the book's own proofs, on costs and distances taken from the definitions."""

import math
from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from skirent.adversary.sharp_witness import late_truncation_witness
from skirent.paper import bounds
from tests import definitions as paper
from tests.strategies import prices, quick, thresholds, weights

distributions = weights().map(paper.normalised)
days = st.integers(0, 60)
widths = st.integers(1, 8)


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
    return min(Fraction(w - 1, 2) + slope(b, w) * eta for w in range(1, delay(b) + 2))


def slope(b, w=None):
    w = w or delay(b) + 1
    return Fraction(b + w - 1, w)


def excess(p, q):
    """The part of the EMD where the tail of p is above that of q."""
    return sum(max(paper.tail(p, t) - paper.tail(q, t), 0) for t in range(max(p)))


def run_cost(first, w, p, b):
    return paper.mix_cost(dict.fromkeys(range(first, first + w), Fraction(1, w)), p, b)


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


def witness(b):
    found = late_truncation_witness(b)
    pair = found.prediction, found.truth
    return [dict(zip(p.days, p.probabilities, strict=True)) for p in pair]


class TestErrorBound:
    @quick()
    @given(thresholds(), days, prices())
    def test_step_1_the_ramp_lies_between_two_bills(self, k, day, b):
        assert paper.day_cost(k + delay(b), day, b) <= bounds.ramp(k, day, b)
        assert bounds.ramp(k, day, b) <= paper.day_cost(k, day, b) + delay(b)

    @quick(60)
    @given(thresholds(), distributions, distributions, prices())
    def test_step_1_the_ramp_rises_only_where_the_true_tail_is_higher(
        self, k, truth, prediction, b
    ):
        rise = mean_ramp(k, truth, b) - mean_ramp(k, prediction, b)
        assert rise <= slope(b) * excess(truth, prediction)

    @quick(60)
    @given(days, widths, distributions, prices())
    def test_step_2_a_mix_costs_little_more_than_its_first_threshold(self, k, w, p, b):
        assert run_cost(k, w, p, b) <= paper.cost(k, p, b) + Fraction(w - 1, 2)

    @quick(60)
    @given(days, widths, distributions, distributions, prices())
    def test_step_2_a_mix_falls_only_where_the_true_tail_is_lower(self, k, w, truth, prediction, b):
        fall = run_cost(k, w, prediction, b) - run_cost(k, w, truth, b)
        assert fall <= slope(b, w) * excess(prediction, truth)

    @quick(60)
    @given(widths, distributions, distributions, prices())
    def test_step_2_the_mix_links_the_two_optima(self, w, truth, prediction, b):
        toll = Fraction(w - 1, 2) + slope(b, w) * excess(prediction, truth)
        assert optimum(prediction, b) <= optimum(truth, b) + toll

    @quick(60)
    @given(distributions, distributions)
    def test_step_3_the_error_is_the_sum_of_its_two_parts(self, p, q):
        assert excess(p, q) + excess(q, p) == paper.emd(p, q)

    @quick()
    @given(prices(most=400))
    def test_step_3_no_allowed_mix_is_gentler_than_the_ramp(self, b):
        assert min(slope(b, w) for w in range(1, delay(b) + 2)) == bounds.ramp_slope(b)

    @quick(60)
    @given(predictions_and_prices)
    def test_step_4_the_ramp_at_the_cut_is_nearly_optimal(self, instance):
        p, b = instance
        assume(cut(p, b) < paper.optimal_threshold(p, b))
        assert mean_ramp(cut(p, b), p, b) <= optimum(p, b) + (b - 1) * paper.tail(p, cut(p, b))

    @quick()
    @given(days, st.integers(1, 12), days, prices())
    def test_step_4_the_ramp_leads_a_later_bill_by_at_most_b_minus_1(self, k, later, day, b):
        assert bounds.ramp(k, day, b) <= paper.day_cost(k + later, day, b) + (b - 1) * (day > k)

    @quick(60)
    @given(predictions_and_prices, distributions)
    def test_the_conclusion_for_algorithm_3(self, instance, truth):
        prediction, b = instance
        eta = paper.emd(prediction, truth)
        assert bounds.delayed_error_bound(b, eta) == delay(b) + least_over_widths(b, eta)
        loss = paper.loss(paper.algorithm_3(prediction, b), truth, b)
        assert loss <= bounds.delayed_error_bound(b, eta)

    @quick(60)
    @given(predictions_and_prices, distributions)
    def test_the_conclusion_for_algorithm_1(self, instance, truth):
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
    @quick(60)
    @given(days, distributions, prices())
    def test_step_1_a_threshold_loses_at_most_itself_or_b_minus_1(self, k, truth, b):
        assert paper.loss(k, truth, b) <= max(k, b - 1)

    @quick(60)
    @given(predictions_and_prices)
    def test_step_2_carrying_on_is_no_dearer_than_buying(self, instance):
        p, b = instance
        for day in days_up_to_the_best(p, b):
            assert cost_to_come(p, day, b) <= b * paper.tail(p, day)

    @quick(60)
    @given(predictions_and_prices)
    def test_step_3_the_cost_to_come_decays(self, instance):
        p, b = instance
        for day in days_up_to_the_best(p, b):
            assert cost_to_come(p, day, b) <= b * (1 - Fraction(1) / b) ** day

    @quick(60)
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

    @quick(60)
    @given(predictions_and_prices)
    def test_the_conclusion(self, instance):
        p, b = instance
        bound = b + b * math.log(delay(b)) + delay(b)
        assert math.isclose(bounds.robustness_bound(b), bound)
        assert paper.algorithm_1(p, b) < bound


class TestTallyOfTheorem8:
    @quick()
    @given(thresholds(), thresholds(), days, prices())
    def test_apart_from_two_cliffs_the_gain_changes_by_at_most_1(self, ours, rival, day, b):
        def gain(t):
            return paper.day_cost(ours, t, b) - paper.day_cost(rival, t, b)

        cliffs = b * (day == ours) - b * (day == rival)
        assert abs(gain(day + 1) - gain(day) - cliffs) <= 1

    @quick(60)
    @given(days, days, distributions, prices())
    def test_the_waiting_inequality(self, k, d, p, b):
        ended = paper.tail(p, k) - paper.tail(p, k + d)
        assert paper.cost(k + d, p, b) - paper.cost(k, p, b) <= d * paper.tail(p, k) - b * ended

    @quick(60)
    @given(predictions_and_prices, days)
    def test_the_head_start_pays_for_the_mass_after_the_rival(self, instance, rival):
        p, b = instance
        mass = paper.tail(p, rival) - paper.tail(p, rival + delay(b))
        start = paper.cost(paper.algorithm_3(p, b), p, b) - paper.cost(rival, p, b)
        assert start <= 2 * delay(b) - b * mass

    @quick(60)
    @given(predictions_and_prices, distributions)
    def test_the_total(self, instance, truth):
        prediction, b = instance
        bound = 3 * delay(b) + (1 + Fraction(b, delay(b))) * paper.emd(prediction, truth)
        assert paper.loss(paper.algorithm_3(prediction, b), truth, b) <= bound


@pytest.mark.parametrize("b", [25, Fraction(61, 2), 35, 64])
class TestSharpConstant:
    def test_the_prediction_decays_and_then_levels_off(self, b):
        p, _ = witness(b)
        s, r, last = delay(b), 1 - 1 / Fraction(b), math.floor(b) + delay(b)
        level = paper.tail(p, last - 1)
        assert r ** (2 * s) < level < r**s
        assert all(paper.tail(p, t) == max(r**t, level) for t in range(last))
        assert paper.cost(math.inf, p, b) == optimum(p, b) == b
        assert paper.algorithm_1(p, b) == last + s

    def test_the_cut_the_pull_and_the_push_make_the_loss(self, b):
        prediction, truth = witness(b)
        s, r = delay(b), 1 - 1 / Fraction(b)
        pulled = sum((t - 1) * r ** (t - 1) / b for t in range(2, s + 1))
        parts = Fraction(b - 1, s), b * (r - r**s) - pulled, (1 - pulled) * slope(b)
        assert paper.emd(prediction, truth) == 1
        assert paper.loss(paper.algorithm_1(prediction, b), truth, b) == sum(parts)


class TestPointTruths:
    @quick(60)
    @given(distributions, days, prices())
    def test_a_sampled_day_loses_at_most_the_error(self, p, day, b):
        losses = (m * paper.loss(0 if t >= b else math.inf, {day: 1}, b) for t, m in p.items())
        assert sum(losses) <= paper.emd(p, {day: 1})

    @quick(60)
    @given(distributions, days, prices())
    def test_never_buying_loses_at_most_the_error_over_the_early_share(self, p, day, b):
        early = 1 - paper.tail(p, b)
        assert early * paper.loss(math.inf, {day: 1}, b) <= paper.emd(p, {day: 1})

    @quick(60)
    @given(distributions, days, prices())
    def test_buying_at_once_loses_at_most_the_error_over_the_late_share(self, p, day, b):
        assert paper.tail(p, b) * paper.loss(0, {day: 1}, b) <= paper.emd(p, {day: 1})

    @quick(60)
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
