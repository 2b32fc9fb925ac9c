"""Run the claims of ``skirent verify`` on a changed module, in a process of its own.

The change is made in that process's memory, so no file is ever touched.
"""

import ast
import importlib
import inspect
import os
import pickle
import resource
import signal
import time
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from skirent.paper.claims import CLAIMS

SLOWDOWN = 5
"""A claim is stopped after this many times its usual CPU time, and one second more."""
MEMORY_BYTES = 2 * 2**30
STOPPED = "a crash outside any claim, or the time limit"


class Reach(NamedTuple):
    """What a claim costs on the unchanged code, and the lines that it runs, by module."""

    seconds: float
    lines: dict[str, set[int]]


def first_failure(module: str, source: str, seconds: Mapping[str, float]) -> str | None:
    """Return the first claim to fail when ``module`` has this source, if any does.

    ``seconds`` names the claims to try, in order, with the time that each usually takes.
    """

    def judge() -> str | None:
        signal.setitimer(signal.ITIMER_PROF, SLOWDOWN)
        _install(module, source)
        for name, usual in seconds.items():
            signal.setitimer(signal.ITIMER_PROF, SLOWDOWN * usual + 1)  # its signal ends us
            if not CLAIMS[name].check(stop_at_failure=True).holds:
                return name
        return None

    return _isolated(judge, STOPPED)


def reach(name: str, modules: Iterable[str]) -> Reach | None:
    """Run a claim alone, so that no cache hides a line. Return None if it fails."""

    def record() -> Reach | None:
        lines: dict[str, set[int]] = {module: set() for module in modules}
        for module, seen in lines.items():
            loaded = importlib.import_module(module)
            vars(loaded)["_record"] = seen.update
            _install(module, _Recording().visit(ast.parse(inspect.getsource(loaded))))
            seen.clear()
        start = time.process_time()
        holds = CLAIMS[name].check().holds
        return Reach(time.process_time() - start, lines) if holds else None

    return _isolated(record, None)


class _Recording(ast.NodeTransformer):
    """Make each statement report its lines before it runs: far quicker than a tracer."""

    def visit(self, node: ast.AST) -> Any:
        self.generic_visit(node)
        if not isinstance(node, ast.stmt):
            return node
        body = getattr(node, "body", None)
        last = max(body[0].lineno - 1, node.lineno) if body else node.end_lineno
        report = ast.parse(f"_record(range({node.lineno}, {last} + 1))").body[0]
        return [ast.copy_location(report, node), node]


def _isolated(task: Callable[[], Any], if_stopped: Any) -> Any:
    """Return what ``task`` returns in a forked process with limited memory."""
    reading, writing = os.pipe()
    if child := os.fork():
        os.close(writing)
        with open(reading, "rb") as pipe:
            answer = pipe.read()
        os.waitpid(child, 0)
        return pickle.loads(answer) if answer else if_stopped
    try:
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
        warnings.simplefilter("ignore")
        with open(writing, "wb") as out:
            out.write(pickle.dumps(task()))
    finally:
        os._exit(0)


def _install(module: str, source: str | ast.Module) -> None:
    """Run the new source, and give its code to the functions and classes that others imported."""
    namespace = vars(importlib.import_module(module))
    before = {k: v for k, v in namespace.items() if getattr(v, "__module__", None) == module}
    exec(compile(source, module, "exec"), namespace)
    for name, old in before.items():
        if inspect.isfunction(old):
            for part in ("__code__", "__defaults__", "__kwdefaults__"):
                setattr(old, part, getattr(namespace[name], part))
        elif inspect.isclass(old):
            for part, new in vars(namespace[name]).items():
                if inspect.isfunction(new) or isinstance(new, classmethod | property):
                    setattr(old, part, new)
            namespace[name] = old
