import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from skirent import Distribution, MixedPolicy, minimax_policy
from skirent.adversary import game as game_module
from skirent.adversary.game import prior_value
from skirent.paper.constructions import theorem_3_family, theorem_4_pair, theorem_5_pair
from tests import definitions
from tests.strategies import as_floats, prices, quick, weights

families = st.lists(weights(20, 4), min_size=1, max_size=4)
SHORT_AND_LONG = [Distribution.point(1), Distribution.point(100)]


def loss_table(family, b):
    """The loss of every threshold (keys) on each truth."""
    ps = [definitions.normalised(truth) for truth in family]
    costs = {k: np.array([definitions.cost(k, p, b) for p in ps]) for k in [*range(21), math.inf]}
    best = np.min(list(costs.values()), axis=0)
    return {k: row - best for k, row in costs.items()}


@pytest.mark.parametrize(
    ("truths", "b", "randomized", "deterministic"),
    [
        (theorem_3_family(100, 1), 100, 5.106863, 8.799),
        (theorem_3_family(256, 0.5), 256, 28.546142, 47.499023),
        (theorem_4_pair(100), 100, 0.124900, 0.2449),
        (theorem_5_pair(100), 100, 2.074725, 3.2),
    ],
)
def test_the_values_of_the_papers_games(truths, b, randomized, deterministic):
    game = minimax_policy(truths, b)
    assert game.value == pytest.approx(randomized, abs=1e-6)
    assert game.deterministic_value == pytest.approx(deterministic, abs=1e-6)


@quick(80)
@given(families, prices(12), st.sampled_from([dict, as_floats]))
def test_the_mix_and_the_prior_prove_the_value_without_a_solver(family, b, form):
    game, table = minimax_policy([Distribution(form(p)) for p in family], b), loss_table(family, b)
    assert min(game.prior) >= 0
    assert sum(game.prior) == pytest.approx(1)
    upper = max(sum(share * table[k] for k, share in game.policy.atoms))
    lower = min(losses @ game.prior for losses in table.values())
    assert [lower, upper, game.lower, game.upper] == pytest.approx([game.value] * 4, abs=1e-7)


@quick(80)
@given(families, prices(12))
def test_the_table_and_the_best_single_threshold_follow_the_definitions(family, b):
    game, table = minimax_policy(map(Distribution, family), b), loss_table(family, b)
    best = min(max(losses) for losses in table.values())
    assert game.deterministic_value == pytest.approx(best)
    assert max(table[game.deterministic_policy.rent_days]) == best
    assert game.losses.tolist() == [list(map(float, table[k])) for k in game.thresholds]


@quick(50)
@given(weights(20, 4), weights(20, 4), prices(12), st.integers(0, 5))
def test_a_priors_value_is_exact(p, q, b, fifths):
    prior = [Fraction(fifths, 5), 1 - Fraction(fifths, 5)]
    expected = min(losses @ prior for losses in loss_table([p, q], b).values())
    assert prior_value([Distribution(p), Distribution(q)], [fifths, 5 - fifths], b) == expected


@pytest.mark.parametrize("half", [1, 0.5])
@pytest.mark.parametrize("b", [100, 2500])
def test_a_truth_on_day_b_to_the_100(b, half):
    # Buying at once loses b - 1 on the first truth; after day 1, 1 on the second.
    truths = [Distribution({1: half}), Distribution({b**100: half})]
    assert minimax_policy(truths, b).value == pytest.approx(1 - 1 / b)


def test_the_policy_is_a_mix_even_if_one_threshold_suits_all():
    assert minimax_policy([Distribution.point(1)], 4).policy == MixedPolicy({math.inf: 1})


def test_a_wrong_answer_from_the_solver_is_caught(monkeypatch):
    monkeypatch.setattr(game_module, "_solve", lambda losses: (np.full(2, 0.5), np.full(2, 0.5)))
    with pytest.raises(RuntimeError, match=r"mix gives 1\.5 but its prior only 0\.5"):
        minimax_policy(SHORT_AND_LONG, 4)


@pytest.mark.parametrize(
    ("truths", "error", "message"),
    [
        ([], ValueError, "truths is empty"),
        (Distribution.point(1), TypeError, "truths must be a list of distributions"),
        ([{1: 1}], TypeError, "each of truths must be a Distribution"),
        ([Distribution.point(day) for day in range(2300)], ValueError, "the limit is 5,000,000"),
    ],
)
def test_a_bad_family_is_named(truths, error, message):
    with pytest.raises(error, match=message):
        minimax_policy(truths, 4)


def test_a_large_game_between_single_days_has_the_classical_value():
    # On days 1..b - 1 and an endless season, the best mix loses b (1 - 1/b)^b on each.
    b = 300
    game = minimax_policy([Distribution.point(day) for day in (*range(1, b), 10**6)], b)
    assert game.value == pytest.approx(b * (1 - 1 / b) ** b)


@pytest.mark.parametrize("on_terminal", [True, False])
def test_slow_work_shows_progress_on_a_terminal_only(monkeypatch, capsys, on_terminal):
    monkeypatch.setattr("skirent.adversary.progress.QUIET_SECONDS", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: on_terminal)
    minimax_policy([Distribution.point(1), Distribution.point(9)], 4)
    assert ("Costing the truths" in capsys.readouterr().err) == on_terminal
