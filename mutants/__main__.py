"""``make mutants``: fail unless each mutant fails ``skirent verify`` or is a listed survivor."""

import argparse
import sys
import tomllib
from pathlib import Path

import scipy.optimize  # noqa: F401  (loaded once here, and not once for each mutant)

from mutants.generate import modules, mutants
from mutants.judge import STOPPED, Reach, first_failure, reach
from skirent.paper.claims import CLAIMS
from skirent.paper.claims.claim import Evidence

SURVIVORS = Path(__file__).with_name("survivors.toml")


def main() -> int:
    """Judge the mutants, print the score, and return the exit status."""
    parser = argparse.ArgumentParser(prog="python -m mutants", description=__doc__)
    parser.add_argument("modules", nargs="*", default=modules(), help="only these modules")
    arguments = parser.parse_args()
    if unknown := set(arguments.modules) - set(modules()):
        parser.error(f"a module must be one of {', '.join(modules())}; not {min(unknown)}")
    reaches = {}
    for name in CLAIMS:
        if (found := reach(name, arguments.modules)) is None:
            sys.exit(f"The unchanged code fails {name}, so no mutant can be judged.")
        reaches[name] = found
    names = sorted(
        CLAIMS, key=lambda n: (CLAIMS[n].evidence != Evidence.DEFINITION, reaches[n].seconds)
    )
    listed = tomllib.loads(SURVIVORS.read_text(encoding="utf-8"))
    passed = True
    for module in arguments.modules:
        survivors = _survivors(module, {name: reaches[name] for name in names})
        groups = listed.get(module.rpartition(".")[2], [])
        known = {key for group in groups for key in group["mutants"]}
        for key in sorted(survivors ^ known):
            print(f"  {'listed, but no survivor' if key in known else 'unlisted survivor'}: {key}")
        passed &= survivors == known
    print(f"{SURVIVORS.name} {'explains each survivor' if passed else 'needs attention'}.")
    return 0 if passed else 1


def _survivors(module: str, reaches: dict[str, Reach]) -> set[str]:
    """Try each mutant on the claims that run its line, in this order, and print the score."""
    names = [name for name in reaches if reaches[name].lines[module]]
    outcomes = {}
    for mutant in mutants(module):
        judges = {
            name: reaches[name].seconds
            for name in names
            if mutant.line is None or mutant.line in reaches[name].lines[module]
        }
        outcomes[mutant.key] = failure = first_failure(module, mutant.source, judges)
        if failure in names:
            names.insert(0, names.pop(names.index(failure)))  # likely to catch the next too
    survivors = {key for key, failure in outcomes.items() if failure is None}
    print(
        f"{module}: {len(outcomes) - len(survivors)} of {len(outcomes)} caught "
        f"({list(outcomes.values()).count(STOPPED)} by {STOPPED})",
        flush=True,
    )
    return survivors


if __name__ == "__main__":
    sys.exit(main())
