"""``skirent judge``: the worst predictions and truths for a rule."""

import argparse
import json
import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, redirect_stdout
from typing import TextIO

from skirent.adversary.progress import with_progress
from skirent.cli.errors import CommandError
from skirent.cli.numbers import amount, positive
from skirent.judging.examiner import AnyRule
from skirent.judging.rule_file import loaded_rule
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
    with_progress((), "")  # load the bar's modules before one of the user's can hide them
    with _reserved_stdout() as out:
        with _rule(arguments) as rule:
            found = judge(rule, arguments.buy, **effort)
        record = arguments.json and json.dumps(found.to_dict(), indent=2, allow_nan=False)
        print(record or found, file=out)
    return 0


@contextmanager
def _reserved_stdout() -> Iterator[TextIO]:
    """Yield standard output for the answer alone, and send the rule's own to standard error."""
    out: TextIO = sys.stdout
    if sys.stdout is not sys.__stdout__ or sys.argv[1:2] != ["judge"]:  # a program called main()
        with redirect_stdout(sys.stderr):
            yield out
        return
    # C code and subprocesses write to the descriptor, and atexit and threads write after the end.
    with open(os.dup(1), "w", encoding=out.encoding, errors=out.errors) as answer:
        os.dup2(2, 1)
        sys.stdout = sys.stderr
        yield answer


def _rule(arguments: argparse.Namespace) -> AbstractContextManager[AnyRule]:
    text = arguments.rule
    given = {name: value for name in SETTINGS if (value := getattr(arguments, name)) is not None}
    path, _, name = text.rpartition(":")
    if text not in RULES and not (path and name.isidentifier()):
        raise CommandError(
            f"the rule must be FILE.py:NAME or one of {', '.join(RULES)}, not {text!r}"
        )
    if fault := wrong_flags(RULES[text].settings if text in RULES else (), given):
        raise CommandError(f"{text} {fault}")
    if text in RULES:
        return nullcontext(RULES[text].with_settings(**given))
    return loaded_rule(path, name)
