"""The lab's board: from the fields of its address to what the game draws. Needs numpy alone."""

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from skirent.adversary.address import in_address, lab_settings
from skirent.adversary.play import STOPS, play, stage, stops
from skirent.judging.finding import Finding
from skirent.model.distribution import Distribution
from skirent.model.numbers import as_price
from skirent.model.policy import AnyPolicy, MixedPolicy, Policy, Threshold
from skirent.paper.rules import RULES
from skirent.reading.text import quoted

OPENING = {"forecast": "2:1,32:1", "b": "16", "error": "1", "rule": "robust"}
OFFERED = {name: rule for name, rule in RULES.items() if not rule.solver}
MAX_ATOMS = 2_000
MAX_NUMBER = 10**12  # far below the whole numbers that JavaScript rounds
_NUMBER = re.compile(r"(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,3})?|\d+/0*[1-9]\d*", re.ASCII | re.I)


def board(fields: Mapping[str, str]) -> dict[str, Any]:
    """Play the rule, or the reader's own ``threshold``, against its worst truth.

    The axis and the loss curve's ``stops`` are the game's, or at a small price, all days to 2b.

    >>> board(OPENING)["frame"]["loss"]
    3.125
    """
    forecast = Distribution(_read_atoms(fields["forecast"], "forecast", first_day=1))
    b = read_price(fields["b"])
    error = read_number(fields["error"], "the error")
    policy, label = _policy(fields, forecast, b, error)
    if len(policy.atoms) > MAX_ATOMS:  # drawing them would freeze the page
        raise ValueError(
            f"at this price the rule mixes {len(policy.atoms):,} days, "
            f"and the limit is {MAX_ATOMS:,}"
        )
    frame = play(policy, forecast, b, error)
    days = list(range(1, math.ceil(2 * b) + 1)) if 2 * b <= STOPS else stops(forecast, b, [])
    scene = stage(forecast, [frame], reach=(days[0], days[-1]))
    return {"scene": scene, "frame": frame, "rule": label, "stops": days}


def witness(found: Finding, b: Fraction) -> dict[str, Any]:
    """Return a finding as a round to draw, with the fields that put it on the board."""
    frame = play(found.policy, found.prediction, b, found.eta, found.truth)
    error = b if found.value == math.inf else found.eta  # no error attains an endless loss
    fields = {"error": str(error), "threshold": in_address(found.policy)}
    scene = stage(found.prediction, [frame], (1, min(math.ceil(b), 20)))
    return {"scene": scene, "frame": frame, "fields": lab_settings(found.prediction, b) | fields}


def read_price(text: str) -> Fraction:
    return as_price(read_number(text, "the price"))


def read_number(text: str, name: str, most: float = MAX_NUMBER) -> Fraction:
    if len(text) > 4000 or not _NUMBER.fullmatch(text.strip()):
        raise ValueError(f"{name} must be a number like 16, 2.5 or 1/3, not {quoted(text)}")
    if (number := Fraction(text)) > most:
        raise ValueError(f"{name} must be at most {most:,}, not {quoted(text)}")
    return number


def _policy(
    fields: Mapping[str, str], forecast: Distribution, b: Fraction, error: Fraction
) -> tuple[AnyPolicy, str | None]:
    if (own := fields.get("threshold")) is not None:
        if ":" in own:
            return MixedPolicy(_read_atoms(own, "threshold", first_day=0)), None
        return Policy(_read_day(own, "the threshold", first_day=0)), None
    if (name := fields["rule"]) not in OFFERED:
        if name in RULES:
            raise ValueError(f"the rule {name} needs SciPy: install the package to use it")
        raise ValueError(f"no rule is called {quoted(name)}; choose one from the list")
    rule = OFFERED[name]
    return rule.with_settings(radius=error)(forecast, b), rule.label


def _read_atoms(text: str, name: str, first_day: int) -> dict[Threshold, Fraction]:
    pairs = text.strip(", ").split(",")
    if len(pairs) > MAX_ATOMS:
        raise ValueError(f"the {name} has {len(pairs):,} days, and the limit is {MAX_ATOMS:,}")
    atoms: dict[Threshold, Fraction] = {}
    for pair in pairs:
        day, colon, weight = pair.partition(":")
        if not colon:
            raise ValueError(f"write the {name} as day:weight, like 2:1,32:1, not {quoted(pair)}")
        key = _read_day(day, f"each day of the {name}", first_day)
        atoms[key] = atoms.get(key, 0) + read_number(weight, "each weight", math.inf)
    if not any(atoms.values()):
        raise ValueError(f"the {name} needs a weight above 0")
    return atoms


def _read_day(text: str, name: str, first_day: int) -> Threshold:
    """Return a day, or a threshold, which counts from 0 and may be never."""
    if first_day == 0 and text.strip() == "never":
        return math.inf
    if not re.fullmatch(r"\s*[0-9]+\s*", text) or (day := read_number(text, name)) < first_day:
        raise ValueError(f"{name} must be a whole number from {first_day}, not {quoted(text)}")
    return int(day)
