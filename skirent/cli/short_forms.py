"""Keep every abbreviation of a flag that a release accepted, whatever flags come later."""

import argparse

# For each command, the flags that each release added, oldest first. A new release adds its own.
_ADDED = {
    "advise": [
        "help buy rent step policy lam radius ratio drift exact unit json plot column weights "
        "decimal delimiter encoding header sheet missing",
        "width cap gaps start end finished dates clock",
        "by where",
    ],
    "build": ["help out jobs book", "repository", "need-lab"],
    "judge": ["help buy trials seed json lam radius ratio width cap"],
    "refresh": ["help jobs book"],
    "run": ["help parameter out list jobs book"],
    "verify": ["help json details"],
}


def keep_short_forms(command: str, parser: argparse.ArgumentParser) -> None:
    """Let each prefix that once fitted one flag alone still mean it. Call this last."""
    # argparse looks here for an exact match first, and leaves these out of the help.
    known = parser._option_string_actions
    flags, released = list(known), list[str]()
    for added in _ADDED.get(command, []):
        released += [f"--{name}" for name in added.split()]
        for flag in released:
            for prefix in (flag[:end] for end in range(3, len(flag))):
                was_unique = sum(other.startswith(prefix) for other in released) == 1
                if was_unique and sum(other.startswith(prefix) for other in flags) > 1:
                    known.setdefault(prefix, known[flag])
