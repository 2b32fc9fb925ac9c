"""The advice as Jupyter shows it."""

from collections.abc import Sequence
from html import escape

from skirent.advice.report import Report
from skirent.advice.words import closing, opening, table_rows


def as_html(report: Report, notes: Sequence[str]) -> str:
    """Return the command's words and table, free to wrap on a narrow screen."""
    instruction, *grounds = opening(report)
    heading, *rows = table_rows(report.assessment, report.units)
    parts = [
        # These classes keep MathJax from reading the user's dollar signs as mathematics.
        '<div class="tex2jax_ignore mathjax_ignore">',
        f"<p><strong>{escape(instruction)}</strong></p>",
        *(f"<p>Note: {escape(note)}</p>" for note in notes),
        *(f"<p>{escape(paragraph)}</p>" for paragraph in grounds),
        f'<table class="table"><thead>{_row(heading, "th")}</thead><tbody>',
        *(_row(row, "td") for row in rows),
        "</tbody></table>",
        *(f"<p>{escape(paragraph)}</p>" for paragraph in closing(report)),
        "</div>",
    ]
    return "\n".join(parts)


def _row(row: Sequence[str], tag: str) -> str:
    label, *cells = (escape(cell.strip()) for cell in row)
    if not cells:
        return f'<tr><th colspan="4" style="text-align:left">{label}</th></tr>'
    figures = "".join(f'<{tag} style="text-align:right">{cell}</{tag}>' for cell in cells)
    return f'<tr><{tag} style="text-align:left">{label}</{tag}>{figures}</tr>'
