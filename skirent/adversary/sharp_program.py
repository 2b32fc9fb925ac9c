"""The linear programs whose largest value is Algorithm 1's sharp constant.

Write P_t and Q_t for the mass that the prediction and the truth have beyond day t. Then A_K
costs Q_0 + ... + Q_(K-1) + b Q_K, and the EMD is the sum of |P_t - Q_t|. Once we fix why
Algorithm 1 stops where it does, and which rival threshold it is compared with, everything is
linear in the tails. Multiplying them by z = 1 / max(EMD, 1) makes the ratio linear too.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from skirent.model.numbers import Array, root

_TOLERANCES = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}


@dataclass(frozen=True)
class StoppingCase:
    """All the predictions on days `first_day`..`last_day` that Algorithm 1 treats alike.

    It rents `stop` + floor(sqrt b) days. If `truncated`, `stop` is the cut U and the prediction's
    optimum is never to buy. Otherwise `stop` is the prediction's optimum, and U is no earlier.
    """

    b: Fraction
    first_day: int
    last_day: int
    stop: int
    truncated: bool


Case = StoppingCase  # its released name


class Program:
    """The constraints of one case. The rival threshold only changes the objective.

    The variables are z P, z Q, z |P - Q| and z (P_0 + ... + P_t), a block each, and then z.
    Algorithm 1's comparisons must hold by `margin`; at zero the strict ones are relaxed.
    """

    def __init__(self, case: StoppingCase, margin: float = 0.0) -> None:
        self.case = case
        self.delay = root(case.b)
        days = case.last_day
        variables = sparse.eye_array(4 * days + 1, format="csr")
        predicted, true, gap, rent = (variables[i * days : (i + 1) * days] for i in range(4))
        scale = variables[[-1]]
        nothing = 0 * scale
        self._true = true

        rent_before = sparse.vstack([nothing, rent], format="csr")
        equal = [rent - rent_before[:-1] - predicted]
        at_most = [predicted[1:] - predicted[:-1], true[1:] - true[:-1]]
        at_most += [predicted - true - gap, true - predicted - gap]
        if case.first_day == 1:
            equal += [predicted[[0]] - scale, true[[0]] - scale]
        else:
            at_most += [predicted[[0]] - (1 - margin) * scale, true[[0]] - scale]

        tails = sparse.vstack([predicted, nothing], format="csr")
        costs = rent_before + float(case.b) * tails  # the last threshold never buys
        optimum = days if case.truncated else case.stop
        # Never buying beats A_K for K > stop unaided: fewer than b days remain.
        others = [k for k in range(days + 1) if k != optimum]
        if case.truncated:
            others = others[: case.stop + 1]
        lead = costs[[optimum]] + margin * scale
        at_most += [lead[[0] * len(others)] - costs[others]]
        level = 1 / self.delay
        if case.stop > 0:
            at_most += [(level + margin) * scale - tails[[case.stop - 1]]]
        if case.truncated and level < 1:
            at_most += [tails[[case.stop]] - (level - margin) * scale]

        at_most += [scale, sparse.csr_array(gap.sum(axis=0)[None, :])]
        self._at_most = sparse.vstack(at_most, format="csr")
        self._limits = np.r_[np.zeros(self._at_most.shape[0] - 2), 1.0, 1.0]
        self._equal = sparse.vstack(equal, format="csr")

    def largest_loss(self, rival: int) -> float:
        """The supremum of loss / max(EMD, 1) against the rival; `last_day` never buys."""
        loss = self._loss(rival)
        return float(loss @ self._minimise(-loss, self._at_most, self._limits))

    def worst_tails(self, rival: int) -> tuple[Array, Array]:
        """The tails P and Q of one worst pair, the same whichever vertex the solver prefers."""
        at_most = sparse.vstack([self._at_most, -self._loss(rival)[None, :]])
        limits = np.r_[self._limits, -self.largest_loss(rival)]
        # Irrational weights leave no two optimal vertices tied.
        tie_break = np.sqrt(np.arange(at_most.shape[1]) + math.pi)
        tie_break[-1] = -tie_break.sum()
        solution = self._minimise(tie_break, at_most, limits)
        days = self.case.last_day
        tails = solution / solution[-1] if solution[-1] > 0 else solution
        return tails[:days], tails[days : 2 * days]

    def _loss(self, rival: int) -> Array:
        day = np.arange(self.case.last_day)
        ours, theirs = (
            (day < k) + float(self.case.b) * (day == k)
            for k in (self.case.stop + self.delay, rival)
        )
        return (ours - theirs) @ self._true

    def _minimise(self, objective: Array, at_most: sparse.sparray, limits: Array) -> Array:
        zeros = np.zeros(self._equal.shape[0])
        result = linprog(objective, at_most, limits, self._equal, zeros, options=_TOLERANCES)
        if not result.success:
            raise RuntimeError(f"HiGHS did not solve {self.case}: {result.message}")
        return result.x
