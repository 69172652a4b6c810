"""Each modification closes a share of the gap to a limiting reliability."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.reliability_growth import stages as shared
from calculators.catalogue.testing.reliability_growth.stages import INITIAL, TARGET
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart, Guide
from calculators.sheets import (
    Choice,
    CountInput,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    ProbabilityInput,
    Role,
    Sheet,
    ShortList,
)

_LISTED, _CONSTANT = {"form": "listed"}, {"form": "constant"}
_GAP_LEFT = _("Share of the gap that is left")

sheet = Sheet(
    "modifications",
    _("Growth by successive modifications"),
    _("Each modification closes a share of the gap between the reliability and its limit."),
    inputs=[
        INITIAL,
        ProbabilityInput("limit", shared.LIMIT, symbol=r"P_\infty", positive=True),
        Choice(
            "form",
            _("The effect of the modifications"),
            options={
                "listed": _("Each has its own effectiveness"),
                "constant": _("One coefficient for all (three parameters)"),
            },
            required=False,
            default="listed",
            implied_by={"growth_coefficient": "constant"},
        ),
        ShortList(
            "effectiveness",
            _("Effectiveness of each modification"),
            _("The share of the remaining gap that it closes, from 0 to 1."),
            item=ProbabilityInput("", ""),
            most=shared.MOST_STAGES,
            when={"form": ["listed"]},
        ),
        ProbabilityInput(
            "growth_coefficient",
            _("Growth coefficient"),
            _("A modification adds a·(1 − P/P∞) to the reliability P."),
            symbol="a",
            positive=True,
            when={"form": ["constant"]},
        ),
        CountInput(
            "count",
            _("Number of modifications"),
            symbol="k",
            positive=True,
            maximum=shared.MOST_STAGES,
            when={"form": ["constant"]},
        ),
        TARGET,
    ],
    examples=[
        Example(
            "maint-growth-steps-01",
            _("Four modifications"),
            {"initial": 0.7, "limit": 0.98, "effectiveness": [0.4, 0.3, 0.3, 0.2], "target": 0.9},
        ),
        Example(
            "three-parameters",
            _("Like modifications"),
            {"initial": 0.6, "limit": 0.97, "form": "constant", "growth_coefficient": 0.3}
            | {"count": 6, "target": 0.95},
        ),
    ],
    task=_(
        "An item is modified several times, and no modification does harm. Find its reliability "
        "after each one, and compare it with the target."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    levels = {
        "initial": dice.whole(50, 75) / 100,
        "limit": dice.whole(96, 99) / 100,
        "target": dice.whole(88, 94) / 100,
    }
    count = dice.whole(3, 5)
    listed = {"effectiveness": [dice.whole(20, 50, 5) / 100 for _each in range(count)]}
    constant = {"form": "constant", "growth_coefficient": dice.whole(20, 40) / 100, "count": count}
    return levels | dice.pick(listed, constant)


@sheet.check
def below_the_limit(
    initial: float, limit: float, target: float | None, growth_coefficient: float | None
) -> None:
    if initial >= limit:
        raise InputError({"limit": _("The limit must be greater than the initial reliability.")})
    if target is not None and target >= limit:
        raise InputError(
            {"target": _("The limit is only approached: the target must be below it.")}
        )
    if growth_coefficient is not None and growth_coefficient > limit:
        message = _("A coefficient greater than the limit would carry the reliability past it.")
        raise InputError({"growth_coefficient": message})


step = sheet.step("growth", shared.AFTER_EACH, _("No modification is taken to do harm."))


@step.helper(symbol="i")
def numbers(effectiveness: Floats | None, count: int) -> Floats:
    return shared.numbered(np.zeros(count) if effectiveness is None else effectiveness)


@step.columns(shared.MODIFICATION, shared.AFTER_EACH, fixed=True)
def rows(numbers: Floats) -> list[str]:
    return [f"{number:.0f}" for number in numbers]


@step.quantity(
    _("Effectiveness of each modification"),
    "a_i",
    over="rows",
    role=Role.GIVEN,
    when=_LISTED,
    key="",
)
def shares(effectiveness: Floats) -> Floats:
    return effectiveness


@step.quantity(
    _GAP_LEFT,
    "g_i",
    r"(1 - a_1) \cdot \dots \cdot (1 - a_i)",
    kind=Kind.MAGNITUDE,
    over="rows",
    when=_LISTED,
)
def gap_left(effectiveness: Floats) -> Floats:
    return floats(np.cumprod(1 - effectiveness))


@gap_left.mistake("shares-added", _("Each modification acts on the gap that the last one left."))
def shares_added(effectiveness: Floats) -> Floats:
    return 1 - effectiveness.cumsum()


@step.quantity(
    _("Share of the gap that a modification leaves"),
    "g",
    r"1 - \frac{@growth_coefficient}{@limit}",
    kind=Kind.PROBABILITY,
    when=_CONSTANT,
)
def gap_factor(growth_coefficient: float, limit: float) -> float:
    return 1 - growth_coefficient / limit


@gap_factor.mistake(
    "coefficient-as-share", _("In the three-parameter form a is divided by the limit.")
)
def coefficient_as_share(growth_coefficient: float) -> float:
    return 1 - growth_coefficient


@step.quantity(
    _GAP_LEFT,
    "g_i",
    "{@gap_factor}^{@numbers}",
    name="gap_left",
    kind=Kind.MAGNITUDE,
    over="rows",
    when=_CONSTANT,
)
def constant_gap_left(gap_factor: float, numbers: Floats) -> Floats:
    return floats(gap_factor**numbers)


@step.quantity(
    _("Reliability after the modification"),
    "P_i",
    r"@limit - (@limit - @initial) \cdot @gap_left",
    kind=Kind.PROBABILITY,
    over="rows",
)
def stage_reliability(limit: float, initial: float, gap_left: Floats) -> Floats:
    return limit - (limit - initial) * gap_left


@step.quantity(
    _("What the modification adds"), r"\Delta P_i", "P_i - P_{i-1}", over="rows", role=Role.SHOWN
)
def gains(limit: float, initial: float, gap_left: Floats) -> Floats:
    return floats((limit - initial) * (np.append(1, gap_left[:-1]) - gap_left))


@step.helper(
    label=_("Reliability after the last modification"),
    symbol="P_k",
    kind=Kind.PROBABILITY,
    key="reliability",
    headline=True,
)
def reliability(stage_reliability: Floats) -> float:
    return float(stage_reliability[-1])


@step.figure(shared.AFTER_EACH)
def chart(initial: float, limit: float, target: float | None, stage_reliability: Floats) -> Chart:
    path = shared.staircase(floats([initial, *stage_reliability]))
    ceiling = Guide(str(shared.LIMIT), limit, "y")
    return shared.growth_chart(
        stage_reliability.size, *path, ceiling, target=target, axes=(shared.MODIFICATION, "P")
    )


verdict = sheet.step(
    "target", shared.FORECAST, only_if=lambda target, form: target is not None and form == "listed"
)


@shared.declare_target_met(verdict, "reliability", "target")
def target_met(reliability: float, target: float) -> bool:
    return reliability >= target * (1 - 1e-15)


forecast = sheet.step(
    "target", shared.FORECAST, only_if=lambda target, form: target is not None and form != "listed"
)


@forecast.quantity(
    shared.CROSSING,
    "i^*",
    r"\frac{\ln(@limit - @target) - \ln(@limit - @initial)}{\ln @gap_factor}",
)
def stage_unrounded(limit: float, target: float, initial: float, gap_factor: float) -> float:
    distance = math.log((limit - initial) / (limit - target))
    if not gap_factor:  # The first modification closes the whole gap.
        return float(distance > 0)
    return float(np.divide(distance, abs(math.log(gap_factor))))


shared.add_first_stage(forecast, _("Modifications needed to reach the target"))
