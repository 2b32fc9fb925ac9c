"""What the user has said about the file."""

from dataclasses import dataclass

from skirent.reading.errors import ReadError

_CLASHES = [
    *(("start", other) for other in ("column", "gaps", "weights")),
    *(("gaps", "weights"), ("gaps", "finished"), ("finished", "weights")),
]


@dataclass(frozen=True)
class ReadOptions:
    """The command's reading options. ``None`` means "work it out, or stop and ask"."""

    column: str | None = None
    weights: str | None = None
    start: str | None = None
    end: str | None = None
    gaps: bool = False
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

    def __post_init__(self) -> None:
        if (self.start is None) != (self.end is None):
            raise ReadError("--start and --end go together; for one column of times, pass --gaps")
        for pair in _CLASHES:
            if all(getattr(self, name) not in (None, False) for name in pair):
                raise ReadError("--{} and --{} cannot be used together".format(*pair))

    @property
    def named(self) -> dict[str, str]:
        """The columns that were named, each under its option."""
        roles = ("column", "start", "end", "weights", "finished")
        return {role: name for role in roles if (name := getattr(self, role)) is not None}
