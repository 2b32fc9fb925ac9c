"""Judging a rule, and the loss factor on few atoms, which the search asks for at every trial."""

import math
from collections.abc import Iterator
from functools import partial

from benchmarks.measure import best_times, require
from benchmarks.table import Row, faster, within
from skirent import Distribution, judge, loss_factor, robust_policy, shortlist_policy, window_policy
from skirent.adversary.worst import factor_witness
from skirent.judging.examiner import AnyRule

PRICE = 100
KNOWN_FACTORS = {robust_policy: 2.382, window_policy: 1.947, shortlist_policy: 1.364}
"""The largest known at this price, over its square root."""


def default_effort() -> Iterator[Row]:
    for rule, known in KNOWN_FACTORS.items():
        (time,) = best_times(lambda rule=rule, known=known: partial(_judge, rule, known), rounds=1)
        yield within(f"`judge({rule.__name__}, {PRICE})`", time, 12)


def few_atoms() -> Iterator[Row]:
    prediction = Distribution({11: 12, 22: 11, 37: 1, 400: 90})
    for rule in window_policy, shortlist_policy:
        case = rule(prediction, PRICE), prediction, PRICE
        require(loss_factor(*case) == factor_witness(*case)[0], "the two methods disagree")
        time, general = best_times(
            lambda case=case: partial(loss_factor, *case),
            lambda case=case: partial(factor_witness, *case),
            rounds=50,
        )
        work = f"`loss_factor` of `{rule.__name__}`, four exact atoms"
        yield faster(work, time, "the method for many atoms", general, 3)


def _judge(rule: AnyRule, known: float) -> None:
    found = round(judge(rule, PRICE, progress=False).factor.value / math.sqrt(PRICE), 3)
    require(found >= known, f"the search reached {found} for {rule.__name__}, and not {known}")
