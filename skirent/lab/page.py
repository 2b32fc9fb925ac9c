"""Give the lab's page its Python, if ``skirent build`` has fetched it. Nothing is fetched here."""

import hashlib
import io
import json
import os
import zipfile
from base64 import b64encode
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from skirent.judging.judgement import MEANINGS
from skirent.lab.board import OFFERED, OPENING, board
from skirent.publish import runtime
from skirent.publish.book import INSTALLED_COPY, LAB_PAGE, PACKAGE
from skirent.publish.theme.explorers import add_drawing

SCRIPTS = "files sketch board store editor judge sample chart log start"  # each uses those before


def package_archive() -> bytes:
    """The package's own source, as it is installed, in an archive that has no dates."""
    sources = (file for file in PACKAGE.rglob("*.py") if not file.is_relative_to(INSTALLED_COPY))
    files = {file.relative_to(PACKAGE.parent).as_posix(): file.read_bytes() for file in sources}
    metadata = f"Metadata-Version: 2.1\nName: skirent\nVersion: {version('skirent')}\n"
    files[f"skirent-{version('skirent')}.dist-info/METADATA"] = metadata.encode()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _look_in_cache(app: Sphinx, env: Any) -> None:
    env.has_lab = LAB_PAGE in env.found_docs and runtime.is_cached()


def _equip_page(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    has_lab = getattr(app.env, "has_lab", False)
    if has_lab:  # the games link to the lab only where they find this
        address = context["pathto"](f"{LAB_PAGE}.html", resource=True)
        tag = f'<meta name="skirent-lab" content="{address}">'
        context["metatags"] = f"{context.get('metatags', '')}\n{tag}"
    if page != LAB_PAGE:
        return
    opening = board(OPENING)
    boards = {day: board(OPENING | {"threshold": str(day - 1)}) for day in opening["stops"]}
    setup = {
        "files": _publish_python(Path(app.outdir, "_static", "lab")) if has_lab else None,
        "reason": os.environ.get(runtime.REASON, "skirent build had not fetched its files"),
        "worker": Path(app.srcdir, "book", "_static", "lab-worker.js").read_text("utf-8"),
        "rules": {name: [rule.label, rule.summary] for name, rule in OFFERED.items()},
        "meanings": MEANINGS,
        "opening": OPENING,
        "board": opening,
        "losses": [(day, each["frame"]["loss"]) for day, each in boards.items()],
    }
    body = json.dumps(setup).replace("<", "\\u003c")
    app.add_js_file(None, body=body, type="application/json", id="lab-setup")
    add_drawing(app)
    for name in ("lab", *(f"lab-{part}" for part in SCRIPTS.split())):
        app.add_js_file(f"{name}.js", loading_method="defer")
    app.add_css_file("lab.css")


def _publish_python(folder: Path) -> list[dict[str, Any]]:
    """Write the browser's Python into the site, and list what the page must check."""
    folder.mkdir(parents=True, exist_ok=True)
    listed = []
    for name, content in (runtime.runtime_files() | {"skirent.zip": package_archive()}).items():
        (folder / name).write_bytes(content)
        digest = b64encode(hashlib.sha256(content).digest()).decode()
        listed.append({"name": name, "size": len(content), "integrity": f"sha256-{digest}"})
    return listed


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("env-updated", _look_in_cache)
    app.connect("html-page-context", _equip_page)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
