import json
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
    monkeypatch.setattr(sys, "path", list(sys.path))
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
    assert (status, err) == (0, "loading\n")


def test_a_built_in_rule_takes_its_settings(run):
    status, out, _ = run("window --buy 2 --width 1 --cap 3")
    own = out.splitlines()[1].split()
    assert (status, own[-3], own[-1]) == (0, "0.125", "3")  # b (1 - 1/b)^(cap + 1), and the cap


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("mine.py", "must be FILE.py:NAME or one of optimal, robust"),
        ("auto", "must be FILE.py:NAME"),
        ("gone.py:rule", "there is no file gone.py"),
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
