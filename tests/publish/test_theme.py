import base64
import platform

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_output

from skirent.display import Chart
from skirent.publish.book import Book
from skirent.publish.site import build_site
from tests.publish.tiny_book import code, prose, write_book

BOXES = [
    ("theorem", "5", "Theorem 5", "Theorem 5"),
    ("theorem", "Theorem 6 (two speeds)", "Theorem 6 (two speeds)", "Theorem 6"),
    ("lemma", "Claim 15", "Claim 15", "Claim 15"),
    ("definition", "additive loss", "Definition (additive loss)", "additive loss"),
    ("remark", "", "Remark", "Remark"),
]

PLAIN = """\
> <a id="thm-3"></a>**Theorem 3 (a floor)**
>
> It is $x$:
>
> $$x > 1.$$

> **Theorem (ours): a bound**
>
> Text.

> **Try it: guess**
>
> Text.

> **Just** a quotation.

<a id="part"></a>

## A part

<details>
<summary>The algebra</summary>

> **Proof**
>
> Folded.

</details>

```text
> **Theorem 4**
```
"""


def showing(output, *tags, **metadata):
    cell = code("shown", *tags, **metadata)
    cell.outputs = [new_output("display_data", data=output)]
    return cell


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    root = tmp_path_factory.mktemp("theme")
    boxes = [
        prose(f":::{{prf:{kind}}} {title}\n:label: box{n}\n:nonumber:\nText.\n:::")
        for n, (kind, title, _, _) in enumerate(BOXES)
    ]
    proofs = [prose(f":::{{prf:proof}}\n{text}\n:::") for text in ("Clear.", "$$x$$")]
    links = " ".join(f"{{prf:ref}}`box{n}` [](#box{n})" for n in range(len(BOXES)))
    table = {"text/markdown": "|a|\n|-|\n|1|"}
    folds = [
        code("1", "hide-input"),
        showing(table, "hide-cell"),
        showing({"text/plain": "1"}, "hide-output"),
        code("1", "hide-cell", mystnb={"code_prompt_show": "Show a solution"}),
    ]
    picture = showing({"image/png": base64.b64encode(Chart("", x="", y="").png()).decode()})
    verdict = showing(
        {"text/markdown": "<details>\n<summary>Reach</summary>\n\n*Far*\n\n</details>"}
    )
    write_book(
        root,
        boxes=boxes + proofs,
        links=f"# Links\n\n{links}",
        folds=folds,
        plain=[prose(PLAIN), picture, prose("*Figure: a line\nof $x$.*\n\nMore."), verdict],
        plain_links=[prose("[it](plain.ipynb#thm-3) [that](plain.ipynb#part) [all](plain.ipynb)")],
        versions="# Versions\n\n```{versions}\nPython: all\npytest: tests\n```",
    )
    build_site(Book.find(root), {}, root / "html")
    return {
        page.stem: BeautifulSoup(page.read_bytes(), "html.parser").find(class_="bd-article")
        for page in (root / "html" / "book").glob("*.html")
    }


def texts(page, selector):
    return [element.get_text() for element in page.select(selector)]


def test_boxes_carry_the_papers_numbers(pages):
    assert texts(pages["boxes"], ".proof > .admonition-title") == [box[2] for box in BOXES]
    assert texts(pages["boxes"], ".proof-text > p") == ["Proof. Clear.", "Proof. "]


def test_no_id_is_repeated(pages):
    ids = [element["id"] for element in pages["boxes"].select("[id]")]
    assert len(ids) == len(set(ids))


def test_links_name_their_box(pages):
    links = [(link.get_text(), link["href"]) for link in pages["links"].select("p a")]
    expected = [(box[3], f"boxes.html#box{n}") for n, box in enumerate(BOXES)]
    assert links[::2] == links[1::2] == expected


def test_folds_say_what_they_hold(pages):
    prompts = ["Show the code", "Show the numbers", "Show the result", "Show a solution"]
    assert texts(pages["folds"], "summary .collapsed") == prompts
    assert not pages["folds"].select("summary[aria-label]")


def test_versions_are_those_of_the_build(pages):
    row = ["Python", platform.python_version(), "all", "pytest", pytest.__version__, "tests"]
    assert texts(pages["versions"], "td") == row


def test_plain_markdown_becomes_boxes_and_dropdowns(pages):
    page = pages["plain"]
    titles = ["Theorem 3 (a floor)", "Theorem (ours): a bound", "Try it: guess"]
    assert texts(page, ".admonition-title") == titles
    assert [math.strip() for math in texts(page, "#thm-3 div.math")] == [r"\[x > 1.\]"]
    assert texts(page, "blockquote p") == ["Just a quotation."]
    assert texts(page, "details .proof-text p") == ["Proof. Folded."]
    assert texts(page, ".cell_output details em") == ["Far"]
    assert "> **Theorem 4**\n" in texts(page, "pre")


def test_a_caption_moves_into_its_figure(pages):
    assert texts(pages["plain"], "figcaption .caption-text") == [r"A line of \(x\)."]
    assert "Figure:" not in pages["plain"].get_text()
    assert "More." in texts(pages["plain"], "p")


def test_jupyters_links_reach_their_anchors(pages):
    links = [link["href"] for link in pages["plain_links"].select("p a")]
    assert links == ["plain.html#thm-3", "plain.html#part", "plain.html"]
    assert pages["plain"].select("#part")
