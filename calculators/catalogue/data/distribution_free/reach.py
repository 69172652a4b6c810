"""Refusals to say anything beyond the data, which no method without a law can do."""

from django.utils.translation import gettext_lazy as _

from calculators.rendering.numbers import show
from calculators.sheets import InputError
from calculators.text import fill

#: Shares that differ by less than this are equal, as 1 − 0.9 and 1/10 are.
ROUNDING = 1e-12


def check_reach(at: float | None, gamma: float | None, end: float, least_survival: float) -> None:
    if at is not None and at > end and least_survival:
        message = _("The data ends at {time}; with no law, nothing can be said of later times.")
        raise InputError({"at": fill(message, time=show(end))})
    if gamma is not None and gamma / 100 < least_survival - ROUNDING:
        message = _(
            "The estimated reliability falls only to {percent} %, so this life is beyond the "
            "data. Give a greater share, or leave the field empty."
        )
        raise InputError({"gamma": fill(message, percent=show(100 * least_survival))})
