"""From durations and prices to advice."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from skirent.advice.answer import Advice
from skirent.advice.assess import assess
from skirent.advice.auto import choose_width
from skirent.advice.errors import AdviceError
from skirent.advice.history import History, as_history
from skirent.advice.policies import Choice, choose_policy
from skirent.advice.report import Report
from skirent.advice.units import Prices, Units
from skirent.model.numbers import Real, as_distance, as_fraction


def advise(
    durations: Any,
    buy: Real,
    rent: Real = 1,
    step: Real = 1,
    policy: str = "robust",
    *,
    lam: Real | None = None,
    radius: Real | None = None,
    ratio: Real | None = None,
    width: Real | None = None,
    cap: Real | None = None,
    drifts: Iterable[Real] = (),
    exact: bool = False,
    unit: str | None = None,
) -> Advice:
    """Say when to buy, what that costs, and what it risks: ``skirent advise`` as a function.

    Parameters
    ----------
    durations : Durations, sequence or Distribution
        What :func:`~skirent.read_durations` returns; numbers or timedeltas, in the order they
        happened; or a forecast. Every length below is in the same unit as these.
    buy, rent : number
        The price of buying, and of renting for one step.
    step : number
        The length of one step. Durations round up to whole steps.
    policy : str
        A name that ``--policy`` takes. ``"robust"`` is Algorithm 1, and ``"auto"`` is
        :func:`~skirent.backtested_policy`.
    lam, radius, ratio, width, cap : number, optional
        The policy's settings, as the options of those names.
    drifts : sequence of numbers
        The errors at which to report the worst extra cost. By default, three that suit.
    exact : bool
        Find exact worst cases, however long that takes.
    unit : str, optional
        What to call the unit. Timedeltas are counted in it, or in seconds if it is not given.

    Examples
    --------
    >>> advice = advise([2, 32] * 30, buy=16, policy="auto", unit="minutes")
    >>> advice
    <Advice: Rent for 2 minutes, then buy>
    >>> advice.rent_duration, advice.expected_cost
    (2.0, 10.0)
    """
    prices = Prices(_positive(buy, "buy"), _positive(rent, "rent"), _positive(step, "step"))
    given = {"lam": lam, "radius": radius, "ratio": ratio, "width": width, "cap": cap}
    settings = {name: as_distance(v, name) for name, v in given.items() if v is not None}
    choice = choose_policy(policy, settings)
    if isinstance(drifts, str) or not isinstance(drifts, Iterable):
        raise TypeError(f"drifts must be a sequence of lengths, not {drifts!r}")
    lengths = [_positive(drift, "each of drifts") for drift in drifts]
    if not isinstance(unit, str | None):
        raise TypeError(f"unit must be a name such as 'seconds', not {unit!r}")
    return advice_on(as_history(durations, prices, unit), prices, choice, lengths, exact)


def advice_on(
    history: History, prices: Prices, choice: Choice, drifts: Sequence[Fraction], exact: bool
) -> Advice:
    """Do the work of :func:`advise`, on arguments that have been checked."""
    notes, auto, applied = history.notes, None, choice
    if choice.name == "auto":
        auto = choose_width(history, prices)
        applied = Choice("window", (("width", auto.width * prices.step),))
    elif choice.name == "robust":
        try:
            auto = choose_width(history, prices)
        except (ValueError, ArithmeticError, RuntimeError, MemoryError):  # only a second opinion
            notes += ("--policy auto could not be worked out for comparison; run it to see why.",)
    assessment = assess(history.prediction, prices, applied, drifts, exact)
    units = Units.choose(history.unit, history.column, prices.step)
    return Advice.of(Report(choice, assessment, history, units, auto), notes)


def _positive(value: object, name: str) -> Fraction:
    if (number := as_fraction(value, name)) <= 0:
        raise AdviceError(f"{name} must be above 0, not {value}")
    return number
