import platform
from importlib.resources import files

import pytest
from bs4 import BeautifulSoup
from fontTools.ttLib import TTFont
from nbformat.v4 import new_output

from skirent.display import Chart, Text, solution
from skirent.publish.book import Book
from skirent.publish.site import build_site
from skirent.publish.theme.layout import repository_links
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

> **Next: the ramp**
>
> It trades $\\textcolor{#1b7cb5}{x}$.

> **Recap: three ideas**
>
> - One.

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


def figure(*tags):
    chart = Chart("A line", x="$x$", y="y")
    chart.line([0, 1], [2, 3], "up")
    return showing(chart._repr_mimebundle_(), *tags, mystnb={"image": {"alt": "It rises."}})


def saying(text, *tags, **metadata):
    return showing({"text/markdown": text.markdown}, *tags, **metadata)


TOC = """\
format: jb-book
root: book/boxes
parts:
- {caption: One, chapters: [file: book/links, file: book/folds]}
- {caption: Two, chapters: [file: book/plain]}
- {caption: "Appendix: more", chapters: [file: book/plain_links, file: book/numbers]}
- {caption: Manual, chapters: [file: book/versions]}
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("theme")
    boxes = [
        prose(f":::{{prf:{kind}}} {title}\n:label: box{n}\n:nonumber:\nText.\n:::")
        for n, (kind, title, _, _) in enumerate(BOXES)
    ]
    proofs = [prose(f":::{{prf:proof}}\n{text}\n:::") for text in ("Clear.", "$$x$$")]
    links = " ".join(f"{{prf:ref}}`box{n}` [](#box{n})" for n in range(len(BOXES)))
    table = {"text/markdown": "|a|\n|-|\n|1|"}
    checked = Text(
        "Holds.\n\n<details>\n<summary>What was checked</summary>\n\n*Far*\n\n</details>"
    )
    folds = [
        prose("## Figures"),
        code("first", "hide-input"),
        figure("hide-input"),
        prose("*Figure: one.*"),
        saying(Text("It rose."), "hide-input"),
        figure("hide-input"),
        showing(table, "hide-cell", mystnb={"code_prompt_show": "Show the table"}),
        prose("## Others"),
        code("1", "hide-input", mystnb={"code_prompt_show": "Show the imports"}),
        showing({"text/plain": "1"}, "hide-output"),
        saying(checked, "hide-input"),
        prose("> **Try it: guess**\n>\n> Text."),
        saying(solution("Two."), "hide-cell", mystnb={"code_prompt_show": "Show a solution"}),
    ]
    unnamed = prose("> **Example**\n>\n> So ($x$), and $y$ too.")
    write_book(
        root,
        boxes=boxes + proofs,
        links=f"# Links\n\n{links}",
        folds=folds,
        plain=[
            prose(PLAIN),
            figure(),
            prose("*Figure: a line\nof $x$.*\n\nMore."),
            saying(checked),
        ],
        plain_links=[
            prose("[it](plain.ipynb#thm-3) [that](plain.ipynb#part) [all](plain.ipynb)"),
            unnamed,
        ],
        numbers=[
            code("# Days\nwait = 3", "parameters"),
            figure(),
            prose("> **Example**\n>\n> Text."),
        ],
        versions="# Versions\n\n```{versions}\nPython: all\npytest: tests\n```",
    )
    (root / "_toc.yml").write_text(TOC)
    build_site(Book.find(root), {}, root / "html")
    return root / "html"


@pytest.fixture(scope="module")
def whole_pages(site):
    return {p.stem: BeautifulSoup(p.read_bytes(), "html.parser") for p in site.glob("book/*.html")}


@pytest.fixture(scope="module")
def pages(whole_pages):
    return {name: page.article for name, page in whole_pages.items()}


def texts(page, selector):
    return [element.get_text() for element in page.select(selector)]


def test_boxes_carry_the_papers_numbers(pages):
    assert texts(pages["boxes"], ".proof > .admonition-title") == [box[2] for box in BOXES]
    assert texts(pages["boxes"], ".proof-text > p") == ["Proof. Clear.", "Proof. "]


@pytest.mark.parametrize("page", ["boxes", "plain"])
def test_no_id_is_repeated(whole_pages, page):
    ids = [element["id"] for element in whole_pages[page].select("[id]")]
    assert len(ids) == len(set(ids))


def test_links_name_their_box(pages):
    links = [(link.get_text(), link["href"]) for link in pages["links"].select("p a")]
    expected = [(box[3], f"boxes.html#box{n}") for n, box in enumerate(BOXES)]
    assert links[::2] == links[1::2] == expected


def test_neighbouring_folds_share_a_line_under_their_figure(pages):
    first, second = pages["folds"].select("#figures .folds")
    assert texts(first, "summary") == ["Numbers", "Code"]
    assert texts(first, "pre") == ["first\n", "shown\n", "shown\n"]
    assert texts(first.find_previous_sibling(), "figcaption .caption-text") == ["One."]
    assert texts(second, "summary") == ["Numbers", "Code", "Table"]
    assert "It rose." in texts(pages["folds"], "#figures > .cell > .cell_output p")


def test_other_folds_say_what_they_hold_and_are_shut(pages):
    labels = ["Imports", "Result", "What was checked", "Code", "Solution"]
    assert texts(pages["folds"], "#others summary") == labels
    assert texts(pages["folds"], ".verdict .folds summary") == ["What was checked", "Code"]
    assert texts(pages["folds"], ".tip details .cell_output p") == ["Two."]
    assert not pages["folds"].select("details[open]")


def test_a_chart_has_its_alt_text_and_its_numbers_typeset(whole_pages):
    page = whole_pages["numbers"]
    assert page.select_one(".chart:has(svg)")["aria-label"] == "It rises."
    assert texts(page, ".chart-numbers td") == ["0", "2", "1", "3"]
    assert texts(page, ".chart-numbers .math") == [r"\(x\)"]
    assert page.select("script[src*=mathjax]")
    assert not whole_pages["versions"].select("script[src*=mathjax]")


def test_chapters_have_numbers_the_appendix_letters_and_the_manual_neither(whole_pages):
    assert texts(whole_pages["boxes"], "#contents .number") == ["1", "2", "3", "A", "B", ""]
    heads = {
        name: texts(page, ".running-head > p:first-child") for name, page in whole_pages.items()
    }
    assert heads["plain"] == ["Chapter 3 Two"]
    assert heads["numbers"] == ["Appendix B more"]
    assert (heads["versions"], heads["boxes"]) == (["Manual"], [])
    assert texts(whole_pages["folds"], "#contents .sections a") == ["Figures", "Others"]


def test_a_formula_keeps_its_punctuation(pages):
    assert texts(pages["plain_links"], ".unbroken") == [r"(\(x\)),"]
    assert r"So (\(x\)), and \(y\) too." in texts(pages["plain_links"], "p")


def test_parameters_say_how_to_change_them(pages):
    assert texts(pages["numbers"], ".parameters code") == ["skirent run numbers -p wait VALUE"]


@pytest.mark.parametrize(("family", "kind"), [("serif", "ttf"), ("serif", "otf"), ("sans", "ttf")])
@pytest.mark.parametrize("face", ["Regular", "It", "Semibold"])
def test_a_typeface_is_served_whole_as_its_reserved_name_requires(site, family, kind, face):
    def tables(path):
        with TTFont(path) as font:
            # The head holds a checksum of the whole file.
            return {tag: font.reader[tag] for tag in font.reader.tables if tag != "head"}

    name = f"Source{family.title()}Pro-{face}.{kind}"
    original = files(f"font_source_{family}_pro") / "files" / name
    assert tables(site / "_static" / "fonts" / f"{name}.woff") == tables(original)


def test_the_site_has_one_bundle_of_mathjax_and_asks_pages_not_to_run_jekyll(site):
    assert [file.name for file in site.glob("_static/mathjax/*.js")] == ["tex-chtml.js"]
    assert (site / ".nojekyll").is_file()


def test_gitlab_has_addresses_of_its_own():
    home = "https://gitlab.com/OWNER/NAME"
    options = {
        "use_repository_button": True,
        "repository_url": home,
        "repository_branch": "main",
        "launch_buttons": {"binderhub_url": "https://mybinder.org"},
    }
    assert list(repository_links(options, "book/a.ipynb").values()) == [
        "https://mybinder.org/v2/gl/OWNER%2FNAME/main?urlpath=lab/tree/book/a.ipynb",
        f"{home}/-/blob/main/book/a.ipynb?plain=1",
        home,
    ]


def test_versions_are_those_of_the_build(pages):
    row = ["Python", platform.python_version(), "all", "pytest", pytest.__version__, "tests"]
    assert texts(pages["versions"], "td") == row


def test_plain_markdown_becomes_boxes_and_dropdowns(pages):
    page = pages["plain"]
    titles = ["Theorem 3 (a floor)", "Theorem (ours): a bound", "Guess", "The ramp", "Three ideas"]
    assert texts(page, ".admonition-title") == titles
    assert [math.strip() for math in texts(page, "#thm-3 div.math")] == [r"\[x > 1.\]"]
    assert (texts(page, ".next .math"), texts(page, ".recap li")) == (
        [r"\(\textcolor{var(--c-1b7cb5, #1b7cb5)}{x}\)"],
        ["One."],
    )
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
