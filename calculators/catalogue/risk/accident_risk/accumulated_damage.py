"""Failure after a number of small random damages: the gamma law."""

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.poisson import poisson_terms
from calculators.catalogue.risk.accident_risk.damage_inputs import (
    EXAMPLES,
    INPUTS,
    MOST_DAMAGES,
    variant,
)
from calculators.core.arrays import floats
from calculators.rendering.document import Chart
from calculators.rendering.numbers import latex
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    Evaluation,
    InputError,
    Kind,
    Link,
    Role,
    Sheet,
)
from calculators.sheets.operands import or_given
from calculators.sheets.units import HOURS, PER_HOUR

_MOST_WRITTEN = 5

sheet = Sheet(
    "accumulated-damage",
    _("From accumulated damage"),
    _("A vessel or pipe that fails once enough small random damages have built up."),
    inputs=INPUTS,
    examples=EXAMPLES,
    task=_(
        "A vessel takes small damages at random while it runs, and fails at the given number of "
        "them. Find the risk that it fails within the period, and its mean life."
    ),
    teaching_model=True,
)
sheet.variant(variant)


@sheet.check
def a_sensible_step(data: str, damages_to_failure: float) -> None:
    if data == "wear" and not 1 <= damages_to_failure <= MOST_DAMAGES:
        message = _("It must take from one damage to a million to reach the limit of wear.")
        raise InputError({"wear_step": message})


step = sheet.step(
    "damages",
    _("Damages in the period"),
    _("Damages are equal, come at random at a constant rate, and occur only while the item runs."),
)


@step.quantity(
    _("Damages to failure"),
    "r",
    r"\frac{@wear_limit}{@wear_step}",
    kind=Kind.MAGNITUDE,
    when={"data": "wear"},
)
def damages_to_failure(wear_limit: float, wear_step: float) -> float:
    return float(f"{wear_limit / wear_step:.14g}")


@step.quantity(
    _("Rate of damages"),
    r"\lambda",
    r"\frac{@wear_rate}{@wear_step}",
    kind=Kind.MAGNITUDE,
    unit=PER_HOUR,
    when={"data": "wear"},
)
def damage_rate(wear_rate: float, wear_step: float) -> float:
    return wear_rate / wear_step


or_given(step, damages_to_failure, lambda given_count: given_count, lambda data: data != "wear")
or_given(step, damage_rate, lambda given_rate: given_rate, lambda data: data != "wear")


@step.quantity(
    _("Operating time"), "T", r"@hours_per_day \cdot @days", kind=Kind.MAGNITUDE, unit=HOURS
)
def operating_time(hours_per_day: float, days: float) -> float:
    return hours_per_day * days


@operating_time.mistake("calendar-time", _("Count only the hours of running, not the whole day."))
def calendar_time(days: float) -> float:
    return 24 * days


@step.quantity(
    _("Expected number of damages"), "a", r"@damage_rate \cdot @operating_time", kind=Kind.MAGNITUDE
)
def expected_damages(damage_rate: float, operating_time: float) -> float:
    return damage_rate * operating_time


outcome = sheet.step(
    "risk",
    _("Risk of failure"),
    _(
        r"Life follows the gamma law with shape $r$ and scale $1/\lambda$; for $r = 1$ that is the "
        "exponential law. The risk is computed as the incomplete gamma function, since "
        "subtracting the sum from 1 would lose a small one."
    ),
)


def _risk_formula(damages_to_failure: float) -> str:
    if damages_to_failure % 1:
        return r"\frac{1}{\Gamma(r)} \int_0^a x^{r - 1} \exp(-x) dx"
    return r"1 - \exp(-a) \cdot \sum_{k=0}^{r-1} \frac{a^k}{k!}"


def _risk_numbers(damages_to_failure: float) -> str:
    if damages_to_failure % 1:
        return ""
    last = int(damages_to_failure) - 1
    powers = range(2, last + 1) if last < _MOST_WRITTEN else [last]
    terms = [rf"\frac{{{{@expected_damages}}^{{{latex(k)}}}}}{{{latex(k)}!}}" for k in powers]
    opening = ["1", "@expected_damages"][: last + 1] + [r"\dots"] * (last >= _MOST_WRITTEN)
    return rf"1 - \exp(-@expected_damages) \cdot \left({' + '.join(opening + terms)}\right)"


@outcome.quantity(
    _("Risk of failure"),
    "R",
    _risk_formula,
    numbers=_risk_numbers,
    kind=Kind.PROBABILITY,
    headline=True,
)
def risk(damages_to_failure: float, expected_damages: float) -> float:
    return float(special.gammainc(damages_to_failure, expected_damages))


@risk.mistake("sum-too-long", _("The item survives at most r − 1 damages, so the sum stops there."))
def sum_too_long(damages_to_failure: float, expected_damages: float) -> float:
    return float(special.gammainc(damages_to_failure + 1, expected_damages))


@outcome.quantity(
    _("Failure density"),
    "f(T)",
    r"\frac{@damage_rate \cdot {@expected_damages}^{@damages_to_failure - 1}}"
    r"{\Gamma(@damages_to_failure)} \cdot \exp(-@expected_damages)",
    kind=Kind.MAGNITUDE,
    unit=PER_HOUR,
    role=Role.SHOWN,
)
def density(damage_rate: float, damages_to_failure: float, expected_damages: float) -> float:
    return damage_rate * float(poisson_terms(floats(damages_to_failure - 1), expected_damages))


@outcome.quantity(
    _("Mean operating time to failure"),
    "T_0",
    r"\frac{@damages_to_failure}{@damage_rate}",
    kind=Kind.MAGNITUDE,
    unit=HOURS,
    headline=True,
)
def mean_life(damages_to_failure: float, damage_rate: float) -> float:
    return damages_to_failure / damage_rate


@mean_life.mistake("rate-as-scale", _("The scale of the law is 1/λ, not λ."))
def rate_as_scale(damages_to_failure: float, damage_rate: float) -> float:
    return damages_to_failure * damage_rate


@outcome.figure(_("The risk against the operating time"))
def risk_chart(
    solution: Evaluation,
    damages_to_failure: float,
    damage_rate: float,
    operating_time: float,
    risk: float,
) -> Chart:
    ends = operating_time / 5, 3 * operating_time
    line = curve("", lambda t: floats(special.gammainc(damages_to_failure, damage_rate * t)), *ends)
    series = line, points("", floats([operating_time]), [risk])
    return Chart(solution.with_unit("T", HOURS), "R", series, y_scale="log")


@sheet.link
def to_life_law(damages_to_failure: float, damage_rate: float, operating_time: float) -> Link:
    law = {"shape": damages_to_failure, "scale": 1 / damage_rate}
    handed = {"law": "gamma", "parameters": law, "at": operating_time}
    return Link(_("Find the other indicators of this gamma law"), "life-law", handed)
