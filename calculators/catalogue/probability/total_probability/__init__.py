"""The formula of total probability, and Bayes' formula."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.probability.total_probability import hits, hypotheses
from calculators.sheets import Family

sheet = Family(
    "total-probability",
    _("Total probability and Bayes' formula"),
    _("The probability of an event over several hypotheses, and theirs once it has occurred."),
    [hypotheses.sheet, hits.sheet],
    keywords=_("prior, posterior, hypotheses, probability tree, diagnosis"),
)
