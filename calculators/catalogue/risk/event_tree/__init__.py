"""Event trees, and decision trees and tables."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.event_tree import barriers, many_states, two_states
from calculators.sheets import Family

sheet = Family(
    "event-tree",
    _("Event and decision trees"),
    _("How often each outcome follows an initiating event, or how likely each system state is."),
    [barriers.sheet, two_states.sheet, many_states.sheet],
    keywords=_("ETA, accident sequence, scenario, barrier, safety function, decision table"),
)
