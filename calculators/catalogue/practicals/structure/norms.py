"""Customary requirements to set a result beside."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.structure.calculation import system

system.remark(
    _(
        "For comparison, a wagon axle is a series of five design sections, and its customary least "
        "$P$ over 10 years is 0.990 for passenger cars, 0.989 for mail, luggage and power cars, "
        "and 0.983 for freight and refrigerated wagons."
    )
)
