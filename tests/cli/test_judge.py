import json
import subprocess
import sys

import pytest

from skirent.cli.main import main

SOURCE = """\
from skirent import Policy
print("loading")

def at_once(prediction, b):
    return Policy(0)

def broken(prediction, b):
    return Policy(-1)

if __name__ == "__main__":
    raise SystemExit("run as a script")
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(SOURCE)
    (tmp_path / "typo.py").write_text("def rule(:\n")

    def run(words):
        return main(["judge", "--trials", "0", *words.split()]), *capsys.readouterr()

    return run


def test_a_file_is_judged_and_its_printing_stays_out_of_the_json(run):
    status, out, err = run("mine.py:at_once --buy 7/2 --json")
    record = json.loads(out)
    # Buying at once pays b for a season of one day.
    assert [record[key]["exact"] for key in ("consistency", "factor", "worst_loss")] == ["5/2"] * 3
    assert record["worst_ratio"]["exact"] == "7/2"
    assert (status, err) == (0, "loading\n")


def test_a_built_in_rule_takes_its_settings(run):
    status, out, _ = run("window --buy 2 --width 1 --cap 3")
    (own,) = (line.split() for line in out.splitlines() if line.startswith("this rule"))
    assert (status, own[-4], own[-2]) == (0, "0.125", "3")  # b (1 - 1/b)^(cap + 1), and the cap


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("mine.py", "must be FILE.py:NAME or one of optimal, robust"),
        ("auto", "must be FILE.py:NAME"),
        ("gone.py:rule", "there is no file gone.py"),
        ("mine.ipynb:rule", "mine.ipynb is a notebook"),
        ("mine.py:rule", "has no function rule; it defines at_once, broken"),
        ("typo.py:rule", "typo.py raised SyntaxError"),
        ("mine.py:broken", "raised ValueError on line 8, in broken"),
        ("mine.py:at_once --lam 0.5", "has no --lam; that is for hedged"),
        ("known-radius", "needs --radius"),
        ("typo.py:rule --buy 1e9", "b must be at most 5,000"),
    ],
)
def test_a_mistake_is_named(run, words, cause):
    status, out, err = run(f"--buy 9 {words}")
    assert (status, out) == (2, "")
    assert cause in err


NOISY = """\
import atexit, ctypes, os, subprocess, sys, threading
from scipy.optimize import linprog
from skirent import Policy

os.write(1, b"descriptor\\n")
ctypes.CDLL("ucrtbase" if os.name == "nt" else None).puts(b"buffered by C")
subprocess.run([sys.executable, "-c", "print('subprocess')"])
linprog([1], options={"disp": True})
atexit.register(print, "atexit")
threading.Thread(target=lambda: (threading.main_thread().join(), print("thread"))).start()

def rule(prediction, b):
    return Policy(0)
"""
POOLED = """\
import multiprocessing
from dataclasses import dataclass
from functools import cache
from skirent import Policy

@dataclass
class Plan:
    days: int

def plan(b):
    import trace
    print("worker")
    return Plan(trace.DAYS)

@cache
def planned(b):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply_async(plan, [b]).get(timeout=120)

def rule(prediction, b):
    return Policy(planned(b).days)

if __name__ == "__main__":
    raise SystemExit("run as a script")
"""


def as_a_program(file):
    words = ["-m", "skirent", "judge", f"{file}:rule", "--buy", "2", "--trials", "0", "--json"]
    done = subprocess.run([sys.executable, *words], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["factor"]["policy"][0]["rent_days"], done.stderr


@pytest.mark.slow
def test_no_kind_of_output_spoils_the_json(tmp_path):
    (tmp_path / "noisy.py").write_text(NOISY)
    days, err = as_a_program(tmp_path / "noisy.py")
    assert days == 0
    for noise in "descriptor", "buffered by C", "subprocess", "HiGHS", "atexit", "thread":
        assert noise in err


@pytest.mark.slow
@pytest.mark.parametrize("file", ["pooled.py", "pooled-v1.2.py"])
def test_a_rule_may_use_a_spawned_pool(tmp_path, file):
    (tmp_path / file).write_text(POOLED)
    (tmp_path / "trace.py").write_text("DAYS = 7")
    assert as_a_program(tmp_path / file)[0] == 7


@pytest.mark.slow
def test_the_users_modules_do_not_break_the_progress_bar(tmp_path):
    pty = pytest.importorskip("pty", exc_type=ImportError)
    (tmp_path / "mine.py").write_text(SOURCE)
    for name in "random", "signal", "queue", "tempfile", "threading":
        (tmp_path / f"{name}.py").write_text("raise SystemExit(3)")
    words = ["judge", f"{tmp_path / 'mine.py'}:at_once", "--buy", "2", "--trials", "0"]
    screen, terminal = pty.openpty()
    with open(screen), open(terminal):
        done = subprocess.run([sys.executable, "-m", "skirent", *words], stderr=terminal)
    assert done.returncode == 0
