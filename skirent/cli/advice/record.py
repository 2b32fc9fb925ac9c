"""The advice as strict JSON."""

import json
import math
from fractions import Fraction
from typing import Any

from skirent.cli.advice.assess import Advice, Outlook
from skirent.reading.durations import Durations


def as_json(advice: Advice, durations: Durations) -> str:
    """Return one JSON object, in which ``null`` stands for never, and for no limit."""
    choice, prices = advice.choice, advice.prices
    settings = {} if choice.value is None else {choice.rule.setting: float(choice.value)}
    record = {
        "policy": choice.name,
        "settings": settings,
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
            "empty_cells": durations.empty_cells,
            "distinct_durations": len(advice.prediction),
            "mean_duration": float(advice.mean),
        },
    }
    return json.dumps(record, indent=2, allow_nan=False)


def _outlook(outlook: Outlook, advice: Advice) -> dict[str, Any]:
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
