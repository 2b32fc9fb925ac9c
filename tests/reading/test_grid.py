"""The quick way through plain lines agrees with the csv module."""

import csv
import io
import random

from skirent.reading.cells.table import Grid


def test_a_grid_splits_as_csv_does():
    rng, accepted = random.Random(0), 0
    pieces = ["1", "é", "\udce9", "a b", " ", "", '"', ",", "\r", "\n", "25", "x"]
    for _ in range(3000):
        lines = (",".join(rng.choices(pieces, k=2)) + rng.choice(["\n", "\r\n"]) for _ in range(2))
        if grid := Grid.of(text := "".join(lines), ",", 2):
            rows = list(csv.reader(io.StringIO(text, newline=""), skipinitialspace=True))
            assert list(grid) == rows
            assert [grid.column(c).items for c in (0, 1)] == [[r[c] for r in rows] for c in (0, 1)]
            accepted += 1
    assert accepted > 100
