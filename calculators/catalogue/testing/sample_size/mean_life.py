"""Items for a mean life when every item is run to failure."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import Count, refuse_endless
from calculators.catalogue.testing.sample_size import rules
from calculators.catalogue.testing.sample_size.accuracy import (
    add_cost_of_accuracy,
    customary_accuracy,
)
from calculators.sheets import Data, Dice, Example, Sheet

ITEMS = Count(_("Number of items to test"), "N")
_WEIBULL = {"law": "weibull", "relative_error": 0.1, "confidence": 0.95}

sheet = Sheet(
    "mean-life",
    _("Mean life, plan [NUN]"),
    _("Every item is run to failure, and none is replaced."),
    inputs=rules.accuracy_inputs(rules.KNOWN_LAWS | {"unknown": _("The law is unknown")}),
    examples=[
        Example("rail-size-01", _("Weibull life to within 10 %"), _WEIBULL | {"cv": 0.4}),
        Example("rail-size-02", _("The scatter proved greater"), _WEIBULL | {"cv": 0.5}),
        Example(
            "rail-size-03",
            _("The law is unknown"),
            {"law": "unknown", "cv": 0.5, "relative_error": 0.2, "confidence": 0.8},
        ),
    ],
    task=_(
        "Every item will be run to failure. Find the fewest items that give the mean life "
        "with the stated relative error and one-sided confidence."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return rules.draw_accuracy(dice, dice.pick("weibull", "normal", "lognormal", "unknown"))


def _is_unknown(law: str) -> bool:
    return law == "unknown"


refuse_endless(sheet, "needed", "relative_error")
rules.add_rules(sheet, ITEMS)

rules.add_weibull_rule(
    sheet.step("weibull", _("If the law is Weibull"), only_if=_is_unknown),
    Count(ITEMS.label, "N_1", "weibull_size", "weibull_size", headline=False),
)
rules.add_lognormal_rule(
    sheet.step("lognormal", _("If the law is lognormal"), only_if=_is_unknown),
    Count(ITEMS.label, "N_2", "lognormal_size", "lognormal_size", headline=False),
)
either = sheet.step("either", _("The safer of the two"), only_if=_is_unknown)


@ITEMS.declare(either, r"\max(@weibull_size ;\, @lognormal_size)")
def needed(weibull_size: float, lognormal_size: float) -> float:
    return max(weibull_size, lognormal_size)


accuracy = sheet.step(
    "accuracy",
    _("The price of accuracy"),
    _(
        "If the test shows more scatter than was expected, plan again with the observed $v$ "
        "and test the extra items."
    ),
)
add_cost_of_accuracy(accuracy)
accuracy.comment(customary_accuracy)
accuracy.remark(_("The tables of standards round to preferred numbers, such as 50 for 48."))
