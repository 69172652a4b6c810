"""What every way of counting renewals starts from and ends with."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from numpy.typing import NDArray

from calculators import limits
from calculators.catalogue.common.restoration import REPAIR_TIME
from calculators.catalogue.vocabulary import AT
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart, Curve, Guide
from calculators.rendering.plots import ranking
from calculators.sheets import (
    TIME,
    Evaluation,
    NumberInput,
    Quantity,
    Sheet,
    Step,
    time_unit_input,
)
from calculators.sheets.inputs import Input
from calculators.sheets.quantities import Function
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import HOURS
from calculators.text import Text, some_names

MEAN = NumberInput("mean", _("Mean life"), symbol="T_k", unit=TIME, positive=True)
TASK = _(
    "Each element of a series system is made as good as new when it fails. Find the mean number "
    "of renewals of each element and of the system in the period, and the time that they take."
)


def element_table(*columns: Input) -> TableInput:
    return TableInput(
        "elements", _("Elements"), columns=(name_column(_("Element")), *columns), most=limits.TERMS
    )


def period_inputs() -> list[Input]:
    return [
        replace(AT, label=_("Operating time in the period"), positive=True),
        replace(REPAIR_TIME, unit=HOURS, required=False),
        time_unit_input(),
    ]


def elements_step(sheet: Sheet, elements: TableInput, assumed: Text) -> Step:
    step = sheet.step("elements", _("Renewals of each element"), assumed)
    add_rows(step, elements, _("Element"), _("Renewals of each element"))
    return step


def renewals_of_each(step: Step, formula: str, **options: object) -> Callable[[Function], Quantity]:
    return step.quantity(
        _("Mean number of renewals of the element"), "H_k", formula, over="rows", **options
    )


def course_chart(solution: Evaluation, *curves: Curve) -> Chart:
    return Chart(solution.with_unit("t", TIME), "H(t)", (*curves, Guide("", solution["at"])))


def add_totals(sheet: Sheet) -> Step:
    """For a sheet that has the row `element_renewals`."""
    step = sheet.step(
        "system",
        _("The whole system"),
        _(
            "The elements are independent, and a renewal is too short to cut into the period. "
            "$H_k$ is also the mean demand for spares of that element."
        ),
    )

    @step.quantity(_("Mean number of renewals"), "H(t)", "@sum[@element_renewals]", headline=True)
    def renewals(element_renewals: Floats) -> float:
        return float(element_renewals.sum())

    @step.quantity(
        _("Total restoration time"),
        r"t_\Sigma",
        r"@repair_time \cdot @renewals",
        unit=HOURS,
        only_if=lambda repair_time: repair_time is not None,
        headline=True,
    )
    def total_repair_time(repair_time: float, renewals: float) -> float:
        return repair_time * renewals

    @total_repair_time.mistake(
        "count-rounded", _("A mean number need not be whole. Do not round it before multiplying.")
    )
    def count_rounded(repair_time: float, renewals: float) -> float:
        return repair_time * round(renewals)

    @step.figure(_("The elements that are renewed most often"))
    def by_element(rows: list[str], element_renewals: Floats) -> Chart | None:
        return Chart("H", "", (ranking(rows, element_renewals),)) if len(rows) > 1 else None

    return step


def naming(message: str, rows: list[str], chosen: NDArray[np.bool_]) -> str | None:
    """The message with the chosen elements put in for `{names}`; None if there are none."""
    names = [name for name, picked in zip(rows, chosen, strict=True) if picked]
    return message.format(names=some_names(names)) if names else None
