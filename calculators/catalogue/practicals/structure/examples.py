from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Example
from calculators.text import Text


def _example(key: str, title: Text, scheme: str, *probabilities: float, **inputs: Any) -> Example:
    """Probabilities go to e1, e2 and so on; a single one serves all the elements."""
    if len(probabilities) > 1:
        inputs["probabilities"] = {f"e{n}": p for n, p in enumerate(probabilities, start=1)}
    elif probabilities:
        inputs["probabilities"] = {"*": probabilities[0]}
    return Example(key, title, {"scheme": scheme, **inputs})


_FIVE = "series(e1, e2, e3, e4, e5)"

EXAMPLES = [
    _example(
        "practical4-two-pumps",
        _("Two pumps"),
        "series(tank, parallel(series(pump1, valve1), series(pump2, valve2)), filter)",
        rates={"*": 1e-4},
        at=[3, 300],
    ),
    _example(
        "mech-structure-01", _("Five instruments in series"), _FIVE, 0.95, 0.99, 0.98, 0.9, 0.93
    ),
    _example("rail-struct-01", _("Five equal elements in series"), _FIVE, 0.9),
    _example(
        "sys-structure-01",
        _("A parts list"),
        "part",
        probabilities=[{"name": "part", "probability": 0.99, "count": 30}],
    ),
    _example("rail-struct-02", _("Three in parallel"), "parallel(e1, e2, e3)", 0.9),
    _example(
        "sys-structure-02",
        _("Mean life of a parallel group"),
        "parallel(a, b, c)",
        rates={"*": 0.001},
        at=[150, 1000],
    ),
    _example("mech-structure-02", _("Two out of three"), "k_of_n(2, a, b, c)", 0.92),
    _example(
        "sys-structure-03",
        _("Two out of five"),
        "k_of_n(2, a, b, c, d, e)",
        rates={"*": 0.001},
        at=[500],
    ),
    _example(
        "rail-struct-03",
        _("A mixed scheme"),
        "series(e1, parallel(series(e2, e3), series(e4, e5)), e6)",
        *(0.99, 0.9, 0.92, 0.85, 0.95, 0.98),
    ),
    _example("mech-structure-03", _("A bridge of equal elements"), "bridge(a, c, b, d, e)", 0.85),
    _example(
        "sys-structure-04",
        _("A bridge of unequal elements"),
        "bridge(e1, e4, e2, e5, e3)",
        *(0.9, 0.8, 0.7, 0.85, 0.75),
    ),
    _example(
        "sys-structure-05",
        _("Fifteen elements"),
        "series(e1, bridge(e2, series(e5, e7), e3, series(e6, e8), e4), "
        "parallel(e9, e10, e11), k_of_n(2, e12, e13, e14), e15)",
        *(0.7, 0.8, 0.9, 0.5, 0.6, 0.8, 0.7, 0.7, 0.6, 0.4, 0.8, 0.9, 0.9, 0.9, 0.8),
    ),
    _example(
        "duty-spans",
        _("Elements that run part of the time"),
        "series(starter, pump, brake)",
        rates=[
            {"name": "starter", "rate": 0.002, "to": 1},
            {"name": "pump", "rate": 0.0003},
            {"name": "brake", "rate": 0.001, "from": 8},
        ],
        at=[10],
    ),
]
