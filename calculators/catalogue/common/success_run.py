"""The fewest pass-or-fail trials that confirm a probability, with some failures allowed."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.bounding import P_LOWER
from calculators.catalogue.common.planning import (
    CHARACTERISTIC,
    Count,
    add_rounding_up,
    characteristic,
    quantile_convention,
)
from calculators.catalogue.common.printed_tables import chi2_readings
from calculators.core.arrays import floats
from calculators.core.bounds import chi2_quantile
from calculators.core.planning import chance_to_pass, round_up, trials_to_confirm
from calculators.rendering.document import Chart
from calculators.rendering.plots import points
from calculators.sheets import Kind, Link, Quantity, Sheet, Step


def add_failure_quantile(step: Step) -> None:
    """For a sheet with the inputs `confidence` and `failures`."""
    step.statement(quantile_convention)

    @step.quantity(
        _("Quantile of the χ² law"),
        r"\chi^2",
        r"\chi^2(@confidence; 2 \cdot @failures + 2)",
        kind=Kind.MAGNITUDE,
    )
    def chi2(confidence: float, failures: int) -> float:
        return chi2_quantile(confidence, 2 * failures + 2)

    @chi2.reading
    def from_table(confidence: float, failures: int) -> list[float]:
        return chi2_readings(confidence, 2 * failures + 2)

    @chi2.mistake(
        "two-degrees-short", _("The test does not end at a failure: take 2m + 2 degrees.")
    )
    def two_degrees_short(confidence: float, failures: int) -> float:
        return chi2_quantile(confidence, 2 * failures)

    @chi2.mistake("other-tail", _("This quantile is from the other tail of the χ² law."))
    def other_tail(confidence: float, failures: int) -> float:
        return chi2_quantile(1 - confidence, 2 * failures + 2)


def passing_formula(reliability: str, failures: int) -> str:
    """The formula for at most m failures in `needed` trials at the reliability of this name."""
    if not failures:
        return f"{{@{reliability}}}^{{@needed}}"
    return (
        r"\sum_{i=0}^{@failures} C_{@needed}^i \cdot "
        rf"(1 - @{reliability})^i \cdot {{@{reliability}}}^{{@needed - i}}"
    )


def add_success_run(sheet: Sheet, count: Count) -> list[Quantity]:
    """For a sheet with `required`, `confidence` and `failures`. Returns both forms of the count."""
    counts = [_add_without_failures(sheet, count), _add_with_failures(sheet, count)]
    step = sheet.step(
        "characteristic",
        CHARACTERISTIC,
        _(
            "An item that is exactly at the required level passes with a probability of at most "
            "$1 - q$. To have a fair chance it must be much better."
        ),
    )

    @step.quantity(
        _("Probability of acceptance at the required level"),
        r"\beta^*",
        lambda failures: passing_formula("required", failures),
        kind=Kind.PROBABILITY,
    )
    def actual_beta(needed: float, failures: int, required: float) -> float:
        return float(chance_to_pass(needed, failures, required))

    @step.quantity(
        _("Confidence achieved"), "q^*", "1 - @actual_beta", kind=Kind.PROBABILITY, headline=True
    )
    def achieved_confidence(actual_beta: float) -> float:
        return 1 - actual_beta

    @step.figure(CHARACTERISTIC)
    def characteristic_chart(needed: float, failures: int, required: float) -> Chart:
        worst = min(required, special.betaincinv(needed - failures, failures + 1, 0.01))
        levels = floats(np.linspace(worst, 1, 80))
        mark = points("", floats([required]), chance_to_pass(needed, failures, [required]))
        label = str(_("True reliability"))
        return characteristic(label, levels, chance_to_pass(needed, failures, levels), mark)

    @sheet.link
    def bounds(needed: float, failures: int, confidence: float) -> Link:
        inputs = {"trials": int(needed), "successes": int(needed) - failures}
        label = _("Bounds on the probability after this test")
        return Link(label, "binomial-bounds", inputs | {"confidence": confidence})

    return counts


def _add_without_failures(sheet: Sheet, count: Count) -> Quantity:
    step = sheet.step(
        "size",
        count.label,
        _("With no failures allowed, a run of successes must be as unlikely as $1 - q$."),
        only_if=lambda failures: not failures,
    )

    @count.declare_unrounded(step, r"\frac{\ln(1 - @confidence)}{\ln @required}")
    def unrounded(confidence: float, required: float) -> float:
        return math.log1p(-confidence) / math.log(required)

    @unrounded.mistake("confidence-for-risk", _("The numerator takes the risk 1 − q, not q."))
    def confidence_for_risk(confidence: float, required: float) -> float:
        return math.log(confidence) / math.log(required)

    rounded = add_rounding_up(step, count)

    @step.quantity(
        _("Lower bound that such a run gives"),
        P_LOWER,
        "(1 - @confidence)^{1/@needed}",
        kind=Kind.PROBABILITY,
    )
    def lower(confidence: float, needed: float) -> float:
        return math.exp(math.log1p(-confidence) / needed)

    return rounded


def _add_with_failures(sheet: Sheet, count: Count) -> Quantity:
    step = sheet.step(
        "size",
        count.label,
        _(
            "Take the least number for which $m$ failures or fewer have a probability of at most "
            "$1 - q$. A close estimate shows where to look."
        ),
        only_if=lambda failures: failures,
    )
    add_failure_quantile(step)

    @step.quantity(
        _("Estimate of the number"),
        f"{count.symbol}^*",
        r"\frac{@chi2 \cdot (1 + @required)}{4 \cdot (1 - @required)} + \frac{@failures}{2}",
        kind=Kind.MAGNITUDE,
    )
    def size_estimate(chi2: float, required: float, failures: int) -> float:
        return chi2 * (1 + required) / (4 * (1 - required)) + failures / 2

    @count.declare(step, "")
    def needed(required: float, confidence: float, failures: int) -> float:
        return trials_to_confirm(required, confidence, failures)

    @needed.route
    def from_the_estimate(size_estimate: float) -> float:
        return round_up(size_estimate)

    return needed
