"""An option that is given twice gains a note, unless its values combine."""

import pytest

from skirent.cli.main import COMMANDS, make_parser
from skirent.cli.parser import Parser

COMBINING = {"--where", "--by", "--missing", "--drift", "--parameter"}
REQUIRED = {"advise": ["--buy", "9"], "judge": ["robust", "--buy", "9"]}


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_of_every_command(command):
    parser = make_parser([command])
    (commands,) = parser._subparsers._group_actions
    for action in commands.choices[command]._actions[1:]:  # the first is --help
        if action.option_strings:
            flag, count = action.option_strings[-1], 1 if action.nargs is None else action.nargs
            use = [flag, *[*(action.choices or ["2"])][:1] * count]
            notes = parser.parse_args([command, *REQUIRED.get(command, []), *use, *use]).notes
            assert [note.split()[0] for note in notes] == [flag] * (flag not in COMBINING)


def test_the_note_gives_the_last_value_as_typed_and_is_not_carried_over():
    parser = Parser()
    parser.add_argument("--column", default="time")
    flags = parser.parse_args(["--column", "a", "--col=b", "--c", "idle time"])
    assert flags.column == "idle time"
    assert flags.notes == (
        '--column was given 3 times, and only the last counts: --column "idle time"',
    )
    assert parser.parse_args(["--column", "a"]).notes == ()
