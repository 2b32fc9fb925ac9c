"""What the book and the claims say of the Coq proofs matches their source. This needs no Coq."""

from skirent.paper.claims import CLAIMS
from skirent.paper.proofs import coq_statements
from skirent.publish.book import Book
from tests.proofs.coq import source_of, statement_names


def test_the_page_shows_every_line_of_the_statements():
    (page,) = Book.find().select(["proofs"])
    outputs = [output for cell in page.read().cells for output in cell.get("outputs", ())]
    shown = "".join(output.get("data", {}).get("text/markdown", "") for output in outputs)
    _, _, *lines = source_of("Statements").splitlines()  # after the file's opening comment
    titles = [f"(** {title} *)" for title in coq_statements()]
    assert [line for line in lines if line not in shown] == titles


def test_a_claim_names_only_statements_that_exist():
    named = {name for claim in CLAIMS.values() for name in claim.machine_proof.split(", ") if name}
    assert named
    assert named <= set(statement_names(source_of("Statements")))
