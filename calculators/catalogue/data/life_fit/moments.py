"""The method of moments for a complete sample."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.life_fit import charts, examples, fitted
from calculators.catalogue.data.life_fit.inputs import add_sample, fit_inputs
from calculators.catalogue.data.life_fit.refusals import explained
from calculators.core import LifeLaw, Lognormal, Weibull
from calculators.core.fitting import Sample, match_moments
from calculators.core.fitting.matching import law_with_moments
from calculators.core.moments import weibull_mean_factor
from calculators.rendering.document import paragraph
from calculators.sheets import (
    TIME,
    TIME_SQUARED,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    Role,
    Sheet,
)

sheet = Sheet(
    "moments",
    _("Method of moments"),
    _("The law whose mean and variance are those of a complete sample."),
    inputs=fit_inputs(),
    examples=[
        Example(
            "maint-moments-01",
            _("Ten lives"),
            {"law": "weibull", "failures": examples.TEN_LIVES, "at": 200, "gamma": 90},
        )
    ],
    task=_(
        "Estimate the parameters of the given law from the mean and the variance of the sample. "
        "Then find the γ-percent life and the probability of no failure."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean = dice.spread(300, 9000)
    law = dice.pick(
        Lognormal(math.log(mean), dice.between(0.3, 0.7)),
        Weibull(dice.between(1.4, 3), mean),
    )
    failures = dice.lives(law, dice.whole(8, 12))
    return {"law": law.name, "failures": failures, **examples.questions(dice, law)}


@sheet.check
def there_is_an_estimate(
    solution: Evaluation, law: str, sample: Sample, known_shape: float | None
) -> None:
    with explained(solution):
        match_moments(law, sample, shape=known_shape)


def _needs_scatter(law: str, known_shape: float | None) -> bool:
    return law != "exponential" and not known_shape


summary = sheet.step("moments", _("Moments of the sample"))
add_sample(summary)


@summary.quantity(
    _("Total operating time"), r"t_\Sigma", r"\sum t_i", kind=Kind.MAGNITUDE, unit=TIME
)
def total_time(sample: Sample) -> float:
    return sample.failures.total(sample.failures.times)


@summary.quantity(
    _("Sample mean"),
    r"\overline{t}",
    r"\frac{@total_time}{@size}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mean(total_time: float, size: int) -> float:
    return total_time / size


_SCATTER = {"kind": Kind.MAGNITUDE, "only_if": _needs_scatter}


@summary.quantity(
    _("Sum of the squared deviations"),
    r"\Sigma_2",
    r"\sum {(t_i - \overline{t})}^2",
    unit=TIME_SQUARED,
    **_SCATTER,
)
def squares(sample: Sample, mean: float) -> float:
    return sample.failures.total((sample.failures.times - mean) ** 2)


@summary.quantity(
    _("Sample standard deviation"), "s", r"\sqrt{\frac{@squares}{@size - 1}}", unit=TIME, **_SCATTER
)
def sd(squares: float, size: int) -> float:
    return math.sqrt(squares / (size - 1))


@sd.mistake("divisor-n", _("The sum of squares is divided by N. Here the divisor is N − 1."))
def divisor_n(squares: float, size: int) -> float:
    return math.sqrt(squares / size)


@summary.quantity(
    _("Coefficient of variation"), "v", r"\frac{@sd}{@mean}", role=Role.DERIVED, **_SCATTER
)
def cv(sd: float, mean: float) -> float:
    return sd / mean


step = sheet.step("parameters", _("Parameters of the law"))
_EQUATIONS = {
    "weibull": _("The shape solves $\\Gamma(1 + 2/b) / \\Gamma^2(1 + 1/b) = 1 + v^2$."),
    "weibull-3": _("The shape is the one that gives the skewness of the sample."),
    "truncated-normal": _("The ratio $m/S$ is the one that gives the truncated law this $v$."),
}
step.statement(
    lambda law, known_shape: (
        [paragraph(_EQUATIONS[law])] if law in _EQUATIONS and not known_shape else []
    )
)
_FORMULAS = {
    ("exponential", "rate"): r"\frac{1}{@mean}",
    ("normal", "mean"): "@mean",
    ("normal", "sd"): "@sd",
    ("lognormal", "mu"): r"\ln @mean - \frac{\ln(1 + @cv^2)}{2}",
    ("lognormal", "sigma"): r"\sqrt{\ln(1 + @cv^2)}",
    ("weibull", "scale"): r"\frac{@mean}{\Gamma(1 + 1 / @law_shape)}",
    ("weibull-3", "threshold"): r"@mean - @law_scale \cdot \Gamma(1 + 1 / @law_shape)",
    ("gamma", "shape"): r"\frac{1}{@cv^2}",
    ("gamma", "scale"): r"@mean \cdot @cv^2",
}


@step.helper()
def estimate(law: str, sample: Sample, mean: float, known_shape: float | None) -> LifeLaw:
    return law_with_moments(law, sample, mean, math.nan, known_shape)


@step.helper(name="estimate", only_if=_needs_scatter)
def from_two_moments(law: str, sample: Sample, mean: float, sd: float) -> LifeLaw:
    return law_with_moments(law, sample, mean, sd)


parameters = fitted.add_parameters(
    step, lambda solution, name: _FORMULAS.get((solution["law"], name), ""), headline=True
)


@parameters["shape"].reading
def from_a_table(estimate: LifeLaw) -> list[float]:
    """Tables of v go by tenths of the shape."""
    return [round(estimate.shape, 1)] if isinstance(estimate, Weibull) else []


@parameters["scale"].route
def scale_from_own_shape(law: str, mean: float, law_shape: float) -> float:
    return {"weibull": mean / weibull_mean_factor(law_shape), "gamma": mean / law_shape}.get(
        law, math.nan
    )


indicators = sheet.step("indicators", _("Indicators of the fitted law"))
fitted.add_indicators(indicators, headline=True)
charts.add_charts(sheet, indicators)
fitted.add_cautions(sheet)
fitted.add_links(sheet, ["likelihood", "regression"])
