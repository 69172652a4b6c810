"""A probability of failure that falls by the same factor at every stage."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.reliability_growth import stages as shared
from calculators.catalogue.testing.reliability_growth.stages import INITIAL, STAGES, TARGET
from calculators.core.arrays import Floats, floats
from calculators.core.growth import fit_exponential_growth
from calculators.rendering.document import Block, Figure
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    Choice,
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
)
from calculators.text import Text

_KNOWN = {"source": ["parameters"]}
_RATE = _("Growth rate per stage")

sheet = Sheet(
    "exponential",
    _("Exponential growth curve"),
    _("The probability of failure falls by the same factor at every stage."),
    inputs=[
        Choice(
            "source",
            _("The parameters of the curve"),
            options={"parameters": _("Are known"), "stages": _("Are fitted to the stages")},
            required=False,
            default="parameters",
            implied_by={"stages": "stages"},
        ),
        replace(INITIAL, alias="given_initial", when=_KNOWN),
        NumberInput(
            "growth_rate", _RATE, symbol="a", alias="given_rate", positive=True, when=_KNOWN
        ),
        replace(STAGES, when={"source": ["stages"]}),
        CountInput("stage", _("Stage of interest"), symbol="j", maximum=10_000),
        TARGET,
    ],
    examples=[
        Example(
            "maint-growth-exponential-01",
            _("A known curve"),
            {"initial": 0.6, "growth_rate": 0.35, "stage": 5, "target": 0.99},
        ),
        Example(
            "fitted-curve",
            _("Six stages of twenty trials"),
            {"source": "stages", **shared.SIX_STAGES, "stage": 7, "target": 0.98},
        ),
    ],
    task=_(
        "Reliability grows as $P_i = 1 - (1 - P_0) \\cdot \\exp(-a \\cdot i)$. Find it at the "
        "given stage, and find the first stage at which it reaches the target."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "initial": dice.whole(50, 80) / 100,
        "growth_rate": dice.whole(15, 45) / 100,
        "stage": dice.whole(2, 6),
        "target": dice.pick(0.95, 0.97, 0.98, 0.99, 0.995),
    }


def _is_fitted(source: str) -> bool:
    return source == "stages"


@sheet.check
def something_to_grow(solution: Evaluation, source: str, given_initial: float | None) -> None:
    if given_initial == 1:
        raise InputError({"initial": _("A reliability of 1 has no room to grow.")})
    if not _is_fitted(source):
        return
    if solution["trials"].size < 2:
        raise InputError({"stages": shared.TWO_OR_MORE})
    if not 0 < solution["failures"].sum() < solution["trials"].sum():
        raise InputError({"stages": _("A curve needs both failures and successes to be fitted.")})


known = sheet.step(
    "curve", _("The parameters of the curve"), only_if=lambda source: not _is_fitted(source)
)


@known.quantity(INITIAL.label, "P_0", name="initial", kind=Kind.PROBABILITY, role=Role.GIVEN)
def known_initial(given_initial: float) -> float:
    return given_initial


@known.quantity(_RATE, "a", name="growth_rate", role=Role.GIVEN)
def known_rate(given_rate: float) -> float:
    return given_rate


shared.add_estimates(sheet.step("estimates", shared.ESTIMATES, only_if=_is_fitted))
fit = sheet.step(
    "curve",
    _("The parameters of the curve"),
    _(
        "They make the binomial likelihood of all the stages greatest. A straight line through "
        "$\\ln(1 - P^*_i)$ would break at a stage without failures."
    ),
    only_if=_is_fitted,
)


@fit.helper()
def likeliest(trials: Floats, failures: Floats) -> tuple[float, float]:
    return fit_exponential_growth(trials, failures)


@fit.quantity(INITIAL.label, "P_0", kind=Kind.PROBABILITY, role=Role.DERIVED, headline=True)
def initial(likeliest: tuple[float, float]) -> float:
    return 1 - likeliest[0]


@fit.quantity(_RATE, "a", role=Role.DERIVED, headline=True)
def growth_rate(likeliest: tuple[float, float]) -> float:
    return likeliest[1]


at_stage = sheet.step("stage", _("Reliability at the stage of interest"))


@at_stage.quantity(
    _("Probability of failure"),
    "Q_j",
    r"(1 - @initial) \cdot \exp(-@growth_rate \cdot @stage)",
    kind=Kind.PROBABILITY,
)
def unreliability(initial: float, growth_rate: float, stage: int) -> float:
    return (1 - initial) * math.exp(-growth_rate * stage)


@unreliability.mistake(
    "stage-short", _("The initial reliability belongs to stage 0, not to stage 1.")
)
def stage_short(initial: float, growth_rate: float, stage: int) -> float:
    return (1 - initial) * math.exp(-growth_rate * (stage - 1))


@at_stage.quantity(
    _("Reliability at the stage of interest"),
    "P_j",
    "1 - @unreliability",
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability(unreliability: float) -> float:
    return 1 - unreliability


@at_stage.comment
def chart(solution: Evaluation, initial: float, growth_rate: float, stage: int) -> list[Block]:
    estimates = solution["estimates"] if _is_fitted(solution["source"]) else floats([])
    last = shared.horizon(solution, max(estimates.size, stage, 3))
    series = (
        curve(shared.MODEL, lambda i: 1 - (1 - initial) * np.exp(-growth_rate * i), 0, last),
        shared.by_stage(shared.ESTIMATES, estimates)
        if estimates.size
        else points(_("Stage of interest"), floats([stage]), [solution["reliability"]]),
    )
    return [
        Figure(str(shared.BY_STAGE), shared.growth_chart(last, *series, target=solution["target"]))
    ]


forecast = sheet.step("target", shared.FORECAST, shared.AS_BEFORE, only_if=shared.has_target)


@forecast.quantity(
    shared.CROSSING, "i^*", r"\frac{1}{@growth_rate} \cdot \ln \frac{1 - @initial}{1 - @target}"
)
def stage_unrounded(initial: float, growth_rate: float, target: float) -> float:
    distance = math.log1p(-initial) - math.log1p(-target)
    if growth_rate:
        return distance / growth_rate
    return math.inf if distance > 0 else 0.0


shared.add_first_stage(forecast)


@sheet.warning
def fit_at_its_edge(source: str, initial: float, growth_rate: float) -> Text | None:
    if not growth_rate:
        return shared.NO_GROWTH
    if _is_fitted(source) and not initial:
        return _("Failures fall off faster than this curve can follow, so it starts from 0.")
    return None
