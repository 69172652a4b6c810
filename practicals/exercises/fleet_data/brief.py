"""The aim, the task and the theory."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.field_data.commentary import plan_codes
from calculators.rendering.document import Block, paragraph

AIM = _(
    "To learn how to turn a fleet's failure cards into a sample of unit lives, and to estimate "
    "reliability when some of those lives were cut short."
)

TASK = (
    _("Split each aircraft's hours into the lives of its units, and so draw the time diagram."),
    _("Look at the ranked diagram of the complete and suspended lives."),
    _("Choose intervals, each with a failure in it, and fill in the interval table."),
    _("Compare your reliability with the Kaplan-Meier curve and its bounds, and draw conclusions."),
)

CONCLUSIONS = _(
    "How does the reliability change with operating time, and what does that say of the failure "
    "rate? Why does your table differ from the Kaplan-Meier curve, and how wide are its bounds?"
)


def theory() -> list[Block]:
    return [
        paragraph(
            _(
                "In service, observation usually ends before every item has failed. A sample in "
                "which all failed is complete. One in which all the survivors stop at the same "
                "time is singly censored, and one in which they stop at different times is "
                "multiply censored. A suspended life still carries information: the "
                "unit lasted at least that long."
            )
        ),
        *plan_codes(),
        paragraph(
            _(
                "Failure cards give the aircraft's hours, not the unit's, and say nothing of "
                "aircraft with no failure; the fleet table supplies both. The chance of passing an "
                "interval is estimated from the lives that entered it. The Kaplan-Meier estimate "
                "does the same with an interval for each failure, and so needs no choice of edges."
            )
        ),
    ]
