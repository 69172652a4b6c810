"""The classes of emergency under the Russian rules of 1996 (government decree 1094)."""

from itertools import pairwise

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.core.arrays import significant
from calculators.rendering.document import Drawing, Table, table
from calculators.rendering.matrices import Patch, Side, matrix_drawing
from calculators.text import Text

CLASSES = {
    "local": pgettext_lazy("emergency", "local"),
    "municipal": pgettext_lazy("emergency", "municipal"),
    "territorial": pgettext_lazy("emergency", "territorial"),
    "regional": pgettext_lazy("emergency", "regional"),
    "federal": pgettext_lazy("emergency", "federal"),
    "transboundary": pgettext_lazy("emergency", "transboundary"),
}
#: One for each class, in the same order.
ZONES = {
    "site": _("the site"),
    "settlement": _("a town or district"),
    "subject": _("one region"),
    "two-subjects": _("two regions"),
    "more-subjects": _("over two regions"),
    "abroad": _("across the border"),
}
#: The greatest figure of each class below the federal. Casualties do not tell two of them apart.
LIMITS = {
    "casualties": (10, 50, 500, 500),
    "disrupted": (100, 300, 500, 1000),
    "damage": (1, 5, 500, 5000),
}
_HEADS = (
    pgettext_lazy("column", "Casualties"),
    _("Lives disrupted"),
    _("Damage, 1000 wages"),
    _("Zone of the emergency"),
)


def class_by(criterion: str, figure: float) -> int:
    """A range excludes its lower end and includes its upper."""
    return sum(float(significant(figure, 12)) > limit for limit in LIMITS[criterion])


def _cells() -> list[tuple[Text, ...]]:
    columns: list[list[Text]] = []
    for limits in LIMITS.values():
        spans = {upper: f"{lower}–{upper}" for lower, upper in pairwise(dict.fromkeys(limits))}
        columns.append(
            [f"≤ {limits[0]}", *(spans[upper] for upper in limits[1:]), f"> {limits[-1]}", "—"]
        )
    return list(zip(*columns, ZONES.values(), strict=True))


def class_table() -> Table:
    rows = ([name, *cells] for name, cells in zip(CLASSES.values(), _cells(), strict=True))
    return table(_("Classes of emergency"), [_("Class of the emergency"), *_HEADS], rows)


def marked_table(found: list[int], figures: list[str]) -> Drawing:
    """Each criterion's figure stands in the row of the class that it gives."""
    cells = [
        [
            Patch(text, 3 if row == max(found) else 2, figure) if grade == row else Patch(text)
            for text, grade, figure in zip(texts, found, figures, strict=True)
        ]
        for row, texts in enumerate(_cells())
    ]
    sides = Side("", list(CLASSES.values())), Side("", _HEADS, 17)
    return matrix_drawing(
        _("The class by each criterion; the highest of them counts"), *sides, cells
    )
