"""The settings that link a built site to the repository that holds its code."""

import re
from pathlib import Path
from typing import Any

import yaml

from skirent.publish.errors import BookError

ADDRESS = re.compile(r"(https://(?:github|gitlab)\.com/[\w.-]+/[\w.-]+?)(?:\.git)?/?", re.ASCII)
BINDER = "https://mybinder.org"


def repository_address(text: str) -> str:
    """Check an address, and drop what a clone adds to its end.

    >>> repository_address("https://github.com/OWNER/NAME.git")
    'https://github.com/OWNER/NAME'
    """
    if not (found := ADDRESS.fullmatch(text)):
        raise BookError(
            f"--repository must be https://github.com/OWNER/NAME, or the same on gitlab.com; "
            f"got {text!r}"
        )
    return found[1]


def link_repository(config_file: Path, address: str) -> None:
    """Add the source and launch buttons to a copy of ``_config.yml``."""
    config: dict[str, Any] = yaml.safe_load(config_file.read_bytes()) or {}
    config["repository"] = {"branch": "main"} | config.get("repository", {}) | {"url": address}
    config["launch_buttons"] = {"binderhub_url": BINDER, "notebook_interface": "jupyterlab"}
    settings = config.setdefault("sphinx", {}).setdefault("config", {})
    config["sphinx"]["recursive_update"] = True
    options = settings.setdefault("html_theme_options", {})
    options["use_repository_button"] = True
    config_file.write_text(yaml.safe_dump(config), encoding="utf-8")
