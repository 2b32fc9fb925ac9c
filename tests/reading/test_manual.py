"""The examples in the manual's page on files are true."""

import re
from pathlib import Path

import pytest

from skirent.reading.errors import ReadError

PAGE = (Path(__file__).parents[2] / "book/manual/files.md").read_text(encoding="utf-8")
SECTION = PAGE.partition("## Which column")[2].partition("\n## ")[0]
EXAMPLES = [
    (text, column, "--gaps" in table.partition("\n")[0])
    for table in SECTION.split("| File |")[1:]
    for text, column in re.findall(r"^\| `(.*?)` \| `?(.*?)`? \|", table, re.MULTILINE)
]


def test_every_row_of_both_tables_is_run():
    assert len(EXAMPLES) == SECTION.count("\n|") - 4
    assert {gaps for _, _, gaps in EXAMPLES} == {False, True}


@pytest.mark.parametrize("text, column, gaps", EXAMPLES)
def test_the_column_is_chosen_as_the_table_says(read, text, column, gaps):
    text = text.replace(" / ", "\n")
    if column == "nothing":
        with pytest.raises(ReadError, match="--column"):
            read(text, gaps=gaps)
    else:
        assert read(text, gaps=gaps).column == column


def test_the_line_on_what_was_used(read):
    rows = zip("aaabbb", ["reqs", "took", "bytes"] * 2, strict=True)
    text = "host,metric,ms\n" + "".join(f"{host},{metric},5\n" for host, metric in rows)
    assert f"\n{read(text, where='metric=took').used}\n" in PAGE
