"""Bounds under plan NUT, where the total time is random and the χ² bounds are not exact."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common import bounding
from calculators.core.bounds import binomial_limits, chi2_quantile
from calculators.sheets import RATE, Kind, Role, Sheet
from calculators.sheets.quantities import Function


def add_bounds_from_count(sheet: Sheet, nothing_failed: Function) -> None:
    step = sheet.step(
        "bounds-from-count",
        _("Bounds on the failure rate"),
        _(
            "The number of failures by the end of the test is binomial, so exact bounds on the "
            "probability of failure give exact bounds on the rate. $B(p; a; b)$ is the quantile "
            "of the beta law."
        ),
        only_if=lambda plan: plan == "nut",
    )

    @step.quantity(
        _("Lower bound on the probability of failure"),
        pgettext_lazy("symbol", r"Q_{\text{L}}"),
        "B(1 - @confidence; @failures; @size - @failures + 1)",
        kind=Kind.PROBABILITY,
    )
    def failed_share_lower(failures: int, size: int, confidence: float) -> float:
        return float(binomial_limits(failures, size, confidence)[0])

    @step.quantity(
        _("Upper bound on the probability of failure"),
        pgettext_lazy("symbol", r"Q_{\text{U}}"),
        "B(@confidence; @failures + 1; @size - @failures)",
        kind=Kind.PROBABILITY,
    )
    def failed_share_upper(failures: int, size: int, confidence: float) -> float:
        return float(binomial_limits(failures, size, confidence)[1])

    failed_share_lower.allowance(bounding.table_allowance)
    failed_share_upper.allowance(bounding.table_allowance)

    @bounding.as_rate_lower(step, r"\frac{-\ln(1 - @failed_share_lower)}{@duration}")
    def rate_lower(failed_share_lower: float, duration: float) -> float:
        return -math.log1p(-failed_share_lower) / duration

    @bounding.as_rate_upper(step, r"\frac{-\ln(1 - @failed_share_upper)}{@duration}")
    def rate_upper(failed_share_upper: float, duration: float) -> float:
        return -math.log1p(-failed_share_upper) / duration

    bounding.hide(step, nothing_failed, failed_share_lower, rate_lower)
    _add_approximation(sheet)


def _add_approximation(sheet: Sheet) -> None:
    step = sheet.step(
        "approximation",
        _("The customary approximation"),
        _(
            r"Here $x = \chi^2(1 - q; 2r)$ and $y = \chi^2(q; 2r + 2)$. These bounds follow course "
            "texts, are unconfirmed, and are not used further."
        ),
        only_if=lambda plan, given_times: plan == "nut" and given_times is not None,
    )
    shown = {"kind": Kind.MAGNITUDE, "unit": RATE, "role": Role.SHOWN}

    @step.helper(symbol="x")
    def x(failures: int, confidence: float) -> float:
        return chi2_quantile(1 - confidence, 2 * failures)

    @step.helper(symbol="y")
    def y(failures: int, confidence: float) -> float:
        return chi2_quantile(confidence, 2 * failures + 2)

    @step.quantity(
        _("Approximate lower bound"),
        pgettext_lazy("symbol", r"\lambda^*_{\text{L}}"),
        r"\frac{@rate \cdot @size \cdot @x}{@failures \cdot (2 \cdot "
        r"@size - @failures + 1 + @x/2)}",
        **shown,
    )
    def approximate_rate_lower(rate: float, size: int, failures: int, x: float) -> float:
        return rate * size * x / (failures * (2 * size - failures + 1 + x / 2))

    @step.quantity(
        _("Approximate upper bound"),
        pgettext_lazy("symbol", r"\lambda^*_{\text{U}}"),
        r"\frac{@rate \cdot @size \cdot @y}{@failures \cdot (2 \cdot @size - @failures + @y/2)}",
        **shown,
    )
    def approximate_rate_upper(rate: float, size: int, failures: int, y: float) -> float:
        return rate * size * y / (failures * (2 * size - failures + y / 2))
