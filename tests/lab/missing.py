import os

import pytest


def lab_is_missing(reason):
    """Skip a test that needs the lab's Python, unless NEED_LAB is set, as it is in CI."""
    (pytest.fail if os.environ.get("NEED_LAB") else pytest.skip)(f"no lab: {reason}")


def with_its_lab(site):
    """Return a built site, if it has the lab's Python."""
    if not (site / "_static" / "lab").is_dir():
        lab_is_missing("the site was built without it; run make book")
    return site
