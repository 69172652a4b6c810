"""A check of a mean repair time that is exponential."""

from functools import partial

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.planning import CHARACTERISTIC, Criterion, add_search
from calculators.catalogue.common.printed_tables import chi2_readings
from calculators.catalogue.testing.demonstration_test import repair
from calculators.core import chi2_critical
from calculators.core.arrays import floats
from calculators.core.bounds import chi2_quantile
from calculators.core.planning import chi2_ratio
from calculators.sheets import TIME, Data, Dice, Example, Kind, Role, Sheet

sheet = Sheet(
    "repair-exponential",
    _("Confirming a repair time, exponential law"),
    _("How many jobs to time, and the greatest mean that passes."),
    inputs=repair.repair_inputs(),
    examples=[
        Example(
            "maint-demo-exponential-02",
            _("Levels a factor of 2 apart"),
            {"acceptable_mean": 200, "rejectable_mean": 400, "alpha": 0.05, "beta": 0.1}
            | {"observed_mean": 310},
        ),
        Example(
            "maint-demo-exponential-01",
            _("Close levels"),
            {"acceptable_mean": 100, "rejectable_mean": 120, "alpha": 0.1, "beta": 0.1},
        ),
        Example(
            "maint-demo-exponential-03",
            _("A threshold for 33 jobs"),
            {"acceptable_mean": 50, "alpha": 0.05, "size": 33},
        ),
    ],
    task=repair.TASK,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return repair.draw_levels(dice, 2, 3)


size = repair.add_size_step(sheet, customary_ratio=1.5)


@size.quantity(
    _("Ratio of the levels"), "k", r"\frac{@rejectable_mean}{@acceptable_mean}", kind=Kind.MAGNITUDE
)
def allowed(rejectable_mean: float, acceptable_mean: float) -> float:
    return rejectable_mean / acceptable_mean


repair.add_risk_quantile(size, "alpha", role=Role.SHOWN)
repair.add_risk_quantile(size, "beta", role=Role.SHOWN)


@size.quantity(
    _("Estimate by the normal law with $v = 1$"),
    "n^*",
    r"{\left(\frac{@u_alpha + @allowed \cdot @u_beta}{@allowed - 1}\right)}^2",
    role=Role.SHOWN,
)
def size_estimate(u_alpha: float, u_beta: float, allowed: float) -> float:
    return ((u_alpha + allowed * u_beta) / (allowed - 1)) ** 2


@size.helper()
def criterion(alpha: float, beta: float) -> Criterion:
    return partial(chi2_ratio, upper_tail=alpha, lower_tail=beta)


add_search(size, repair.JOBS, r"\frac{\chi^2(1 - @alpha; 2 #)}{\chi^2(@beta; 2 #)}")
size.remark(
    _(
        "Printed tables are often too low: they give 13 jobs for $k = 2$ and both risks 0.1, "
        "where 15 are needed."
    )
)

rule = sheet.step("threshold", repair.THRESHOLD, repair.THRESHOLD_RULE)


@rule.quantity(
    _("Quantile of the χ² law"),
    r"\chi^2",
    r"\chi^2(1 - @alpha; 2 \cdot @needed)",
    kind=Kind.MAGNITUDE,
)
def chi2(alpha: float, needed: float) -> float:
    return chi2_critical(alpha, 2 * needed)


@chi2.reading
def from_table(alpha: float, needed: float) -> list[float]:
    return chi2_readings(1 - alpha, 2 * needed)


@chi2.mistake("degrees-of-freedom", _("Each observed job gives two degrees of freedom."))
def degrees_of_freedom(alpha: float, needed: float) -> list[float]:
    return [chi2_critical(alpha, needed), chi2_critical(alpha, 4 * needed)]


@chi2.mistake("other-tail", _("This quantile is from the other tail of the χ² law."))
def other_tail(alpha: float, needed: float) -> float:
    return chi2_quantile(alpha, 2 * needed)


@rule.quantity(
    repair.THRESHOLD,
    repair.THRESHOLD_SYMBOL,
    r"\frac{@acceptable_mean \cdot @chi2}{2 \cdot @needed}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def threshold(acceptable_mean: float, chi2: float, needed: float) -> float:
    return acceptable_mean * chi2 / (2 * needed)


@rule.quantity(
    repair.OTHER_THRESHOLD,
    r"x_\beta",
    r"\frac{@rejectable_mean \cdot \chi^2(@beta; 2 \cdot @needed)}{2 \cdot @needed}",
    unit=TIME,
    role=Role.SHOWN,
    only_if=repair.has_both_levels,
)
def threshold_for_beta(rejectable_mean: float, beta: float, needed: float) -> float:
    return rejectable_mean * chi2_quantile(beta, 2 * needed) / (2 * needed)


risks = sheet.step(
    "characteristic",
    CHARACTERISTIC,
    _("Twice the total time over the true mean follows the χ² law with $2n$ degrees of freedom."),
)


@risks.helper()
def acceptance(threshold: float, needed: float) -> repair.Acceptance:
    return lambda mean: floats(special.gammainc(needed, needed * threshold / floats(mean)))


@risks.quantity(
    repair.ACTUAL_BETA,
    r"\beta^*",
    r"F_{\chi^2} \left(\frac{2 \cdot @needed \cdot @threshold}{@rejectable_mean}\right)",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    only_if=repair.has_both_levels,
    headline=True,
)
def actual_beta(acceptance: repair.Acceptance, rejectable_mean: float) -> float:
    return float(acceptance(rejectable_mean))


repair.add_outcome(sheet, risks)
