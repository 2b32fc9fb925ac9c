"""The advice as a terminal shows it."""

import textwrap

from skirent.advice.report import Report
from skirent.advice.words import Rows, lead, sections

WIDTH = 80
LEAST_WIDTH = 42
"""What the table's three headings need."""


def as_text(report: Report, width: int = WIDTH) -> tuple[str, str]:
    """Return the lead and the rest, wrapped. The notes belong between them."""
    fill = textwrap.TextWrapper(width, break_on_hyphens=False).fill
    rest = []
    for heading, parts in sections(report).items():
        rest.append(f"{heading}\n{'-' * len(heading)}")
        rest += [fill(part) if isinstance(part, str) else _aligned(part, width) for part in parts]
    first = filter(None, [*lead(report), report.history.used])
    return "\n\n".join(map(fill, first)), "\n\n".join(rest)


def _aligned(rows: Rows, width: int) -> str:
    widths = [max(len(row[i]) for row in rows if i < len(row)) for i in range(len(rows[0]))]
    if width < min(WIDTH, sum(widths) + 9):  # on a narrow screen each label gets its own line
        lines = [(label, "  ".join(map(str.rjust, cells, widths[1:]))) for label, *cells in rows]
        return "\n".join(line for pair in lines for line in pair if line)
    return "\n".join(
        "   ".join([label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
        for label, *cells in rows
    )
