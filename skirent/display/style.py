"""One colour for each thing that the book draws, and the look of its figures.

The hues come from the Okabe-Ito and Paul Tol palettes, which suit colour-blind readers.
"""

from typing import Any

from skirent.paper.rules import RULES

INK = "#24292f"
FAINT = "#e4e7eb"

PREDICTION = "#56b4e9"
TRUTH = "#e69f00"
OTHER_TRUTH = "#aa4499"
"""The second of two truths that a lower bound plays against each other."""
BOUND = "#6e7781"
BEST = INK
"""The best that any policy can do: an optimum, a game's value, a frontier."""
DETERMINISTIC = "#997700"
GAP, SLOPE = "#00795c", "#6f3bc4"
"""The two terms that a delay trades, in the ramp's figures and in its formulas."""

POLICIES = {rule.label: rule.colour for rule in RULES.values()}

ALGORITHM_1 = POLICIES["Algorithm 1"]
ALGORITHM_2 = POLICIES["Algorithm 2"]
ALGORITHM_3 = POLICIES["Algorithm 3"]
ALGORITHM_4 = POLICIES["Algorithm 4"]
TRUST = POLICIES["plain trust"]
"""Following the prediction's own best threshold."""
TAILORED = POLICIES["tailored"]
SHORTLIST = POLICIES["shortlist"]
WINDOW = POLICIES["window"]

WIDTH_INCHES = 5.2
"""Narrow, so that no text is under 10 pixels high when a phone shrinks the figure."""
WIDTH_PIXELS = 560
DOTS_PER_INCH = 170

RC: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 10.5,
    "text.color": INK,
    "text.parse_math": False,  # a reader's dollar signs stay text
    "text.usetex": False,
    "figure.facecolor": "white",
    "figure.titlesize": 11,
    "figure.titleweight": "bold",
    "axes.facecolor": "white",
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.labelcolor": INK,
    "axes.edgecolor": BOUND,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": FAINT,
    "axes.linewidth": 0.7,
    "grid.linewidth": 0.7,
    "xtick.labelsize": 10.5,
    "ytick.labelsize": 10.5,
    "xtick.color": BOUND,
    "ytick.color": BOUND,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "lines.linewidth": 2.0,
    "legend.frameon": False,
}


def darker(colour: str) -> str:
    """Return a shade of a colour that is legible as text on white, or on its own tint."""
    shades = {PREDICTION: "#176fa3", TRUTH: "#916400", TRUST: "#b34f00", DETERMINISTIC: "#856800"}
    shades |= {ALGORITHM_3: "#a94d80", TAILORED: "#28786a", SHORTLIST: "#007c5a"}
    shades |= {POLICIES["clamp"]: "#a55360", POLICIES["classical randomized"]: "#707025"}
    shades |= {POLICIES["known radius"]: "#20796e", POLICIES["ratio-robust"]: "#c82b64"}
    return shades.get(colour, colour)
