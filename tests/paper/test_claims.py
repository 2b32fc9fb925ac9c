import dataclasses
import itertools
from fractions import Fraction

import pytest

from skirent import Distribution, robust_policy
from skirent.model.grid import Grid
from skirent.paper.claims import CLAIMS, check, plain, witnessed
from skirent.paper.claims.claim import Inequality, Unmet
from skirent.paper.claims.pairs import all_pairs
from tests import definitions

CONTROLS = [(name, control) for name, claim in CLAIMS.items() for control in claim.controls]


def with_cases(*cases):
    return dataclasses.replace(CLAIMS["Lemma 10"], cases=lambda b: iter(cases), prices=(4,))


def test_every_result_of_the_paper_has_a_claim():
    numbers = {
        "Theorem": [1, 2, 3, 4, 5, 6, 8, 9, 12, 18, 23],
        "Lemma": [7, 10, 11, 14, 16, 17, 19, 20, 21, 22],
        "Corollary": [13],
        "Claim": [15],
        "Observation": [1, 2],
        "Example": [1],
        "Hindsight": ["example"],
    }
    papers = {name for name, claim in CLAIMS.items() if not claim.ours}
    assert papers == {f"{kind} {n}" for kind, ns in numbers.items() for n in ns}
    assert {name for name, _ in CONTROLS} == set(CLAIMS)


@pytest.mark.parametrize("name", CLAIMS)
def test_the_claim_holds_at_a_price_it_was_not_written_for(name):
    verdict = check(name, b=11)
    assert verdict.holds, verdict.tightest
    assert 11 in verdict.prices


@pytest.mark.parametrize(("name", "control"), CONTROLS)
def test_the_control_fails_on_a_real_case(name, control):
    verdict = CLAIMS[name].check(control=control, stop_at_failure=True)
    assert not verdict.holds
    assert verdict.tightest is not None


def test_a_premise_that_is_never_met_fails():
    verdict = with_cases(Unmet(7)).check()
    assert (verdict.holds, verdict.tried, verdict.met_premise) == (False, 7, 0)


def test_the_tightest_case_is_the_failure_or_else_the_closest():
    loose, tight = Inequality(1, 4, "loose"), Inequality(3, 4, "tight")
    side = Inequality(1, 1, "side", side_condition=True)
    assert with_cases(loose, side, tight).check().tightest == tight
    broken = dataclasses.replace(side, strict=True)
    assert with_cases(loose, broken, Inequality(1, 1, "equal")).check().tightest == broken


def test_the_tables_of_pairs_follow_the_definitions():
    b = Fraction(19, 2)
    for pairs in all_pairs(b):
        members = [dict(p.atoms) for p in pairs.grid.distributions]
        losses = pairs.costs(robust_policy) - pairs.optimum
        for i, j in itertools.product(range(0, len(members), 11), repeat=2):
            threshold = definitions.algorithm_1(members[i], b)
            assert Fraction(losses[i, j], pairs.unit) == definitions.loss(threshold, members[j], b)
            assert Fraction(pairs.eta[i, j], pairs.unit) == definitions.emd(members[i], members[j])


@pytest.mark.parametrize("b", [Fraction(5, 2), 4, 9])
def test_visiting_only_the_atoms_gives_what_visiting_every_day_does(b):
    members = [dict(p.atoms) for p in Grid([0, 1, 4, 9, 20], parts=3).distributions]
    for p, q in itertools.pairwise(members):
        assert plain.best_threshold(p, b) == definitions.optimal_threshold(p, b)
        assert plain.distance(p, q) == definitions.emd(p, q)


def test_a_check_can_stop_at_the_first_failure():
    first, worse = Inequality(2, 1, "first"), Inequality(9, 1, "worse")
    claim = with_cases(Inequality(0, 1, "fine"), first, worse)
    assert (claim.check(stop_at_failure=True).tightest, claim.check().tightest) == (first, worse)


def test_a_long_prediction_is_searched_with_its_atoms_merged(monkeypatch):
    monkeypatch.setattr(witnessed, "MAX_SEARCHED_ATOMS", 3)
    short, long = Distribution.from_samples([1, 2, 3]), Distribution.from_samples([1, 2, 5, 6, 9])
    assert dict(witnessed.searchable([("short", short), ("long", long)])) == {
        "short": short,
        "long, its atoms merged in runs of 2": Distribution({2: 2, 6: 2, 9: 1}),
    }


def test_an_unknown_claim_lists_the_known_ones():
    with pytest.raises(ValueError, match="Theorem 1, Theorem 2"):
        check("Theorem 99")
