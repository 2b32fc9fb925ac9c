import itertools
import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import FrozenInstanceError
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog

from skirent import additive_loss, emd, robust_policy
from skirent.adversary import sharp_program
from skirent.adversary.sharp import sharp_constant
from skirent.adversary.sharp_witness import WITNESS_GAP, late_truncation_witness
from skirent.model.grid import Grid


def real_ratio(witness, b):
    loss = additive_loss(robust_policy(witness.prediction, b), witness.truth, b)
    assert isinstance(loss, Fraction)
    return loss / max(emd(witness.prediction, witness.truth), 1) / math.sqrt(b)


def one_program_per_triple(b, horizon):
    """The constant from probabilities on days 1..horizon, with none of the search's shortcuts."""
    s = math.isqrt(math.floor(b))
    day = np.arange(1, horizon + 1)
    one, none, eye = np.ones(horizon), np.zeros(horizon), np.eye(horizon)
    beyond = np.triu(np.ones((horizon, horizon)))

    def cost(k):
        return np.where(day <= k, day, k + b)

    best = 0
    thresholds = range(horizon + 1)
    for optimum, cut, rival in itertools.product(thresholds, thresholds[1:], thresholds):
        if horizon - b <= optimum < horizon:  # too late to beat never buying
            continue
        on_prediction = [cost(optimum) - cost(k) for k in thresholds]
        on_prediction += [(day > cut) - 1 / s, 1 / s - (day >= cut)]
        rows = [np.r_[row, none, none] for row in on_prediction]
        rows += [*np.c_[beyond, -beyond, -eye], *np.c_[-beyond, beyond, -eye]]
        rows += [np.r_[one, none, none], np.r_[none, none, one]]
        loss = np.r_[none, cost(min(optimum, cut) + s) - cost(rival), none]
        limits = [0] * (len(rows) - 2) + [1, 1]
        best = max(best, -linprog(-loss, rows, limits, [np.r_[one, -one, none]], [0]).fun)
    return best / math.sqrt(b)


@pytest.mark.parametrize(("b", "horizon"), [(4, 8), (4, 5), (5.5, 8)])
def test_the_shortcuts_lose_nothing(b, horizon):
    found = sharp_constant(b, horizon)
    assert (found.complete, found.horizon) == (True, horizon)
    assert found.constant == pytest.approx(one_program_per_triple(b, horizon), abs=1e-7)


@pytest.mark.parametrize(("first_day", "parts"), [(1, 6), (0, 4)])
def test_no_pair_on_a_grid_beats_the_constant(first_day, parts):
    grid = Grid(range(first_day, 8), parts)
    losses, loss_scale = grid.losses([robust_policy(p, 4) for p in grid.distributions], 4)
    distances, scale = grid.emds()
    best = (losses / loss_scale / np.maximum(distances / scale, 1)).max() / 2
    assert 0.9 < best / sharp_constant(4, 7, first_day=first_day).constant < 1 + 1e-9


@pytest.mark.parametrize("first_day", [0, 1])
@pytest.mark.parametrize(
    ("b", "horizon", "complete"),
    [(1.5, None, True), (3, None, True), (4, None, True), (4, 1, True), (9, 11, True)]
    + [(b, None, False) for b in (7.5, 9, 16, 50)],
)
def test_the_witness_comes_close_to_the_constant(b, horizon, complete, first_day):
    found = sharp_constant(b, horizon, complete=complete, first_day=first_day)
    prediction, truth = found.witness.prediction, found.witness.truth
    assert found.complete == complete
    assert found.witness.ratio == pytest.approx(real_ratio(found.witness, b))
    assert found.constant - WITNESS_GAP <= found.witness.ratio <= found.constant + 1e-7
    assert first_day <= prediction.days[0] and min(prediction.days[0], 1) <= truth.days[0]
    assert max(prediction.days[-1], truth.days[-1]) <= found.horizon


def test_the_witness_does_not_depend_on_the_solver(monkeypatch):
    simplex = sharp_constant(9, complete=False)
    monkeypatch.setattr(
        sharp_program, "linprog", lambda *a, **options: linprog(*a, **options, method="highs-ipm")
    )
    assert sharp_constant(9, complete=False).witness == simplex.witness


@pytest.mark.parametrize("b", [9, 16, 100])
def test_the_closed_form_attains_what_the_search_finds(b):
    found = sharp_constant(b, complete=False)
    assert real_ratio(late_truncation_witness(b), b) == pytest.approx(found.constant, abs=1e-7)


def test_the_closed_form_is_valid_between_squares():
    for b in (Fraction(halves, 2) for halves in range(18, 140)):
        s, witness = math.isqrt(math.floor(b)), late_truncation_witness(b)
        assert (witness.rent_days, witness.emd) == (math.floor(b) + 2 * s, 1)
        assert real_ratio(witness, b) > 2


def test_the_closed_form_tends_to_five_halves():
    for s in (10, 30, 100):
        assert 1 / s < 5 / 2 - late_truncation_witness(s * s).ratio < 1.3 / s


def test_an_executor_gives_the_same_result():
    with ThreadPoolExecutor(2) as pool:
        assert sharp_constant(4, executor=pool) == sharp_constant(4)


def test_a_dask_cluster_gives_the_same_result():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=1,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        found = sharp_constant(4, executor=client.get_executor())
        assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) > 0
    assert found == sharp_constant(4)


def test_a_log_shows_progress_only_on_request(capsys):
    found = sharp_constant(4, 5)
    assert capsys.readouterr() == ("", "")
    sharp_constant(4, 5, progress=True)
    assert f"{found.programs}/{found.programs}" in capsys.readouterr().err


@pytest.mark.parametrize("progress", [None, False])
def test_a_terminal_shows_a_slow_search_unless_told_not_to(monkeypatch, capsys, progress):
    monkeypatch.setattr("skirent.adversary.progress.QUIET_SECONDS", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    sharp_constant(4, 5, progress=progress)
    assert bool(capsys.readouterr().err) == (progress is None)


def test_the_result_is_immutable():
    with pytest.raises(FrozenInstanceError):
        sharp_constant(4, 2).constant = 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"b": 1}, "b must be above 1"),
        ({"b": 10**400}, "b must be at most"),
        ({"b": 4, "horizon": 0}, "horizon must be from 1"),
        ({"b": 4, "horizon": 2.5}, "horizon must be a whole number"),
        ({"b": 4, "first_day": 2}, "first_day must be 0 or 1"),
        ({"b": 400}, "complete=False"),
        ({"b": 2500, "complete": False}, "late_truncation_witness"),
    ],
)
def test_bad_arguments_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        sharp_constant(**arguments)


@pytest.mark.parametrize("b", [4, 10**7])
def test_the_closed_form_states_its_range(b):
    with pytest.raises(ValueError, match="b must be from 9"):
        late_truncation_witness(b)
