"""Claims' verdicts, as the book shows them."""

from collections.abc import Iterable, Sequence

from skirent.display.tables import Table, Text, escaped, folded
from skirent.paper.claims import Verdict
from skirent.paper.claims.claim import Evidence


def verdicts(*outcomes: Verdict, says: str = "") -> Text:
    """Give one verdict on some claims, in one sentence, and fold what was checked.

    ``says`` is the clause, in Markdown, that a reader can take away. It is shown only if every
    claim holds; otherwise the failures are.
    """
    failures = [_failure(verdict) for verdict in outcomes if not verdict.holds]
    sentence = " ".join(failures) or _success(outcomes, says)
    return Text(f"{sentence}\n\n{folded('What was checked', *map(_particulars, outcomes))}")


def verdict_table(outcomes: Iterable[Verdict]) -> Table:
    """List each result with a link to its chapter, its claim in words, and its verdict."""
    return Table(map(_row, outcomes))


def _row(verdict: Verdict) -> dict[str, object]:
    claim = verdict.claim
    name, words = escaped(claim.name), escaped(claim.statement)
    if claim.evidence != Evidence.DEFINITION:
        name = f"[{name}]({claim.chapter}.ipynb)"
    if claim.machine_proof:
        theorems = ", ".join(f"`{theorem}`" for theorem in claim.machine_proof.split(", "))
        words += f" [Proved in Coq](proofs.ipynb): {theorems}."
    outcome = Text("holds" if verdict.holds else "**FAILS**")
    return {"result": Text(name), "what it claims": Text(words), "verdict": outcome}


def _name(verdict: Verdict) -> str:
    return escaped(verdict.claim.name) + (" (ours)" if verdict.claim.ours else "")


def _success(outcomes: Sequence[Verdict], says: str) -> str:
    count = sum(verdict.met_premise for verdict in outcomes)
    cases = "the one case" if count == 1 else f"all {count:,} cases"
    if len(outcomes) == 1:
        subject = f"**{_name(outcomes[0])} holds** in {cases} checked"
    else:
        subject = f"**The {len(outcomes)} claims hold** in {cases} checked"
    kinds = list(dict.fromkeys(verdict.claim.evidence.value for verdict in outcomes))
    evidence = "; ".join(kinds) if len(kinds) <= 2 else f"evidence of {len(kinds)} kinds"
    return f"{subject} ({evidence}){': ' if says else ''}{says.rstrip('.')}."


def _failure(verdict: Verdict) -> str:
    if verdict.tightest is not None:
        reason = f"the check found a case with {escaped(verdict.tightest.comparison)}"
    else:
        reason = "its check crashed" if verdict.error else "no case met its premise"
    return f"**{_name(verdict)} FAILS:** {reason}."


def _particulars(verdict: Verdict) -> str:
    claim = verdict.claim
    heading = f"**{_name(verdict)}.** {escaped(claim.statement)}".rstrip()
    formula = [f"$${claim.formula}$$"] if claim.formula else []
    lines = [f"- *{name}:* {escaped(text)}" for name, text in verdict.particulars.items()]
    return "\n\n".join([heading, *formula, "\n".join(lines)])
