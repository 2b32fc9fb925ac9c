"""The answer's sentences say no more than its table shows."""

import re

import pytest

from skirent import advise
from skirent.advice.curve import timeout_costs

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


@pytest.mark.parametrize(
    ("history", "policy", "said"),
    [
        # Buying after 6 days costs (2 + 22) / 2, and after 15 it costs (2 + 31) / 2.
        (HISTORY, "robust", "saves 27% on the break-even rule (buy after 15 days)"),
        (HISTORY, "robust", "a rental costs 12 on average, against 16.5."),
        # At b = 16 Algorithm 1 buys after 4 days, for 20. Break-even pays 31.
        ([99], "robust", "saves 35% on"),
        (HISTORY, "break-even", "costs the same as the break-even rule"),
        ([0], "robust", "costs the same as the break-even rule"),
    ],
)
def test_the_second_paragraph_says_what_the_advice_saves(history, policy, said):
    assert said in " ".join(str(advise(history, 16, policy=policy)).split("\n\n")[1].split())


def test_advice_that_is_dearer_than_break_even_says_so():
    # It buys at once with chance 1/3, for 2, and otherwise rents the one day: 4/3 against 1.
    said = words([1], 2, policy="classical-randomized")
    assert "This costs 33% more than the break-even rule" in said


def test_no_cost_has_more_than_four_figures():
    said = words([1, 2, 2, 5, 9, 30, 31], 9.87, 0.123456, unit="days").partition("How it was")[0]
    figures = [number.replace(".", "").lstrip("0") for number in re.findall(r"\d+\.\d+", said)]
    assert max(map(len, figures)) == 4


def test_the_count_of_safest_drifts_is_the_tables():
    advice = advise(HISTORY, 16, drifts=[0.01, 1, 2, 8])
    columns = advice.drifts, advice.best_for_file["drifts"], advice.break_even["drifts"]
    rows = [[cell["worst_extra_cost"] for cell in row] for row in zip(*columns, strict=True)]
    wins = sum(row[0] == min(row) for row in rows)
    assert f"risks least at {wins} of the 4 stated drifts" in " ".join(str(advice).split())


def test_advice_that_is_never_the_safest_says_so():
    advice = advise([3], 16, policy="optimal", drifts=[50])  # never buying has no limit
    assert advice.drifts[0]["worst_extra_cost"] > advice.break_even["worst_extra_cost"]
    assert "one of the other two risks less" in " ".join(str(advice).split())


def test_the_page_folds_all_but_the_lead_the_chart_and_the_notes():
    page = advise([0.2, 0.7], 16)._repr_html_()
    in_view = re.sub(r"<details.*?</details>", "", page, flags=re.DOTALL)
    assert re.findall(r"advice-(\w+)", in_view) == ["answer", "saving", "chart", "note"]
    assert "<table" in page
    assert "<table" not in in_view


@pytest.mark.parametrize("points", [3, 800])
def test_the_curve_is_in_the_users_units_and_passes_through_each_policy(points):
    advice = advise([120, 1920], buy=4, rent=0.25, step=60)
    timeouts, costs = timeout_costs(advice.report.assessment, points)
    assert {0, 120, 360, 900} <= set(timeouts)
    paid = [[t / 240 if t <= wait else wait / 240 + 4 for t in (120, 1920)] for wait in timeouts]
    assert costs == [sum(pair) / 2 for pair in paid]
