"""The scatter of a sample, and the values that do not belong to it."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.sample_summary import outliers, scatter
from calculators.sheets import Family

sheet = Family(
    "sample-summary",
    _("Scatter and outliers of a sample"),
    _("The mean and the deviation, limits for one value and for the mean, and stray values."),
    [scatter.sheet, outliers.sheet],
    keywords=_(
        "descriptive statistics, Student, confidence interval of the mean, prediction interval, "
        "three sigma, Irwin, gross error"
    ),
)
