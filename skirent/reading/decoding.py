"""Work out how a file's bytes spell its text."""

import codecs
import io

from skirent.reading.errors import ReadError
from skirent.reading.text import quoted

# UTF-32 comes first, because its mark begins with that of UTF-16.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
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
            raise ReadError(
                f"--encoding {quoted(stated)} is unknown; try utf-8, utf-16, cp1252 or cp932"
            ) from None
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    if stated is not None:
        return stated
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    controls = sum(start.count(byte) for byte in range(9))
    if controls > 4 + len(start) / 50:
        raise ReadError("this is not text or an .xlsx workbook; if it is text, pass --encoding")
    return "utf-8"
