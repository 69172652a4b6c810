"""Quantiles of χ², and their approximation for many degrees of freedom."""

import math

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.look_up_tables import CHI2_LEVELS, DEGREES
from calculators.catalogue.common.printed_tables import chi2_readings, u_readings
from calculators.catalogue.probability.statistical_tables.whole import TABLES, add_whole_tables
from calculators.core.pearson import chi2_critical, chi2_p_value
from calculators.sheets import (
    CountInput,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    ProbabilityInput,
    Role,
    Sheet,
)
from calculators.sheets.units import PERCENT

DOF = CountInput("dof", _("Degrees of freedom"), symbol="r", positive=True, maximum=10**7)

sheet = Sheet(
    "chi-square",
    _("Quantiles of χ²"),
    _("The value that χ² stays below with a given probability."),
    inputs=[
        ProbabilityInput(
            "probability", _("Probability below the quantile"), symbol="p", strict=True
        ),
        DOF,
        NumberInput(
            "observed",
            _("Observed value of the statistic"),
            _("To find the probability that it is exceeded."),
            symbol="x",
            required=False,
        ),
        TABLES,
    ],
    examples=[
        Example(
            "maint-chi2-approx-01", _("36 degrees of freedom"), {"probability": 0.95, "dof": 36}
        ),
        Example(
            "chi2-observed",
            _("A test of fit"),
            {"probability": 0.95, "dof": 4, "observed": 7.3},
        ),
    ],
    task=_(
        "Find the quantile of $\\chi^2$ in the table, which is headed by the upper tail, and then "
        "by the approximation for many degrees of freedom."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {"probability": dice.pick(*CHI2_LEVELS), "dof": dice.pick(*DEGREES[30:])}


step = sheet.step(
    "values",
    _("Values on request"),
    _("Tables of $\\chi^2$ are headed by the upper tail: the column 0.05 holds $p = 0.95$."),
)


@step.quantity(_("Upper tail"), r"\alpha", "1 - @probability", kind=Kind.PROBABILITY)
def alpha(probability: float) -> float:
    return 1 - probability


@step.quantity(
    _("Quantile of $\\chi^2$"),
    r"\chi^2_p",
    r"\chi^2(@probability; @dof)",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def quantile(probability: float, alpha: float, dof: int) -> float:
    if probability < 1e-4:
        return 2 * float(special.gammaincinv(dof / 2, probability))
    return chi2_critical(alpha, dof)


quantile.reading(chi2_readings)


@quantile.mistake("other-tail", _("This is the column for the other tail."))
def other_tail(probability: float, dof: int) -> float:
    return chi2_critical(probability, dof)


@step.quantity(
    _("Probability that the observed value is exceeded"),
    r"P(\chi^2 > x)",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    only_if=lambda observed: observed is not None,
    headline=True,
)
def p_value(observed: float, dof: int) -> float:
    return chi2_p_value(observed, dof)


large = sheet.step(
    "approximation",
    _("Approximation for more than 30 degrees of freedom"),
    only_if=lambda dof: dof > 30,
)


@large.quantity(_("Normal quantile"), "u_p", r"\Phi^{-1}(@probability)")
def normal_quantile(probability: float) -> float:
    return float(special.ndtri(probability))


normal_quantile.reading(u_readings)


@large.quantity(
    _("Approximate quantile"),
    r"\chi^2_*",
    r"\frac{{\left(@normal_quantile + \sqrt{2 \cdot @dof - 1}\right)}^2}{2}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def approximation(normal_quantile: float, dof: int) -> float:
    return (normal_quantile + math.sqrt(2 * dof - 1)) ** 2 / 2


@large.quantity(
    _("Error of the approximation"),
    r"\delta",
    r"\frac{@approximation - @quantile}{@quantile} \cdot 100",
    unit=PERCENT,
    role=Role.SHOWN,
)
def relative_error(approximation: float, quantile: float) -> float:
    return 100 * (approximation - quantile) / quantile


add_whole_tables(sheet)
