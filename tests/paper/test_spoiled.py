"""A spoiled algorithm or adversary must fail the theorem itself, not only a check of the code."""

import dataclasses
import inspect
import math
from fractions import Fraction

import pytest

from skirent import Policy
from skirent.algorithms import cui_dinitz
from skirent.paper.claims import CLAIMS, check, pairs, witnessed


@pytest.mark.parametrize(
    ("function", "old", "new", "name"),
    [
        ("point_truth_branch", "math.inf if a_third_by_b else 0", "0", "Lemma 20"),
        ("point_truth_branch", "if a_third_by_b", "if not a_third_by_b", "Lemma 20"),
        ("point_truth_branch", "Fraction(2, 3)", "Fraction(1, 10)", "Lemma 20"),
        ("hedged_policy", "(price / distrust) - 1", "(price / distrust)", "Corollary 13"),
        ("hedged_policy", "ceil(distrust * price)", "floor(distrust * price)", "Corollary 13"),
        ("hedged_policy", "distrust == 0", "False", "Corollary 13"),
        ("robust_policy", "+ delay(b)", "+ delay(b) + 1", "Theorem 12"),
    ],
)
def test_a_slip_in_an_algorithm_fails_its_theorem(monkeypatch, function, old, new, name):
    original = getattr(cui_dinitz, function)
    source, namespace = inspect.getsource(original), dict(vars(cui_dinitz))
    assert old in source
    exec(source.replace(old, new), namespace)
    monkeypatch.setattr(original, "__code__", namespace[function].__code__)
    assert not check(name).holds


@pytest.mark.parametrize(
    ("module", "function", "stub", "name"),
    [
        (witnessed, "emd", lambda p, q: Fraction(0), "Theorem 9"),
        (pairs, "emd", lambda p, q: Fraction(0), "Theorem 23"),
        (pairs, "additive_loss", lambda policy, p, b: Fraction(0), "Theorem 1"),
        (witnessed, "factor_witness", lambda policy, p, b: (0, p), "Theorem 9"),
        (witnessed, "worst_loss", lambda policy, b: 0, "Theorem 12"),
        (witnessed, "worst_ratio", lambda policy, b: 0, "Corollary 13"),
        (witnessed, "worst_point_ratio", lambda policy, p, b: (0, 7), "Theorem 18"),
    ],
)
def test_an_answer_of_zero_fails(monkeypatch, module, function, stub, name):
    monkeypatch.setattr(module, function, stub)
    verdict = check(name)
    assert (verdict.holds, verdict.error) == (False, "")


def test_an_infinite_threshold_fails_and_does_not_raise():
    controls = {"never": {"rule": lambda prediction, b, lam: Policy(math.inf)}}
    verdict = dataclasses.replace(CLAIMS["Corollary 13"], controls=controls).check(control="never")
    assert not verdict.holds
    assert verdict.particulars["Crashed with"].startswith("OverflowError")
