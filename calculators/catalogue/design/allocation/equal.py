"""Every unit gets the same share of the requirement."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.requirements import REQUIRED_MTBF, REQUIRED_RELIABILITY
from calculators.catalogue.design.allocation import shares
from calculators.core.arrays import Floats
from calculators.rendering.document import Block, Figure
from calculators.sheets import (
    RATE,
    TIME,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    ProbabilityInput,
    Role,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.text import fill

sheet = Sheet(
    "equal",
    _("In equal shares"),
    _("Every unit gets the same requirement, however hard it is to improve."),
    inputs=[
        CountInput("units", _("Units in series"), symbol="n", positive=True, maximum=1_000_000),
        replace(REQUIRED_RELIABILITY, required=False),
        replace(REQUIRED_MTBF, required=False),
        ShortList(
            "present",
            _("Present reliability of each unit"),
            _("They are only compared with the allocation."),
            item=ProbabilityInput("", ""),
            most=shares.MOST_ROWS,
            required=False,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "mech-allocation-01",
            _("Four units"),
            {"units": 4, "required_reliability": 0.95, "required_mtbf": 500}
            | {"present": [0.97, 0.99, 0.98, 0.995]},
        )
    ],
    task=_(
        "Share the required reliability and the required mean time between failures equally "
        "among the units of a series system."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "units": dice.whole(3, 12),
        "required_reliability": dice.whole(80, 99) / 100,
        "required_mtbf": dice.whole(200, 3000, 50),
    }


@sheet.check
def something_to_share(
    required: float | None, required_mtbf: float | None, present: Floats | None, units: int
) -> None:
    if required is None and (required_mtbf is None or present is not None):
        message = _("Give a required reliability, or a mean time between failures alone.")
        raise InputError({"required_reliability": message})
    if present is not None and present.size != units:
        message = _("Give one value for each unit: {count} in all.")
        raise InputError({"present": fill(message, count=units)})


chances = sheet.step("reliability", shares.ALLOCATED, only_if=lambda required: required is not None)


@chances.quantity(
    _("Reliability of each unit"),
    "p",
    "{@required}^{1/@units}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def unit_reliability(required: float, units: int) -> float:
    return math.pow(required, 1 / units)


@unit_reliability.mistake("requirement-divided", shares.REQUIREMENT_DIVIDED)
def requirement_divided(required: float, units: int) -> float:
    return required / units


@chances.quantity(
    _("Probability of failure allowed"), "q", "1 - @unit_reliability", kind=Kind.PROBABILITY
)
def unit_unreliability(required: float, units: int) -> float:
    return -math.expm1(math.log(required) / units)


@unit_unreliability.route
def from_the_reliability(unit_reliability: float) -> float:
    return 1 - unit_reliability


@chances.quantity(
    shares.SYSTEM, "P", "{@unit_reliability}^{@units}", kind=Kind.PROBABILITY, role=Role.SHOWN
)
def system_reliability(unit_unreliability: float, units: int) -> float:
    return float(np.exp(units * np.log1p(-unit_unreliability)))


@chances.comment
def compared(solution: Evaluation, present: Floats | None, units: int) -> list[Block]:
    note = shares.rounding_note(
        round(solution["unit_reliability"], 2) ** units, solution["required"]
    )
    if present is None:
        return note
    names = [str(number) for number in range(1, units + 1)]
    allowed = np.full(units, solution["unit_unreliability"])
    return [*note, Figure(str(shares.CHART), shares.comparison(names, allowed, 1 - present))]


times = sheet.step(
    "mtbf",
    _("Mean time between failures"),
    _("All the failure rates are constant."),
    only_if=lambda required_mtbf: required_mtbf is not None,
)


@times.quantity(
    _("Mean time between failures of each unit"),
    "T_i",
    r"@units \cdot @required_mtbf",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def unit_mtbf(units: int, required_mtbf: float) -> float:
    return units * required_mtbf


@unit_mtbf.mistake("mtbf-divided", _("Each unit must last longer than the system, not less long."))
def mtbf_divided(units: int, required_mtbf: float) -> float:
    return required_mtbf / units


@times.quantity(
    shares.ALLOCATED_RATE, r"\lambda_i", r"\frac{1}{@unit_mtbf}", kind=Kind.MAGNITUDE, unit=RATE
)
def unit_rate(unit_mtbf: float) -> float:
    return 1 / unit_mtbf


@times.quantity(
    _("Mean time between failures of the system"),
    "T",
    r"\frac{1}{@units \cdot @unit_rate}",
    unit=TIME,
    role=Role.SHOWN,
)
def system_mtbf(units: int, unit_rate: float) -> float:
    return 1 / (units * unit_rate)


@sheet.link
def confirmation(solution: Evaluation, required_mtbf: float | None, unit: str) -> Link:
    inputs = (
        {"method": "trials", "required_reliability": solution["unit_reliability"]}
        if required_mtbf is None
        else {"method": "mtbf", "required_mtbf": solution["unit_mtbf"], "unit": unit}
    )
    return Link(_("Plan a test that confirms it for a unit"), "demonstration-test", inputs)
