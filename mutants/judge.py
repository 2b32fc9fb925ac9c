"""Run the claims of ``skirent verify`` on a changed module, in a process of its own.

The change is made in that process's memory, so no file is ever touched.
"""

import importlib
import inspect
import os
import resource
import warnings
from collections.abc import Sequence

from skirent.paper.claims import CLAIMS

CPU_SECONDS = 12
MEMORY_BYTES = 4 * 2**30
STOPPED = "a crash outside any claim, or the time limit"

_STOPPED_STATUS = 255


def first_failure(module: str, source: str, names: Sequence[str]) -> str | None:
    """Return the first of these claims to fail when ``module`` has this source, if any does."""
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status == 0:
            return None
        return names[status - 1] if 0 < status <= len(names) else STOPPED
    status = _STOPPED_STATUS
    try:
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
        warnings.simplefilter("ignore")
        _install(module, source)
        status = next((i for i, name in enumerate(names, 1) if not CLAIMS[name].check().holds), 0)
    finally:
        os._exit(status)


def _install(module: str, source: str) -> None:
    """Run the new source, and give its code to the functions that others have imported."""
    namespace = vars(importlib.import_module(module))
    functions = {name: value for name, value in namespace.items() if inspect.isfunction(value)}
    exec(compile(source, module, "exec"), namespace)
    for name, function in functions.items():
        for part in ("__code__", "__defaults__", "__kwdefaults__"):
            setattr(function, part, getattr(namespace[name], part))
