import shutil
import subprocess
import sys

import pytest

from skirent.model.shell import join, quote

EVERYWHERE = {
    "idle.csv": "idle.csv",
    "--where=kind=wait": "--where=kind=wait",
    "durée": "durée",
    "": '""',
    "idle time": '"idle time"',
    "it's": '"it\'s"',
    "a&b|c<d>e^f;g*#~": '"a&b|c<d>e^f;g*#~"',
    "cost ($)": '"cost ($)"',
    "load %": '"load %"',
    "#NULL!": '"#NULL!"',
    r"C:\my logs\a.csv": r'"C:\my logs\a.csv"',
}
FOR_CMD = {
    "$HOME `date`": '"$HOME `date`"',
    "C:\\my logs\\": '"C:\\my logs\\\\"',
    r"\\server\share": r'"\\server\share"',
    "%PATH%": '^"^%PATH^%^"',
    '6" & up': r'^"6^\^" ^& up^"',
}


@pytest.mark.parametrize("platform", ["linux", "win32", "emscripten"])
def test_most_words_are_written_alike_on_every_system(monkeypatch, platform):
    monkeypatch.setattr(sys, "platform", platform)
    assert {word: quote(word) for word in EVERYWHERE} == EVERYWHERE


def test_the_rest_are_written_for_cmd_on_windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert {word: quote(word) for word in FOR_CMD} == FOR_CMD


@pytest.mark.skipif(not (shutil.which("sh") or shutil.which("cmd")), reason="needs a shell")
def test_this_systems_shell_hands_each_word_over_unchanged():
    words = [*EVERYWHERE, *FOR_CMD, "$(date)", "a\\$", "$1", 'a\\"b', "!!", "=ls"]
    command = join([sys.executable, "-c", "import sys; print(ascii(sys.argv[1:]))", *words])
    answer = subprocess.run(command, shell=True, capture_output=True, text=True, check=True)
    assert answer.stdout.strip() == ascii(words)
