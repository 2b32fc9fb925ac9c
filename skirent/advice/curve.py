"""What each timeout would cost, for the charts of ``--plot`` and of the lab."""

import math

import numpy as np

from skirent.advice.assess import Assessment
from skirent.model.costs import threshold_costs


def timeout_costs(advice: Assessment, points: int = 800) -> tuple[list[float], list[float]]:
    """Return about ``points`` timeouts in the file's unit, and the expected cost of each.

    They run from 0 to well past the three policies' own, and include those.
    """
    latest = (outlook.policy.atoms[-1][0] for outlook in advice.outlooks.values())
    marked = [int(rent_days) for rent_days in latest if rent_days != math.inf]
    end = math.ceil(1.4 * max([*marked, 3]))
    days = sorted({*map(int, np.linspace(0, end, points)), *marked})
    prices = advice.prices
    costs = threshold_costs(days, advice.prediction, prices.b)
    return [float(k * prices.step) for k in days], [float(cost * prices.rent) for cost in costs]
