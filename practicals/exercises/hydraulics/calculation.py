"""One section by both methods. The arithmetic follows the student's own diagram and rows.

Until they mention every element, the section's own stand in for them.
"""

from collections import Counter
from collections.abc import Collection

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue import elements as element_data
from calculators.catalogue import judging
from calculators.core import logic as logic_schemes
from calculators.core import schemes
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.logic import CLOSED, OPEN, Logic
from calculators.core.schemes import Group, Scheme
from calculators.core.structures import Chances, Structure
from calculators.reading.schemes import read_scheme
from calculators.rendering import algebra
from calculators.rendering.block_diagrams import MOST_BOXES, can_be_drawn
from calculators.rendering.document import Block
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Choice, Evaluation, Finding, InputError, Kind, Sheet
from calculators.sheets.notation_inputs import LogicInput, SchemeInput
from calculators.sheets.table_inputs import Record
from calculators.text import fill
from practicals.exercises.hydraulics.sections import SECTIONS

_MOST_BLOCKS = 4

sheet = Sheet(
    "hydraulic-section",
    _("Hydraulic section"),
    "",
    inputs=[
        Choice("section", _("Section"), options={key: one.title for key, one in SECTIONS.items()}),
        SchemeInput("scheme", _("A right block diagram")),
        LogicInput("logic", _("A right logic scheme")),
        element_data.data_choice({}),
        *element_data.element_inputs((), (), {}),
        SchemeInput("diagram", _("Block diagram"), required=False, palette="palette"),
        LogicInput("rows", _("Logic scheme"), required=False, palette="palette"),
    ],
    examples=[],
    heavy_input="diagram",
)


@sheet.check
def schemes_are_readable(own_diagram: Scheme | None, own_rows: Logic | None) -> None:
    if own_diagram is not None and not can_be_drawn(own_diagram):
        raise InputError({"diagram": fill(_("Use at most {limit} boxes."), limit=MOST_BOXES)})


@sheet.check
def two_times(at: Floats, by_rate: dict[float, list[str]]) -> None:
    if at.size != 2 or not 0 < at[0] < at[1]:
        raise InputError({"at": _("Give two times above 0, the earlier first.")})


def schematic(section: str, failed: Collection[str] = ()) -> list[Block]:
    caption = (
        "" if failed else fill(_("Teaching schematic: {title}"), title=SECTIONS[section].title)
    )
    stamp = _("Teaching schematic, not of a real aircraft")
    return [SECTIONS[section].schematic.draw(caption, stamp, failed)]


building = sheet.step(
    "diagram",
    _("Block diagram"),
    _(
        "Elements that must all work are in series, and those that stand in for each other are in "
        "parallel. Any equivalent diagram is right. Apply yours to get cells for its blocks."
    ),
)


@building.helper()
def names(section: str) -> list[str]:
    return list(SECTIONS[section].kinds)


@building.helper()
def palette(names: list[str], logic: Logic) -> dict[str, bool]:
    two_modes = {name for row in logic.rows for name in row if row[name] in (OPEN, CLOSED)}
    return {name: name in two_modes for name in names}


@building.helper()
def own_diagram(diagram: Scheme | None, scheme: Scheme) -> Scheme | None:
    return judging.respelled_diagram(diagram, scheme, "diagram")


@building.judgement("diagram", reference=lambda scheme: str(scheme))
def diagram_fault(
    own_diagram: Scheme, scheme: Scheme, section: str, budget: Budget
) -> Finding | None:
    plumbing = map(read_scheme, SECTIONS[section].plumbing)
    return judging.judge_diagram(
        own_diagram, scheme, budget, plumbing, lambda failed: schematic(section, failed)
    )


@building.helper()
def complete_diagram(own_diagram: Scheme | None, names: list[str]) -> Scheme | None:
    return own_diagram if own_diagram and len(schemes.elements(own_diagram)) == len(names) else None


@building.helper()
def own_scheme(complete_diagram: Scheme | None, scheme: Scheme) -> Scheme:
    return complete_diagram or scheme


@building.helper(fixed=True)
def structure(own_scheme: Scheme, budget: Budget) -> Structure:
    return Structure(own_scheme, budget)


writing = sheet.step(
    "logic",
    _("Logic scheme"),
    _(
        "List the states in which the section works, as rows of which no two can be true together. "
        "Elements that every row needs go in the top line."
    ),
)


@writing.helper()
def own_rows(rows: Logic | None, logic: Logic) -> Logic | None:
    return judging.respelled_logic(rows, logic, "rows")


