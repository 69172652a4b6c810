"""Sharing the requirement on a series system among its elements."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.design.allocation import (
    equal,
    importance,
    minimum_effort,
    proportional,
    vulnerability,
)
from calculators.sheets import Family

sheet = Family(
    "allocation",
    _("Reliability allocation"),
    _("What each element of a series system must achieve for the whole to meet its requirement."),
    [vulnerability.sheet, equal.sheet, proportional.sheet, importance.sheet, minimum_effort.sheet],
    keywords=_("apportionment, requirements, ARINC, AGREE, Albert's algorithm"),
)
