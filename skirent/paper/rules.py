"""The built-in rules. One entry here puts a rule in every command, table and figure."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import skirent.adversary
from skirent.algorithms import cui_dinitz, rivals
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy
from skirent.paper.bounds import delayed_error_bound, error_bound
from skirent.paper.rule_bounds import shortlist_bound, window_bound

DEFAULT_LAM = Fraction(1, 2)
SETTINGS = {
    "lam": "distrust of the prediction, 0 to 1 (default: 0.5)",
    "radius": "the error to expect, in days",
    "ratio": "the most it may cost, as a multiple of the cost in hindsight",
    "width": "how many thresholds to spread over",
    "cap": "the most days to rent",
}
_WITHOUT_DEFAULT = ("radius", "ratio")


@dataclass(frozen=True)
class Rule:
    """A way to turn a prediction and a price into a policy, and how to speak of it."""

    make: Callable[..., AnyPolicy]
    label: str
    """Its name in a figure or a table."""
    title: str
    """Its name in a sentence."""
    summary: str
    """What it does."""
    colour: str
    settings: tuple[str, ...] = ()
    """The further arguments of ``make``."""
    error_bound: Callable[..., Fraction] | None = None
    """A proved bound on the loss, given b, the error and the settings."""
    solver: bool = False
    """Whether it solves linear programs, and so is slow and needs SciPy."""
    compared: bool = True
    """Whether it joins the comparisons. A rule that assumes a point truth does not."""

    def with_settings(self, **settings: Real) -> Callable[[Distribution, Real], AnyPolicy]:
        """Return a function of the prediction and the price. Others' settings are ignored.

        >>> RULES["clamp"].with_settings(lam=0.75, radius=1)(Distribution({2: 1, 32: 1}), 16)
        Policy(11)
        """
        given = {"lam": DEFAULT_LAM, **settings}
        return partial(self.make, **{name: given[name] for name in self.settings if name in given})


# These two load SciPy on first use, since that takes longer than reading a million rows.
def _tailored(prediction: Distribution, b: Real) -> AnyPolicy:
    return skirent.adversary.tailored.tailored_policy(prediction, b)


def _ratio_robust(prediction: Distribution, b: Real, ratio: Real) -> AnyPolicy:
    return skirent.adversary.frontier.ratio_robust_policy(prediction, b, ratio)


RULES = {
    "optimal": Rule(
        optimal_policy,
        "plain trust",
        "the best threshold for the file",
        "takes the prediction's best threshold",
        "#d55e00",
    ),
    "robust": Rule(
        cui_dinitz.robust_policy,
        "Algorithm 1",
        "Cui and Dinitz's Algorithm 1",
        "buys √b days after plain trust, and cuts a long wait short",
        "#0072b2",
        error_bound=error_bound,
    ),
    "hedged": Rule(
        cui_dinitz.hedged_policy,
        "Algorithm 2",
        "Cui and Dinitz's Algorithm 2",
        "holds Algorithm 1's day between λb and b/λ",
        "#8844cc",
        ("lam",),
    ),
    "delayed": Rule(
        cui_dinitz.delayed_policy,
        "Algorithm 3",
        "Cui and Dinitz's Algorithm 3",
        "buys √b days after plain trust",
        "#cc79a7",
        error_bound=delayed_error_bound,
    ),
    "point-truth": Rule(
        cui_dinitz.point_truth_policy,
        "Algorithm 4",
        "Cui and Dinitz's Algorithm 4",
        "assumes that the truth is a single day",
        "#882255",
        compared=False,
    ),
    "shortlist": Rule(
        shortlist_policy,
        "shortlist",
        "the shortlist rule",
        "draws one of the prediction's few cheapest thresholds",
        "#008561",
        ("width", "cap"),
        shortlist_bound,
    ),
    "window": Rule(
        window_policy,
        "window",
        "the window rule",
        "takes the last of the cheapest run of thresholds",
        "#aa3377",
        ("width", "cap"),
        window_bound,
    ),
    "break-even": Rule(
        rivals.break_even_policy,
        "break-even",
        "the break-even rule",
        "buys on day b",
        "#555555",
    ),
    "purohit": Rule(
        rivals.purohit_policy,
        "Purohit",
        "the rule of Purohit, Svitkina and Kumar",
        "buys on day λb if over half of the seasons reach day b, and otherwise on day b/λ",
        "#8c564b",
        ("lam",),
    ),
    "clamp": Rule(
        rivals.clamp_policy,
        "clamp",
        "Kim and Fan's clamp",
        "holds plain trust's day between λb and b/λ",
        "#cc6677",
        ("lam",),
    ),
    "known-radius": Rule(
        rivals.known_radius_policy,
        "known radius",
        "the rule for a known drift",
        "is told the error η, and buys √(bη) days after plain trust",
        "#2a9d8f",
        ("radius",),
    ),
    "classical-randomized": Rule(
        rivals.classical_randomized_policy,
        "classical randomized",
        "the classical randomized rule",
        "buys on a random day up to b, later days being likelier",
        "#999933",
    ),
    "purohit-randomized": Rule(
        rivals.purohit_randomized_policy,
        "Purohit randomized",
        "the randomized rule of Purohit, Svitkina and Kumar",
        "buys on a random day up to Purohit's",
        "#663333",
        ("lam",),
    ),
    "ratio-robust": Rule(
        _ratio_robust,
        "ratio-robust",
        "the best mix within a cost ratio",
        "takes the prediction's cheapest mix that keeps within a multiple of hindsight's cost",
        "#ee3377",
        ("ratio",),
        solver=True,
    ),
    "tailored": Rule(
        _tailored,
        "tailored",
        "the tailored policy",
        "takes the mix with the best guarantee for this one prediction",
        "#44aa99",
        solver=True,
    ),
    "mean": Rule(
        rivals.mean_policy,
        "mean rule",
        "the rule that looks only at the mean",
        "buys at once if the predicted mean reaches b, and otherwise never",
        "#117733",
        compared=False,
    ),
}
"""Each rule, under its name on the command line."""


def taking(setting: str) -> list[str]:
    """Return the names of the rules that take a setting.

    >>> taking("width")
    ['shortlist', 'window']
    """
    return [name for name, rule in RULES.items() if setting in rule.settings]


def wrong_flags(taken: Collection[str], given: Collection[str]) -> str | None:
    """Say why a command's settings do not suit a rule that takes these, if they do not.

    >>> wrong_flags(taken=(), given=["cap"]), wrong_flags(taken=["ratio"], given=())
    ('has no --cap; that is for shortlist, window', 'needs --ratio')
    """
    for setting in given:
        if setting not in taken:
            return f"has no --{setting}; that is for {', '.join(taking(setting))}"
    for setting in _WITHOUT_DEFAULT:
        if setting in taken and setting not in given:
            return f"needs --{setting}"
    return None
