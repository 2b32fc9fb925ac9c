"""Describe what programs may rely on. Run with a release's package, it writes interface.json."""

import ast
import inspect
import json
import re
import sys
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
    return [
        "*" * (p.kind is p.KEYWORD_ONLY) + p.name + f"={p.default!r}" * (p.default is not p.empty)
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


def flags():
    (commands,) = make_parser()._subparsers._group_actions
    return {
        f"{command} {flag}": str(action.default)
        for command, parser in commands.choices.items()
        for action in parser._actions
        for flag in action.option_strings
    }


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


if __name__ == "__main__":
    names = {name: describe(find(name)) for name in public_names()}
    json.dump({"names": names, "flags": flags(), "parameters": parameters()}, sys.stdout, indent=1)
    print()
