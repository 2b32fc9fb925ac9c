"""Gather a page's folds, so that they do not part its argument.

A run of cells whose code is folded shares one line of folds, under what they show. A fold that
follows an exercise goes into the exercise's box.
"""

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import SphinxDirective

from skirent.publish.theme.figures import NUMBERS

CHECKED = "What was checked"  # the fold with which skirent.display ends a verdict


class details(nodes.General, nodes.Element):
    """A fold. Its first child is its summary."""


class summary(nodes.General, nodes.TextElement):
    pass


class Dropdown(SphinxDirective):
    """A fold in the prose, whose argument is its summary."""

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        words, messages = self.parse_inline(self.arguments[0])
        return [details("", summary("", "", *words), *self.parse_content_to_nodes()), *messages]


class GatherFolds(SphinxPostTransform):
    default_priority = 198  # just before MyST-NB would fold each cell by itself

    def run(self, **options: Any) -> None:
        for cell in self.document.findall(nodes.container):
            if cell.get("nb_element") == "cell_code" and _is_verdict(cell):
                cell["classes"].append("verdict")
        cells = [cell for cell in self.document.findall(nodes.container) if cell.get("hide_mode")]
        for cell in cells:
            _fold_results(cell)
        runs = list(_runs([cell for cell in cells if "input" in cell["hide_mode"]]))
        lines = [_fold_code(run) for run in runs]
        for cell in cells:
            del cell["hide_mode"]
            if not cell.children:
                cell.parent.remove(cell)
        for line in reversed(lines):
            _join(line)
        for box in list(self.document.findall(nodes.admonition)):
            if "tip" in box["classes"]:
                _take_solutions(box)


def _part(cell: nodes.Element, kind: str) -> list[nodes.Element]:
    parts = (part for part in cell.children if isinstance(part, nodes.Element))
    return [part for part in parts if part.get("nb_element") == f"cell_code_{kind}"]


def _fold(label: str, contents: list[nodes.Element]) -> details:
    for part in contents:
        part.parent.remove(part)
    return details("", summary(text=label), *contents)


def _label(cell: nodes.Element, default: str) -> str:
    """Shorten a cell's own prompt, so that "Show a solution" is "Solution"."""
    if "{type}" in cell["prompt_show"]:
        return default
    words = re.sub(r"^Show (the |an? )?", "", cell["prompt_show"])
    return words[:1].upper() + words[1:]


def _fold_results(cell: nodes.Element) -> None:
    code, results = _part(cell, "source"), _part(cell, "output")
    if cell["hide_mode"] == "all" and not results and _label(cell, "Imports") == "Imports":
        cell["hide_mode"] = "input"  # it is only code, and may join its neighbours'
    elif cell["hide_mode"] == "all":
        cell.append(_fold(_label(cell, "Code and its result"), code + results))
    elif "output" in cell["hide_mode"] and results:
        cell.append(_fold(_label(cell, "Result"), results))


def _following(node: nodes.Element) -> nodes.Node | None:
    return node.next_node(descend=False, siblings=True)


def _own_folds(cell: nodes.Element) -> list[nodes.Element]:
    """Find a figure's numbers, and the fold with which an output ends."""
    last = cell.children[-1]
    while isinstance(last, nodes.container) and last.children:
        last = last.children[-1]
    if isinstance(last, details):
        return [last]
    return [raw for raw in cell.findall(nodes.raw) if raw.astext().startswith(NUMBERS)]


def _is_verdict(cell: nodes.Element) -> bool:
    is_shown = cell.children and cell.get("hide_mode") in (None, "input")
    return bool(is_shown) and any(fold.astext().startswith(CHECKED) for fold in _own_folds(cell))


def _ends_run(cell: nodes.Element) -> bool:
    """A figure or a fold is what its line belongs to, and nothing may come between them."""
    return bool(cell.next_node(nodes.figure) or _own_folds(cell))


def _runs(cells: list[nodes.container]) -> Iterator[list[nodes.container]]:
    """Group neighbours. A sentence after a figure joins its run, but another figure does not."""
    run: list[nodes.container] = []
    for cell in cells:
        is_second = _ends_run(cell) and any(map(_ends_run, run))
        if run and (_following(run[-1]) is not cell or is_second):
            yield run
            run = []
        run.append(cell)
    if run:
        yield run


def _fold_code(run: list[nodes.container]) -> nodes.container:
    host = next(filter(_ends_run, run), run[-1])
    others = _own_folds(host)
    for fold in others:
        fold.parent.remove(fold)
    label = _label(host, "Code") if len(run) == 1 and not others else "Code"
    code = _fold(label, [source for cell in run for source in _part(cell, "source")])
    host.append(line := nodes.container("", *others, code, classes=["folds"]))
    return line


def _is_only_folds(node: nodes.Node | None) -> bool:
    if isinstance(node, nodes.container):
        return all(map(_is_only_folds, node.children))
    return isinstance(node, details)


def _join(line: nodes.container) -> None:
    """Take into a line the folded cells after it. A fold of the prose keeps its place."""
    cell = line.parent
    while isinstance(neighbour := _following(cell), nodes.container) and _is_only_folds(neighbour):
        line.extend(_outermost_folds(neighbour))
        cell.parent.remove(neighbour)


def _outermost_folds(node: nodes.Node) -> list[nodes.Node]:
    if isinstance(node, details):
        return [node]
    return [fold for child in node.children for fold in _outermost_folds(child)]


def _take_solutions(box: nodes.admonition) -> None:
    while (fold := _following(box)) is not None and _is_only_folds(fold):
        box.parent.remove(fold)
        box.append(fold)


def _open(writer: Any, node: nodes.Element) -> None:
    writer.body.append(writer.starttag(node, node.tagname, ""))


def _close(writer: Any, node: nodes.Element) -> None:
    writer.body.append(f"</{node.tagname}>\n")


def setup(app: Sphinx) -> None:
    for node in (details, summary):
        app.add_node(node, html=(_open, _close))
    app.add_directive("dropdown", Dropdown)
    app.add_post_transform(GatherFolds)