@writing.judgement("rows", reference=lambda logic: logic.text)
def rows_fault(own_rows: Logic, logic: Logic, section: str, budget: Budget) -> Finding | None:
    return judging.judge_logic(own_rows, logic, budget, lambda failed: schematic(section, failed))


@writing.helper()
def own_logic(own_rows: Logic | None, logic: Logic, names: list[str]) -> Logic:
    return own_rows if own_rows and len(own_rows.names) == len(names) else logic


each = sheet.step(
    "elements",
    _("The elements"),
    _("Keep three significant digits of $q$; a $p$ near 1 may be typed as 1 - 3e-4."),
)


@each.helper()
def by_rate(names: list[str], rates: list[Record]) -> dict[float, list[str]]:
    found: dict[float, list[str]] = {}
    for name, record in element_data.element_records(names, "rates", rates).items():
        found.setdefault(record["rate"], []).append(name)
    return found


@each.helper()
def hours(solution: Evaluation, at: Floats) -> list[str]:
    return [f"{show(time)}\u00a0{solution.unit(TIME)}" for time in at]


@each.columns(_("Elements; time"), _("Reliability of the elements"))
def kinds_and_times(by_rate: dict[float, list[str]], hours: list[str]) -> list[str]:
    if len(by_rate) == 1:
        return hours
    return [
        f"{group[0]}{'…' * (len(group) > 1)}; {time}"
        for group in by_rate.values()
        for time in hours
    ]


@each.helper(symbol=r"\omega")
def column_rates(by_rate: dict[float, list[str]], at: Floats) -> Floats:
    return floats(np.repeat(list(by_rate), at.size))


@each.helper(symbol="t")
def column_times(by_rate: dict[float, list[str]], at: Floats) -> Floats:
    return floats(np.tile(at, len(by_rate)))


_ELEMENTS = {"kind": Kind.PROBABILITY, "over": "kinds_and_times"}


@each.quantity(
    _("Reliability of an element"),
    "p",
    r"\exp(-@column_rates \cdot @column_times)",
    from_data=True,
    **_ELEMENTS,
)
def element_reliability(column_rates: Floats, column_times: Floats) -> Floats:
    return floats(np.exp(-column_rates * column_times))


@each.quantity(_("Probability of its failure"), "q", "1 - @element_reliability", **_ELEMENTS)
def element_unreliability(element_reliability: Floats) -> Floats:
    return 1 - element_reliability


def spread(reliabilities: Floats, groups: Collection[Collection[str]]) -> dict[str, Chances]:
    """From a row with a run of times for each group, the P and Q of each name."""
    rows = reliabilities.reshape(len(groups), -1) if groups else ()
    return {name: (row, 1 - row) for group, row in zip(groups, rows, strict=True) for name in group}


@each.helper()
def chances(element_reliability: Floats, by_rate: dict[float, list[str]]) -> dict[str, Chances]:
    return spread(element_reliability, by_rate.values())


by_blocks = sheet.step(
    "blocks",
    _("By the block diagram"),
    _(
        "In series the $P$ multiply, and in parallel the $Q$. For an element that appears twice, "
        "or the link of a bridge, take the two cases in which it works and in which it has failed."
    ),
)


@by_blocks.helper()
def blocks(complete_diagram: Scheme | None) -> dict[str, Group]:
    """The outermost groups of the student's diagram, by name."""
    parts = complete_diagram.parts if isinstance(complete_diagram, Group) else ()
    groups = [part for part in parts if isinstance(part, Group)]
    return {f"B{n}": one for n, one in enumerate(groups, 1)} if len(groups) <= _MOST_BLOCKS else {}


@by_blocks.helper()
def reduced(own_scheme: Scheme, blocks: dict[str, Group]) -> Scheme:
    """The diagram with a name in place of each block that shares no element with the rest."""
    if not blocks or isinstance(own_scheme, str):
        return own_scheme
    whole = Counter(schemes.occurrences(own_scheme))
    short: dict[Scheme, str] = {
        g: name for name, g in blocks.items() if schemes.is_module(g, whole)
    }
    return Group(
        own_scheme.kind, tuple(short.get(p, p) for p in own_scheme.parts), own_scheme.needed
    )


@by_blocks.columns(_("Block; time"), _("Reliability of the blocks"))
def blocks_and_times(blocks: dict[str, Group], hours: list[str]) -> list[str]:
    return [f"{name}; {time}" for name in blocks for time in hours]


