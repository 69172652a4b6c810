"""Every indicator from a reliability that is a sum of exponentials."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.life_indicators import Indicators
from calculators.catalogue.probability.indicator_relations.moments import QUESTIONS, add_the_rest
from calculators.core.arrays import Floats, floats
from calculators.core.exponential_sums import ExponentialSum
from calculators.rendering.numbers import show
from calculators.sheets import RATE, Data, Dice, Example, InputError, NumberInput, Sheet
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.variants import rounded
from calculators.text import fill

TERMS = TableInput(
    "terms",
    _("Terms c·exp(−λt) of the reliability"),
    _("The weights add up to 1, and may be negative."),
    columns=(
        NumberInput(
            "weight",
            _("Weight of the term"),
            symbol="c_i",
            signed=True,
            minimum=-1000,
            maximum=1000,
            alias="weights",
            headings=("c",),
        ),
        NumberInput(
            "rate",
            _("Failure rate"),
            symbol=r"\lambda_i",
            unit=RATE,
            positive=True,
            alias="rates",
            headings=("λ",),
        ),
    ),
    most=8,
)


def _terms(*rows: tuple[float, float]) -> Data:
    return {"terms": [{"weight": weight, "rate": rate} for weight, rate in rows]}


sheet = Sheet(
    "exponentials",
    _("From a sum of exponentials"),
    _("P(t) = Σ c·exp(−λt), as for a redundant system or a mixed batch."),
    inputs=[TERMS, *QUESTIONS],
    examples=[
        Example(
            "hot-pair",
            _("A duplicated element"),
            _terms((2, 1e-3), (-1, 2e-3)) | {"at": 500, "gamma": 90},
        ),
        Example(
            "weak-share",
            _("A batch with weak items"),
            _terms((0.9, 1e-4), (0.1, 5e-3)) | {"at": 200, "duration": 200},
        ),
    ],
    task=_(
        "The reliability of an item is the given sum of exponentials. Find the probabilities of "
        "no failure and of failure, the density and the failure rate at the given time, and "
        "the mean life."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    rate, weak = dice.spread(1e-4, 9e-4), dice.whole(1, 4) / 10
    pair = (2, rate), (-1, rounded(2 * rate, 3))
    batch = (rounded(1 - weak), rate), (weak, rounded(rate * dice.whole(3, 6)))
    return _terms(*dice.pick(pair, batch)) | {"at": rounded(dice.between(0.4, 0.9) / rate)}


@sheet.check
def is_a_reliability(weights: Floats, life: ExponentialSum) -> None:
    if abs((total := math.fsum(weights)) - 1) > 1e-6:
        message = _("The weights add up to {total}, but P(0) must be 1.")
        raise InputError({"terms": fill(message, total=show(total))})
    if not life.never_rises():
        raise InputError({"terms": _("This sum rises or turns negative; a reliability cannot.")})


law = sheet.step("law", _("The law"), _("The density is $f(t) = -dP/dt$, taken term by term."))
add_rows(law, TERMS, "i", _("The terms of the sum"))


@law.helper()
def life(weights: Floats, rates: Floats) -> ExponentialSum:
    return ExponentialSum(weights, rates)


@law.quantity(
    _("Term at the given time"), "e_i", r"@weights \cdot \exp(-@rates \cdot @at)", over="rows"
)
def term_values(weights: Floats, rates: Floats, at: float) -> Floats:
    return floats(weights * np.exp(-rates * at))


indicators = Indicators(sheet)


@indicators.reliability(r"@sum[\, @term_values]")
def reliability(term_values: Floats) -> float:
    return min(1.0, max(0.0, math.fsum(term_values)))


@indicators.unreliability
def unreliability(life: ExponentialSum, at: float) -> Floats:
    return life.unreliability(at)


@indicators.density(r"@sum[@rates \cdot @term_values]")
def density(life: ExponentialSum, at: float) -> Floats:
    return life.density(at)


density.route(lambda rates, term_values: rates @ term_values)


@indicators.hazard_as_ratio
def hazard(life: ExponentialSum, at: float) -> Floats:
    return life.hazard(at)


@indicators.mean(r"@sum[\frac{@weights}{@rates}]")
def mean(weights: Floats, rates: Floats) -> float:
    return math.fsum(weights / rates)


add_the_rest(sheet, indicators)
