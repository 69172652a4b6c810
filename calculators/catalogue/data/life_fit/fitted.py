"""A fitted law's parameters as quantities, and the indicators that follow from them."""

from collections.abc import Callable, Iterable, Mapping

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import PARAMETERS, negative_lives, reliability_formula
from calculators.catalogue.common.printed_tables import reliability_readings, u_readings
from calculators.catalogue.data.life_fit.inputs import same_data
from calculators.catalogue.vocabulary import has_at, has_gamma
from calculators.core import LAWS, LifeLaw, Lognormal, Normal
from calculators.core.arrays import significant
from calculators.core.fitting import Sample, ThresholdWeibull
from calculators.sheets import (
    TIME,
    Evaluation,
    Kind,
    Link,
    NumberInput,
    Quantity,
    Role,
    Sheet,
    Step,
)
from calculators.sheets.operands import taking
from calculators.text import Text

FITTED_PARAMETERS = {
    **PARAMETERS,
    "threshold": NumberInput("threshold", _("Threshold"), symbol="t_0", unit=TIME),
}
_FAMILIES: dict[str, type[LifeLaw]] = {**LAWS, ThresholdWeibull.name: ThresholdWeibull}

_MEANS = {
    "exponential": r"\frac{1}{@law_rate}",
    "normal": "@law_mean",
    "truncated-normal": (
        r"@law_mean + @law_sd \cdot \frac{\varphi(@law_mean / @law_sd)}{\Phi(@law_mean / @law_sd)}"
    ),
    "lognormal": r"\exp\left(@law_mu + \frac{@law_sigma^2}{2}\right)",
    "weibull": r"@law_scale \cdot \Gamma\left(1 + \frac{1}{@law_shape}\right)",
    "gamma": r"@law_shape \cdot @law_scale",
}
_LIVES = {
    "exponential": r"-\frac{\ln(@gamma / 100)}{@law_rate}",
    "normal": r"@law_mean - @gamma_quantile \cdot @law_sd",
    "lognormal": r"\exp(@law_mu - @gamma_quantile \cdot @law_sigma)",
    "weibull": r"@law_scale \cdot {\left(-\ln\frac{@gamma}{100}\right)}^{1 / @law_shape}",
}
for _formulas in (_MEANS, _LIVES):
    _formulas["weibull-3"] = "@law_threshold + " + _formulas["weibull"]
_PAST_THRESHOLD = r"\max(@at - @law_threshold; 0)"


def parameters_of(law: str) -> tuple[str, ...]:
    return _FAMILIES[law].__match_args__


def is_estimated(name: str) -> Callable[[str, float | None], bool]:
    return lambda law, known_shape: (
        name in parameters_of(law) and not (name == "shape" and known_shape)
    )


def declare_parameter(
    step: Step, name: str, formula: str | Callable[..., str] = "", **options: object
) -> Callable[[Callable[..., float]], Quantity]:
    """Formulas know it as `law_shape`, and the API as `parameters.shape`."""
    item = FITTED_PARAMETERS[name]
    return step.quantity(
        item.label,
        item.symbol,
        formula,
        name=f"law_{name}",
        key=f"parameters.{name}",
        kind=Kind.REAL if item.signed else Kind.MAGNITUDE,
        unit=item.unit,
        **options,
    )


def add_parameters(
    step: Step, formula: Callable[[Evaluation, str], str], *, headline: bool
) -> dict[str, Quantity]:
    """The parameters of the helper `estimate`, and the helper `life`, which is made of them again.

    On a worksheet, `life` is therefore the law with the student's own parameters.
    """

    def add(name: str) -> Quantity:
        return declare_parameter(
            step,
            name,
            lambda solution: formula(solution, name),
            only_if=is_estimated(name),
            headline=headline,
        )(lambda estimate: estimate.parameters[name])

    given = declare_parameter(
        step, "shape", role=Role.GIVEN, only_if=lambda known_shape: known_shape
    )
    given(lambda known_shape: known_shape)
    declared = {name: add(name) for name in FITTED_PARAMETERS}
    for law, family in _FAMILIES.items():
        operands = taking(*(f"law_{name}" for name in parameters_of(law)))
        step.helper(name="life", when={"law": law})(operands(family))
    return declared


