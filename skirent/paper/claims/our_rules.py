"""Our upper bounds: the mix lemma, the shortlist, the window, and what a cap adds to them."""

import itertools
import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from skirent.adversary.worst import worst_loss
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.algorithms.settings import shortlist_settings, window_settings
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.model.costs import additive_loss
from skirent.model.distribution import Distribution
from skirent.model.numbers import root
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy, Policy
from skirent.paper.bounds import mix_slope
from skirent.paper.claims.claim import Cases, Claim, Evidence, Inequality
from skirent.paper.claims.literal_rules import literal_bounds
from skirent.paper.claims.pairs import PAIRS, all_pairs
from skirent.paper.claims.witnessed import checked_factor
from skirent.paper.examples import QUICK_PRICE, slow_decay, straining_predictions
from skirent.paper.rule_bounds import cap_charge, shortlist_bound, window_bound

Rule = Callable[[Distribution, Fraction], AnyPolicy]

# From these prices on, the chapter proves that the default cap adds nothing.
_FREE_FROM = ((shortlist_settings, 49), (window_settings, 121))
_STRAINING = "a few predictions that strain it, at its default width and cap"


def _mix_lemma(b: Fraction, slope: Callable[[Fraction, int], Fraction] = mix_slope) -> Cases:
    for pairs in all_pairs(b):
        for one, other in ((0, 1), (3, 4)), ((0, 2, 3, math.ceil(b)), (1, 2, 4, 5)):
            w = len(one)
            costs, scale = pairs.grid.costs([Policy(k) for k in (*one, *other)], b)
            gaps = (costs[:w] - costs[w:]).sum(axis=0).astype(object) * (pairs.unit // (w * scale))
            note = f"; mixes on {one} and {other}"
            yield from pairs.compare(gaps - gaps[:, None], pairs.linear(slope(b, w)), note=note)


def _error_bound(b: Fraction, rule: Rule, bound: Callable[[Fraction, int], Fraction]) -> Cases:
    for name, prediction in straining_predictions(b):
        policy, where = rule(prediction, b), f"b = {b}; prediction: {name}"
        yield Inequality(
            additive_loss(policy, prediction, b), bound(b, 0), f"{where}; truth: the same"
        )
        yield from checked_factor(policy, prediction, b, bound(b, 1), where)


def _cap(b: Fraction, charged: Fraction = Fraction(1), overrun: int = 0) -> Cases:
    whole, decay = math.ceil(b), slow_decay(b)
    for w, cap in itertools.product((1, root(b) + 1), (whole, 3 * whole // 2)):
        # Every season left ends the day after the cap, which is too late for either rule to see.
        prediction = Distribution([min(day, cap + 1) for day in decay.days], decay.weights)
        for rule, runs in (shortlist_policy, 1), (window_policy, 2):
            policy = rule(prediction, b, w, cap + overrun)
            bound = runs * Fraction(w - 1, 2) + charged * cap_charge(b, w, cap)
            where = f"b = {b}, w = {w}, H = {cap}; {rule.__name__} on the slow decay, cut at H + 1"
            yield Inequality(additive_loss(policy, prediction, b), bound, where)
            yield Inequality(
                worst_loss(policy, b), max(Fraction(cap), b - 1), f"{where}; any truth"
            )
            if b <= QUICK_PRICE:
                yield from checked_factor(policy, prediction, b, bound + mix_slope(b, w), where)
    for settings, least in _FREE_FROM:
        price = max(b, Fraction(least))
        where = f"the default cap's charge at b = {price}"
        yield Inequality(cap_charge(price, *settings(price)), 0, where, side_condition=True)
    yield from literal_bounds(b)


_bound = partial(Claim, chapter="better_rule", evidence=Evidence.EVERY_TRUTH, ours=True)

CLAIMS = (
    _bound(
        "Mix lemma",
        inequality="the gap in cost between two uniform mixes on w thresholds moves by ≤ L_w η",
        checked_over=f"mixes on 2 and on 4 thresholds, and {PAIRS}",
        evidence=Evidence.INSTANCES,
        cases=_mix_lemma,
        prices=(4, 10),
        controls={"slope b/w": {"slope": lambda b, w: b / w}},
        statement="A prediction's error barely changes how two wide mixes compare.",
        formula=r"\begin{aligned} &C(X) - C(Y) \\ "
        r"&\quad \le \hat C(X) - \hat C(Y) + L_w \eta \end{aligned}",
    ),
    _bound(
        "Shortlist bound",
        inequality="the shortlist's loss ≤ (w − 1)/2 + L_w η + Δ, where Δ is the cap's charge",
        checked_over=_STRAINING,
        cases=partial(_error_bound, rule=shortlist_policy, bound=shortlist_bound),
        prices=(Fraction(9, 2), 10, 49),
        controls={"Algorithm 1 in its place": {"rule": robust_policy}},
        statement="Drawing from the w thresholds that the prediction finds cheapest loses about "
        "w/2, plus b/w for each day of error, plus the cap's charge.",
        formula=r"\mathrm{loss} \le \tfrac{w-1}{2} + L_w \eta + \Delta",
        machine_proof="shortlist_loss",
    ),
    _bound(
        "Window bound",
        inequality="the window's loss ≤ w − 1 + L_w η + Δ, where Δ is the cap's charge",
        checked_over=_STRAINING,
        cases=partial(_error_bound, rule=window_policy, bound=window_bound),
        prices=(Fraction(9, 2), 10, 100),
        controls={
            "Algorithm 1 in its place": {"rule": robust_policy},
            "plain trust in its place": {"rule": optimal_policy},
        },
        statement="Buying at the end of the cheapest run of w thresholds loses about w, plus b/w "
        "for each day of error, plus the cap's charge.",
        formula=r"\mathrm{loss} \le w - 1 + L_w \eta + \Delta",
        machine_proof="window_loss",
    ),
    _bound(
        "Cap bound",
        inequality="a cap H adds at most Δ ≤ b (1 − 1/b)^(H + 2 − w), and the loss ≤ max(H, b − 1)",
        checked_over="both rules at two widths and two caps that bite, on the slow decay cut at "
        f"H + 1 (above b = {QUICK_PRICE}, only at no error and at the worst)",
        cases=_cap,
        prices=(Fraction(19, 2), 25),
        controls={
            "a charge 1% too small": {"charged": Fraction(99, 100)},
            "a cap overrun by a day": {"overrun": 1},
        },
        statement="A cap on the threshold bounds the loss on every truth, and its price falls "
        "exponentially as the cap grows. The cap is Diakonikolas et al.'s and that rate is "
        "Besbes et al.'s; only the bound for our two rules is ours.",
        formula=r"\begin{aligned} \mathrm{loss} &\le \max(H, b - 1) \\ "
        r"\Delta &\le b\,(1 - 1/b)^{H + 2 - w} \end{aligned}",
    ),
)
