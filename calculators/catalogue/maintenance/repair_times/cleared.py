"""What quick restoration adds to the chance of getting through a period of work."""

import math

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.missions import INPUTS, add_expected_failures, variant
from calculators.catalogue.common.restoration import FALLING_CURVE, RESTORED
from calculators.sheets import Evaluation, Example, Kind, Link, Sheet

#: The allowed time should be at most this share of the mission.
_SHORT = 0.2

sheet = Sheet(
    "cleared",
    _("Failures cleared in time"),
    _("How many failures are cleared within the allowed time, and what that gains."),
    inputs=INPUTS,
    examples=[
        Example(
            "maint-repair-gain-01",
            _("A car on a 100 h job"),
            {"rate": 0.002, "repair_rate": 2, "at": 100, "repair_limit": 5},
        )
    ],
    task=_(
        "Find how many failures are expected in the mission, how many of them are cleared within "
        "the allowed time, and what restoration adds to the probability of success."
    ),
    generators=[variant],
)


@sheet.warning
def the_limit_is_long(at: float, repair_limit: float) -> str | None:
    message = gettext(
        "The formulas need an allowed time that is much shorter than the mission. Check that the "
        "two have not been swapped."
    )
    return message if repair_limit > _SHORT * at else None


step = sheet.step(
    "cleared",
    _("Failures cleared in time"),
    _("Both the up time and the down time are taken to be exponential."),
)
add_expected_failures(step)


@step.quantity(
    _("Probability of restoration in time"),
    RESTORED,
    r"1 - \exp(-@repair_rate \cdot @repair_limit)",
    kind=Kind.PROBABILITY,
    headline=True,
)
def repair_probability(repair_rate: float, repair_limit: float) -> float:
    return -math.expm1(-repair_rate * repair_limit)


@repair_probability.mistake("share-unfinished", FALLING_CURVE)
def share_unfinished(repair_rate: float, repair_limit: float) -> float:
    return math.exp(-repair_rate * repair_limit)


@step.quantity(
    _("Expected number of failures cleared in time"),
    r"a_\tau",
    r"@expected_failures \cdot @repair_probability",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def expected_cleared(expected_failures: float, repair_probability: float) -> float:
    return expected_failures * repair_probability


@step.quantity(
    _("Gain: the probability that a failure occurs and is cleared in time"),
    r"\Delta P",
    r"(1 - \exp(-@expected_failures)) \cdot @repair_probability",
    kind=Kind.PROBABILITY,
    headline=True,
)
def maintainability_gain(expected_failures: float, repair_probability: float) -> float:
    return -math.expm1(-expected_failures) * repair_probability


@sheet.link
def to_availability(solution: Evaluation) -> Link:
    inputs = {item.key: solution[item.name] for item in INPUTS}
    return Link(_("Availability for this mission"), "availability", inputs)
