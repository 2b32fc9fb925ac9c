from fractions import Fraction

import pytest

from skirent import Distribution, Policy, expected_cost
from skirent.algorithms import cost_curve


@pytest.mark.parametrize("chunk", [1, 2, 3, 100])
def test_costs_summed_in_pieces_differ_as_the_expected_costs_do(monkeypatch, chunk):
    monkeypatch.setattr(cost_curve, "_CHUNK", chunk)
    prediction, b = Distribution({0: 2, 1: 1, 3: 4, 4: 1, 8: 3, 9: 2, 15: 5}), Fraction(21, 2)
    curve = cost_curve.CostCurve(prediction, b, width=20, cap=40)
    scale = prediction.total * b.denominator
    offsets = {
        scale * expected_cost(Policy(start), prediction, b) - cost
        for start, cost in zip(curve.starts.tolist(), curve.costs.tolist(), strict=True)
    }
    assert len(curve.starts) == 7 and len(offsets) == 1
