"""Changes to an instructor's practical. None reaches an assignment made from it."""

from collections.abc import Sequence
from itertools import count

from django.utils.translation import gettext as _
from msgspec import structs

from calculators import limits
from calculators.sheets import Sheet
from practicals.authoring.building import whole_part
from practicals.authoring.definition import Definition, PartDefinition, Same
from practicals.models import Practical
from practicals.services.drafts import RefusedError
from reliability_site.accounts.models import User


def create_practical(*, author: User, definition: Definition) -> Practical:
    return Practical.objects.create(author=author, draft_json=definition.as_json())


def add_part(*, practical: Practical, sheet: Sheet) -> PartDefinition:
    parts = practical.draft.parts
    if len(parts) >= limits.PARTS:
        raise RefusedError(_("A practical may have {limit} parts.").format(limit=limits.PARTS))
    keys = (f"p{number}" for number in count(1))
    part = whole_part(next(key for key in keys if all(one.key != key for one in parts)), sheet)
    _set_parts(practical, [*parts, part])
    return part


def replace_part(*, practical: Practical, part: PartDefinition) -> None:
    _set_parts(practical, [part if one.key == part.key else one for one in practical.draft.parts])


def remove_part(*, practical: Practical, key: str) -> None:
    _set_parts(practical, [one for one in practical.draft.parts if one.key != key])


def raise_part(*, practical: Practical, key: str) -> None:
    parts = list(practical.draft.parts)
    for index in (index for index, one in enumerate(parts) if index and one.key == key):
        _set_parts(
            practical, [*parts[: index - 1], parts[index], parts[index - 1], *parts[index + 1 :]]
        )


def publish(*, practical: Practical) -> None:
    practical.published_json = practical.draft_json
    practical.save()


def _set_parts(practical: Practical, parts: Sequence[PartDefinition]) -> None:
    for index, part in enumerate(parts):
        sources = {rule.part for rule in part.inputs.values() if isinstance(rule, Same)}
        if not sources <= {one.key for one in parts[:index]}:
            raise RefusedError(_("A later part takes its data from this one. Change that first."))
    practical.keep(structs.replace(practical.draft, parts=tuple(parts)))
