"""The sum of handbook failure rates, each corrected for its conditions."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.design.parts_count.columns import (
    BASE_RATE,
    CONDITION_FACTOR,
    CONDITIONS_LEFT_OUT,
)
from calculators.catalogue.vocabulary import AT
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.numbers import power_of_ten
from calculators.rendering.plots import ranking
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    Link,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.operands import given
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.variants import rounded

_POWERS = {f"1e-{digits}": -digits for digits in (3, 4, 5, 6, 7, 8, 9)}
# No real part fails this often in an hour, so such a rate has lost its multiplier.
_SUSPICIOUS = 0.05

PARTS = TableInput(
    "parts",
    _("List of parts"),
    _("The condition factor allows for load, heat and humidity. It may be below 1."),
    columns=(
        name_column(_("Type of part")),
        CountInput(
            "count",
            _("Count"),
            symbol="n_i",
            positive=True,
            required=False,
            default=1,
            headings=("n", "quantity", "qty", "число", "кол во"),
        ),
        BASE_RATE,
        CONDITION_FACTOR,
    ),
    most=limits.RECORDS,
)


def _part(count: int, rate: float, factor: float) -> Data:
    return {"count": count, "rate": rate, "condition_factor": factor}


sheet = Sheet(
    "handbook",
    _("From handbook rates"),
    _("The rates of parts in series, corrected for their conditions and added up."),
    inputs=[
        PARTS,
        Choice(
            "multiplier",
            _("Multiplier of the listed rates"),
            _("A handbook column headed λ·10⁵ holds the rates in units of 10⁻⁵."),
            options={"none": "1", **{key: power_of_ten(power) for key, power in _POWERS.items()}},
            required=False,
            default="none",
        ),
        replace(AT, required=False),
        time_unit_input(),
    ],
    examples=[
        Example(
            "power-supply",
            _("A power supply"),
            {
                "parts": [
                    {"name": _("Resistors"), **_part(24, 0.05, 0.8)},
                    {"name": _("Capacitors"), **_part(12, 0.2, 1.6)},
                    {"name": _("Diodes"), **_part(8, 0.25, 1.2)},
                    {"name": _("Transistors"), **_part(4, 0.8, 2)},
                    {"name": _("Transformer"), **_part(1, 1.5, 1.3)},
                ],
                "multiplier": "1e-6",
                "at": 5000,
            },
        ),
        Example(
            "mech-parts-01",
            _("Three types of part"),
            {
                "parts": [
                    {"name": _("Microcircuits"), **_part(2, 0.00106, 1.5)},
                    {"name": _("Resistors"), **_part(10, 0.0005, 1)},
                    {"name": _("Switches"), **_part(2, 0.00025, 1.2)},
                ]
            },
        ),
    ],
    task=_(
        "A product fails when any of its parts does. Find the failure rate of each group of parts "
        "and of the product, its mean time to failure and its reliability over the given time."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    rows = [
        (dice.whole(2, 30), dice.spread(0.05, 2), dice.pick(0.6, 0.8, 1.2, 1.4, 1.5, 1.8, 2, 2.5))
        for _type in range(dice.whole(4, 6))
    ]
    multiplier = dice.pick("1e-5", "1e-6")
    at = rounded(dice.between(0.05, 0.4) / (sum(map(math.prod, rows)) * float(multiplier)))
    return {"parts": [_part(*row) for row in rows], "multiplier": multiplier, "at": at}


adding = sheet.step(
    "rate",
    _("Failure rate of the product"),
    _(
        "Rates are constant, and any part's failure fails the product. Redundant parts must not be "
        "added in: for those, use the method with a block diagram."
    ),
)
add_rows(adding, PARTS, _("Type of part"), _("Failure rates by type of part"))


@adding.helper()
def scale(multiplier: str) -> float:
    return float(multiplier) if multiplier in _POWERS else 1.0


def _group_formula(multiplier: str) -> str:
    product = r"@count \cdot @condition_factor \cdot @rate"
    return rf"{product} \cdot 10^{{{_POWERS[multiplier]}}}" if multiplier in _POWERS else product


@adding.quantity(
    _("Failure rate of the group"),
    r"\Lambda_i",
    _group_formula,
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="rows",
)
def group_rates(count: Floats, condition_factor: Floats, rate: Floats, scale: float) -> Floats:
    return count * condition_factor * rate * scale


@group_rates.mistake("multiplier-left-out", _("The listed rates still need their power of ten."))
def unscaled(count: Floats, condition_factor: Floats, rate: Floats) -> Floats:
    return count * condition_factor * rate


@group_rates.mistake(*CONDITIONS_LEFT_OUT)
def uncorrected(count: Floats, rate: Floats, scale: float) -> Floats:
    return count * rate * scale


@adding.quantity(
    _("Share of the product's failures"),
    r"\delta_i",
    r"\frac{\Lambda_i}{\sum \Lambda_i}",
    kind=Kind.MAGNITUDE,
    over="rows",
    role=Role.SHOWN,
)
def shares(group_rates: Floats) -> Floats:
    return floats(group_rates / group_rates.sum())


@adding.quantity(
    _("Failure rate of the product"),
    r"\Lambda",
    "@sum[@group_rates]",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    headline=True,
)
def total_rate(group_rates: Floats) -> float:
    return float(group_rates.sum())


@adding.figure(_("What each type of part contributes"))
def contributions(solution: Evaluation, rows: list[str], group_rates: Floats) -> Chart:
    return Chart(solution.with_unit("Λ", RATE), "", (ranking(rows, group_rates),))


indicators = sheet.step("indicators", _("Reliability of the product"))


@indicators.quantity(
    _("Mean time to failure"),
    "T",
    r"\frac{1}{@total_rate}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mttf(total_rate: float) -> float:
    return 1 / total_rate


_TIMED = {"kind": Kind.PROBABILITY, "only_if": given("at")}


@indicators.quantity(
    _("Probability of no failure"), "P(t)", r"\exp(-@total_rate \cdot @at)", headline=True, **_TIMED
)
def reliability(total_rate: float, at: float) -> float:
    return math.exp(-total_rate * at)


@indicators.quantity(
    _("Probability of failure"), "Q(t)", "1 - @reliability", role=Role.SHOWN, **_TIMED
)
def unreliability(total_rate: float, at: float) -> float:
    return -math.expm1(-total_rate * at)


@sheet.warning
def multiplier_forgotten(rate: Floats, scale: float, unit: str) -> str | None:
    if unit != "hours" or rate.max() * scale < _SUSPICIOUS:
        return None
    return str(
        _(
            "Some of these parts would fail within a day. If the handbook lists its rates "
            "with a power of ten, choose that multiplier."
        )
    )


@sheet.link
def with_storage(total_rate: float, at: float | None, unit: str) -> Link | None:
    data = {"method": "mission", "parts": [{"rate": total_rate}], "work_time": at, "unit": unit}
    return Link(_("Allow for storage and transport"), "parts-count", data) if at else None


@sheet.link
def as_a_law(total_rate: float, mttf: float, at: float | None, unit: str) -> Link:
    data = {
        "law": "exponential",
        "parameters": {"rate": total_rate},
        "at": at or mttf,
        "unit": unit,
    }
    return Link(_("Every indicator at this failure rate"), "life-law", data)
