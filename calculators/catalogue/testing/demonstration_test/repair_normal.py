"""A check of a mean repair time that is normal."""

import math

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.planning import CHARACTERISTIC, CV, add_rounding_up
from calculators.catalogue.common.printed_tables import phi_readings
from calculators.catalogue.testing.demonstration_test import repair
from calculators.core.arrays import Floats, floats
from calculators.sheets import TIME, Data, Dice, Example, Kind, Role, Sheet
from calculators.text import Text

# Beyond this the normal law puts a noticeable share of the jobs below zero.
_GREATEST_CV = 0.35
_LEVELS = {"acceptable_mean": 100, "rejectable_mean": 120, "cv": 0.2}

sheet = Sheet(
    "repair-normal",
    _("Confirming a repair time, normal law"),
    _("How many jobs to time, and the greatest mean that passes."),
    inputs=repair.repair_inputs(CV),
    examples=[
        Example(
            "maint-demo-normal-01",
            _("Both risks 0.1"),
            _LEVELS | {"alpha": 0.1, "beta": 0.1, "observed_mean": 106},
        ),
        Example(
            "maint-demo-normal-02", _("Both risks 0.05"), _LEVELS | {"alpha": 0.05, "beta": 0.05}
        ),
    ],
    task=repair.TASK,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return repair.draw_levels(dice, 1.25, 1.4) | {"cv": dice.whole(20, 33) / 100}


@sheet.warning
def wide_scatter(cv: float) -> Text | None:
    if cv > _GREATEST_CV:
        return _("Times with this much scatter are hardly normal, so the risks are approximate.")
    return None


size = repair.add_size_step(sheet, customary_ratio=1.25)
repair.add_risk_quantile(size, "alpha")
repair.add_risk_quantile(size, "beta")


@repair.JOBS.declare_unrounded(
    size,
    r"{\left(\frac{@cv \cdot (@acceptable_mean \cdot @u_alpha + @rejectable_mean \cdot @u_beta)}"
    r"{@rejectable_mean - @acceptable_mean}\right)}^2",
)
def unrounded(
    cv: float, acceptable_mean: float, rejectable_mean: float, u_alpha: float, u_beta: float
) -> float:
    spread = cv * (acceptable_mean * u_alpha + rejectable_mean * u_beta)
    return (spread / (rejectable_mean - acceptable_mean)) ** 2


@unrounded.mistake("not-squared", _("This is the square root of the number of jobs."))
def not_squared(
    cv: float, acceptable_mean: float, rejectable_mean: float, u_alpha: float, u_beta: float
) -> float:
    return math.sqrt(unrounded.compute(cv, acceptable_mean, rejectable_mean, u_alpha, u_beta))


add_rounding_up(size, repair.JOBS)

rule = sheet.step("threshold", repair.THRESHOLD, repair.THRESHOLD_RULE)
repair.add_risk_quantile(rule, "alpha", only_if=lambda given_size: given_size is not None)


@rule.quantity(
    repair.THRESHOLD,
    repair.THRESHOLD_SYMBOL,
    r"@acceptable_mean \cdot \left(1 + \frac{@cv \cdot @u_alpha}{\sqrt{@needed}}\right)",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def threshold(acceptable_mean: float, cv: float, u_alpha: float, needed: float) -> float:
    return acceptable_mean * (1 + cv * u_alpha / math.sqrt(needed))


@threshold.mistake(
    "threshold-below", _("For a repair time the threshold lies above the acceptable mean.")
)
def threshold_below(acceptable_mean: float, cv: float, u_alpha: float, needed: float) -> float:
    return acceptable_mean * (1 - cv * u_alpha / math.sqrt(needed))


@rule.quantity(
    repair.OTHER_THRESHOLD,
    r"x_\beta",
    r"@rejectable_mean \cdot \left(1 - \frac{@cv \cdot @u_beta}{\sqrt{@needed}}\right)",
    unit=TIME,
    role=Role.SHOWN,
    only_if=repair.is_planned,
)
def threshold_for_beta(rejectable_mean: float, cv: float, u_beta: float, needed: float) -> float:
    return rejectable_mean * (1 - cv * u_beta / math.sqrt(needed))


@rule.quantity(
    _("Where the two meet before the number of jobs is rounded"),
    "x^*",
    r"@acceptable_mean \cdot \left(1 + \frac{@cv \cdot @u_alpha}{\sqrt{@unrounded}}\right)",
    unit=TIME,
    role=Role.SHOWN,
    only_if=repair.is_planned,
)
def threshold_unrounded(
    acceptable_mean: float, cv: float, u_alpha: float, unrounded: float
) -> float:
    return float(threshold.compute(acceptable_mean, cv, u_alpha, unrounded))


risks = sheet.step(
    "characteristic",
    CHARACTERISTIC,
    _("The coefficient of variation is taken to be the same at every true mean."),
)


@risks.helper()
def acceptance(threshold: float, needed: float, cv: float) -> repair.Acceptance:
    return lambda mean: floats(
        special.ndtr((threshold / floats(mean) - 1) * math.sqrt(needed) / cv)
    )


@risks.quantity(
    _("Standardised threshold at the rejectable mean"),
    "z",
    r"\frac{(@threshold - @rejectable_mean) \cdot \sqrt{@needed}}{@cv \cdot @rejectable_mean}",
    only_if=repair.has_both_levels,
)
def z(threshold: float, rejectable_mean: float, needed: float, cv: float) -> float:
    return (threshold - rejectable_mean) * math.sqrt(needed) / (cv * rejectable_mean)


@risks.quantity(
    repair.ACTUAL_BETA,
    r"\beta^*",
    r"\Phi(@z)",
    kind=Kind.PROBABILITY,
    only_if=repair.has_both_levels,
    headline=True,
)
def actual_beta(z: float) -> float:
    return float(special.ndtr(z))


@actual_beta.reading
def risk_from_table(z: float) -> list[Floats]:
    return phi_readings(z)


repair.add_outcome(sheet, risks)
