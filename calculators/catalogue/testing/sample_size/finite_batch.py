"""Items for the mean life of a small batch."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import (
    CONFIDENCE,
    CV,
    add_normal_quantile,
    add_rounding_up,
)
from calculators.catalogue.testing.sample_size.accuracy import RELATIVE_ERROR, add_cost_of_accuracy
from calculators.catalogue.testing.sample_size.mean_life import ITEMS
from calculators.sheets import CountInput, Example, Kind, Sheet
from calculators.text import Text

_FEW = 10

sheet = Sheet(
    "finite-batch",
    _("Mean life of a finite batch"),
    _("The life is normal, and the sample is a noticeable part of the batch."),
    inputs=[
        CountInput("population", _("Items in the batch"), symbol="M", positive=True),
        CV,
        RELATIVE_ERROR,
        CONFIDENCE,
    ],
    examples=[
        Example(
            "rail-size-04",
            _("A batch of 50"),
            {"population": 50, "cv": 0.3, "relative_error": 0.2, "confidence": 0.9},
        )
    ],
    unconfirmed=True,
)

step = sheet.step("size", ITEMS.label, _("The coefficient of variation is taken as known."))
add_normal_quantile(step)


@step.quantity(
    _("The number for an unlimited batch"),
    "N_0",
    r"{\left(\frac{@quantile \cdot @cv}{@relative_error}\right)}^2",
    kind=Kind.MAGNITUDE,
)
def unlimited_unrounded(quantile: float, cv: float, relative_error: float) -> float:
    return (quantile * cv / relative_error) ** 2


@ITEMS.declare_unrounded(
    step, r"\frac{@unlimited_unrounded}{1 + @unlimited_unrounded / @population}"
)
def unrounded(unlimited_unrounded: float, population: int) -> float:
    return unlimited_unrounded / (1 + unlimited_unrounded / population)


add_rounding_up(step, ITEMS)
add_cost_of_accuracy(step)


@sheet.warning
def small_sample(needed: float, population: int) -> Text | None:
    if needed < min(_FEW, population):
        return _("If the scatter is estimated from so few items, Student's law asks for more.")
    return None
