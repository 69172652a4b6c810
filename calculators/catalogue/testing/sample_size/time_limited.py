"""Items for a mean life when the test stops before all of them have failed."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.planning import Count, refuse_endless
from calculators.catalogue.common.printed_tables import phi_readings
from calculators.catalogue.testing.sample_size import rules
from calculators.catalogue.testing.sample_size.accuracy import (
    RELATIVE_DURATION,
    add_cost_of_accuracy,
)
from calculators.catalogue.testing.sample_size.mean_life import ITEMS
from calculators.core.arrays import Floats
from calculators.core.moments import weibull_mean_factor
from calculators.core.planning import round_up
from calculators.sheets import Data, Dice, Example, Kind, Sheet

FAILURES = Count(_("Failures needed"), "r", "failures")
_FRACTION = _("Share expected to fail during the test")

sheet = Sheet(
    "time-limited",
    _("Mean life, plans [NUT] and [NUr]"),
    _("The test has a time limit, so more items are put on it than have to fail."),
    inputs=[*rules.accuracy_inputs(rules.KNOWN_LAWS), RELATIVE_DURATION],
    examples=[
        Example(
            "rail-size-06",
            _("A test of 0.6 of the mean life"),
            {"law": "weibull", "cv": 0.5, "relative_error": 0.15, "relative_duration": 0.6},
        ),
        Example(
            "rail-size-05",
            _("A test as long as the mean life"),
            {"law": "normal", "cv": 0.2, "relative_error": 0.1}
            | {"confidence": 0.95, "relative_duration": 1},
        ),
    ],
    task=_(
        "The test has a time limit, and failed items are not replaced. Find how many failures "
        "give the mean life with the stated accuracy, and how many items must be put on test."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    accuracy = rules.draw_accuracy(dice, dice.pick("weibull", "normal", "lognormal"))
    return accuracy | {"relative_duration": dice.whole(70, 95, 5) / 100}


refuse_endless(sheet, "needed", "relative_error")
refuse_endless(sheet, "size", "relative_duration")
rules.add_rules(sheet, FAILURES)

step = sheet.step(
    "size",
    ITEMS.label,
    _("If fewer than $r$ items fail in time, prolong the test or settle for less accuracy."),
)


def _needs_phi(law: str) -> bool:
    return law in ("normal", "lognormal")


@step.quantity(
    _("Standardised duration"),
    "z",
    r"\frac{@relative_duration - 1}{@cv}",
    name="z",
    when={"law": "normal"},
)
def normal_z(relative_duration: float, cv: float) -> float:
    return (relative_duration - 1) / cv


@step.quantity(
    _("Standardised duration"),
    "z",
    r"\frac{\ln @relative_duration + @log_variance / 2}{\sqrt{@log_variance}}",
    name="z",
    when={"law": "lognormal"},
)
def lognormal_z(relative_duration: float, log_variance: float) -> float:
    return (math.log(relative_duration) + log_variance / 2) / math.sqrt(log_variance)


@lognormal_z.mistake(
    "median-for-mean", _("The duration is a share of the mean life, not of the median: add σ²/2.")
)
def median_for_mean(relative_duration: float, log_variance: float) -> float:
    return math.log(relative_duration) / math.sqrt(log_variance)


@step.quantity(
    _FRACTION, "F", r"\Phi(@z)", name="failed_fraction", kind=Kind.PROBABILITY, only_if=_needs_phi
)
def normal_fraction(z: float) -> float:
    return float(special.ndtr(z))


@normal_fraction.reading
def fraction_from_table(z: float) -> list[Floats]:
    return phi_readings(z)


@step.quantity(
    _("Mean life over the scale parameter"),
    "K_b",
    r"\Gamma \left(1 + \frac{1}{@shape}\right)",
    kind=Kind.MAGNITUDE,
    when={"law": "weibull"},
)
def mean_factor(shape: float) -> float:
    return weibull_mean_factor(shape)


@step.quantity(
    _FRACTION,
    "F",
    r"1 - \exp \left(-(@relative_duration \cdot @mean_factor)^{@shape}\right)",
    name="failed_fraction",
    kind=Kind.PROBABILITY,
    when={"law": "weibull"},
)
def weibull_fraction(relative_duration: float, mean_factor: float, shape: float) -> float:
    return float(-np.expm1(-np.power(relative_duration * mean_factor, shape)))


@step.quantity(
    _FRACTION,
    "F",
    r"1 - \exp(-@relative_duration)",
    name="failed_fraction",
    kind=Kind.PROBABILITY,
    when={"law": "exponential"},
)
def exponential_fraction(relative_duration: float) -> float:
    return -math.expm1(-relative_duration)


@step.quantity(
    ITEMS.label,
    "N",
    r"\left\lceil \frac{@needed}{@failed_fraction} \right\rceil",
    kind=Kind.COUNT,
    headline=True,
)
def size(needed: float, failed_fraction: float) -> float:
    return round_up(float(np.divide(needed, failed_fraction)))


add_cost_of_accuracy(step)
