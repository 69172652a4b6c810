"""Deaths and damage in accidents, and what they come to in a year."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.core.arrays import Floats
from calculators.sheets import Kind, NumberInput, Quantity, Step
from calculators.sheets.units import MONEY, MONEY_PER_YEAR, named_unit

DEATHS_PER_YEAR = named_unit(pgettext_lazy("unit", "deaths/yr"))
DEATHS = NumberInput(
    "deaths",
    _("Deaths"),
    symbol="n_i",
    required=False,
    default=0.0,
    headings=("n", "fatalities", "погибшие", "жертвы"),
)
DAMAGE = NumberInput(
    "damage",
    _("Material damage"),
    symbol="g_i",
    unit=MONEY,
    required=False,
    default=0.0,
    headings=("g", "loss", "ущерб", "потери"),
)
_PER_ACCIDENT = _(
    "Do not rescale the yearly chances to add up to 1: that gives the loss per accident."
)


def add_collective_risk(step: Step, only_if: Callable[..., Any] | None = None) -> Quantity:
    """For a sheet with the rows `yearly`, a probability or a frequency, and `deaths`."""

    @step.quantity(
        _("Collective risk"),
        pgettext_lazy("symbol", r"R_{\text{col}}"),
        r"@sum[@deaths \cdot @yearly]",
        kind=Kind.MAGNITUDE,
        unit=DEATHS_PER_YEAR,
        headline=True,
        only_if=only_if,
    )
    def collective_risk(deaths: Floats, yearly: Floats) -> float:
        return float(deaths @ yearly)

    return collective_risk


def add_expected_damage(step: Step, only_if: Callable[..., Any]) -> Quantity:
    """The same with the row `damage`."""

    @step.quantity(
        _("Expected damage"),
        "M[G]",
        r"@sum[@damage \cdot @yearly]",
        kind=Kind.MAGNITUDE,
        unit=MONEY_PER_YEAR,
        headline=True,
        only_if=only_if,
    )
    def expected_damage(damage: Floats, yearly: Floats) -> float:
        return float(damage @ yearly)

    @expected_damage.mistake("per-accident", _PER_ACCIDENT)
    def per_accident(damage: Floats, yearly: Floats) -> float:
        return float(damage @ yearly / yearly.sum())

    return expected_damage
