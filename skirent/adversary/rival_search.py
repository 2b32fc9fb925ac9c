"""Branch and bound for the rival threshold that a policy does worst against."""

import heapq
import itertools
import math
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.adversary.knapsack import Knapsack
from skirent.adversary.progress import with_progress
from skirent.model.numbers import Array
from skirent.model.optimum import last_useful_day

Block = tuple[int, int]
"""The first and last threshold of a run of rivals."""

_BATCH_CELLS = 2**15
_BATCH_ROWS = 128
_LEAST_PARTS = 4


def all_rivals(anchors: Array, b: Fraction) -> list[Block]:
    """Return every threshold that can be the optimum of a worst truth.

    Such a truth lives on the anchors and on its own threshold, and no optimum waits out a gap
    longer than b. The last anchor stands for never buying, and for all thresholds beyond it.
    """
    end = int(anchors[-1])
    reach = min(last_useful_day(anchors, b) + math.floor(b), end)
    return [(0, reach)] + [(end, end)] * (end > reach)


def search_rivals(
    problem: Knapsack, blocks: list[Block], radius: Any, *, factor: bool, tolerance: float = 0
) -> tuple[int, list[Block]]:
    """Return the best rival in ``blocks``, and every block within ``tolerance`` of it.

    With no tolerance, the smallest of equally good rivals wins.
    """
    batch_size = _BATCH_CELLS // len(problem.anchors) // (16 if problem.exact else 1)
    batch_size = min(max(batch_size, _LEAST_PARTS), _BATCH_ROWS)
    best, rival = -math.inf, 0
    queue: list[tuple[Any, Block, Any, int]] = [(-math.inf, block, math.inf, 0) for block in blocks]
    heapq.heapify(queue)
    close: list[tuple[Any, Block]] = []
    for _ in with_progress(itertools.count(), "Searching for the worst truth"):
        opened: list[tuple[Block, int]] = []
        while queue and len(opened) * _LEAST_PARTS < batch_size:
            _, block, upper, depth = heapq.heappop(queue)
            if upper > best + tolerance or (not tolerance and upper == best and block[0] < rival):
                opened.append((block, depth + 1))
            else:
                close.append((upper, block))
        if not opened:
            break
        parts = max(batch_size // len(opened), _LEAST_PARTS)
        batch = [(part, depth) for block, depth in opened for part in _split(block, parts)]
        first, last = np.array([block for block, _ in batch], dtype=problem.anchors.dtype).T
        attacks = problem.solve(first, last, radius, floor=best - tolerance, factor=factor)
        for (block, depth), lower, upper in zip(
            batch, attacks.lower.tolist(), attacks.upper.tolist(), strict=True
        ):
            if block[0] < block[1]:
                # The bonus makes the search dive when rounding alone separates the bounds.
                heapq.heappush(queue, (-upper - depth * tolerance, block, upper, depth))
                continue
            close.append((upper, block))
            if (lower, -block[0]) > (best, -rival):
                best, rival = lower, block[0]
    return rival, [block for upper, block in close if upper >= best - tolerance]


def _split(block: Block, parts: int) -> list[Block]:
    first, last = block
    width = -(-(last - first + 1) // parts)
    return [(start, min(start + width - 1, last)) for start in range(first, last + 1, width)]
