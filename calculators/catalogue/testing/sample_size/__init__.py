"""How many items, trials or observations an estimate needs."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.sample_size import (
    exponential_mean,
    finite_batch,
    gamma_life,
    interval_width,
    mean_life,
    normal_mean,
    replacement,
    time_limited,
)
from calculators.sheets import Family

sheet = Family(
    "sample-size",
    _("Sample size"),
    _("How many items or trials give an estimate of the wanted accuracy."),
    [
        mean_life.sheet,
        time_limited.sheet,
        gamma_life.sheet,
        interval_width.sheet,
        normal_mean.sheet,
        exponential_mean.sheet,
        replacement.sheet,
        finite_batch.sheet,
    ],
    keywords=_("test planning, determination test, number of observations, NUN, NUT, NUr, NRT"),
)
