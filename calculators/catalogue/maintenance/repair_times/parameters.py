"""The parameters of a law of restoration time, from its mean and standard deviation."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import PARAMETERS
from calculators.core import Exponential, Gamma, LifeLaw, Lognormal, Normal, Weibull, weibull_shape
from calculators.core.moments import weibull_mean_factor
from calculators.sheets import (
    TIME,
    Kind,
    Role,
    Step,
)


def add_parameters(step: Step) -> None:
    """For a sheet with `law`, `repair_time` and `sd`. The helper `fitted` is the law itself."""

    @step.quantity(
        _("Coefficient of variation"),
        "v",
        r"\frac{@sd}{@repair_time}",
        kind=Kind.MAGNITUDE,
        only_if=lambda law: law not in ("exponential", "normal"),
    )
    def cv(sd: float, repair_time: float) -> float:
        return sd / repair_time

    @step.helper(name="fitted", when={"law": "exponential"})
    def exponential(repair_time: float) -> LifeLaw:
        return Exponential(1 / repair_time)

    @step.helper(name="fitted", when={"law": "normal"})
    def normal(repair_time: float, sd: float) -> LifeLaw:
        return Normal(repair_time, sd)

    _add_lognormal(step)
    _add_gamma(step)
    _add_weibull(step)


def _add_lognormal(step: Step) -> None:
    when = {"law": "lognormal"}

    @step.quantity(
        PARAMETERS["sigma"].label,
        r"\sigma",
        r"\sqrt{\ln(1 + @cv^2)}",
        kind=Kind.MAGNITUDE,
        when=when,
    )
    def log_sd(cv: float) -> float:
        return math.sqrt(math.log1p(cv**2))

    @step.quantity(
        PARAMETERS["mu"].label, "m", r"\ln @repair_time - \frac{@log_sd^2}{2}", when=when
    )
    def log_mean(repair_time: float, log_sd: float) -> float:
        return math.log(repair_time) - log_sd**2 / 2

    @step.helper(when=when)
    def fitted(log_mean: float, log_sd: float) -> LifeLaw:
        return Lognormal(log_mean, log_sd)


def _add_gamma(step: Step) -> None:
    options = {"kind": Kind.MAGNITUDE, "when": {"law": "gamma"}}

    @step.quantity(_("Shape parameter"), "b", r"\frac{1}{@cv^2}", **options)
    def shape(cv: float) -> float:
        return cv**-2

    @step.quantity(_("Scale parameter"), "a", r"\frac{@repair_time}{@shape}", unit=TIME, **options)
    def scale(repair_time: float, shape: float) -> float:
        return repair_time / shape

    @step.helper(when=options["when"])
    def fitted(shape: float, scale: float) -> LifeLaw:
        return Gamma(shape, scale)


def _add_weibull(step: Step) -> None:
    options = {"role": Role.SHOWN, "when": {"law": "weibull"}}

    @step.quantity(_("Shape parameter that gives this coefficient of variation"), "b", **options)
    def shape(cv: float) -> float:
        return weibull_shape(cv)

    @step.quantity(
        _("Scale parameter"),
        "a",
        r"\frac{@repair_time}{\Gamma(1 + 1/@shape)}",
        unit=TIME,
        **options,
    )
    def scale(repair_time: float, shape: float) -> float:
        return repair_time / weibull_mean_factor(shape)

    @step.helper(when=options["when"])
    def fitted(shape: float, scale: float) -> LifeLaw:
        return Weibull(shape, scale)
