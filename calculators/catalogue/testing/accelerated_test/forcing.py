"""What all the conversions from a forced regime share."""

from django.utils.translation import gettext_lazy as _

from calculators.sheets import TIME, NumberInput

SERVICE_TIME = NumberInput(
    "service_time", _("Operating time in service"), symbol="t_0", unit=TIME, positive=True
)
SAME_MECHANISM = _(
    "The result holds only if forcing makes the same failures come sooner, and brings no new "
    "mechanism of failure."
)
