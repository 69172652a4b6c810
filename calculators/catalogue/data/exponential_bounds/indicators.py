"""The lives and the reliability that follow from `rate`, `rate_lower` and `rate_upper`."""

import math
from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common import bounding
from calculators.catalogue.common.bounding import WRONG_SIDE
from calculators.catalogue.common.samples import OPTIONAL_AT, life_law_link
from calculators.catalogue.vocabulary import GAMMA, ONE_SIDED, has_at, has_gamma
from calculators.core import Exponential
from calculators.core.arrays import floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import area, points
from calculators.sheets import TIME, Evaluation, Kind, Link, Quantity, Sheet, Step, time_unit_input
from calculators.sheets.quantities import Function
from calculators.text import Text

ASKED_FOR = [ONE_SIDED, OPTIONAL_AT, GAMMA, time_unit_input()]


def add_indicators(sheet: Sheet, nothing_failed: Function) -> None:
    _add_mean(sheet, nothing_failed)
    _add_reliability(sheet, nothing_failed)
    _add_gamma_life(sheet, nothing_failed)
    sheet.warning(bounding.low_confidence)
    sheet.warning(_no_failures)
    sheet.link(_law_link)


def _no_failures(failures: int) -> Text | None:
    if failures:
        return None
    return _("With no failures the life has no estimate and no upper bound, only a lower one.")


def _law_link(solution: Evaluation, rate: float, at: float | None, mean: float) -> Link | None:
    return life_law_link(solution, Exponential(rate), at or mean) if 0 < rate < math.inf else None


def _life(
    step: Step, label: Text, symbol: Text, formula: str, headline: bool = False
) -> Callable[[Function], Quantity]:
    return step.quantity(label, symbol, formula, kind=Kind.MAGNITUDE, unit=TIME, headline=headline)


def _over(numerator: float, rate: float) -> float:
    return float(np.divide(numerator, rate))


def _add_mean(sheet: Sheet, nothing_failed: Function) -> None:
    step = sheet.step(
        "mean",
        _("Mean life and its bounds"),
        _("For restorable items this is the mean time between failures."),
    )
    lower, upper = (
        pgettext_lazy("symbol", r"T_{\text{L}}"),
        pgettext_lazy("symbol", r"T_{\text{U}}"),
    )

    @_life(step, _("Estimate of the mean life"), "T^*", r"\frac{1}{@rate}", headline=True)
    def mean(rate: float) -> float:
        return _over(1, rate)

    @_life(step, _("Lower bound on the mean life"), lower, r"\frac{1}{@rate_upper}", headline=True)
    def mean_lower(rate_upper: float) -> float:
        return _over(1, rate_upper)

    @_life(step, _("Upper bound on the mean life"), upper, r"\frac{1}{@rate_lower}", headline=True)
    def mean_upper(rate_lower: float) -> float:
        return _over(1, rate_lower)

    mean_lower.mistake("wrong-side", WRONG_SIDE)(mean_upper.compute)
    mean_upper.mistake("wrong-side", WRONG_SIDE)(mean_lower.compute)
    bounding.hide(step, nothing_failed, mean, mean_upper)

    @step.figure(_("The reliability between its bounds"))
    def band(
        solution: Evaluation, rate: float, rate_lower: float, rate_upper: float, at: float | None
    ) -> Chart:
        t = floats(np.linspace(0, max(2 / (rate or rate_upper), 1.1 * (at or 0)), 80))
        series = (
            area(_("Between the bounds"), t, np.exp(-rate_upper * t), np.exp(-rate_lower * t)),
            points(_("Point estimate"), t, np.exp(-rate * t), "line"),
        )
        return Chart(solution.with_unit("t", TIME), "P(t)", series, y_max=1.05)


def _add_reliability(sheet: Sheet, nothing_failed: Function) -> None:
    step = sheet.step("reliability", _("Reliability and its bounds"), only_if=has_at)

    @step.quantity(
        _("Estimate of the reliability"), "P^*", r"\exp(-@rate \cdot @at)", kind=Kind.PROBABILITY
    )
    def reliability(rate: float, at: float) -> float:
        return math.exp(-rate * at)

    reliability_lower = bounding.add_least_reliability(step)

    @step.quantity(
        bounding.RELIABILITY_UPPER,
        bounding.P_UPPER,
        r"\exp(-@rate_lower \cdot @at)",
        kind=Kind.PROBABILITY,
    )
    def reliability_upper(rate_lower: float, at: float) -> float:
        return math.exp(-rate_lower * at)

    reliability_lower.mistake("wrong-side", WRONG_SIDE)(reliability_upper.compute)
    bounding.hide(step, nothing_failed, reliability, reliability_upper)


def _add_gamma_life(sheet: Sheet, nothing_failed: Function) -> None:
    step = sheet.step("gamma-life", _("The γ-percent life and its bounds"), only_if=has_gamma)
    formula = r"\frac{-\ln(@gamma / 100)}{@%s}"
    lower = pgettext_lazy("symbol", r"t_{\gamma\,\text{L}}")
    upper = pgettext_lazy("symbol", r"t_{\gamma\,\text{U}}")

    @_life(step, _("Estimate of the γ-percent life"), r"t_\gamma", formula % "rate")
    def gamma_life(gamma: float, rate: float) -> float:
        return _over(-math.log(gamma / 100), rate)

    @_life(step, _("Lower bound on the γ-percent life"), lower, formula % "rate_upper", True)
    def gamma_life_lower(gamma: float, rate_upper: float) -> float:
        return _over(-math.log(gamma / 100), rate_upper)

    @_life(step, _("Upper bound on the γ-percent life"), upper, formula % "rate_lower")
    def gamma_life_upper(gamma: float, rate_lower: float) -> float:
        return _over(-math.log(gamma / 100), rate_lower)

    gamma_life_lower.mistake("wrong-side", WRONG_SIDE)(gamma_life_upper.compute)
    bounding.hide(step, nothing_failed, gamma_life, gamma_life_upper)
