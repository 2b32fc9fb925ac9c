"""Claims' verdicts, as the book shows them."""

from skirent.display.tables import Text, escaped
from skirent.paper.claims import Verdict


def verdicts(*outcomes: Verdict) -> Text:
    """Show each verdict as a sentence and an inequality, with its particulars folded."""
    return Text("\n\n".join(map(_card, outcomes)))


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
