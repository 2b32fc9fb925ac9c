import dataclasses

from markdown_it import MarkdownIt

from skirent.display import verdict_table, verdicts
from skirent.paper.claims.claim import Inequality, Unmet
from tests.paper.made_up import made_up_claim


def shown(*claims, says=""):
    return MarkdownIt().render(verdicts(*(c.check() for c in claims), says=says).markdown)


def test_a_verdict_says_what_was_checked_and_how_close_it_came():
    html = shown(made_up_claim("Lemma 1", Inequality(1, 4, "day 2"), Inequality(3, 4, "day 7")))
    assert "<strong>Lemma 1 holds</strong> in all 2 cases checked" in html
    for particular in ("loss ≤ 4", "two days, at b = 9 (2 cases)", "3 ≤ 4, at day 7"):
        assert particular in html


def test_several_claims_get_one_sentence_and_one_fold():
    claims = [made_up_claim(name, Inequality(1, 4, "day 2")) for name in ("Lemma 1", "Lemma 2")]
    sentence, fold = shown(*claims, says="waiting is safe").split("<details>")
    assert "in all 2 cases checked (exact on these instances): waiting is safe." in sentence
    assert "Lemma 1" in fold and "Lemma 2" in fold


def test_one_failure_takes_the_place_of_the_good_news():
    held, failed = (made_up_claim(f"Lemma {left}", Inequality(left, 4, "day 2")) for left in (1, 5))
    sentence, _ = shown(held, failed, says="waiting is safe").split("<details>")
    assert "Lemma 5 FAILS" in sentence and "5 &gt; 4" in sentence
    assert "safe" not in sentence


def test_a_premise_that_is_never_met_is_shown_to_fail():
    html = shown(made_up_claim("Lemma 1", Unmet(7), premise="the tail is heavy"))
    assert "Lemma 1 FAILS" in html
    assert "the tail is heavy (met in 0 of 7 cases)" in html


def test_the_particulars_stay_text():
    html = shown(made_up_claim("Lemma 1", Inequality(1, 4, "K* and U* in <b>")))
    assert "K* and U* in &lt;b&gt;" in html


def test_the_table_names_a_coq_theorem_only_where_there_is_one():
    failed = made_up_claim("Lemma 1", Inequality(5, 4, "day 7"))
    held = made_up_claim("Lemma 2", Inequality(1, 4, "day 2"))
    proved = dataclasses.replace(held, statement="It is small.", machine_proof="one, two")
    assert verdict_table([failed.check(), proved.check()]).markdown.splitlines()[2:] == [
        "| [Lemma 1](notes.ipynb) |  | **FAILS** |",
        "| [Lemma 2](notes.ipynb) | It is small. "
        "[Proved in Coq](proofs.ipynb): `one`, `two`. | holds |",
    ]
