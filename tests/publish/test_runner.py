import json
import sys

import pytest
import zmq

from skirent.publish import kernels
from skirent.publish.book import Chapter
from skirent.publish.errors import ChapterError
from skirent.publish.runner import run_chapters
from tests.publish.tiny_book import code, printed, write_chapter


def run_one(folder, *cells, **values):
    chapter = Chapter(write_chapter(folder / "one.ipynb", *cells))
    return run_chapters({chapter: values})[chapter]


def test_values_arrive_unchanged_and_text_stays_text(tmp_path):
    values = {"text": '"\nprint(1) # {x} \\', "pair": (1, 2), "weights": {3: 0.5}}
    cells = code("text = pair = weights = None", "parameters"), code("print([text, pair, weights])")
    assert printed(run_one(tmp_path, *cells, **values)) == f"{list(values.values())}\n"


def test_the_users_jupyter_settings_do_not_reach_the_kernel(tmp_path, monkeypatch):
    (spec := tmp_path / "kernels" / "python3").mkdir(parents=True)
    other = {"argv": ["false"], "language": "python", "display_name": "Another Python"}
    (spec / "kernel.json").write_text(json.dumps(other))
    (startup := tmp_path / "profile_default" / "startup").mkdir(parents=True)
    (startup / "mine.py").write_text("mine = 1")
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("MPLBACKEND", "Agg")
    cell = code("import os, sys\nprint(sys.prefix, 'mine' in dir(), os.environ['MPLBACKEND'][-6:])")
    assert printed(run_one(tmp_path, cell)) == f"{sys.prefix} False inline\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("1 / 0", "one: cell 1 raised ZeroDivisionError: division by zero"),
        ("import sys\nsys.exit(0)", "one: cell 1 exits before the end"),
        ("import os\nos._exit(0)", "one: the kernel died"),
    ],
)
def test_a_chapter_that_stops_early_is_a_failure(tmp_path, source, message):
    with pytest.raises(ChapterError, match=message):
        run_one(tmp_path, code(source), code("print('end')"))


@pytest.mark.slow
def test_line_ends_are_stored_alike_on_every_system(tmp_path):
    source = r"print('a\r', end='', flush=True); print('\nb\r\n50%\r100%')"
    chapter = Chapter(write_chapter(tmp_path / "lines.ipynb", code(source)))
    assert printed(run_chapters({chapter: {}})[chapter]) == "a\nb\n50%\r100%\n"


@pytest.mark.slow
@pytest.mark.parametrize(("can_encrypt", "warnings"), [(True, 0), (False, 1)])
def test_kernels_on_tcp_warn_at_most_once(tmp_path, monkeypatch, capfd, can_encrypt, warnings):
    pytest.importorskip("ipykernel", minversion="7.4")
    monkeypatch.setattr(kernels, "LONGEST_SOCKET_FOLDER", 0)  # no sockets, as on Windows
    monkeypatch.setattr(zmq, "has", lambda _: can_encrypt)
    run_chapters({Chapter(write_chapter(tmp_path / f"{n}.ipynb", code("1"))): {} for n in "ab"})
    said = capfd.readouterr().err
    assert (said.count("without encryption"), len(said.splitlines())) == (warnings, warnings)


@pytest.mark.slow
def test_a_kernel_that_never_answers_is_a_failure_in_one_line(tmp_path, monkeypatch):
    monkeypatch.setattr(
        kernels._Kernel, "format_kernel_cmd", lambda *_, **__: [sys.executable, "-V"]
    )
    with pytest.raises(ChapterError, match="Kernel died before replying"):
        run_one(tmp_path, code("1"))


def test_chapters_run_side_by_side(tmp_path):
    def meeting(me, other):
        source = f"""
import pathlib, time
folder = pathlib.Path({str(tmp_path)!r})
(folder / {me!r}).touch()
for _ in range(1200):
    if (folder / {other!r}).exists():
        print("met")
        break
    time.sleep(0.05)
"""
        return Chapter(write_chapter(tmp_path / f"{me}.ipynb", code(source)))

    heard = []
    plan = {meeting("a", "b"): {}, meeting("b", "a"): {}}
    executed = run_chapters(plan, jobs=2, progress=lambda chapter, _: heard.append(chapter.name))
    assert list(map(printed, executed.values())) == ["met\n", "met\n"]
    assert sorted(heard) == ["a", "b"]


def test_one_failure_stops_the_other_chapters(tmp_path):
    finished = tmp_path / "finished"
    wait = code(f"import time\ntime.sleep(60)\nopen({str(finished)!r}, 'w').close()")
    slow = Chapter(write_chapter(tmp_path / "slow.ipynb", wait))
    broken = Chapter(write_chapter(tmp_path / "broken.ipynb", code("1 / 0")))
    with pytest.raises(ChapterError, match="broken") as failure:
        run_chapters({slow: {}, broken: {}}, jobs=2)
    assert not finished.exists()
    assert "1 / 0" in failure.value.traceback
