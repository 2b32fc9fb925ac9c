"""A pytest plugin, loaded wherever skirent is installed, with which nbval judges a chapter fairly.

It leaves alone every test and notebook that is not a chapter.
"""

import tempfile
from collections.abc import Iterator
from typing import Any

import pytest

SVG = "image/svg+xml"


def _is_chapter(notebook: Any) -> bool:
    cells = [cell for cell in getattr(notebook, "cells", ()) if cell.cell_type == "code"]
    has_parameters = any("parameters" in cell.metadata.get("tags", ()) for cell in cells)
    return has_parameters and any("skirent" in cell.source for cell in cells)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_setup(item: Any) -> Iterator[None]:
    """Leave out the user's IPython profile and the system's line ends, as `skirent run` does."""
    file = item.parent
    with pytest.MonkeyPatch.context() as patch:
        if _is_chapter(getattr(file, "nb", None)) and file.kernel is None:
            profile = tempfile.TemporaryDirectory(prefix="skirent-", ignore_cleanup_errors=True)
            item.config.add_cleanup(profile.cleanup)
            patch.setenv("IPYTHONDIR", profile.name)
            file.sanitize_patterns[r"\r\n"] = "\n"
        yield


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_call(item: Any) -> Iterator[None]:
    """Compare a chart by its numbers. Its picture changes with matplotlib's version."""
    outputs = item.cell.outputs if hasattr(item.parent, "skip_compare") else ()
    with pytest.MonkeyPatch.context() as patch:
        if any('class="skirent"' in output.get("data", {}).get(SVG, "") for output in outputs):
            skipped = (*item.parent.skip_compare, SVG, "text/html")
            patch.setattr(item.parent, "skip_compare", skipped)
        yield
