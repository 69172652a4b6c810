"""An item that is withdrawn at an assigned life, whether it has failed or not."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.laws import (
    add_life,
    law_data,
    law_inputs,
    negative_lives,
    reliability_formula,
)
from calculators.catalogue.common.printed_tables import reliability_readings
from calculators.catalogue.common.survival import AGE, DURATION, add_survival
from calculators.core import Exponential, LifeLaw, Weibull
from calculators.core.survival import mean_time_to
from calculators.rendering.document import Chart, Guide
from calculators.rendering.life_plots import life_span
from calculators.rendering.plots import area, points
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.units import PERCENT
from calculators.sheets.variants import rounded
from calculators.text import Text

sheet = Sheet(
    "assigned-life",
    _("Withdrawal at an assigned life"),
    _("The mean operating time of an item that is taken out of service at a set life."),
    inputs=[
        *law_inputs(),
        NumberInput(
            "assigned_life",
            _("Assigned life"),
            symbol=pgettext_lazy("symbol", r"T_{\text{assigned}}"),
            unit=TIME,
            positive=True,
        ),
        replace(AGE, required=False, default=0.0),
        replace(DURATION, help=_("To find the chance of lasting it too."), required=False),
        time_unit_input(),
    ],
    examples=[
        Example(
            "sys-relations-03",
            _("An ageing item"),
            law_data(Weibull(2, 1000)) | {"assigned_life": 800, "age": 600, "duration": 200},
        ),
        Example(
            "assigned-exponential",
            _("A constant rate"),
            law_data(Exponential(2e-4)) | {"assigned_life": 3000},
        ),
    ],
    task=_(
        "An item with a constant failure rate is withdrawn at its assigned life. Find the "
        "probability that it reaches that life, and its mean operating time."
    ),
)
sheet.warning(negative_lives)


@sheet.variant
def variant(dice: Dice) -> Data:
    limit = dice.whole(1000, 12000, 250)
    return law_data(Exponential(rounded(dice.between(0.2, 1.1) / limit))) | {"assigned_life": limit}


@sheet.warning
def past_the_assigned_life(age: float, duration: float | None, assigned_life: float) -> Text | None:
    if duration is not None and age + duration > assigned_life:
        return _(
            "The further time runs past the assigned life; the withdrawal is not counted in it."
        )
    return None


step = sheet.step(
    "operating-time",
    _("Mean operating time of a new item"),
    _("An item works until it fails or reaches the assigned life, whichever comes first."),
)
add_life(step)


@step.quantity(
    _("Probability of reaching the assigned life"),
    "P",
    lambda law: reliability_formula(law, "@assigned_life"),
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability(life: LifeLaw, assigned_life: float) -> float:
    return float(life.reliability(assigned_life))


reliability.reading(lambda life, assigned_life: reliability_readings(life, assigned_life))
_OPERATING = _("Mean operating time until failure or withdrawal"), r"\overline{t}"
_OPTIONS = {"name": "mean_operating_time", "kind": Kind.MAGNITUDE, "unit": TIME, "headline": True}


@step.quantity(
    *_OPERATING, r"\frac{1 - @reliability}{@law_rate}", when={"law": "exponential"}, **_OPTIONS
)
def at_a_constant_rate(reliability: float, life: Exponential, assigned_life: float) -> float:
    failed = 1 - reliability if reliability < 0.9999 else float(life.unreliability(assigned_life))
    return failed / life.rate


@at_a_constant_rate.mistake("withdrawal-ignored", _("This is the mean life with no withdrawal."))
def withdrawal_ignored(law_rate: float) -> float:
    return 1 / law_rate


@step.quantity(
    *_OPERATING,
    r"\int_0^{@assigned_life} P(t) \, dt",
    role=Role.SHOWN,
    only_if=lambda law: law != "exponential",
    **_OPTIONS,
)
def under_any_law(life: LifeLaw, assigned_life: float) -> float:
    return mean_time_to(life, assigned_life)


@step.quantity(_("Mean time to failure"), "T", unit=TIME, role=Role.SHOWN)
def mean(life: LifeLaw) -> float:
    return life.mean_life


@step.quantity(
    _("Share of the mean life that is used"),
    r"\eta",
    r"\frac{@mean_operating_time}{@mean} \cdot 100",
    unit=PERCENT,
    role=Role.SHOWN,
)
def used_share(mean_operating_time: float, mean: float) -> float:
    return float(np.divide(100 * mean_operating_time, mean))


@step.figure(_("The shaded area is the mean operating time"))
def under_the_curve(
    solution: Evaluation, life: LifeLaw, assigned_life: float, reliability: float
) -> Chart:
    t = life_span(life, 0, assigned_life)
    heights, served = life.reliability(t), t <= assigned_life * (1 + 1e-9)
    series = (
        area("", t[served], 0, heights[served]),
        points("P(t)", t, heights, "line"),
        points("", np.array([assigned_life]), [reliability]),
        Guide(str(_("Assigned life")), assigned_life),
    )
    return Chart(solution.with_unit("t", TIME), "P(t)", series, y_max=1.04)


add_survival(
    sheet.step(
        "further", _("An item that has already run"), only_if=lambda duration: duration is not None
    )
)
