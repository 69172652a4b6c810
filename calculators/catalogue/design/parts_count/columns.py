"""The columns that every list of parts has."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.sheets import RATE, NumberInput

BASE_RATE = NumberInput(
    "rate",
    _("Base failure rate"),
    symbol=r"\lambda_i",
    unit=RATE,
    positive=True,
    headings=("λ", "lambda", "failure rate", "интенсивность", "интенсивность отказов"),
)
CONDITION_FACTOR = NumberInput(
    "condition_factor",
    _("Condition factor"),
    symbol=pgettext_lazy("symbol", r"K_{\text{cond}\,i}"),
    positive=True,
    required=False,
    default=1.0,
    headings=("k", "factor", "коэффициент", "поправочный коэффициент"),
)
CONDITIONS_LEFT_OUT = "conditions-left-out", _("The condition factor is missing from the product.")
