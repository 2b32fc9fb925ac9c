"""``skirent verify``: check every claim, and print the verdicts."""

import argparse
import json
import math
import shutil
import sys
import textwrap
from typing import Any

from tqdm import tqdm

from skirent.paper.claims import CLAIMS, Verdict

_NOTATION = (
    "s = floor(sqrt b), L = (b + s)/(s + 1), η = the earth mover's distance, Q = a tail.\n"
    "E(η) = the least of (w - 1)/2 + η (b + w - 1)/w for w from 1 to s + 1.\n"
    "These are finite checks: none proves a statement about every b."
)
_FIRST_TO_GO = ("Inequality", "Tightest", "Cases", "Evidence")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON instead of a table")
    form.add_argument(
        "--details",
        action="store_true",
        help="print each inequality, what it was checked over and its tightest case",
    )


def execute(arguments: argparse.Namespace) -> int:
    claims = tqdm(CLAIMS.values(), unit="claim", leave=False, disable=None)
    verdicts = [claim.check() for claim in claims]
    held = sum(verdict.holds for verdict in verdicts)
    if arguments.json:
        records = [_record(verdict) for verdict in verdicts]
        print(json.dumps({"holds": held == len(verdicts), "claims": records}, indent=2))
    else:
        # A file or a pipe gets each row whole.
        width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
        if arguments.details:
            print("\n\n".join(_details(verdict, min(width, 96)) for verdict in verdicts))
        else:
            print(_table(verdicts, width))
        print(f"\n{held} of {len(verdicts)} claims hold.")
        print("\n".join(textwrap.fill(line, width) for line in _NOTATION.splitlines()))
    return 0 if held == len(verdicts) else 1


def _outcome(verdict: Verdict) -> str:
    return "holds" if verdict.holds else "FAILS"


def _table(verdicts: list[Verdict], width: int) -> str:
    """Return one row for each claim, without the columns that do not fit."""
    rows = [("Result", "Verdict", "Cases", "Tightest", "Evidence", "Inequality")]
    for verdict in verdicts:
        claim, case = verdict.claim, verdict.tightest
        cases = f"{verdict.met_premise:,}" + (f" of {verdict.tried:,}" if claim.premise else "")
        tightest = case.comparison if case else "crashed" if verdict.error else "no case"
        rows.append(
            (claim.name, _outcome(verdict), cases, tightest, claim.evidence, claim.inequality)
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    dropped = []
    for column in _FIRST_TO_GO:
        if sum(each + 2 for each in widths if each) - 2 > width:
            widths[rows[0].index(column)] = 0
            dropped.append(column.lower())
    lines = [
        "  ".join(cell.ljust(each) for cell, each in zip(row, widths, strict=True) if each).rstrip()
        for row in rows
    ]
    if dropped:
        lines += ["", textwrap.fill(f"--details shows the rest: {', '.join(dropped)}.", width)]
    return "\n".join(lines)


def _details(verdict: Verdict, width: int) -> str:
    lines = [
        textwrap.fill(f"{heading}: {text}", width, initial_indent="  ", subsequent_indent="    ")
        for heading, text in verdict.particulars.items()
    ]
    return "\n".join([f"{verdict.claim.name} {_outcome(verdict)}", *lines])


def _record(verdict: Verdict) -> dict[str, Any]:
    claim, case = verdict.claim, verdict.tightest
    return {
        "name": claim.name,
        "holds": verdict.holds,
        "inequality": claim.inequality,
        "premise": claim.premise or None,
        "checked_over": verdict.checked_over,
        "evidence": claim.evidence,
        "cases": verdict.tried,
        "met_premise": verdict.met_premise,
        "tightest": case
        and {"left": _side(case.left), "right": _side(case.right), "where": case.where},
        "chapter": claim.chapter,
        "statement": claim.statement,
        "ours": claim.ours,
        "machine_proof": claim.machine_proof or None,
        "error": verdict.error or None,
    }


def _side(value: Any) -> float | None:
    return float(value) if math.isfinite(value) else None
