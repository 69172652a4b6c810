"""Stage estimates smoothed exponentially."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.reliability_growth import stages as shared
from calculators.catalogue.testing.reliability_growth.stages import STAGES, TARGET
from calculators.core import growth
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.sheets import Data, Dice, Example, Kind, ProbabilityInput, Sheet

sheet = Sheet(
    "smoothing",
    _("Smoothed stage estimates"),
    _("Each stage's estimate is blended with what the earlier stages gave."),
    inputs=[
        STAGES,
        ProbabilityInput(
            "weight", _("Weight of the newest stage"), symbol=r"\alpha", positive=True
        ),
        TARGET,
    ],
    examples=[
        Example(
            "maint-growth-smoothing-01",
            _("Six stages of twenty trials"),
            shared.SIX_STAGES | {"weight": 0.4},
        )
    ],
    task=_(
        "Estimate the reliability at each stage, and smooth the estimates with the given weight."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return shared.draw_stages(dice) | {"weight": dice.pick(0.3, 0.4, 0.6, 0.7)}


shared.add_estimates(sheet.step("estimates", shared.ESTIMATES))
step = sheet.step(
    "smoothing", _("Smoothed stage estimates"), _("The first stage keeps its own estimate.")
)


@step.quantity(
    _("Smoothed estimate"),
    "P_i",
    r"@weight \cdot @estimates + (1 - @weight) \cdot @previous",
    kind=Kind.PROBABILITY,
    over="rows",
)
def smoothed(estimates: Floats, weight: float) -> Floats:
    return growth.smoothed(estimates, weight)


@smoothed.mistake("weights-exchanged", _("The weight α belongs to the newest stage."))
def weights_exchanged(estimates: Floats, weight: float) -> Floats:
    return growth.smoothed(estimates, 1 - weight)


@smoothed.mistake(
    "raw-previous", _("Blend with the last smoothed value, not the last raw estimate.")
)
def raw_previous(estimates: Floats, weight: float) -> Floats:
    return weight * estimates + (1 - weight) * _shifted(estimates)


@step.helper(symbol="P_{i-1}", kind=Kind.PROBABILITY)
def previous(smoothed: Floats) -> Floats:
    return _shifted(smoothed)


def _shifted(values: Floats) -> Floats:
    return floats(np.append(values[0], values[:-1]))


shared.add_last_stage(step, "smoothed")


@step.figure(shared.BY_STAGE)
def chart(estimates: Floats, smoothed: Floats, target: float | None) -> Chart:
    line = shared.by_stage(_("Smoothed estimate"), smoothed, "line")
    observed = shared.by_stage(shared.ESTIMATES, estimates)
    return shared.growth_chart(estimates.size, line, observed, target=target)


step.remark(_("Smoothing lags: while reliability grows, the smoothed value is too low."))
