"""From a definition to an exercise, which is then worked and marked like any other."""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

import msgspec
from django.utils.translation import gettext_lazy as _

from calculators.catalogue import methods
from calculators.rendering.document import Block, paragraph
from calculators.rendering.markdown import markdown_blocks
from calculators.sheets import Role, Sheet
from calculators.text import fill
from practicals.authoring.definition import (
    FORMAT,
    Definition,
    PartDefinition,
    in_language,
    lazy_text,
)
from practicals.authoring.drawing import draw
from practicals.exercises import tables
from practicals.exercises.exercise import Exercise, Part

_CONCLUSIONS = _("State the results, and say what they mean and how far they can be trusted.")


def build(slug: str, definition: Definition) -> Exercise:
    return stored_exercise(slug, definition.as_json())


def stored_exercise(slug: str, definition: object) -> Exercise:
    return _built(slug, msgspec.json.encode(definition))


def whole_part(key: str, sheet: Sheet) -> PartDefinition:
    """A calculator as it comes: its own variants, and every quantity asked."""
    return PartDefinition(
        key, sheet.name, {one.key: 1 for one in sheet.quantities if one.on_worksheet}
    )


def of_calculator(sheet: Sheet) -> Exercise:
    exercise = build(sheet.slug, Definition(FORMAT, {}, (whole_part("a", sheet),)))
    return replace(exercise, title=sheet.family_title or sheet.title)


@lru_cache(maxsize=256)
def _built(slug: str, encoded: bytes) -> Exercise:
    definition = msgspec.json.decode(encoded, type=Definition)
    parts = list(map(_part, definition.parts))
    title = lazy_text(definition.title)
    quantities = (one for part in parts for one in part.sheet.quantities)
    return Exercise(
        slug=slug,
        number=0,
        title=title,
        topic=title,
        aim="",
        task=(),
        theory=list,
        conclusions_prompt=lazy_text(definition.conclusions, _CONCLUSIONS),
        sheet=parts[0].sheet,
        printed=(),
        generate=lambda random, _convention: draw(definition, random),
        show_data=lambda: [],
        uploaded=(),
        tables=tables.GENERAL
        if any(one.readings and one.on_worksheet for one in quantities)
        else (),
        parts=parts,
        brief=lambda: markdown_blocks(in_language(definition.brief)),
        weights={
            f"{part.key}:{key}": weight
            for part in definition.parts
            for key, weight in part.asked.items()
        },
        self_study=definition.self_study,
    )


def _part(part: PartDefinition) -> Part:
    sheet = methods()[part.sheet]

    def brief() -> list[Block]:
        return markdown_blocks(in_language(part.brief)) or [paragraph(sheet.task)]

    usual = fill("{family}. {title}", family=sheet.family_title, title=sheet.title)
    title = lazy_text(part.title, usual if sheet.method else sheet.title)
    return Part(part.key, title, brief, _asking(sheet, part.asked), sheet)


def _asking(sheet: Sheet, asked: Collection[str]) -> Sheet:
    """The sheet with just these quantities as cells. A slip is carried through the others."""
    steps = []
    for step in sheet.steps:
        quantities = [
            replace(one, role=Role.ASKED if one.key in asked else Role.SHOWN)
            if one.on_worksheet
            else one
            for one in step.quantities
        ]
        steps.append(replace(step, quantities=quantities, judgements=[]))
    return replace(sheet, steps=steps)
