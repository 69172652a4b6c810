"""The step that turns scenarios into expected losses."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.losses import add_collective_risk, add_expected_damage
from calculators.catalogue.risk.f_n_curve.inputs import EXCLUSIVE, costly, deadly
from calculators.core.arrays import Floats
from calculators.sheets import Kind, Role, Step
from calculators.sheets.units import MONEY_PER_YEAR, PER_YEAR

INDIVIDUAL = pgettext_lazy("symbol", r"R_{\text{ind}}")

means = Step(
    "means",
    _("Expected losses"),
    only_if=lambda scenarios: deadly(scenarios) or costly(scenarios),
)
collective_risk = add_collective_risk(means, deadly)


@collective_risk.route
def area_under_the_curve(deaths_levels: Floats, f_n: Floats) -> float:
    return float(np.diff(deaths_levels, prepend=0) @ f_n)


@collective_risk.mistake(
    "curve-as-weights", _("Weigh each loss by its own probability, not by the accumulated F.")
)
def curve_as_weights(deaths_levels: Floats, f_n: Floats) -> float:
    return float(deaths_levels @ f_n)


means.quantity(
    _("Check: the area under the F/N curve is the same"),
    r"\sum_{N \ge 1} F(N)",
    kind=Kind.MAGNITUDE,
    unit=collective_risk.unit,
    role=Role.SHOWN,
    only_if=deadly,
)(area_under_the_curve)


@means.quantity(
    _("Mean individual risk"),
    INDIVIDUAL,
    r"\frac{@collective_risk}{@people_at_risk}",
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    headline=True,
    only_if=lambda scenarios, people_at_risk: deadly(scenarios) and people_at_risk,
)
def individual_risk(collective_risk: float, people_at_risk: float) -> float:
    return collective_risk / people_at_risk


def _variance(losses: Floats, yearly: Floats) -> float:
    """About the mean, so that nothing cancels; a year with no accident has no loss."""
    mean = losses @ yearly
    return float((losses - mean) ** 2 @ yearly + max(0, 1 - yearly.sum()) * mean**2)


@means.quantity(
    _("Variance of the number of deaths in a year"),
    "D[N]",
    r"@sum[{@deaths}^2 \cdot @yearly] - {@collective_risk}^2",
    kind=Kind.MAGNITUDE,
    role=Role.SHOWN,
    when=EXCLUSIVE,
    only_if=deadly,
)
def deaths_variance(deaths: Floats, yearly: Floats) -> float:
    return _variance(deaths, yearly)


add_expected_damage(means, costly)


@means.quantity(
    _("Variance of the damage in a year"),
    "D[G]",
    r"@sum[{@damage}^2 \cdot @yearly] - {@expected_damage}^2",
    kind=Kind.MAGNITUDE,
    role=Role.SHOWN,
    when=EXCLUSIVE,
    only_if=costly,
)
def damage_variance(damage: Floats, yearly: Floats) -> float:
    return _variance(damage, yearly)


_HARM = {"name": "total_harm", "kind": Kind.MAGNITUDE, "unit": MONEY_PER_YEAR, "headline": True}


@means.quantity(
    _("Total expected harm"),
    r"R_\Sigma",
    r"@life_value \cdot @collective_risk + @expected_damage",
    only_if=lambda scenarios, life_value: life_value and deadly(scenarios) and costly(scenarios),
    **_HARM,
)
def total_harm(life_value: float, collective_risk: float, expected_damage: float) -> float:
    return life_value * collective_risk + expected_damage


@means.quantity(
    _("Total expected harm"),
    r"R_\Sigma",
    r"@life_value \cdot @collective_risk",
    only_if=lambda scenarios, life_value: (
        life_value and deadly(scenarios) and not costly(scenarios)
    ),
    **_HARM,
)
def harm_to_people(life_value: float, collective_risk: float) -> float:
    return life_value * collective_risk


means.remark(
    _(
        "Location-specific risk is another measure: the yearly probability that harmful effects "
        "reach a given spot, whether or not anyone is there."
    )
)
