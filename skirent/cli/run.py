"""``skirent run``: re-execute chapters with the reader's parameters, and hand them over."""

import argparse
from pathlib import Path

from skirent.cli.chapters import add_book_options, add_chapter_names, open_book, start_progress
from skirent.cli.errors import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_chapter_names(parser)
    parser.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a parameter in each chapter that has it; may be repeated",
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("notebooks"),
        metavar="DIR",
        help="the folder for the executed notebooks (default: notebooks)",
    )
    parser.add_argument(
        "--list", action="store_true", help="list the chapters and their parameters; run nothing"
    )
    add_book_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    chapters = open_book(arguments).select(arguments.chapters)
    from skirent.publish.parameters import assign, read_parameters

    if arguments.list:
        for chapter in chapters:
            parameters = read_parameters(chapter).values()
            print(chapter.name if parameters else f"{chapter.name} (no parameters)")
            for parameter in parameters:
                setting = f"{parameter.name} = {parameter.default!r}"
                print(f"    {setting:<24}  {parameter.meaning}".rstrip())
        return 0
    from skirent.publish.output import OutputFolder
    from skirent.publish.runner import run_chapters

    texts: dict[str, str] = {}
    for name, text in arguments.parameter:
        if texts.setdefault(name, text) != text:
            raise CommandError(f"{name} is given twice, as {texts[name]!r} and {text!r}")
    plan = assign(chapters, texts)
    folder = OutputFolder(arguments.out)
    folder.check(chapter.path.name for chapter in chapters)
    executed = run_chapters(plan, jobs=arguments.jobs, progress=start_progress(len(plan)))
    folder.write({chapter.path.name: content for chapter, content in executed.items()})
    for chapter in chapters:
        print(folder.path / chapter.path.name)
    return 0
