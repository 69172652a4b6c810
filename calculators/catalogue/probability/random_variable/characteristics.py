"""What is said alike of a discrete and of a continuous variable."""

import math
from collections.abc import Callable

from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import Floats
from calculators.sheets import InputError, Kind, NumberInput, ProbabilityInput, Role, Sheet, Step
from calculators.text import Text

Quantile = Callable[[float], float]

QUESTIONS = (
    NumberInput(
        "start",
        _("Interval of interest: from"),
        _("Either end may be left empty."),
        symbol=r"\alpha",
        signed=True,
        required=False,
    ),
    NumberInput("end", _("Interval of interest: to"), symbol=r"\beta", signed=True, required=False),
    ProbabilityInput("level", _("Level of a quantile"), symbol="p", strict=True, required=False),
)
MEAN = _("Mathematical expectation"), "M"
SECOND_MOMENT = _("Second moment about zero"), "M[X^2]"
INSIDE = _("Probability of a value in the interval"), r"P(\alpha \le X \le \beta)"

_SCATTER = {
    "small": _("small, v < 0.1"),
    "medium": _("medium, v from 0.1 to 0.33"),
    "large": _("large, v > 0.33"),
}


def add_scatter(step: Step) -> None:
    """For a sheet that has `mean`, `second_moment` and `central_moment`, the exact variance."""

    @step.quantity(
        _("Variance"), "D", "@second_moment - @mean^2", kind=Kind.MAGNITUDE, headline=True
    )
    def variance(central_moment: float) -> float:
        return central_moment

    variance.route(lambda second_moment, mean: second_moment - mean**2)

    @variance.mistake("mean-not-squared", _("Subtract the square of the mean."))
    def mean_not_squared(second_moment: float, mean: float) -> list[float]:
        return [second_moment, second_moment - mean]

    @step.quantity(
        _("Standard deviation"), r"\sigma", r"\sqrt{@variance}", kind=Kind.MAGNITUDE, headline=True
    )
    def sd(variance: float) -> float:
        return math.sqrt(variance)

    @step.quantity(_("Coefficient of variation"), "v", r"\frac{@sd}{@mean}")
    def cv(sd: float, mean: float) -> float:
        return sd / mean if mean else math.nan

    @step.quantity(_("The scatter is"), "", kind=Kind.CHOICE, options=_SCATTER, role=Role.SHOWN)
    def scatter(cv: float) -> float:
        size = round(abs(cv), 12)
        return math.nan if math.isnan(cv) else (size >= 0.1) + (size > 0.33)


def add_places(sheet: Sheet, text: Text) -> None:
    """For a sheet that has `modes` and `quantile_of`, a function of the level."""
    step = sheet.step("places", _("Mode, median and quantile"), text)

    @step.quantity(_("Mode, the likeliest value"), "Mo", role=Role.SHOWN)
    def mode(modes: Floats) -> float:
        return float(modes[0])

    @step.quantity(_("Median"), "Me", role=Role.SHOWN)
    def median(quantile_of: Quantile) -> float:
        return quantile_of(0.5)

    @step.quantity(
        _("Quantile of the level $p$"),
        "x_p",
        role=Role.SHOWN,
        only_if=lambda level: level is not None,
        headline=True,
    )
    def quantile(quantile_of: Quantile, level: float) -> float:
        return quantile_of(level)

    @sheet.warning
    def several_modes(modes: Floats) -> Text | None:
        return _("There is no single peak; the least mode is given.") if modes.size > 1 else None


def interval_step(sheet: Sheet) -> Step:
    """It opens with `bounds`, in which an end that is not given is infinite."""
    step = sheet.step(
        "interval",
        _("Probability of an interval"),
        only_if=lambda start, end: start is not None or end is not None,
    )

    @sheet.check
    def ends_are_in_order(start: float | None, end: float | None) -> None:
        if start is not None and end is not None and end < start:
            raise InputError({"end": _("The interval cannot end before it starts.")})

    @step.helper()
    def bounds(start: float | None, end: float | None) -> tuple[float, float]:
        return -math.inf if start is None else start, math.inf if end is None else end

    return step


def add_outside(step: Step) -> None:
    """For a step that has `inside` and `tails`, the probability outside summed directly."""

    @step.quantity(
        _("Probability of a value outside it"), "Q", "1 - @inside", kind=Kind.PROBABILITY
    )
    def outside(tails: float) -> float:
        return min(1.0, tails)

    outside.route(lambda inside: 1 - inside)
