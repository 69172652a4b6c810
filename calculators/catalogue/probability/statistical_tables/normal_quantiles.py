"""The normal quantile at which reliability has a given value."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators import limits
from calculators.catalogue.common.laws import PARAMETERS
from calculators.catalogue.common.look_up_tables import RELIABILITIES
from calculators.catalogue.probability.statistical_tables.whole import TABLES, add_whole_tables
from calculators.core.arrays import Floats, floats
from calculators.rendering.numbers import show
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    ProbabilityInput,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.text import Text

sheet = Sheet(
    "normal-quantiles",
    _("Normal quantiles"),
    _("How many standard deviations from the mean a given reliability is reached."),
    inputs=[
        ShortList(
            "reliabilities",
            _("Probabilities of no failure"),
            symbol="P",
            item=ProbabilityInput("", "", strict=True),
            most=limits.TERMS,
        ),
        replace(PARAMETERS["mean"], help=_("To turn the quantiles into lives."), required=False),
        replace(PARAMETERS["sd"], required=False),
        TABLES,
        time_unit_input(),
    ],
    examples=[
        Example(
            "sys-tables-02", _("The usual levels"), {"reliabilities": [0.9, 0.99, 0.999, 0.9999]}
        ),
        Example(
            "quantile-lives",
            _("Lives of a bushing"),
            {"reliabilities": [0.8, 0.9, 0.99], "mean": 12000, "sd": 2200},
        ),
    ],
    task=_(
        "The life of an item is normal. For each probability of no failure, find the quantile "
        "and the operating time at which the probability falls to that value."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean = dice.whole(2000, 15000, 100)
    levels = [dice.pick(*RELIABILITIES[start : start + 7]) for start in (4, 12, 24)]
    return {"reliabilities": levels, "mean": mean, "sd": dice.between(0.1 * mean, 0.25 * mean)}


@sheet.check
def both_parameters_or_neither(mean: float | None, sd: float | None) -> None:
    if (mean is None) != (sd is None):
        message = _("Give both the mean and the standard deviation, or neither.")
        raise InputError({"sd" if sd is None else "mean": message})


@sheet.warning
def negative_life(solution: Evaluation, mean: float | None) -> Text | None:
    if mean is not None and solution["lives"].min() < 0:
        return _("A life is negative: under this normal law even a new item is less reliable.")
    return None


step = sheet.step("values", _("Values on request"))


@step.columns("P", _("Quantiles of the given probabilities"), fixed=True)
def levels(reliabilities: Floats) -> list[str]:
    return [show(level, probability=True) for level in reliabilities]


@step.quantity(
    _("Normal quantile"), "U_P", r"\Phi^{-1}(1 - @reliabilities)", over="levels", headline=True
)
def quantiles(reliabilities: Floats) -> Floats:
    return floats(0.0 - special.ndtri(reliabilities))


@quantiles.mistake("opposite-sign", _("Some tables give this quantile with the opposite sign."))
def opposite_sign(reliabilities: Floats) -> Floats:
    return floats(special.ndtri(reliabilities))


@step.quantity(
    _("Operating time"),
    "t_P",
    r"@mean + @quantiles \cdot @sd",
    unit=TIME,
    over="levels",
    only_if=lambda mean: mean is not None,
    headline=True,
)
def lives(mean: float, quantiles: Floats, sd: float) -> Floats:
    return mean + quantiles * sd


step.remark(
    _(
        "Other courses tabulate $u_P = -U_P$ and write $t = m - u_P S$. A table in circulation "
        "has −2.236 at $P = 0.99$, with two digits of −2.326 transposed."
    )
)
add_whole_tables(sheet)
