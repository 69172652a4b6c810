"""What the methods of allocation share: their tables, the check and the chart."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.core.arrays import Floats, floats, significant
from calculators.rendering.document import Block, Chart, Figure, Paragraph
from calculators.rendering.numbers import latex, show
from calculators.rendering.plots import ranking
from calculators.sheets import (
    Data,
    Dice,
    Evaluation,
    Kind,
    Link,
    NumberInput,
    ProbabilityInput,
    Quantity,
    Role,
    Sheet,
    Step,
)
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import TableInput
from calculators.text import Text

MOST_ROWS = limits.LISTED_PARTS
ELEMENT, SUBSYSTEM = _("Element"), _("Subsystem")
ALLOCATION = _("The allocation")
BY_ELEMENT = _("Allocation by element")
ALLOCATED = _("Reliability allocated")
ALLOCATED_SYMBOL = pgettext_lazy("symbol", r"P_{\text{req}\,i}")
ALLOCATED_RATE = _("Failure rate allocated")
RATE_SYMBOL = pgettext_lazy("symbol", r"\lambda_{\text{req}\,i}")
CHECK = _("Checking the allocation")
SYSTEM = _("Reliability of the system")
CHART = _("Probabilities of failure")
REQUIREMENT_DIVIDED = _("Reliabilities in series multiply, so a share is a power, not a factor.")

PRESENT = ProbabilityInput("present", _("Present reliability"), symbol="p_i", required=False)
COUNT = NumberInput("count", _("Number of elements"), symbol="N_i", positive=True)

_WRITTEN_OUT = 5
_MOST_LINKED = 50


def element_rows(**columns: Sequence[float]) -> Data:
    rows = zip(*columns.values(), strict=True)
    return {"elements": [dict(zip(columns, row, strict=True)) for row in rows]}


def draw_counts(dice: Dice) -> list[int]:
    return [dice.whole(10, 120, 5) for _subsystem in range(dice.whole(3, 5))]


def add_subsystems(step: Step, item: TableInput) -> None:
    """For a table with COUNT and PRESENT. The present values serve the chart alone."""
    used = replace(item, columns=tuple(one for one in item.columns if one is not PRESENT))
    add_rows(step, used, SUBSYSTEM, _("Allocation by subsystem"))

    @step.helper()
    def present_failing(solution: Evaluation) -> Floats:
        return 1 - floats([record[PRESENT.key] for record in solution[item.name]])

    @step.quantity(_("Elements in all"), "N", "@sum[@count]", kind=Kind.MAGNITUDE)
    def total_count(count: Floats) -> float:
        return float(count.sum())

    @step.quantity(
        _("Share of the elements"),
        "k_i",
        r"\frac{@count}{@total_count}",
        kind=Kind.MAGNITUDE,
        over="rows",
    )
    def weights(count: Floats, total_count: float) -> Floats:
        return count / total_count


def add_powers(step: Step) -> Quantity:
    """Each row gets the requirement to the power of its weight."""

    @step.quantity(
        ALLOCATED,
        ALLOCATED_SYMBOL,
        "{@required}^{@weights}",
        kind=Kind.PROBABILITY,
        over="rows",
        headline=True,
    )
    def reliabilities(required: float, weights: Floats) -> Floats:
        return floats(required**weights)

    @reliabilities.mistake("requirement-divided", REQUIREMENT_DIVIDED)
    def requirement_divided(required: float, weights: Floats) -> Floats:
        return required * weights

    @step.helper(key="unreliabilities")
    def failing(required: float, weights: Floats) -> Floats:
        return floats(-np.expm1(weights * np.log(required)))

    return reliabilities


def product_of(values: Floats) -> str:
    factors = [latex(value, probability=True) for value in values.tolist()]
    if len(factors) > _WRITTEN_OUT:
        factors = [*factors[:2], r"\dots", factors[-1]]
    return r" \cdot ".join(f"({one})" if one.startswith("1 -") else one for one in factors)


def comparison(names: Sequence[Text], allowed: Floats, present: Floats) -> Chart:
    """Present against allocated probabilities of failure; the latter alone unless all are known."""
    allowed, present = significant(allowed, 3), significant(present, 3)
    if np.isnan(present).any():
        return Chart(str(_("Probability of failure allowed")), "", (ranking(names, allowed),))
    bars = ranking(names, present, allowed, (_("At present"), _("As allocated")))
    return Chart(str(_("Probability of failure")), "", (bars,))


def rounding_note(rounded: float, required: float) -> list[Block]:
    """`rounded` is the product of the allocated reliabilities, each taken to two decimals."""
    if rounded >= required * (1 - 1e-12):
        return []
    message = _(
        "Keep the digits: rounded to two decimals, these reliabilities multiply to {product} "
        "and miss the requirement."
    )
    return [Paragraph((message.format(product=show(rounded, probability=True)),), "note")]


def add_comparison(step: Step) -> None:
    """For a sheet with `failing` and `present_failing` over `rows`."""

    @step.comment
    def chart(rows: list[str], failing: Floats, present_failing: Floats) -> list[Block]:
        return [Figure(str(CHART), comparison(rows, failing, present_failing))]


def add_check(sheet: Sheet) -> None:
    """The same, where the allocated `reliabilities` simply multiply."""
    step = sheet.step("check", CHECK)

    @step.quantity(
        SYSTEM,
        "P",
        r"\prod @reliabilities",
        numbers=lambda reliabilities: product_of(reliabilities),
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
    )
    def system_reliability(reliabilities: Floats) -> float:
        return float(reliabilities.prod())

    @step.comment
    def rounding(reliabilities: Floats, required: float) -> list[Block]:
        return rounding_note(float(np.round(reliabilities, 2).prod()), required)

    add_comparison(step)

    @sheet.link
    def as_a_structure(reliabilities: Floats) -> Link | None:
        if not 1 < reliabilities.size <= _MOST_LINKED:
            return None
        chances = {f"e{number}": p for number, p in enumerate(reliabilities.tolist(), start=1)}
        inputs = {"scheme": f"series({', '.join(chances)})", "probabilities": chances}
        return Link(_("Open these elements as a block diagram"), "structure", inputs)
