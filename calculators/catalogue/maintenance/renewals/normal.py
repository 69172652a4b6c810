"""Renewals of elements that wear out, with normal lives."""

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.maintenance.renewals import totals
from calculators.core.arrays import Floats, floats
from calculators.core.renewals import long_run_renewals, normal_renewals
from calculators.rendering.document import Block, Cell, Chart, Math, table
from calculators.rendering.numbers import fixed
from calculators.rendering.plots import curve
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
)

_WIDEST_CV = 0.3
#: The terms are tabulated for this many renewals and elements at most.
_MOST_TERMS, _MOST_TABULATED = 8, 10
_NEGLIGIBLE = 5e-5

ELEMENTS = totals.element_table(
    totals.MEAN,
    NumberInput("sd", _("Standard deviation"), symbol=r"\sigma_k", unit=TIME, positive=True),
)


def _elements(*rows: tuple[float, float]) -> Data:
    return {"elements": [{"mean": mean, "sd": sd} for mean, sd in rows]}


sheet = Sheet(
    "normal",
    _("Normal lives"),
    _("For parts that wear out, over a period of any length."),
    inputs=[ELEMENTS, *totals.period_inputs()],
    examples=[
        Example(
            "clutch-and-brakes",
            _("Clutch and brake linings"),
            _elements((60, 12), (35, 6)) | {"at": 110, "repair_time": 4, "unit": "thousand-km"},
        )
    ],
    task=totals.TASK,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    means = [dice.whole(1800, 4000, 100) for _element in range(3)]
    rows = [(mean, dice.between(0.15 * mean, 0.28 * mean)) for mean in means]
    return _elements(*rows) | {"at": dice.whole(4000, 6000, 100), "repair_time": dice.whole(4, 40)}


@sheet.check
def the_lives_can_be_normal(rows: list[str], mean: Floats, sd: Floats) -> None:
    message = gettext(
        "A life cannot be normal if its standard deviation reaches its mean: {names}. Use the "
        "method for any law."
    )
    if problem := totals.naming(message, rows, sd >= mean):
        raise InputError({"elements": problem})


@sheet.warning
def the_scatter_is_wide(rows: list[str], mean: Floats, sd: Floats) -> str | None:
    message = gettext(
        "The coefficient of variation is above 0.3 for these elements: {names}. The normal law "
        "then gives negative lives a real chance, and the count is too high."
    )
    return totals.naming(message, rows, sd > _WIDEST_CV * mean)


step = totals.elements_step(
    sheet,
    ELEMENTS,
    _(
        "The sum of $j$ lives is normal too, and each term is the "
        "chance that it ends in the period."
    ),
)


def _counts(at: float, mean: Floats, sd: Floats) -> Floats:
    return floats([normal_renewals(at, *life) for life in zip(mean, sd, strict=True)])


@totals.renewals_of_each(
    step,
    r"\sum_j \Phi\left(\frac{@at - j \cdot @mean}{@sd \cdot \sqrt{j}}\right)",
    kind=Kind.MAGNITUDE,
)
def element_renewals(at: float, mean: Floats, sd: Floats) -> Floats:
    return _counts(at, mean, sd)


@element_renewals.mistake(
    "correction-dropped", _("The ratio t/T alone is right only for the exponential law.")
)
def correction_dropped(at: float, mean: Floats) -> Floats:
    return at / mean


@step.comment
def terms(rows: list[str], at: float, mean: Floats, sd: Floats) -> list[Block]:
    counts = np.arange(1, _MOST_TERMS + 2)[:, np.newaxis]
    chances = special.ndtr((at - counts * mean) / (sd * np.sqrt(counts)))
    needed = max(1, int((chances.max(axis=1) > _NEGLIGIBLE).sum()))
    if needed > _MOST_TERMS or len(rows) > _MOST_TABULATED:
        return []
    header: list[Cell] = [_("Element"), *(Math(f"j = {j + 1}") for j in range(needed))]
    cells = ([name, *(fixed(p, 4) for p in chances[:needed, k])] for k, name in enumerate(rows))
    return [table(_("Terms of the series"), header, cells)]


@totals.add_totals(sheet).figure(_("The renewal function of the system"))
def course(solution: Evaluation, at: float, mean: Floats, sd: Floats) -> Chart:
    def exact(times: Floats) -> Floats:
        return floats([_counts(time, mean, sd).sum() for time in times])

    def asymptote(times: Floats) -> Floats:
        return floats(long_run_renewals(times[:, np.newaxis], mean, sd / mean).sum(axis=1))

    curves = curve("H(t)", exact, 0, 1.15 * at), curve(_("Asymptote"), asymptote, 0, 1.15 * at)
    return totals.course_chart(solution, *curves)
