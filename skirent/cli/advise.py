"""``skirent advise``: when to buy, from the user's own durations."""

import argparse
import json
import shutil
import sys
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

from skirent.advice.advise import advice_on
from skirent.advice.answer import Advice
from skirent.advice.history import as_history
from skirent.advice.layout import LEAST_WIDTH, WIDTH, as_text
from skirent.advice.policies import RULES, choose_policy
from skirent.advice.units import Prices
from skirent.cli.advice_plot import check_plot, write_plot
from skirent.cli.file_options import add_file_options, read_file
from skirent.cli.numbers import amount, positive
from skirent.paper.rules import SETTINGS, taking
from skirent.reading.text import listed

_SETTINGS = {
    "lam": (amount, "SHARE", "distrust of the file, 0 to 1 (default: 0.5)"),
    "radius": (amount, "LENGTH", "the drift to expect, in the file's unit"),
    "ratio": (positive, "FACTOR", "the most it may cost, as a multiple of the cost in hindsight"),
    "width": (positive, "LENGTH", "how far to spread, in the file's unit"),
    "cap": (amount, "LENGTH", "the longest to rent, in the file's unit"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: skirent advise idle.csv --column seconds --buy 30 --rent 0.5"
    add = parser.add_argument
    add(
        "file",
        nargs="?",
        default="-",
        metavar="FILE",
        help="past durations or a forecast, as CSV, TSV, text or xlsx (default: standard input)",
    )

    add = parser.add_argument_group("prices").add_argument
    add("--buy", type=positive, required=True, metavar="PRICE", help="the price of buying")
    add(
        "--rent",
        type=positive,
        default=Fraction(1),
        metavar="PRICE",
        help="the price of renting for one step (default: 1)",
    )
    add(
        "--step",
        type=positive,
        default=Fraction(1),
        metavar="LENGTH",
        help="the length of one step, the paper's day, in the file's unit; "
        "durations round up to whole steps (default: 1)",
    )

    add = parser.add_argument_group("the policy").add_argument
    add(
        "--policy",
        choices=RULES,
        default="robust",
        metavar="NAME",
        help=f"one of {', '.join(RULES)} (default: robust, the paper's Algorithm 1; "
        "auto tests itself on your history)",
    )
    for name, (kind, metavar, meaning) in _SETTINGS.items():
        add(f"--{name}", type=kind, metavar=metavar, help=f"for {listed(taking(name))}: {meaning}")

    add = parser.add_argument_group("the answer").add_argument
    add(
        "--drift",
        type=positive,
        action="append",
        default=[],
        metavar="LENGTH",
        help="a drift to report, in the file's unit; may be repeated (default: three that suit)",
    )
    add("--exact", action="store_true", help="find exact worst cases, however long that takes")
    add("--json", action="store_true", help="print JSON instead of words")
    add("--plot", type=Path, metavar="FILE", help="also draw the answer as .png, .svg or .pdf")

    add_file_options(parser)


def advice_for(arguments: argparse.Namespace) -> Advice:
    """Read the file and advise on it. The flags are checked first, since it may be long."""
    prices = Prices(arguments.buy, arguments.rent, arguments.step)
    given = {name: getattr(arguments, name) for name in SETTINGS}
    choice = choose_policy(arguments.policy, {k: v for k, v in given.items() if v is not None})
    history = as_history(read_file(arguments), prices)
    return advice_on(history, prices, choice, arguments.drift, arguments.exact)


def execute(arguments: argparse.Namespace) -> int:
    if arguments.plot is not None:
        check_plot(arguments.plot, arguments.file)
    advice = advice_for(arguments)
    if arguments.plot is not None:
        write_plot(arguments.plot, advice.report)
    notes = "".join(f"Note: {note}\n" for note in advice.notes)
    if arguments.json:
        sys.stderr.write(notes)
        sys.stdout.write(json.dumps(advice.to_dict(), indent=2, allow_nan=False) + "\n")
        return 0
    columns = shutil.get_terminal_size().columns
    lead, rest = as_text(advice.report, min(max(columns, LEAST_WIDTH), WIDTH))
    try:
        print(lead, end="\n\n", flush=True)
        print(notes, end="\n" if notes else "", file=sys.stderr, flush=True)
        print(rest, flush=True)
    except BrokenPipeError:  # `| head` has all that it wants
        with suppress(OSError):
            sys.stdout.close()  # or Python would try again as it exits
    return 0
