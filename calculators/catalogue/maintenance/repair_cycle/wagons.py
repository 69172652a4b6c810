"""Customary limits for freight wagons."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from calculators.rendering.document import Block, paragraph, table

_DEPOT = (
    (_("General covered wagon, flat wagon or oil tank"), "210 / 3", "110 / 3", "160 / 3"),
    (_("Gondola, and most other tanks"), "210 / 3", "110 / 2", "160 / 2"),
    (_("Flat wagon for containers"), "210 / 3", "120 / 3", "210 / 3"),
    (_("Container flat or gondola on improved bogies"), "450 / 4", "160 / 3", "160 / 3"),
)
_OVERHAULS = (
    (_("Covered wagon or four-axle oil tank"), "32", "13", "12"),
    (_("General flat wagon"), "32", "15", "12"),
    (_("Flat wagon for containers"), "32", "17", "—"),
    (_("Gondola"), "22", "11", "—"),
    (_("Grain hopper"), "30", "15", "—"),
    (_("Cement hopper"), "26", "12", "9"),
    (_("Fertiliser hopper"), "26", "10", "8"),
    (_("Sulphuric acid tank"), "18", "6", "6"),
    (_("Liquefied gas tank"), "40", "10", "10"),
)


def customary_limits() -> Iterator[Block]:
    yield paragraph(_("These are values for teaching, not current regulations."), "note")
    yield table(
        _("Limits to a depot repair, thousand km / years"),
        (_("Wagon"), _("After building"), _("After a depot repair"), _("After an overhaul")),
        _DEPOT,
    )
    yield table(
        _("Overhauls, which go by the calendar alone, years"),
        (_("Wagon"), _("Assigned service life"), _("To the first overhaul"), _("To the next")),
        _OVERHAULS,
    )
