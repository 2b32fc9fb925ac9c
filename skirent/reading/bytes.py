"""Open a file as bytes that can be read more than once, and work out how they spell text."""

import codecs
import gzip
import io
import os
import re
import stat
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import IO

from skirent.reading.errors import USE_COUNTS, ReadError
from skirent.reading.text import quoted

MAX_BYTES = 10**9
SAMPLE_BYTES = 2**20
# UTF-32 comes first, because its mark begins with that of UTF-16.
BYTE_ORDER_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}
OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password; save it as .xlsx or CSV",
    b"\x1f\x8b": "compressed twice with gzip; unpack it",
    b"PAR1\x15": "a Parquet file; export the column as CSV",
    b"%PDF-": "a PDF; export the table as CSV",
    b"\x89PNG": "a picture, not a table",
    b"\x93NUMPY": "a NumPy array; write it with numpy.savetxt",
    b"SQLite format 3": "a SQLite database; export the column as CSV",
}


@contextmanager
def open_bytes(path: str) -> Iterator[IO[bytes]]:
    """Yield the seekable, unpacked bytes of ``path``, where ``-`` is standard input."""
    with ExitStack() as stack:
        if path == "-":
            if sys.stdin is None or sys.stdin.isatty():
                raise ReadError("nothing is piped in; name a file, or pipe the durations in")
            stream = _spool(sys.stdin.buffer, stack)
        else:
            try:
                stream = stack.enter_context(open(path, "rb"))
            except OSError as error:
                raise ReadError(f"cannot be opened ({error.strerror})") from None
            _check_size((status := os.fstat(stream.fileno())).st_size)
            stream = stream if stat.S_ISREG(status.st_mode) else _spool(stream, stack)
        is_packed = stream.read(2) == b"\x1f\x8b"
        stream.seek(0)
        try:
            if is_packed:
                stream = _spool(gzip.GzipFile(fileobj=stream, mode="rb"), stack)
        except (EOFError, gzip.BadGzipFile, zlib.error):
            raise ReadError("this gzip file is damaged or cut short") from None
        yield stream


def _spool(pipe: IO[bytes] | gzip.GzipFile, stack: ExitStack) -> IO[bytes]:
    copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    while block := pipe.read(2**20):
        copy.write(block)
        _check_size(copy.tell())
    copy.seek(0)
    return copy


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ReadError(f"larger than the limit of {MAX_BYTES / 10**9:g} GB; {USE_COUNTS}")


def choose_encoding(start: bytes, stated: str | None) -> str:
    """Return the encoding of a file that begins with ``start``.

    A legacy code page needs no guess. Digits and separators are the same bytes in all of them, so
    the file is read as UTF-8 and its other bytes are kept as they are.
    """
    for signature, description in OTHER_FORMATS.items():
        if start.startswith(signature):
            raise ReadError(f"this is {description}")
    if stated is not None:
        try:
            io.TextIOWrapper(io.BytesIO(), stated)
        except LookupError:
            raise ReadError(f"--encoding {quoted(stated)} is unknown; try cp1252, say") from None
    marked = (encoding for mark, encoding in BYTE_ORDER_MARKS.items() if start.startswith(mark))
    if known := next(marked, stated):
        return known
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    controls = sum(start.count(byte) for byte in range(9))
    if controls > 4 + len(start) / 50:
        raise ReadError("this is not text or an .xlsx workbook; if it is text, pass --encoding")
    return "utf-8"


def first_lines(start: bytes, encoding: str) -> list[str]:
    """Return the first whole lines among a file's first ``SAMPLE_BYTES``."""
    try:
        text = codecs.getincrementaldecoder(encoding)("surrogateescape").decode(start)
    except UnicodeError:
        raise undecodable(encoding) from None
    lines = list(islice(io.StringIO(text, newline=""), 10**4))
    if len(start) == SAMPLE_BYTES and not (lines := lines[:-1]):
        raise ReadError("line 1 is longer than the limit of 1 MB; put one duration a line")
    if re.match(r'\s*(\{\s*"|\[\s*[\[{]|<[?!]|<html|<table)', text):
        raise ReadError("this is JSON, XML or HTML; export the durations as CSV")
    return lines


def undecodable(encoding: str) -> ReadError:
    return ReadError(f"this is not valid {encoding} text; it is cut short, or needs --encoding")
