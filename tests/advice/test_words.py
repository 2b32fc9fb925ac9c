"""The answer's sentences say no more than its table shows."""

import pytest

from skirent import advise

HISTORY = [2, 32] * 6


def words(*arguments, **options):
    return " ".join(str(advise(*arguments, **options)).split())


@pytest.mark.parametrize("history", [HISTORY, HISTORY[:2]])
def test_auto_says_what_a_width_is_with_or_without_a_replay(history):
    assert "The width is a safety margin" in words(history, 16, policy="auto")


def test_a_tie_for_the_least_risk_is_not_called_a_win():
    # This advice is the file's best threshold, so two columns of the table are the same.
    said = words(HISTORY, 16, policy="optimal", drifts=["0.01"])
    assert "counting ties, this advice risks least" in said


def test_an_outright_win_mentions_no_tie():
    assert "Of the three, this advice risks least" in words(HISTORY, 16, drifts=[1])
