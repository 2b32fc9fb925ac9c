import json
import math
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from functools import cache, partial
from itertools import count
from multiprocessing import get_context
from types import SimpleNamespace

import pytest

from skirent import (
    Distribution,
    MixedPolicy,
    Policy,
    delayed_policy,
    judge,
    optimal_policy,
    robust_policy,
    shortlist_policy,
    window_policy,
    worst_loss,
)
from skirent.judging.cliffs import cliff
from skirent.judging.examiner import MEASURES, RuleError
from skirent.judging.judgement import MEANINGS
from skirent.judging.yardsticks import floor_rows
from skirent.paper import floors
from skirent.paper.indifference import cliff_prediction
from skirent.paper.rules import RULES
from skirent.paper.unknown_error import untold_floor, untold_single_floor
from tests import definitions

slow = pytest.mark.slow
QUICK_RULES = [name for name, rule in RULES.items() if not rule.solver]


def in_floats(prediction, b):
    return MixedPolicy({robust_policy(prediction, b).rent_days: 0.9, 0: 0.1})


def built_in(name):
    return RULES[name].with_settings(radius=1, lam=0.75)


@cache
def judged(rule, b, trials=200):
    return judge(rule, b, trials=trials)


@slow
@pytest.mark.parametrize(
    ("rule", "b", "known"),
    [
        *((robust_policy, b, known) for b, known in [(9, 2.083), (16, 2.194), (100, 2.382)]),
        *((window_policy, b, known) for b, known in [(9, 1.809), (16, 1.861), (100, 1.947)]),
        *((shortlist_policy, b, known) for b, known in [(9, 1.25), (16, 1.292), (100, 1.364)]),
        (window_policy, 900, 1.89),
    ],
)
def test_it_reaches_the_worst_factors_known(rule, b, known):
    """These came from linear programs and from another search, and are over sqrt(b)."""
    assert round(judge(rule, b).factor.value / math.sqrt(b), 3) >= known


def test_climbing_beats_the_starts():
    starts, climbed = (judged(delayed_policy, 36, trials).factor.value for trials in (0, 300))
    assert climbed > 1.03 * starts


def test_algorithm_3_has_no_worst_loss():
    found = judged(delayed_policy, 9).worst_loss
    assert found.value == math.inf
    assert definitions.algorithm_3(dict(found.prediction.atoms), 9) == math.inf


@pytest.mark.parametrize(
    ("b", "cap"),
    [(9, 20), (30, 11), (9, 0), (Fraction(7, 2), 3), pytest.param(100, 340, marks=slow), (4, 200)],
)
def test_the_narrowest_window_pays_exactly_for_its_cap(b, cap):
    found = judge(partial(window_policy, width=1, cap=cap), b, trials=0)
    assert found.consistency.value == b * (1 - Fraction(1) / b) ** (cap + 1)
    assert found.worst_loss.value == max(cap, b - 1)


def test_a_rounded_cliff_is_close_to_the_exact_one():
    b = Fraction(1001, 100)
    pairs = zip(cliff(b, 900).probabilities, cliff_prediction(b, 900).probabilities, strict=True)
    assert 0 < max(abs(rounded / exact - 1) for rounded, exact in pairs) < 1e-24


@pytest.mark.parametrize(
    ("name", "b"),
    [
        ("optimal", Fraction(3, 2)),
        ("shortlist", 12),
        ("clamp", Fraction(21, 2)),
        *(
            pytest.param(name, b, marks=slow)
            for name in QUICK_RULES
            for b in (Fraction(3, 2), 2, Fraction(73, 3), 150)
        ),
    ],
)
def test_it_never_reports_less_than_a_floor(name, b):
    found = judge(built_in(name), b, trials=0)
    is_single = isinstance(found.factor.policy, Policy)
    own, *_, single, mixed = found.rows()
    for column in "consistency", "factor", "worst loss", "worst ratio":
        assert own[column] >= (single if is_single else mixed)[column] * (1 - 1e-12)
    assert found.factor.value >= found.consistency.value
    untold = untold_single_floor if is_single else untold_floor
    for eta in 1, 2, 5, 12:
        assert found.factor.value >= untold(b, eta, found.consistency.value) / eta
    if found.worst_loss.value < math.inf:
        floor = floors.trade_off_floor if is_single else floors.mix_trade_off_floor
        assert found.consistency.value >= floor(b, math.ceil(found.worst_loss.value)) * (1 - 1e-12)


