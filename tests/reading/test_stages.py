"""Data go one way through the reader, by means that every supported Python has."""

import re
from pathlib import Path

import skirent.reading

FOLDER = Path(skirent.reading.__file__).parent
STAGES = ["errors", "text", "values", "options", "bytes", "cells", "columns", "durations", "read"]
SOURCES = {p: p.read_text(encoding="utf-8") for p in FOLDER.rglob("*.py") if p.stem != "__init__"}


def test_no_stage_imports_a_later_one():
    for path, source in SOURCES.items():
        own = STAGES.index(path.relative_to(FOLDER).parts[0].removesuffix(".py"))
        used = re.findall(r"from skirent\.reading\.(\w+)", source)
        assert all(STAGES.index(stage) <= own for stage in used), path


def test_no_pattern_is_possessive_or_atomic():
    """Python 3.11.2, which Debian 12 ships, matches some of those wrongly."""
    possessive = re.compile(r"(?<!\\)[*+?}]\+|\(\?>")
    assert possessive.search(r"(?:\d++)*+")
    assert [path.name for path, source in SOURCES.items() if possessive.search(source)] == []
