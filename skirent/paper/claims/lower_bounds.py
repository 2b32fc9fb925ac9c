"""Theorems 3 to 6, Example 1 and the hindsight example: what no policy can do."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.adversary.frontier import randomized_frontier
from skirent.adversary.game import minimax_policy, prior_value
from skirent.algorithms.cui_dinitz import delay, robust_policy
from skirent.model.costs import additive_loss, hindsight_cost, optimal_cost
from skirent.model.distribution import Distribution
from skirent.model.optimum import optimal_policy
from skirent.model.transport import emd
from skirent.paper import constructions
from skirent.paper.bounds import least_consistency
from skirent.paper.claims.claim import Cases, Claim, Evidence, Inequality
from skirent.paper.claims.pairs import Rule
from skirent.paper.claims.witnessed import checked_distance

_SOLVER_SLACK = 1e-6

_GAME_CONTROLS: dict[str, dict[str, object]] = {
    "the truth revealed": {"revealed": True},
    "four times the bound": {"times": 4},
}


def _game(
    truths: Sequence[Distribution],
    b: Fraction,
    least: Fraction,
    distance: Fraction,
    where: str,
    revealed: bool = False,
    times: int = 1,
) -> Cases:
    """Check the value from below with the solver's prior, re-evaluated in fractions."""
    truths = truths[:1] if revealed else truths
    yield Inequality(times * least, prior_value(truths, minimax_policy(truths, b).prior, b), where)
    yield checked_distance(distance, truths[0], truths, where)


def _theorem_3(b: Fraction, **control: Any) -> Cases:
    for eps in (Fraction(1), Fraction(1, 2))[: 1 + (10 <= b <= 400)]:
        family, m = constructions.theorem_3_family(b, eps), constructions.theorem_3_width(b, eps)
        delta = (m + 2) / b + 1 / b**2
        where = f"b = {b}, ε = {eps}"
        yield from _game(family, b, (1 - delta) * m / 4, delta * (m + 1), where, **control)


def _theorem_4(b: Fraction, **control: Any) -> Cases:
    least, distance = Fraction(1, 8) - 1 / (4 * b) - 1 / (2 * b**2), 1 / b + 2 / b**2
    return _game(constructions.theorem_4_pair(b), b, least, distance, f"b = {b}", **control)


def _theorem_5(b: Fraction, **control: Any) -> Cases:
    least = Fraction((delay(b) - 2) ** 2, 4 * delay(b))
    return _game(constructions.theorem_5_pair(b), b, least, Fraction(1), f"b = {b}", **control)


def _theorem_6(b: Fraction, speed: int = 1) -> Cases:
    prediction = constructions.theorem_6_prediction(b / speed)
    for robustness in np.linspace(float(b) / 2, constructions.theorem_6_switch(b), 4)[:-1].tolist():
        best = randomized_frontier(prediction, b, robustness).consistency
        where = f"b = {b}, H = {robustness:.1f}"
        yield Inequality(least_consistency(b, robustness), best + _SOLVER_SLACK, where)


def _example_1(b: Fraction, rule: Rule = optimal_policy) -> Cases:
    for n in (int(b).bit_length(), 60, 200):
        prediction, truth = constructions.example_1(b, n)
        yield Inequality(b - 1, additive_loss(rule(prediction, b), truth, b), f"b = {b}, n = {n}")
        where = f"b = {b}, n = {n} (the distance)"
        yield Inequality(emd(prediction, truth), 3, where, strict=True, side_condition=True)


def _hindsight(b: Fraction, certain: bool = False) -> Cases:
    truth = Distribution.point(int(2 * b)) if certain else constructions.hindsight_example(b)
    yield Inequality(
        Fraction(b // 2, 2), optimal_cost(truth, b) - hindsight_cost(truth, b), f"b = {b}"
    )


CLAIMS = (
    Claim(
        "Theorem 3",
        "theorem_3",
        "(1 − δ) m/4 ≤ any policy's worst loss on truths within δ(m + 1) of the prediction",
        "the paper's family for ε = 1 and, where b is from 10 to 400, ε = 1/2",
        Evidence.EVERY_POLICY,
        _theorem_3,
        (16, 100, 256),
        _GAME_CONTROLS,
        statement="No policy keeps its loss to the order of the error plus b^(1 − ε), however "
        "small ε > 0 is.",
        formula=r"(1 - \delta)\, m/4 \le \text{worst loss}",
        machine_proof="theorem_3",
    ),
    Claim(
        "Theorem 4",
        "theorem_4",
        "1/8 − 1/(4b) − 1/(2b²) ≤ any policy's worst loss on two truths 1/b + 2/b² apart",
        "the paper's pair with δ = 1/b²",
        Evidence.EVERY_POLICY,
        _theorem_4,
        (4, 16, 100, 10_000),
        _GAME_CONTROLS,
        statement="An error of about 1/b can already force a constant loss on every policy.",
        formula=r"\tfrac18 - \tfrac{1}{4b} - \tfrac{1}{2b^2} \le \text{worst loss}",
        machine_proof="theorem_4",
    ),
    Claim(
        "Theorem 5",
        "theorem_5",
        "(s − 2)²/(4s) ≤ any policy's worst loss on two truths at most 1 apart",
        "the paper's pair",
        Evidence.EVERY_POLICY,
        _theorem_5,
        (9, 16, 100, 10_000),
        _GAME_CONTROLS,
        statement="An error of one day can force a loss of about √b/4 on every policy.",
        formula=r"\frac{(s - 2)^2}{4s} \le \text{worst loss}",
        machine_proof="theorem_5",
    ),
    Claim(
        "Theorem 6",
        "theorem_6",
        "(b/2)((1 − 2/b)^H − (1 − 2/b)^D) ≤ the consistency of any policy with robustness H",
        "the paper's prediction and three values of H",
        Evidence.EVERY_POLICY_FLOAT,
        _theorem_6,
        (16, 50, 100),
        {"a prediction that decays twice as fast": {"speed": 2}},
        statement="A policy whose worst loss is well below b log b loses much on a correct "
        "prediction.",
        formula=r"\tfrac{b}{2} (\rho^H - \rho^D) \le \text{loss at } \eta = 0",
        machine_proof="theorem_6",
    ),
    Claim(
        "Example 1",
        "example_1",
        "b − 1 ≤ the loss of following the prediction, with η < 3",
        "the least n, n = 60 and n = 200",
        Evidence.INSTANCES,
        _example_1,
        (4, 16, 100, 10_000),
        {"Algorithm 1 in place of plain trust": {"rule": robust_policy}},
        statement="Plain trust can lose nearly the whole price on an error of under three days.",
        formula=r"b - 1 \le \mathrm{loss}, \quad \eta < 3",
        machine_proof="example_1",
    ),
    Claim(
        "Hindsight example",
        "model",
        "⌊b/2⌋/2 ≤ the best policy's cost − the cost with hindsight",
        "the distribution of section 2.1",
        Evidence.INSTANCES,
        _hindsight,
        (4, 16, 100, 10_000),
        {"a season of certain length": {"certain": True}},
        statement="Even the best policy for a known distribution can pay far more than hindsight "
        "does.",
        formula=r"\tfrac12 \lfloor b/2 \rfloor \le \mathrm{OPT} - \text{hindsight}",
    ),
)
