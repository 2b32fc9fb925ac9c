"""Describe the names, flags and parameters that programs may rely on."""

import ast
import inspect
import io
import re
import subprocess
import sys
from contextlib import redirect_stderr
from importlib import import_module

import skirent
from skirent.cli.main import make_parser
from skirent.publish.book import Book
from skirent.publish.parameters import read_parameters


def imported_by(chapter):
    """The full name of everything that a chapter imports from skirent."""
    sources = (cell.source for cell in chapter.read().cells if cell.cell_type == "code")
    python = (re.sub(r"^[!%].*", "", source, flags=re.MULTILINE) for source in sources)
    return {
        f"{node.module}.{alias.name}"
        for source in python
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.ImportFrom) and node.module.partition(".")[0] == "skirent"
        for alias in node.names
    }


def find(name):
    module, _, last = name.rpartition(".")
    return getattr(import_module(module), last, None) or import_module(name)


def arguments(function):
    def default(p):
        if p.kind is p.VAR_KEYWORD:
            return "={}"
        return "" if p.default is p.empty else f"={p.default!r}"

    return [
        "*" * (p.kind is p.KEYWORD_ONLY) + p.name + default(p)
        for p in inspect.signature(function).parameters.values()
    ]


def describe(thing):
    """Each public member's arguments, or None if it takes none. A call is the member ""."""
    members = {"": arguments(thing)} if callable(thing) else {}
    if inspect.isclass(thing) or inspect.ismodule(thing):
        for name in [*dir(thing), *getattr(thing, "__dataclass_fields__", ())]:
            member = getattr(thing, name, None)
            if not name.startswith("_") and (inspect.isclass(thing) or name.isupper()):
                is_ours = getattr(member, "__module__", "").startswith("skirent")
                members[name] = arguments(member) if is_ours and callable(member) else None
    return members


def _actions():
    (commands,) = make_parser()._subparsers._group_actions
    return {
        f"{command} {flag}": action
        for command, parser in commands.choices.items()
        for action in parser._actions
        for flag in action.option_strings
    }


def flags():
    return {name: str(action.default) for name, action in _actions().items()}


def short_flags():
    """For each flag, the beginnings of it that mean the same."""
    parser, found = make_parser(), {}

    def parsed(command, *words):
        try:
            with redirect_stderr(io.StringIO()):
                return parser.parse_args([command, *["--buy", "9"] * (command == "advise"), *words])
        except SystemExit:
            return None

    for name, action in _actions().items():
        command, flag = name.split()
        value = [*(action.choices or ["2"])][:1] * (1 if action.nargs is None else action.nargs)
        if action.dest != "help" and (whole := parsed(command, flag, *value)):
            starts = (flag[:end] for end in range(3, len(flag)))
            found[name] = " ".join(s for s in starts if parsed(command, s, *value) == whole)
    return found


def in_a_new_python(expression):
    """What an expression prints when `import skirent` is all that has run."""
    script = f"import operator, sys, skirent; print(*({expression}))"
    return subprocess.check_output([sys.executable, "-c", script], text=True).split()


def modules():
    """The modules that are attributes of the package, once it is imported."""
    return in_a_new_python("sorted(name for name in sys.modules if name.startswith('skirent.'))")


def parameters():
    return {
        f"{chapter.name} {name}": repr(parameter.default)
        for chapter in Book.find().chapters
        for name, parameter in read_parameters(chapter).items()
    }


def public_names():
    book = Book.find()
    page = (book.root / "book" / "manual" / "api.md").read_text(encoding="utf-8")
    documented = re.findall(r"auto(?:function|class):: (skirent[\w.]+)", page)
    for module, members in re.findall(r"automodule:: (\S+)\n +:members: (.*)", page):
        documented += [f"{module}.{member}" for member in members.split(", ")]
    imported = (name for chapter in book.chapters for name in imported_by(chapter))
    return sorted({*(f"skirent.{name}" for name in skirent.__all__), *documented, *imported})
