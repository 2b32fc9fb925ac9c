"""Put a moving figure's data in the page, in one element with the still that it replaces."""

import json
from html import escape
from typing import Any

from sphinx.application import Sphinx

from skirent.display import style
from skirent.display.explorers.moving import MIME_TYPE
from skirent.publish.theme.figures import SVG, inline

MARK = 'class="explorer"'


def inks() -> str:
    """Return a script that tells draw.js the colours of the still figures."""
    colours = {*style.POLICIES.values(), style.PREDICTION, style.TRUTH, style.OTHER_TRUTH}
    named = {
        "ink": style.INK,
        "prediction": style.PREDICTION,
        "truth": style.TRUTH,
        "rules": style.POLICIES,
        "darker": {colour: style.darker(colour) for colour in sorted(colours)},
    }
    return f"window.skirentInks = {json.dumps(named)};"


def add_drawing(app: Sphinx) -> None:
    """Give the page that is being written the script that draws, and its styles."""
    app.add_js_file(None, body=inks())
    for script in ("draw.js", "plots.js", "boards.js"):
        app.add_js_file(script, loading_method="defer")
    app.add_css_file("explorers.css")


def rewrite_output(output: dict[str, Any]) -> None:
    """Turn a moving figure, whose type MyST-NB does not know, into HTML."""
    if {MIME_TYPE, SVG} <= output.get("data", {}).keys():
        data, svg = ("".join(output["data"][kind]) for kind in (MIME_TYPE, SVG))
        data = escape(data, quote=False).replace("'", "&#39;")
        still = inline(svg, output["metadata"][SVG]["alt"])
        output["data"] = {"text/html": f"<div {MARK} data-explorer='{data}'>{still}</div>"}


def _add_scripts(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    if MARK in context.get("body", ""):
        add_drawing(app)
        app.add_js_file("explorers.js", loading_method="defer")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _add_scripts)
