"""Tables and sentences that a notebook shows as Markdown."""

import numbers
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from skirent.model.wording import written

ANSWER = "The answer"


@dataclass(frozen=True)
class Text:
    """Markdown written by a cell, so that its numbers follow the parameters."""

    markdown: str

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.markdown


class Table(Text):
    """Rows of ``{heading: value}``. Numbers are rounded, and text is shown as it is.

    >>> Table([{"b": 16, "loss": 2 / 3}])
    | b | loss |
    |--:|--:|
    | 16 | 0.6667 |
    """

    def __init__(self, rows: Iterable[Mapping[str, object]], digits: int = 4) -> None:
        records = list(rows)
        headings = list(dict.fromkeys(heading for row in records for heading in row))
        rules = [
            "--:" if any(_is_number(row.get(heading)) for row in records) else ":--"
            for heading in headings
        ]
        body = [
            _line(_cell(row.get(heading, ""), digits) for heading in headings) for row in records
        ]
        lines = [_line(map(escaped, headings)), "|" + "|".join(rules) + "|", *body]
        super().__init__("\n".join(lines))


def folded(summary: str, *parts: Text | str) -> str:
    """Return Markdown that stays closed until the reader opens it."""
    return "\n\n".join([f"<details>\n<summary>{summary}</summary>", *map(str, parts), "</details>"])


def solution(*parts: Text | str) -> Text:
    """Fold an exercise's answer, since Jupyter opens a cell's output whenever it runs the cell."""
    return Text(folded(ANSWER, *parts))


def escaped(text: str) -> str:
    """Keep plain text from being read as Markdown, HTML or mathematics."""
    return re.sub(r"([\\`*_\[\]{}<>|$&])", r"\\\1", " ".join(text.split()))


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def _cell(value: object, digits: int) -> str:
    if isinstance(value, Text):
        return value.markdown
    if isinstance(value, bool):
        return "yes" if value else "no"
    return written(value, digits) if _is_number(value) else escaped(str(value))


def _line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |"
