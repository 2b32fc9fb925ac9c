from fractions import Fraction

import pytest

from skirent import read_durations


@pytest.fixture
def read(tmp_path):
    """Write text or bytes to a file, and read it with the given options."""

    def read(content, **options):
        path = tmp_path / "file"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_durations(path, **options)

    return read


@pytest.fixture
def counts(read):
    """The same, as a dictionary from days to weights."""

    def counts(content, step=1, **options):
        days, weights = read(content, **options).counts(Fraction(step))
        return dict(zip(days.tolist(), weights.tolist(), strict=True))

    return counts
