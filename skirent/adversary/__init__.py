"""The adversary: worst truths, games, frontiers, and the policy tailored against them."""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    """Load a module on first use, as in ``skirent.adversary.game.Game``. Several need SciPy."""
    if not name.isidentifier() or name.startswith("_") or not find_spec(f"{__name__}.{name}"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")
