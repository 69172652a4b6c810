"""Risk to health from radiation and from vibration."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.exposure_risk import radiation, vibration
from calculators.sheets import Family

sheet = Family(
    "exposure-risk",
    _("Risk from radiation and vibration"),
    _("Days of life lost to a dose of radiation, and years until vibration disease appears."),
    [radiation.from_dose, radiation.from_contamination, vibration.hand_arm, vibration.whole_body],
    keywords=_("life shortening, sievert, rem, curie, white finger, occupational disease, decibel"),
)
