"""Theorem 18 and its four lemmas: Algorithm 4 when the truth is a single day."""

from fractions import Fraction
from functools import partial

from skirent.algorithms.cui_dinitz import point_truth_branch, point_truth_policy
from skirent.model.optimum import optimal_policy
from skirent.paper.claims.claim import Cases, Claim, Evidence, Unmet
from skirent.paper.claims.pairs import Rule
from skirent.paper.claims.upper_bounds import TRIALS
from skirent.paper.claims.witnessed import checked_point_ratio
from skirent.paper.examples import trial_predictions

# 1, 3 and 40 are read off the paper's proofs. Only 20/19 is ours.
LEMMA_CONSTANTS = {19: Fraction(1), 20: Fraction(3), 21: Fraction(40), 22: Fraction(20, 19)}

_PRICES = (10, 100, 400)
_SETTING = "If the truth is a single day, and no season is predicted to last 0 days"


def _ratios(
    lemma: int | None, b: Fraction, rule: Rule = point_truth_policy, constant: float | None = None
) -> Cases:
    bound = constant or (LEMMA_CONSTANTS[lemma] if lemma else max(LEMMA_CONSTANTS.values()))
    for name, prediction in trial_predictions(b):
        if lemma and point_truth_branch(prediction, b)[0] != lemma:
            yield Unmet()
            continue
        where = f"b = {b}; prediction: {name}"
        yield from checked_point_ratio(rule(prediction, b), prediction, b, bound, where)


def _lemma(number: int, premise: str, too_small: float) -> Claim:
    return Claim(
        f"Lemma {number}",
        "point_truth",
        f"Algorithm 4's loss / η ≤ {LEMMA_CONSTANTS[number]}",
        TRIALS,
        Evidence.EVERY_POINT,
        partial(_ratios, number),
        _PRICES,
        {f"the constant {too_small}": {"constant": too_small}},
        premise,
        statement=f"{_SETTING}, Algorithm 4 loses at most a constant times the error when "
        f"{premise}.",
        formula=rf"\mathrm{{loss}} / \eta \le {LEMMA_CONSTANTS[number]}",
    )


CLAIMS = (
    Claim(
        "Theorem 18",
        "point_truth",
        "Algorithm 4's loss / η ≤ 40",
        TRIALS,
        Evidence.EVERY_POINT,
        partial(_ratios, None),
        _PRICES,
        {"plain trust": {"rule": optimal_policy}, "the constant 39.9": {"constant": 39.9}},
        statement=f"{_SETTING}, Algorithm 4 loses a constant times the error, whatever b is.",
        formula=r"\mathrm{loss} \le 40\, \eta",
    ),
    _lemma(19, "the prediction's best policy buys at once or never", 0.99),
    _lemma(20, "the prediction's best threshold is finite and at least b", 1),
    _lemma(21, "the best threshold is below b, with mass at least 1/40 up to it", 39.9),
    _lemma(22, "the best threshold is below b, with mass under 1/40 up to it", 0.99),
)
