"""Give the lab's page its Python, if ``skirent build`` has fetched it. Nothing is fetched here."""

import hashlib
import io
import json
import zipfile
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from skirent.lab.board import OFFERED, OPENING, board
from skirent.publish import runtime
from skirent.publish.book import INSTALLED_COPY, LAB_PAGE, PACKAGE
from skirent.publish.theme.explorers import add_drawing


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
    setup = {
        "files": _publish_python(Path(app.outdir, "_static", "lab")) if has_lab else None,
        "rules": {name: [rule.label, rule.summary] for name, rule in OFFERED.items()},
        "opening": OPENING,
        "board": board(OPENING),
    }
    body = json.dumps(setup).replace("<", "\\u003c")
    app.add_js_file(None, body=body, type="application/json", id="lab-setup")
    add_drawing(app)
    app.add_js_file("lab.js", loading_method="defer")
    app.add_css_file("lab.css")


def _publish_python(folder: Path) -> list[dict[str, Any]]:
    folder.mkdir(parents=True, exist_ok=True)
    files = runtime.runtime_files() | {"skirent.zip": package_archive()}
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return [
        {"name": name, "size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
        for name, content in files.items()
    ]


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("env-updated", _look_in_cache)
    app.connect("html-page-context", _equip_page)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
