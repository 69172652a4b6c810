"""A hyperbola, or another falling curve, fitted to the stage estimates."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.reliability_growth import stages as shared
from calculators.catalogue.testing.reliability_growth.stages import STAGES, TARGET
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve
from calculators.sheets import (
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Role,
    Sheet,
    ShortList,
)
from calculators.text import Text

sheet = Sheet(
    "hyperbola",
    _("Hyperbolic growth curve"),
    _("A curve that rises towards a limit, fitted to the stages by least squares."),
    inputs=[
        STAGES,
        TARGET,
        ShortList(
            "decay",
            _("Another falling function of the stage"),
            _("Its value at each stage, to be used in place of 1/i."),
            alias="own_decay",
            item=NumberInput("", "", positive=True),
            most=shared.MOST_STAGES,
            required=False,
            advanced=True,
        ),
    ],
    examples=[
        Example(
            "maint-growth-hyperbola-01",
            _("Six stages of twenty trials"),
            shared.SIX_STAGES | {"target": 0.95},
        )
    ],
    task=_(
        "Fit the curve $P_i = P_\\infty - a/i$ to the stage estimates by least squares. Find its "
        "value at each stage, and the first stage at which it reaches the target."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return shared.draw_stages(dice) | {"target": dice.whole(89, 92) / 100}


@sheet.check
def enough_stages(trials: Floats, own_decay: Floats | None) -> None:
    if trials.size < 2:
        raise InputError({"stages": shared.TWO_OR_MORE})
    if own_decay is None:
        return
    if own_decay.size != trials.size or (own_decay[1:] >= 0.9999 * own_decay[:-1]).any():
        raise InputError({"decay": _("Give one value for each stage, each less than the last.")})


data = sheet.step("estimates", shared.ESTIMATES)
shared.add_estimates(data)


@data.quantity(
    _("Falling function of the stage"),
    "f_i",
    lambda own_decay: r"\frac{1}{i}" if own_decay is None else "f(i)",
    over="rows",
    role=Role.GIVEN,
)
def decay(trials: Floats, own_decay: Floats | None) -> Floats:
    return 1 / shared.numbered(trials) if own_decay is None else own_decay


fit = sheet.step(
    "fit",
    _("Least squares"),
    _(
        "The curve $P_i = P_\\infty - a \\cdot f_i$ is a straight line in $f_i$. Every stage has "
        "the same weight. Keep four digits, as the sums nearly cancel."
    ),
)


@fit.quantity(_("Number of stages"), "k", kind=Kind.COUNT, role=Role.GIVEN)
def stage_count(trials: Floats) -> int:
    return trials.size


@fit.quantity(_("Sum of the function"), "C_1", "@sum[@decay]")
def sum_decay(decay: Floats) -> float:
    return float(decay.sum())


@fit.quantity(_("Sum of its squares"), "C_2", "@sum[{@decay}^2]")
def sum_squares(decay: Floats) -> float:
    return float(decay @ decay)


@fit.quantity(_("Sum of the estimates"), "S_1", "@sum[@estimates]")
def sum_estimates(estimates: Floats) -> float:
    return float(estimates.sum())


@fit.quantity(_("Sum of the estimates times the function"), "S_2", r"@sum[@estimates \cdot @decay]")
def sum_products(estimates: Floats, decay: Floats) -> float:
    return float(estimates @ decay)


@fit.quantity(
    _("Growth coefficient"),
    "a",
    r"\frac{@sum_decay \cdot @sum_estimates - @stage_count \cdot @sum_products}"
    r"{@stage_count \cdot @sum_squares - {@sum_decay}^2}",
    headline=True,
)
def growth_coefficient(
    stage_count: int,
    sum_decay: float,
    sum_squares: float,
    sum_estimates: float,
    sum_products: float,
) -> float:
    terms = sum_decay * sum_estimates, stage_count * sum_products
    rise = 0.0 if math.isclose(*terms, rel_tol=1e-14) else terms[0] - terms[1]
    return rise / (stage_count * sum_squares - sum_decay**2)


# Least squares may leave the range from 0 to 1, so these are not marked as probabilities.
@fit.quantity(
    shared.LIMIT,
    r"P_\infty",
    r"\frac{@sum_estimates + @growth_coefficient \cdot @sum_decay}{@stage_count}",
    headline=True,
)
def limit(
    sum_estimates: float, growth_coefficient: float, sum_decay: float, stage_count: int
) -> float:
    return (sum_estimates + growth_coefficient * sum_decay) / stage_count


@fit.quantity(
    _("Reliability on the curve"),
    "P_i",
    r"@limit - @growth_coefficient \cdot @decay",
    over="rows",
)
def fitted(limit: float, growth_coefficient: float, decay: Floats) -> Floats:
    return limit - growth_coefficient * decay


@fit.figure(shared.BY_STAGE)
def chart(
    solution: Evaluation, estimates: Floats, fitted: Floats, limit: float, growth_coefficient: float
) -> Chart:
    last = shared.horizon(solution, estimates.size)
    model = (
        curve(shared.MODEL, lambda stage: limit - growth_coefficient / stage, 1, last)
        if solution["own_decay"] is None
        else shared.by_stage(shared.MODEL, fitted, "line")
    )
    observed = shared.by_stage(shared.ESTIMATES, estimates)
    return shared.growth_chart(last, model, observed, target=solution["target"])


forecast = sheet.step(
    "target",
    shared.FORECAST,
    shared.AS_BEFORE,
    only_if=lambda target, own_decay: target is not None and own_decay is None,
)


@forecast.quantity(shared.CROSSING, "i^*", r"\frac{@growth_coefficient}{@limit - @target}")
def stage_unrounded(growth_coefficient: float, limit: float, target: float) -> float:
    if growth_coefficient > 0 and limit > target:
        return growth_coefficient / (limit - target)
    return 1.0 if limit - growth_coefficient >= target else math.inf


shared.add_first_stage(forecast)

own_forecast = sheet.step(
    "target",
    shared.FORECAST,
    shared.AS_BEFORE,
    only_if=lambda target, own_decay: target is not None and own_decay is not None,
)


@own_forecast.quantity(
    _("The target is reached when the function falls to"),
    "f^*",
    r"\frac{@limit - @target}{@growth_coefficient}",
    headline=True,
)
def decay_at_target(limit: float, target: float, growth_coefficient: float) -> float:
    return (limit - target) / growth_coefficient if growth_coefficient > 0 else math.nan


@sheet.warning
def poor_fit(growth_coefficient: float, limit: float, fitted: Floats) -> Text | None:
    if growth_coefficient <= 0:
        return shared.NO_GROWTH
    if limit > 1 or fitted[0] < 0:
        return _("The fitted curve leaves the range from 0 to 1, so do not forecast by it.")
    return None


@sheet.warning
def target_too_high(growth_coefficient: float, limit: float, target: float | None) -> Text | None:
    if target is not None and growth_coefficient > 0 and target >= limit:
        return _("The curve never reaches the target, which is not below its limit.")
    return None
