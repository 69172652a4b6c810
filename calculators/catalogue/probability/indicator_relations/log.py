"""The life and the service life of an item, from a log of its starts and stops."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.core.arrays import Floats
from calculators.reading.tables import in_row
from calculators.rendering.document import Chart
from calculators.rendering.plots import points
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import ROW, Record, TableInput

SPELLS = TableInput(
    "spells",
    _("Spells of work"),
    _("By the calendar, from entry into service. The last stop is the limit state."),
    columns=(
        NumberInput("start", _("Started at"), symbol="a_i", unit=TIME, alias="starts"),
        NumberInput("stop", _("Stopped at"), symbol="b_i", unit=TIME, alias="stops"),
    ),
    most=limits.RECORDS,
)


def _spells(*moments: float) -> Data:
    pairs = zip(moments[::2], moments[1::2], strict=True)
    return {"spells": [{"start": start, "stop": stop} for start, stop in pairs]}


sheet = Sheet(
    "log",
    _("Life and service life from a log"),
    _("The life counts only the spells of work; the service life counts stops and repairs too."),
    inputs=[SPELLS, time_unit_input()],
    examples=[
        Example("pump-log", _("A pump's log"), _spells(0, 1200, 1500, 3400, 4100, 5600, 5900, 7000))
    ],
    task=_(
        "The log gives each start and stop of an item up to its limit state. Find its life, its "
        "service life and the share of that time for which it worked."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    spans = [(600, 2500), (150, 900)] * dice.whole(4, 5)
    return _spells(0, *np.cumsum([dice.whole(*span, 10) for span in spans[:-1]]).tolist())


@sheet.check
def in_order(spells: list[Record]) -> None:
    stopped = 0.0
    for spell in spells:
        if not stopped <= spell["start"] < spell["stop"]:
            problem = _("a spell must start after the last one stopped, and stop after it starts.")
            raise InputError({"spells": in_row(spell[ROW], problem).message})
        stopped = spell["stop"]


step = sheet.step("lives", _("Life and service life"))
add_rows(step, SPELLS, "i", _("Spells of work"))
_LIFE = {"kind": Kind.MAGNITUDE, "unit": TIME, "headline": True}


@step.quantity(
    _("Length of the spell"), "t_i", "@stops - @starts", kind=Kind.MAGNITUDE, unit=TIME, over="rows"
)
def durations(starts: Floats, stops: Floats) -> Floats:
    return stops - starts


@step.quantity(
    _("Life: the operating time to the limit state"),
    pgettext_lazy("symbol", r"T_{\text{life}}"),
    "@sum[@durations]",
    **_LIFE,
)
def operating_life(durations: Floats) -> float:
    return float(durations.sum())


@operating_life.mistake("stops-counted", _("Stops and repairs do not count towards the life."))
def stops_counted(stops: Floats) -> float:
    return float(stops[-1])


@step.quantity(
    _("Service life: the calendar time to the limit state"),
    pgettext_lazy("symbol", r"T_{\text{service}}"),
    "b_n",
    **_LIFE,
)
def service_life(stops: Floats) -> float:
    return float(stops[-1])


@step.quantity(
    _("Share of the service life spent at work"),
    "k",
    r"\frac{@operating_life}{@service_life}",
    kind=Kind.PROBABILITY,
)
def working_share(operating_life: float, service_life: float) -> float:
    return min(1.0, operating_life / service_life)


@step.figure(_("Operating time against the calendar"))
def accumulated(solution: Evaluation, starts: Floats, stops: Floats, durations: Floats) -> Chart:
    calendar = np.append(0, np.column_stack([starts, stops]))
    run = np.append(0, durations.cumsum()).repeat(2)[:-1]
    across, up = (
        solution.with_unit(one, TIME) for one in (_("Calendar time"), _("Operating time"))
    )
    return Chart(across, up, (points("", calendar, run, "line"),))
