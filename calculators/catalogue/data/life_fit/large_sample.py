"""The normal approximation to the confidence interval of a mean or any other estimate."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.data.life_fit import summaries
from calculators.catalogue.vocabulary import TWO_SIDED
from calculators.sheets import (
    TIME,
    Choice,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.operands import taking
from calculators.sheets.units import NO_UNIT, Unit
from calculators.text import Text

_LARGE = 30
_OF_MEAN, _OF_OTHER = {"estimate_of": ("mean",)}, {"estimate_of": ("other",)}

sheet = Sheet(
    "large-sample",
    _("Large-sample interval"),
    _("An estimate plus or minus so many standard errors."),
    inputs=[
        Choice(
            "estimate_of",
            _("What was estimated"),
            options={"mean": _("The mean life"), "other": _("A parameter with a known error")},
            required=False,
            default="mean",
            implied_by={"estimate": "other"},
        ),
        replace(summaries.MEAN, when=_OF_MEAN),
        replace(summaries.SD, when=_OF_MEAN),
        replace(summaries.SIZE, when=_OF_MEAN),
        NumberInput("estimate", _("Estimate"), symbol=r"\theta^*", signed=True, when=_OF_OTHER),
        NumberInput(
            "error", _("Standard error"), symbol=r"s_\theta", positive=True, when=_OF_OTHER
        ),
        TWO_SIDED,
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-normal-interval-01",
            _("Forty lives"),
            {"mean": 1250, "sd": 300, "size": 40, "confidence": 0.9},
        ),
        Example("shape-interval", _("A Weibull shape"), {"estimate": 1.85, "error": 0.14}),
    ],
    task=_("Find the two-sided confidence interval by the normal approximation."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return summaries.summary(dice, _LARGE, 60) | {"confidence": dice.pick(0.8, 0.9, 0.95, 0.99)}


step = sheet.step(
    "interval",
    _("Confidence interval"),
    _("In a large sample an estimate is nearly normal about the true value."),
)
summaries.add_quantile(step, two_sided=True)


@step.quantity(
    _("Standard error"),
    r"s_{\overline{t}}",
    r"\frac{@sd}{\sqrt{@size}}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    when={"estimate_of": "mean"},
)
def standard_error(sd: float, size: int) -> float:
    return sd / math.sqrt(size)


@standard_error.mistake("divided-twice", _("Divide by the square root of the number just once."))
def divided_twice(sd: float, size: int) -> float:
    return sd / size


def _add_interval(of: str, centre: str, error: str, unit: Unit) -> None:
    options = {"unit": unit, "when": {"estimate_of": of}}

    @step.quantity(
        _("Half-width of the interval"),
        r"\delta",
        rf"@quantile \cdot @{error}",
        kind=Kind.MAGNITUDE,
        **options,
    )
    @taking("quantile", error)
    def half_width(quantile: float, spread: float) -> float:
        return quantile * spread

    @step.quantity(
        _("Lower confidence bound"), _LOWER, f"@{centre} - @half_width", headline=True, **options
    )
    @taking(centre, "half_width")
    def lower(value: float, half_width: float) -> float:
        return value - half_width

    @step.quantity(
        _("Upper confidence bound"), _UPPER, f"@{centre} + @half_width", headline=True, **options
    )
    @taking(centre, "half_width")
    def upper(value: float, half_width: float) -> float:
        return value + half_width


_LOWER, _UPPER = (
    pgettext_lazy("symbol", r"\theta_{\text{L}}"),
    pgettext_lazy("symbol", r"\theta_{\text{U}}"),
)
_add_interval("mean", "mean", "standard_error", TIME)
_add_interval("other", "estimate", "error", NO_UNIT)
step.remark(_("Taken alone, either end is a one-sided bound with the confidence $(1 + q_2)/2$."))


@sheet.warning
def small_sample(size: int | None) -> Text | None:
    message = _(
        "With fewer than 30 failures this interval is too narrow. "
        "The bounds for a normal law use Student's quantile instead."
    )
    return message if size and size < _LARGE else None
