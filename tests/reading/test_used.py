"""What was read of a file, and what there is to choose from, is always on offer."""

import pytest

from skirent import read_durations
from skirent.reading.read import column_names


@pytest.mark.parametrize(
    "text, options, line",
    [
        ("3\n5\n", {}, "Used 2 rows of column 1. Not used: nothing."),
        ("t,\n3,\n", {}, "Used 1 row of column 't'. Not used: nothing."),
        ("id,job,minutes\n1,a,4\n\n2,b,\n# late\n3,c,8\n,Total,12\n", {},
         "Used 2 rows of column 'minutes'. Not used: 1 blank row, 1 empty cell, 1 comment line, "
         "1 closing row and 2 columns ('id' and 'job')."),
        ("ts,host,x\n1,a,7\n2,b,7\n5,a,7\n", {"gaps": True, "by": "host"},
         "Used 3 rows of column 'ts' and column 'host'. Not used: 1 column ('x')."),
        ("k,t\na,1\nb,2\nc,3\n", {"where": ["k=a", "k=c"]},
         "Used 2 rows of column 't', picked by k=a and k=c. Not used: 1 other row."),
    ],
)  # fmt: skip
def test_one_line_says_what_was_used(read, text, options, line):
    assert read(text, **options).used == line


@pytest.mark.slow
def test_the_rows_of_a_long_file_are_all_accounted_for(read):
    text = "k,t\n" + "a,1\nb,2\nb,3\na,\n" * 20_000
    left = "Not used: 40,000 other rows and 20,000 empty cells."
    assert read(text, where="k=a").used == f"Used 20,000 rows of column 't', picked by k=a. {left}"


def test_the_line_is_safe_to_print(read):
    assert read("k\x1b[2J,j\x07,t\na\x1b,b,1\n", where="1=a\x1b").used.isprintable()


@pytest.mark.parametrize(
    "text, options, names",
    [
        ("Report\nwait,idle time\n1,2\n", {}, ["wait", "idle time"]),
        (",t,t,x\x07\n1,2,3,4\n", {}, ["1", "2", "3", "4"]),
        ("2023;2024\n1;2\n", {"header": 1}, ["2023", "2024"]),
    ],
)
def test_each_name_on_offer_picks_its_column(tmp_path, text, options, names):
    (path := tmp_path / "file").write_text(text)
    assert column_names(path, **options) == names
    for place, name in enumerate(names, 1):
        assert read_durations(path, name, **options).values.tolist() == [place]
