"""Fetching the lab's Python, with stand-ins for npm and pip."""

import hashlib
import os
import sys
import venv
import zipfile

import pytest

from skirent.cli.main import main
from skirent.publish import runtime, site
from skirent.publish.errors import BookError
from tests.publish.tiny_book import write_book

WHEEL = "tiny_wheel-1.0-py3-none-any.whl"


@pytest.fixture
def tools(tmp_path, monkeypatch):
    """Install a program as both npm and pip, and return the file in which it logs its calls."""
    digest = hashlib.sha256(b"whole\n").hexdigest()
    monkeypatch.setattr(runtime, "PINS", {runtime.PYODIDE: digest, WHEEL: digest})
    monkeypatch.setenv("SKIRENT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv(runtime.REASON, "")  # so that it is put back
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    monkeypatch.setattr(runtime, "find_spec", lambda name: True)

    def install(body):
        for name, file in (("npm", runtime.PYODIDE), ("python", WHEEL)):
            script = f'#!/bin/sh\necho "$@" >> "{tmp_path}/calls"\nfile={file}\n{body}\n'
            (tmp_path / name).write_text(script)
            (tmp_path / name).chmod(0o755)
        return tmp_path / "calls"

    return install


def test_each_file_is_fetched_once_and_again_only_if_it_is_damaged(tools):
    calls = tools('echo whole > "$file"')
    runtime.fetch_runtime()
    runtime.fetch_runtime()
    npm, pip = calls.read_text().splitlines()
    assert npm.startswith("pack pyodide@") and pip.endswith("tiny_wheel==1.0")
    (runtime.cache_folder() / WHEEL).write_text("cut")
    assert not runtime.is_cached()
    runtime.fetch_runtime()
    assert calls.read_text().splitlines() == [npm, pip, pip] and runtime.is_cached()


def test_a_download_with_another_hash_is_refused_and_not_kept(tools):
    tools('echo other > "$file"')
    with pytest.raises(BookError, match="pinned hash"):
        runtime.fetch_runtime()
    assert not runtime.cache_folder().exists()


@pytest.mark.slow
@pytest.mark.parametrize("has_pip", [True, False])
def test_a_wheel_comes_with_or_without_pip_and_whatever_binds_installs(
    tmp_path, monkeypatch, has_pip
):
    with zipfile.ZipFile(tmp_path / WHEEL, "w") as wheel:
        metadata = "Metadata-Version: 2.1\nName: tiny_wheel\nVersion: 1.0\n"
        wheel.writestr("tiny_wheel-1.0.dist-info/METADATA", metadata)
        wheel.writestr("tiny_wheel-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\n")
    (tmp_path / "constraints.txt").write_text("tiny_wheel==2.0")
    monkeypatch.setenv("PIP_CONSTRAINT", str(tmp_path / "constraints.txt"))
    monkeypatch.setenv("PIP_REQUIRE_HASHES", "1")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    if not has_pip:
        (builder := venv.EnvBuilder()).create(tmp_path / "bare")
        monkeypatch.setattr(
            sys, "executable", builder.ensure_directories(tmp_path / "bare").env_exe
        )
        monkeypatch.setattr(runtime, "find_spec", lambda name: None)
    (folder := tmp_path / "fetched").mkdir()
    runtime.pip_download(["tiny_wheel==1.0"], folder)
    assert (folder / WHEEL).read_bytes() == (tmp_path / WHEEL).read_bytes()


def test_a_cache_that_cannot_be_written_is_named(tools):
    tools('echo whole > "$file"')
    runtime.cache_folder().write_text("a file")
    with pytest.raises(BookError, match="SKIRENT_CACHE"):
        runtime.fetch_runtime()


@pytest.mark.parametrize(
    ("npm", "reason"),
    [(None, "npm is not installed"), ("echo 'npm error code ENOTFOUND' >&2; exit 1", "ENOTFOUND")],
)
def test_with_no_npm_or_network_the_build_goes_on_unless_it_needs_the_lab(
    tools, tmp_path, monkeypatch, capsys, npm, reason
):
    if npm:
        tools(npm)
    built = []
    monkeypatch.setattr(site, "build_site", lambda *arguments, **_: built.append(arguments))
    command = ["build", "--book", os.fspath(write_book(tmp_path, lab="# Lab"))]
    command += ["--out", os.fspath(tmp_path / "out")]
    assert main([*command, "--need-lab"]) == 2 and not built
    assert reason in capsys.readouterr().err
    assert main(command) == 0 and built
    (line,) = (line for line in capsys.readouterr().err.splitlines() if "lab" in line)
    assert line.startswith("The lab was left out: ") and reason in line
