"""The reduction of a scheme, stage by stage, as a student would do it on paper."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

from django.utils.translation import gettext as _

from calculators.catalogue.practicals.structure import calculation as c
from calculators.core import schemes
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.schemes import Group, Scheme
from calculators.core.structures import Chances, Structure
from calculators.rendering import algebra
from calculators.rendering.block_diagrams import MOST_BOXES, Look, block_diagram, can_be_drawn
from calculators.rendering.document import Block, Equation, Heading, Paragraph, paragraph
from calculators.rendering.numbers import latex, show
from calculators.sheets import TIME, Evaluation


@dataclass(frozen=True)
class Reduction:
    #: For each stage, the new blocks by name and the scheme that is left.
    stages: list[tuple[dict[str, Group], Scheme]]
    #: Of the elements and of the blocks.
    chances: dict[str, Chances]


@c.reducing.helper()
def reduction(own_scheme: Scheme, chances: dict[str, Chances], budget: Budget) -> Reduction:
    names = (name for number in count(1) if (name := f"B{number}") not in chances)
    found, scheme = Reduction([], dict(chances)), own_scheme
    while can_be_drawn(scheme) and not isinstance(scheme, str):
        scheme, blocks = schemes.reduce_once(scheme, names.__next__)
        for name, group in blocks.items():
            found.chances[name] = Structure(group, budget).evaluate(found.chances)
        found.stages.append((blocks, scheme))
    return found


@c.reducing.helper(key="blocks")
def blocks(reduction: Reduction) -> list[dict[str, Any]]:
    return [
        {
            "stage": stage,
            "name": name,
            "scheme": str(group),
            "reliability": reduction.chances[name][0],
        }
        for stage, (groups, _rest) in enumerate(reduction.stages, start=1)
        for name, group in groups.items()
    ]


@c.reducing.comment
def stages(
    solution: Evaluation, own_scheme: Scheme, reduction: Reduction, at: Floats | None
) -> Iterator[Block]:
    if not reduction.stages:
        large = _("Stages are shown for schemes of up to {limit} boxes.").format(limit=MOST_BOXES)
        yield paragraph(
            _("One element needs no reduction.") if isinstance(own_scheme, str) else large
        )
        return
    text = _("Each group that shares no element with the rest is replaced by one block.")
    if at is not None:
        when = _("The numbers are for $t$ = {time} {unit}.")
        text += " " + when.format(time=show(at[-1]), unit=solution.unit(TIME))
    yield paragraph(text)
    looks: dict[str, Look] = {}
    for number, (groups, rest) in enumerate(reduction.stages, start=1):
        yield Heading(_("Stage {number}").format(number=number), level=2)
        for name, group in groups.items():
            yield from _block(name, group, reduction.chances, looks)
            looks[name] = "block"
        if not isinstance(rest, str):
            caption = _("The scheme after stage {number}").format(number=number)
            yield block_diagram(rest, caption, looks)


def _block(
    name: str, group: Group, chances: dict[str, Chances], looks: dict[str, Look]
) -> Iterator[Block]:
    key = schemes.key_element(group)
    if key is not None:
        text = _("{block} is not a plain group, so it is decomposed on {key}.")
        yield Paragraph((text.format(block=name, key=key),))
        for works, pattern in (
            (True, _("{block} with {key} working")),
            (False, _("{block} with {key} failed")),
        ):
            rest = schemes.given(group, {key: works})
            if not isinstance(rest, bool) and can_be_drawn(rest):
                yield block_diagram(rest, pattern.format(block=name, key=key), looks)
    sides = (
        algebra.symbol(name, failed=False),
        algebra.reliability_formula(group, algebra.symbol),
        algebra.reliability_formula(group, algebra.numbers(chances, -1)),
        latex(floats(chances[name][0])[-1], probability=True),
    )
    yield Equation((f"{name} = {group}",), tuple(filter(None, sides)))
