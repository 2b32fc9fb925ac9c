"""Parse the command line and hand over to one command."""

import argparse
import io
import signal
import sys
from collections.abc import Sequence
from importlib.metadata import version

from skirent.cli import advise, build, refresh, run, verify
from skirent.cli.errors import CommandError

COMMANDS = {
    "build": (build, "re-execute every chapter and build the web book"),
    "run": (run, "re-execute chapters with your own parameters"),
    "refresh": (refresh, "rewrite the outputs stored in the chapters"),
    "verify": (verify, "check every claim of the paper"),
    "advise": (advise, "say when to buy, from your own durations"),
}


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="skirent", description="Ski rental with distributional predictions."
    )
    parser.add_argument("--version", action="version", version=f"skirent {version('skirent')}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, (module, summary) in COMMANDS.items():
        module.add_arguments(commands.add_parser(name, help=summary, description=summary))
    return parser


def _settle_encoding() -> None:
    """Write what a stream's encoding lacks, such as η on a legacy console, as an escape."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    _settle_encoding()
    arguments = make_parser().parse_args(argv)
    module, _ = COMMANDS[arguments.command]
    try:
        return module.execute(arguments)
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
