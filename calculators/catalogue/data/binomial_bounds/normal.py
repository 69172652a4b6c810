"""The normal approximation to binomial bounds."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from scipy import special

from calculators.catalogue.common.bounding import add_reliability_bounds
from calculators.catalogue.common.printed_tables import u_readings
from calculators.catalogue.data.binomial_bounds.trials import INPUTS, add_estimate, trials
from calculators.core import Normal
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import curve
from calculators.sheets import Data, Dice, Example, Kind, Role, Sheet
from calculators.text import Text

_ENOUGH = 10

sheet = Sheet(
    "normal",
    _("Normal approximation"),
    _("Bounds for many successes and many failures, with the exact ones beside them."),
    inputs=INPUTS,
    examples=[Example("maint-binomial-03", _("30 failures in 500 cycles"), trials(500, 470, 0.95))],
    task=_(
        "An item was tried many times, independently. Estimate its probability of success and "
        "find the one-sided confidence bounds by the normal approximation."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    size = dice.whole(150, 800, 10)
    return trials(size, size - dice.whole(12, 45), dice.pick(0.8, 0.9, 0.95, 0.99))


add_estimate(sheet)
step = sheet.step(
    "approximation",
    _("Normal approximation"),
    _("The estimate is taken to be normal. A bound that falls outside 0 to 1 is cut off there."),
)


@step.quantity(
    _("Standard deviation of the estimate"),
    r"\sigma",
    r"\sqrt{\frac{@estimate \cdot (1 - @estimate)}{@size}}",
    kind=Kind.MAGNITUDE,
)
def sd(estimate: float, size: int) -> float:
    return math.sqrt(estimate * (1 - estimate) / size)


@step.quantity(_("Quantile of the normal law"), "u", r"\Phi^{-1}(@confidence)")
def normal_quantile(confidence: float) -> float:
    return float(special.ndtri(confidence))


normal_quantile.reading(lambda confidence: u_readings(confidence))


@normal_quantile.mistake("two-sided", _("This quantile is two-sided; q is one-sided."))
def two_sided(confidence: float) -> float:
    return float(special.ndtri((1 + confidence) / 2))


def _clipped(value: float) -> float:
    return min(1.0, max(0.0, value))


@step.quantity(
    _("Approximate lower bound"),
    pgettext_lazy("symbol", r"P^*_{\text{L}}"),
    r"@estimate - @normal_quantile \cdot @sd",
    kind=Kind.PROBABILITY,
    headline=True,
)
def normal_lower(estimate: float, normal_quantile: float, sd: float) -> float:
    return _clipped(estimate - normal_quantile * sd)


@step.quantity(
    _("Approximate upper bound"),
    pgettext_lazy("symbol", r"P^*_{\text{U}}"),
    r"@estimate + @normal_quantile \cdot @sd",
    kind=Kind.PROBABILITY,
    headline=True,
)
def normal_upper(estimate: float, normal_quantile: float, sd: float) -> float:
    return _clipped(estimate + normal_quantile * sd)


@step.figure(_("The normal law of the estimate, and the approximate bounds"))
def law_chart(estimate: float, sd: float, normal_lower: float, normal_upper: float) -> Chart | None:
    if not 0 < sd < 1:
        return None
    span = _clipped(estimate - 4 * sd), _clipped(estimate + 4 * sd)
    series = (
        curve("", Normal(estimate, sd).density, *span),
        Guide(str(_("Lower bound")), normal_lower),
        Guide(str(_("Upper bound")), normal_upper),
    )
    return Chart("P", str(_("Density")), series)


comparison = sheet.step(
    "exact",
    _("The exact bounds, for comparison"),
    _("$B(p; a; b)$ is the quantile of the beta law."),
)
add_reliability_bounds(comparison, role=Role.SHOWN, headline=True)


@sheet.warning
def too_few(failed: int, successes: int) -> Text | None:
    if not failed or not successes:
        return _("With outcomes of one kind only, the approximation collapses: use exact bounds.")
    if min(failed, successes) < _ENOUGH:
        return _("The approximation needs about ten failures and ten successes: use exact bounds.")
    return None
