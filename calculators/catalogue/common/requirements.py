"""The levels of reliability that a specification demands."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.sheets import TIME, NumberInput, ProbabilityInput

REQUIRED_RELIABILITY = ProbabilityInput(
    "required_reliability",
    _("Required reliability"),
    symbol=pgettext_lazy("symbol", r"P_{\text{req}}"),
    alias="required",
    strict=True,
)
REQUIRED_MTBF = NumberInput(
    "required_mtbf",
    _("Required mean time between failures"),
    symbol=pgettext_lazy("symbol", r"T_{\text{req}}"),
    unit=TIME,
    positive=True,
)
