"""Steps and wording that the calculators of one-sided confidence bounds share."""

import math
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.printed_tables import chi2_readings
from calculators.core.bounds import binomial_limits, chi2_quantile
from calculators.core.pearson import chi2_critical
from calculators.sheets import RATE, Evaluation, Kind, Quantity, Step
from calculators.sheets.quantities import Function
from calculators.text import Text

P_LOWER = pgettext_lazy("symbol", r"P_{\text{L}}")
P_UPPER = pgettext_lazy("symbol", r"P_{\text{U}}")
RELIABILITY_LOWER = _("Lower bound on the reliability")
RELIABILITY_UPPER = _("Upper bound on the reliability")

WRONG_SIDE = _("The least reliability and the shortest life go with the greatest failure rate.")
_WRONG_TAIL = _(
    "This quantile cuts off the other tail. Many tables are indexed by the probability above "
    "the value; the formula names the probability below it."
)

# Printed tables of binomial bounds go up to about this many trials, and are this far out.
_TABULATED_TRIALS, _TABLE_ERROR = 100, 0.001


def low_confidence(confidence: float) -> Text | None:
    """A warning for any sheet with a one-sided `confidence`."""
    if confidence >= 0.5:
        return None
    return _(
        "At a confidence under 0.5 a bound fails more often than it holds. "
        "If you were given a significance level, enter 1 minus it."
    )


def hide(step: Step, condition: Function, *quantities: Quantity) -> None:
    """Take quantities off the page where they say nothing. The API still has their keys."""
    for one in quantities:
        step.helper(name=one.name, key=one.key, symbol=one.symbol, only_if=condition)(one.compute)


def as_compared(left: str, right: str) -> Function:
    """The numbers of a verdict: two operands with the sign that really stands between them."""

    def formula(solution: Evaluation) -> str:
        a, b = solution[left], solution[right]
        return f"@{left} {'<' if a < b else '>' if a > b else '='} @{right}"

    return formula


def table_allowance(size: float) -> float:
    return _TABLE_ERROR if size <= _TABULATED_TRIALS else 0.0


def add_reliability_bounds(
    step: Step, prefix: str = "", **options: Any
) -> tuple[Quantity, Quantity]:
    """Exact bounds from `failed` of `size` items, at the one-sided `confidence`.

    Their keys are `lower` and `upper`, after the prefix.
    """
    options = {"kind": Kind.PROBABILITY, **options}

    def lower_formula(failed: float, size: float) -> str:
        if failed == size:
            return ""
        if not failed:
            return r"{\left(1 - @confidence\right)}^{1/@size}"
        return r"B(1 - @confidence; @size - @failed; @failed + 1)"

    def upper_formula(failed: float) -> str:
        return r"B(@confidence; @size - @failed + 1; @failed)" if failed else ""

    @step.quantity(RELIABILITY_LOWER, P_LOWER, lower_formula, key=f"{prefix}lower", **options)
    def lower(size: float, failed: float, confidence: float) -> float:
        return float(binomial_limits(size - failed, size, confidence)[0])

    @step.quantity(RELIABILITY_UPPER, P_UPPER, upper_formula, key=f"{prefix}upper", **options)
    def upper(size: float, failed: float, confidence: float) -> float:
        return float(binomial_limits(size - failed, size, confidence)[1])

    for bound in (lower, upper):
        bound.allowance(table_allowance)
        _add_binomial_mistakes(bound)
    return lower, upper


def _add_binomial_mistakes(bound: Quantity) -> None:
    @bound.mistake(
        "confidence-as-risk", _("Here q is the confidence, not the risk: q and 1 − q are swapped.")
    )
    def as_risk(size: float, failed: float, confidence: float) -> Any:
        return bound.compute(size, failed, 1 - confidence)

    @bound.mistake("two-sided", _("This bound is for a two-sided confidence; q is one-sided."))
    def two_sided(size: float, failed: float, confidence: float) -> Any:
        return bound.compute(size, failed, (1 + confidence) / 2)

    @bound.mistake("failures-for-successes", _("The failures are counted in place of successes."))
    def swapped(size: float, failed: float, confidence: float) -> Any:
        return bound.compute(size, size - failed, confidence)


