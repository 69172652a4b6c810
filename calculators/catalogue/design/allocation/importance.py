"""AGREE: shares by the number of elements, eased for subsystems that matter less."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.requirements import REQUIRED_RELIABILITY
from calculators.catalogue.design.allocation import shares
from calculators.core.arrays import Floats, floats
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    ProbabilityInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import TableInput
from calculators.text import Text

SUBSYSTEMS = TableInput(
    "elements",
    _("Subsystems in series"),
    _(
        "Importance is the probability that a failure of the subsystem fails the system. "
        "The operating time is the part of the mission for which the subsystem runs."
    ),
    columns=(
        name_column(shares.SUBSYSTEM),
        shares.COUNT,
        ProbabilityInput("importance", _("Importance factor"), symbol=r"\omega_i", positive=True),
        NumberInput("time", _("Operating time"), symbol="t_i", unit=TIME, positive=True),
        shares.PRESENT,
    ),
    most=shares.MOST_ROWS,
)

sheet = Sheet(
    "importance",
    _("By importance and complexity (AGREE)"),
    _("Allows for the size of each subsystem, how long it runs and how much its failure matters."),
    inputs=[REQUIRED_RELIABILITY, SUBSYSTEMS, time_unit_input()],
    examples=[
        Example(
            "mech-allocation-04",
            _("Four subsystems"),
            {"required_reliability": 0.95}
            | shares.element_rows(
                count=[20, 40, 90, 50], importance=[1, 0.9, 1, 0.6], time=[12, 10, 12, 6]
            ),
        )
    ],
    task=_(
        "Share the requirement among the subsystems by their importance and complexity. Find "
        "the reliability and the failure rate allowed to each, and check the result."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    counts, mission = shares.draw_counts(dice), dice.whole(10, 50, 2)
    rows = shares.element_rows(
        count=counts,
        importance=[1, *(dice.whole(50, 95, 5) / 100 for _other in counts[1:])],
        time=[mission, *(dice.whole(mission // 2, mission) for _other in counts[1:])],
    )
    return {"required_reliability": dice.whole(90, 98) / 100} | rows


step = sheet.step(
    "allocation",
    shares.ALLOCATION,
    _(
        "The reliabilities give back the requirement exactly. The rates are a first-order form "
        "that is a little stricter. In an exercise either form is accepted for both."
    ),
)
shares.add_subsystems(step, SUBSYSTEMS)


@step.helper(key="unreliabilities")
def failing(required: float, weights: Floats, importance: Floats) -> Floats:
    return floats(np.minimum(-np.expm1(weights * math.log(required)) / importance, 1))


@step.quantity(
    shares.ALLOCATED,
    shares.ALLOCATED_SYMBOL,
    r"1 - \frac{1 - {@required}^{@weights}}{@importance}",
    kind=Kind.PROBABILITY,
    over="rows",
    headline=True,
)
def reliabilities(failing: Floats) -> Floats:
    return 1 - failing


@reliabilities.route
def to_first_order(required: float, weights: Floats, importance: Floats) -> Floats:
    return floats(required ** (weights / importance))


@reliabilities.mistake("importance-left-out", _("A less important subsystem may fail more often."))
def importance_left_out(required: float, weights: Floats) -> Floats:
    return floats(required**weights)


@step.quantity(
    shares.ALLOCATED_RATE,
    shares.RATE_SYMBOL,
    r"-\frac{@weights \cdot \ln @required}{@importance \cdot @time}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="rows",
    headline=True,
)
def allocated_rates(required: float, weights: Floats, importance: Floats, time: Floats) -> Floats:
    return -weights * math.log(required) / (importance * time)


@allocated_rates.route
def from_the_reliabilities(reliabilities: Floats, time: Floats) -> Floats:
    return floats(-np.log(reliabilities) / time)


@step.quantity(
    _("Reliability at the allocated rate"),
    "P^*_i",
    r"\exp(-@allocated_rates \cdot @time)",
    kind=Kind.PROBABILITY,
    over="rows",
    role=Role.SHOWN,
)
def reliabilities_from_rates(allocated_rates: Floats, time: Floats) -> Floats:
    return floats(np.exp(-allocated_rates * time))


check = sheet.step(
    "check",
    shares.CHECK,
    _("A failure counts only as far as it matters. The importances need not add up to 1."),
)


def _written(importance: Floats, reliabilities: Floats) -> str:
    return shares.product_of(1 - importance * (1 - reliabilities))


@check.quantity(
    shares.SYSTEM,
    "P",
    r"\prod \left(1 - @importance \cdot (1 - @reliabilities)\right)",
    numbers=_written,
    kind=Kind.PROBABILITY,
)
def system_reliability(importance: Floats, reliabilities: Floats) -> float:
    return float((1 - importance * (1 - reliabilities)).prod())


@system_reliability.mistake(
    "plain-product", _("The plain product takes every failure as fatal. Use the importances.")
)
def plain_product(reliabilities: Floats) -> float:
    return float(reliabilities.prod())


@check.quantity(
    _("Reliability of the system at the allocated rates"),
    "P^*",
    r"\prod \left(1 - @importance \cdot (1 - @reliabilities_from_rates)\right)",
    numbers=lambda importance, reliabilities_from_rates: _written(
        importance, reliabilities_from_rates
    ),
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def system_from_rates(importance: Floats, reliabilities_from_rates: Floats) -> float:
    return float(system_reliability.compute(importance, reliabilities_from_rates))


shares.add_comparison(check)


@sheet.warning
def needs_no_requirement(failing: Floats) -> Text | None:
    if (failing == 1).any():
        return _(
            "A subsystem that is allocated a reliability of 0 matters so little that it needs "
            "no requirement: the formula gives a negative value."
        )
    return None
