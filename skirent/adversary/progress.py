"""Long work: where it runs, and a progress bar if it turns out to be slow."""

import sys
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from typing import Any, TypeVar

Item = TypeVar("Item")

QUIET_SECONDS = 3


def mapper(executor: Executor | None) -> Callable[..., Iterable[Any]]:
    """Return the executor's ``map``, or with no executor the built-in one."""
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "map")):
        raise TypeError(
            "executor must be a concurrent.futures.Executor, such as ProcessPoolExecutor(4), "
            f"not {executor!r:.80}"
        )
    return map if executor is None else executor.map


def with_progress(
    items: Iterable[Item], work: str, total: int | None = None, shown: bool | None = None
) -> Iterable[Item]:
    """Return the items, counted on a bar if ``shown``: by default, on a terminal once slow."""
    if not (sys.stderr and sys.stderr.isatty() if shown is None else shown):
        return items
    from tqdm import tqdm

    return tqdm(items, desc=work, total=total, delay=0 if shown else QUIET_SECONDS, leave=False)
