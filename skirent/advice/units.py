"""The user's prices and units: their link to the paper's, and how to write amounts in them."""

import re
from dataclasses import dataclass
from fractions import Fraction

from skirent.advice.errors import AdviceError
from skirent.model.wording import written
from skirent.reading.text import printable

_WORDS = "millisecond|microsecond|nanosecond|second|minute|hour|day|week|month"
_UNIT_IN_NAME = re.compile(
    rf"(?:^|[\s_(\[])(?P<word>{_WORDS})s(?:$|[\s_)\]])"
    r"|[\s_(\[](?P<short>[mµun]s|secs?|mins|hrs|(?<=[(\[])(?:s|min|h))[)\]]?$",
    re.IGNORECASE,
)


def figure(value: Fraction | float, digits: int = 7) -> str:
    """Write an amount, however small: a price of 1e-10 is not rounding noise.

    >>> figure(Fraction(200, 3), 4), figure(1234567.8, 4), figure(1e-10)
    ('66.67', '1,234,568', '1e-10')
    """
    return written(Fraction(str(value)), digits).replace("−", "-")


@dataclass(frozen=True)
class Prices:
    """One of the paper's days is ``step`` long in the file's unit, and costs ``rent``."""

    buy: Fraction
    rent: Fraction
    step: Fraction

    def __post_init__(self) -> None:
        if self.b <= 1:
            raise AdviceError(
                f"--buy {float(self.buy):g} is no more than --rent {float(self.rent):g}, the "
                "price of one step, so always buy at once; if shorter rentals are possible, "
                "pass a smaller --step and its --rent"
            )
        if self.b > 10**15:
            raise AdviceError("--buy is past the limit of 10^15 times --rent")

    @property
    def b(self) -> Fraction:
        """The price of buying, in steps of rent."""
        return self.buy / self.rent


@dataclass(frozen=True)
class Units:
    """What to call the file's unit, and how long one step is in it."""

    name: str
    step: Fraction
    is_known: bool

    @classmethod
    def choose(cls, stated: str | None, column: str | None, step: Fraction) -> "Units":
        """Take the unit from ``--unit`` or from the column's name, or else use the paper's."""
        if stated:
            return cls(printable(stated, 20), step, True)
        if match := _UNIT_IN_NAME.search(column or ""):
            return cls(match["short"] or match["word"].lower() + "s", step, True)
        return cls("days" if step == 1 else "units", step, False)

    def length(self, value: Fraction, digits: int = 7) -> str:
        """Write a length that is already in the file's unit."""
        number = figure(value, digits)
        is_plural = re.fullmatch(r"\w{2,}[^s]s", self.name)
        return f"{number} {self.name[:-1] if number == '1' and is_plural else self.name}"

    def threshold(self, rent_days: float, bare: bool = False) -> str:
        """Write a number of steps in the file's unit, in full if its decimals end."""
        value = int(rent_days) * self.step
        digits = 30 if 10**20 % value.denominator == 0 else 7
        return figure(value, digits) if bare else self.length(value, digits)
