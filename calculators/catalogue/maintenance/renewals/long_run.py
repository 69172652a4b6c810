"""Renewals over a long period, from each element's mean life and variance."""

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.renewals import totals
from calculators.core.arrays import Floats, floats
from calculators.core.renewals import long_run_renewals
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve
from calculators.sheets import TIME_SQUARED, Data, Dice, Evaluation, Example, NumberInput, Sheet
from calculators.sheets.variants import rounded

#: The period should last at least this many mean lives.
_LONG = 2

ELEMENTS = totals.element_table(
    totals.MEAN,
    NumberInput("variance", _("Variance of the life"), symbol="D_k", unit=TIME_SQUARED),
)


def _elements(*rows: tuple[float, float]) -> Data:
    return {"elements": [{"mean": mean, "variance": variance} for mean, variance in rows]}


sheet = Sheet(
    "long-run",
    _("Any law, over a long period"),
    _("Only the mean and the variance of each life matter once several lives have passed."),
    inputs=[ELEMENTS, *totals.period_inputs()],
    examples=[
        Example(
            "conveyor",
            _("Wearing parts of a conveyor"),
            _elements((1500, 250_000), (2400, 1_440_000), (4000, 640_000))
            | {"at": 12000, "repair_time": 6},
        ),
        Example(
            "maint-renewals-01",
            _("A period that is too short"),
            _elements((2e4, 2e8), (1.5e4, 3e8), (4e4, 5e8), (6e4, 6e8), (1e4, 2e8))
            | {"at": 10000, "repair_time": 50},
        ),
    ],
    task=totals.TASK,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    means = [dice.whole(1500, 4000, 100) for _element in range(dice.whole(3, 5))]
    rows = [(mean, rounded((mean * dice.between(0.4, 0.9)) ** 2)) for mean in means]
    return _elements(*rows) | {"at": dice.whole(8000, 12000, 500), "repair_time": dice.whole(4, 40)}


@sheet.warning
def the_period_is_short(rows: list[str], mean: Floats, at: float) -> str | None:
    message = gettext(
        "The period is shorter than two mean lives of these elements: {names}. For them the "
        "long-run formula is outside its range, and may even give a negative number."
    )
    return totals.naming(message, rows, at < _LONG * mean)


step = totals.elements_step(
    sheet, ELEMENTS, _("This is the asymptote of the renewal function, whatever the law.")
)


@totals.renewals_of_each(
    step, r"\frac{@at}{@mean} + \frac{@variance}{2 \cdot @mean^2} - \frac{1}{2}"
)
def element_renewals(at: float, mean: Floats, variance: Floats) -> Floats:
    return long_run_renewals(at, mean, np.sqrt(variance) / mean)


@element_renewals.mistake(
    "sd-for-variance", _("The formula takes the variance itself, and not its square root.")
)
def sd_for_variance(at: float, mean: Floats, variance: Floats) -> Floats:
    return floats(at / mean + np.sqrt(variance) / (2 * mean**2) - 0.5)


@element_renewals.mistake(
    "correction-dropped", _("The ratio t/T alone is right only for the exponential law.")
)
def correction_dropped(at: float, mean: Floats) -> Floats:
    return at / mean


@totals.add_totals(sheet).figure(_("The renewal function of the system"))
def course(solution: Evaluation, at: float, mean: Floats, renewals: float) -> Chart:
    pace, end = float((1 / mean).sum()), 1.15 * at
    return totals.course_chart(
        solution,
        curve(_("Asymptote"), lambda t: renewals + pace * (t - at), 0, end),
        curve(_("At constant rates"), lambda t: pace * t, 0, end),
    )
