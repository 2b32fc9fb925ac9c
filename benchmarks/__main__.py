"""Measure the package beside its baselines, and print the results as Markdown."""

import argparse
import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

from benchmarks import adversary, advise, commands, judge, lab, large, pairs, rules
from benchmarks.measure import BenchmarkError
from benchmarks.table import FAILED, HEADER, Row

BENCHMARKS = {
    "emd": large.distances,
    "robust": large.algorithm_1,
    "rules": rules.many_atoms,
    "rules-price": rules.high_price,
    "scaling": large.scaling,
    "pairs": pairs.all_pairs,
    "worst": adversary.worst_small,
    "worst-large": adversary.worst_large,
    "tailored": adversary.tailored_small,
    "tailored-large": adversary.tailored_large,
    "judge": judge.default_effort,
    "factor-few": judge.few_atoms,
    "advise": advise.million,
    "advise-pandas": advise.against_pandas,
    "advise-large": advise.ten_million,
    "lab": lab.in_chromium,
    "import": commands.start_up,
    "verify": commands.verify,
    "build": commands.build,
}


def main() -> int:
    """Return 1 if a benchmark could not be measured. A missed target is only reported."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    choices = ", ".join(BENCHMARKS)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{choices} (default: all)")
    names = parser.parse_args().names or list(BENCHMARKS)
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]!r}; choose from {choices}")
    print(_machine(), HEADER, sep="\n\n", flush=True)
    failures = []
    for name in names:
        try:
            for row in BENCHMARKS[name]():
                print(row, flush=True)
        except BenchmarkError as error:
            print(Row(name, FAILED), flush=True)
            failures.append(f"\n{name}: {error}")
    for failure in failures:
        print(failure, file=sys.stderr)
    return 1 if failures else 0


def _machine() -> str:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text() if details.exists() else "")
    return (
        f"Measured on {os.cpu_count()} cores ({model[1] if model else platform.machine()}, "
        f"{platform.system()}) with Python {platform.python_version()}, "
        f"NumPy {version('numpy')} and SciPy {version('scipy')}."
    )


if __name__ == "__main__":
    sys.exit(main())
