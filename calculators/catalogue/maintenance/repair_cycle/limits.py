"""A cycle whose spans end at a mileage or at a date, whichever comes first."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.repair_cycle.wagons import customary_limits
from calculators.core.arrays import Floats, floats, significant
from calculators.rendering.document import Chart, Line, Timeline
from calculators.sheets import (
    TIME,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Role,
    Sheet,
)
from calculators.sheets.operands import given
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import YEARS, Unit
from calculators.text import excerpt

_MILEAGE = Unit(TIME.patterns, "thousand-km")
_LIMITS = {"mileage": _("by mileage"), "calendar": _("by the calendar")}

SPANS = TableInput(
    "spans",
    _("Spans between repairs"),
    _("In order, from building. A whole cycle runs through the depot repairs to an overhaul."),
    columns=(
        name_column(_("Span")),
        NumberInput(
            "mileage_limit", _("Mileage limit"), symbol="L_i", unit=_MILEAGE, positive=True
        ),
        NumberInput("year_limit", _("Calendar limit"), symbol="Y_i", unit=YEARS, positive=True),
    ),
    most=60,
)


def _spans(*rows: tuple[float, float]) -> Data:
    return {"spans": [{"mileage_limit": mileage, "year_limit": years} for mileage, years in rows]}


sheet = Sheet(
    "limits",
    _("Mileage and calendar limits"),
    _("Each span ends at its mileage or at its date, whichever comes first."),
    inputs=[
        SPANS,
        NumberInput(
            "annual_mileage",
            _("Mileage in a year"),
            _("Give it to have the repairs dated."),
            symbol="l",
            unit=_MILEAGE,
            positive=True,
            required=False,
        ),
        CountInput(
            "cycles",
            _("Cycles in the service life"),
            symbol="n",
            positive=True,
            maximum=100,
            required=False,
        ),
    ],
    examples=[
        Example(
            "rail-cycle-02",
            _("A gondola's first four repairs"),
            _spans((210, 3), *[(110, 2)] * 3) | {"annual_mileage": 60},
        ),
        Example(
            "rail-cycle-01",
            _("A life of two cycles"),
            _spans((500, 4), *[(250, 4)] * 3) | {"cycles": 2},
        ),
    ],
    task=_(
        "A wagon goes for repair when it reaches either limit of a span. Find the assigned totals "
        "of the cycle and of the life, and the age and the mileage at each repair."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    annual = dice.whole(45, 95, 5)
    years = [dice.whole(3, 4), *(dice.whole(2, 3) for _span in range(dice.whole(3, 4)))]
    # The limits take turns to come first, and never come near a tie.
    first = dice.whole(0, 1)
    margins = [
        dice.between(*((0.7, 0.88), (1.12, 1.3))[(first + i) % 2]) for i in range(len(years))
    ]
    rows = [(10 * round(annual * y * m / 10), y) for y, m in zip(years, margins, strict=True)]
    return _spans(*rows) | {"annual_mileage": annual, "cycles": dice.whole(2, 3)}


assigned = sheet.step("assigned", _("Assigned totals"))
add_rows(assigned, SPANS, _("Span"), _("Spans between repairs"))


@assigned.quantity(
    _("Assigned mileage of the cycle"),
    r"L_\Sigma",
    "@sum[@mileage_limit]",
    kind=Kind.MAGNITUDE,
    unit=_MILEAGE,
    headline=True,
)
def cycle_mileage(mileage_limit: Floats) -> float:
    return float(mileage_limit.sum())


@assigned.quantity(
    _("Assigned years of the cycle"),
    r"Y_\Sigma",
    "@sum[@year_limit]",
    kind=Kind.MAGNITUDE,
    unit=YEARS,
    headline=True,
)
def cycle_years(year_limit: Floats) -> float:
    return float(year_limit.sum())


_WHOLE_LIFE = {"kind": Kind.MAGNITUDE, "only_if": given("cycles"), "headline": True}


@assigned.quantity(
    _("Assigned mileage of the whole life"),
    "L",
    r"@cycles \cdot @cycle_mileage",
    unit=_MILEAGE,
    **_WHOLE_LIFE,
)
def life_mileage(cycles: int, cycle_mileage: float) -> float:
    return cycles * cycle_mileage


@assigned.quantity(
    _("Assigned service life"), "Y", r"@cycles \cdot @cycle_years", unit=YEARS, **_WHOLE_LIFE
)
def life_years(cycles: int, cycle_years: float) -> float:
    return cycles * cycle_years


dating = sheet.step("dates", _("Dates of the repairs"), only_if=given("annual_mileage"))


@dating.columns(_("Span"), _("Dates of the repairs"), fixed=True)
def repairs(rows: list[str]) -> list[str]:
    return rows


_IN_YEARS = {"kind": Kind.MAGNITUDE, "unit": YEARS, "over": "repairs"}


@dating.quantity(
    _("Time to run up the mileage limit"),
    "y_i",
    r"\frac{@mileage_limit}{@annual_mileage}",
    **_IN_YEARS,
)
def mileage_years(mileage_limit: Floats, annual_mileage: float) -> Floats:
    return mileage_limit / annual_mileage


@dating.quantity(
    _("The span ends"),
    "",
    kind=Kind.CHOICE,
    options=_LIMITS,
    over="repairs",
    role=Role.SHOWN,
    headline=True,
)
def limit_reached(mileage_years: Floats, year_limit: Floats) -> Floats:
    return floats(significant(mileage_years, 12) > year_limit)


@dating.quantity(
    _("Length of the span"), r"\Delta t_i", r"\min(@mileage_years;\ @year_limit)", **_IN_YEARS
)
def span_years(mileage_years: Floats, year_limit: Floats) -> Floats:
    return floats(np.minimum(mileage_years, year_limit))


@span_years.mistake("later-limit", _("A span ends at the limit that comes first."))
def later_limit(mileage_years: Floats, year_limit: Floats) -> Floats:
    return floats(np.maximum(mileage_years, year_limit))


@dating.quantity(
    _("Age at the repair"), "t_i", r"\Delta t_1 + \dots + \Delta t_i", headline=True, **_IN_YEARS
)
def repair_years(span_years: Floats) -> Floats:
    return floats(span_years.cumsum())


@dating.quantity(
    _("Mileage at the repair"),
    "S_i",
    r"@annual_mileage \cdot @repair_years",
    kind=Kind.MAGNITUDE,
    unit=_MILEAGE,
    over="repairs",
    headline=True,
)
def repair_mileage(annual_mileage: float, repair_years: Floats) -> Floats:
    return annual_mileage * repair_years


@repair_mileage.mistake(
    "limits-summed", _("A span that ends by the calendar does not use all of its mileage.")
)
def limits_summed(mileage_limit: Floats) -> Floats:
    return floats(mileage_limit.cumsum())


@dating.figure(_("The spans, and the limit that ends each"))
def time_line(
    solution: Evaluation, repairs: list[str], repair_years: Floats, limit_reached: Floats
) -> Chart:
    ends = repair_years.tolist()
    lines = tuple(
        Line(excerpt(name), start, end, () if by_calendar else (end,), bool(by_calendar))
        for name, start, end, by_calendar in zip(
            repairs, [0.0, *ends], ends, limit_reached, strict=False
        )
        if np.isfinite(start + end)
    )
    legend = tuple(map(str, _LIMITS.values()))
    return Chart(solution.with_unit(_("Age from building"), YEARS), "", (Timeline(lines, legend),))


sheet.step("customary", _("Customary limits for freight wagons")).comment(customary_limits)
