"""``skirent build``: re-execute every chapter, and build the site from those runs."""

import argparse
import sys
import time
from pathlib import Path

from skirent.cli.chapters import add_book_options, open_book, start_progress
from skirent.cli.errors import CommandError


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
    parser.add_argument(
        "--need-lab",
        action="store_true",
        help="fail if the lab's Python cannot be fetched, rather than leave the lab out",
    )
    add_book_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    started = time.perf_counter()
    book = open_book(arguments)
    from skirent.publish.book import LAB_PAGE
    from skirent.publish.errors import BookError
    from skirent.publish.repository import repository_address
    from skirent.publish.runner import run_chapters
    from skirent.publish.runtime import fetch_runtime
    from skirent.publish.site import build_site, check_destination

    repository = arguments.repository and repository_address(arguments.repository)
    chapters = book.select()
    destination = arguments.out / "html"
    check_destination(book, destination)
    if LAB_PAGE in book.pages:
        try:
            fetch_runtime()
        except BookError as error:
            if arguments.need_lab:
                raise CommandError(f"the lab cannot be built: {error}") from error
            print(f"The lab was left out: {error}", file=sys.stderr)
    executed = run_chapters(
        {chapter: {} for chapter in chapters},
        jobs=arguments.jobs,
        progress=start_progress(len(chapters)),
    )
    print("Building the site", file=sys.stderr)
    build_site(book, executed, destination, repository=repository)
    print(f"Built in {time.perf_counter() - started:.0f} s. Open {destination / 'index.html'}")
    return 0
