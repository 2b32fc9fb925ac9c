"""The Python that the lab runs in the browser: fetched once, checked, and kept in a cache.

To move to another version, change its name and its SHA-256 below. NumPy's wheel must be built
for the platform that Pyodide's ``pyodide-lock.json`` names.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_cache_path

from skirent.publish.errors import BookError
from skirent.publish.files import replace_files

PYODIDE = "pyodide-314.0.8.tgz"
PLATFORM, PYTHON_VERSION = "pyemscripten_2026_0_wasm32", "3.14"
PINS = {
    PYODIDE: "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    f"numpy-2.6.0rc1-cp314-cp314-{PLATFORM}.whl": (
        "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8"
    ),
    "openpyxl-3.1.5-py2.py3-none-any.whl": (
        "5282c12b107bffeef825f4617dc029afaf41d0ea60823bbb665ef3079dc79de2"
    ),
    "tqdm-4.70.2-py3-none-any.whl": (
        "5420da0446299e28e4ffacbf567e78f76c304202c830ce2d8333284137ec592e"
    ),
    "et_xmlfile-2.0.0-py3-none-any.whl": (
        "7a91720bc756843502c3b7504c77b8fe44217c85c537d85037f0f536151b2caa"
    ),
}
PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
MOST_SECONDS = 300
REASON = "SKIRENT_WHY_NO_LAB"
"""The variable in which a failed fetch leaves its reason for Sphinx, which is another process."""


def cache_folder() -> Path:
    return Path(os.environ.get("SKIRENT_CACHE") or user_cache_path("skirent", appauthor=False))


def is_cached() -> bool:
    """Whether every pinned file is in the cache, and whole."""
    return not _lacking(cache_folder(), PINS)


def fetch_runtime() -> None:
    """Fill the cache, or raise `BookError` with the reason in one line."""
    try:
        lacking = _lacking(cache_folder(), PINS)
        with tempfile.TemporaryDirectory(prefix="skirent-") as name:
            folder = Path(name)
            if PYODIDE in lacking:
                _npm_pack(PYODIDE.removesuffix(".tgz").replace("-", "@"), folder)
            if wheels := [file for file in lacking if file != PYODIDE]:
                pip_download(("==".join(wheel.split("-")[:2]) for wheel in wheels), folder)
            if wrong := _lacking(folder, {file: PINS[file] for file in lacking}):
                raise BookError(f"the download of {wrong[0]} does not have its pinned hash")
            replace_files({cache_folder() / file: (folder / file).read_bytes() for file in lacking})
    except (OSError, BookError) as error:
        reason = str(error)
        if isinstance(error, OSError):
            reason = f"its cache cannot be used ({error}); name a folder in SKIRENT_CACHE"
        os.environ[REASON] = reason.partition(" (")[0]  # the details may be private
        raise BookError(reason) from error


def runtime_files() -> dict[str, bytes]:
    """Pyodide's files and the wheels, by name, from a full cache."""
    files = {name: (cache_folder() / name).read_bytes() for name in PINS if name != PYODIDE}
    with tarfile.open(cache_folder() / PYODIDE) as archive:
        for member in archive:
            name = member.name.removeprefix("package/")
            if name in PYODIDE_FILES and (content := archive.extractfile(member)):
                files[name] = content.read()
    return files


def pip_download(requirements: Iterable[str], folder: Path) -> None:
    """Download these wheels, and not what they depend on, for the browser's Python."""
    target = "--platform", PLATFORM, "--python-version", PYTHON_VERSION, "--only-binary", ":all:"
    options = "--no-deps", "--no-input", "--disable-pip-version-check", "--retries", "1"
    python = sys.executable
    if not find_spec("pip"):  # as in uv's environments; Python can make one that has it
        _run("pip is not installed, and venv", (python, "-m", "venv", "pip"), folder)
        python = str(folder / "pip" / ("Scripts" if os.name == "nt" else "bin") / "python")
    _run("pip", (python, "-m", "pip", "download", *target, *options, *requirements), folder)


def _npm_pack(package: str, folder: Path) -> None:
    if not (npm := shutil.which("npm")):
        raise BookError("npm is not installed")
    options = "--ignore-scripts", "--fetch-retries=0", "--fetch-timeout=60000", "--loglevel=error"
    _run("npm", (npm, "pack", package, *options), folder)


def _run(tool: str, command: tuple[str, ...], folder: Path) -> None:
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            # These are for what is installed here. The browser's wheels have pins of their own.
            env=os.environ | {"PIP_CONSTRAINT": os.devnull, "PIP_REQUIRE_HASHES": "0"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=MOST_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise BookError(f"{tool} did not finish within {MOST_SECONDS} s") from None
    if done.returncode:
        lines = done.stderr.strip().splitlines() or [f"exit status {done.returncode}"]
        reason = next((line for line in lines if "error" in line.lower()), lines[-1])
        raise BookError(f"{tool} could not fetch its files ({reason.strip()[:160]})")


def _lacking(folder: Path, pins: Mapping[str, str]) -> list[str]:
    def digest(path: Path) -> str | None:
        return hashlib.sha256(path.read_bytes()).hexdigest() if os.path.isfile(path) else None

    return [name for name, pinned in pins.items() if digest(folder / name) != pinned]
