"""``emd`` and ``robust_policy`` on millions of float atoms."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy.stats import wasserstein_distance

from benchmarks.measure import Call, best_times, peak_bytes, require
from benchmarks.table import Row, faster, megabytes, multiple
from skirent import Distribution, emd, robust_policy
from skirent.model.numbers import Array

SMALL, LARGE = 10**6, 10**7
SCIPY = "SciPy"

Atoms = tuple[Array, Array]


def distances() -> Iterator[Row]:
    for days, same, target in ("different days", False, 3), ("the same days", True, 10):
        p, q = _pair(SMALL, same)
        _check_emd(p, q)
        times = best_times(
            partial(_emd, p, q),
            lambda p=p, q=q: lambda: emd(Distribution(*p), Distribution(*q)),
            lambda p=p, q=q: partial(wasserstein_distance, p[0], q[0], p[1], q[1]),
            rounds=9,
        )
        yield faster(f"`emd`, 10⁶ atoms each, {days}", times[0], SCIPY, times[2], target)
        yield faster("the same, making both distributions too", times[1], SCIPY, times[2], None)


def algorithm_1() -> Iterator[Row]:
    atoms = long_tailed(SMALL)
    _check_policy(atoms)
    times = best_times(partial(_policy, atoms), lambda: partial(np.cumsum, atoms[1]), rounds=25)
    work = "`robust_policy`, 10⁶ float atoms, first call"
    yield multiple(work, times[0], "one `numpy.cumsum`", times[1], 8)


def scaling() -> Iterator[Row]:
    for days, same in ("different days", False), ("the same days", True):
        pairs = [_pair(size, same) for size in (SMALL, LARGE)]
        _check_emd(*pairs[1])
        yield from _growth(f"`emd`, 10⁷ atoms each, {days}", *(partial(_emd, *p) for p in pairs))
    predictions = [long_tailed(size) for size in (SMALL, LARGE)]
    _check_policy(predictions[1])
    yield from _growth("`robust_policy`, 10⁷ atoms", *(partial(_policy, p) for p in predictions))


def _growth(work: str, small: Callable[[], Call], large: Callable[[], Call]) -> Iterator[Row]:
    small_time, large_time = best_times(small, large, rounds=9)
    baseline = "itself at 10⁶"
    yield multiple(work, large_time, baseline, small_time, 13)
    yield multiple("its memory", peak_bytes(large()), baseline, peak_bytes(small()), 13, megabytes)


def _atoms(size: int, seed: int) -> Atoms:
    """Return sorted days with random gaps of 1 to 9, and random weights."""
    rng = np.random.default_rng(seed)
    return rng.integers(1, 10, size).cumsum(), rng.random(size)


def _pair(size: int, same: bool) -> tuple[Atoms, Atoms]:
    p, q = _atoms(size, 0), _atoms(size, 1)
    return p, ((p[0].copy(), q[1]) if same else q)


def long_tailed(size: int) -> Atoms:
    """Return a long-tailed prediction, whose best threshold lies among its atoms."""
    days, weights = _atoms(size, 0)
    return days, weights / (days + days[-1] / 100) ** 2


def _price(atoms: Atoms) -> int:
    return len(atoms[0])


def _emd(p: Atoms, q: Atoms) -> Call:
    return partial(emd, Distribution(*p), Distribution(*q))


def _policy(atoms: Atoms) -> Call:
    # A new distribution has no cached tails.
    return partial(robust_policy, Distribution(*atoms), _price(atoms))


def _check_emd(p: Atoms, q: Atoms) -> None:
    ours, theirs = _emd(p, q)(), wasserstein_distance(p[0], q[0], p[1], q[1])
    require(math.isclose(ours, theirs, rel_tol=1e-7), f"emd is {ours}, and SciPy's is {theirs}")


def _check_policy(atoms: Atoms) -> None:
    """Compare with Algorithm 1 written straight from the costs. These weights have no ties."""
    b, days, weights = _price(atoms), np.r_[0, atoms[0]], np.r_[0, atoms[1] / atoms[1].sum()]
    tails = np.r_[weights[:0:-1].cumsum()[::-1], 0]
    costs = (days * weights).cumsum() + (days + b) * tails
    s = math.isqrt(b)
    expected = days[min(costs.argmin(), (tails <= 1 / s).argmax())] + s
    ours = _policy(atoms)().rent_days
    require(ours == expected, f"robust_policy rents {ours} days, and should rent {expected}")
