"""The paper's definitions, transcribed literally and slowly. Nothing here uses the fast code.

A distribution is a dictionary from day to probability, in fractions. The tail and the cost are
those of ``skirent verify``. The optimum and the distance visit every day, where it visits atoms.
"""

import math
from fractions import Fraction

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from skirent.paper.claims.plain import cost, tail


def normalised(weights):
    total = sum(map(Fraction, weights.values()))
    return {day: Fraction(weight) / total for day, weight in weights.items() if weight}


def day_cost(threshold, day, b):
    return day if day <= threshold else threshold + b


def optimal_threshold(p, b):
    return min([math.inf, *range(max(p) + 1)], key=lambda threshold: cost(threshold, p, b))


def loss(threshold, p, b):
    return cost(threshold, p, b) - cost(optimal_threshold(p, b), p, b)


def emd(p, q):
    return sum(abs(tail(p, day) - tail(q, day)) for day in range(max(*p, *q)))


def algorithm_1(p, b):
    s = math.isqrt(math.floor(b))
    cut = next(day for day in range(max(p) + 1) if tail(p, day) <= Fraction(1, s))
    return min(optimal_threshold(p, b) + s, cut + s)


def algorithm_2(p, b, lam):
    threshold = algorithm_1(p, b)
    if lam == 0:
        return threshold
    if threshold <= b:
        day = math.ceil(lam * b) if threshold < math.ceil(lam * b) else threshold + 1
    else:
        day = math.ceil(b / lam) if threshold >= math.ceil(b / lam) else threshold + 1
    return day - 1


def algorithm_3(p, b):
    return optimal_threshold(p, b) + math.isqrt(math.floor(b))


def algorithm_4(p, b):
    best = optimal_threshold(p, b)
    if best in (0, math.inf):
        return best
    if best >= b:
        return math.inf if 1 - tail(p, b) >= Fraction(1, 3) else 0
    return math.inf if 1 - tail(p, best) >= Fraction("0.025") else best


def dense_worst_loss(mix, p, b, radius, days=None, factor=False):
    """Solve one dense transport program for each rival threshold, and return the best value.

    With ``factor``, the plan is scaled by a variable 1/max(EMD, 1) (Charnes and Cooper).
    """
    if days is None:
        last = max([*p, *(k + 1 for k in mix if k != math.inf)]) + math.ceil(b)
        days = range(min(1, *p), last + 1)
    sources, masses = np.array(list(p)), np.array(list(p.values()), dtype=float)
    distance = np.abs(sources[:, None] - np.array(days)).ravel()
    row_sums = sparse.kron(sparse.eye_array(len(p)), np.ones((1, len(days))))
    balance = sparse.hstack([row_sums, -masses[:, None]])
    own = np.array([float(sum(w * day_cost(k, day, b) for k, w in mix.items())) for day in days])
    values = []
    for rival in [0, *days]:
        gain = own - np.array([float(day_cost(rival, day, b)) for day in days])
        result = linprog(
            -np.append(np.tile(gain, len(p)), 0),
            A_ub=[np.append(distance, 0)],
            b_ub=[float(radius)],
            A_eq=balance,
            b_eq=np.zeros(len(p)),
            bounds=[(0, None)] * len(distance) + [(0 if factor else 1, 1)],
        )
        values.append(-result.fun)
    return max(values)


def mix_cost(mix, p, b):
    return sum(share * cost(threshold, p, b) for threshold, share in mix.items())


def dense_cheapest_cost(p, b, cap):
    """The least cost on p of a mix that costs at most cap(min(T, b)) on each day T, or None."""
    thresholds = range(max(p) + 2 * math.ceil(b))
    days = range(1, len(thresholds) + math.ceil(b))
    result = linprog(
        [float(cost(k, p, b)) for k in thresholds],
        A_ub=[[float(day_cost(k, day, b)) for k in thresholds] for day in days],
        b_ub=[float(cap(min(day, b))) for day in days],
        A_eq=[[1] * len(thresholds)],
        b_eq=[1],
    )
    return result.fun
