"""Collect the rows, compactly and exactly."""

import numpy as np
from numpy.typing import NDArray

from skirent.reading.body import Batch
from skirent.reading.cells import CellReader
from skirent.reading.errors import ReadError
from skirent.reading.exact import Decimals
from skirent.reading.kinds import Kind


class Tally:
    """The chosen columns, as far as they have been read."""

    def __init__(self, reader: CellReader) -> None:
        self._reader = reader
        self._parts: list[list[Decimals]] = []
        self.first_with_comma: str | None = None

    def add(self, batch: Batch) -> None:
        if not batch.indices:
            return
        self._parts.append([self._reader.read(batch, i) for i in range(len(batch.columns))])
        for cells, kind in zip(batch.columns, self._reader.kinds, strict=True):
            if kind is Kind.NUMBER and self.first_with_comma is None and "," in cells.text:
                self.first_with_comma = next(cell for cell in cells if "," in cell)

    def columns(self) -> list[Decimals]:
        """Hand over each column whole. The list is empty if there were no rows."""
        parts, self._parts = self._parts, []
        return [Decimals.joined(column) for column in zip(*parts, strict=True)]


def whole_weights(weights: Decimals) -> NDArray:
    """Return the weights on one integer scale, in a type that can hold their sum."""
    scaled = weights.integers(int(weights.powers.min()))
    if not scaled.any():
        raise ReadError("every weight is zero; at least one must be positive")
    return scaled.astype(np.int64 if sum(scaled.tolist()) < 2**63 else object)
