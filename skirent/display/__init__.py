"""The book's figures and tables. Everything shown here is also text that nbval can compare."""

from skirent.display import style
from skirent.display.chart import Chart, log_steps
from skirent.display.tables import Table, Text
from skirent.display.verdicts import verdict_table, verdicts
from skirent.model.wording import described, written

__all__ = [
    "Chart",
    "Table",
    "Text",
    "described",
    "log_steps",
    "style",
    "verdict_table",
    "verdicts",
    "written",
]