def show_parameters(step: Step, names: Iterable[str], **options: object) -> None:
    """These parameters of the helper `life`, as an answer that is never asked."""

    def show_one(name: str) -> None:
        declare = declare_parameter(step, name, "", role=Role.SHOWN, headline=True, **options)
        declare(lambda life: life.parameters[name])

    for name in names:
        show_one(name)


def add_mean_life(step: Step, *, headline: bool) -> None:
    @step.quantity(
        _("Mean time to failure"), "T", lambda law: _MEANS[law], unit=TIME, headline=headline
    )
    def mean(life: LifeLaw) -> float:
        return life.mean_life


def _reliability_formula(law: str) -> str:
    if law == ThresholdWeibull.name:
        return reliability_formula("weibull", _PAST_THRESHOLD)
    return reliability_formula(law, "@at")


def add_indicators(step: Step, *, headline: bool) -> None:
    """γ-percent life and P(t), where they are asked for."""

    @step.helper(symbol=r"u_{\gamma}", only_if=has_gamma)
    def gamma_quantile(gamma: float) -> float:
        return float(special.ndtri(gamma / 100))

    @step.quantity(
        _("γ-percent life"),
        r"t_{\gamma}",
        lambda law: _LIVES.get(law, r"P^{-1}(@gamma / 100)"),
        unit=TIME,
        only_if=has_gamma,
        headline=headline,
    )
    def gamma_life(life: LifeLaw, gamma: float) -> float:
        return life.gamma_life(gamma)

    @gamma_life.reading
    def with_printed_quantile(life: LifeLaw, gamma: float) -> list[float]:
        if not isinstance(life, Normal | Lognormal):
            return []
        return [life.gamma_life(100 * float(special.ndtr(u))) for u in u_readings(gamma / 100)]

    @step.quantity(
        _("Probability of no failure"),
        "P(t)",
        _reliability_formula,
        kind=Kind.PROBABILITY,
        only_if=has_at,
        headline=headline,
    )
    def reliability(life: LifeLaw, at: float) -> float:
        return float(life.reliability(at))

    reliability.reading(lambda life, at: reliability_readings(life, at))

    @step.quantity(
        _("Probability of failure"),
        "Q(t)",
        "1 - P(t)",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
        only_if=has_at,
    )
    def unreliability(life: LifeLaw, at: float) -> float:
        return float(life.unreliability(at))


def add_cautions(sheet: Sheet) -> None:
    sheet.warning(negative_lives)

    @sheet.warning
    def beyond_the_data(sample: Sample, at: float | None) -> Text | None:
        message = _(
            "The time t lies beyond all the data, so P(t) rests on the choice of law alone."
        )
        return message if at is not None and at > sample.greatest else None


def open_law(solution: Evaluation, life: LifeLaw) -> Link:
    """The law in the calculator of indicators, at the time asked for or else at its median."""
    at, label = solution.inputs.get("at"), _("All the indicators of this law")
    name, parameters = life.name, life.parameters
    if at is None:
        at = max(float(significant(life.gamma_life(50), 2)), 0.0)
    if isinstance(life, ThresholdWeibull):
        name, at = "weibull", max(at - parameters.pop("threshold"), 0.0)
        label = _("All the indicators, with time counted from the threshold")
    inputs = {"law": name, "parameters": parameters, "at": at, "unit": solution.time_unit}
    gamma = solution.inputs.get("gamma")
    return Link(label, "life-law", inputs if gamma is None else inputs | {"gamma": gamma})


def add_links(sheet: Sheet, methods: Iterable[str]) -> None:
    """To the law's indicators, and to these other methods with the same data."""
    labels: Mapping[str, Text] = {
        "likelihood": _("Fit by maximum likelihood"),
        "regression": _("Fit by rank regression"),
        "moments": _("Fit by moments"),
    }

    def add(method: str) -> None:
        @sheet.link
        def other_method(solution: Evaluation, sample: Sample) -> Link | None:
            unsuited = sample.has_intervals or (method == "moments" and not sample.is_complete)
            data = None if unsuited else same_data(solution)
            return Link(labels[method], "life-fit", data | {"method": method}) if data else None

    sheet.link(open_law)
    for method in methods:
        add(method)
