"""Failure flows of new four-axle wagons before their first depot repair."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from calculators.rendering.document import Block, table
from calculators.rendering.numbers import UNDEFINED, show
from calculators.text import Text

_WAGONS: tuple[tuple[Text, float, float, float | None, float | None], ...] = (
    (_("Gondola with hatches and end doors"), 0.51, 0.56, 0.23, 0.006),
    (_("Gondola with hatches and end walls"), 0.44, 0.52, None, None),
    (_("Gondola with a solid body"), 0.40, 0.47, None, None),
    (_("Covered wagon"), 0.51, 0.68, 0.42, 0.009),
    (_("General flat wagon"), 0.24, 0.31, 0.25, 0.009),
    (_("Flat wagon for containers"), 0.32, 0.40, None, None),
    (_("Oil and petrol tank"), 0.39, 0.40, 0.025, 0.004),
    (_("Sulphuric acid tank"), 0.32, 0.46, None, None),
    (_("Cement hopper"), 0.40, 0.55, None, None),
    (_("Grain hopper"), 0.27, 0.34, None, None),
)
WHEELSETS, AXLE_BOXES = _("Wheelsets"), _("Axle boxes")
_SHARES = (
    (
        _("Bogies"),
        0.45,
        (
            (WHEELSETS, 0.62),
            (AXLE_BOXES, 0.34),
            (_("Side frames"), 0.0005),
            (_("Bolsters"), 0.0006),
            (_("Spring sets"), 0.0045),
        ),
    ),
    (
        _("Brakes"),
        0.10,
        (
            (_("Brake beams"), 0.05),
            (_("Shoe holders and hangers"), 0.09),
            (_("Brake rigging"), 0.04),
            (_("Brake devices"), 0.18),
            (_("Pipes and hoses"), 0.64),
        ),
    ),
    (
        _("Coupler gear"),
        0.08,
        (
            (_("Coupler bodies"), 0.75),
            (_("Yokes"), 0.02),
            (_("Draft gear"), 0.23),
        ),
    ),
)


def service_data() -> Iterator[Block]:
    yield table(
        _("New four-axle wagons before the first depot repair"),
        (
            _("Wagon"),
            _("Failures a year"),
            _("Failures in 10⁵ km"),
            _("Share of the body"),
            _("Share of the frame"),
        ),
        ([name, *(show(one) if one else UNDEFINED for one in row)] for name, *row in _WAGONS),
    )
    yield table(
        _("Shares of the failures of a gondola with hatches and end doors"),
        (_("Assembly"), _("Share in the wagon"), _("Element"), _("Share in the assembly")),
        (
            [*(("", "") if index else (part, show(whole))), name, show(share)]
            for part, whole, elements in _SHARES
            for index, (name, share) in enumerate(elements)
        ),
    )
