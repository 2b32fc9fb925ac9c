import dataclasses
import io
import json
import math
import re
import sys
from fractions import Fraction

import pytest

from skirent.cli import verify
from skirent.cli.main import main
from skirent.paper.claims import CLAIMS
from skirent.paper.claims.claim import Inequality, Unmet
from tests.paper.made_up import made_up_claim

HOLDS = made_up_claim(
    "Lemma 1", Inequality(Fraction(7, 2), 4, "day 2"), Unmet(2), premise="it is late"
)
FAILS = made_up_claim("Lemma 2", Inequality(math.inf, 4, "day 7"))
VACUOUS = made_up_claim("Lemma 3", Unmet(5), premise="it is never")


@pytest.fixture
def run(monkeypatch, capsys):
    def run(claims, *options):
        monkeypatch.setattr(verify, "CLAIMS", {claim.name: claim for claim in claims})
        return main(["verify", *options]), capsys.readouterr().out

    return run


def test_every_real_claim_holds(capsys):
    assert main(["verify", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["holds"] is True
    assert [claim["name"] for claim in report["claims"] if claim["holds"]] == list(CLAIMS)


def test_the_table_has_a_row_for_each_claim(run):
    _, output = run([HOLDS, FAILS, VACUOUS])
    assert [re.split(r"  +", line) for line in output.splitlines()[:4]] == [
        ["Result", "Verdict", "Cases", "Tightest", "Evidence", "Inequality"],
        ["Lemma 1", "holds", "1 of 3", "3.5 ≤ 4", "exact on these instances", "loss ≤ 4"],
        ["Lemma 2", "FAILS", "1", "∞ > 4", "exact on these instances", "loss ≤ 4"],
        ["Lemma 3", "FAILS", "0 of 5", "no case", "exact on these instances", "loss ≤ 4"],
    ]
    assert "1 of 3 claims hold." in output


def test_the_details_name_the_tightest_case(run):
    _, output = run([HOLDS], "--details")
    assert output.startswith("Lemma 1 holds\n")
    assert "Tightest case: 3.5 ≤ 4, at day 2" in output


def test_the_json_is_standard_even_with_an_infinite_side(run):
    _, output = run([HOLDS, FAILS, VACUOUS], "--json")
    report = json.loads(output, parse_constant=pytest.fail)
    held, failed, vacuous = report["claims"]
    assert report["holds"] is False
    assert held == {
        "name": "Lemma 1",
        "holds": True,
        "inequality": "loss ≤ 4",
        "premise": "it is late",
        "checked_over": "two days, at b = 9",
        "evidence": "exact on these instances",
        "cases": 3,
        "met_premise": 1,
        "tightest": {"left": 3.5, "right": 4, "where": "day 2"},
        "chapter": "notes",
        "statement": "",
        "ours": False,
        "machine_proof": None,
        "error": None,
    }
    assert failed["tightest"] == {"left": None, "right": 4, "where": "day 7"}
    assert (vacuous["holds"], vacuous["tightest"]) == (False, None)


@pytest.mark.parametrize("options", [[], ["--json"], ["--details"]])
@pytest.mark.parametrize(("claims", "status"), [([HOLDS], 0), ([HOLDS, FAILS], 1), ([VACUOUS], 1)])
def test_the_status_is_1_if_a_claim_fails(run, claims, status, options):
    assert run(claims, *options)[0] == status


@pytest.mark.parametrize(
    ("is_console", "chosen", "eta"),
    [(False, "", "η"), (True, "", r"\u03b7"), (False, "cp1252", r"\u03b7")],
    ids=["a file on Windows", "a legacy console", "the user's own encoding"],
)
def test_greek_letters_are_escaped_only_where_they_must_be(
    run, monkeypatch, is_console, chosen, eta
):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    stream.isatty = lambda: is_console
    with monkeypatch.context() as patch:
        patch.setenv("PYTHONIOENCODING", chosen)
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "__stdout__", stream)
        assert run([HOLDS])[0] == 0
    assert f"{eta} = the earth".encode() in stream.buffer.getvalue()


@pytest.mark.parametrize("options", [[], ["--details"]])
@pytest.mark.parametrize("columns", [40, 80])
def test_no_line_is_wider_than_the_terminal(run, monkeypatch, columns, options):
    wordy = dataclasses.replace(HOLDS, inequality="the loss is small " * 10)
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    _, output = run([wordy, FAILS], *options)
    assert max(map(len, output.splitlines())) <= columns
    assert re.search("Lemma 2 +FAILS", output)
