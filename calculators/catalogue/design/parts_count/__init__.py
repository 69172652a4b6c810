"""Reliability predicted from a product's parts, their conditions, or an analogue."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.design.parts_count import analogue, handbook, mission
from calculators.sheets import Family

sheet = Family(
    "parts-count",
    _("Prediction from parts"),
    _("The failure rate of a design from its parts and their conditions, or from an analogue."),
    [handbook.sheet, mission.sheet, analogue.sheet],
    keywords=_("parts count, lambda method, correction factor, storage, dormancy, Pareto, MTTF"),
)
