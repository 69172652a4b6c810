"""Student's quantile for a one-sided or a two-sided confidence."""

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.look_up_tables import DEGREES
from calculators.catalogue.probability.statistical_tables.chi_square import DOF
from calculators.catalogue.probability.statistical_tables.whole import TABLES, add_whole_tables
from calculators.sheets import Choice, Data, Dice, Example, Kind, ProbabilityInput, Role, Sheet

_TAILS = {"two": 2, "one": 1}

sheet = Sheet(
    "student",
    _("Student's quantiles"),
    _("The factor of a confidence interval for the mean of a small sample."),
    inputs=[
        ProbabilityInput("confidence", _("Confidence level"), symbol="q", strict=True),
        Choice(
            "sides",
            _("The confidence is"),
            options={"two": _("two-sided"), "one": _("one-sided")},
            required=False,
            default="two",
        ),
        DOF,
        TABLES,
    ],
    examples=[
        Example("student-two-sided", _("Ten observations"), {"confidence": 0.95, "dof": 9}),
        Example(
            "student-one-sided",
            _("A lower bound alone"),
            {"confidence": 0.9, "sides": "one", "dof": 15},
        ),
    ],
    task=_("Find the upper tail that heads the table's column, and Student's quantile."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "confidence": dice.pick(0.8, 0.9, 0.95, 0.99, 0.999),
        "sides": dice.pick(*_TAILS),
        "dof": dice.pick(*DEGREES[2:30]),
    }


step = sheet.step("values", _("Values on request"))


@step.quantity(
    _("Upper tail"),
    r"\alpha",
    lambda sides: r"\frac{1 - @confidence}{2}" if sides == "two" else "1 - @confidence",
    kind=Kind.PROBABILITY,
)
def alpha(confidence: float, sides: str) -> float:
    return (1 - confidence) / _TAILS[sides]


@alpha.mistake(
    "other-sides", _("A two-sided interval shares 1 − q between two tails; a bound has one.")
)
def other_sides(confidence: float, sides: str) -> float:
    return (1 - confidence) * _TAILS[sides] / 2


@step.quantity(_("Student's quantile"), "t", "t(1 - @alpha; @dof)", headline=True)
def quantile(alpha: float, dof: int) -> float:
    return 0.0 - float(special.stdtrit(dof, alpha))


@step.quantity(
    _("Normal quantile, which it nears as $r$ grows"),
    "u",
    r"\Phi^{-1}(1 - @alpha)",
    role=Role.SHOWN,
)
def normal_quantile(alpha: float) -> float:
    return 0.0 - float(special.ndtri(alpha))


add_whole_tables(sheet)
