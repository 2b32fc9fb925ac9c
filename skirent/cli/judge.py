"""``skirent judge``: the worst predictions and truths for a rule."""

import argparse
import json
import sys
from contextlib import redirect_stdout
from pathlib import Path

from skirent.cli.errors import CommandError
from skirent.cli.numbers import amount, positive
from skirent.cli.rule_file import load_rule
from skirent.judging.examiner import AnyRule
from skirent.judging.search import DEFAULT_TRIALS, MAX_PRICE, check_effort, judge
from skirent.paper.rules import RULES, SETTINGS, taking, wrong_flags


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: skirent judge mine.py:my_rule --buy 100"
    add = parser.add_argument
    add(
        "rule",
        metavar="RULE",
        help="FILE.py:NAME, for a function of a prediction and a price (this runs the file), "
        f"or one of {', '.join(RULES)}",
    )
    add(
        "--buy",
        type=positive,
        required=True,
        metavar="PRICE",
        help=f"the price of buying, in days of rent: above 1, and at most {MAX_PRICE:,}",
    )
    add(
        "--trials",
        type=int,
        default=DEFAULT_TRIALS,
        metavar="COUNT",
        help=f"about how many predictions to try (default: {DEFAULT_TRIALS})",
    )
    add("--seed", type=int, default=0, metavar="NUMBER", help="another search (default: 0)")
    add("--json", action="store_true", help="print JSON, with every weight, instead of words")

    add = parser.add_argument_group("settings of the built-in rules").add_argument
    for setting, meaning in SETTINGS.items():
        users = ", ".join(taking(setting))
        add(f"--{setting}", type=amount, metavar="NUMBER", help=f"for {users}: {meaning}")


def execute(arguments: argparse.Namespace) -> int:
    effort = {"trials": arguments.trials, "seed": arguments.seed}
    check_effort(arguments.buy, **effort)  # before the user's file runs
    with redirect_stdout(sys.stderr):  # what a rule prints must not land in the answer
        judgement = judge(_rule(arguments), arguments.buy, **effort)
    if arguments.json:
        answer = json.dumps(judgement.to_dict(), indent=2, allow_nan=False)
    else:
        answer = str(judgement)
    sys.stdout.write(answer + "\n")
    return 0


def _rule(arguments: argparse.Namespace) -> AnyRule:
    text = arguments.rule
    given = {name: value for name in SETTINGS if (value := getattr(arguments, name)) is not None}
    path, _, name = text.rpartition(":")
    if text not in RULES and not (path and name.isidentifier()):
        raise CommandError(
            f"the rule must be FILE.py:NAME or one of {', '.join(RULES)}, not {text!r}"
        )
    if fault := wrong_flags(RULES[text].settings if text in RULES else (), given):
        raise CommandError(f"{text} {fault}")
    return RULES[text].with_settings(**given) if text in RULES else load_rule(Path(path), name)