def test_a_search_that_ends_below_a_certified_floor_tries_its_prediction(monkeypatch):
    hidden = Distribution({3: 1, 5: 7, 11: 13})
    certificate = SimpleNamespace(floor=100, prediction=hidden)
    monkeypatch.setattr("skirent.judging.rounds.single_certificate", lambda b: certificate)
    found = judge(lambda p, b: Policy(500 if p == hidden else 1), 2, trials=0)
    assert found.factor.prediction == hidden


@pytest.mark.parametrize("b", [2, Fraction(7, 2), 12])
def test_the_floor_on_the_worst_loss_is_where_mixes_stop(b):
    floor = floor_rows(b)[1]["worst loss"]
    anything = {1: Fraction(1)}
    assert definitions.dense_cheapest_cost(anything, b, lambda best: best + floor * 0.999) is None
    assert definitions.dense_cheapest_cost(anything, b, lambda best: best + floor * 1.001)


@pytest.mark.parametrize("rule", [delayed_policy, window_policy, in_floats])
def test_each_witness_shows_its_value_by_the_definitions(rule):
    found = judged(rule, 9)
    for measure in MEASURES:
        case = getattr(found, measure)
        assert case.prediction.is_exact
        assert case.truth.is_exact
        assert case.policy == rule(case.prediction, 9)
        if case.value == math.inf:
            assert worst_loss(case.policy, 9) == math.inf
            continue
        p, q = dict(case.prediction.atoms), dict(case.truth.atoms)
        loss = sum(share * definitions.loss(k, q, 9) for k, share in case.policy.atoms)
        divisor = max(definitions.emd(p, q), 1) if measure == "factor" else 1
        if measure == "worst_ratio":
            ((season, _),) = q.items()
            divisor = min(season, 9)
            loss += divisor
        assert case.value == pytest.approx(loss / divisor, rel=1e-12)
    assert found.consistency.truth == found.consistency.prediction


def test_a_loss_that_grows_with_the_prediction_is_pointed_out():
    found = judge(lambda p, b: MixedPolicy({0: 1, math.inf: 1}), 2, trials=0)
    assert found.consistency.value == Fraction(5000 - 2, 2)
    assert "needs day 5,000, the last one searched" in found.to_dict()["caveat"]
    assert "last one searched" not in judged(delayed_policy, 9).to_dict()["caveat"]


def test_a_threshold_too_large_for_a_float_is_judged():
    found = judge(lambda p, b: Policy(10**400), 2, trials=100)
    assert found.worst_loss.value == 10**400
    assert found.to_dict()["worst_loss"]["exact"] == str(10**400)


def test_witnesses_are_simple():
    # Algorithm 3 loses all of its delay when every season is long.
    found = judged(delayed_policy, 9)
    assert (found.consistency.value, len(found.consistency.prediction)) == (3, 1)
    assert found.worst_loss.prediction == Distribution.point(1)


def test_threads_and_a_watcher_change_nothing():
    seen = []
    with ThreadPoolExecutor(3) as pool:
        found = judge(delayed_policy, 9, trials=200, executor=pool, watch=seen.append)
    assert found == seen[-1] == judged(delayed_policy, 9)
    shares = [each.done for each in seen]
    assert shares == sorted(shares)
    assert (len(shares) > 10, shares.count(1)) == (True, 1)
    assert "% done" in str(seen[0])


@slow
def test_processes_change_nothing_and_hand_back_errors():
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert judge(window_policy, 9, trials=1000, executor=pool) == judged(window_policy, 9, 1000)
        with pytest.raises(RuleError, match="width must be") as caught:
            judge(partial(window_policy, width=0), 9, executor=pool)
    assert isinstance(caught.value.prediction, Distribution)


def test_another_seed_asks_other_questions():
    def questions(seed):
        asked = set()
        judge(lambda p, b: asked.add(p) or Policy(1), 2, trials=60, seed=seed)
        return asked

    assert questions(1) == questions(1) != questions(2)


