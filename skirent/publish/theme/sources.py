"""The links that lead from a page of source code back to the API page."""

import re
from typing import Any

from sphinx.application import Sphinx

_BACK_LINK = re.compile(r'(class="viewcode-back" href="[^"#]*#)skirent\.([\w.]+)"')


def mend_back_links(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Sphinx takes all of a module's names to be exported by ``skirent`` if the first one is."""
    if not page.startswith("_modules/"):
        return
    module = page.removeprefix("_modules/").replace("/", ".")
    # An exported class is also listed under its own module, but with the anchor of the export.
    anchors = {anchor for *_, anchor, _ in app.env.get_domain("py").get_objects()}

    def mended(link: re.Match[str]) -> str:
        name = f"{module}.{link[2]}"
        return f'{link[1]}{name}"' if name in anchors else link[0]

    context["body"] = _BACK_LINK.sub(mended, context["body"])


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", mend_back_links)
