"""How far the labour of removing and refitting a part keeps to its norm."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.maintenance.maintainability_coefficients.common import LABOUR
from calculators.sheets import Example, Kind, NumberInput, Sheet

sheet = Sheet(
    "removal",
    _("Ease of removal"),
    _("How far the labour of removing and refitting a part keeps to its norm."),
    inputs=[
        NumberInput(
            "removal_labour",
            _("Labour to remove and refit the part"),
            symbol="T",
            unit=LABOUR,
            positive=True,
        ),
        NumberInput(
            "norm_labour", _("The norm for that labour"), symbol="T_0", unit=LABOUR, positive=True
        ),
    ],
    examples=[
        Example("fuel-pump", _("Exchanging a fuel pump"), {"removal_labour": 2.5, "norm_labour": 2})
    ],
    unconfirmed=True,
)
step = sheet.step("removal", _("Ease of removal"))


@step.quantity(
    _("Labour in excess of the norm"),
    r"\Delta T",
    r"\max(@removal_labour - @norm_labour;\ 0)",
    kind=Kind.MAGNITUDE,
    unit=LABOUR,
    headline=True,
)
def excess_labour(removal_labour: float, norm_labour: float) -> float:
    return max(removal_labour - norm_labour, 0.0)


@step.quantity(
    _("Coefficient of ease of removal"),
    pgettext_lazy("symbol", r"K_{\text{rem}}"),
    r"1 - \frac{@excess_labour}{@removal_labour}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def ease_of_removal(excess_labour: float, removal_labour: float) -> float:
    return 1 - excess_labour / removal_labour
