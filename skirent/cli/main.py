"""Parse the command line and hand over to one command."""

import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from skirent.cli.errors import CommandError
from skirent.cli.parser import Parser
from skirent.cli.short_forms import keep_short_forms

COMMANDS = {
    "build": "re-execute every chapter and build the web book",
    "pdf": "print the built site's chapters as one PDF",
    "run": "re-execute chapters with your own parameters",
    "refresh": "rewrite the outputs stored in the chapters",
    "verify": "check every claim of the paper",
    "advise": "say when to buy, from your own durations",
    "judge": "find the predictions and truths on which a rule does worst",
}


def make_parser(argv: Sequence[str] | None = None) -> Parser:
    """Return a parser that loads the commands in ``argv``, or all: SciPy would slow ``advise``."""
    parser = Parser(prog="skirent", description="Ski rental with distributional predictions.")
    parser.add_argument("--version", action="version", version=f"skirent {version('skirent')}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if argv is None or name in argv:
            module = import_module(f"skirent.cli.{name}")
            module.add_arguments(command)
            keep_short_forms(name, command)
            command.set_defaults(execute=module.execute)
    return parser


def _settle_encoding() -> None:
    """Write UTF-8 to files and pipes, and escape what a legacy console lacks, such as η."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_callers = stream not in (sys.__stdout__, sys.__stderr__)
            is_chosen = is_callers or stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="backslashreplace")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    _settle_encoding()
    argv = sys.argv[1:] if argv is None else argv
    arguments = make_parser(argv).parse_args(argv)
    for note in arguments.notes:
        print(f"Note: {note}", file=sys.stderr)
    try:
        return int(arguments.execute(arguments))
    except (CommandError, ValueError, OSError) as error:
        print(f"skirent {arguments.command}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"skirent {arguments.command}: interrupted", file=sys.stderr)
        return 130


def launch() -> None:
    """Run as a program. A request to terminate then unwinds like Ctrl-C, and leaves no litter."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(main())
