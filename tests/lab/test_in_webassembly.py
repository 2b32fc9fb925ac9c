"""Run the package in the lab's own Python, under Node. Its integers have 32 bits by default."""

import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from skirent.lab.page import package_archive
from skirent.publish import runtime
from skirent.publish.errors import BookError
from tests.lab.missing import lab_is_missing

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[2]
TOOLS = ("pytest", "pluggy", "iniconfig", "packaging", "pygments", "hypothesis", "sortedcontainers")
ROOMS = ("model", "algorithms", "adversary", "reading", "advice")


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runtime")
    if not shutil.which("node"):
        lab_is_missing("node is not installed")
    try:
        runtime.fetch_runtime()
        runtime.pip_download((f"{tool}=={version(tool)}" for tool in TOOLS), folder)
    except BookError as error:
        lab_is_missing(str(error))
    for name, content in (runtime.runtime_files() | {"skirent.zip": package_archive()}).items():
        (folder / name).write_bytes(content)
    return "node", Path(__file__).with_name("python.mjs"), folder, ROOT


def output(*command):
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout[-20_000:] + done.stderr[-5_000:]
    return done.stdout


def test_the_tests_that_need_only_numpy_pass(python):
    plugins = "-p", "tests.lab.numpy_only", "-p", "no:cacheprovider", "-p", "no:faulthandler"
    options = "-o", "addopts=", "--import-mode=importlib", "--capture=sys", "--tb=short", "-q"
    folders = (f"tests/{room}" for room in ROOMS)
    report = output(*python, "pytest", *plugins, *options, "-m", "not slow", *folders)
    passed, skipped = map(int, re.search(r"(\d+) passed, (\d+) skipped", report).groups())
    assert passed > 4 * skipped


def test_huge_days_and_epoch_times_get_the_same_answers(python):
    expected = output(sys.executable, "-m", "tests.lab.wide_numbers").splitlines()
    assert len(expected) > 300
    assert output(*python, "tests.lab.wide_numbers").splitlines() == expected
