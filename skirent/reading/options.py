"""What the user has said about the file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadOptions:
    """The command's reading options. ``None`` means "work it out, or stop and ask"."""

    column: str | None = None
    weights: str | None = None
    unit: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    header: int | None = None
    sheet: str | None = None
    missing: tuple[str, ...] = ()
