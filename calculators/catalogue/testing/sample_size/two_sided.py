"""What the plans for a two-sided interval on a mean share."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import Count, Criterion
from calculators.sheets import Kind, Step

OBSERVATIONS = Count(_("Number of observations needed"), "n")


def add_level(step: Step) -> None:
    @step.quantity(
        _("Probability below the upper quantile"),
        "p",
        r"\frac{1 + @confidence}{2}",
        kind=Kind.PROBABILITY,
    )
    def level(confidence: float) -> float:
        return (1 + confidence) / 2

    @level.mistake(
        "one-sided-quantile", _("The interval is two-sided: each tail has half the risk.")
    )
    def one_sided(confidence: float) -> float:
        return confidence


def add_one_fewer(step: Step) -> None:
    """For the API. A page shows it in the table at the end of the search."""

    @step.helper(key="achieved_with_one_fewer")
    def one_fewer(criterion: Criterion, needed: float) -> float:
        return criterion(needed - 1) if needed > 1 else math.nan
