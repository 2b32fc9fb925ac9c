"""Many decimal numbers, held exactly and compactly."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

from skirent.reading.errors import ReadError

MAX_DAY = 10**15
_CHUNK = 2**16


@dataclass(frozen=True, eq=False)
class Decimals:
    """The numbers ``digits * 10**powers``."""

    digits: NDArray
    """64-bit integers, or Python's where those are too small."""
    powers: NDArray[np.int16]

    @classmethod
    def of(cls, digits: Sequence[int] | NDArray, powers: ArrayLike) -> "Decimals":
        try:
            array = np.asarray(digits, dtype=np.int64)
        except OverflowError:
            array = np.array(digits, dtype=object)
        return cls(array, np.broadcast_to(np.asarray(powers, dtype=np.int16), array.shape))

    @classmethod
    def joined(cls, parts: Sequence["Decimals"]) -> "Decimals":
        digits = np.concatenate([part.digits for part in parts])
        return cls(digits, np.concatenate([part.powers for part in parts]))

    def __len__(self) -> int:
        return len(self.digits)

    def floats(self) -> NDArray[np.float64]:
        with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
            is_even = self.powers.min() == self.powers.max()
            return self.digits.astype(float) / 10.0 ** -self.powers[: 1 if is_even else None]

    def integers(self, power: int) -> NDArray:
        """Return the numbers as multiples of ``10**power``, which must divide them all."""
        is_even = (self.powers == power).all()
        return self.digits if is_even else self._rounded_up(Fraction(10) ** power)

    def steps(self, step: Fraction) -> NDArray[np.int64]:
        """Return each number in whole steps, rounded up in integer arithmetic."""
        numbers = self
        if 10**60 % step.denominator and self.powers.min() < -9:
            # No decimal is a step of 1/86400, so one that was rounded up to it must not pass it.
            is_rounded = (self.digits > 10**11) & (self.powers < -9)
            numbers = Decimals(self.digits - is_rounded, self.powers)
        steps = numbers._rounded_up(step)
        if steps.max() > MAX_DAY:
            which = f"duration {steps.argmax() + 1:,}"
            raise ReadError(f"{which} is past the limit of 10^15 steps; choose a larger --step")
        return steps.astype(np.int64, copy=False)

    def _rounded_up(self, step: Fraction) -> NDArray:
        result: NDArray = np.empty(len(self), dtype=np.int64)
        for start in range(0, len(self), _CHUNK):
            part = slice(start, start + _CHUNK)
            powers = self.powers[part]
            least, is_even = int(powers.min()), powers.min() == powers.max()
            offsets = [0] if is_even else np.flatnonzero(np.bincount(powers - least)).tolist()
            for power in (least + offset for offset in offsets):
                chosen = slice(None) if is_even else powers == power
                digits = self.digits[part][chosen]
                over, under = (Fraction(10) ** power / step).as_integer_ratio()
                if max((int(abs(digits).max()) + 1) * over, under) >= 2**63:
                    digits = digits.astype(object)
                steps = -(digits * -over // under)
                if abs(steps).max() >= 2**63:
                    result = result.astype(object, copy=False)
                result[part][chosen] = steps
        return result
