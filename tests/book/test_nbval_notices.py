"""nbval must fail when the mathematics changes, and only then."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest

from skirent.publish.book import PACKAGE, Chapter
from skirent.publish.runner import run_chapters
from tests.publish.tiny_book import code, write_chapter

DELAY = "min(optimal_policy(prediction, b).rent_days, cut) + delay(b)"
FIGURE = """
from skirent import Distribution, robust_policy
from skirent.display import Chart
forecast = Distribution({2: 1, 32: 1})
chart = Chart("Algorithm 1 waits", x="price", y="threshold")
chart.line([9, b], lambda price: robust_policy(forecast, price).rent_days, "Algorithm 1")
"not the last expression"
chart
"""


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """A chapter that shows one figure, and nothing else."""
    path = tmp_path_factory.mktemp("stored") / "chapter.ipynb"
    parameters = nbformat.v4.new_code_cell("b = 16", metadata={"tags": ["parameters"]})
    chapter = Chapter(write_chapter(path, parameters, code(FIGURE)))
    return run_chapters({chapter: {}})[chapter]


def nbval(folder, notebook, file, old, new, **environment):
    """Validate a notebook against a copy of the package in which one file is changed."""
    path = shutil.copytree(PACKAGE, folder / "skirent") / file
    source = path.read_text(encoding="utf-8")
    assert source.count(old) == 1
    path.write_text(source.replace(old, new), encoding="utf-8")
    (folder / "chapter.ipynb").write_bytes(notebook)
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("XDG_", "MPL"))}
    return subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "chapter.ipynb"],
        cwd=folder,
        env=inherited | {"PYTHONPATH": str(folder)} | environment,
        capture_output=True,
        text=True,
    )


def test_a_delay_one_day_longer_changes_a_drawn_number_and_fails(tmp_path, stored):
    result = nbval(tmp_path, stored, "algorithms/cui_dinitz.py", DELAY, f"{DELAY} + 1")
    assert "Cell outputs differ" in result.stdout
    assert result.returncode == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("now", "then", "status"), [("a\n", "a\r\n", 0), ("a\r\n", "a\n", 0), ("a\n", "b\r\n", 1)]
)
def test_line_ends_do_not_count(tmp_path, now, then, status):
    cell = code(f"print({now!r}, end='')  # skirent", "parameters")
    cell.execution_count, cell.outputs = 1, [nbformat.v4.new_output("stream", text=then)]
    chapter = write_chapter(tmp_path / "chapter.ipynb", cell)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", chapter]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == status


@pytest.mark.slow
def test_a_thicker_line_a_talkative_profile_and_no_home_do_not(tmp_path, stored):
    (profile := tmp_path / "ipython" / "profile_default").mkdir(parents=True)
    setting = "c.InteractiveShell.ast_node_interactivity = 'all'"
    (profile / "ipython_config.py").write_text(setting, encoding="utf-8")
    (tmp_path / "file").touch()  # not even root can make a folder inside a file
    result = nbval(
        tmp_path,
        stored,
        "display/style.py",
        '"lines.linewidth": 2.0',
        '"lines.linewidth": 3.0',
        IPYTHONDIR=str(profile.parent),
        HOME=str(tmp_path / "file" / "home"),
    )
    assert result.returncode == 0, result.stdout
