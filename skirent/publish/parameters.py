"""Read a chapter's parameters, and check the reader's values against them.

papermill only warns about a misspelt name, and its own inspection drops any line whose comment
holds an equals sign, so the cell is read here as Python.
"""

import ast
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from skirent.publish.book import Chapter
from skirent.publish.errors import BookError

NOT_A_LITERAL = (ValueError, SyntaxError, TypeError, RecursionError, MemoryError)


@dataclass(frozen=True)
class Parameter:
    """One line of a chapter's ``parameters`` cell."""

    name: str
    default: object
    meaning: str

    def parse(self, text: str) -> object:
        """Return the value that ``text`` stands for, which must be of the default's kind.

        >>> Parameter("sizes", [4, 9], "").parse("16,25")
        [16, 25]
        >>> Parameter("lam", 0.5, "").parse("1/4")
        0.25
        """
        if isinstance(self.default, str):
            return text
        value = _literal(text)
        if isinstance(self.default, list | tuple):
            items = value if isinstance(value, list | tuple) else [value]
            if self.default and isinstance(self.default[0], str) and isinstance(value, str):
                items = [word.strip() for word in value.split(",")]
            allowed = {_kind(item) for item in self.default}
            if not allowed or all(_kind(item) in allowed for item in items):
                return type(self.default)(items)
        elif self.default is None or _kind(value) == _kind(self.default):
            return value
        raise BookError(
            f"{self.name} must be {_kind(self.default)}, such as {self.default!r}; got {text!r}"
        )


def _literal(text: str) -> object:
    """Read a Python literal or a ratio; any other text stays text."""
    with suppress(*NOT_A_LITERAL):
        value = ast.literal_eval(text.strip())
        ast.literal_eval(repr(value))  # 1e999 reads as inf, which cannot be written back
        return value
    if "/" in text:
        with suppress(ValueError, ArithmeticError):
            return float(Fraction(text))
    return text


def _kind(value: object) -> str:
    if isinstance(value, bool):
        return "True or False"
    if isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
        return "a number"
    if isinstance(value, list | tuple):
        return "a list"
    return f"a {type(value).__name__}"


def read_parameters(chapter: Chapter, tag: str = "parameters") -> dict[str, Parameter]:
    """Return the assignments in the chapter's cell with this tag."""
    cells = (cell for cell in chapter.read().cells if tag in cell.metadata.get("tags", ()))
    source = next((cell.source for cell in cells), "")
    lines = source.encode().splitlines()  # ast counts columns in bytes
    found = {}
    try:
        for statement in ast.parse(source).body:
            match statement:
                case (
                    ast.Assign(targets=[ast.Name(id=name)], value=value)
                    | ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value)
                ):
                    rest = lines[(statement.end_lineno or 1) - 1][statement.end_col_offset :]
                    meaning = rest.decode().partition("#")[2].strip()
                    found[name] = Parameter(name, ast.literal_eval(value), meaning)
                case _:
                    raise ValueError("not an assignment")
    except NOT_A_LITERAL as error:
        raise BookError(
            f"the {tag} cell of {chapter.name} may hold only lines such as 'b = 100'"
        ) from error
    return found


def assign(
    chapters: Sequence[Chapter], texts: Mapping[str, str]
) -> dict[Chapter, dict[str, object]]:
    """Give each value to the chapters that have a parameter of its name. One at least must."""
    if not texts:
        return {chapter: {} for chapter in chapters}
    offered = {chapter: read_parameters(chapter) for chapter in chapters}
    names = list(dict.fromkeys(name for own in offered.values() for name in own))
    for name in texts:
        if name not in names:
            whose = chapters[0].name if len(chapters) == 1 else "these chapters"
            choice = f"choose from {', '.join(names)}" if names else "there are none"
            raise BookError(f"{name!r} is not a parameter of {whose}; {choice}")
    plan = {}
    for chapter, own in offered.items():
        # papermill replaces the whole cell that an earlier run injected: carry its values over.
        earlier = read_parameters(chapter, "injected-parameters")
        plan[chapter] = {name: parameter.default for name, parameter in earlier.items()} | {
            name: own[name].parse(text) for name, text in texts.items() if name in own
        }
    return plan
