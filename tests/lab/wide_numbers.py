"""Print answers whose days, sums or times pass 32 bits, for two Pythons to be compared on."""

import json
import random
import tempfile
from datetime import UTC, datetime
from fractions import Fraction
from pathlib import Path

import numpy as np

import skirent
from skirent import Distribution
from skirent.paper.rules import RULES

EDGES = (2**31 - 3, 2**32 - 3, 2**63 - 3)
WIDE_MIXES = ("classical-randomized", "purohit-randomized", "shortlist")  # √b thresholds or more


def shown(value):
    """Floats may differ in their last digits."""
    if isinstance(value, dict):
        return {key: shown(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [shown(item) for item in value]
    return f"{value:.7g}" if isinstance(value, float) else str(value)


def predictions():
    for edge in EDGES:
        yield Distribution({2: 1, 40: 2, edge: 3, edge + 5: 1})
        yield Distribution({2: 0.25, edge: 0.5, edge + 5: 0.25})
    yield Distribution({5: 2**31 + 1, 70_000: 2**33, 3_000_000: 7})
    yield Distribution.from_samples(np.array([3, 2**31 - 1, 2**31 - 1, 2**30], dtype=np.int32))
    yield Distribution(np.arange(1, 6) * 70_000, np.arange(1, 6) * 70_000)


def rules():
    for p in predictions():
        for b in (16, 70_000, 2**31 + 1):
            for name, rule in RULES.items():
                if not rule.solver and (b == 16 or name not in WIDE_MIXES):
                    policy = rule.with_settings(radius=3)(p, b)
                    yield name, p, b, policy.atoms, skirent.additive_loss(policy, p, b)
            policy = skirent.robust_policy(p, b)
            worst = skirent.worst_truth(policy, p, b, 2**31)
            yield worst.loss, skirent.emd(p, worst.truth), skirent.loss_factor(policy, p, b)
        yield skirent.shortlist_policy(p, 70_000).atoms[-3:], p.mean


def logs():
    rng = random.Random(0)
    waits = [rng.choice((2, 3, 40, 70_000)) + rng.randrange(5) for _ in range(300)]
    for first in (2**31 - 10**6, 2**32 - 10**6):  # the logs pass these, in 2038 and 2106
        times = (first + np.cumsum(waits, dtype=np.int64)).tolist()
        for scale in (1, 10**3, 10**6, 10**9):
            yield [time * scale for time in times], {"gaps": True}, 30 * scale, scale
        stamps = [datetime.fromtimestamp(time, UTC) for time in times]
        yield [stamp.isoformat() for stamp in stamps], {"gaps": True, "unit": "ms"}, 30_000, 1
        yield [f"{stamp:%d/%b/%Y:%H:%M:%S} +0000" for stamp in stamps], {"gaps": True}, 30, 1
    yield [wait * 10**9 + 7 for wait in waits], {}, 30 * 10**9, 1
    yield [f"{wait}d 03:04:05".replace("d ", "-") for wait in waits], {"unit": "ms"}, 10**9, 1
    yield [f"{wait}.123456789" for wait in waits], {}, 30, Fraction(1, 10**6)


def advice():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for cells, options, buy, step in logs():
            path.write_text("\n".join(["time", *map(str, cells)]))
            durations = skirent.read_durations(path, **options)
            answer = skirent.advise(durations, buy, rent=step, step=step, policy="auto").to_dict()
            yield cells[0], {key: value for key, value in answer.items() if key != "input"}


if __name__ == "__main__":
    for answer in (*rules(), *advice()):
        print(json.dumps(shown(answer)))
