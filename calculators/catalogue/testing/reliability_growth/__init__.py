"""How reliability grows as an item is tested and modified."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.reliability_growth import (
    exponential,
    hyperbola,
    modifications,
    mtbf_gains,
    smoothing,
    trinomial,
    two_stage,
)
from calculators.sheets import Family

sheet = Family(
    "reliability-growth",
    _("Reliability growth"),
    _("Reliability over the stages of development, and when it will reach its target."),
    [
        hyperbola.sheet,
        exponential.sheet,
        modifications.sheet,
        mtbf_gains.sheet,
        trinomial.sheet,
        two_stage.sheet,
        smoothing.sheet,
    ],
    keywords=_("development testing, test and fix, modification, Lloyd–Lipow, Barlow–Scheuer"),
)
