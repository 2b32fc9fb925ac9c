"""Run Coq: compile a folder of proofs, check them, and evaluate terms."""

import ast
import re
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

SOURCES = Path(__file__).parent
FILES = (  # each may need those before it
    *("Statements", "Sums", "Tails", "Model", "Mixes", "UpperBounds", "TradeOff"),
    *("Instances", "PaperFloors", "SharpFloors", "Price"),
    *("Controls", "QuickLoss", "FloorControls"),
)
ASSUMES = re.compile(r"\b(Admitted|Axioms?|Conjectures?|Parameters?)\b")


class Rejected(Exception):
    """Coq did not accept a file, or a proof rests on an assumption."""


def compiled(folder, name, source):
    """Compile ``source`` as the module ``name`` in ``folder``, and return what Coq prints."""
    if not shutil.which("coqc"):
        raise FileNotFoundError("the proofs need Coq: apt-get install --no-install-recommends coq")
    (folder / f"{name}.v").write_text(source, encoding="utf-8")
    run = subprocess.run(["coqc", "-q", f"{name}.v"], cwd=folder, capture_output=True, text=True)
    if run.returncode:
        raise Rejected(run.stderr)
    return run.stdout


def source_of(name):
    return (SOURCES / f"{name}.v").read_text(encoding="utf-8")


def statement_names(statements):
    return re.findall(r"^Definition (\w+) : Prop :=", statements, flags=re.M)


def check(folder):
    """Raise unless each statement has a proof and a control, and none of them assumes anything.

    The names are read from the sources, so that a new statement cannot be left out.
    """
    sources = {path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.v"))}
    names = statement_names(sources["Statements"])
    controls = "".join(text for name, text in sources.items() if name.endswith("Controls"))
    refuted = {f"{name}_control" for name in names} | set(re.findall(r"Theorem (\w+)", controls))
    theorems = [*(f"({name}_holds : Statements.{name})" for name in names), *sorted(refuted)]
    script = f"Require Import {' '.join(sources)}. Definition all := ({', '.join(theorems)})."
    assumptions = compiled(folder, "Check", script + " Print Assumptions all.")
    if assumptions.strip() != "Closed under the global context":
        raise Rejected(assumptions)
    # Coq lists only the assumptions that are used.
    for name, text in sources.items():
        if unused := ASSUMES.search(text):
            raise Rejected(f"{name}.v has an unused {unused[0]}")


def evaluated(folder, terms):
    """Compute Coq terms of the type ``list (list Q)``, as lists of lists of fractions."""
    script = "Require Import Statements. Set Printing Depth 1000000.\n"
    script += "Definition parts := map (map (fun x => (Qnum x, Zpos (Qden x)))).\n"
    script += "".join(f"Eval vm_compute in parts ({term}).\n" for term in terms)
    printed = compiled(folder, "Values", script).replace(";", ",").replace("%Z", "")
    values = map(ast.literal_eval, re.findall(r"= (\[.*?\])\s+: list", printed, flags=re.S))
    return [[[Fraction(*pair) for pair in row] for row in value] for value in values]


def rational(x):
    return f"({x.numerator} # {x.denominator})"


def masses(distribution):
    """The probabilities of days 0, 1, 2, ..., which is how Coq holds a distribution."""
    by_day = dict(distribution.atoms)
    return [by_day.get(day, 0) for day in range(max(by_day) + 1)]
