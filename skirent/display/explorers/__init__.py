"""Figures with sliders. skirent computes every position of them; the page only draws."""

from skirent.display.explorers.error import error_explorer
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.frontier import frontier_explorer
from skirent.display.explorers.trust import trust_explorer
from skirent.display.explorers.width_and_cap import width_and_cap_explorer
from skirent.display.explorers.worst_truth import worst_truth_explorer

__all__ = [
    "Explorer",
    "error_explorer",
    "frontier_explorer",
    "trust_explorer",
    "width_and_cap_explorer",
    "worst_truth_explorer",
]
