"""Confidence bounds on a maximum-likelihood fit, and the answer that shows them."""

import math
from collections.abc import Callable

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.data.life_fit import fitted
from calculators.catalogue.data.life_fit.inputs import FITTED_TITLES
from calculators.catalogue.data.life_fit.refusals import explained
from calculators.catalogue.vocabulary import has_at, has_gamma
from calculators.core import LifeFit, LifeLaw
from calculators.core.arrays import Floats, floats
from calculators.core.fitting import Bounds, ThresholdWeibull
from calculators.core.fitting.confidence import normal_quantile
from calculators.core.fitting.profile import profile
from calculators.rendering.document import Block, Cell, Chart, Guide, Math, paragraph, prose, table
from calculators.rendering.numbers import show
from calculators.rendering.plots import points
from calculators.sheets import TIME, Choice, Evaluation, Kind, Quantity, Role, Sheet, Step
from calculators.sheets.working import show_value
from calculators.text import Text, fill

BOUNDS_BY = Choice(
    "bounds_by",
    _("Confidence bounds"),
    _("With few failures the likelihood ratio is more reliable."),
    options={"fisher": _("Fisher information"), "likelihood-ratio": _("Likelihood ratio")},
    required=False,
    default="fisher",
)
SIDES = (pgettext_lazy("bound", "Lower"), pgettext_lazy("bound", "Upper"))

_HOW = {
    "fisher": _(
        "The standard errors $s$ come from the inverse of the matrix of second derivatives of "
        "$-\\ln L$. A positive quantity $x$ has the bounds $x \\exp(\\mp u s / x)$, and one of "
        "either sign has $x \\mp u s$. Those on $P(t)$ are set on the "
        "scale of the probability paper."
    ),
    "likelihood-ratio": _(
        "The bounds are the extremes over all the laws whose $\\ln L$ is within $u^2/2$ of "
        "the maximum. They follow the real shape of the likelihood and need not be symmetric."
    ),
}


def add_sides(step: Step) -> None:
    """The two columns of a table of bounds."""

    @step.columns(_("Bound"), _("Confidence bounds"))
    def sides() -> list[str]:
        return list(map(str, SIDES))


def add_bounds(sheet: Sheet) -> None:
    step = sheet.step("bounds", _("Confidence bounds"))
    step.statement(lambda bounds_by: [paragraph(_HOW[bounds_by])])
    add_sides(step)

    @step.helper(fixed=True)
    def limits(solution: Evaluation, fit: LifeFit, bounds_by: str) -> Bounds:
        with explained(solution):
            return fit.fisher if bounds_by == "fisher" else fit.likelihood_ratio

    @step.helper(fixed=True)
    def parameter_limits(fit: LifeFit, limits: Bounds) -> dict[str, tuple[float, float]]:
        return fit.bounds if limits is fit.fisher else limits.parameters()

    @step.quantity(_("Normal quantile"), "u", r"u_{(1 + @confidence) / 2}", role=Role.SHOWN)
    def quantile(confidence: float) -> float:
        return normal_quantile(confidence)

    for name in fitted.FITTED_PARAMETERS:
        _add_error(step, name)
    for name in fitted.FITTED_PARAMETERS:
        _add_parameter_bounds(step, name)

    def row(symbol: str, label: Text, **options: object) -> Callable[..., Quantity]:
        return step.quantity(label, symbol, over="sides", role=Role.SHOWN, **options)

    @row("T", _("Bounds on the mean life"), unit=TIME)
    def mean_bounds(limits: Bounds) -> Floats:
        return floats(limits.mean_life())

    @row(r"t_{\gamma}", _("Bounds on the γ-percent life"), unit=TIME, only_if=has_gamma)
    def gamma_life_bounds(limits: Bounds, gamma: float) -> Floats:
        return floats(limits.gamma_life(gamma))

    @row("P(t)", _("Bounds on P(t)"), kind=Kind.PROBABILITY, only_if=has_at)
    def reliability_bounds(limits: Bounds, at: float) -> Floats:
        return floats(limits.reliability(at))

    @row("Q(t)", _("Bounds on Q(t)"), kind=Kind.PROBABILITY, only_if=has_at)
    def unreliability_bounds(limits: Bounds, at: float) -> Floats:
        return floats(limits.unreliability(at))

    step.figure(_("The log-likelihood near its maximum"))(profile_chart)
    sheet.answer(_estimates)
    sheet.warning(_irregular)


def _add_error(step: Step, name: str) -> None:
    item = fitted.FITTED_PARAMETERS[name]
    step.quantity(
        fill(_("{name}: standard error"), name=item.label),
        f"s_{{{item.symbol}}}",
        name=f"error_{name}",
        key=f"standard_errors.{name}",
        unit=item.unit,
        role=Role.SHOWN,
        when={"bounds_by": "fisher"},
        only_if=fitted.is_estimated(name),
    )(lambda fit: fit.fisher.standard_errors()[name])


def _add_parameter_bounds(step: Step, name: str) -> None:
    item = fitted.FITTED_PARAMETERS[name]
    step.quantity(
        fill(_("{name}: bounds"), name=item.label),
        item.symbol,
        name=f"bounds_{name}",
        key=f"bounds.{name}",
        unit=item.unit,
        over="sides",
        role=Role.SHOWN,
        only_if=fitted.is_estimated(name),
    )(lambda parameter_limits: floats(parameter_limits[name]))


def _estimates(solution: Evaluation, law: str, confidence: float) -> list[Block]:
    names = {f"law_{name}": f"bounds_{name}" for name in fitted.parameters_of(law)}
    names |= {name: f"{name}_bounds" for name in ("mean", "gamma_life", "reliability")}
    rows: list[list[Cell]] = []
    for name, bounds in names.items():
        if quantity := solution.quantities.get(name):
            unit = solution.unit(quantity.unit)
            label = (*prose(quantity.label), " ", Math(str(quantity.symbol)), unit and f", {unit}")
            pair = solution[bounds] if bounds in solution.quantities else [math.nan] * 2
            rows.append(
                [label, *(show_value(solution, quantity, v) for v in (solution[name], *pair))]
            )
    caption = _("{law}: estimates and two-sided {percent} % bounds").format(
        law=FITTED_TITLES[law], percent=show(100 * confidence)
    )
    return [table(caption, ["", _("Estimate"), *SIDES], rows)]


def profile_chart(solution: Evaluation, fit: LifeFit, quantile: float) -> Chart:
    name, values, heights = profile(fit, 1.7 * max(quantile, 2))
    item = fitted.FITTED_PARAMETERS[name]
    series = (
        points("ln L", values, heights - fit.log_likelihood, "line"),
        Guide(str(_("Level of the likelihood-ratio bounds")), -(quantile**2) / 2, "y"),
    )
    floor = -1.2 * max(quantile, 2) ** 2
    axis = solution.with_unit(item.label, item.unit)
    return Chart(axis, "ln L − max ln L", series, y_min=floor, y_max=-floor / 20)


def _irregular(life: LifeLaw) -> Text | None:
    message = _(
        "With a threshold and a shape of 2 or less the large-sample theory "
        "does not hold: take the bounds as a rough guide."
    )
    return message if isinstance(life, ThresholdWeibull) and life.shape <= 2 else None
