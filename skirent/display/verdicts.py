"""Claims' verdicts, as the book shows them."""

from collections.abc import Iterable

from skirent.display.tables import Table, Text, escaped
from skirent.paper.claims import Verdict
from skirent.paper.claims.claim import Evidence


def verdicts(*outcomes: Verdict) -> Text:
    """Show each verdict as a sentence and an inequality, with its particulars folded."""
    return Text("\n\n".join(map(_card, outcomes)))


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


def _card(verdict: Verdict) -> str:
    claim = verdict.claim
    inequality = f"$${claim.formula}$$" if claim.formula else escaped(claim.inequality)
    lines = [f"- *{name}:* {escaped(text)}" for name, text in verdict.particulars.items()]
    folded = ["<details>\n<summary>What was checked</summary>", "\n".join(lines), "</details>"]
    return "\n\n".join([_sentence(verdict), inequality, *folded])


def _sentence(verdict: Verdict) -> str:
    claim, case = verdict.claim, verdict.tightest
    name = escaped(claim.name) + (" (ours)" if claim.ours else "")
    if case is None:
        reason = "its check crashed" if verdict.error else "no case met its premise"
        return f"**{name} FAILS:** {reason}."
    if not verdict.holds:
        return f"**{name} FAILS:** the check found a case with {escaped(case.comparison)}."
    cases = "the one case" if verdict.met_premise == 1 else f"all {verdict.met_premise:,} cases"
    return (
        f"**{name} holds** in {cases} checked ({claim.evidence.value}), "
        f"and the closest call is {escaped(case.comparison)}."
    )
