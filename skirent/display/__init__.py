"""The book's figures and tables. Everything shown here is also text that nbval can compare."""

from skirent.display import style
from skirent.display.quiet import quietly
from skirent.display.tables import Table, Text, folded, solution
from skirent.display.verdicts import verdict_table, verdicts
from skirent.model.wording import described, written

with quietly():  # under a home that cannot be written, matplotlib warns as it loads
    from skirent.display.chart import Chart, log_steps

__all__ = [
    "Chart",
    "Table",
    "Text",
    "described",
    "folded",
    "log_steps",
    "solution",
    "style",
    "verdict_table",
    "verdicts",
    "written",
]
