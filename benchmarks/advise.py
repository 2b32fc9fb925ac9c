"""``skirent advise`` on large generated files. Ten million rows need 400 MB of temporary space."""

import json
import math
import random
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from benchmarks.measure import Process, require, run_python
from benchmarks.table import Row, megabytes, multiple, within

_seconds = attrgetter("seconds")

Line = tuple[str, int, float]
"""A row's text, and the day and the weight that it stands for."""


@dataclass(frozen=True)
class Workload:
    name: str
    header: str
    line: Callable[[int, random.Random], Line]
    options: str


def _log(index: int, rng: random.Random) -> Line:
    steps = round(rng.lognormvariate(3, 1))
    return f"2024-05-01 12:00:00.{index:07},{index % 5000},{steps}", steps, 1


def _long_decimal(index: int, rng: random.Random) -> Line:
    duration = rng.lognormvariate(3, 1)
    return repr(duration), math.ceil(8 * duration), 1


def _german(index: int, rng: random.Random) -> Line:
    whole, cents = divmod(rng.randrange(100_000, 400_000), 100)
    return f"a;{whole // 1000}.{whole % 1000:03},{cents:02}", whole + (cents > 0), 1


def _distinct(index: int, rng: random.Random) -> Line:
    day = 7 * index + rng.randrange(7)
    return str(day), day, 1


def _forecast(index: int, rng: random.Random) -> Line:
    weight = rng.random()
    return f"{index + 1},{weight!r}", index + 1, weight


CASES = [
    Workload("a log of three columns", "time,size,steps", _log, "--column steps --buy 100"),
    Workload("17-digit decimals", "seconds", _long_decimal, "--step 0.125 --buy 1000"),
    Workload("numbers like 1.234,56", "job;seconds", _german, "--buy 2000"),
    Workload("every duration distinct", "microseconds", _distinct, "--buy 2000000"),
    Workload("a forecast, every day distinct", "day,weight", _forecast, "--weights 2 --buy 300000"),
]


_PANDAS_NUMBERS = """
import sys, pandas
print(len(pandas.read_csv(sys.argv[1], usecols=["steps"])["steps"].value_counts()))
"""
_PANDAS_TIMES = """
import sys, pandas
times = pandas.read_csv(sys.argv[1], usecols=["time"], parse_dates=["time"])["time"]
print(len(times.sort_values().diff().value_counts()))
"""


def million() -> Iterator[Row]:
    for case in CASES:
        done = _advise(case, 10**6, rounds=3)
        yield within(f"`skirent advise`, 10⁶ rows: {case.name}", done.seconds, 5)
        yield within("its memory", done.peak_bytes, 500 * 10**6, megabytes)


def against_pandas() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        rng, path = np.random.default_rng(0), Path(folder, "log.csv")
        waits = np.round(rng.lognormal(3, 1, 10**6)).astype(int)
        times = np.datetime64("2024-05-01T00:00:00") + np.cumsum(waits)
        with path.open("w") as file:
            file.write("time,size,steps\n")
            rows = enumerate(zip(times.astype(str), waits, strict=True))
            file.writelines(f"{time},{i % 5000},{wait}\n" for i, (time, wait) in rows)
        for name, options, script, days in [
            ("numbers", "--column steps", _PANDAS_NUMBERS, waits),
            ("ISO times", "--column time --gaps", _PANDAS_TIMES, waits[1:]),
        ]:
            command = "-m", "skirent", "advise", str(path), "--json", "--buy=100", *options.split()
            runs = [(run_python(*command), run_python("-c", script, str(path))) for _ in range(3)]
            ours, theirs = (min(side, key=_seconds) for side in zip(*runs, strict=True))
            _check_cost(name, ours, days, None)
            require(int(theirs.output) == len(np.unique(days)), f"{name}: pandas counts otherwise")
            work = f"`skirent advise`, 10⁶ rows of {name}"
            yield multiple(work, ours.seconds, "pandas reading and counting", theirs.seconds, 2)
            yield within("its memory", ours.peak_bytes, 113 * 10**6, megabytes)


def ten_million() -> Iterator[Row]:
    for case in CASES:
        small, large = _advise(case, 10**6, rounds=1), _advise(case, 10**7, rounds=1)
        work, baseline = f"`skirent advise`, 10⁷ rows: {case.name}", "itself at 10⁶"
        yield multiple(work, large.seconds, baseline, small.seconds, 12)
        yield multiple("its memory", large.peak_bytes, baseline, small.peak_bytes, 12, megabytes)


def _advise(case: Workload, rows: int, rounds: int) -> Process:
    """Return the quickest run, after checking its cost against the numbers that were written."""
    rng, days, weights = random.Random(0), np.empty(rows), np.empty(rows)
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder, "durations.csv")).open("w") as file:
            file.write(case.header + "\n")
            for index in range(rows):
                text, days[index], weights[index] = case.line(index, rng)
                file.write(text + "\n")
        command = "-m", "skirent", "advise", str(path), "--json", *case.options.split()
        done = min((run_python(*command) for _ in range(rounds)), key=_seconds)
    _check_cost(case.name, done, days, weights)
    return done


def _check_cost(name: str, done: Process, days: NDArray, weights: NDArray | None) -> None:
    answer = json.loads(done.output)
    rented = answer["rent_days"]
    cost = np.average(np.where(days <= rented, days, rented + answer["b"]), weights=weights)
    is_right = math.isclose(answer["expected_cost"], cost, rel_tol=1e-9)
    require(is_right, f"{name}: the cost is {answer['expected_cost']}, not {cost}")
