"""Bounds on Weibull indicators from the relative errors charted in РД 50-690-89."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.data.life_fit.bounds import add_sides
from calculators.core.arrays import Floats, floats
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.operands import taking
from calculators.sheets.variants import rounded
from calculators.text import Text

_BELOW, _ABOVE = (
    pgettext_lazy("symbol", r"\varepsilon_{\text{L}}"),
    pgettext_lazy("symbol", r"\varepsilon_{\text{U}}"),
)


def _errors(name: str, below: Text, above: Text, *, required: bool) -> list[NumberInput]:
    return [
        NumberInput(
            f"{name}_below", below, symbol=_BELOW, maximum=1, strict=True, required=required
        ),
        NumberInput(f"{name}_above", above, symbol=_ABOVE, positive=True, required=required),
    ]


sheet = Sheet(
    "relative-errors",
    _("Bounds from charted errors"),
    _("Bounds on a Weibull mean and γ-percent life from errors read off the standard's charts."),
    inputs=[
        NumberInput("mean", _("Mean time to failure"), symbol="T^*", unit=TIME, positive=True),
        *_errors(
            "mean",
            _("Lower relative error of the mean"),
            _("Upper relative error of the mean"),
            required=True,
        ),
        NumberInput(
            "gamma_life",
            _("γ-percent life"),
            symbol=r"t_{\gamma}^*",
            unit=TIME,
            positive=True,
            required=False,
        ),
        *_errors(
            "gamma_life",
            _("Lower relative error of the γ-percent life"),
            _("Upper relative error of the γ-percent life"),
            required=False,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-bounds-01",
            _("Five failures among twenty"),
            {
                "mean": 273.404,
                "mean_below": 0.47,
                "mean_above": 1.4,
                "gamma_life": 52.175,
                "gamma_life_below": 0.5,
                "gamma_life_above": 1.5,
                "unit": "thousand-km",
            },
        )
    ],
    task=_("Turn the relative errors into confidence bounds on the mean and the γ-percent life."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean = dice.spread(100, 5000, 3)
    data = {"mean": mean, "gamma_life": rounded(mean * dice.between(0.15, 0.5), 3)}
    for name in ("mean", "gamma_life"):
        below = dice.between(0.15, 0.5)
        above = rounded(below / (1 - below) * dice.between(1.1, 1.6))
        data |= {f"{name}_below": below, f"{name}_above": above}
    return data


@sheet.check
def all_three_or_none(solution: Evaluation) -> None:
    keys = ("gamma_life", "gamma_life_below", "gamma_life_above")
    missing = [key for key in keys if solution[key] is None]
    if len(missing) in (1, 2):
        raise InputError(dict.fromkeys(missing, _("Fill in this field.")))


step = sheet.step(
    "bounds",
    _("Confidence bounds"),
    _(
        "The charts give the errors by the confidence, the number of items, the share that failed "
        "and the coefficient of variation. With the lives at hand, "
        "maximum likelihood needs no charts."
    ),
)
add_sides(step)


def _add_bounds(name: str, label: Text, symbol: str, factor: str) -> None:
    options: dict[str, object] = {"kind": Kind.MAGNITUDE, "over": "sides"}
    if name == "gamma_life":
        options["only_if"] = lambda gamma_life: gamma_life is not None

    @step.quantity(
        _("Factor"),
        factor,
        r"1 \mp \varepsilon",
        numbers=f"1 + @{name}_above",
        name=f"{name}_factors",
        **options,
    )
    def factors(solution: Evaluation) -> Floats:
        return floats([1 - solution[f"{name}_below"], 1 + solution[f"{name}_above"]])

    @factors.mistake("error-as-factor", _("The error is added to 1; it is not the factor itself."))
    def error_as_factor(solution: Evaluation) -> Floats:
        return floats([1 - solution[f"{name}_below"], solution[f"{name}_above"]])

    @step.quantity(
        label,
        symbol,
        rf"@{name} \cdot @{name}_factors",
        name=f"{name}_bounds",
        unit=TIME,
        headline=True,
        **options,
    )
    @taking(name, f"{name}_factors")
    def bounds(value: float, factors: Floats) -> Floats:
        return value * factors


_add_bounds("mean", _("Bounds on the mean life"), "T", "k")
_add_bounds("gamma_life", _("Bounds on the γ-percent life"), r"t_{\gamma}", r"k_{\gamma}")
step.remark(
    _(
        "A worked example in circulation multiplies by $\\varepsilon$ "
        "instead of $1 + \\varepsilon$ for the upper bound."
    )
)
