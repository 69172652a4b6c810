"""Each subsystem gets a share of the requirement by its number of elements."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.requirements import REQUIRED_RELIABILITY
from calculators.catalogue.design.allocation import shares
from calculators.catalogue.vocabulary import AT
from calculators.core.arrays import Floats, floats
from calculators.sheets import RATE, Data, Dice, Example, Kind, Sheet, time_unit_input
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import TableInput
from calculators.text import Text

SUBSYSTEMS = TableInput(
    "elements",
    _("Subsystems in series"),
    _("Present reliabilities are optional, and are only compared with the allocation."),
    columns=(name_column(shares.SUBSYSTEM), shares.COUNT, shares.PRESENT),
    most=shares.MOST_ROWS,
)

sheet = Sheet(
    "proportional",
    _("In proportion to the number of elements"),
    _("A subsystem with more elements is allowed to fail more often."),
    inputs=[
        REQUIRED_RELIABILITY,
        replace(AT, help=_("Give it to get the failure rates too."), positive=True, required=False),
        SUBSYSTEMS,
        time_unit_input(),
    ],
    examples=[
        Example(
            "mech-allocation-02",
            _("Three subsystems"),
            {"required_reliability": 0.9, "at": 100}
            | shares.element_rows(count=[10, 25, 65], present=[0.992, 0.96, 0.91]),
        )
    ],
    task=_(
        "Share the requirement on a series system among its subsystems in proportion to their "
        "numbers of elements. Find the reliability and the failure rate allowed to each."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    requirement = {"required_reliability": dice.whole(85, 98) / 100, "at": dice.whole(50, 500, 50)}
    return requirement | shares.element_rows(count=shares.draw_counts(dice))


step = sheet.step(
    "allocation", shares.ALLOCATION, _("All the elements are taken to be equally reliable.")
)
shares.add_subsystems(step, SUBSYSTEMS)
shares.add_powers(step)


@step.quantity(
    shares.ALLOCATED_RATE,
    shares.RATE_SYMBOL,
    r"-\frac{@weights \cdot \ln @required}{@at}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="rows",
    only_if=lambda at: at is not None,
    headline=True,
)
def allocated_rates(weights: Floats, required: float, at: float) -> Floats:
    return -weights * math.log(required) / at


@allocated_rates.route
def from_the_reliabilities(reliabilities: Floats, at: float) -> Floats:
    return floats(-np.log(reliabilities) / at)


step.remark(
    _(
        "Unlike elements may be counted in units of a base element, each by the ratio of its "
        "failure rate to that of the base. Such a count need not be whole."
    )
)
shares.add_check(sheet)


@sheet.warning
def reduced_counts(count: Floats) -> Text | None:
    if (count % 1).any():
        return _(
            "Fractional counts are taken as reduced to a base element. That use is unconfirmed."
        )
    return None
