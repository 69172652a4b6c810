"""The pass-or-fail trials that confirm a reliability."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import (
    ALLOWED_FAILURES,
    CONFIDENCE,
    Count,
    refuse_endless,
)
from calculators.catalogue.common.requirements import REQUIRED_RELIABILITY
from calculators.catalogue.common.success_run import add_success_run, passing_formula
from calculators.catalogue.testing.demonstration_test.scope import add_customary_scope
from calculators.core.planning import chance_to_pass
from calculators.sheets import Data, Dice, Example, Kind, ProbabilityInput, Sheet
from calculators.sheets.variants import rounded

sheet = Sheet(
    "trials",
    _("Confirming a reliability"),
    _("How many pass-or-fail trials are needed, with no failures or with a few allowed."),
    inputs=[
        REQUIRED_RELIABILITY,
        CONFIDENCE,
        ALLOWED_FAILURES,
        ProbabilityInput(
            "reliability",
            _("True reliability"),
            _("Give it to see how likely such an item is to pass."),
            symbol="P",
            required=False,
        ),
    ],
    examples=[
        Example(
            "mech-plan-03",
            _("Successes in a row"),
            {"required_reliability": 0.95, "confidence": 0.8, "reliability": 0.99},
        ),
        Example(
            "one-failure",
            _("One failure allowed"),
            {"required_reliability": 0.9, "confidence": 0.9, "failures": 1, "reliability": 0.98},
        ),
    ],
    task=_(
        "Find the fewest trials that confirm the required reliability if at most $m$ of them "
        "fail, the confidence that this number gives, and the probability that an item with "
        "the given true reliability passes."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    required = dice.whole(85, 98) / 100
    return {
        "required_reliability": required,
        "confidence": dice.pick(0.8, 0.9, 0.95),
        "failures": dice.pick(0, 0, 1, 2),
        "reliability": rounded(1 - (1 - required) / dice.whole(3, 8), 3),
    }


refuse_endless(sheet, "needed", "required_reliability")
add_success_run(sheet, Count(_("Number of trials needed"), "n"))


@sheet.steps[-1].quantity(
    _("Probability of acceptance at the true level"),
    "L",
    lambda failures: passing_formula("reliability", failures),
    kind=Kind.PROBABILITY,
    only_if=lambda reliability: reliability is not None,
    headline=True,
)
def acceptance_probability(needed: float, failures: int, reliability: float) -> float:
    return float(chance_to_pass(needed, failures, reliability))


add_customary_scope(sheet)
