"""Figures that move. skirent computes every position of them; the page only draws."""

from skirent.display.explorers.buying import buying_game
from skirent.display.explorers.delay import ramp_game, square_root_game
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.frontier import frontier_explorer
from skirent.display.explorers.hazard import bargain_game, waiting_game
from skirent.display.explorers.odds import odds_game
from skirent.display.explorers.trust import trust_explorer
from skirent.display.explorers.width_and_cap import width_and_cap_explorer
from skirent.display.explorers.worst_truth import error_explorer, worst_truth_explorer

__all__ = [
    "Explorer",
    "bargain_game",
    "buying_game",
    "error_explorer",
    "frontier_explorer",
    "odds_game",
    "ramp_game",
    "square_root_game",
    "trust_explorer",
    "waiting_game",
    "width_and_cap_explorer",
    "worst_truth_explorer",
]
