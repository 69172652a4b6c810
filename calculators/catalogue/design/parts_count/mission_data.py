"""Examples and variants of a product that works, waits and travels."""

import re

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Data, Dice, Example
from calculators.sheets.variants import rounded

_BRANCHES = (
    "parallel({0}1, {0}2)",
    "parallel({0}1, {0}2, {0}3)",
    "k_of_n(2, {0}1, {0}2, {0}3)",
)


def _parts(*rows: tuple[str, float, float]) -> Data:
    return {"parts": [{"name": n, "rate": rate, "condition_factor": k} for n, rate, k in rows]}


EXAMPLES = [
    Example(
        "mech-parts-02",
        _("A control circuit over one day"),
        {
            "scheme": (
                "series(series(r, c), parallel(series(m1, u1), series(m2, u2)), "
                "k_of_n(2, d1, d2, d3), series(parallel(s1, s2, s3), parallel(k1, k2, k3)))"
            ),
            "work_time": 4,
            "storage_time": 20,
        }
        | _parts(
            ("r", 5e-5, 1),
            ("c", 3e-5, 1.2),
            ("m1 m2", 9e-5, 1),
            ("u1 u2", 4e-5, 1.5),
            ("d1 d2 d3", 2e-5, 1.5),
            ("s1 s2 s3", 0.01, 1),
            ("k1 k2 k3", 0.03, 1),
        ),
    ),
    Example(
        "stored-instrument",
        _("An instrument after two years in store"),
        {
            "parts": [{"rate": 4e-5, "sd": 0.004}, {"rate": 1.5e-5, "sd": 0.002}],
            "work_time": 300,
            "storage_time": 17500,
            "storage_factor": 0.0125,
            "transport_time": 40,
        },
    ),
]


def variant(dice: Dice) -> Data:
    work = dice.whole(100, 900, 50)
    branches = ["a", *(dice.pick(*_BRANCHES).format(letter) for letter in "bc")]

    def row(names: str, low: float, high: float) -> tuple[str, float, float]:
        factor = dice.pick(0.8, 1.2, 1.4, 1.5, 2)
        return names, rounded(dice.between(low, high) / (work * factor)), factor

    rows = [row(" ".join(re.findall(r"[bc]\d", branch)), 0.1, 0.3) for branch in branches[1:]]
    return {
        "scheme": f"series({', '.join(branches)})",
        **_parts(row("a", 0.01, 0.04), *rows),
        "work_time": work,
        "storage_time": dice.whole(2000, 9000, 500),
        "storage_factor": dice.pick(0.001, 0.0125),
        "transport_time": dice.whole(10, 60, 5),
    }
