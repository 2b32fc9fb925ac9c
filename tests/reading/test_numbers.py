import random

import pytest

from skirent.reading.values.numbers import read_number, read_numbers


@pytest.mark.parametrize(
    "text", ["", ".", "e5", "1,20", "0,200", "1234,567", "1,200 000", "1.2,3", "1 2", "--1", "1e"]
)
def test_what_is_not_a_number_with_a_decimal_point(text):
    assert read_number(text, "point") is None


@pytest.mark.parametrize("decimal", ["point", "comma"])
def test_the_quick_reader_agrees_with_the_careful_one(decimal):
    rng = random.Random(1)
    pieces = ["0", "7", "12", "345", "345", "060", ".", ",", " ", "'", "\xa0", "e", "E-", "\n", "-"]
    cells = ["".join(rng.choices(pieces, k=rng.randint(0, 5))) for _ in range(20_000)]
    accepted = [cell for cell in cells if read_numbers(f"{cell}\n", 1, decimal)]
    assert len(accepted) > 1000
    numbers = read_numbers("\n".join([*accepted, ""]), len(accepted), decimal)
    together = zip(numbers.digits.tolist(), numbers.powers.tolist(), strict=True)
    assert list(together) == [read_number(cell, decimal) for cell in accepted]
