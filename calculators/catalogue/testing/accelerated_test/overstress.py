"""A lower bound on reliability in service, from pass-or-fail trials in a severe regime."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.bounding import P_LOWER
from calculators.catalogue.common.planning import CONFIDENCE
from calculators.catalogue.testing.accelerated_test.forcing import SAME_MECHANISM, SERVICE_TIME
from calculators.core.arrays import Floats, floats
from calculators.core.bounds import binomial_limits
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    TIME,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.text import Text

_IN_TEST = _("Lower bound on reliability in the test")
_IN_TEST_SYMBOL = pgettext_lazy("symbol", r"P^*_{\text{L}}")

sheet = Sheet(
    "overstress",
    _("Converting an overstress result"),
    _("A lower bound on reliability in service, from items tested in a more severe regime."),
    inputs=[
        CountInput("trials", _("Items tested"), symbol="n", positive=True),
        CountInput("failures", _("Number of failures"), symbol="m"),
        NumberInput(
            "test_time", _("Length of the forced test"), symbol="t_1", unit=TIME, positive=True
        ),
        NumberInput(
            "severity_factor",
            _("Severity of the test"),
            _("The failure rate in the test is at least this many times that in service."),
            symbol="k",
            minimum=1,
        ),
        SERVICE_TIME,
        CONFIDENCE,
        time_unit_input(),
    ],
    examples=[
        Example(
            "mech-accelerated-02",
            _("One failure in twelve"),
            {"trials": 12, "failures": 1, "test_time": 150, "severity_factor": 3}
            | {"service_time": 100, "confidence": 0.9},
        )
    ],
    task=_(
        "Items were tested in a severe regime. Find the lower confidence bound on their "
        "reliability in the test, and convert it to the given time in service."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    service = dice.whole(40, 400, 20)
    return {
        "trials": dice.whole(5, 25),
        "failures": 0,
        "test_time": service + dice.whole(20, 200, 10),
        "severity_factor": dice.whole(15, 50, 5) / 10,
        "service_time": service,
        "confidence": dice.pick(0.8, 0.9, 0.95),
    }


@sheet.check
def failures_among_trials(trials: int, failures: int) -> None:
    if failures > trials:
        raise InputError({"failures": _("More items failed than were tested.")})


bound = sheet.step(
    "test",
    _("Reliability in the test"),
    _("The bound is the reliability at which $m$ failures or fewer have the probability $1 - q$."),
)


@bound.helper()
def log_lower(trials: int, failures: int, confidence: float) -> float:
    """Taken from the bound on failing, which keeps its digits when failures are rare."""
    return float(np.log1p(-binomial_limits(failures, trials, confidence)[1]))


@bound.quantity(
    _IN_TEST,
    _IN_TEST_SYMBOL,
    "(1 - @confidence)^{1/@trials}",
    kind=Kind.PROBABILITY,
    only_if=lambda failures: not failures,
    headline=True,
)
def lower_in_test(log_lower: float) -> float:
    return math.exp(log_lower)


# With failures the bound is the root of a sum, which no pocket calculator gives.
bound.quantity(
    _IN_TEST,
    _IN_TEST_SYMBOL,
    kind=Kind.PROBABILITY,
    role=Role.DERIVED,
    only_if=lambda failures: failures,
    headline=True,
)(lower_in_test.compute)

service = sheet.step(
    "service", _("Reliability in service"), _("The failure rate in service is taken as constant.")
)


@service.quantity(
    _("Time in service over time in the test"),
    r"\eta",
    r"\frac{@service_time}{@test_time}",
    kind=Kind.MAGNITUDE,
)
def time_ratio(service_time: float, test_time: float) -> float:
    return service_time / test_time


@time_ratio.mistake("ratio-inverted", _("Divide the time in service by the time in the test."))
def ratio_inverted(service_time: float, test_time: float) -> float:
    return test_time / service_time


@service.quantity(
    _("Lower bound on reliability in service"),
    P_LOWER,
    "(@lower_in_test)^{@time_ratio / @severity_factor}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def lower_in_service(lower_in_test: float, time_ratio: float, severity_factor: float) -> float:
    return math.pow(lower_in_test, time_ratio / severity_factor)


@lower_in_service.mistake(
    "severity-multiplied", _("A severe test makes service look better: k divides the exponent.")
)
def severity_multiplied(lower_in_test: float, time_ratio: float, severity_factor: float) -> float:
    return math.pow(lower_in_test, time_ratio * severity_factor)


@service.quantity(
    _("Upper bound on the probability of failure in service"),
    pgettext_lazy("symbol", r"Q_{\text{U}}"),
    "1 - @lower_in_service",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def upper_unreliability(log_lower: float, time_ratio: float, severity_factor: float) -> float:
    return -math.expm1(log_lower * time_ratio / severity_factor)


@service.figure(_("Lower bounds on reliability in the two regimes"))
def bounds_chart(solution: Evaluation, lower_in_test: float, lower_in_service: float) -> Chart:
    times = floats([solution["test_time"], solution["service_time"]])

    def in_test(time: Floats) -> Floats:
        return floats(lower_in_test ** (time / times[0]))

    def in_service(time: Floats) -> Floats:
        return floats(lower_in_service ** (time / times[1]))

    series = (
        curve(_("In service"), in_service, 0, 1.1 * times.max()),
        curve(_("In the test"), in_test, 0, 1.1 * times[0]),
        points("", times, [lower_in_test, lower_in_service]),
    )
    return Chart(solution.with_unit("t", TIME), "P(t)", series, y_min=None)


service.remark(SAME_MECHANISM)
service.remark(
    _("Some texts take $k$ to be a margin of load capacity. That use of it is unconfirmed.")
)


@sheet.warning
def beyond_the_test(time_ratio: float) -> Text | None:
    if time_ratio > 1:
        return _("Service lasts longer than the test did. If the items age, the bound is too high.")
    return None


@sheet.link
def both_bounds(trials: int, failures: int, confidence: float) -> Link:
    inputs = {"trials": trials, "successes": trials - failures, "confidence": confidence}
    return Link(_("Bounds on the probability after this test"), "binomial-bounds", inputs)
