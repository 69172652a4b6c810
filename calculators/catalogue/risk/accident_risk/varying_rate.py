"""The risk function of a plant whose accident rate changes from stage to stage."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.tables import filled
from calculators.catalogue.risk.accident_risk.at_least_one import add_risk
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve, points
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, NumberInput, Role, Sheet
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import PER_YEAR, YEARS

STAGES = TableInput(
    "stages",
    _("Stages of the plant's life"),
    columns=(
        name_column(_("Stage of life")),
        NumberInput(
            "duration", _("Length of the stage"), symbol=r"\tau_i", unit=YEARS, positive=True
        ),
        NumberInput(
            "rate", _("Accident rate"), symbol=r"\lambda_i", unit=PER_YEAR, headings=("λ",)
        ),
    ),
    most=limits.TERMS,
)

sheet = Sheet(
    "varying-rate",
    _("At a rate that changes"),
    _("The risk over several stages of life, each with an accident rate of its own."),
    inputs=[STAGES],
    examples=[
        Example(
            "ageing-plant",
            _("An ageing plant"),
            {
                "stages": filled(
                    STAGES,
                    (_("Commissioning"), 2, 0.03),
                    (_("Steady running"), 18, 0.008),
                    (_("Extended life"), 10, 0.025),
                )
            },
        )
    ],
    task=_(
        "The accident rate of a plant is constant within each stage of its life. Find the "
        "expected number of accidents in each stage and in all, and the risk over the whole life."
    ),
    teaching_model=True,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    stages = ((2, 4, 20, 60), (10, 20, 4, 15), (5, 12, 20, 50))
    rows = [(None, dice.whole(*ends[:2]), dice.whole(*ends[2:]) / 1000) for ends in stages]
    return {"stages": filled(STAGES, *rows)}


step = sheet.step(
    "risk",
    _("The risk function"),
    _(
        r"The risk of an accident by the time $t$ is $H(t) = 1 - P(t) "
        r"= 1 - \exp(-\int \lambda dt)$. "
        "Here $H$ is a probability, not the cumulative hazard."
    ),
)
add_rows(step, STAGES, _("Stage of life"), _("Expected accidents and risk by stage"))


@step.quantity(
    _("Accidents expected in the stage"),
    "a_i",
    r"@rate \cdot @duration",
    kind=Kind.MAGNITUDE,
    over="rows",
)
def stage_expected(rate: Floats, duration: Floats) -> Floats:
    return floats(rate * duration)


@step.quantity(
    _("Risk by the end of the stage"),
    "H_i",
    r"1 - \exp(-a_1 - \dots - a_i)",
    kind=Kind.PROBABILITY,
    over="rows",
    role=Role.SHOWN,
)
def risk_function(stage_expected: Floats) -> Floats:
    return floats(-np.expm1(-stage_expected.cumsum()))


@step.quantity(
    _("Expected number of accidents"),
    "a",
    "@sum[@stage_expected]",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def expected(stage_expected: Floats) -> float:
    return float(stage_expected.sum())


@expected.mistake("rates-averaged", _("Weigh each rate by the length of its stage."))
def rates_averaged(rate: Floats, duration: Floats) -> float:
    return float(rate.mean() * duration.sum())


add_risk(step)
step.remark(
    _(
        r"Some texts print the risk function with the derivative of $P$, which is wrong: "
        r"the derivative belongs only in $\lambda = -\frac{1}{P} \frac{dP}{dt}$."
    )
)


@step.figure(_("The risk function"))
def risk_chart(solution: Evaluation, duration: Floats, stage_expected: Floats) -> Chart:
    ends, sums = (floats([0, *row.cumsum()]) for row in (duration, stage_expected))

    def risk_by(t: Floats) -> Floats:
        return floats(-np.expm1(-np.interp(t, ends, sums)))

    series = curve("", risk_by, 0, ends[-1]), points("", ends[1:], risk_by(ends[1:]))
    return Chart(solution.with_unit("t", YEARS), "H(t)", series)
