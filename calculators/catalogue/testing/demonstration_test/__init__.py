"""Single-stage tests that confirm a requirement."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.demonstration_test import (
    mtbf,
    repair_exponential,
    repair_normal,
    trials,
)
from calculators.sheets import Family

sheet = Family(
    "demonstration-test",
    _("Demonstration test"),
    _("A plan that confirms a requirement on reliability or on repair time, and its risks."),
    [mtbf.sheet, trials.sheet, repair_normal.sheet, repair_exponential.sheet],
    keywords=_(
        "compliance test, acceptance, success run, zero failures, OC curve, "
        "producer's risk, consumer's risk, maintainability"
    ),
)
