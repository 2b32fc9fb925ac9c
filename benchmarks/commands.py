"""The import, ``skirent verify`` and ``skirent build``, each as a whole process."""

import tempfile
from collections.abc import Iterator

from benchmarks.measure import run_python
from benchmarks.table import Row, multiple, within


def start_up() -> Iterator[Row]:
    rounds = [
        [run_python("-c", f"import {name}").seconds for name in ("skirent", "numpy")]
        for _ in range(15)
    ]
    ours, numpy = map(min, zip(*rounds, strict=True))
    yield multiple("`import skirent`", ours, "`import numpy`", numpy, 1.5)


def verify() -> Iterator[Row]:
    yield within("`skirent verify`", run_python("-m", "skirent", "verify").seconds, 5)


def build() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        done = run_python("-m", "skirent", "build", "--out", folder, "--jobs", "2")
    yield within("`skirent build --jobs 2`", done.seconds, 90)
