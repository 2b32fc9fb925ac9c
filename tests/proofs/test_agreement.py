"""The Coq definitions compute the same numbers as the package, on seeded inputs."""

import math
import random
from dataclasses import dataclass
from fractions import Fraction

import pytest

import skirent
from skirent import Distribution, MixedPolicy, Policy
from skirent.algorithms.cui_dinitz import delay, truncation_day
from skirent.paper import bounds, rule_bounds
from tests.proofs.coq import compiled, evaluated, masses, rational, source_of

pytestmark = pytest.mark.proofs


@dataclass(frozen=True)
class Case:
    b: Fraction
    p: Distribution
    p_hat: Distribution
    w: int
    H: int
    K: int

    @classmethod
    def drawn(cls, seed):
        """Small weights and prices make ties common. Day 0 may carry mass."""
        rng = random.Random(seed)
        b = rng.choice([Fraction(rng.randint(2, 10)), Fraction(rng.randint(5, 40), 4)])
        p, p_hat = (
            Distribution({rng.randint(0, 9): rng.randint(1, 3) for _ in range(rng.randint(1, 5))})
            for _ in range(2)
        )
        cap = rng.randint(0, 18)
        return cls(b, p, p_hat, rng.randint(1, min(cap + 1, 6)), cap, rng.randint(0, 11))

    @property
    def eta(self):
        return skirent.emd(self.p, self.p_hat)

    @property
    def rule_arguments(self):
        return self.p_hat, self.b, self.w, self.H

    def in_coq(self):
        return (
            f"({rational(self.b)}, {listed(self.p)}, {listed(self.p_hat)}, "
            f"{self.w}%nat, {self.H}%nat, {self.K}%nat)"
        )


def listed(distribution):
    return "[" + "; ".join(map(rational, masses(distribution))) + "]"


def threshold(term):
    """A Coq policy as a list: its threshold, or nothing if it never buys."""
    return f"match {term} with Rent J => [J : Q] | Never => [] end"


def finite(policy):
    return [] if policy.rent_days == math.inf else [policy.rent_days]


def at_the_best_width(bound):
    return f"firstn 1 (sort (fun x => x) (map ({bound} b (eta p p_hat)) (seq 1 (s b + 1))))"


def rounded_up(bound):
    """The package rounds the cap's powers up, in about their twelfth digit."""
    return lambda c: [pytest.approx(bound(c.b, c.eta, c.w, c.H), rel=1e-10)]


# At b = 3, thresholds 1 and 3 are the cheapest here, and equally far from break-even.
TIED = Distribution({1: 3, 3: 2, 9: 1})
CASES = [Case(Fraction(3), TIED, TIED, w=1, H=5, K=2), *map(Case.drawn, range(120))]
LOGARITHMS = [Fraction(math.log(s)) for s in (1, 2, 3)]  # of each delay in the cases
TWINS = {
    "tail": ("[tail p K]", lambda c: [c.p.tail(c.K)]),
    "eta": ("[eta p p_hat]", lambda c: [c.eta]),
    "cost": (
        "map (cost b p) [Rent K; Never]",
        lambda c: [skirent.expected_cost(Policy(K), c.p, c.b) for K in (c.K, math.inf)],
    ),
    "loss": ("[loss b p (Rent K)]", lambda c: [skirent.additive_loss(Policy(c.K), c.p, c.b)]),
    "mix_loss": (
        "[mix_loss b p [(1 # 3, Rent K); (2 # 3, Never)]]",
        lambda c: [skirent.additive_loss(MixedPolicy({c.K: 1, math.inf: 2}), c.p, c.b)],
    ),
    "best": (threshold("best b p"), lambda c: finite(skirent.optimal_policy(c.p, c.b))),
    "s and U": ("[s b : Q; U b p_hat : Q]", lambda c: [delay(c.b), truncation_day(c.p_hat, c.b)]),
    "algorithm_1": (
        "[algorithm_1 b p_hat : Q]",
        lambda c: finite(skirent.robust_policy(c.p_hat, c.b)),
    ),
    "algorithm_3": (
        threshold("algorithm_3 b p_hat"),
        lambda c: finite(skirent.delayed_policy(c.p_hat, c.b)),
    ),
    "shortlist": (
        "sort (fun x => x) (map (fun J : nat => J : Q) (shortlist b p_hat w H))",
        lambda c: [K for K, _ in skirent.shortlist_policy(*c.rule_arguments).atoms],
    ),
    "mean_loss": (
        "[mean_loss b p (shortlist b p_hat w H)]",
        lambda c: [skirent.additive_loss(skirent.shortlist_policy(*c.rule_arguments), c.p, c.b)],
    ),
    "window": (
        "[window b p_hat w H : Q]",
        lambda c: finite(skirent.window_policy(*c.rule_arguments)),
    ),
    "shortlist_bound": (
        "[shortlist_bound b (eta p p_hat) w H]",
        rounded_up(rule_bounds.shortlist_bound),
    ),
    "window_bound": ("[window_bound b (eta p p_hat) w H]", rounded_up(rule_bounds.window_bound)),
    "cap_charge": (
        "[cap_charge b w H]",
        lambda c: [pytest.approx(rule_bounds.cap_charge(c.b, c.w, c.H), abs=1e-10)],
    ),
    "error_bound": (at_the_best_width("error_bound"), lambda c: [bounds.error_bound(c.b, c.eta)]),
    "delayed_error_bound": (
        at_the_best_width("delayed_error_bound"),
        lambda c: [bounds.delayed_error_bound(c.b, c.eta)],
    ),
    "robustness_bound": (
        f"[robustness_bound b (nth (s b - 1) [{'; '.join(map(rational, LOGARITHMS))}] 0)]",
        lambda c: [pytest.approx(bounds.robustness_bound(c.b), rel=1e-10)],
    ),
}


@pytest.fixture(scope="module")
def by_coq(tmp_path_factory):
    """For each twin, its value on each case."""
    folder = tmp_path_factory.mktemp("coq")
    cases = f"Definition cases := [{'; '.join(case.in_coq() for case in CASES)}]."
    compiled(folder, "Statements", source_of("Statements") + cases)
    terms = [f"map (fun '(b, p, p_hat, w, H, K) => {term}) cases" for term, _ in TWINS.values()]
    return dict(zip(TWINS, evaluated(folder, terms), strict=True))


@pytest.mark.parametrize("name", TWINS)
def test_coq_and_the_package_agree(by_coq, name):
    _, by_package = TWINS[name]
    for case, value in zip(CASES, by_coq[name], strict=True):
        assert value == by_package(case), case
