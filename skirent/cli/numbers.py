"""Numbers as the options take them."""

import argparse
import re
from fractions import Fraction

from skirent.reading.text import quoted


def amount(text: str) -> Fraction:
    """Read an option's number exactly, so that 0.1 is one tenth."""
    form = r"\+?(\d+\.?\d*|\.\d+)([eE][-+]?\d\d?)?|\d+/0*[1-9]\d*"
    if len(text) > 60 or not re.fullmatch(form, text.strip(), re.ASCII):
        raise argparse.ArgumentTypeError(
            f"{quoted(text)} is not a positive number written like 1200, 0.25 or 1/60"
        )
    value = Fraction(text)
    if value and not Fraction(1, 10**18) <= value <= 10**18:
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not between 1e-18 and 1e18")
    return value


def positive(text: str) -> Fraction:
    """Read an amount above 0."""
    if (value := amount(text)) == 0:
        raise argparse.ArgumentTypeError(f"must be above 0, not {quoted(text)}")
    return value
