"""The steps that a tree goes through, whether it was drawn here or imported."""

from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.elements import OTHERS
from calculators.catalogue.risk.fault_tree import causes, probabilities
from calculators.catalogue.risk.fault_tree.inputs import Source, completed
from calculators.core.arrays import floats
from calculators.core.event_laws import depends_on_time, value_of
from calculators.core.fault_trees import FaultTree
from calculators.rendering.document import Block, paragraph
from calculators.rendering.fault_trees import tree_figures
from calculators.rendering.numbers import show
from calculators.rendering.tree_files import as_open_psa
from calculators.sheets import InputError, Sheet
from calculators.sheets.table_inputs import Record
from calculators.text import Text, fill, some_names

TASK = _(
    "Find the probability of each basic event, at each gate and of the top event. Then count the "
    "minimal cuts and add up their probabilities."
)


def add_analysis(sheet: Sheet, usual_time: float | None = None) -> None:
    """For a sheet whose first input is the tree, under the alias `source`."""
    field = sheet.inputs[0].key
    step = sheet.step("tree", _("The tree"))

    @step.helper(fixed=True)
    def model(
        source: Source,
        top: str | None,
        probabilities: list[Record] | None,
        rates: list[Record] | None,
        house: list[Record] | None,
    ) -> FaultTree:
        return completed(source.tree, top, probabilities, rates, house)

    @step.helper(fixed=True)
    def static(model: FaultTree) -> FaultTree:
        return model.without_order()

    @step.helper(fixed=True)
    def time(at: float | None, model: FaultTree) -> float:
        if not _ages(model):
            return at or 0.0
        for known in (at, model.time, usual_time):
            if known is not None:
                return known
        raise InputError({"at": _("Give the time: some events have rates.")})

    @sheet.check
    def can_be_solved(model: FaultTree, time: float) -> None:
        for problem in _problems(model, time):
            raise InputError({field: problem})

    step.statement(_figures)
    probabilities.add_events(sheet)
    probabilities.add_gates(sheet)
    probabilities.add_top(sheet)
    causes.add_cuts(sheet)
    causes.add_importance(sheet)
    sheet.warning(_unused)

    @sheet.warning
    def assumed_time(at: float | None, model: FaultTree, time: float) -> str | None:
        if at is not None or not _ages(model):
            return None
        return gettext("No time was given, so {time} h is taken.").format(time=show(time))

    @sheet.export("xml", "Open-PSA XML")
    def open_psa(model: FaultTree, time: float) -> bytes:
        return as_open_psa(model, time).encode()


def _ages(tree: FaultTree) -> bool:
    return any(map(depends_on_time, tree.laws.values()))


def _problems(tree: FaultTree, time: float) -> Iterator[Text]:
    if missing := [name for name in tree.events if name not in tree.laws]:
        message = _("These events are not defined; give each a probability or a rate: {names}.")
        yield fill(message, names=some_names(missing))
    if wrong := [n for n, law in tree.laws.items() if not 0 <= value_of(law, floats(time)) <= 1]:
        yield fill(
            _("The probability is not between 0 and 1 for: {names}."), names=some_names(wrong)
        )
    for gate in tree.gates_of_kind("priority_and").values():
        if not tree.is_ordered_pair(gate):
            message = _(
                "{gate}: a priority AND takes two basic events that have rates, run for the whole "
                "time and are used nowhere else."
            )
            yield fill(message, gate=gate)


def _figures(model: FaultTree, symbols: str) -> Iterator[Block]:
    figures, whole = tree_figures(model, boxed=symbols == "boxed")
    yield from figures
    if not whole:
        folded = _("Triangles with no number are left folded. The editor unfolds any of them.")
        yield paragraph(folded, "note")


def _unused(
    source: Source,
    model: FaultTree,
    top: str | None,
    probabilities: list[Record] | None,
    rates: list[Record] | None,
    house: list[Record] | None,
) -> str | None:
    """A misspelt name would otherwise go unnoticed."""
    tree = source.tree
    defined = [] if top else [*tree.gates, *tree.laws, *tree.houses]
    unused = [name for name in defined if name not in model.uses]
    for rows, takers in (
        ([*(probabilities or ()), *(rates or ())], {*model.events, OTHERS}),
        (house or (), model.uses.keys() - model.gates.keys()),
    ):
        unused += [row["name"] for row in rows if row["name"] not in takers]
    message = gettext("What is given for these plays no part in “{top}”: {names}.")
    return message.format(top=model.top, names=some_names(unused)) if unused else None
