"""What every sequential plan has: two levels for the sum, a mean length and a characteristic."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.planning import CHARACTERISTIC, characteristic
from calculators.core import sequential
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Chart, Equation, Series, prose
from calculators.rendering.numbers import latex
from calculators.rendering.plots import area, points
from calculators.sheets import Data, Dice, Evaluation, InputError, Kind, Quantity, Role, Sheet, Step
from calculators.sheets.units import Unit
from calculators.text import Text

#: For each of Wald's parameters h, the item's true level and what an observation adds to the sum.
Levels = Callable[[Floats], tuple[Floats, Floats]]

#: In the order of `sequential.Decision`.
DECISIONS = {
    "accept": _("the item is accepted"),
    "reject": _("the item is rejected"),
    "continue": _("the test goes on"),
}
LINES = _("The two lines")
SLOPE = _("Slope of the lines")
ACCEPT_INTERCEPT = _("Intercept of the acceptance line")
REJECT_INTERCEPT = _("Intercept of the rejection line")
ACCEPT_SYMBOL = pgettext_lazy("symbol", r"h_{\text{acc}}")
REJECT_SYMBOL = pgettext_lazy("symbol", r"h_{\text{rej}}")
ACCEPTABLE_STEP = _("Mean step of the sum at the acceptable level")
REJECTABLE_STEP = _("Mean step of the sum at the rejectable level")
PLAN = _("The zones of the plan")
COURSE = _("The course of the test")
OBSERVED = _("Observed path")
USED = _("Length up to the decision, or so far")
PATH = _("The zones of the plan and the course of the test")
STOPS_AT_ONCE = _("The test ends when a line is first reached. What came later does not count.")
DECIMAL_LOGARITHM = _("This is a decimal logarithm; the plan takes natural ones throughout.")
MUST_BE_LESS = _("The rejectable level must be less than the acceptable one.")

_RISKS_EXCHANGED = _("The supplier's risk and the customer's risk have changed places.")
# With closer levels the mean step is lost in rounding.
_LEAST_RATIO = 1.0001
_H = floats(np.linspace(-2.6, 2.6, 80))


@dataclass(frozen=True)
class Length:
    """What the length of a test is counted in."""

    #: "trials" or "time", as the keys of the results have it.
    word: str
    letter: str
    label: Text
    unit: Unit


def draw_risks(dice: Dice) -> Data:
    alpha, beta = dice.pick((0.05, 0.1), (0.1, 0.05), (0.1, 0.2), (0.2, 0.1), (0.05, 0.2))
    return {"alpha": alpha, "beta": beta}


def check_levels(lesser: float, greater: float, field: str, rule: Text) -> None:
    if greater <= lesser:
        raise InputError({field: rule})
    if greater < _LEAST_RATIO * lesser:
        raise InputError({field: _("No test can tell apart levels that are this close.")})


def add_levels(sheet: Sheet) -> None:
    step = sheet.step(
        "levels",
        _("Limits for the likelihood ratio"),
        _(
            "Each observation adds the logarithm of how much likelier it is at the rejectable "
            "level than at the acceptable one. The item is accepted when the sum falls to $B$, "
            "and rejected when it rises to $A$."
        ),
    )

    @step.quantity(_("Limit for rejection"), "A", r"\ln \frac{1 - @beta}{@alpha}")
    def reject_level(alpha: float, beta: float) -> float:
        return math.log((1 - beta) / alpha)

    @step.quantity(_("Limit for acceptance"), "B", r"\ln \frac{@beta}{1 - @alpha}")
    def accept_level(alpha: float, beta: float) -> float:
        return math.log(beta / (1 - alpha))

    _add_level_mistakes(reject_level)
    _add_level_mistakes(accept_level)


def _add_level_mistakes(level: Quantity) -> None:
    @level.mistake("risks-exchanged", _RISKS_EXCHANGED)
    def risks_exchanged(alpha: float, beta: float) -> float:
        return float(level.compute(beta, alpha))

    @level.mistake("decimal-logarithm", DECIMAL_LOGARITHM)
    def decimal_logarithm(alpha: float, beta: float) -> float:
        return float(level.compute(alpha, beta) / math.log(10))


def add_rules(
    sheet: Sheet, step: Step, watched: str, length: Length, signs: tuple[str, str]
) -> None:
    """The two lines as rules for the symbol `watched`: in symbols, and in numbers as an answer."""

    def rules(intercepts: Iterable[Text], slope: str) -> list[Block]:
        labels = _("Accept the item when"), _("Reject the item when")
        return [
            Equation(prose(label), (rf"{watched} {sign} {start} + {slope} \cdot {length.letter}",))
            for label, sign, start in zip(labels, signs, intercepts, strict=True)
        ]

    @step.statement
    def in_symbols() -> list[Block]:
        return rules((ACCEPT_SYMBOL, REJECT_SYMBOL), "s")

    @sheet.answer
    def in_numbers(accept_intercept: float, reject_intercept: float, slope: float) -> list[Block]:
        return rules(map(latex, (accept_intercept, reject_intercept)), latex(slope))


def length_step(sheet: Sheet) -> Step:
    return sheet.step(
        "length",
        _("Mean length of the test"),
        _(
            "These are means, and a test may run several times as long. The last observation "
            "overshoots its line, so real tests are also somewhat longer on average."
        ),
    )


def add_mean_lengths(step: Step, length: Length) -> None:
    """For a step that has `acceptable_step`, `rejectable_step` and `step_variance`."""

    @step.quantity(
        _("Mean length at the acceptable level"),
        rf"\overline{{{length.letter}}}_0",
        r"\frac{(1 - @alpha) \cdot @accept_level + @alpha \cdot @reject_level}{@acceptable_step}",
        kind=Kind.MAGNITUDE,
        unit=length.unit,
        key=f"mean_{length.word}_acceptable",
        headline=True,
    )
    def mean_acceptable(
        alpha: float, accept_level: float, reject_level: float, acceptable_step: float
    ) -> float:
        return ((1 - alpha) * accept_level + alpha * reject_level) / acceptable_step

    @step.quantity(
        _("Mean length at the rejectable level"),
        rf"\overline{{{length.letter}}}_1",
        r"\frac{@beta \cdot @accept_level + (1 - @beta) \cdot @reject_level}{@rejectable_step}",
        kind=Kind.MAGNITUDE,
        unit=length.unit,
        key=f"mean_{length.word}_rejectable",
    )
    def mean_rejectable(
        beta: float, accept_level: float, reject_level: float, rejectable_step: float
    ) -> float:
        return (beta * accept_level + (1 - beta) * reject_level) / rejectable_step

    @step.quantity(
        _("Mean length for an item whose path runs along the lines"),
        rf"\overline{{{length.letter}}}_s",
        r"-\frac{@reject_level \cdot @accept_level}{@step_variance}",
        kind=Kind.MAGNITUDE,
        unit=length.unit,
        key=f"mean_{length.word}_between",
        role=Role.SHOWN,
    )
    def mean_between(accept_level: float, reject_level: float, step_variance: float) -> float:
        return -reject_level * accept_level / step_variance


def variance_of_step(
    step: Step, formula: str | Callable[..., str], unit: Unit
) -> Callable[..., Quantity]:
    label = _("Variance of the step for an item whose path runs along the lines")
    return step.quantity(label, "D", formula, unit=unit, role=Role.SHOWN)


def add_characteristic(sheet: Sheet, length: Length, level: Text, unit: Unit) -> None:
    """For a sheet with the helper `levels`. `level` names the item's true level on an axis."""
    step = sheet.step(
        "characteristic",
        CHARACTERISTIC,
        _("The points mark the acceptable and the rejectable level."),
    )
    ends = floats([1, -1])

    @step.figure(CHARACTERISTIC)
    def characteristic_chart(
        solution: Evaluation, levels: Levels, reject_level: float, accept_level: float
    ) -> Chart:
        line, marks = (
            (levels(h)[0], sequential.acceptance(h, reject_level, accept_level)) for h in (_H, ends)
        )
        return characteristic(solution.with_unit(level, unit), *line, points("", *marks))

    @step.figure(_("Mean length of the test"))
    def length_chart(
        solution: Evaluation, levels: Levels, reject_level: float, accept_level: float
    ) -> Chart:
        def lengths(h: Floats) -> tuple[Floats, Floats]:
            true, mean_step = levels(h)
            accepted = sequential.acceptance(h, reject_level, accept_level)
            return true, sequential.mean_length(accepted, reject_level, accept_level, mean_step)

        axes = solution.with_unit(level, unit), solution.with_unit(length.label, length.unit)
        return Chart(*axes, (points("", *lengths(_H), "line"), points("", *lengths(ends))))


def zones(
    x: Floats, accept: Floats, reject: Floats, edges: tuple[float, float]
) -> tuple[Series, ...]:
    """The two lines, with the zones that stretch from them to these edges of the chart."""
    return (
        area(_("Acceptance zone"), x, accept, edges[0]),
        area(_("Rejection zone"), x, reject, edges[1]),
        points("", x, accept, "line"),
        points("", x, reject, "line"),
    )


def add_decision(step: Step) -> None:
    """For a step that has `ending`, as `sequential.first_decision` gives it."""

    @step.quantity(_("Outcome of the test"), "", kind=Kind.CHOICE, options=DECISIONS, headline=True)
    def decision(ending: tuple[sequential.Decision, int]) -> int:
        return int(ending[0])
