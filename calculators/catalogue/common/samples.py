"""A sample of lives: its moments, the test that it came from, and where it goes next."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from numpy.typing import ArrayLike

from calculators import limits
from calculators.catalogue.vocabulary import AT
from calculators.core import LifeLaw
from calculators.core.arrays import Floats, floats
from calculators.rendering.numbers import show
from calculators.sheets import (
    TIME,
    CountInput,
    Evaluation,
    InputError,
    Kind,
    Link,
    NumberInput,
    NumberList,
    Quantity,
    Role,
    Step,
)
from calculators.text import fill

TIMES = NumberList(
    "times",
    _("Times to failure"),
    symbol="t_i",
    unit=TIME,
    item=NumberInput("", "", unit=TIME, positive=True),
)
OPTIONAL_AT = replace(AT, label=_("Operating time to find the reliability at"), required=False)
TOTALS = (
    NumberInput(
        "total_time",
        _("Total operating time"),
        _("Of all the items, whether they failed or not."),
        symbol="S",
        unit=TIME,
        positive=True,
    ),
    CountInput("failures", _("Number of failures"), symbol="r"),
)

SURVIVORS_LEFT_OUT = _("The items that did not fail were working too.")
RESTRICTED_MEAN = _("Lower limit of the mean life")
RESTRICTED_SYMBOL = pgettext_lazy("symbol", r"T_{\text{restr}}")

# The inputs of `add_unreplaced_test`.
TESTED = CountInput("size", _("Items on test"), symbol="N", positive=True, alias="given_size")
FAILURE_TIMES = replace(TIMES, key="failure_times", alias="given_times", required=False)
DURATION = NumberInput("duration", _("Duration of the test"), symbol="T", unit=TIME, positive=True)


def life_fit_link(
    solution: Evaluation, failures: Floats, suspensions: ArrayLike = (), law: str = "weibull"
) -> Link | None:
    """Nothing if the lives are too few for a law of two parameters."""
    if np.unique(failures).size < 2:
        return None
    lives = {"failures": failures.tolist(), "suspensions": floats(suspensions).tolist()}
    inputs = {"law": law, **lives, "unit": solution.time_unit}
    return Link(_("Fit a law by maximum likelihood"), "life-fit", inputs)


def life_law_link(solution: Evaluation, law: LifeLaw, at: float) -> Link:
    inputs = {"law": law.name, "parameters": law.parameters, "at": at, "unit": solution.time_unit}
    return Link(_("Every indicator of this law"), "life-law", inputs)


def add_moments(step: Step, **options: Any) -> tuple[Quantity, Quantity]:
    """`size`, `mean` and `sd` of the input `times`; the last two are returned."""
    time = {"kind": Kind.MAGNITUDE, "unit": TIME, **options}

    @step.quantity(_("Size of the sample"), "N", kind=Kind.COUNT, role=Role.GIVEN, **options)
    def size(times: Floats) -> int:
        return times.size

    @step.quantity(_("Sample mean"), r"\overline{t}", r"\frac{@sum[@times]}{@size}", **time)
    def mean(times: Floats) -> float:
        return float(times.mean())

    @step.quantity(
        _("Standard deviation"),
        "s",
        r"\sqrt{\frac{@sum[{\left(@times - @mean\right)}^2]}{@size - 1}}",
        **time,
    )
    def sd(times: Floats, mean: float) -> float:
        return math.sqrt(((times - mean) ** 2).sum() / (times.size - 1))

    @sd.mistake("divisor-n", _("The sum of squares is divided by N. Here the divisor is N − 1."))
    def divisor_n(times: Floats, mean: float) -> float:
        return math.sqrt(((times - mean) ** 2).mean())

    return mean, sd


def add_cv(step: Step) -> Quantity:
    @step.quantity(_("Coefficient of variation"), "v", r"\frac{@sd}{@mean}", kind=Kind.MAGNITUDE)
    def cv(sd: float, mean: float) -> float:
        return sd / mean

    return cv


def check_unreplaced_test(given_size: int | None, failure_times: Floats, end: float) -> None:
    if given_size is not None and failure_times.size > given_size:
        message = _("There are {count} failures, which is more than the items on test.")
        raise InputError({"size": fill(message, count=failure_times.size)})
    if failure_times.size and failure_times[-1] > end:
        message = _("The test cannot end before its last failure, at {time}.")
        raise InputError({"duration": fill(message, time=show(failure_times[-1]))})


def add_unreplaced_test(step: Step) -> None:
    """`total_time` of a test in which failed items are not replaced.

    With no size all the items failed, and with no duration the test ended at its last failure.
    """

    @step.helper(symbol="t_i")
    def failure_times(given_times: Floats | None) -> Floats:
        return floats([]) if given_times is None else np.sort(given_times)

    @step.quantity(_("Items on test"), "N", kind=Kind.COUNT, role=Role.GIVEN)
    def size(given_size: int | None, failure_times: Floats) -> int:
        return given_size or failure_times.size

    @step.quantity(_("Number of failures"), "r", kind=Kind.COUNT, role=Role.GIVEN)
    def failures(failure_times: Floats) -> int:
        return failure_times.size

    @step.quantity(
        _("Time at which the test ended"),
        pgettext_lazy("symbol", r"t_{\text{end}}"),
        unit=TIME,
        role=Role.GIVEN,
    )
    def end(duration: float | None, failure_times: Floats) -> float:
        return duration or float(failure_times[-1])

    def formula(size: int, failures: int) -> str:
        terms = {
            "@sum[@failure_times]": failures,
            r"(@size - @failures) \cdot @end": size - failures,
        }
        return " + ".join(term for term, items in terms.items() if items)

    @step.quantity(_("Total operating time"), "S", formula, kind=Kind.MAGNITUDE, unit=TIME)
    def total_time(failure_times: Floats, size: int, failures: int, end: float) -> float:
        return float(failure_times.sum() + (size - failures) * end)

    @total_time.mistake("survivors-left-out", SURVIVORS_LEFT_OUT)
    def survivors_left_out(failure_times: Floats) -> float:
        return float(failure_times.sum())


def unreplaced_test_link(solution: Evaluation, law: str = "weibull") -> Link | None:
    if solution["size"] > limits.OBSERVATIONS:
        return None
    survivors = np.full(solution["size"] - solution["failures"], solution["end"])
    return life_fit_link(solution, solution["failure_times"], survivors, law)
