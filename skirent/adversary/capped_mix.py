"""The cheapest mix of thresholds whose cost is capped on every length of season.

With x_k the chance of threshold k, a season of T < b days costs T + Σ_{k<T} x_k (k + b − T), and
an endless one costs b plus the mean threshold. ``room[T - 1]`` caps the sum, and ``room[-1]`` the
mean. The room must not shrink from one day to the next.
"""

from collections.abc import Iterable

import numpy as np

from skirent.model.numbers import Array

SIMPLEX_DAYS = 1500
"""The simplex method is quadratic in the days. Past this many, generating columns is quicker."""

_TOLERANCE = 1e-9
_MAX_ROUNDS = 500


def cheapest_mix(thresholds: Array, costs: Array, b: float, room: Array) -> Array | None:
    """Return a chance for each threshold, or None if no mix fits the room.

    The thresholds are 0, 1, ..., ceil(b) − 1, and then any later ones.
    """
    days = len(room) - 1
    daily = np.minimum(room[:-1], b)  # no mix can use more
    # Buying as early as each day's room allows gives the least mean, so it settles feasibility.
    # The solver's status cannot: on a large infeasible program it may report only "unknown".
    bought = np.minimum(np.cumsum(_fill([True] * days, daily.tolist(), b)), 1)
    earliest = np.zeros(len(thresholds))
    earliest[: days + 1] = np.diff(bought, prepend=0, append=1)
    least_mean = float((earliest * thresholds).sum())
    if daily[0] < 0 or least_mean > room[-1] + _TOLERANCE * b:
        return None
    program = thresholds, costs - costs.min(), b, daily, max(room[-1], least_mean)
    mix = _by_simplex(*program) if days <= SIMPLEX_DAYS else None
    return np.maximum(_by_columns(*program, earliest) if mix is None else mix, 0)


def _fill(chosen: Iterable[bool], room: list[float], b: float) -> list[float]:
    """Give each chosen threshold in turn all the chance that the next day has room for."""
    chances, total, used = [], 0.0, 0.0
    for is_chosen, limit in zip(chosen, room, strict=True):
        used -= total
        chances.append((limit - used) / (b - 1) if is_chosen else 0.0)
        total, used = total + chances[-1], limit if is_chosen else used
    return chances


def _worth_filling(gains: list[float], b: float) -> list[bool]:
    """Choose the thresholds for which `_fill` earns most, by solving the dual from the last day.

    An earlier day's multiplier is cheaper and covers more, so each is as small as it can be.
    """
    chosen, total, covered = [], 0.0, 0.0
    for gain in reversed(gains):
        covered -= total
        chosen.append(gain > covered)
        if gain > covered:
            total, covered = total + (gain - covered) / (b - 1), gain
    return chosen[::-1]


def _by_columns(
    thresholds: Array, costs: Array, b: float, room: Array, mean: float, start: Array
) -> Array:
    """Blend fillings of the room (Dantzig and Wolfe's method). Each new one takes linear time."""
    from scipy.optimize import linprog

    days, limits = len(room), room.tolist()
    rows = np.array([costs / b, thresholds / b, np.ones(len(costs))])
    mixes, columns = [start], [[*(rows * start).sum(axis=1), 1]]
    options = dict.fromkeys(("primal_feasibility_tolerance", "dual_feasibility_tolerance"), 1e-10)
    for _ in range(_MAX_ROUNDS):
        cost, late, mass, fills = np.transpose(columns)
        blend = linprog(cost, [late, fills], [mean / b, 1], [mass], [1], options=options)
        if not blend.success:
            break
        (per_day, per_fill), (per_mass,) = blend.ineqlin.marginals, blend.eqlin.marginals
        gains = per_mass + per_day * rows[1] - rows[0]
        filling, single = np.zeros((2, len(costs)))
        filling[:days] = _fill(_worth_filling(gains[:days].tolist(), b), limits, b)
        single[days + gains[days:].argmax()] = 1  # a late threshold takes no day's room
        offers = [
            (mix, is_filling)
            for mix, is_filling in ((filling, 1), (single, 0))
            if (gains * mix).sum() + per_fill * is_filling > _TOLERANCE
        ]
        if not offers:
            return (blend.x[:, None] * mixes).sum(axis=0)
        for mix, is_filling in offers:
            mixes.append(mix)
            columns.append([*(rows * mix).sum(axis=1), is_filling])
    raise RuntimeError(f"the search for the cheapest mix did not settle: {blend.message}")


def _by_simplex(
    thresholds: Array, costs: Array, b: float, room: Array, mean: float
) -> Array | None:
    from scipy import sparse
    from scipy.optimize import linprog

    days, count = len(room), len(thresholds)
    # Beside the mix, the variables are the chance of having bought by day T = 1..days and the
    # cost of a season of T days. Each follows from the day before, which keeps the rows sparse.
    change = sparse.eye_array(days) - sparse.eye_array(days, k=-1)
    buys = sparse.eye_array(days, count)
    balance = sparse.block_array(
        [
            [-buys, change, None],
            [-b * buys, sparse.eye_array(days), change],
            [sparse.csr_array(np.ones((1, count))), None, None],
        ]
    )
    caps = room + np.arange(1, days + 1)
    result = linprog(
        c=np.append(costs, np.zeros(2 * days)),
        A_ub=[np.append(thresholds, np.zeros(2 * days))],
        b_ub=[mean],
        A_eq=balance,
        b_eq=np.append(np.zeros(days), np.ones(days + 1)),
        bounds=[(0, None)] * (count + days) + [(0, cap) for cap in caps],
        method="highs",
    )
    return result.x[:count] if result.success else None
