"""Open a file or standard input as bytes that can be read more than once."""

import gzip
import os
import stat
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO

from skirent.reading.errors import ReadError

MAX_BYTES = 10**9


@contextmanager
def open_source(path: str) -> Iterator[IO[bytes]]:
    """Yield the seekable, unpacked bytes of ``path``, where ``-`` is standard input."""
    with _open_bytes(path) as stream:
        is_packed = stream.read(2) == b"\x1f\x8b"
        stream.seek(0)
        if not is_packed:
            yield stream
            return
        with tempfile.TemporaryFile() as copy:
            try:
                _spool(gzip.GzipFile(fileobj=stream, mode="rb"), copy)
            except (EOFError, gzip.BadGzipFile, zlib.error):
                raise ReadError("this gzip file is damaged or cut short") from None
            yield copy


@contextmanager
def _open_bytes(path: str) -> Iterator[IO[bytes]]:
    with ExitStack() as stack:
        if path == "-":
            if sys.stdin is None or sys.stdin.isatty():
                raise ReadError("nothing is piped in; name a file, or pipe the durations in")
            yield _spool(sys.stdin.buffer, stack.enter_context(tempfile.TemporaryFile()))
            return
        try:
            stream = stack.enter_context(open(path, "rb"))
        except OSError as error:
            raise ReadError(f"cannot be opened ({error.strerror})") from None
        status = os.fstat(stream.fileno())
        if stat.S_ISREG(status.st_mode):
            _check_size(status.st_size)
            yield stream
        else:
            yield _spool(stream, stack.enter_context(tempfile.TemporaryFile()))


def _spool(pipe: IO[bytes] | gzip.GzipFile, copy: IO[bytes]) -> IO[bytes]:
    while block := pipe.read(2**20):
        copy.write(block)
        _check_size(copy.tell())
    copy.seek(0)
    return copy


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ReadError(
            f"larger than the limit of {MAX_BYTES / 10**9:g} GB; keep only the column of "
            "durations, or count each duration and name the counts with --weights"
        )
