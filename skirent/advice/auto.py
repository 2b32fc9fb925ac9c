"""``--policy auto``: the window, with its width chosen on a replay of the user's history."""

from dataclasses import dataclass
from fractions import Fraction

from skirent.advice.history import History
from skirent.advice.units import Prices
from skirent.algorithms.backtest import MAX_REPLAYED, PARTS, Replay
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.algorithms.rivals import break_even_policy
from skirent.algorithms.settings import window_settings
from skirent.algorithms.window import window_policy
from skirent.model.optimum import optimal_policy
from skirent.model.policy import Policy
from skirent.paper.rule_bounds import window_bound
from skirent.reading.text import counted

RIVALS = {"robust": robust_policy, "optimal": optimal_policy, "break-even": break_even_policy}


@dataclass(frozen=True)
class Auto:
    """What the backtest chose, and why."""

    policy: Policy
    width: int
    """In steps."""
    replayed: int
    """How many durations the replay paid for; 0 if there could be no replay."""
    costs: tuple[tuple[str, float], ...]
    """Each policy's mean cost on the replay, in the user's money."""
    caveat: str | None
    """How this history made the backtest depart from its usual way."""

    def guarantee(self, prices: Prices, drift: Fraction) -> float:
        """Bound the extra cost at this drift, on any file, for a window of this width."""
        return float(window_bound(prices.b, drift / prices.step, width=self.width) * prices.rent)


def choose_width(history: History, prices: Prices) -> Auto:
    """Run the backtest, or fall back on the window's default width and say why."""
    b, days = prices.b, history.ordered
    if days is None or history.unfinished or len(days) < PARTS:
        width, _ = window_settings(b)
        caveat = f"{_obstacle(history)}, so the window keeps its default width."
        return Auto(window_policy(history.prediction, b, width=width), width, 0, (), caveat)
    replay = Replay.of(days)
    width = replay.best_width(b)
    costs = {"auto": replay.cost(window_policy, b, width=width)}
    costs |= {name: replay.cost(rule, b) for name, rule in RIVALS.items()}
    caveats = []
    if replay.is_shuffled:
        caveats.append(
            "The rows are sorted by duration, so the replay shuffled them and cannot see change "
            "over time."
        )
    if len(days) > MAX_REPLAYED:
        caveats.append(f"The replay took a sample of {MAX_REPLAYED:,} rows.")
    return Auto(
        window_policy(history.prediction, b, width=width),
        width,
        replay.paid,
        tuple((name, cost * float(prices.rent)) for name, cost in costs.items()),
        " ".join(caveats) or None,
    )


def _obstacle(history: History) -> str:
    if history.is_forecast:
        return "A forecast has no past to replay"
    if history.unfinished:
        return f"A replay cannot price {counted(history.unfinished, 'unfinished rental')}"
    return f"A replay needs {PARTS} durations or more"
