"""Criticality numbers, and the ranking of failure modes and of elements."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import add_numbered_rows, row_error, written_sum
from calculators.catalogue.risk.fmeca import inputs
from calculators.catalogue.risk.fmeca.inputs import CATEGORIES, MODES, has_rates
from calculators.core import ranks
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Cell, Chart, Math, Note, table
from calculators.rendering.numbers import show
from calculators.rendering.plots import points
from calculators.sheets import RATE, Evaluation, InputError, Kind, Role, Sheet
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import Record
from calculators.text import some_names

_MOST_NOTED = 15

sheet = Sheet(
    "fmeca",
    _("Failure modes and criticality"),
    _("Failure modes ranked by the category of their effect, and then by their criticality."),
    inputs=inputs.INPUTS,
    examples=inputs.EXAMPLES,
    keywords=_("FMECA, FMEA, criticality analysis, failure effects, severity category"),
    task=_(
        "Find the criticality number of each failure mode and the total in each category. "
        "Rank the modes by category, the gravest first, and within a category by criticality."
    ),
    teaching_model=True,
)
sheet.variant(inputs.variant)


@sheet.check
def rated_throughout(modes: list[Record], records: list[Record], at: float | None) -> None:
    if not has_rates(modes):
        return
    for record in records:
        if record["item_rate"] is None:
            raise row_error(MODES, record, _("give a failure rate for every element, or for none."))
    inputs.shares_by_element(records)
    if at is None:
        raise InputError({"at": _("Criticality numbers need the operating time.")})


numbers = sheet.step(
    "criticality",
    _("Criticality numbers"),
    _(
        r"Of an element's failures, the share $\alpha$ come in this mode, and the mode has its "
        r"effect with probability $\beta$. So $C$ is the expected number of such effects."
    ),
    only_if=has_rates,
)
_FACTORS = replace(
    MODES, alias="records", columns=(inputs.ITEM_RATE, inputs.SHARE, inputs.EFFECT_PROBABILITY)
)
add_rows(numbers, _FACTORS, _("Mode of failure"), _("Criticality of each mode"))


@numbers.quantity(
    _("Failure rate in this mode"),
    r"\lambda_m",
    r"@mode_share \cdot @item_rate",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="rows",
)
def mode_rate(mode_share: Floats, item_rate: Floats) -> Floats:
    return floats(mode_share * item_rate)


@numbers.quantity(
    _("Criticality number"),
    "C",
    r"@effect_probability \cdot @mode_rate \cdot @at",
    kind=Kind.MAGNITUDE,
    over="rows",
)
def mode_criticality(effect_probability: Floats, mode_rate: Floats, at: float) -> Floats:
    return floats(effect_probability * mode_rate * at)


@mode_criticality.mistake("effect-certain", _("Not every such failure has the effect: include β."))
def effect_certain(mode_rate: Floats, at: float) -> Floats:
    return mode_rate * at


@mode_criticality.mistake(
    "whole-rate", _("Only the share α of the element's failures come in this mode.")
)
def whole_rate(effect_probability: Floats, item_rate: Floats, at: float) -> Floats:
    return floats(effect_probability * item_rate * at)


@numbers.helper(key="categories", kind=Kind.COUNT, fixed=True)
def present(category: Floats) -> Floats:
    return floats(np.unique(category)[::-1])


@numbers.columns(_("Category of the effect"), _("Criticality in each category"), fixed=True)
def category_names(present: Floats) -> list[str]:
    return list(map(_in_words, present))


def _in_words(category: float) -> str:
    return str(CATEGORIES[f"{category:.0f}"])


@numbers.quantity(
    _("Criticality of the category, over its modes"),
    r"C_\Sigma",
    r"\sum C",
    numbers=lambda present, category, mode_criticality: written_sum(
        mode_criticality[category == present[:2][-1]]
    ),
    kind=Kind.MAGNITUDE,
    over="category_names",
)
def criticality_by_category(present: Floats, category: Floats, mode_criticality: Floats) -> Floats:
    return floats([mode_criticality[category == one].sum() for one in present])


@numbers.figure(_("The modes by their numbers; the worst lie up and to the right"))
def criticality_chart(category: Floats, mode_criticality: Floats) -> Chart | None:
    drawn = np.flatnonzero(mode_criticality > 0)
    if not drawn.size:
        return None
    x, y = mode_criticality[drawn], category[drawn]
    sharing: dict[tuple[float, float], list[str]] = {}
    for index in drawn if drawn.size <= _MOST_NOTED else ():
        spot = float(f"{mode_criticality[index]:.2g}"), float(category[index])
        sharing.setdefault(spot, []).append(str(index + 1))
    notes = (Note(", ".join(found), *spot) for spot, found in sharing.items())
    return Chart(
        f"{_('Criticality number')} C",
        str(_("Category of the effect")),
        (points("", x, y), *notes),
        y_min=0.5,
        y_max=4.6,
        x_min=float(x.min()) / 2,
        x_max=float(x.max()) * 2,
        x_scale="log",
        y_ticks=tuple((float(code), code) for code in CATEGORIES),
    )


order = sheet.step(
    "ranking",
    _("Ranking of the modes"),
    _(
        "Categories are ranks: they are not added or averaged, and criticality is compared only "
        "within one. Some standards number them the other way round."
    ),
)
order.helper(name="records", fixed=True)(inputs.completed)
add_numbered_rows(order, MODES, _("Mode of failure"), _("Place of each mode"), "numbered")


@order.helper()
def names(modes: list[Record]) -> list[str]:
    return [record["name"] or str(number) for number, record in enumerate(modes, start=1)]


@order.quantity(
    _("Category of the effect"), "", key="", kind=Kind.COUNT, over="numbered", role=Role.GIVEN
)
def category(modes: list[Record]) -> Floats:
    return floats([int(record["category"]) for record in modes])


@order.quantity(_("Place in the ranking"), "", kind=Kind.COUNT, over="numbered", only_if=has_rates)
def places(category: Floats, mode_criticality: Floats) -> Floats:
    return ranks.places(category, mode_criticality)


order.quantities.append(
    replace(
        places,
        compute=lambda category: ranks.places(category),
        only_if=lambda modes: not has_rates(modes),
        mistakes=[],
    )
)


@places.mistake("number-alone", _("The category comes first; C orders the modes within it."))
def number_alone(mode_criticality: Floats) -> Floats:
    return ranks.places(mode_criticality)


@order.helper(key="ranking")
def ranking(names: list[str], places: Floats) -> list[str]:
    return [names[index] for index in ranks.order(-places)]


@order.helper()
def worst(records: list[Record], places: Floats) -> dict[str, Record]:
    """The worst mode of each element, the worst element first."""
    found: dict[str, Record] = {}
    for index in ranks.order(-places):
        if element := records[index]["element"]:
            found.setdefault(element, records[index] | {"number": index + 1})
    return found


order.helper(name="element_ranking", key="element_ranking")(lambda worst: list(worst))


@order.comment
def elements_table(worst: dict[str, Record]) -> list[Block]:
    header = [_("Element"), _("Its worst mode"), _("Category of the effect")]
    rows = (
        [name, one["name"] or str(one["number"]), CATEGORIES[one["category"]]]
        for name, one in worst.items()
    )
    return [table(_("Elements by their worst mode"), header, rows)] if len(worst) > 1 else []


order.remark(
    _("The analysis takes one failure at a time. Combinations of failures need a fault tree.")
)


@sheet.answer
def ranked(
    solution: Evaluation, records: list[Record], names: list[str], places: Floats
) -> list[Block]:
    columns: list[tuple[Cell, list[str]]] = [
        (_("Place in the ranking"), [show(int(place)) for place in places]),
        (_("Element"), [record["element"] for record in records]),
        (_("Mode of failure"), names),
        (_("Category of the effect"), list(map(_in_words, solution["category"]))),
    ]
    if has_rates(records):
        columns.append((Math("C"), list(map(show, solution["mode_criticality"]))))
    columns.append((_("Remedy"), [record["remedy"] or "" for record in records]))
    used = [(head, cells) for head, cells in columns if any(cells)]
    rows = ([cells[index] for _head, cells in used] for index in ranks.order(-places))
    return [
        table(_("Failure modes, the most critical first"), [head for head, _cells in used], rows)
    ]


@sheet.warning
def modes_missing(records: list[Record]) -> str | None:
    names = inputs.incomplete(records) if has_rates(records) else []
    message = gettext("The shares add up to less than 1, so a mode may be missing, for: {names}.")
    return message.format(names=some_names(names)) if names else None
