"""``skirent pdf`` says why it cannot print, and then leaves the site alone."""

import sys

import pytest

from skirent.cli.main import main
from skirent.publish.output import OutputFolder

PAGE = b'<!--pdf <a href="skirent.pdf">PDF</a> -->'


@pytest.fixture
def refusal(tmp_path, capsys, monkeypatch):
    """Runs the command on a site of one page, and returns its one line of complaint."""
    folder = OutputFolder(tmp_path / "html")
    folder.write({"index.html": PAGE})
    monkeypatch.setenv("SKIRENT_BROWSER", sys.executable)  # a program, but no browser

    def contents():
        return {file: file.read_bytes() for file in folder.path.iterdir()}

    def refusal():
        before = contents()
        assert main(["pdf", "--out", str(tmp_path)]) == 2
        assert contents() == before
        (line,) = capsys.readouterr().err.splitlines()
        return line

    return refusal


def test_no_site(refusal, tmp_path):
    (tmp_path / "html" / "index.html").unlink()
    assert "run skirent build first" in refusal()


def test_no_chromium(refusal, monkeypatch, tmp_path):
    monkeypatch.delenv("SKIRENT_BROWSER")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "no Chromium" in refusal()


def test_no_extra(refusal, monkeypatch):
    monkeypatch.setitem(sys.modules, "pypdf", None)
    assert 'pip install "skirent[pdf]"' in refusal()


def test_a_pdf_of_the_readers_own(refusal, tmp_path):
    (tmp_path / "html" / "skirent.pdf").write_bytes(b"mine")
    assert "is not skirent's" in refusal()


@pytest.mark.slow
def test_a_browser_that_does_not_start(refusal):
    assert "printed nothing" in refusal()