def test_the_table_stands_beside_the_guarantees_and_says_what_it_is_not():
    found = judged(delayed_policy, 9)
    for text in str(found), found._repr_markdown_():
        for part in "unlimited", "Algorithm 1, at most", "any rule, at least", "no proof that":
            assert part in text
        assert text.rindex("at most") < text.index("this rule") < text.index("rule, at least")
        assert all(MEANINGS[measure] in text for measure in MEASURES)
    kinds = [row["kind"] for row in found.to_dict()["table"]]
    assert kinds == ["found", *["guarantee"] * 3, *["floor"] * 2]
    assert max(map(len, str(found).splitlines())) <= 80


def test_the_record_is_strict_json_with_exact_weights():
    found = judged(delayed_policy, 9)
    record = json.loads(json.dumps(found.to_dict(), allow_nan=False))
    assert (record["worst_loss"]["value"], record["worst_loss"]["exact"]) == (None, "inf")
    assert Fraction(record["factor"]["exact"]) == found.factor.value
    truth = {atom["day"]: atom["weight"] for atom in record["factor"]["truth"]}
    assert Distribution(truth) == found.factor.truth


def test_a_rule_that_raises_is_shown_its_prediction_and_its_line():
    def second_day(prediction, b):
        return Policy(prediction.days[1])

    with pytest.raises(RuleError, match=r"raised IndexError on line \d+, in second_day") as caught:
        judge(second_day, 9)
    assert f"prediction = {caught.value.prediction!r}" in str(caught.value)
    assert len(caught.value.prediction) == 1
    assert isinstance(caught.value.__cause__, IndexError)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (lambda p, b: 7, "returned 7, and must return a Policy"),
        (lambda p, b: None, "returned None"),
        (lambda p, b, calls=count(): Policy(next(calls)), r"two ways, Policy\(0\) and then"),  # noqa: B008
        (lambda p: Policy(1), "raised TypeError"),
        (lambda p, b: sys.exit(0), "raised SystemExit"),
    ],
)
def test_a_broken_rule_is_refused_with_the_prediction(rule, cause):
    with pytest.raises(RuleError, match=rf"(?s){cause}.*prediction = Distribution\(\{{"):
        judge(rule, 9)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"b": 5001}, "b must be at most 5,000"),
        ({"b": 1}, "b must be above 1"),
        ({"trials": -1}, "trials must be a whole number"),
        ({"trials": 10**8}, "trials must be at most"),
        ({"seed": 0.5}, "seed must be a whole number"),
        ({"rule": Policy(3)}, "rule must be a function"),
        ({"watch": True}, "watch must be a function"),
        ({"executor": 4}, "executor must be a concurrent.futures.Executor"),
        ({"executor": ThreadPoolExecutor}, "executor must be"),
    ],
)
def test_a_bad_argument_is_refused_before_the_rule_runs(arguments, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        judge(**{"rule": lambda p, b: pytest.fail("the rule ran"), "b": 9, **arguments})


def test_progress_goes_to_standard_error(capsys):
    judge(lambda p, b: Policy(1), 2, trials=0, progress=True)
    shown = capsys.readouterr()
    assert (shown.out, "Judging" in shown.err) == ("", True)


def test_it_needs_numpy_alone_and_the_adversary_still_loads_on_use():
    script = (
        "import sys, skirent; skirent.judge(skirent.robust_policy, 9, trials=0); "
        "print({'scipy', 'tqdm', 'matplotlib'} & set(sys.modules), "
        "skirent.adversary.game.Game.__name__, hasattr(skirent.adversary, 'nothing'))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", script], text=True) == "set() Game False\n"
    )


def test_the_words_give_a_prediction_beside_a_tie_exactly():
    def rule(prediction, b):
        return Policy(optimal_policy(prediction, b).rent_days + 2)

    found = judge(rule, 16, trials=300)
    assert 1 < len(found.factor.prediction) <= 5
    for day, mass in found.factor.prediction.atoms:
        assert f"{mass} on day {day}" in found.to_dict()["factor"]["words"]
