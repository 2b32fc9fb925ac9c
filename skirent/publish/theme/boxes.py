"""Head each theorem box with the paper's own number, and name links to it the same way.

In a box with ``:nonumber:``, the titles ``5``, ``Theorem 5`` and ``Theorem 5 (a floor)`` all name
it "Theorem 5". ``Claim 15`` keeps its own word in any kind of box. Any other title goes in
brackets after the kind, "Definition (additive loss)", unless it starts with the kind itself.
"""

import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.writers.html5 import HTML5Translator
from sphinx_proof.directive import ElementDirective, ProofDirective
from sphinx_proof.nodes import unenumerable_node
from sphinx_proof.proof_type import PROOF_TYPES

NUMBERED = re.compile(r"([A-Z][a-z]+ )?\d+(\.\d+)*\b")


class Box(ElementDirective):
    """Any of sphinx-proof's boxes. Its label also serves ``{ref}`` and Markdown links."""

    def run(self) -> list[nodes.Node]:
        label = self.options.get("label")
        if not label:  # sphinx-proof's serial "example-1" would clash with another page's
            page = nodes.make_id(self.env.docname)
            self.options["label"] = f"box-{page}-{self.env.new_serialno('box')}"
        (box,) = super().run()
        title, body = box.children
        body["ids"] = [f"{box['label']}-body"]  # sphinx-proof gives every body the same id
        if not isinstance(box, unenumerable_node):
            title.insert(0, nodes.Text(" "))
            return [box]
        title["ids"] = []  # and repeats the box's id on its title
        name = _complete_title(title, kind=box["realtype"].title())
        if label:
            self.env.proof_list[label]["name"] = name
            self.env.get_domain("std").note_hyperlink_target(label, self.env.docname, label, name)
            if NUMBERED.match(name):
                # Sphinx's search drops digits from a query, but matches index entries whole.
                return [addnodes.index(entries=[("single", name, label, "main", None)]), box]
        return [box]


class Proof(ProofDirective):
    """A proof that may open on any block, and does not share its id with every other proof."""

    def run(self) -> list[nodes.Node]:
        proof = nodes.container(classes=["proof-text", *self.options.get("class", [])])
        self.state.nested_parse(self.content, self.content_offset, proof)
        if not (proof.children and isinstance(proof[0], nodes.paragraph)):
            proof.insert(0, nodes.paragraph())
        proof[0].insert(0, nodes.strong(text="Proof. "))
        return [proof]


def _complete_title(title: nodes.title, kind: str) -> str:
    """Add the kind of box to its title where it is missing, and return the box's short name."""
    text = title.astext()
    if number := NUMBERED.match(text):
        prefix = "" if number[1] else f"{kind} "
        title.insert(0, nodes.Text(prefix))
        return prefix + number[0]
    if text.startswith((kind, "Claim")):
        return text
    title.insert(0, nodes.Text(f"{kind} (" if text else kind))
    title.append(nodes.Text(")" if text else ""))
    return text or kind


class NameLinks(SphinxPostTransform):
    """Make ``{prf:ref}`` read "Theorem 5", and let ``page.ipynb#label`` find its label."""

    default_priority = 5  # before references are resolved

    def run(self, **options: Any) -> None:
        boxes = getattr(self.env, "proof_list", {})
        for link in self.document.findall(addnodes.pending_xref):
            if link.get("refdomain") == "prf" and "name" in boxes.get(link["reftarget"], {}):
                link["refdomain"], link["reftype"] = "std", "ref"
            elif label := link.get("reftargetid"):
                # After a page's name, MyST looks for headings only.
                page, _ = self.env.get_domain("std").data["anonlabels"].get(label, (None, None))
                if page == link["reftarget"]:
                    link["refdomain"], link["reftarget"] = None, label


def setup(app: Sphinx) -> None:
    app.setup_extension("sphinx_proof")
    for kind in PROOF_TYPES:
        app.add_directive_to_domain("prf", kind, Box, override=True)
    app.add_directive_to_domain("prf", "proof", Proof, override=True)
    as_admonition = HTML5Translator.visit_admonition, HTML5Translator.depart_admonition
    app.add_node(unenumerable_node, override=True, html=as_admonition)
    app.add_post_transform(NameLinks)
