"""CSV, TSV and plain text as a table."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import IO, Any

from skirent.reading.errors import ReadError
from skirent.reading.grid import Grid
from skirent.reading.table import Block, Row, in_blocks

DELIMITERS = {
    "tab": "\t",
    "semicolon": ";",
    "pipe": "|",
    "comma": ",",
    "space": " ",
    "aligned": "\x1e",  # it stands in for each run of two spaces or more
    "none": "\x1f",
}
SAMPLE_BYTES = 2**20
_BLOCK_LETTERS = 10**5


def split(lines: Iterable[str], delimiter: str, strict: bool = False) -> Any:
    """Return a ``csv`` reader of the lines, for one of ``DELIMITERS``."""
    if delimiter == "space":
        lines = (line.replace("\t", " ").strip() for line in lines)
    if delimiter == "aligned":
        lines = (re.sub(r"\s{2,}|\t", DELIMITERS[delimiter], line.strip()) for line in lines)
    return csv.reader(lines, delimiter=DELIMITERS[delimiter], skipinitialspace=True, strict=strict)


def first_lines(start: bytes, encoding: str) -> list[str]:
    """Return the whole lines among a file's first ``SAMPLE_BYTES``."""
    try:
        text = codecs.getincrementaldecoder(encoding)("surrogateescape").decode(start)
    except UnicodeError:
        raise _undecodable(encoding) from None
    lines = io.StringIO(text, newline="").readlines()
    if len(start) == SAMPLE_BYTES:
        lines.pop()
        if not lines:
            raise ReadError("line 1 is longer than the limit of 1 MB; put one duration a line")
    if re.match(r'\s*(\{\s*"|\[\s*[\[{]|<[?!]|<html|<table)', text):
        raise ReadError("this is JSON, XML or HTML; export the durations as CSV")
    return lines


class DelimitedTable:
    """The rows of a text file, read from the stream on each walk and never all held."""

    def __init__(self, stream: IO[bytes], encoding: str, delimiter: str) -> None:
        self.delimiter: str | None = delimiter
        self._split_at = delimiter
        self._stream = stream
        self._encoding = encoding
        self._text: io.TextIOWrapper | None = None

    def rows(self) -> Iterator[Row]:
        with self._faults():
            yield from self._reader()

    def blocks(self, start: int, width: int) -> Iterator[Block]:
        with self._faults():
            next(islice(self._reader(), start, start), None)
            assert self._text is not None
            while text := self._text.read(_BLOCK_LETTERS) + self._text.readline():
                is_simple = self._split_at not in ("space", "aligned")
                if (
                    is_simple
                    and len(text) <= csv.field_size_limit()
                    and (grid := Grid.of(text, DELIMITERS[self._split_at], width))
                ):
                    yield grid
                    continue
                lines: Iterable[str] = io.StringIO(text, newline="")
                if '"' in text:  # a quoted cell may run on past this block
                    lines = chain(lines, self._text)
                yield from in_blocks(split(lines, self._split_at, strict=True))

    @contextmanager
    def _faults(self) -> Iterator[None]:
        try:
            yield
        except csv.Error:
            raise ReadError(
                f"line {self._broken_line()}: a quotation mark is not closed where its cell "
                f"ends, or a cell is longer than {csv.field_size_limit():,} characters"
            ) from None
        except UnicodeError:
            raise _undecodable(self._encoding) from None

    def line(self, index: int) -> int:
        # Counting lines on the way would slow every row for the sake of a rare message.
        reader = self._reader()
        next(islice(reader, index, index), None)
        return int(reader.line_num) + 1

    def place(self, index: int) -> str:
        return f"line {self.line(index)}"

    def _reader(self) -> Any:
        if self._text is not None:
            self._text.detach()
        self._stream.seek(0)
        self._text = io.TextIOWrapper(self._stream, self._encoding, "surrogateescape", newline="")
        return split(self._text, self._split_at, strict=True)

    def _broken_line(self) -> int:
        reader, whole_lines = self._reader(), 0
        try:
            for _ in reader:
                whole_lines = reader.line_num
        except csv.Error:
            pass
        return whole_lines + 1


def _undecodable(encoding: str) -> ReadError:
    return ReadError(f"this is not valid {encoding} text; it is cut short, or needs --encoding")
