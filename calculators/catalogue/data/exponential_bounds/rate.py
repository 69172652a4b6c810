"""From `failures` and `total_time` to the rate and its χ² bounds."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import bounding
from calculators.sheets import RATE, Kind, Role, Sheet
from calculators.sheets.quantities import Function


def add_rate(sheet: Sheet, can_unbias: Function) -> None:
    """`can_unbias` says of the inputs that the test stopped at a failure other than the first."""
    step = sheet.step(
        "rate", _("Point estimate"), _("The failure rate is taken to be constant in time.")
    )

    @step.quantity(
        _("Failure rate"),
        r"\lambda^*",
        r"\frac{@failures}{@total_time}",
        kind=Kind.MAGNITUDE,
        unit=RATE,
        headline=True,
    )
    def rate(failures: int, total_time: float) -> float:
        return failures / total_time

    @step.quantity(
        _("Unbiased estimate, customary under plans NUN and NUr"),
        r"\lambda^*_0",
        r"\frac{@failures - 1}{@total_time}",
        kind=Kind.MAGNITUDE,
        unit=RATE,
        role=Role.SHOWN,
        only_if=can_unbias,
    )
    def rate_unbiased(failures: int, total_time: float) -> float:
        return (failures - 1) / total_time


def add_chi2_bounds(
    sheet: Sheet, stops_on_time: Function, nothing_failed: Function, only_if: Function | None = None
) -> None:
    step = sheet.step(
        "bounds",
        _("Bounds on the failure rate"),
        _(
            r"$\chi^2(p; k)$ has the probability $p$ below it; in a table indexed by the upper "
            "tail, look under $1 - p$. Each bound is one-sided, and both hold with the "
            "confidence $2q - 1$."
        ),
        only_if=only_if,
    )
    lower_quantile = bounding.add_lower_chi2(step)

    @bounding.as_rate_lower(step, r"\frac{@chi2_lower}{2 \cdot @total_time}")
    def rate_lower(chi2_lower: float, total_time: float) -> float:
        return chi2_lower / (2 * total_time)

    bounding.hide(step, nothing_failed, *lower_quantile, rate_lower)
    bounding.add_upper_chi2(step, stops_on_time)

    @bounding.as_rate_upper(step, r"\frac{@chi2_upper}{2 \cdot @total_time}")
    def rate_upper(chi2_upper: float, total_time: float) -> float:
        return chi2_upper / (2 * total_time)

    step.remark(
        _(
            "A form in circulation takes $2r$ degrees of freedom for the upper bound even when "
            "the test stops at a set time; that understates the rate, and is passable only "
            "beyond ten failures."
        )
    )
