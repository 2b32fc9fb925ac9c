import itertools

import pytest

from skirent import Distribution
from skirent.display.explorers import width_and_cap_explorer
from tests import definitions


def test_each_frame_shows_the_cheapest_thresholds_and_losses_under_their_bounds():
    p = definitions.normalised({3: 5, 10: 8, 20: 5, 30: 2})
    explorer = width_and_cap_explorer(Distribution(p), 16)
    costs = [float(definitions.cost(k, p, 16)) for k in range(43)]
    widths, caps = (list(map(int, slider.values)) for slider in explorer.sliders)
    for (w, cap), frame in zip(itertools.product(widths, caps), explorer.frames, strict=True):
        (_, listed, last, rule), risks = (panel.marks for panel in frame.panels)
        assert rule.x == (cap,)
        assert sorted(costs[k] for k in listed.x) == sorted(costs[: cap + 1])[:w]
        runs = {k: sum(costs[k - w + 1 : k + 1]) for k in range(w - 1, cap + 1)}
        assert runs[last.x[0]] == pytest.approx(min(runs.values()))
        for chosen, losses, bound in (listed, *risks[:2]), (last, *risks[2:]):
            right = sum(chosen.y) / len(chosen.y) - min(costs)
            assert losses.y[0] == pytest.approx(right, abs=0.01)
            assert all(loss <= most for loss, most in zip(losses.y, bound.y, strict=True))


@pytest.mark.parametrize("b", [1.5, 2, 6.5])
def test_the_sliders_suit_a_small_price(b):
    explorer = width_and_cap_explorer(Distribution({0: 1, 3: 1}), b)
    assert explorer.frame().readout.startswith(f"With width {round((2 * b) ** 0.5)} and")
