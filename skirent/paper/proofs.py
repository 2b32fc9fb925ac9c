"""Read the statements that Coq proves. This needs no Coq."""

import re
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
INSTALLED_COPY = PACKAGE / "_proofs" / "Statements.v"  # the wheel's; a checkout has none
IN_A_CHECKOUT = PACKAGE.parent / "tests" / "proofs" / "Statements.v"


def coq_statements() -> dict[str, str]:
    """Return the Coq source of the definitions and statements, by the title of each part.

    >>> print(coq_statements()["The optimum"])
    Definition best_is_optimal : Prop :=
      forall b p A, 1 < b -> distribution p ->
      0 <= loss b p A.
    """
    path = INSTALLED_COPY if INSTALLED_COPY.is_file() else IN_A_CHECKOUT
    _, *pieces = re.split(r"^\(\*\* (.+) \*\)$", path.read_text(encoding="utf-8"), flags=re.M)
    return {title: source.strip() for title, source in zip(pieces[::2], pieces[1::2], strict=True)}
