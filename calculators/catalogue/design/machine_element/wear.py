"""A rubbing pair that fails when a size has worn to its limit."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.margins import MILLIMETRES, SOLE, cv_input
from calculators.catalogue.design.machine_element.criteria import some_cv
from calculators.catalogue.vocabulary import AT
from calculators.core.arrays import floats
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import area, points
from calculators.sheets import Data, Dice, Evaluation, Example, InputError, Kind, NumberInput, Sheet
from calculators.sheets.units import HOURS, named_unit
from calculators.sheets.variants import rounded

_METRES_A_SECOND = named_unit(pgettext_lazy("unit", "m/s"), "m/s", "м/с")
#: The millimetres covered in an hour at 1 m/s.
_HOURLY_PATH = 3.6e6

sheet = Sheet(
    "wear",
    _("Wear"),
    _("A size shrinks, or a clearance grows, at a steady but uncertain pace."),
    inputs=[
        NumberInput(
            "initial_size", _("Mean initial size or clearance"), symbol="h_0", unit=MILLIMETRES
        ),
        NumberInput(
            "initial_sd",
            _("Standard deviation of the initial size"),
            symbol=r"\sigma_h",
            unit=MILLIMETRES,
        ),
        NumberInput(
            "limit_size",
            _("Limiting size or clearance"),
            symbol=pgettext_lazy("symbol", r"h_{\text{lim}}"),
            unit=MILLIMETRES,
        ),
        NumberInput(
            "wear_intensity",
            _("Mean wear intensity"),
            _("Wear per unit of sliding distance; it has no unit."),
            symbol="J",
            positive=True,
        ),
        cv_input("wear_cv", _("Coefficient of variation of the wear intensity"), "v_J"),
        NumberInput(
            "sliding_speed", _("Sliding speed"), symbol="V", unit=_METRES_A_SECOND, positive=True
        ),
        replace(AT, unit=HOURS, positive=True),
    ],
    examples=[
        Example(
            "mech-element-01",
            _("A plain bearing"),
            {"initial_size": 0.1, "initial_sd": 0.02, "limit_size": 0.4, "wear_intensity": 5e-11}
            | {"wear_cv": 0.3, "sliding_speed": 0.5, "at": 2000},
        )
    ],
    task=_("Find the probability that the pair does not wear to its limit in the given time."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    start, room = dice.whole(10, 25), dice.whole(15, 40, 5)
    speed, at = dice.between(0.3, 1.5), dice.whole(1000, 5000, 250)
    return {
        "initial_size": start / 100,
        "initial_sd": dice.whole(15, 35, 5) / 1000,
        "limit_size": (start + room) / 100,
        "wear_intensity": rounded(
            room / 100 / dice.between(1.4, 1.9) / (_HOURLY_PATH * speed * at)
        ),
        "wear_cv": some_cv(dice, 20, 35),
        "sliding_speed": speed,
        "at": at,
    }


@sheet.check
def there_is_room(initial_size: float, limit_size: float) -> None:
    if initial_size == limit_size:
        raise InputError({"limit_size": _("The limit must differ from the initial size.")})


step = sheet.step("wear", _("Wear"), _("The initial size and the wear intensity are normal."))
_LENGTH = {"kind": Kind.MAGNITUDE, "unit": MILLIMETRES}


def _allowance_formula(initial_size: float, limit_size: float) -> str:
    grows = limit_size > initial_size
    return "@limit_size - @initial_size" if grows else "@initial_size - @limit_size"


@step.quantity(_("Allowance for wear"), r"\Delta", _allowance_formula, **_LENGTH)
def allowance(initial_size: float, limit_size: float) -> float:
    return abs(limit_size - initial_size)


@step.quantity(
    _("Mean wear; an hour at 1 m/s is a path of $3.6 \\cdot 10^6$ mm"),
    "W",
    r"3.6 \cdot 10^6 \cdot @wear_intensity \cdot @sliding_speed \cdot @at",
    **_LENGTH,
)
def mean_wear(wear_intensity: float, sliding_speed: float, at: float) -> float:
    return _HOURLY_PATH * wear_intensity * sliding_speed * at


@mean_wear.mistake("units-mixed", _("The speed is in m/s, the time in hours and the wear in mm."))
def units_mixed(wear_intensity: float, sliding_speed: float, at: float) -> list[float]:
    return [wear_intensity * sliding_speed * at * scale for scale in (1, 1000, 3600)]


@step.quantity(
    _("Coefficient of variation of the allowance"),
    r"v_\Delta",
    r"\frac{@initial_sd}{@allowance}",
    kind=Kind.MAGNITUDE,
)
def allowance_cv(initial_sd: float, allowance: float) -> float:
    return initial_sd / allowance


@allowance_cv.mistake("divided-by-size", _("Divide by the allowance for wear, not by the size."))
def divided_by_size(initial_sd: float, initial_size: float) -> float:
    return initial_sd / initial_size


@SOLE.safety_factor(step, r"\frac{@allowance}{@mean_wear}")
def safety_factor(allowance: float, mean_wear: float) -> float:
    return allowance / mean_wear


SOLE.add_margin(sheet, step, "allowance_cv", "wear_cv")


@step.figure(_("The size against time"))
def band(
    solution: Evaluation, initial_size: float, limit_size: float, mean_wear: float, at: float
) -> Chart:
    times = floats(np.linspace(0, 1.25 * at, 40))
    wear = math.copysign(mean_wear, limit_size - initial_size) * times / at
    size, reach = (
        initial_size + wear,
        3 * np.hypot(solution["initial_sd"], solution["wear_cv"] * wear),
    )
    series = (
        area("± 3σ", times, size - reach, size + reach),
        points(_("Mean size"), times, size, "line"),
        Guide(str(_("Limiting size")), limit_size, "y"),
        Guide("", at),
    )
    return Chart(
        solution.with_unit("t", HOURS), solution.with_unit("h", MILLIMETRES), series, y_min=None
    )
