"""The reliability of a product, redundant or not, over work, storage and transport."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.common.duty import DUTY_INPUTS, add_equivalent_time
from calculators.catalogue.design.parts_count import mission_data
from calculators.catalogue.design.parts_count.columns import (
    BASE_RATE,
    CONDITION_FACTOR,
    CONDITIONS_LEFT_OUT,
)
from calculators.catalogue.design.parts_count.layout import Layout
from calculators.core import schemes
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.schemes import Scheme
from calculators.core.structures import exponential
from calculators.rendering import algebra
from calculators.rendering.block_diagrams import block_diagram, can_be_drawn
from calculators.rendering.document import Block, Equation
from calculators.rendering.numbers import latex
from calculators.sheets import Kind, Link, ProbabilityInput, Role, Sheet, time_unit_input
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.notation_inputs import SchemeInput
from calculators.sheets.operands import given
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import Record, TableInput
from calculators.text import excerpt

_COLUMNS = (
    TextInput(
        "name",
        _("Elements of the row"),
        required=False,
        longest=200,
        headings=("элемент", "element"),
    ),
    BASE_RATE,
    CONDITION_FACTOR,
)
_SD = ProbabilityInput(
    "sd", _("Standard deviation of P"), symbol=r"\sigma_i", maximum=0.5, required=False
)
PARTS = TableInput(
    "parts",
    _("List of parts"),
    _(
        "With a diagram, a row may name several like elements. The "
        "standard deviations are optional."
    ),
    columns=(*_COLUMNS, _SD),
    most=limits.LISTED_PARTS,
)
_BRANCH = pgettext_lazy("of a block diagram", "Branch")

sheet = Sheet(
    "mission",
    _("With storage, transport and a block diagram"),
    _("Each element's reliability over work, storage and transport, and then the product's."),
    inputs=[
        PARTS,
        SchemeInput(
            "scheme",
            _("Block diagram"),
            _("If it is left empty, each row is one element, and they are all in series."),
            required=False,
        ),
        *DUTY_INPUTS,
        time_unit_input(),
    ],
    examples=mission_data.EXAMPLES,
    heavy_input="scheme",
    task=_(
        "A product works, is stored and is transported for the given times. Find the equivalent "
        "operating time, and the reliability of each element, of each branch and of the product."
    ),
)
sheet.variant(mission_data.variant)


@sheet.check
def elements_are_described(layout: Layout) -> None:
    """Laying the parts out finds every name that is missing."""


add_equivalent_time(sheet)
each = sheet.step("elements", _("Reliability of the elements"))
add_rows(each, replace(PARTS, columns=_COLUMNS), _("Element"), _("Reliability of the elements"))


@each.helper(fixed=True)
def layout(scheme: Scheme | None, parts: list[Record], budget: Budget) -> Layout:
    if scheme is not None:
        return Layout(scheme, parts, budget)
    numbered = [part | {"name": f"e{index + 1}"} for index, part in enumerate(parts)]
    return Layout(schemes.series(*(part["name"] for part in numbered)), numbered, budget)


@each.quantity(
    _("Cumulative hazard of an element"),
    "x_i",
    r"@condition_factor \cdot @rate \cdot @equivalent_time",
    kind=Kind.MAGNITUDE,
    over="rows",
)
def exposures(condition_factor: Floats, rate: Floats, equivalent_time: float) -> Floats:
    return condition_factor * rate * equivalent_time


@exposures.mistake(*CONDITIONS_LEFT_OUT)
def uncorrected(rate: Floats, equivalent_time: float) -> Floats:
    return rate * equivalent_time


@each.quantity(
    _("Reliability of an element"), "p_i", r"\exp(-@exposures)", kind=Kind.PROBABILITY, over="rows"
)
def element_reliabilities(exposures: Floats) -> Floats:
    return floats(np.exp(-exposures))


@element_reliabilities.mistake("linearised", _("1 − x will not do here: x is not small enough."))
def linearised(exposures: Floats) -> Floats:
    return floats(np.maximum(1 - exposures, 0))


joining = sheet.step(
    "branches",
    _("Reliability of the branches"),
    _("The branches are the independent parts of the diagram that are in series; $q = 1 - p$."),
    only_if=given("scheme"),
)


@joining.statement
def diagram(scheme: Scheme) -> list[Block]:
    return [block_diagram(scheme, _("Block diagram"))] if can_be_drawn(scheme) else []


@joining.columns(_BRANCH, _("Reliability of the branches"), fixed=True)
def branches(layout: Layout) -> list[str]:
    return [excerpt(", ".join(schemes.elements(branch))) for branch in layout.branches]


@joining.quantity(_("Reliability of a branch"), "P_j", kind=Kind.PROBABILITY, over="branches")
def branch_reliabilities(layout: Layout, element_reliabilities: Floats) -> Floats:
    return floats(layout.by_branch(element_reliabilities, 1 - element_reliabilities))


@branch_reliabilities.mistake(
    "redundancy-ignored", _("Redundant elements are treated as if they were in series.")
)
def all_in_series(layout: Layout, element_reliabilities: Floats) -> Floats:
    rows = ([layout.row_of[name] for name in schemes.elements(one)] for one in layout.branches)
    return floats([element_reliabilities[chosen].prod() for chosen in rows])


@joining.comment
def branch_formulas(
    layout: Layout, exposures: Floats, branch_reliabilities: Floats
) -> Iterator[Block]:
    numbers = algebra.numbers(layout.chances(*exponential(exposures)), 0)
    for index, branch in enumerate(layout.branches):
        written = (algebra.reliability_formula(branch, term) for term in (algebra.symbol, numbers))
        sides = (
            f"P_{{{index + 1}}}",
            *written,
            latex(branch_reliabilities[index], probability=True),
        )
        yield Equation((f"{_BRANCH} {index + 1}",), tuple(dict.fromkeys(filter(None, sides))))


whole = sheet.step("product", _("Reliability of the product"))
_RELIABILITY = _("Probability of no failure"), "P"
_AS_ANSWER = {"name": "reliability", "kind": Kind.PROBABILITY, "headline": True}


def _factors(branch_reliabilities: Floats) -> str:
    written = (latex(one, probability=True) for one in branch_reliabilities)
    return r" \cdot ".join(f"({one})" if one.startswith("1 -") else one for one in written)


@whole.quantity(
    *_RELIABILITY, r"\prod P_j", numbers=_factors, only_if=given("scheme"), **_AS_ANSWER
)
def of_branches(branch_reliabilities: Floats) -> float:
    return float(branch_reliabilities.prod())


@whole.quantity(*_RELIABILITY, r"\prod p_i", only_if=lambda scheme: scheme is None, **_AS_ANSWER)
def of_elements(element_reliabilities: Floats) -> float:
    return float(element_reliabilities.prod())


_SHOWN = {"kind": Kind.PROBABILITY, "role": Role.SHOWN}


@whole.quantity(_("Probability of failure"), "Q", "1 - @reliability", headline=True, **_SHOWN)
def unreliability(layout: Layout, exposures: Floats) -> float:
    return layout.evaluate(*exponential(exposures))[1]


@whole.quantity(_("Reliability by the shortcut $p_i = 1 - x_i$"), "P^*", **_SHOWN)
def reliability_linear(layout: Layout, exposures: Floats) -> float:
    return layout.evaluate(linearised(exposures), np.minimum(exposures, 1))[0]


@whole.quantity(
    _("Standard deviation of the estimate of $P$"),
    r"\sigma_P",
    lambda scheme: (
        r"\sqrt{\sum {\left(\frac{\partial P}{\partial p_i} \cdot \sigma_i\right)}^2}"
        if scheme
        else r"P \cdot \sqrt{\sum {\left(\frac{\sigma_i}{p_i}\right)}^2}"
    ),
    kind=Kind.MAGNITUDE,
    role=Role.SHOWN,
    only_if=lambda parts: any(part["sd"] for part in parts),
    headline=True,
)
def reliability_sd(layout: Layout, exposures: Floats, parts: list[Record]) -> float:
    deviations = floats([part["sd"] or 0 for part in parts])
    return math.hypot(*deviations * layout.sensitivities(*exponential(exposures)))


whole.remark(
    _(
        "The shortcut is common in hand solutions. At $x = 0.12$ it overstates an element's "
        "probability of failure by 6 %, and that of three in parallel by 20 %."
    )
)


@sheet.warning
def rows_left_out(layout: Layout, rows: list[str]) -> str | None:
    used = set(layout.row_of.values())
    unused = [name for index, name in enumerate(rows) if index not in used]
    message = _("These elements have data but are not in the scheme: {names}.")
    return message.format(names=", ".join(unused[:8])) if unused else None


@sheet.link
def as_a_structure(
    layout: Layout, rate: Floats, condition_factor: Floats, equivalent_time: float, unit: str
) -> Link:
    rates = {name: float(rate[i] * condition_factor[i]) for name, i in layout.row_of.items()}
    data = {"scheme": str(layout.scheme), "rates": rates, "at": [equivalent_time], "unit": unit}
    return Link(_("Find the minimal cuts and the weakest element"), "structure", data)
