"""What the user has said about the file."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any

from skirent.reading.errors import ReadError
from skirent.reading.text import quoted
from skirent.reading.values.moments import DATE_ORDERS
from skirent.reading.values.numbers import MARKS

# The sign for "aligned" stands in for each run of two spaces or more.
DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": " ",
              "aligned": "\x1e", "none": "\x1f"}  # fmt: skip
CHOICES: dict[str, Any] = {"dates": DATE_ORDERS, "clock": ("h:mm", "m:ss"), "decimal": MARKS,
                           "delimiter": DELIMITERS}  # fmt: skip
_NAME_A_COLUMN = ("column", "start", "end", "weights", "finished")
_CLASHES = [("start", "column"), ("start", "gaps"), ("start", "weights"), ("gaps", "weights"),
            ("gaps", "finished"), ("finished", "weights")]  # fmt: skip


@dataclass(frozen=True)
class ReadOptions:
    """The command's reading options. ``None`` means "work it out, or stop and ask"."""

    column: str | None = None
    weights: str | None = None
    start: str | None = None
    end: str | None = None
    gaps: bool = False
    by: tuple[str, ...] = ()
    where: tuple[tuple[str, str], ...] = ()
    finished: str | None = None
    unit: str | None = None
    dates: str | None = None
    clock: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    header: int | None = None
    sheet: str | None = None
    missing: tuple[str, ...] = ()

    @classmethod
    def from_keywords(cls, keywords: Mapping[str, Any]) -> "ReadOptions":
        """Take the looser forms that Python allows: 2 for "2", "," for "comma", a lone text."""
        given = {f.name: value for f in fields(cls) if (value := keywords.get(f.name)) is not None}
        given |= {name: str(given[name]) for name in (*_NAME_A_COLUMN, "sheet") if name in given}
        for option in CHOICES.keys() & given:
            names = {sign: name for name, sign in (MARKS | DELIMITERS).items()}
            if (choice := names.get(given[option], given[option])) not in CHOICES[option]:
                allowed = ", ".join(CHOICES[option])
                raise ValueError(f"{option} must be one of {allowed}, not {given[option]!r}")
            given[option] = choice
        for name in ("by", "where", "missing"):  # each may be repeated
            if isinstance(value := given.setdefault(name, ()), str | Integral):
                given[name] = [value]
        where = given["where"]
        pairs = where.items() if isinstance(where, Mapping) else [w.split("=", 1) for w in where]
        if lone := [pair[0] for pair in pairs if len(pair) < 2]:
            raise ReadError(f"--where takes NAME=VALUE, as in metric=took, not {quoted(lone[0])}")
        given["where"] = tuple((str(name).strip(), str(value).strip()) for name, value in pairs)
        given |= {name: tuple(str(x).strip() for x in given[name]) for name in ("by", "missing")}
        return cls(**given)

    def __post_init__(self) -> None:
        if (self.start is None) != (self.end is None):
            raise ReadError("--start and --end go together; for one column of times, pass --gaps")
        if self.by and not self.gaps:
            raise ReadError("--by is for --gaps; to read only some rows, pass --where NAME=VALUE")
        for pair in _CLASHES:
            if all(getattr(self, name) not in (None, False) for name in pair):
                raise ReadError("--{} and --{} cannot be used together".format(*pair))

    @property
    def named(self) -> dict[str, str]:
        """The columns to read that were named, each under its role: its option, or "by 2"."""
        named = {role: name for role in _NAME_A_COLUMN if (name := getattr(self, role)) is not None}
        return named | {f"by {number}": name for number, name in enumerate(self.by, 1)}

    @property
    def are_events(self) -> bool:
        """Whether the file holds times, and the durations lie between them."""
        return self.gaps or self.start is not None
