"""A progress bar for work that turns out to be slow."""

import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")

QUIET_SECONDS = 3


def with_progress(items: Iterable[Item], work: str, total: int | None = None) -> Iterable[Item]:
    """Count the items on a terminal, once they have taken a few seconds. Logs stay clean."""
    if not (sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm

    return tqdm(items, desc=work, total=total, delay=QUIET_SECONDS, leave=False)
