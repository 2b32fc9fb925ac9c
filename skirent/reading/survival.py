"""The distribution of durations when some rentals are still running."""

import math

import numpy as np
from numpy.typing import NDArray

from skirent.model.distribution import Distribution


def kaplan_meier(
    steps: NDArray[np.int64], finished: NDArray[np.bool_] | None, b: float
) -> Distribution:
    """Return Kaplan and Meier's estimate, which is the plain count if every rental finished.

    Parameters
    ----------
    steps
        How long each rental lasted, or has lasted so far.
    finished
        Which of them ended. ``None`` means all.
    b
        The price of buying, in steps. Survivors past the last observation last ``2b`` steps
        more, which is long enough that renting on never pays.
    """
    if finished is None or finished.all():
        return Distribution(*np.unique(steps, return_counts=True))
    from scipy import stats

    curve = stats.ecdf(stats.CensoredData.right_censored(steps, ~finished)).sf
    days = np.append(curve.quantiles.astype(np.int64), steps.max() + math.ceil(2 * b))
    masses = -np.diff(curve.probabilities, prepend=1, append=0)
    return Distribution(days[masses > 0], masses[masses > 0])
