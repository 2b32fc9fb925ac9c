"""``make mutants``: fail unless each mutant fails ``skirent verify`` or is a listed survivor."""

import argparse
import importlib
import inspect
import sys
import tomllib
from pathlib import Path

import scipy.optimize  # noqa: F401  (loaded once here, and not once for each mutant)

from mutants.generate import modules, mutants
from mutants.judge import STOPPED, first_failure
from skirent.paper.claims import CLAIMS
from skirent.paper.claims.claim import Evidence

SURVIVORS = Path(__file__).with_name("survivors.toml")


def main() -> int:
    """Judge the mutants, print the score, and return the exit status."""
    parser = argparse.ArgumentParser(prog="python -m mutants", description=__doc__)
    parser.add_argument("modules", nargs="*", default=modules(), help="only these modules")
    parser.add_argument("--match", default="", help="only mutants whose key has this text")
    arguments = parser.parse_args()
    listed = tomllib.loads(SURVIVORS.read_text(encoding="utf-8"))
    names = sorted(CLAIMS, key=lambda name: CLAIMS[name].evidence != Evidence.DEFINITION)
    first = arguments.modules[0]
    if failure := first_failure(first, inspect.getsource(importlib.import_module(first)), names):
        sys.exit(f"The unchanged code fails ({failure}), so no mutant can be judged.")
    faults = []
    for module in arguments.modules:
        chosen = [mutant for mutant in mutants(module) if arguments.match in mutant.key]
        survivors, stopped = set(), 0
        for mutant in chosen:
            failure = first_failure(module, mutant.source, names)
            if failure is None:
                survivors.add(mutant.key)
            elif failure == STOPPED:
                stopped += 1
            else:
                names.insert(0, names.pop(names.index(failure)))  # likely to catch the next too
        print(
            f"{module}: {len(chosen) - len(survivors)} of {len(chosen)} caught "
            f"({stopped} by {STOPPED})",
            flush=True,
        )
        groups = listed.get(module.rpartition(".")[2], [])
        known = {key for group in groups for key in group["mutants"] if arguments.match in key}
        faults += [f"{module} has an unlisted survivor: {key}" for key in sorted(survivors - known)]
        faults += [
            f"{module} no longer has the survivor: {key}" for key in sorted(known - survivors)
        ]
    print("\n".join(faults) or f"Each survivor is explained in {SURVIVORS.name}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