def add_upper_chi2(step: Step, stops_on_time: Function) -> None:
    """`chi2_upper`, for a sheet with `failures`. `stops_on_time` is a function of its inputs."""
    label, symbol = (
        _("Degrees of freedom for the upper quantile"),
        pgettext_lazy("symbol", r"k_{\text{U}}"),
    )

    @step.quantity(label, symbol, r"2 \cdot @failures", kind=Kind.COUNT)
    def dof_upper(failures: float) -> float:
        return 2 * failures

    @step.quantity(
        label,
        symbol,
        r"2 \cdot @failures + 2",
        name="dof_upper",
        kind=Kind.COUNT,
        only_if=stops_on_time,
    )
    def dof_on_time(failures: float) -> float:
        return 2 * failures + 2

    @dof_on_time.mistake(
        "dof-of-failure-stop",
        _("The test stopped at a set time, not at a failure: allow for the failure yet to come."),
    )
    def without_two(failures: float) -> float:
        return 2 * failures

    @step.quantity(
        _("Upper quantile of χ²"),
        pgettext_lazy("symbol", r"\chi^2_{\text{U}}"),
        r"\chi^2(@confidence; @dof_upper)",
        kind=Kind.MAGNITUDE,
    )
    def chi2_upper(confidence: float, dof_upper: float) -> float:
        return chi2_quantile(confidence, dof_upper)

    chi2_upper.reading(lambda confidence, dof_upper: chi2_readings(confidence, dof_upper))

    @chi2_upper.mistake("other-tail", _WRONG_TAIL)
    def other_tail(confidence: float, dof_upper: float) -> float:
        return chi2_critical(confidence, dof_upper)


def add_lower_chi2(step: Step) -> tuple[Quantity, Quantity]:
    """`chi2_lower`, for a sheet with `failures`."""

    @step.quantity(
        _("Degrees of freedom for the lower quantile"),
        pgettext_lazy("symbol", r"k_{\text{L}}"),
        r"2 \cdot @failures",
        kind=Kind.COUNT,
    )
    def dof_lower(failures: float) -> float:
        return 2 * failures

    @step.quantity(
        _("Lower quantile of χ²"),
        pgettext_lazy("symbol", r"\chi^2_{\text{L}}"),
        r"\chi^2(1 - @confidence; @dof_lower)",
        kind=Kind.MAGNITUDE,
    )
    def chi2_lower(confidence: float, dof_lower: float) -> float:
        return chi2_critical(confidence, dof_lower) if dof_lower else 0.0

    chi2_lower.reading(lambda confidence, dof_lower: chi2_readings(1 - confidence, dof_lower))

    @chi2_lower.mistake("other-tail", _WRONG_TAIL)
    def other_tail(confidence: float, dof_lower: float) -> float:
        return chi2_quantile(confidence, dof_lower)

    return dof_lower, chi2_lower


def as_rate_upper(step: Step, formula: str) -> Callable[[Function], Quantity]:
    """Declare the upper bound on a failure rate, however it is found."""
    return step.quantity(
        _("Upper bound on the failure rate"),
        pgettext_lazy("symbol", r"\lambda_{\text{U}}"),
        formula,
        name="rate_upper",
        kind=Kind.MAGNITUDE,
        unit=RATE,
    )


def as_rate_lower(step: Step, formula: str) -> Callable[[Function], Quantity]:
    return step.quantity(
        _("Lower bound on the failure rate"),
        pgettext_lazy("symbol", r"\lambda_{\text{L}}"),
        formula,
        name="rate_lower",
        kind=Kind.MAGNITUDE,
        unit=RATE,
    )


def add_least_reliability(step: Step, **options: Any) -> Quantity:
    """For a sheet with `rate_upper` and `at`."""

    @step.quantity(
        RELIABILITY_LOWER,
        P_LOWER,
        r"\exp(-@rate_upper \cdot @at)",
        kind=Kind.PROBABILITY,
        headline=True,
        **options,
    )
    def reliability_lower(rate_upper: float, at: float) -> float:
        return math.exp(-rate_upper * at)

    return reliability_lower
