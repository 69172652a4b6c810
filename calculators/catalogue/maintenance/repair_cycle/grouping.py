"""Parts grouped so that each is repaired at a whole multiple of a base interval."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats, significant
from calculators.reading.tables import in_row
from calculators.rendering.document import Chart
from calculators.rendering.plots import ranking
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import ROW, Record, TableInput

_OWN = _("Own interval")
PARTS = TableInput(
    "parts",
    _("Parts and their own intervals"),
    _("The longest that each part may run between repairs."),
    columns=(
        name_column(_("Type of part")),
        NumberInput("interval", _OWN, symbol="T_i", unit=TIME, positive=True),
    ),
    most=limits.LISTED_PARTS,
)

sheet = Sheet(
    "grouping",
    _("Grouping parts by interval"),
    _("Each part is repaired at a whole multiple of the base interval, rounded down."),
    inputs=[
        PARTS,
        NumberInput(
            "base_interval",
            _("Base interval"),
            _("If it is left empty, the shortest of the parts' own intervals is taken."),
            unit=TIME,
            positive=True,
            required=False,
            alias="chosen_base",
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "wagon-parts",
            _("Parts of a wagon"),
            {
                "parts": [
                    {"name": _("Brake rigging"), "interval": 125},
                    {"name": _("Wheelsets"), "interval": 240},
                    {"name": _("Coupler gear"), "interval": 420},
                    {"name": _("Wagon body"), "interval": 700},
                ],
                "base_interval": 110,
                "unit": "thousand-km",
            },
        )
    ],
    task=_(
        "Repairs are held at whole multiples of the base interval. Find each part's multiple, "
        "the interval assigned to it, and the share of its own interval that this uses."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    base = dice.whole(80, 160, 10)
    multiples = sorted(
        dice.whole(2, 7) + dice.between(0.15, 0.9) for _part in range(dice.whole(4, 6))
    )
    parts = [{"interval": 5 * round(base * multiple / 5)} for multiple in multiples]
    return {"parts": parts, "base_interval": base, "unit": "thousand-km"}


@sheet.check
def every_part_lasts_the_base(parts: list[Record], base_interval: float) -> None:
    for part in parts:
        if part["interval"] < base_interval:
            problem = _("this part does not last the base interval. Choose a shorter base.")
            raise InputError({"parts": in_row(part[ROW], problem).message})


step = sheet.step(
    "groups",
    _("Multiples of the base interval"),
    _("A part with the multiple $k$ is repaired at every $k$-th stop for repair."),
)
add_rows(step, PARTS, _("Type of part"), _("Intervals assigned to the parts"))


@step.quantity(
    _("Base interval"), "T_0", kind=Kind.MAGNITUDE, unit=TIME, role=Role.GIVEN, headline=True
)
def base_interval(chosen_base: float | None, interval: Floats) -> float:
    return chosen_base or float(interval.min())


@step.quantity(
    _("Multiple of the base interval"),
    "k_i",
    r"\lfloor @interval / @base_interval \rfloor",
    kind=Kind.COUNT,
    over="rows",
    headline=True,
)
def multiples(interval: Floats, base_interval: float) -> Floats:
    return floats(np.floor(significant(interval / base_interval, 12)))


@multiples.mistake("rounded-up", _("Round down: a part must not run past its own interval."))
def rounded_up(interval: Floats, base_interval: float) -> Floats:
    return floats(np.ceil(interval / base_interval))


@step.quantity(
    _("Assigned interval"),
    "T_i^*",
    r"@multiples \cdot @base_interval",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    over="rows",
    headline=True,
)
def assigned_intervals(multiples: Floats, base_interval: float) -> Floats:
    return multiples * base_interval


@step.quantity(
    _("Share of the own interval that is used"),
    r"\eta_i",
    r"\frac{@assigned_intervals}{@interval}",
    kind=Kind.MAGNITUDE,
    over="rows",
)
def used_shares(assigned_intervals: Floats, interval: Floats) -> Floats:
    return assigned_intervals / interval


@step.figure(_("Own and assigned intervals"))
def intervals_chart(
    solution: Evaluation, rows: list[str], interval: Floats, assigned_intervals: Floats
) -> Chart:
    bars = ranking(rows, interval, assigned_intervals, (_OWN, _("Assigned interval")))
    return Chart(solution.with_unit("T", TIME), "", (bars,))
