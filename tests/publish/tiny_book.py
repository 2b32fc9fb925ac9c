"""Books of a few cells, with the real book's settings."""

import shutil
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from skirent.publish.normalise import PYTHON

ROOT = Path(__file__).resolve().parents[2]


def code(source, *tags, **metadata):
    return new_code_cell(source, metadata={"tags": list(tags), **metadata})


def prose(source):
    return new_markdown_cell(source)


def write_chapter(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=[prose(f"# {path.stem}"), *cells], metadata=PYTHON), path)
    return path


def write_book(root, **pages):
    """Each page is a list of cells, or the text of a Markdown file. The first is the root."""
    shutil.copytree(ROOT / "book" / "_static", root / "book" / "_static", dirs_exist_ok=True)
    shutil.copy(ROOT / "_config.yml", root)
    for name, page in pages.items():
        if isinstance(page, str):
            (root / "book" / f"{name}.md").write_text(page)
        else:
            write_chapter(root / "book" / f"{name}.ipynb", *page)
    first, *rest = pages
    lines = ["format: jb-book", f"root: book/{first}"]
    if rest:
        lines += ["parts:", "- caption: Part", "  chapters:"]
        lines += [f"  - file: book/{name}" for name in rest]
    (root / "_toc.yml").write_text("\n".join(lines))
    return root


def price_chapter():
    """Prints twice the price, and refuses a price below 4."""
    return [
        code("b = 100  # the price, where rent = 1", "parameters"),
        code("if b < 4:\n    raise ValueError(f'b must be at least 4; got {b}')"),
        code("print('twice', 2 * b)"),
    ]


def printed(notebook):
    """All that an executed notebook printed, given its bytes."""
    cells = nbformat.reads(notebook.decode(), as_version=4).cells
    return "".join(out.get("text", "") for cell in cells for out in cell.get("outputs", []))


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
