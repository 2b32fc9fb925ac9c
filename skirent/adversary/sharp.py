"""The search for Algorithm 1's sharp constant, over predictions and truths together."""

import math
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction

from tqdm import tqdm

from skirent.adversary.progress import mapper, with_progress
from skirent.adversary.sharp_program import Program, StoppingCase
from skirent.adversary.sharp_witness import Witness, exact_witness
from skirent.model.numbers import Real, as_day, as_price, root

LARGEST_HORIZON = 5_000
"""The last day that a search may use; the default horizon passes it near b = 900."""

MOST_PROGRAMS = 500_000
"""The most linear programs that a search may need."""

_TIE = 1e-7  # values this close count as equal, so that rounding never picks the witness

Task = tuple[StoppingCase, Sequence[int]]


@dataclass(frozen=True)
class SharpConstant:
    """What a search found.

    Attributes
    ----------
    constant : float
        The supremum of loss / (sqrt(b) max(EMD, 1)) over the pairs searched.
    complete : bool
        Whether those were all the pairs on days `first_day` to `horizon`. If not, the constant
        is only a lower bound.
    first_day, horizon : int
        The first and last day that either distribution could use.
    programs : int
        How many linear programs the search compared.
    witness : Witness
        An exact pair, run through Algorithm 1, whose ratio is within 1e-4 of the constant.
    """

    constant: float
    complete: bool
    first_day: int
    horizon: int
    programs: int
    witness: Witness


def sharp_constant(
    b: Real,
    horizon: int | None = None,
    *,
    complete: bool = True,
    first_day: int = 1,
    executor: Executor | None = None,
    progress: bool | None = None,
) -> SharpConstant:
    r"""The least C for which Algorithm 1 loses at most C sqrt(b) max(EMD, 1).

    Algorithm 1 rents min(K, U) + s days, where K is the prediction's optimum, U its cut and
    s = floor(sqrt b). There is one linear program for each K <= U and each rival threshold.
    If U < K, move all later mass of both distributions back to day U + s + 1. That keeps the
    threshold, lowers neither the loss nor the ratio, and makes never buying the prediction's
    optimum. So one program for each U and rival covers those pairs, whatever K was.

    Parameters
    ----------
    b : real
        The price of buying, above 1.
    horizon : int, optional
        The last day of both distributions. The default, about 2 b + b ln s, leaves room for
        every K and U at which Algorithm 1 can stop.
    complete : bool
        If false, solve only some thirty promising programs, for a lower bound. The complete
        search needs a number that grows as (b ln b)^2: seconds at b = 9, minutes at b = 49.
    first_day : {1, 0}
        With 0, both distributions may have mass on day 0, which raises the constant a little.
    executor : concurrent.futures.Executor, optional
        Where to solve the programs, such as a process pool or a Dask client's
        ``get_executor()``. The result is the same.
    progress : bool, optional
        Whether to show a progress bar on standard error. By default a terminal shows one
        after a few seconds.

    References
    ----------
    Cui and Dinitz, Theorem 9, which gives the order but no constant.

    Examples
    --------
    >>> found = sharp_constant(4)
    >>> round(found.constant, 4), found.complete, found.witness.loss, found.witness.emd
    (1.7, True, Fraction(17, 5), Fraction(1, 1))
    """
    price = as_price(b)
    if first_day not in (0, 1):
        raise ValueError(f"first_day must be 0 or 1, not {first_day!r}")
    horizon = _checked_horizon(horizon, price)
    tasks = _tasks(price, int(first_day), horizon, complete)
    programs = sum(len(rivals) for _, rivals in tasks)
    if programs > MOST_PROGRAMS:
        raise ValueError(
            f"a complete search at b = {b} and horizon = {horizon} needs {programs:,} programs, "
            f"and the limit is {MOST_PROGRAMS:,}; pass complete=False for a lower bound"
        )

    losses = []
    solved: Iterable[list[float]] = mapper(executor)(_solve, tasks)
    if progress is None:
        solved = with_progress(solved, "Searching", total=len(tasks))
    with tqdm(total=programs, unit="program", disable=not progress) as bar:
        for values in solved:
            losses += values
            bar.update(len(values))

    largest = max(losses)
    pairs = ((case, rival) for case, rivals in tasks for rival in rivals)
    case, rival = next(p for p, loss in zip(pairs, losses, strict=True) if loss >= largest - _TIE)
    constant = largest / math.sqrt(price)
    witness = exact_witness(case, rival, price, constant)
    if not complete:  # the witness may do better still against a rival that was skipped
        constant = max(constant, witness.ratio)
    return SharpConstant(constant, bool(complete), int(first_day), horizon, programs, witness)


def _solve(task: Task) -> list[float]:
    case, rivals = task
    program = Program(case)
    return [program.largest_loss(rival) for rival in rivals]


def _latest_stop(b: Fraction) -> int:
    """Return the latest that min(K, U) can be, by the waiting lemma."""
    s = root(b)
    return 0 if s == 1 else math.floor(b + b * math.log(s))


def _checked_horizon(horizon: int | None, b: Fraction) -> int:
    if b > LARGEST_HORIZON:
        raise ValueError(f"b must be at most {LARGEST_HORIZON:,} for a search, not {b}")
    if horizon is None:
        horizon = _latest_stop(b) + math.floor(b) + 1
    horizon = as_day(horizon, "horizon")
    if not 1 <= horizon <= LARGEST_HORIZON:
        raise ValueError(
            f"horizon must be from 1 to {LARGEST_HORIZON:,}, not {horizon} at b = {b}; "
            "late_truncation_witness gives a lower bound for a large b"
        )
    return horizon


def _tasks(b: Fraction, first_day: int, horizon: int, complete: bool) -> list[Task]:
    s = root(b)
    latest = min(_latest_stop(b), horizon)
    optima = cuts = list(range(latest + 1))
    if not complete:
        optima = sorted({min(k, latest) for k in (0, s, 3 * s // 2, 2 * s)})
        near_b = [math.floor(b) + k for k in (-1, 0, s // 2, s)]
        cuts = sorted({min(u, latest) for u in (*near_b, latest // 2, 3 * latest // 4)})
    if s > 1:  # then the cut comes after some mass
        cuts = [u for u in cuts if u >= first_day]

    # A finite optimum must beat never buying, which takes more than b days after it.
    cases = [
        StoppingCase(b, first_day, horizon, k, truncated=False) for k in optima if horizon - k > b
    ]
    cases += [StoppingCase(b, first_day, min(horizon, u + s + 1), u, truncated=True) for u in cuts]
    return [(case, _rivals(case, s, complete)) for case in cases]


def _rivals(case: StoppingCase, s: int, complete: bool) -> Sequence[int]:
    """List the rivals to try, latest first: if nothing is lost, never buying has the witness."""
    if complete:
        return range(case.last_day, -1, -1)
    return sorted({0, 1, min(case.stop + s + 1, case.last_day)}, reverse=True)
