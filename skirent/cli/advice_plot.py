"""Check where ``--plot`` points, and write the figure there whole or not at all."""

import importlib.util
import io
import os
import sys
import warnings
from contextlib import suppress
from pathlib import Path

from skirent.advice.report import Report
from skirent.cli.errors import CommandError
from skirent.publish.files import replace_files
from skirent.reading.text import printable

FORMATS = (".png", ".svg", ".pdf")


def check_plot(target: Path, source: str) -> None:
    """Refuse a plot that could not or must not be written, before the file is read."""
    option = f"--plot {printable(str(target), 200)}"
    with suppress(OSError):  # one of the two does not exist, or standard input is no file
        origin = os.fstat(sys.stdin.fileno()) if source == "-" else os.stat(source)
        if os.path.samestat(origin, target.stat()):
            raise CommandError(f"{option} would overwrite the input; choose another name")
    if target.suffix.lower() not in FORMATS:
        raise CommandError(f"{option} must end in .png, .svg or .pdf")
    if target.exists() and not target.is_file():
        raise CommandError(f"{option} exists and is not a file; choose another name")
    if not target.parent.is_dir():
        raise CommandError(f"{option} is in a folder that does not exist")
    if importlib.util.find_spec("matplotlib") is None:
        raise CommandError("--plot needs matplotlib; install it with `pip install matplotlib`")


def write_plot(target: Path, report: Report) -> None:
    """Draw the advice, in the format that the target's name asks for."""
    from skirent.display.advice import advice_figure

    drawing = advice_figure(report)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        drawing.savefig(picture := io.BytesIO(), format=target.suffix[1:].lower(), dpi=150)
    try:
        replace_files({target.resolve(): picture.getvalue()})
    except OSError as error:
        raise CommandError(
            f"--plot {printable(str(target), 200)} cannot be written ({error.strerror})"
        ) from None
