"""The instances and floors in Coq's statements are the ones that the chapters use."""

import math
from fractions import Fraction

import pytest

from skirent.paper import constructions as paper
from skirent.paper import floors, indifference, unknown_error
from skirent.paper.bounds import least_consistency
from skirent.paper.claims import CLAIMS
from tests.proofs.coq import compiled, evaluated, masses, rational, source_of

pytestmark = pytest.mark.proofs


def exactly(*distributions):
    return [masses(distribution) for distribution in distributions]


def nearly(*values):
    """For what the package works out in floats."""
    return [pytest.approx(list(values), rel=1e-9)]


def claimed_floor(name, b):
    """The left side of the claim's first inequality."""
    return [[next(iter(CLAIMS[name].cases(Fraction(b)))).left]]


def papers_twins():
    for b, n in [(2, 2), (10, 4), (16, 9)]:
        term = f"[example_1_prediction {b} {n}; example_1_truth {b}]"
        yield term, exactly(*paper.example_1(b, n))
        yield f"[[example_1_floor {b}]]", claimed_floor("Example 1", b)
    for b, eps in [(5, 1), (16, 1), (20, Fraction(1, 2))]:
        m = paper.theorem_3_width(b, eps)
        yield f"theorem_3_truths {b} {m}", exactly(*paper.theorem_3_family(b, eps))
        if eps == 1:
            yield f"[[theorem_3_floor {b} {m}]]", claimed_floor("Theorem 3", b)
    for b in (4, 11, 30):
        yield f"theorem_4_truths {b}", exactly(*paper.theorem_4_pair(b))
        yield f"[[theorem_4_floor {b}]]", claimed_floor("Theorem 4", b)
    for b in (9, 15, 27):
        yield f"theorem_5_truths {b}", exactly(*paper.theorem_5_pair(b))
        yield f"[[theorem_5_floor {b}]]", claimed_floor("Theorem 5", b)
    for b in (Fraction(4), Fraction(13, 2)):
        prediction, switch = paper.theorem_6_prediction(b), paper.theorem_6_switch(b)
        term = f"[two_speeds {rational(b)} {switch} {prediction.days[-1]}]"
        yield term, nearly(*masses(prediction))
        yield f"[[theorem_6_floor {rational(b)} {switch} 2]]", nearly(least_consistency(b, 2))


def our_twins():
    for b, length, n in [(Fraction(10), 1, 2), (Fraction(15, 2), 2, 3), (Fraction(20), 3, 2)]:
        price, days = rational(b), 1 + n * length
        yield f"[flat {price} {days}]", exactly(indifference.flat_prediction(b, days))
        yield (
            f"block_truths {price} {length} {n}",
            exactly(*indifference.block_truths(b, length, n)),
        )
        yield f"[valley {price} {length}]", exactly(indifference.valley_prediction(b, length))
        choices = [*range(4 * length + 2), math.inf]
        truths = (indifference.push_and_pull(b, length, k) for k in choices)
        yield f"valley_truths {price} {length}", exactly(*truths)
    for b, eta, n in [(Fraction(100), Fraction(1), 3), (Fraction(81, 2), Fraction(1, 4), 2)]:
        term = f"[[mix_floor {rational(b)} {rational(eta)} {floors.block_length(b, eta)} {n}]]"
        yield term, nearly(floors.mix_floor(b, eta, n))
        term = f"[[single_floor {rational(b)} {floors.block_length(b, eta / 2)}]]"
        yield term, nearly(floors.single_floor(b, eta))
    for b, eta, c, first, last in [(100, 4, 2, 6, 14), (Fraction(61, 2), Fraction(3, 2), 1, 3, 6)]:
        given, days = f"{rational(b)} {rational(eta)}", (first, last)
        prediction = unknown_error.hurried_prediction(b, eta, *days)
        yield f"[early_or_late {given} {first} {last}]", exactly(prediction)
        truths = unknown_error.postponed_truths(b, eta, *days)
        yield f"late_truths {given} {first} {last}", exactly(*truths)
        term = f"[[mix_price {given} {c} {first} {last}]]"
        yield term, [[unknown_error.untold_floor(b, eta, c, days)]]
        term = f"[[single_price {given} {math.floor(c + eta) + 1}]]"
        yield term, [[unknown_error.untold_single_floor(b, eta, c)]]
    for b, cap in [(Fraction(4), 3), (Fraction(15, 2), 12)]:
        yield f"[[trade_off {rational(b)} {cap}]]", nearly(floors.trade_off_floor(b, cap))
        term = f"[[mix_trade_off {rational(b)} {cap} {floors.hardest_cliff(b, cap)}]]"
        yield term, nearly(floors.mix_trade_off_floor(b, cap))


def test_coq_and_the_package_build_the_same_instances_and_floors(tmp_path):
    twins = dict([*papers_twins(), *our_twins()])
    compiled(tmp_path, "Statements", source_of("Statements"))
    assert dict(zip(twins, evaluated(tmp_path, twins), strict=True)) == twins