@by_blocks.helper()
def block_outcomes(blocks: dict[str, Group], chances: dict[str, Chances], budget: Budget) -> Floats:
    """A row of P and a row of Q."""
    found = [Structure(group, budget).evaluate(chances) for group in blocks.values()]
    return floats(np.hstack(found)) if found else np.zeros((2, 0))


def _first_block(blocks: dict[str, Group], chances: dict[str, Chances]) -> str:
    return algebra.reliability_formula(blocks["B1"], algebra.numbers(chances, 1))


_BLOCKS = {"kind": Kind.PROBABILITY, "over": "blocks_and_times"}


@by_blocks.quantity(_("Reliability of the block"), "P_B", numbers=_first_block, **_BLOCKS)
def block_reliability(block_outcomes: Floats) -> Floats:
    return floats(block_outcomes[0])


@by_blocks.quantity(_("Probability of its failure"), "Q_B", "1 - @block_reliability", **_BLOCKS)
def block_unreliability(block_outcomes: Floats) -> Floats:
    return floats(block_outcomes[1])


@by_blocks.helper()
def all_chances(
    chances: dict[str, Chances], block_reliability: Floats, blocks: dict[str, Group]
) -> dict[str, Chances]:
    return chances | spread(block_reliability, [[name] for name in blocks])


@by_blocks.helper()
def outcome(
    reduced: Scheme, all_chances: dict[str, Chances], budget: Budget
) -> tuple[Floats, Floats]:
    return Structure(reduced, budget).evaluate(all_chances)


@by_blocks.columns(_("Time"), _("Reliability of the section by the block diagram"))
def times(hours: list[str]) -> list[str]:
    return hours


def _whole(
    complete_diagram: Scheme | None, reduced: Scheme, all_chances: dict[str, Chances]
) -> str:
    """Nothing where the section's own diagram stands in: its formula would give it away."""
    return (
        algebra.reliability_formula(reduced, algebra.numbers(all_chances, 1))
        if complete_diagram
        else ""
    )


@by_blocks.quantity(
    _("Reliability of the section"), "P", numbers=_whole, kind=Kind.PROBABILITY, over="times"
)
def reliability(outcome: tuple[Floats, Floats]) -> Floats:
    return outcome[0]


@by_blocks.quantity(
    _("Probability of its failure"), "Q", "1 - @reliability", kind=Kind.PROBABILITY, over="times"
)
def unreliability(outcome: tuple[Floats, Floats]) -> Floats:
    return outcome[1]


by_logic = sheet.step(
    "rows",
    _("By the logic scheme"),
    _(
        "Multiply along each row and add the rows. One mode of "
        "failure has half of its element's $q$."
    ),
)


@by_logic.helper()
def open_shares(names: list[str]) -> dict[str, float]:
    return dict.fromkeys(names, 0.5)


@by_logic.helper()
def logic_outcome(
    own_logic: Logic, chances: dict[str, Chances], open_shares: dict[str, float], budget: Budget
) -> tuple[Floats, Floats]:
    return logic_schemes.evaluate(own_logic, chances, open_shares, budget)


@by_logic.columns(_("Time"), _("Reliability of the section by the logic scheme"))
def logic_times(hours: list[str]) -> list[str]:
    return hours


_LOGIC = {"kind": Kind.PROBABILITY, "over": "logic_times"}


@by_logic.quantity(_("Reliability of the section"), "P", r"\sum P_j", **_LOGIC)
def logic_reliability(logic_outcome: tuple[Floats, Floats]) -> Floats:
    return logic_outcome[0]


@by_logic.quantity(_("Probability of its failure"), "Q", "1 - @logic_reliability", **_LOGIC)
def logic_unreliability(logic_outcome: tuple[Floats, Floats]) -> Floats:
    return logic_outcome[1]


concluding = sheet.step(
    "weakest",
    _("The weakest element"),
    _(
        "The weakest element is the one that would raise $P$ most at the later time if it never "
        "failed. Go by your block diagram; where several are equal, name any of them."
    ),
)


@concluding.helper()
def gains(structure: Structure, chances: dict[str, Chances], names: list[str]) -> Floats:
    importance = structure.importance(chances)
    return floats([importance[name] * floats(chances[name][1])[-1] for name in names])


@concluding.quantity(_("The weakest element"), "", kind=Kind.CHOICE, options="names")
def weakest(gains: Floats) -> int:
    return int(gains.argmax())
