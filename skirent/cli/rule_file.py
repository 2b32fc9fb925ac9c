"""Load a function from the user's own Python file."""

import inspect
import sys
from pathlib import Path
from types import ModuleType

from skirent.cli.errors import CommandError
from skirent.judging.examiner import AnyRule, what_was_raised

_MODULE = "_skirent_rule"
"""Not the file's own name, which might be that of a module in use."""


def load_rule(path: Path, name: str) -> AnyRule:
    """Run the file, with its folder on the path as for a script, and return one function."""
    if not path.is_file():
        raise CommandError(f"there is no file {path}")
    source = path.read_bytes()
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = str(path)
    sys.path.append(str(path.resolve().parent))
    try:
        exec(compile(source, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise CommandError(f"{path} {what_was_raised(error)}") from error
    rule = vars(module).get(name)
    if not callable(rule):
        own = [
            key
            for key, value in vars(module).items()
            if inspect.isfunction(value) and value.__module__ == _MODULE
        ]
        raise CommandError(f"{path} has no function {name}; it defines {', '.join(own) or 'none'}")
    return rule
