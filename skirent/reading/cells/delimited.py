"""CSV, TSV and plain text as a table."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import IO, Any

from skirent.reading.bytes import undecodable
from skirent.reading.cells.table import Block, Grid, Row, Table, in_blocks
from skirent.reading.errors import ReadError
from skirent.reading.options import DELIMITERS

_BLOCK_LETTERS = 10**5


def split(lines: Iterable[str], delimiter: str, strict: bool = False) -> Any:
    """Return a ``csv`` reader of the lines, for one of ``DELIMITERS``."""
    if delimiter == "space":
        lines = (line.replace("\t", " ").strip() for line in lines)
    if delimiter == "aligned":
        lines = (re.sub(r"\s{2,}|\t", DELIMITERS[delimiter], line.strip()) for line in lines)
    return csv.reader(lines, delimiter=DELIMITERS[delimiter], skipinitialspace=True, strict=strict)


class DelimitedTable(Table):
    """The rows of a text file, read from the stream on each walk and never all held."""

    delimiter: str

    def __init__(self, stream: IO[bytes], encoding: str, delimiter: str) -> None:
        self.delimiter = delimiter
        self._text = io.TextIOWrapper(stream, encoding, "surrogateescape", newline="")

    def rows(self, start: int = 0) -> Iterator[Row]:
        with self._faults():
            yield from self._reader(start)

    def blocks(self, start: int, width: int) -> Iterator[Block]:
        with self._faults():
            self._reader(start)
            while text := self._text.read(_BLOCK_LETTERS) + self._text.readline():
                if (
                    self.delimiter not in ("space", "aligned")
                    and len(text) <= csv.field_size_limit()
                    and (grid := Grid.of(text, DELIMITERS[self.delimiter], width))
                ):
                    yield grid
                    continue
                lines: Iterable[str] = io.StringIO(text, newline="")
                if '"' in text:  # a quoted cell may run on past this block
                    lines = chain(lines, self._text)
                yield from in_blocks(split(lines, self.delimiter, strict=True))

    def line(self, index: int) -> int:
        # Counting lines on the way would slow every row for the sake of a rare message.
        return int(self._reader(index).line_num) + 1

    def _reader(self, start: int = 0) -> Any:
        self._text.seek(0)
        reader = split(self._text, self.delimiter, strict=True)
        next(islice(reader, start, start), None)
        return reader

    @contextmanager
    def _faults(self) -> Iterator[None]:
        try:
            yield
        except csv.Error:
            reader, whole_lines = self._reader(), 0
            with suppress(csv.Error):
                for _ in reader:
                    whole_lines = reader.line_num
            fault = f"line {whole_lines + 1}: a quotation mark is not closed where its cell ends"
            longest = f"{csv.field_size_limit():,} characters"
            raise ReadError(f"{fault}, or a cell is longer than {longest}") from None
        except UnicodeError:
            raise undecodable(self._text.encoding) from None
