"""``skirent build``: re-execute every chapter, and build the site from those runs."""

import argparse
import sys
import time
from pathlib import Path

from skirent.cli.chapters import add_book_options, open_book, start_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("_build"),
        metavar="DIR",
        help="the site goes in DIR/html (default: _build)",
    )
    parser.add_argument(
        "--repository",
        metavar="URL",
        help="the book's address on GitHub or GitLab, for links to its source and to Binder",
    )
    add_book_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    started = time.perf_counter()
    book = open_book(arguments)
    from skirent.publish.repository import repository_address
    from skirent.publish.runner import run_chapters
    from skirent.publish.site import build_site, check_destination

    repository = arguments.repository and repository_address(arguments.repository)
    chapters = book.select()
    destination = arguments.out / "html"
    check_destination(book, destination)
    executed = run_chapters(
        {chapter: {} for chapter in chapters},
        jobs=arguments.jobs,
        progress=start_progress(len(chapters)),
    )
    print("Building the site", file=sys.stderr)
    build_site(book, executed, destination, repository=repository)
    print(f"Built in {time.perf_counter() - started:.0f} s. Open {destination / 'index.html'}")
    return 0
