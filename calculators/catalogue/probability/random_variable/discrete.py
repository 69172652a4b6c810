"""A variable that takes listed values with given probabilities."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.chances import SLACK, require_complete_group
from calculators.catalogue.probability.random_variable import characteristics as shared
from calculators.core.arrays import Floats, floats
from calculators.reading.tables import in_row
from calculators.rendering.document import Chart, Guide
from calculators.rendering.numbers import latex
from calculators.rendering.plots import points
from calculators.sheets import (
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    NumberInput,
    ProbabilityInput,
    Sheet,
)
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import ROW, Record, TableInput

OUTCOMES = TableInput(
    "outcomes",
    _("Values and their probabilities"),
    columns=(
        NumberInput(
            "value", _("Value"), symbol="x_i", signed=True, alias="values", headings=("x",)
        ),
        ProbabilityInput(
            "probability", _("Probability"), symbol="p_i", alias="probabilities", headings=("p",)
        ),
    ),
    most=limits.OUTCOMES,
)


def _outcomes(values: list[int], probabilities: list[float]) -> Data:
    pairs = zip(values, probabilities, strict=True)
    return {"outcomes": [{"value": value, "probability": chance} for value, chance in pairs]}


sheet = Sheet(
    "discrete",
    _("A table of values"),
    _("A discrete variable: each value with its probability."),
    inputs=[OUTCOMES, *shared.QUESTIONS],
    examples=[
        Example(
            "repairs-a-shift",
            _("Repairs in a shift"),
            _outcomes([0, 1, 2, 3, 4], [0.15, 0.35, 0.3, 0.15, 0.05])
            | {"start": 1, "end": 3, "level": 0.9},
        ),
        Example("sys-variable-01", _("Three values"), _outcomes([1, 2, 5], [0.3, 0.5, 0.2])),
    ],
    task=_(
        "A variable takes the given values with the given probabilities. Find its mean, variance, "
        "standard deviation and coefficient of variation, and the probability of the interval."
    ),
)
require_complete_group(sheet, "outcomes", "probabilities")


@sheet.variant
def variant(dice: Dice) -> Data:
    values = np.cumsum([dice.whole(2, 5) for _value in range(dice.whole(4, 5))]).tolist()
    return _outcomes(values, dice.shares(len(values))) | {"start": values[1], "end": values[-2]}


@sheet.check
def each_value_once(outcomes: list[Record]) -> None:
    seen = set()
    for row in outcomes:
        if row["value"] in seen:
            raise InputError(
                {"outcomes": in_row(row[ROW], _("this value is listed twice.")).message}
            )
        seen.add(row["value"])


step = sheet.step("moments", _("Mean and variance"))
add_rows(step, OUTCOMES, "i", _("The distribution"))


@step.quantity(*shared.MEAN, r"@sum[@values \cdot @probabilities]", headline=True)
def mean(values: Floats, probabilities: Floats) -> float:
    terms = values * probabilities
    total = math.fsum(terms)
    return total if abs(total) > 1e-15 * np.abs(terms).sum() else 0.0


@mean.mistake("unweighted", _("Weigh each value by its probability."))
def unweighted(values: Floats) -> float:
    return float(values.mean())


@step.quantity(*shared.SECOND_MOMENT, r"@sum[@values^2 \cdot @probabilities]", kind=Kind.MAGNITUDE)
def second_moment(values: Floats, probabilities: Floats) -> float:
    return float(values**2 @ probabilities)


@step.helper()
def central_moment(values: Floats, probabilities: Floats) -> float:
    return float((values - values @ probabilities) ** 2 @ probabilities)


shared.add_scatter(step)
step.remark(
    _("A sample is treated otherwise: its squared deviations are summed and divided by $n - 1$.")
)


@step.helper()
def in_order(values: Floats, probabilities: Floats) -> Floats:
    """The values and their probabilities, as two rows."""
    return floats([values, probabilities])[:, np.argsort(values)]


@step.helper()
def modes(in_order: Floats) -> Floats:
    return floats(in_order[0, in_order[1] == in_order[1].max()])


@step.helper()
def quantile_of(in_order: Floats) -> shared.Quantile:
    reached = in_order[1].cumsum() / in_order[1].sum()
    return lambda level: float(in_order[0, np.searchsorted(reached, level * (1 - SLACK))])


@step.figure(_("The distribution polygon"))
def polygon(in_order: Floats, mean: float) -> Chart:
    series = points("p", in_order[0], in_order[1], "joined-points"), Guide(str(_("Mean")), mean)
    return Chart("x", "p", series)


@step.figure(_("The distribution function F(x) = P(X < x)"))
def staircase(in_order: Floats) -> Chart:
    values, margin = in_order[0], 0.15 * np.ptp(in_order[0]) or 1
    x = floats([values[0] - margin, *values, values[-1] + margin])
    steps = points("", x, [0, 0, *in_order[1].cumsum()], "steps-before")
    return Chart("x", "F(x)", (steps,), y_max=1.04)


shared.add_places(
    sheet, _("A quantile is the least value at which the sum of probabilities reaches its level.")
)
interval = shared.interval_step(sheet)


@interval.helper()
def covered(values: Floats, bounds: tuple[float, float]) -> Floats:
    return floats((bounds[0] <= values) & (values <= bounds[1]))


def _terms(probabilities: Floats, covered: Floats) -> str:
    terms = [latex(chance) for chance in probabilities[covered > 0]]
    return " + ".join(terms if len(terms) < 8 else [*terms[:3], r"\dots", terms[-1]])


@interval.quantity(
    *shared.INSIDE,
    r"\sum_{\alpha \le x_i \le \beta} p_i",
    numbers=_terms,
    kind=Kind.PROBABILITY,
    headline=True,
)
def inside(probabilities: Floats, covered: Floats) -> float:
    return min(1.0, math.fsum(probabilities * covered))


@inside.mistake("ends-left-out", _("The ends of the interval belong to it."))
def ends_left_out(
    values: Floats, probabilities: Floats, bounds: tuple[float, float]
) -> list[float]:
    after, before = values > bounds[0], values < bounds[1]
    return [float(probabilities @ (one & before)) for one in (after, values >= bounds[0])]


@interval.helper()
def tails(probabilities: Floats, covered: Floats) -> float:
    return math.fsum(probabilities * (1 - covered))


shared.add_outside(interval)
