"""How many lives must be seen to their end for a mean of the wanted accuracy, law by law."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import LAW_TITLES
from calculators.catalogue.common.planning import (
    CONFIDENCE,
    CV,
    TWO_SIDED_QUANTILE,
    Count,
    Criterion,
    accept_preferred_number,
    add_normal_quantile,
    add_rounding_up,
    add_search,
)
from calculators.catalogue.common.printed_tables import chi2_readings, student_readings
from calculators.catalogue.testing.sample_size.accuracy import ERROR_IN_PERCENT, RELATIVE_ERROR
from calculators.core import chi2_critical, weibull_shape
from calculators.core.planning import student_error, upper_over_estimate
from calculators.sheets import Choice, Data, Dice, Kind, Quantity, Role, Sheet, Step
from calculators.sheets.inputs import Input
from calculators.text import Text

KNOWN_LAWS = {law: LAW_TITLES[law] for law in ("weibull", "exponential", "normal", "lognormal")}


def accuracy_inputs(laws: Mapping[str, Text]) -> list[Input]:
    return [
        Choice("law", _("Life law"), options=laws, required=False, default="weibull"),
        replace(CV, when={"law": [law for law in laws if law != "exponential"]}),
        RELATIVE_ERROR,
        CONFIDENCE,
    ]


def draw_accuracy(dice: Dice, law: str) -> Data:
    """Counts stay within the reach of printed χ² and Student tables."""
    low, high = {"normal": (16, 33), "lognormal": (35, 80)}.get(law, (32, 55))
    return {
        "law": law,
        "cv": dice.whole(low, high) / 100,
        "relative_error": dice.pick(0.1, 0.15, 0.2) if "normal" in law else dice.pick(0.15, 0.2),
        "confidence": dice.pick(0.8, 0.9, 0.95),
    }


def add_rules(sheet: Sheet, count: Count) -> None:
    """A step for each known law, for a sheet with `accuracy_inputs`."""
    step = sheet.step(
        "weibull",
        count.label,
        _(
            "The upper bound lies further from the estimate than the lower, so it sets the size. "
            "The exponential law is the Weibull law with $b = 1$."
        ),
        only_if=lambda law: law in ("weibull", "exponential"),
    )
    add_weibull_rule(step, count)
    _add_weibull_check(step)
    step = sheet.step(
        "normal",
        count.label,
        _("The size also sets the quantile, so it is found by trial."),
        only_if=lambda law: law == "normal",
    )
    _add_normal_rule(step, count)
    step = sheet.step("lognormal", count.label, only_if=lambda law: law == "lognormal")
    add_lognormal_rule(step, count)


def add_weibull_rule(step: Step, count: Count) -> None:
    @step.quantity(
        _("Shape parameter"), "b", name="shape", role=Role.GIVEN, when={"law": "exponential"}
    )
    def unit_shape() -> float:
        return 1.0

    @step.quantity(
        _("Shape parameter"),
        "b",
        "b(@cv)",
        kind=Kind.MAGNITUDE,
        only_if=lambda law: law != "exponential",
    )
    def shape(cv: float) -> float:
        return weibull_shape(cv)

    @shape.reading
    def shape_from_table(cv: float) -> list[float]:
        return [round(weibull_shape(cv), 1)]

    @step.quantity(
        _("Greatest ratio allowed"), "k", "(1 + @relative_error)^{@shape}", kind=Kind.MAGNITUDE
    )
    def allowed(relative_error: float, shape: float) -> float:
        return math.exp(shape * math.log1p(relative_error))

    @step.helper()
    def criterion(confidence: float) -> Criterion:
        return partial(upper_over_estimate, level=confidence)

    least = add_search(step, count, r"\frac{2 #}{\chi^2(1 - @confidence; 2 #)}")
    accept_preferred_number(least)


def _add_weibull_check(step: Step) -> None:
    @step.quantity(
        _("Quantile of the χ² law"),
        r"\chi^2",
        r"\chi^2(1 - @confidence; 2 \cdot @needed)",
        kind=Kind.MAGNITUDE,
    )
    def chi2(confidence: float, needed: float) -> float:
        return chi2_critical(confidence, 2 * needed)

    @chi2.reading
    def from_table(confidence: float, needed: float) -> list[float]:
        return chi2_readings(1 - confidence, 2 * needed)

    @chi2.mistake("two-sided-quantile", TWO_SIDED_QUANTILE)
    def two_sided(confidence: float, needed: float) -> float:
        return chi2_critical((1 + confidence) / 2, 2 * needed)

    @step.quantity(
        _("Relative error achieved"),
        r"\varepsilon^*",
        r"{\left(\frac{2 \cdot @needed}{@chi2}\right)}^{1/@shape} - 1",
        kind=Kind.MAGNITUDE,
        headline=True,
    )
    def achieved_error(needed: float, chi2: float, shape: float) -> float:
        return math.expm1(math.log(2 * needed / chi2) / shape)


def _add_normal_rule(step: Step, count: Count) -> None:
    @step.helper(symbol="q")
    def level(confidence: float) -> float:
        return confidence

    add_error_over_cv(step)
    least, student = add_student_rule(step, count)
    accept_preferred_number(least)

    @student.mistake("two-sided-quantile", TWO_SIDED_QUANTILE)
    def two_sided(confidence: float, needed: float) -> float:
        return float(special.stdtrit(needed - 1, (1 + confidence) / 2))

    @step.quantity(
        _("Relative error achieved"),
        r"\varepsilon^*",
        r"@achieved \cdot @cv",
        kind=Kind.MAGNITUDE,
        headline=True,
    )
    def achieved_error(achieved: float, cv: float) -> float:
        return achieved * cv


def add_error_over_cv(step: Step, **when: str) -> None:
    @step.quantity(
        _("Error allowed, in standard deviations"),
        "k",
        r"\frac{@relative_error}{@cv}",
        kind=Kind.MAGNITUDE,
        when=when,
    )
    def allowed(relative_error: float, cv: float) -> float:
        return relative_error / cv

    @allowed.mistake("error-in-percent", ERROR_IN_PERCENT)
    def error_in_percent(relative_error: float, cv: float) -> float:
        return 100 * relative_error / cv


def add_student_rule(step: Step, count: Count) -> tuple[Quantity, Quantity]:
    """For a step that has `level` and `allowed`. Returns the count and Student's quantile."""

    @step.helper()
    def criterion(level: float) -> Criterion:
        return partial(student_error, level=level)

    least = add_search(step, count, r"\frac{t(@level; # - 1)}{\sqrt{#}}", first=2)

    @step.quantity(_("Student's quantile"), "t", "t(@level; @needed - 1)", kind=Kind.MAGNITUDE)
    def student(level: float, needed: float) -> float:
        return float(special.stdtrit(needed - 1, level))

    @student.reading
    def from_table(level: float, needed: float) -> list[float]:
        return student_readings(level, needed - 1)

    @step.quantity(
        _("Error achieved, in standard deviations"),
        "k^*",
        r"\frac{@student}{\sqrt{@needed}}",
        kind=Kind.MAGNITUDE,
    )
    def achieved(student: float, needed: float) -> float:
        return student / math.sqrt(needed)

    return least, student


def add_lognormal_rule(step: Step, count: Count) -> None:
    @step.quantity(
        _("Variance of the logarithm of life"),
        r"\sigma^2",
        r"\ln(1 + {@cv}^2)",
        kind=Kind.MAGNITUDE,
    )
    def log_variance(cv: float) -> float:
        return math.log1p(cv**2)

    add_normal_quantile(step)

    @count.declare_unrounded(
        step,
        r"{\left(\frac{@quantile}{@relative_error}\right)}^2 \cdot @log_variance "
        r"\cdot \left(1 + \frac{@log_variance}{2}\right)",
    )
    def unrounded(quantile: float, relative_error: float, log_variance: float) -> float:
        return (quantile / relative_error) ** 2 * log_variance * (1 + log_variance / 2)

    @unrounded.mistake("error-in-percent", ERROR_IN_PERCENT)
    def error_in_percent(quantile: float, relative_error: float, log_variance: float) -> float:
        return float(unrounded.compute(quantile, 100 * relative_error, log_variance))

    accept_preferred_number(add_rounding_up(step, count))
