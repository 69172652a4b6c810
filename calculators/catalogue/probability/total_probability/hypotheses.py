"""Hypotheses whose probabilities are given."""

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.chances import require_complete_group
from calculators.catalogue.probability.total_probability.bayes import add_posteriors, add_total
from calculators.sheets import Data, Dice, Example, ProbabilityInput, Sheet
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.text import Text

HYPOTHESES = TableInput(
    "hypotheses",
    _("Hypotheses"),
    _("Exactly one of them is true, so their probabilities add up to 1."),
    columns=(
        name_column(_("Hypothesis")),
        ProbabilityInput("prior", _("Its probability"), symbol="P(H_i)", alias="priors"),
        ProbabilityInput(
            "conditional",
            _("Probability of the event under it"),
            symbol="P(A | H_i)",
            alias="conditionals",
        ),
    ),
    most=limits.TERMS,
)


def _named(*rows: tuple[Text, float, float]) -> Data:
    return {
        "hypotheses": [dict(zip(("name", "prior", "conditional"), r, strict=True)) for r in rows]
    }


sheet = Sheet(
    "hypotheses",
    _("Given hypotheses"),
    _("Each hypothesis has a known probability, and so has the event under it."),
    inputs=[HYPOTHESES],
    examples=[
        Example(
            "sys-total-01",
            _("An instrument in two modes"),
            _named((_("Normal mode"), 0.6, 0.3), (_("Heavy mode"), 0.4, 0.5)),
        ),
        Example(
            "false-alarm",
            _("An alarm for a rare defect"),
            _named((_("Defective"), 0.01, 0.95), (_("Sound"), 0.99, 0.05)),
        ),
    ],
    task=_(
        "An item works in one of several modes, and fails in each with the given probability. "
        "Find the probability of failure, and that of each mode if the item has failed."
    ),
)
require_complete_group(sheet, "hypotheses", "priors")


@sheet.variant
def variant(dice: Dice) -> Data:
    priors = dice.shares(dice.whole(3, 4))
    return {"hypotheses": [{"prior": p, "conditional": dice.whole(3, 45) / 100} for p in priors]}


step = sheet.step("total", _("Total probability"))
add_rows(step, HYPOTHESES, _("Hypothesis"), _("Probabilities by hypothesis"))
add_total(step)
add_posteriors(sheet)
