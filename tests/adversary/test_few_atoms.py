import math
from fractions import Fraction

import pytest
from hypothesis import given

from skirent import Distribution, MixedPolicy, Policy, loss_factor
from skirent.adversary.few_atoms import FewAtoms, whole_mix
from skirent.adversary.worst import factor_witness
from tests import definitions
from tests.strategies import mixes, prices, quick, weights


def problem(mix, p, b):
    return FewAtoms(whole_mix(MixedPolicy(mix)), Distribution(p), Fraction(b))


@quick(60)
@given(mixes(400), weights(400), prices(100))
def test_the_factor_is_that_of_the_general_method(mix, p, b):
    policy, prediction = MixedPolicy(mix), Distribution(p)
    assert loss_factor(policy, prediction, b) == factor_witness(policy, prediction, b)[0]


@quick(50)
@given(mixes(), weights(), prices())
def test_the_loss_is_that_of_the_definition(mix, p, b):
    truth, shares = definitions.normalised(p), definitions.normalised(mix)
    expected = sum(share * definitions.loss(k, truth, b) for k, share in shares.items())
    assert problem(mix, p, b).loss() == expected


def test_long_gaps_agree_with_a_dense_program():
    p = {30: Fraction(1, 10), 90: Fraction(9, 10)}
    expected = definitions.dense_worst_loss({35: 1}, p, 60, 1, range(1, 91), factor=True)
    assert loss_factor(Policy(35), Distribution(p), 60) == pytest.approx(expected)


def test_a_floor_hides_only_a_factor_that_does_not_pass_it():
    trap = problem({6: 1}, {2: 1, 32: 1}, 16)
    assert (trap.factor(3.124), trap.factor(3.125)) == (Fraction(25, 8), None)


def test_never_buying_loses_a_day_for_each_day_of_error():
    assert loss_factor(Policy(math.inf), Distribution.point(1), 10**30) == 1
