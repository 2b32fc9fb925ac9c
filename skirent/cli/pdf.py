"""``skirent pdf``: print the built site's chapters as one book."""

import argparse
from importlib.util import find_spec
from pathlib import Path

from skirent.cli.errors import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = "the site is in DIR/html (default: _build)"
    parser.add_argument("--out", type=Path, default=Path("_build"), metavar="DIR", help=where)


def execute(arguments: argparse.Namespace) -> int:
    if not all(map(find_spec, ("playwright", "pypdf"))):
        raise CommandError('this command needs an extra: python -m pip install "skirent[pdf]"')
    from skirent.publish.pdf import PDF, add_pdf

    add_pdf(site := arguments.out / "html")
    print(f"Printed the book. Open {site / PDF}")
    return 0
