"""Everything that was worked out, as a value and as the content of strict JSON."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from skirent.advice.assess import Assessment, Outlook
from skirent.advice.auto import Auto
from skirent.advice.history import History
from skirent.advice.policies import Choice
from skirent.advice.units import Units


@dataclass(frozen=True)
class Report:
    """The user's choice, its assessment, and the backtest if one was run."""

    choice: Choice
    assessment: Assessment
    history: History
    units: Units
    auto: Auto | None

    @property
    def unit_label(self) -> str:
        """What a chart calls the file's unit: the column's name, if the unit is not known."""
        return self.units.name if self.units.is_known else self.history.column or self.units.name


def as_record(report: Report) -> dict[str, Any]:
    """Return one object, in which ``None`` stands for never, and for no limit."""
    choice, advice, durations = report.choice, report.assessment, report.history
    prices = advice.prices
    return {
        "policy": choice.name,
        "settings": {name: float(value) for name, value in choice.settings},
        **_outlook(advice.chosen, advice),
        "optimal_cost": advice.best.expected_cost,
        "best_for_file": _outlook(advice.best, advice),
        "break_even": _outlook(advice.break_even, advice),
        "buy": float(prices.buy),
        "rent": float(prices.rent),
        "step": float(prices.step),
        "b": float(prices.b),
        "input": {
            "column": durations.column,
            "is_forecast": durations.is_forecast,
            "rows": durations.rows,
            "used": durations.used,
            "empty_cells": durations.empty_cells,
            "distinct_durations": len(advice.prediction),
            "mean_duration": float(advice.mean),
        },
        "auto": None if report.auto is None else _auto(report.auto, advice),
    }


def _auto(auto: Auto, advice: Assessment) -> dict[str, Any]:
    prices = advice.prices
    return {
        "rent_days": auto.policy.rent_days,
        "rent_duration": float(auto.policy.rent_days * prices.step),
        "width": float(auto.width * prices.step),
        "replayed": auto.replayed,
        "replay_costs": dict(auto.costs) or None,
        "guarantee": [
            {"drift": float(drift), "extra_cost_at_most": auto.guarantee(prices, drift)}
            for drift in (Fraction(0), *advice.drifts)
        ],
        "caveat": auto.caveat,
    }


def _outlook(outlook: Outlook, advice: Assessment) -> dict[str, Any]:
    def threshold(rent_days: float) -> dict[str, Any]:
        if rent_days == math.inf:
            return {"rent_days": None, "rent_duration": None}
        return {"rent_days": rent_days, "rent_duration": float(rent_days * advice.prices.step)}

    mix = [{**threshold(k), "probability": float(p)} for k, p in outlook.policy.atoms]
    return {
        **threshold(outlook.quantile(Fraction(1, 2))),
        "mix": mix if len(mix) > 1 else None,
        "expected_cost": outlook.expected_cost,
        "extra_cost": outlook.extra_cost,
        "drifts": [
            {"drift": float(drift), "worst_extra_cost": value, "exact": outlook.exact}
            for drift, value in zip(advice.drifts, outlook.drifted, strict=True)
        ],
        "worst_extra_cost": None if outlook.worst == math.inf else outlook.worst,
    }
