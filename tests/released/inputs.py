"""Try the package on files and on chapters' values, to learn which of them it takes."""

import io
import json
import math
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from skirent.cli.main import main
from skirent.publish.book import Book
from skirent.publish.errors import ChapterError
from skirent.publish.runner import run_chapters, usable_cores

_PATIENTS = "/".join(f"P{n},{n}" for n in range(1, 31))
# Each file's lines, its options, and its mean, worked out from the lines.
FILES = {
    "bare numbers": ("3/5/10", "", 6),
    "one heading": ("minutes/3/5/10", "", 6),
    "names beside": ("job,minutes/a,3/b,5/c,10", "", 6),
    "ids like percentiles": (f"patient,days/{_PATIENTS}", "", 15.5),
    "people called Min and Max": ("name,days/Ann,4/Bo,9/Min,7/Max,2", "", 5.5),
    "a limit beside": (
        "job,time_limit,used/a,02:00:00,35/b,04:00:00,80/c,02:00:00,12", "", 127 / 3
    ),
    "minutes beside a limit": ("job,time_limit,minutes/a,02:00:00,35/b,04:00:00,85", "", 60),
    "rising nanoseconds": ("latency_ns/800000000/810000000/820000000", "", 8.1e8),
    "a chosen column": ("id,cpu,wall/1,2,30/2,4,50", "--column wall", 40),
    "weights": ("days,count/2,3/10,1", "--column days --weights count", 4),
    "decimal commas": ("job;time/a;1,5/b;2,5", "--step 0.5", 2),
    "tabs": ("job\twait/a\t4/b\t8", "", 6),
    "quotes": ('"job","wait"/"a, b","4"/"c","8"', "", 6),
    "a byte order mark": ("\ufeffwait/4/8", "", 6),
    "comments": ("# from the lab/wait/4/8", "", 6),
    "an empty cell": ("job,wait/a,4/b,/c,8", "", 6),
    "a missing value": ("job,wait/a,4/b,-1/c,8", "--missing=-1", 6),
    "a total": ("job,wait/a,4/b,8/c,9/Total,21", "", 7),
    "clock spans": ("wait/00:01:00/00:03:00", "--unit seconds", 120),
    "units in the cells": ("wait/90s/2m30s", "--unit seconds", 120),
    "timestamps": ("at/2024-05-01T10:00:00/2024-05-01T10:01:00/2024-05-01T10:04:00", "--gaps", 120),
    "starts and ends": (
        "from,to/2024-05-01 10:00:00,2024-05-01 10:00:30/2024-05-01 11:00:00,2024-05-01 11:01:30",
        "--start from --end to",
        60,
    ),
}  # fmt: skip

# The far ends of what some release's chapters took.
EDGES = [
    *(f"{name} b 1.5" for name in ("welcome", "consistency", "trusting_less", "point_truth")),
    *("inside_the_proofs b 1.5", "model b 2", "example_1 b 2", "which_policy b 2", "flights b 2"),
    *("theorem_6 b 3", "robustness b 4", "theorem_4 b 4", "theorem_3 b 5", "notes b 5"),
    *(f"{name} b 9" for name in ("theorem_5", "results", "better_rule")),
    *("constants b 9.5", "proofs b 2", "adversary eta 0", "adversary eta 100"),
    *("theorem_3 eps 0.01", "example_1 n 7", "trusting_less radius 0", "which_policy lam 1"),
    *(f"{name} b 200000" for name in ("model", "example_1", "theorem_5", "welcome")),
]


def advice(text, options):
    """The command's JSON for a file, or None if it is refused."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "log.csv")).write_text(text.replace("/", "\n"), encoding="utf-8")
        with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()):
            try:
                status = main(["advise", str(path), "--buy", "9", "--json", *options.split()])
            except SystemExit:
                return None
    return None if status else json.loads(output.getvalue())


def files_read_rightly():
    return [
        name
        for name, (text, options, mean) in FILES.items()
        if (answer := advice(text, options))
        and math.isclose(answer["input"]["mean_duration"], mean)
    ]


def json_keys():
    def keys(value, path):
        if isinstance(value, list):
            return {key for item in value for key in keys(item, path)}
        items = value.items() if isinstance(value, dict) else ()
        return {path}.union(*(keys(item, f"{path}.{name}") for name, item in items))

    return sorted(keys(advice("3/5/10", ""), "advise"))


def edges_that_run(edges):
    chapters = {chapter.name: chapter for chapter in Book.find().chapters}

    def runs(edge):
        name, parameter, value = edge.split()
        try:
            return name in chapters and run_chapters(
                {chapters[name]: {parameter: json.loads(value)}}
            )
        except ChapterError:
            return False

    edges = sorted(edges)
    with ThreadPoolExecutor(usable_cores()) as pool:
        return [edge for edge, ran in zip(edges, pool.map(runs, edges), strict=True) if ran]
