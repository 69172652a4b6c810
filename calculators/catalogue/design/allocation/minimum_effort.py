"""Albert's algorithm: only the weakest elements are raised, to one common level."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.requirements import REQUIRED_RELIABILITY
from calculators.catalogue.design.allocation import shares
from calculators.core import allocation
from calculators.core.arrays import Floats, floats
from calculators.rendering.numbers import show
from calculators.sheets import Data, Dice, Example, InputError, Kind, Role, Sheet
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.text import fill

ELEMENTS = TableInput(
    "elements",
    _("Elements in series"),
    columns=(name_column(shares.ELEMENT), replace(shares.PRESENT, required=True, positive=True)),
    most=shares.MOST_ROWS,
)

sheet = Sheet(
    "minimum-effort",
    _("With the least effort (Albert's algorithm)"),
    _("Only the weakest elements are improved, all to one level."),
    inputs=[REQUIRED_RELIABILITY, ELEMENTS],
    examples=[
        Example(
            "mech-allocation-05",
            _("Two weak elements of four"),
            {"required_reliability": 0.8} | shares.element_rows(present=[0.95, 0.8, 0.99, 0.85]),
        )
    ],
    task=_(
        "A series system falls short of its requirement. Find how many of its weakest elements "
        "must be raised to a common level, what that level is, and the reliability of every "
        "element afterwards."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    weak = [dice.whole(70, 86) for _element in range(dice.whole(2, 3))]
    strong = [dice.whole(97, 99), *(dice.whole(94, 99) for _element in range(dice.whole(1, 2)))]
    present = dice.random.permutation([*weak, *strong]) / 100
    required = round(dice.between(0.89, 0.93) ** len(weak) * math.prod(p / 100 for p in strong), 2)
    return {"required_reliability": required} | shares.element_rows(present=present.tolist())


@sheet.check
def falls_short(initial_reliability: float, raised_count: int) -> None:
    if not raised_count:
        message = _("The system already reaches {reliability}, so nothing has to be raised.")
        shown = show(initial_reliability, probability=True)
        raise InputError({"required_reliability": fill(message, reliability=shown)})


start = sheet.step("present", _("The system as it is"))


@start.quantity(
    _("Present reliability of the system"),
    "P_0",
    r"\prod @present",
    numbers=lambda present: shares.product_of(present),
    kind=Kind.PROBABILITY,
)
def initial_reliability(present: Floats) -> float:
    return float(present.prod())


search = sheet.step(
    "search",
    _("Which elements to raise"),
    _(
        "Sort the elements from the weakest. If only the first $j$ are improved, they must reach "
        "the level $r_j$; a level above 1 means that they are too few. The product of the "
        "other reliabilities is $R_j$."
    ),
)


@search.columns(_("Place from the weakest"), _("The elements from the weakest"), fixed=True)
def places(present: Floats) -> list[str]:
    return [f"j = {place}" for place in range(1, present.size + 1)]


@search.quantity(shares.PRESENT.label, "p_j", kind=Kind.PROBABILITY, over="places")
def ordered(present: Floats) -> Floats:
    return np.sort(present)


@ordered.mistake("not-sorted", _("Sort the elements from the least reliable first."))
def not_sorted(present: Floats) -> Floats:
    return present


@search.helper(symbol="j")
def place(present: Floats) -> Floats:
    return floats(np.arange(1, present.size + 1))


@search.quantity(
    _("Reliability of the elements that are left alone"),
    "R_j",
    r"p_{j+1} \cdot \dots \cdot p_n",
    kind=Kind.PROBABILITY,
    over="places",
    role=Role.SHOWN,
)
def others(ordered: Floats) -> Floats:
    return floats(np.append(ordered[:0:-1].cumprod()[::-1], 1))


@search.quantity(
    _("Level that the first $j$ would need"),
    "r_j",
    r"{\left(\frac{@required}{@others}\right)}^{1/@place}",
    kind=Kind.MAGNITUDE,
    over="places",
)
def thresholds(ordered: Floats, required: float) -> Floats:
    return allocation.common_levels(ordered, required)


@thresholds.mistake("not-sorted", _("Sort the elements from the least reliable first."))
def unsorted_levels(present: Floats, required: float) -> Floats:
    return allocation.common_levels(present, required)


@search.quantity(
    _("Number of elements to raise"),
    "k",
    r"\max \left\{ j : p_j < r_j \right\}",
    kind=Kind.COUNT,
    headline=True,
)
def raised_count(ordered: Floats, thresholds: Floats) -> int:
    return allocation.raised_count(ordered, thresholds)


@raised_count.mistake("first-place", _("Take the last place that falls short, not the first."))
def first_place() -> int:
    return 1


@search.quantity(
    _("Their common level"), "p", "r_{@raised_count}", kind=Kind.PROBABILITY, headline=True
)
def common_level(ordered: Floats, required: float, raised_count: float) -> float:
    return _at_place(allocation.common_levels(ordered, required), raised_count)


@common_level.route
def from_the_table(thresholds: Floats, raised_count: float) -> float:
    return _at_place(thresholds, raised_count)


def _at_place(levels: Floats, place: float) -> float:
    return float(levels[int(place) - 1]) if 1 <= place <= levels.size else math.nan


result = sheet.step("allocation", shares.ALLOCATION, _("The elements are in their original order."))
add_rows(result, ELEMENTS, shares.ELEMENT, shares.BY_ELEMENT)


@result.quantity(
    shares.ALLOCATED, shares.ALLOCATED_SYMBOL, kind=Kind.PROBABILITY, over="rows", headline=True
)
def reliabilities(present: Floats, raised_count: float, common_level: float) -> Floats:
    ranks = present.argsort(kind="stable").argsort()
    return floats(np.where(ranks < raised_count, common_level, present))


@result.helper(key="unreliabilities")
def failing(reliabilities: Floats) -> Floats:
    return 1 - reliabilities


@result.helper()
def present_failing(present: Floats) -> Floats:
    return 1 - present


shares.add_check(sheet)
