"""A sequential plan for the mean of a normal life with known scatter."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.common.planning import ALPHA, BETA
from calculators.catalogue.testing.sequential_test import wald
from calculators.core import Normal
from calculators.core.arrays import Floats, floats
from calculators.core.sequential import Decision, first_decision, reaches
from calculators.rendering.document import Chart, Series
from calculators.rendering.plots import points
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    NumberList,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.units import NO_UNIT
from calculators.sheets.variants import rounded

LENGTH = wald.Length("trials", "n", _("Number of trials"), NO_UNIT)

sheet = Sheet(
    "normal-mean",
    _("The sum of normal lives"),
    _("A plan that tells two mean lives apart when their standard deviation is known."),
    inputs=[
        NumberInput(
            "acceptable_mean", _("Acceptable mean"), symbol=r"\theta_0", unit=TIME, positive=True
        ),
        NumberInput(
            "rejectable_mean", _("Rejectable mean"), symbol=r"\theta_1", unit=TIME, positive=True
        ),
        NumberInput("sd", _("Standard deviation"), symbol=r"\sigma", unit=TIME, positive=True),
        ALPHA,
        BETA,
        NumberList(
            "lives",
            _("Lives observed so far, in order"),
            _("Leave it empty to see the plan alone."),
            unit=TIME,
            most=limits.RECORDS,
            required=False,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "mech-sequential-03",
            _("1000 h against 900 h"),
            {"acceptable_mean": 1000, "rejectable_mean": 900, "sd": 150, "alpha": 0.05, "beta": 0.1}
            | {"lives": [1040, 870, 1120, 990, 830, 1180, 1060, 1090]},
        )
    ],
    task=_(
        "Build the sequential plan for the sum of the lives: find its two lines and the mean "
        "length of the test. Then follow the observed lives and say what is decided, and when."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    good = dice.whole(600, 4000, 100)
    gap = rounded(good * dice.between(0.12, 0.2))
    sd = rounded(gap * dice.between(0.9, 1.3))
    lives = dice.lives(Normal(good - dice.pick(0, gap), sd), dice.whole(5, 7))
    levels = {"acceptable_mean": good, "rejectable_mean": good - gap, "sd": sd}
    return levels | wald.draw_risks(dice) | {"lives": lives}


@sheet.check
def levels_apart(acceptable_mean: float, rejectable_mean: float) -> None:
    wald.check_levels(rejectable_mean, acceptable_mean, "rejectable_mean", wald.MUST_BE_LESS)


wald.add_levels(sheet)
lines = sheet.step(
    "lines",
    wald.LINES,
    _("The sum of the lives $S_n$ is watched. Longer is better, so the upper line accepts."),
)
wald.add_rules(sheet, lines, "S_n", LENGTH, (r"\ge", r"\le"))


@lines.quantity(
    _("Distance between the levels"),
    r"\delta",
    "@acceptable_mean - @rejectable_mean",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def gap(acceptable_mean: float, rejectable_mean: float) -> float:
    return acceptable_mean - rejectable_mean


@lines.quantity(
    wald.SLOPE,
    "s",
    r"\frac{@acceptable_mean + @rejectable_mean}{2}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def slope(acceptable_mean: float, rejectable_mean: float) -> float:
    return (acceptable_mean + rejectable_mean) / 2


@lines.quantity(
    wald.ACCEPT_INTERCEPT,
    wald.ACCEPT_SYMBOL,
    r"-\frac{@accept_level \cdot {@sd}^2}{@gap}",
    unit=TIME,
)
def accept_intercept(accept_level: float, sd: float, gap: float) -> float:
    return -accept_level * sd**2 / gap


@accept_intercept.mistake("zones-reversed", _("For lives the acceptance line is the upper one."))
def zones_reversed(accept_level: float, sd: float, gap: float) -> float:
    return accept_level * sd**2 / gap


@lines.quantity(
    wald.REJECT_INTERCEPT,
    wald.REJECT_SYMBOL,
    r"-\frac{@reject_level \cdot {@sd}^2}{@gap}",
    unit=TIME,
)
def reject_intercept(reject_level: float, sd: float, gap: float) -> float:
    return -reject_level * sd**2 / gap


@lines.figure(wald.PLAN)
def plan_chart(solution: Evaluation, lives: Floats | None) -> Chart | None:
    return (
        _chart(solution, 2 * solution["mean_between"] + 1, floats([0])) if lives is None else None
    )


def _chart(solution: Evaluation, reach: float, excess: Floats, *path: Series) -> Chart:
    """The slope is taken out: with it, the two lines would be too close to tell apart."""
    x = floats([0, reach])
    accept, reject = (np.full(2, solution[f"{name}_intercept"]) for name in ("accept", "reject"))
    heights = floats([*accept, *reject, *excess])
    top, bottom = (float(end) for end in (heights.max(), heights.min()))
    top, bottom = top + (top - bottom) / 5, bottom - (top - bottom) / 5
    series = (*path, *wald.zones(x, accept, reject, (top, bottom)))
    axes = str(LENGTH.label), solution.with_unit("Σx − s·n", TIME)
    return Chart(*axes, series, y_max=top, y_min=bottom, x_min=0, x_max=reach)


path = sheet.step("path", wald.COURSE, wald.STOPS_AT_ONCE, only_if=lambda lives: lives is not None)


@path.columns(_("Trials so far"), _("The test after each trial"), fixed=True)
def trials(lives: Floats) -> list[str]:
    return [f"n = {number}" for number in range(1, lives.size + 1)]


@path.helper(symbol="n")
def numbers(lives: Floats) -> Floats:
    return floats(np.arange(1, lives.size + 1))


@path.quantity(_("Observed life"), "x_n", unit=TIME, over="trials", role=Role.GIVEN, key="")
def observed(lives: Floats) -> Floats:
    return lives


@path.quantity(_("Sum of the lives"), "S_n", r"x_1 + \dots + x_n", unit=TIME, over="trials")
def sums(lives: Floats) -> Floats:
    return lives.cumsum()


@path.quantity(
    _("The sum that accepts"),
    pgettext_lazy("symbol", r"S_{\text{acc}}"),
    r"@accept_intercept + @slope \cdot @numbers",
    unit=TIME,
    over="trials",
)
def acceptance_sums(accept_intercept: float, slope: float, numbers: Floats) -> Floats:
    return accept_intercept + slope * numbers


@path.quantity(
    _("The sum that rejects"),
    pgettext_lazy("symbol", r"S_{\text{rej}}"),
    r"@reject_intercept + @slope \cdot @numbers",
    unit=TIME,
    over="trials",
)
def rejection_sums(reject_intercept: float, slope: float, numbers: Floats) -> Floats:
    return reject_intercept + slope * numbers


@path.helper()
def ending(sums: Floats, acceptance_sums: Floats, rejection_sums: Floats) -> tuple[Decision, int]:
    return first_decision(reaches(sums, acceptance_sums), reaches(rejection_sums, sums))


wald.add_decision(path)


@path.quantity(wald.USED, "n", kind=Kind.COUNT, headline=True)
def trials_used(ending: tuple[Decision, int]) -> int:
    return ending[1] + 1


@path.figure(wald.PATH)
def path_chart(
    solution: Evaluation, sums: Floats, slope: float, ending: tuple[Decision, int]
) -> Chart:
    x = floats(np.arange(ending[1] + 2))
    excess = np.append(0, sums)[: x.size] - slope * x
    return _chart(
        solution, 1.1 * x[-1] + 1, excess, points(wald.OBSERVED, x, excess, "joined-points")
    )


lengths = wald.length_step(sheet)


@lengths.quantity(wald.ACCEPTABLE_STEP, "E_0", r"-\frac{{@gap}^2}{2 \cdot {@sd}^2}")
def acceptable_step(gap: float, sd: float) -> float:
    return -((gap / sd) ** 2) / 2


@lengths.quantity(wald.REJECTABLE_STEP, "E_1", "-@acceptable_step")
def rejectable_step(acceptable_step: float) -> float:
    return -acceptable_step


@wald.variance_of_step(lengths, r"2 \cdot @rejectable_step", NO_UNIT)
def step_variance(rejectable_step: float) -> float:
    return 2 * rejectable_step


@lengths.helper()
def levels(slope: float, gap: float, acceptable_step: float) -> wald.Levels:
    return lambda h: (slope + h * gap / 2, h * acceptable_step)


wald.add_mean_lengths(lengths, LENGTH)
wald.add_characteristic(sheet, LENGTH, _("True mean"), TIME)
