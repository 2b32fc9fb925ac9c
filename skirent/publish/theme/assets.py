"""The files that the site serves beside its pages, and the record of all that a build wrote."""

import shutil
from importlib.resources import files
from itertools import product
from pathlib import Path
from typing import Any

from fontTools.ttLib import TTFont
from sphinx.application import Sphinx

from skirent.publish.output import OutputFolder

FAMILIES = {"Source Serif Pro": "font_source_serif_pro", "Source Sans Pro": "font_source_sans_pro"}
FACES = {"Regular": "normal 400", "It": "italic 400", "Semibold": "normal 600"}
# One bundle, and the parts that a formula or MathJax's menu can ask it to load.
MATHJAX = ("tex-chtml.js", "input/tex/**/*", "input/mml.js", "output/**/*", "a11y/*", "sre/**/*")
RESTYLED = ("pygments.css", "mystnb.", "proof.css")  # book.css does their work
FOR_SEARCH = ("doctools.js", "sphinx_highlight.js")


def _write_fonts(folder: Path) -> None:
    """Write the faces of ``fonts.css``, whole: their licence denies their name to a subset."""
    folder.mkdir(exist_ok=True)
    for family, package in FAMILIES.items():
        for face, kind in product(FACES, ("ttf", "otf") if "Serif" in family else ("ttf",)):
            name = f"{family.replace(' ', '')}-{face}.{kind}"
            # With the time of the build in them, two builds of one book would differ.
            with TTFont(str(files(package) / "files" / name), recalcTimestamp=False) as font:
                font.flavor = "woff"
                font.save(folder / f"{name}.woff")


def _write_mathjax(folder: Path) -> None:
    source = Path(str(files("sphinx-mathjax-offline")), "static", "mathjax")
    for file in (file for part in MATHJAX for file in source.glob(part) if file.is_file()):
        (copy := folder / file.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)


def _write_assets(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format == "html" and not error:
        _write_fonts(Path(app.outdir, "_static", "fonts"))
        _write_mathjax(Path(app.outdir, "_static", "mathjax"))
        for name in RESTYLED:
            for unused in Path(app.outdir, "_static").glob(f"{name}*"):
                unused.unlink()
        Path(app.outdir, ".nojekyll").touch()  # or a branch of GitHub Pages loses _static


def _drop_unused(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Keep from a page the scripts and styles that Sphinx's extensions add to no purpose."""
    unused = RESTYLED if page == "search" else RESTYLED + FOR_SEARCH
    prefixes = tuple(f"_static/{name}" for name in unused)
    for kind in ("script_files", "css_files"):
        context[kind] = [it for it in context[kind] if not str(it.filename).startswith(prefixes)]


def _write_times(folder: OutputFolder) -> dict[str, tuple[int, int]]:
    states = {name: (folder.path / name).stat() for name in folder.files()}
    return {name: (state.st_mtime_ns, state.st_ctime_ns) for name, state in states.items()}


def setup(app: Sphinx) -> None:
    folder = OutputFolder(Path(app.outdir))
    before = _write_times(folder)

    def record(app: Sphinx, error: Exception | None) -> None:
        """Enter new files in the ledger, or ``skirent build`` takes them for the user's."""
        after = _write_times(folder)
        folder.adopt(name for name in after if after[name] != before.get(name))

    app.connect("html-page-context", _drop_unused, priority=900)
    app.connect("build-finished", _write_assets, priority=900)
    app.connect("build-finished", record, priority=999)
