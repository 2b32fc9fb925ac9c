import io

import pytest

from skirent.cli import chapters
from skirent.cli.main import main
from tests.publish.tiny_book import (
    code,
    price_chapter,
    printed,
    snapshot,
    write_book,
    write_chapter,
)


@pytest.fixture
def run(tmp_path, monkeypatch):
    book = write_book(tmp_path / "{odd} book", welcome=[code("print('hi')")], price=price_chapter())
    monkeypatch.chdir(tmp_path)
    stored = snapshot(book)
    yield lambda *arguments: main(["run", *arguments, "--book", str(book)])
    assert snapshot(book) == stored


def test_every_chapter_is_handed_over_with_the_readers_value(run, tmp_path, capsys):
    assert run("-p", "b", "50") == 0
    assert printed((tmp_path / "notebooks" / "price.ipynb").read_bytes()) == "twice 100\n"
    assert printed((tmp_path / "notebooks" / "welcome.ipynb").read_bytes()) == "hi\n"
    out, err = capsys.readouterr()
    assert out.split() == ["notebooks/welcome.ipynb", "notebooks/price.ipynb"]
    assert "2/2" in err


def test_a_notebook_is_replaced_until_the_reader_edits_it(run, tmp_path, capsys):
    notebook = tmp_path / "notebooks" / "price.ipynb"
    assert run("price") == run("price", "-p", "b", "9") == 0
    assert printed(notebook.read_bytes()) == "twice 18\n"
    notebook.write_bytes(edited := notebook.read_bytes().replace(b"2 * b", b"3 * b"))
    assert run("price") == 2
    assert "has changed since skirent made it" in capsys.readouterr().err
    assert notebook.read_bytes() == edited
    assert run(str(notebook), "--out", "again") == 0
    assert printed((tmp_path / "again" / "price.ipynb").read_bytes()) == "twice 27\n"


def test_the_list_shows_defaults_and_meanings_and_runs_nothing(run, tmp_path, capsys):
    assert run("--list") == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines == ["welcome (no parameters)", "price", "b = 100 the price, where rent = 1"]
    assert not (tmp_path / "notebooks").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["prise"], "no chapter is called 'prise' (did you mean price?)"),
        (["-p", "c", "1"], "'c' is not a parameter of these chapters; choose from b"),
        (["welcome", "-p", "b", "9"], "'b' is not a parameter of welcome"),
        (["-p", "b", "ten"], "b must be a number, such as 100; got 'ten'"),
        (["-p", "b", "5", "-p", "b", "6"], "b is given twice"),
        (["price", "-p", "b", "-2"], "price with b = -2: b must be at least 4; got -2"),
        (["--out", "{odd} book/book"], "welcome.ipynb is not skirent's"),
    ],
)
def test_a_mistake_gets_one_line_and_writes_nothing(run, tmp_path, capfd, arguments, message):
    assert run(*arguments) == 2
    (line,) = (x for x in capfd.readouterr().err.splitlines() if not x.startswith("Running"))
    assert message in line
    assert not (tmp_path / "notebooks").exists()


def test_without_the_extra_it_says_what_to_install(run, monkeypatch, capsys):
    monkeypatch.setattr(chapters, "find_spec", lambda name: name != "papermill")
    assert run() == 2
    assert "skirent[book]" in capsys.readouterr().err


def test_a_readers_notebook_runs_beside_its_files_and_a_chapter_does_not(run, tmp_path):
    mine = write_chapter(tmp_path / "work" / "mine.ipynb", code("print(open('mine.csv').read())"))
    mine.with_name("mine.csv").write_text("3,9")
    assert run("work/mine.ipynb") == 0
    assert printed((tmp_path / "notebooks" / "mine.ipynb").read_bytes()) == "3,9\n"
    book = write_book(tmp_path / "other", first=[code("import os; print(os.listdir())")])
    assert main(["run", "first", "--book", str(book)]) == 0
    assert printed((tmp_path / "notebooks" / "first.ipynb").read_bytes()) == "[]\n"


def test_a_legacy_console_gets_an_escape_for_a_letter_that_it_lacks(tmp_path, monkeypatch):
    write_book(tmp_path, first=[code("eta = 1  # the error η, ±1", "parameters")])
    console = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setattr("sys.stdout", console)
    assert main(["run", "--list", "--book", str(tmp_path)]) == 0
    assert rb"the error \u03b7, " + b"\xb11" in console.buffer.getvalue()
