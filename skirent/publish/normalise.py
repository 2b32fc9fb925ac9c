"""Strip from an executed notebook everything that differs between two identical runs."""

import hashlib
from collections import Counter

import nbformat
from nbformat import NotebookNode

PYTHON = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"file_extension": ".py", "name": "python", "pygments_lexer": "ipython3"},
}
RUN_RECORDS = ("papermill", "execution", "widgets")
EDITOR_RECORDS = ("jupytext", "lines_to_next_cell", "collapsed", "scrolled")
# The site folds a cell by its tags, and Jupyter by these.
FOLDS = {
    "hide-input": ("source_hidden",),
    "hide-output": ("outputs_hidden",),
    "hide-cell": ("source_hidden", "outputs_hidden"),
}


def normalised(notebook: NotebookNode) -> bytes:
    """Return the notebook's file, the same whenever and wherever the notebook ran."""
    notebook = nbformat.from_dict(notebook)
    _drop_records(notebook.metadata)
    notebook.metadata.update(PYTHON)
    repeats: Counter[str] = Counter()
    for cell in notebook.cells:
        repeats[cell.source] += 1
        cell.id = hashlib.sha256(f"{repeats[cell.source]} {cell.source}".encode()).hexdigest()[:12]
        _drop_records(cell.metadata)
        if cell.cell_type == "code":
            cell.outputs = _joined_streams(cell.outputs)
            if folds := [
                fold for tag in cell.metadata.get("tags", ()) for fold in FOLDS.get(tag, ())
            ]:
                cell.metadata.jupyter = dict.fromkeys(folds, True)
    return f"{nbformat.writes(notebook)}\n".encode()


def _drop_records(metadata: NotebookNode) -> None:
    for key in RUN_RECORDS + EDITOR_RECORDS:
        metadata.pop(key, None)
    if not metadata.get("tags"):
        metadata.pop("tags", None)


def _joined_streams(outputs: list[NotebookNode]) -> list[NotebookNode]:
    joined: list[NotebookNode] = []
    for output in outputs:
        if output.output_type == "stream" and joined and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
        if output.output_type == "stream":  # a !command's lines end in CR LF, but not on Windows
            joined[-1].text = joined[-1].text.replace("\r\n", "\n")
    return joined
