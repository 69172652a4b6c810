"""A unit that fails if it runs hotter than a limit."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common import margins
from calculators.catalogue.common.margins import SOLE
from calculators.core import Normal
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import curve
from calculators.sheets import Data, Dice, Evaluation, Example, NumberInput, Sheet
from calculators.sheets.units import Unit
from calculators.text import Text

_CELSIUS = Unit(("°C", "°С", "C", "С"))


def _temperature(key: str, label: Text, symbol: Text) -> NumberInput:
    return NumberInput(key, label, symbol=symbol, unit=_CELSIUS, signed=True, minimum=-273)


sheet = Sheet(
    "heat",
    _("Heat resistance"),
    _("The working temperature must stay below a limit."),
    inputs=[
        _temperature(
            "limit_temperature",
            _("Limiting temperature"),
            pgettext_lazy("symbol", r"t_{\text{lim}}"),
        ),
        _temperature("ambient_temperature", _("Ambient temperature"), "t_0"),
        NumberInput("mean_rise", _("Mean rise in temperature"), symbol=r"\Delta t", unit=_CELSIUS),
        NumberInput(
            "rise_sd",
            _("Standard deviation of the rise"),
            symbol=r"\sigma_t",
            unit=_CELSIUS,
            positive=True,
        ),
    ],
    examples=[
        Example(
            "mech-element-02",
            _("A gearbox"),
            {"limit_temperature": 90, "ambient_temperature": 20, "mean_rise": 50, "rise_sd": 8},
        )
    ],
    task=_(
        "The rise in temperature is normal. Find the probability that the unit does not overheat."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    limit, ambient, sd = dice.whole(85, 120, 5), dice.whole(15, 35, 5), dice.whole(5, 10)
    rise = limit - ambient - round(sd * dice.between(1.4, 2.9))
    return {
        "limit_temperature": limit,
        "ambient_temperature": ambient,
        "mean_rise": rise,
        "rise_sd": sd,
    }


step = sheet.step("heat", _("Heat resistance"), _("The rise in temperature is normal."))


@step.quantity(
    _("Mean working temperature"), "t", "@ambient_temperature + @mean_rise", unit=_CELSIUS
)
def temperature(ambient_temperature: float, mean_rise: float) -> float:
    return ambient_temperature + mean_rise


def _above_zero(limit_temperature: float, ambient_temperature: float, mean_rise: float) -> bool:
    return limit_temperature > 0 and ambient_temperature + mean_rise > 0


@step.quantity(
    _("Mean safety factor, on the Celsius scale"),
    "n",
    r"\frac{@limit_temperature}{@temperature}",
    only_if=_above_zero,
)
def safety_factor(limit_temperature: float, temperature: float) -> float:
    return limit_temperature / temperature


@step.quantity(
    margins.QUANTILE, "U", r"\frac{@limit_temperature - @temperature}{@rise_sd}", headline=True
)
def quantile(limit_temperature: float, temperature: float, rise_sd: float) -> float:
    return (limit_temperature - temperature) / rise_sd


@quantile.mistake(
    "divided-by-rise",
    _("The coefficient of variation belongs to the working temperature, not to the rise alone."),
)
def divided_by_rise(
    limit_temperature: float, temperature: float, mean_rise: float, rise_sd: float
) -> float:
    return (limit_temperature / temperature - 1) * mean_rise / rise_sd


SOLE.add_chances(step)
step.remark(
    _(
        "The same margin is $U = (n - 1)/v$ with $v = \\sigma_t/t$. A form in circulation divides "
        "$\\sigma_t$ by the rise alone, which understates $U$ and ties it to the temperature scale."
    )
)


@step.figure(_("Density of the working temperature, and its limit"))
def density(
    solution: Evaluation, temperature: float, rise_sd: float, limit_temperature: float
) -> Chart:
    start, end = temperature - 4.5 * rise_sd, temperature + 4.5 * rise_sd
    series = (
        curve("", Normal(temperature, rise_sd).density, start, end),
        Guide("", limit_temperature),
    )
    return Chart(solution.with_unit("t", _CELSIUS), "f", series)
