"""The Weibull likelihood equation solved by simple iteration, as РД 50-690-89 does it."""

import math
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.life_fit import examples, fitted
from calculators.catalogue.data.life_fit.inputs import FAILURES, SUSPENSIONS
from calculators.catalogue.data.life_fit.refusals import explained
from calculators.core import LifeLaw, Weibull
from calculators.core.arrays import Floats, floats
from calculators.core.fitting import Sample, by_hand, fit_sample
from calculators.rendering.document import Chart
from calculators.rendering.plots import points
from calculators.sheets import (
    TIME,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.text import Text

_MOST_STEPS = 20

TOLERANCE = NumberInput(
    "tolerance",
    _("Relative change at which to stop"),
    symbol=r"\varepsilon",
    minimum=1e-6,
    maximum=0.2,
    required=False,
    default=0.01,
)

sheet = Sheet(
    "weibull-by-hand",
    _("Weibull law by hand"),
    _("The likelihood equation for the shape, solved by simple iteration."),
    inputs=[
        replace(FAILURES, item=NumberInput("", "", unit=TIME, positive=True)),
        SUSPENSIONS,
        TOLERANCE,
        CountInput(
            "steps",
            _("Number of iterations"),
            _("Leave empty to stop by the relative change."),
            positive=True,
            maximum=_MOST_STEPS,
            required=False,
        ),
        time_unit_input(),
    ],
    examples=[Example("rail-fit-02", _("A stopped test"), {**examples.STOPPED_TEST, "steps": 3})],
    task=_(
        "A test was stopped at a set time. Estimate the Weibull shape by iteration, and then "
        "the scale. In the sums, $x$ runs over all the lives, failed and suspended."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return examples.stopped_test(dice, Weibull(dice.between(1.2, 2.5), dice.spread(100, 900)))


@sheet.check
def failures_differ(failures: Floats) -> None:
    if failures.max() < failures.min() * (1 + 1e-9):
        message = _("The starting value needs two different failure times. Use maximum likelihood.")
        raise InputError({"failures": message})


sheet.check(lambda life: life)  # Fits the law, or refuses with the reason.

start = sheet.step("start", _("The starting value"))


@start.helper(fixed=True)
def sample(failures: Floats, suspensions: Floats | None) -> Sample:
    return Sample(failures, suspensions)


@start.quantity(_("Number of failures"), "r", kind=Kind.COUNT, role=Role.GIVEN)
def failed(failures: Floats) -> int:
    return failures.size


@start.helper(symbol="t_{(1)}")
def least(failures: Floats) -> float:
    return float(failures.min())


@start.quantity(
    _("Mean logarithm of the failure times"), "A", r"\frac{@sum[\ln @failures]}{@failed}"
)
def mean_log(failures: Floats) -> float:
    return float(np.log(failures).mean())


@mean_log.mistake("suspensions-included", _("Only the failure times enter A."))
def suspensions_included(sample: Sample) -> float:
    return float(np.log(np.append(sample.failures.times, sample.suspensions.times)).mean())


@start.quantity(
    _("Starting shape"),
    "b_0",
    r"\frac{@failed + 1}{(@mean_log - \ln @least) \cdot (0.23 \cdot @failed + 3.71)}",
    kind=Kind.MAGNITUDE,
)
def first_shape(failed: int, mean_log: float, least: float) -> float:
    return (failed + 1) / ((mean_log - math.log(least)) * (0.23 * failed + 3.71))


step = sheet.step(
    "iteration",
    _("Iterations"),
    _("The sums run over all the lives $x$, failed and suspended, with $b = b_{k-1}$."),
)


@step.columns(_("Iteration"), _("Successive values of the shape"), fixed=True)
def iterations(
    sample: Sample, first_shape: float, mean_log: float, steps: int | None, tolerance: float
) -> list[str]:
    shapes = by_hand.shape_iterates(sample, first_shape, mean_log)
    changes = [abs(new / old - 1) for old, new in islice(pairwise(shapes), steps or _MOST_STEPS)]
    settled = (k for k, change in enumerate(changes, start=1) if change < tolerance and not steps)
    return [str(k) for k in range(1, next(settled, len(changes) or 1) + 1)]


@step.quantity(
    _("Next value of the shape"),
    "b_k",
    r"\frac{1}{@weighted_logs - @mean_log}",
    kind=Kind.MAGNITUDE,
    over="iterations",
)
def iterates(sample: Sample, first_shape: float, mean_log: float, iterations: list[str]) -> Floats:
    found = list(
        islice(by_hand.shape_iterates(sample, first_shape, mean_log), 1, len(iterations) + 1)
    )
    return floats(found + [math.nan] * (len(iterations) - len(found)))


@step.helper(symbol=r"\frac{\sum x^b \ln x}{\sum x^b}")
def weighted_logs(iterates: Floats, mean_log: float) -> Floats:
    return 1 / iterates + mean_log


@step.helper(key="shape_iterates")
def shape_iterates(first_shape: float, iterates: Floats) -> Floats:
    return np.append(first_shape, iterates)


@step.quantity(
    _("Relative change"),
    r"\delta_k",
    r"\frac{|b_k - b_{k-1}|}{b_{k-1}}",
    over="iterations",
    role=Role.SHOWN,
)
def changes(shape_iterates: Floats) -> Floats:
    return floats(np.abs(np.diff(shape_iterates)) / shape_iterates[:-1])


@step.figure(_("Successive values of the shape"))
def iterates_chart(shape_iterates: Floats) -> Chart:
    numbers = floats(np.arange(shape_iterates.size))
    ticks = tuple((k, f"{k:.0f}") for k in numbers[:: 1 + numbers.size // 12].tolist())
    series = (points("", numbers, shape_iterates, "joined-points"),)
    return Chart("k", "b", series, y_min=None, x_ticks=ticks)


result = sheet.step("result", _("Parameters of the law"))


@result.quantity(
    _("Scale from the last iteration"),
    "a_k",
    r"{\left(\frac{\sum x^{b_k}}{r}\right)}^{1 / b_k}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def last_scale(sample: Sample, iterates: Floats) -> float:
    return by_hand.weibull_scale(sample, iterates[-1])


@last_scale.mistake("divided-by-items", examples.BY_ITEMS)
def divided_by_items(sample: Sample, iterates: Floats) -> float:
    share = sample.failed / sample.size
    return float(by_hand.weibull_scale(sample, iterates[-1]) * share ** (1 / iterates[-1]))


@last_scale.mistake("stopped-at-last-failure", examples.AT_LAST_FAILURE)
def stopped_at_last_failure(sample: Sample, iterates: Floats) -> float:
    return by_hand.weibull_scale(examples.stopped_at_last_failure(sample), iterates[-1])


result.remark(
    _(
        "A form in circulation suspends the survivors of a timed test (plan NUT) at the last "
        "failure; with 5 failures among 20 that shortens the scale by about a fifth."
    )
)
exact = sheet.step("exact", _("The exact root"), _("The same equation, solved to full precision."))


@exact.helper(fixed=True)
def life(solution: Evaluation, sample: Sample) -> LifeLaw:
    with explained(solution):
        return fit_sample("weibull", sample).law


fitted.show_parameters(exact, ["shape", "scale"])
sheet.link(fitted.open_law)


@sheet.warning
def unsettled(changes: Floats, tolerance: float) -> Text | None:
    message = _(
        "The iteration has not settled: on some data it oscillates. "
        "The answer is the exact root, found another way."
    )
    return None if changes[-1] < tolerance else message
