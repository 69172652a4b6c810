"""Names and inputs that mean the same on every sheet."""

from itertools import pairwise

from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import Floats
from calculators.rendering.numbers import show
from calculators.sheets import Choice
from calculators.text import Text

LAW_NAMES = {
    "exponential": _("Exponential law"),
    "normal": _("Normal law"),
    "weibull": _("Weibull law"),
}

CONVENTIONS = {"standard": _("Standard"), "handout": _("Course handout")}


def convention_input(help_text: Text) -> Choice:
    """Where the paper handout departs from standard practice, the user picks which to follow."""
    return Choice(
        "convention",
        _("Convention"),
        help_text,
        options=CONVENTIONS,
        required=False,
        default="standard",
        advanced=True,
    )


def interval_names(edges: Floats) -> list[str]:
    return [f"{show(start)}–{show(end)}" for start, end in pairwise(edges)]
