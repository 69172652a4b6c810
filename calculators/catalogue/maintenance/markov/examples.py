"""Graphs to start from, and to set as exercises."""

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Data, Dice, Example
from calculators.sheets.variants import rounded
from calculators.text import Text


def _arrows(*rows: tuple[Text, Text, float]) -> Data:
    return {"transitions": [{"from": start, "to": end, "rate": rate} for start, end, rate in rows]}


_BOTH, _ONE, _NONE = _("both work"), _("one works"), _("both failed")
_SOUND, _WORN, _BROKEN = _("as new"), _("worn"), _("broken down")

EXAMPLES = [
    Example(
        "sys-markov-01",
        _("Two units and one crew"),
        _arrows((_BOTH, _ONE, 0.02), (_ONE, _NONE, 0.01), (_ONE, _BOTH, 0.2), (_NONE, _ONE, 0.2))
        | {"up": [_BOTH, _ONE], "initial": _BOTH, "at": 20},
    ),
    Example(
        "sys-markov-02",
        _("Two unequal units"),
        _arrows(
            *(("11", "01", 0.002), ("11", "10", 0.005), ("01", "11", 0.1), ("10", "11", 0.05)),
            *(("01", "00", 0.005), ("10", "00", 0.002), ("00", "10", 0.1), ("00", "01", 0.05)),
        )
        | {"up": ["11", "01", "10"], "initial": "11", "at": 50},
    ),
    Example(
        "absorbing",
        _("A breakdown that is final"),
        _arrows(
            *((_SOUND, _WORN, 0.004), (_WORN, _SOUND, 0.02)),
            *((_WORN, _BROKEN, 0.003), (_SOUND, _BROKEN, 0.0002)),
        )
        | {"down": [_BROKEN], "at": 2000},
    ),
    Example(
        "stiff",
        _("Rates nine orders apart"),
        _arrows(
            *(("S0", "S1", 3e-8), ("S1", "S2", 2e-8), ("S2", "S3", 1e-8)),
            *(("S1", "S0", 10), ("S2", "S1", 10), ("S3", "S2", 10)),
        )
        | {"down": ["S3"], "at": 8760},
    ),
]


def variant(dice: Dice) -> Data:
    """A spare, a worn state or two kinds of failure: three or four states, to solve by hand."""
    rate, repair = dice.spread(0.004, 0.03, 1), dice.spread(0.05, 0.2, 1)
    other, slower = rounded(rate * dice.pick(1.5, 2, 3)), rounded(repair * dice.pick(0.4, 0.5, 0.8))
    shared = [("S0", "S1", other), ("S1", "S0", repair), ("S1", "S2", rate)]
    rest, down = dice.pick(
        ([("S2", "S1", slower)], ["S2"]),
        ([("S2", "S1", slower), ("S2", "S3", rate), ("S3", "S2", slower)], ["S2", "S3"]),
        (
            [("S2", "S1", slower), ("S0", "S3", rounded(rate / 5)), ("S3", "S0", repair)],
            ["S2", "S3"],
        ),
        ([("S2", "S0", slower)], ["S2"]),
    )
    return _arrows(*shared, *rest) | {"down": down, "initial": "S0"}
