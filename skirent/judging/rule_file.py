"""Run a user's file as Python would, and take a rule from it. The command and the lab both do."""

import inspect
import os
import pkgutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.machinery import BuiltinImporter, FrozenImporter
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from skirent.judging.examiner import AnyRule, what_was_raised

_MAINS = ("__main__", "__mp_main__")
"""The main script's names. A spawned process runs it under the second, so pickles find it there."""

_NEVER_HIDDEN = ("__main__", "encodings", "numpy", "skirent")


class RuleFileError(ValueError):
    """The file gave no rule. If it raised an error, that is this one's ``__cause__``."""


@contextmanager
def loaded_rule(file: Path | str, name: str, source: str | None = None) -> Iterator[AnyRule]:
    """Run a file, and yield its function ``name``. Given ``source``, no file is read.

    Until the block ends the file is the main script, with no arguments and with its folder first
    on the path. Only its ``__name__`` differs, so that a block for ``"__main__"`` does not run.
    """
    module = ModuleType("__mp_main__")
    with ExitStack() as undo:
        code = _read(Path(file)) if source is None else source.removeprefix("\ufeff")
        if source is None:
            module.__file__ = os.path.abspath(file)
            _put_folder_first(path := Path(file).resolve(), undo)
            module.__name__ = path.stem if _is_importable(path) else module.__name__
        undo.callback(setattr, sys, "argv", sys.argv)
        undo.callback(sys.modules.update, dict.fromkeys(_MAINS, sys.modules["__main__"]))
        sys.argv = [str(file)]
        sys.modules.update(dict.fromkeys((*_MAINS, module.__name__), module))
        try:
            exec(compile(code, getattr(module, "__file__", file), "exec"), vars(module))
        except (Exception, SystemExit) as error:
            raise RuleFileError(f"{file} {what_was_raised(error)}") from error
        if not callable(rule := getattr(module, name, None)):
            functions = inspect.getmembers(module, inspect.isfunction)
            own = ", ".join(key for key, each in functions if each.__globals__ is vars(module))
            raise RuleFileError(f"{file} has no function {name}; it defines {own or 'none'}")
        yield rule


def _read(path: Path) -> bytes:
    """Return a script's bytes, since the compiler reads their declared encoding."""
    if path.suffix.lower() == ".ipynb":
        raise RuleFileError(
            f"{path} is a notebook; call skirent.judge(rule, b) in one of its cells, "
            "or copy the rule into a .py file"
        )
    if not path.is_file():
        raise RuleFileError(f"there is no file {path}")
    if b"\0" in (source := path.read_bytes()):
        raise RuleFileError(f"{path} is not text that Python reads; save it as UTF-8")
    return source


def _put_folder_first(path: Path, undo: ExitStack) -> None:
    """Let a file's siblings win, even over loaded modules, which a new script would not have."""
    undo.callback(setattr, sys, "path", sys.path)
    sys.path = [str(path.parent), *sys.path]
    siblings = {
        name
        for _, name, _ in pkgutil.iter_modules(sys.path[:1])
        if not (BuiltinImporter.find_spec(name) or FrozenImporter.find_spec(name))
    } - {*_NEVER_HIDDEN, path.stem}
    hidden = [name for name in sys.modules if name.partition(".")[0] in siblings]
    undo.callback(sys.modules.update, {name: sys.modules.pop(name) for name in hidden})


def _is_importable(path: Path) -> bool:
    """Whether importing its name finds this file, as the workers of joblib and the like expect."""
    spec = path.stem.isidentifier() and path.stem not in sys.modules and find_spec(path.stem)
    return bool(spec and spec.origin == str(path))
