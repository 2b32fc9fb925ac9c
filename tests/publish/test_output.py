import errno
import signal
from pathlib import Path

import pytest

from skirent.publish.errors import BookError
from skirent.publish.output import LEDGER, OutputFolder
from tests.publish.tiny_book import snapshot


@pytest.fixture
def folder(tmp_path):
    folder = OutputFolder(tmp_path / "out")
    folder.write({"a": b"old", "deep/b": b"old"})
    return folder


def contents(folder):
    return {name: (folder.path / name).read_bytes() for name in folder.files()}


def test_its_own_files_are_replaced_and_the_rest_stay_its_own(folder):
    folder.write({"a": b"new"})
    assert contents(folder) == {"a": b"new", "deep/b": b"old"}
    folder.write({"deep/b": b"new"})
    assert contents(folder) == {"a": b"new", "deep/b": b"new"}


@pytest.mark.parametrize(("name", "reason"), [("c", "is not skirent's"), ("a", "has changed")])
def test_a_file_of_the_users_stops_the_whole_write(folder, name, reason):
    (folder.path / name).write_bytes(b"mine")
    before = snapshot(folder.path)
    with pytest.raises(BookError, match=reason):
        folder.write({"deep/b": b"new", name: b"new"})
    assert snapshot(folder.path) == before


def test_a_file_of_the_users_with_the_same_bytes_is_no_obstacle(folder):
    (folder.path / ".nojekyll").touch()
    folder.write({".nojekyll": b"", "new": b"page"})
    assert (folder.path / "new").read_bytes() == b"page"


def test_only_unedited_stale_files_are_removed(folder):
    (folder.path / "a").write_bytes(b"edited")
    (folder.path / "CNAME").write_bytes(b"mine")
    folder.write({"c": b"new"}, remove_stale=True)
    assert contents(folder) == {"a": b"edited", "CNAME": b"mine", "c": b"new"}


def test_a_link_is_the_users_even_when_it_dangles(folder):
    (folder.path / "c").symlink_to(folder.path / "nowhere")
    with pytest.raises(BookError, match="is not skirent's"):
        folder.write({"c": b"new"})


def test_a_file_in_place_of_the_folder_is_named(folder):
    with pytest.raises(BookError, match="a is a file, not a folder"):
        OutputFolder(folder.path / "a" / "html").write({"c": b"new"})


def test_a_damaged_ledger_is_named(folder):
    (folder.path / LEDGER).write_text("{")
    with pytest.raises(BookError, match="damaged"):
        folder.write({"a": b"new"})


def test_a_full_disk_leaves_the_old_files_and_no_litter(folder, monkeypatch):
    write_bytes = Path.write_bytes

    def fill_up(path, content):
        write_bytes(path, content[:1])
        if content == b"too much":
            raise OSError(errno.ENOSPC, "No space left on device")

    before = snapshot(folder.path)
    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(OSError, match="No space"):
        folder.write({"a": b"new", "deep/b": b"too much"})
    assert snapshot(folder.path) == before


def test_ctrl_c_waits_until_every_file_is_in_place(folder, monkeypatch):
    replace = Path.replace

    def interrupted(path, target):
        signal.raise_signal(signal.SIGINT)
        replace(path, target)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(Path, "replace", interrupted)
    try:
        with pytest.raises(KeyboardInterrupt):
            folder.write({"a": b"new", "deep/b": b"new"})
    finally:
        signal.signal(signal.SIGINT, previous)
    assert contents(folder) == {"a": b"new", "deep/b": b"new"}
