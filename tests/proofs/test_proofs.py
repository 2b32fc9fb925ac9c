"""Coq accepts the proofs, and the check that says so can fail."""

import pytest

from tests.proofs.coq import FILES, SOURCES, Rejected, check, compiled, source_of

pytestmark = pytest.mark.proofs

TINY = {
    "Statements": "Definition claim : Prop := 1 <= 2.",
    "Proofs": "Require Import Statements. Theorem claim_holds : claim. repeat constructor. Qed.",
    "Controls": "Theorem claim_control : 1 <> 0. discriminate. Qed.",
}
PROVE = "Require Import Statements. {} Theorem claim_holds : claim. {} Qed."
LOOP = "Unset Guard Checking. Fixpoint loop (n : nat) : claim := loop n."
SPOILED = {
    "an axiom": ("Proofs", PROVE.format("Axiom wish : claim.", "exact wish."), "Axioms:.*wish"),
    "an admitted step": (
        "Proofs",
        PROVE.format("Lemma gap : claim. Admitted.", "exact gap."),
        "Axioms:.*gap",
    ),
    "an unused axiom": ("Proofs", TINY["Proofs"] + " Axiom wish : False.", "unused Axiom"),
    "a circular proof": ("Proofs", PROVE.format(LOOP, "exact (loop 0)."), "assumed to be guarded"),
    "another claim": ("Proofs", "Require Statements. Definition claim_holds := I.", "has type"),
    "no proof": (
        "Statements",
        TINY["Statements"] + "\nDefinition more : Prop := False.",
        "more_holds",
    ),
    "an admitted control": ("Controls", "Theorem claim_control : False. Admitted.", "Axioms:"),
    "no control": ("Controls", "", "claim_control"),
}


def compile_and_check(folder, sources):
    for name, source in sources.items():
        compiled(folder, name, source)
    check(folder)


def test_every_statement_is_proved_from_no_assumption(tmp_path):
    assert {path.stem for path in SOURCES.glob("*.v")} == set(FILES)
    compile_and_check(tmp_path, {name: source_of(name) for name in FILES})


def test_the_check_accepts_the_tiny_proof_that_the_next_test_spoils(tmp_path):
    compile_and_check(tmp_path, TINY)


@pytest.mark.parametrize(("name", "source", "complaint"), SPOILED.values(), ids=SPOILED)
def test_the_check_rejects(tmp_path, name, source, complaint):
    with pytest.raises(Rejected, match=f"(?s){complaint}"):
        compile_and_check(tmp_path, TINY | {name: source})
