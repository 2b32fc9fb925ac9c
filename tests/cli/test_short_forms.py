"""An abbreviation that a release accepted means what it meant then."""

import argparse

import pytest

from skirent.cli.main import make_parser
from skirent.cli.short_forms import keep_short_forms

THEN = {"--st": "step", "--en": "encoding", "--c": "column", "--b": "buy", "--w": "weights",
        "--wi": "width", "--sta": "start", "--f": "finished", "--col": "column"}  # fmt: skip


@pytest.mark.parametrize("short, flag", THEN.items())
@pytest.mark.parametrize("form", ["{} 7", "{}=7"])
def test_a_short_form_of_advise(short, flag, form):
    price = [] if flag == "buy" else ["--buy", "9"]
    argv = ["advise", *price, *form.format(short).split()]
    assert str(getattr(make_parser(argv).parse_args(argv), flag)) == "7"


def test_a_future_flag_takes_none_away_and_the_help_shows_none():
    parser = argparse.ArgumentParser()
    for flag in ("--json", "--details", "--jobs", "--detach"):
        parser.add_argument(flag, action="store_true")
    before = parser.format_help()
    keep_short_forms("verify", parser)
    given = vars(parser.parse_args(["--j", "--deta"]))
    assert given == {"json": True, "details": True, "jobs": False, "detach": False}
    assert parser.format_help() == before
