"""The link between the user's units and the paper's."""

from dataclasses import dataclass
from fractions import Fraction

from skirent.advice.errors import AdviceError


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
