"""Poisson probabilities at a given mean."""

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.look_up_tables import POISSON_MEANS
from calculators.catalogue.common.poisson import add_poisson_chances
from calculators.catalogue.probability.statistical_tables.whole import TABLES, add_whole_tables
from calculators.sheets import CountInput, Data, Dice, Example, Kind, NumberInput, Sheet

sheet = Sheet(
    "poisson",
    _("Poisson probabilities"),
    _("The probability of exactly, at most and at least m events at a given mean."),
    inputs=[
        NumberInput("expected", _("Mean number of events"), symbol="a", positive=True),
        CountInput("count", _("Number of events"), symbol="m"),
        TABLES,
    ],
    examples=[Example("poisson-values", _("Three events"), {"expected": 2.4, "count": 3})],
    task=_("From the tables, find the probabilities of no event and of the counts around $m$."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean = dice.pick(*POISSON_MEANS[6:-3])
    return {"expected": mean, "count": dice.whole(1, round(mean) + 2)}


step = sheet.step("values", _("Values on request"))
add_poisson_chances(step, _("Number of events"))


@step.quantity(_("Probability of more than $m$"), "P(X > m)", "1 - @at_most", kind=Kind.PROBABILITY)
def more(at_most: float, expected: float, count: int) -> float:
    return 1 - at_most if at_most < 0.9999 else float(special.pdtrc(count, expected))


add_whole_tables(sheet)
