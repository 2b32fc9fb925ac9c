"""The parser that the commands and the lab share."""

import argparse
from typing import Any

from skirent.model.shell import join
from skirent.reading.text import printable

_REPLACING = argparse._StoreAction | argparse._StoreConstAction


class Parser(argparse.ArgumentParser):
    """A parser whose result has ``notes``: one for each option that replaced an earlier use."""

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        self._uses: dict[str, list[list[str]]] = {}
        flags, unknown = super().parse_known_args(args, namespace)
        flags.notes = getattr(flags, "notes", ()) + tuple(  # a command's parser has had its turn
            f"{flag} was given {len(uses)} times, and only the last counts: "
            f"{join([flag, *map(printable, uses[-1])])}"
            for flag, uses in self._uses.items()
            if len(uses) > 1
        )
        return flags, unknown

    def _get_values(self, action: argparse.Action, words: list[str]) -> Any:
        # argparse calls this at each use of an option, however it was abbreviated.
        if action.option_strings and isinstance(action, _REPLACING):
            self._uses.setdefault(action.option_strings[-1], []).append(words)
        return super()._get_values(action, words)
