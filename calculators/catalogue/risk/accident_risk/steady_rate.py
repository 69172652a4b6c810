"""Accidents that come at a constant rate, by the Poisson law."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.poisson import add_poisson_chances, poisson_terms
from calculators.catalogue.risk.accident_risk.at_least_one import add_risk
from calculators.catalogue.risk.accident_risk.steady_inputs import EXAMPLES, INPUTS, TIMED, variant
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Chart, Guide, Math, Series, table
from calculators.rendering.numbers import show
from calculators.rendering.plots import curve, points
from calculators.sheets import Evaluation, InputError, Kind, Role, Sheet
from calculators.sheets.operands import or_given
from calculators.sheets.units import PER_YEAR, YEARS

_NEARLY_NORMAL = 10
_TABLE_MEANS = (0.1, 0.2, 0.3, 0.5, 1, 2, 3, 4, 5)
_TABLE_COUNTS = floats(range(6))
_MOST_LISTED = 30

sheet = Sheet(
    "poisson",
    _("At a constant rate"),
    _("Rare, independent accidents: the chances of none, of several and of at least one."),
    inputs=INPUTS,
    examples=EXAMPLES,
    task=_(
        "Accidents at a plant follow the Poisson law. From its record find their rate, the risk "
        "over the period ahead, the longest period within the allowed risk, and the "
        "probabilities of none, exactly $m$, at most $m$ and at least $m$ accidents."
    ),
    teaching_model=True,
)
sheet.variant(variant)


@sheet.check
def something_on_record(accidents: int | None) -> None:
    if accidents == 0:
        message = _(
            "A record with no accidents does not show that the rate is 0. "
            "Enter its 95 % upper bound, about 3/T, as the rate."
        )
        raise InputError({"accidents": message})


flow = sheet.step(
    "rate",
    _("Rate of accidents"),
    _("The rate is taken to be constant, which does not hold for a plant that is ageing."),
    only_if=lambda data: data in TIMED,
)


@flow.quantity(
    _("Accident rate"),
    r"\lambda",
    r"\frac{@accidents}{@years}",
    when={"data": "record"},
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
)
def rate(accidents: int, years: float) -> float:
    return accidents / years


or_given(flow, rate, lambda given_rate: given_rate, lambda data: data == "rate")


@flow.quantity(
    _("Mean time between accidents"), r"\theta", r"\frac{1}{@rate}", kind=Kind.MAGNITUDE, unit=YEARS
)
def mean_interval(rate: float) -> float:
    return 1 / rate


chance = sheet.step("risk", _("Accident risk"))


@chance.quantity(
    _("Expected number of accidents"),
    "a",
    r"@rate \cdot @period",
    kind=Kind.MAGNITUDE,
    only_if=lambda data: data in TIMED,
)
def expected(rate: float, period: float) -> float:
    return rate * period


@chance.quantity(
    _("Expected number of accidents"),
    "a",
    r"@density \cdot @area",
    name="expected",
    kind=Kind.MAGNITUDE,
    when={"data": "area"},
)
def expected_in_area(density: float, area: float) -> float:
    return density * area


or_given(chance, expected, lambda given_mean: given_mean, lambda data: data == "expected")
add_risk(chance)


@chance.quantity(
    _("Longest period within the allowed risk"),
    r"\tau^*",
    r"-\frac{\ln(1 - @allowed_risk)}{@rate}",
    kind=Kind.MAGNITUDE,
    unit=YEARS,
    headline=True,
    only_if=lambda allowed_risk: allowed_risk is not None,
)
def allowed_period(allowed_risk: float, rate: float) -> float:
    return -math.log1p(-allowed_risk) / rate


@allowed_period.mistake(
    "linear-risk", _("The risk is not proportional to time; take the logarithm.")
)
def linear_risk(allowed_risk: float, rate: float) -> float:
    return allowed_risk / rate


@chance.figure(_("The risk against the length of the period"))
def risk_chart(solution: Evaluation, data: str, allowed_risk: float | None) -> Chart | None:
    if data not in TIMED:
        return None
    rate, period = solution["rate"], solution["period"]
    end = max(2 * period, 1.2 * solution["allowed_period"] if allowed_risk else 0)
    series: list[Series] = [
        curve(_("Accident risk"), lambda t: floats(-np.expm1(-rate * t)), 0, end),
        points("", floats([period]), [solution["risk"]]),
    ]
    if allowed_risk:
        series.append(Guide(str(_("Allowed risk")), allowed_risk, "y"))
    return Chart(solution.with_unit("τ", YEARS), "R", tuple(series))


numbers = sheet.step(
    "counts", _("The number of accidents"), _("Its mean and its variance both equal $a$.")
)
add_poisson_chances(numbers, _("Number of accidents"))


def _many_expected(
    given_mean: float | None,
    density: float | None,
    area: float,
    given_rate: float | None,
    accidents: int,
    years: float,
    period: float,
) -> bool:
    mean = given_mean or (density * area if density else (given_rate or accidents / years) * period)
    return mean >= _NEARLY_NORMAL


@numbers.quantity(
    _("The same by the normal law, corrected for continuity"),
    r"P^*(X \ge m)",
    r"1 - \Phi\left(\frac{@count - 0.5 - @expected}{\sqrt{@expected}}\right)",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    only_if=_many_expected,
)
def normal_at_least(expected: float, count: int) -> float:
    return float(special.ndtr((expected + 0.5 - count) / math.sqrt(expected)))


@numbers.columns(_("Number of accidents"), _("Probability of each number of accidents"), fixed=True)
def listed(count: int) -> list[str]:
    return list(map(str, range(min(max(count + 1, _TABLE_COUNTS.size), _MOST_LISTED))))


@numbers.quantity(_("Probability"), "P_k", kind=Kind.PROBABILITY, over="listed", role=Role.SHOWN)
def probabilities(expected: float, listed: list[str]) -> Floats:
    return poisson_terms(floats(range(len(listed))), expected)


@numbers.comment
def customary_table() -> list[Block]:
    header = [Math("a"), *(Math(f"P_{count:.0f}") for count in _TABLE_COUNTS), Math("R")]
    rows = (
        [
            show(a),
            *(show(float(f"{p:.3g}")) for p in (*poisson_terms(_TABLE_COUNTS, a), -math.expm1(-a))),
        ]
        for a in _TABLE_MEANS
    )
    return [table(_("For reference: from 0 to 5 accidents, and the risk"), header, rows)]
