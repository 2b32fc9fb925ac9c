"""The flags that say how to read a file. Each is a keyword of ``read_durations``."""

import argparse
from dataclasses import fields

from skirent.reading.durations.result import Durations
from skirent.reading.options import CHOICES, DELIMITERS, ReadOptions
from skirent.reading.read import read_durations
from skirent.reading.values.numbers import MARKS


def add_file_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what to read").add_argument
    add("--column", metavar="NAME", help="the column of durations, by name or position from 1")
    add("--weights", metavar="NAME", help="the column of a forecast's probabilities or counts")
    add("--gaps", action="store_true", help="take the waits between the times in one column")
    add(
        "--by",
        action="append",
        metavar="NAME",
        help="with --gaps: take them apart for each label in this column; may be repeated",
    )
    add("--start", metavar="NAME", help="the column of times at which rentals began")
    add("--end", metavar="NAME", help="the column of times at which they ended")
    add("--finished", metavar="NAME", help="the column that marks rentals that have ended")
    add(
        "--where",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="read only the rows with this value in this column; may be repeated",
    )
    add("--unit", metavar="NAME", help="the unit to count times in, or to call plain numbers")

    add = parser.add_argument_group("the file", "Needed only where it is ambiguous.").add_argument
    add("--dates", choices=CHOICES["dates"], help="the order of day, month and year in 01/02/03")
    add("--clock", choices=CHOICES["clock"], help="what 1:30 means")
    add("--decimal", type=_spelt_out, choices=MARKS, help="the decimal mark")
    add("--delimiter", type=_spelt_out, choices=DELIMITERS, help="what separates the columns")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1251")
    add("--header", type=int, metavar="LINE", help="the line of column names, or 0 for none")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, by name or position from 1")
    add(
        "--missing",
        action="append",
        default=[],
        metavar="TEXT",
        help="count cells with this text, such as NA, as empty; may be repeated",
    )


def read_file(arguments: argparse.Namespace) -> Durations:
    """Read ``arguments.file`` as the flags say."""
    keywords = {option.name: getattr(arguments, option.name) for option in fields(ReadOptions)}
    return read_durations(arguments.file, **keywords)


def _spelt_out(text: str) -> str:
    """Let "," stand for "comma", and so on."""
    names = {sign: name for name, sign in (MARKS | DELIMITERS).items()} | {r"\t": "tab"}
    return names.get(text, text.lower())
