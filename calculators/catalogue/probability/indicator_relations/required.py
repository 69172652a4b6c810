"""The constant failure rate, or the operating time, that a required reliability allows."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import PARAMETERS, law_data
from calculators.catalogue.vocabulary import AT
from calculators.core import Exponential
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    Data,
    Dice,
    Example,
    Kind,
    Link,
    ProbabilityInput,
    Sheet,
    time_unit_input,
)

sheet = Sheet(
    "required",
    _("From a required reliability"),
    _("The constant failure rate, or the operating time, that the requirement allows."),
    inputs=[
        ProbabilityInput(
            "reliability", _("Required probability of no failure"), symbol="P", strict=True
        ),
        Choice(
            "find",
            _("What to find"),
            options={
                "rate": _("the failure rate allowed"),
                "time": _("the operating time allowed"),
            },
            implied_by={"at": "rate", "rate": "time"},
        ),
        replace(AT, positive=True, alias="given_time", when={"find": ["rate"]}),
        replace(PARAMETERS["rate"], alias="given_rate", when={"find": ["time"]}),
        time_unit_input(),
    ],
    examples=[
        Example(
            "sys-relations-01", _("A 99 % life of 12 000 h"), {"reliability": 0.99, "at": 12000}
        ),
        Example("allowed-time", _("How long it may run"), {"reliability": 0.95, "rate": 2e-5}),
    ],
    task=_(
        "The failure rate is constant. Find the value that the required probability of no "
        "failure allows, and the mean life."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    known: Data = dice.pick({"at": dice.whole(500, 15000, 100)}, {"rate": dice.spread(1e-5, 4e-4)})
    return {"reliability": dice.whole(80, 97) / 100, **known}


@sheet.link
def to_the_law(rate: float, at: float, unit: str) -> Link:
    inputs = law_data(Exponential(rate)) | {"at": at, "unit": unit}
    return Link(_("Every indicator at this rate"), "life-law", inputs)


step = sheet.step(
    "allowed", _("What the requirement allows"), _("It follows from $P = \\exp(-\\lambda t)$.")
)
_ANSWER = {"kind": Kind.MAGNITUDE, "headline": True}


@step.quantity(_("Cumulative hazard"), "H", r"-\ln(@reliability)", kind=Kind.MAGNITUDE)
def cumulative_hazard(reliability: float) -> float:
    return -math.log(reliability)


@cumulative_hazard.mistake("decimal-logarithm", _("The logarithm is the natural one."))
def decimal_logarithm(reliability: float) -> float:
    return -math.log10(reliability)


@step.helper(name="at", when={"find": "rate"})
def known_time(given_time: float) -> float:
    return given_time


@step.helper(name="rate", symbol=r"\lambda", when={"find": "time"})
def known_rate(given_rate: float) -> float:
    return given_rate


@step.quantity(
    _("Greatest failure rate allowed"),
    r"\lambda",
    r"\frac{@cumulative_hazard}{@given_time}",
    unit=RATE,
    when={"find": "rate"},
    **_ANSWER,
)
def rate(cumulative_hazard: float, given_time: float) -> float:
    return cumulative_hazard / given_time


@step.quantity(
    _("Longest operating time allowed"),
    "t",
    r"\frac{@cumulative_hazard}{@given_rate}",
    unit=TIME,
    when={"find": "time"},
    **_ANSWER,
)
def at(cumulative_hazard: float, given_rate: float) -> float:
    return cumulative_hazard / given_rate


@step.quantity(_("Mean time to failure"), "T", r"\frac{1}{@rate}", unit=TIME, **_ANSWER)
def mean(rate: float) -> float:
    return 1 / rate


step.remark(
    _(
        "Only 36.8 % of the items reach the mean life. At a constant rate a used item is as good "
        "as a new one, so preventive replacement gains nothing."
    )
)
