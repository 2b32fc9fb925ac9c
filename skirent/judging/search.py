"""Judge a rule: the adversary chooses the prediction as well as the truth."""

from collections.abc import Callable
from concurrent.futures import Executor
from fractions import Fraction
from functools import partial

from skirent.adversary.progress import mapper, with_progress
from skirent.judging.examiner import AnyRule, Examiner
from skirent.judging.judgement import Judgement
from skirent.judging.rounds import Search
from skirent.model.errors import LimitError
from skirent.model.numbers import Real, as_day, as_price

MAX_PRICE = 5_000
"""The highest price. The constructions have some b ln b atoms, and the time follows them."""

MAX_TRIALS = 10**7
DEFAULT_TRIALS = 12_000


def judge(
    rule: AnyRule,
    b: Real,
    *,
    trials: int = DEFAULT_TRIALS,
    seed: int = 0,
    executor: Executor | None = None,
    progress: bool | None = None,
    watch: Callable[[Judgement], object] | None = None,
) -> Judgement:
    """Search for the predictions and truths on which a rule does worst.

    The search starts from the paper's constructions, this book's floors and random predictions,
    and then changes the worst of them a little at a time. For each prediction reported, the truth
    is the worst of all. The results are lower bounds: another prediction may be worse still.
    Predictions have exact weights, on days from 1 to 100 b (or to 5,000, if that is later).

    Parameters
    ----------
    rule : callable
        ``rule(prediction, b)`` returns a :class:`Policy` or a :class:`MixedPolicy`, and always the
        same one for a prediction. It gets b as an ``int`` if that is whole, or as a ``Fraction``.
        For a rule with settings, use ``functools.partial``.
    b : number
        The price of buying, in days of rent: above 1, and at most 5,000.
    trials : int
        About how many predictions to try, beyond some hundreds of fixed starts and
        simplifications, and 6% more for the worst ratio. One with many atoms counts as several.
    seed : int
        The same seed gives the same answer, on any machine and with any executor.
    executor : concurrent.futures.Executor, optional
        Where to run the search. A process pool needs a rule that can be pickled, so no lambda.
    progress : bool, optional
        Whether to show a progress bar on standard error. By default a terminal shows one
        after a few seconds.
    watch : callable, optional
        Called now and then with the :class:`Judgement` so far, and last with the result.

    Raises
    ------
    RuleError
        A ``ValueError`` that shows the prediction, and holds it as ``.prediction``, if the rule
        raises, returns no policy, or answers one prediction in two ways.

    Examples
    --------
    >>> from skirent import delayed_policy
    >>> found = judge(delayed_policy, b=16, trials=200)
    >>> found.consistency.value, found.worst_loss.value, found.worst_loss.prediction
    (Fraction(4, 1), inf, Distribution({1: 1}))
    """
    if not callable(rule):
        raise TypeError(
            f"rule must be a function of a prediction and a price, such as robust_policy, "
            f"not {rule!r:.80}"
        )
    if watch is not None and not callable(watch):
        raise TypeError(f"watch must be a function of a Judgement, not {watch!r:.80}")
    price, trials, seed = check_effort(b, trials, seed)
    search = Search(Examiner(rule, price), trials, seed, mapper(executor))
    judged: Callable[..., Judgement] = partial(Judgement, b=price, trials=trials, seed=seed)
    shares, done = search.run(), 0.0
    for percent in with_progress(range(1, 101), "Judging", shown=progress):
        while done < percent / 100 and (done := next(shares, 1)) < 1:
            if watch is not None:
                watch(judged(**search.so_far(), done=done))
    judgement = judged(**search.conclude())
    if watch is not None:
        watch(judgement)
    return judgement


def check_effort(b: Real, trials: int, seed: int) -> tuple[Fraction, int, int]:
    """Return the numbers that size a search, and refuse any that is past its limit."""
    price, trials, seed = as_price(b), as_day(trials, "trials"), as_day(seed, "seed")
    if price > MAX_PRICE:
        raise LimitError(
            f"b must be at most {MAX_PRICE:,} to judge a rule, not {b}", "count in longer days"
        )
    if trials > MAX_TRIALS:
        raise LimitError(f"trials must be at most {MAX_TRIALS:,}, not {trials:,}")
    return price, trials, seed
