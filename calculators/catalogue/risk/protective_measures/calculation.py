"""What each protective measure prevents, and whether that is worth its cost."""

from collections.abc import Hashable

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import add_numbered_rows
from calculators.catalogue.risk.protective_measures import inputs
from calculators.catalogue.risk.protective_measures.choosing import add_choice, sets_table
from calculators.core import ranks
from calculators.core.arrays import Floats, floats, significant
from calculators.sheets import Evaluation, Kind, Sheet
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import Record
from calculators.sheets.units import MONEY, MONEY_PER_YEAR
from calculators.text import some_names

_YES_OR_NO = {
    "kind": Kind.VERDICT,
    "answers": (_("yes"), _("no")),
    "over": "names",
    "headline": True,
}

sheet = Sheet(
    "protective-measures",
    _("Protective measures"),
    _("Which protective measures pay, and which of them to choose within a budget."),
    inputs=inputs.INPUTS,
    examples=inputs.EXAMPLES,
    heavy_input="measures",
    keywords=_("cost-benefit, risk reduction, prevented loss, justification, ALARP, budget"),
    task=_(
        "The measures address separate hazards. Find the loss that each prevents and say whether "
        "it is justified. Within the budget, find the net benefit of taking them in order of "
        "their ratios, and that of the best set."
    ),
    teaching_model=True,
)
sheet.variant(inputs.variant)


def _difference(larger: Floats, smaller: Floats) -> Floats:
    """Figures that agree but for rounding differ by nothing."""
    return floats(np.where(np.isclose(larger, smaller, rtol=1e-12, atol=0), 0, larger - smaller))


risks = sheet.step(
    "risks",
    _("Risk before and after"),
    _("Risk is the expected loss in a year. Money is not discounted."),
)
add_rows(risks, inputs.MEASURES, _("Protective measure"), _("Risk before and after each measure"))
_RISK = {"kind": Kind.MAGNITUDE, "unit": MONEY_PER_YEAR, "over": "rows"}


@risks.quantity(
    _("Risk without the measure"), "R_0", r"@frequency_before \cdot @loss_before", **_RISK
)
def risk_before(frequency_before: Floats, loss_before: Floats) -> Floats:
    return floats(frequency_before * loss_before)


@risks.quantity(_("Risk that remains"), "R_1", r"@frequency_after \cdot @loss_after", **_RISK)
def risk_after(frequency_after: Floats, loss_after: Floats) -> Floats:
    return floats(frequency_after * loss_after)


worth = sheet.step(
    "justification",
    _("Justification of each measure"),
    _(
        "A measure is justified if it prevents more than it costs. Of several degrees of "
        "protection, that with the greatest ratio gains the most safety for the money."
    ),
)
add_numbered_rows(
    worth,
    inputs.MEASURES,
    _("Protective measure"),
    _("Prevented loss ΔW, and its ratio k to the cost"),
    "names",
)


@worth.quantity(
    _("Prevented loss"),
    r"\Delta W",
    r"@years \cdot (@risk_before - @risk_after)",
    unit=MONEY,
    over="names",
    headline=True,
)
def prevented_loss(years: float, risk_before: Floats, risk_after: Floats) -> Floats:
    return years * _difference(risk_before, risk_after)


@prevented_loss.mistake("one-year", _("The cost is paid once, but the benefit comes every year."))
def one_year(risk_before: Floats, risk_after: Floats) -> Floats:
    return floats(risk_before - risk_after)


@prevented_loss.mistake("nothing-remains", _("Some risk remains after the measure; subtract it."))
def nothing_remains(years: float, risk_before: Floats) -> Floats:
    return years * risk_before


@worth.quantity(_("Net benefit"), "E", "@prevented_loss - @cost", unit=MONEY, over="names")
def net_benefit(prevented_loss: Floats, cost: Floats) -> Floats:
    return _difference(prevented_loss, cost)


@worth.quantity(
    _("Prevented loss for each unit of cost"),
    "k",
    r"\frac{@prevented_loss}{@cost}",
    over="names",
    headline=True,
)
def ratio(prevented_loss: Floats, cost: Floats) -> Floats:
    return floats(prevented_loss / cost)


@worth.quantity(_("The measure is justified"), "", **_YES_OR_NO)
def justified(net_benefit: Floats) -> object:
    return net_benefit > 0


@worth.quantity(
    _("The remaining risk is acceptable"),
    "",
    only_if=lambda acceptable_risk: acceptable_risk is not None,
    **_YES_OR_NO,
)
def sufficient(risk_after: Floats, acceptable_risk: float) -> object:
    return significant(risk_after, 12) <= acceptable_risk


@worth.helper(key="ranking")
def ranking(rows: list[str], ratio: Floats) -> list[str]:
    return [rows[index] for index in ranks.order(ratio)]


choice = sheet.step(
    "choice",
    _("Choice of measures"),
    _(
        "Justified measures are taken in falling order of $k$, passing over any that no longer "
        "fit the budget. That can miss the set with the greatest net benefit, so every set is "
        "searched as well."
    ),
)
add_choice(choice)
choice.remark(
    _(
        "Whatever the ratios say, the risk that remains must be acceptable. A greater risk is "
        "justified only by a benefit to society that outweighs the harm, with compensation for "
        "those exposed. As a rule of thumb, tenfold protection adds 10 to 20 % to a project's cost."
    )
)
sheet.answer(sets_table)


@sheet.warning
def makes_things_worse(rows: list[str], prevented_loss: Floats) -> str | None:
    names = [rows[index] for index in np.flatnonzero(prevented_loss < 0)]
    message = gettext("These measures raise the risk; are “before” and “after” swapped? {names}.")
    return message.format(names=some_names(names)) if names else None


@sheet.warning
def not_enough(
    solution: Evaluation,
    measures: list[Record],
    groups: list[Hashable],
    best: list[int],
    acceptable_risk: float | None,
) -> str | None:
    if acceptable_risk is None:
        return None
    taken = {groups[index]: solution["risk_after"][index] for index in best}
    names = {
        group: record["hazard"] or name
        for group, record, name, before in zip(
            groups, measures, solution["rows"], solution["risk_before"], strict=True
        )
        if significant(taken.get(group, before), 12) > acceptable_risk
    }
    message = gettext(
        "The best set is not enough: it leaves more than the acceptable risk for: {names}."
    )
    return message.format(names=some_names(list(names.values()))) if names else None
