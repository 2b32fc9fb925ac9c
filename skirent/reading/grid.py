"""Plain rows and columns kept as text, since a string for each cell is what makes reading slow."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np


class Cells:
    """Some cells of one column. ``text`` has each on a line, and is split only on demand."""

    def __init__(self, text: str, count: int) -> None:
        self.text, self._count = text, count

    @classmethod
    def of(cls, items: list[str]) -> "Cells":
        cells = cls("\n".join([*items, ""]), len(items))
        cells.items = items  # one of them may hold a line break
        return cells

    @cached_property
    def items(self) -> list[str]:
        return self.text.split("\n")[:-1]

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[str]:
        return iter(self.items)

    def are_bare(self) -> bool:
        """Tell, quickly, that no cell is empty or has space round it. A no may be wrong."""
        if not self.text.isascii():
            return False
        blank = np.frombuffer(f"\n{self.text}".encode(), dtype=np.uint8) <= ord(" ")
        return not (blank[1:] & blank[:-1]).any()


class Grid:
    """Lines with the same number of cells, which ``csv`` would only split at each ``sign``."""

    def __init__(self, text: str, sign: str, width: int) -> None:
        self.text, self._sign, self._width = text, sign, width
        self._bytes = np.frombuffer(text.encode("utf-8", "surrogatepass"), dtype=np.uint8)
        self._ends = np.flatnonzero((self._bytes == ord(sign)) | (self._bytes == ord("\n")))

    @classmethod
    def of(cls, text: str, sign: str, width: int) -> "Grid | None":
        """Return the grid, or ``None`` if the lines are not that plain."""
        if "\r" in text:
            text = text.replace("\r\n", "\n")
        if '"' in text or "\r" in text or text[0] == " " or text[-1] != "\n":
            return None
        grid = cls(text, sign, width)
        breaks = np.flatnonzero(grid._bytes[grid._ends] == ord("\n"))
        is_regular = np.array_equal(breaks, np.arange(width - 1, len(grid._ends), width))
        is_padded = (grid._bytes[grid._ends[:-1] + 1] == ord(" ")).any()
        return grid if is_regular and not is_padded else None

    def __len__(self) -> int:
        return len(self._ends) // self._width

    def __iter__(self) -> Iterator[list[str]]:
        return (line.split(self._sign) for line in self.text[:-1].split("\n"))

    def column(self, index: int) -> Cells:
        inside = np.tile(np.arange(self._width) == index, len(self))
        chosen = self._bytes[np.repeat(inside, np.diff(self._ends, prepend=-1))].tobytes()
        return Cells(chosen.decode("utf-8", "surrogatepass").replace(self._sign, "\n"), len(self))
