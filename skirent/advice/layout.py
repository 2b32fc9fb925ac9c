"""Lay the advice's words out, for a terminal or for a page."""

import textwrap
from collections.abc import Sequence
from html import escape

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


def as_html(report: Report, notes: Sequence[str]) -> str:
    """Return the lead, an empty place for the lab's chart, the notes, and the rest folded."""
    instruction, saving = map(escape, lead(report))
    remarks = report.history.used, *(f"Note: {note}" for note in notes)
    lines = [
        # The last two classes keep MathJax from reading the user's dollar signs as mathematics.
        '<div class="advice tex2jax_ignore mathjax_ignore">',
        f'<p class="advice-answer"><strong>{instruction}</strong></p>',
        f'<p class="advice-saving">{saving}</p>',
        '<div class="advice-chart"></div>',
        *(f'<p class="advice-note">{escape(remark)}</p>' for remark in remarks if remark),
    ]
    for heading, parts in sections(report).items():
        body = "\n".join(map(_block, parts))
        lines.append(f'<details class="advice-more"><summary>{heading}</summary>{body}</details>')
    return "\n".join([*lines, "</div>"])


def _block(part: str | Rows) -> str:
    if isinstance(part, str):
        return f"<p>{escape(part)}</p>"
    body = "\n".join(_row(row, "td") for row in part[1:])
    return f'<table class="table"><thead>{_row(part[0], "th")}</thead><tbody>{body}</tbody></table>'


def _row(row: Sequence[str], tag: str) -> str:
    label, *cells = (escape(cell.strip()) for cell in row)
    if not cells:
        return f'<tr><th colspan="4" style="text-align:left">{label}</th></tr>'
    figures = "".join(f'<{tag} style="text-align:right">{cell}</{tag}>' for cell in cells)
    return f'<tr><td style="text-align:left">{label}</td>{figures}</tr>'
