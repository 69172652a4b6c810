"""What a preloaded bolt has in common under a separating force and under a shear force."""

import math
from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import margins
from calculators.catalogue.common.margins import MILLIMETRES, NEWTONS, Criterion, cv_input
from calculators.core.arrays import floats
from calculators.rendering.document import Chart
from calculators.sheets import Evaluation, Kind, NumberInput, Sheet, Step
from calculators.sheets.units import named_unit

_SQUARE_MILLIMETRES = named_unit(pgettext_lazy("unit", "mm²"), "mm²", "mm2", "мм²", "мм2")
#: No steel bolt yields below this, in MPa.
_WEAKEST_STEEL = 150

STATIC = Criterion("static", _("Static strength"), 2)
FORCE_CV = cv_input("force_cv", _("Coefficient of variation of the force"), "v_F")
TIGHTENING = (
    NumberInput(
        "preload",
        _("Mean preload"),
        symbol=pgettext_lazy("symbol", r"F_{\text{pre}}"),
        unit=NEWTONS,
        positive=True,
    ),
    cv_input(
        "preload_cv",
        _("Coefficient of variation of the preload"),
        pgettext_lazy("symbol", r"v_{\text{pre}}"),
    ),
    NumberInput(
        "relaxation_factor", _("Factor for the loss of preload"), symbol=r"\beta", minimum=1
    ),
)
DIAMETER = NumberInput(
    "diameter",
    _("Design diameter of the thread"),
    _("Not the nominal one: about 10.2 mm for M12."),
    symbol="d",
    unit=MILLIMETRES,
    positive=True,
)
TORSION = NumberInput(
    "torsion_factor",
    _("Factor for twisting"),
    _("1.3, or 1 if tightening does not twist the bolt."),
    symbol="k",
    minimum=1,
    required=False,
    default=1.3,
)


def add_area(step: Step) -> None:
    @step.quantity(
        _("Design area of the bolt"),
        "A",
        r"\frac{\pi \cdot @diameter^2}{4}",
        kind=Kind.MAGNITUDE,
        unit=_SQUARE_MILLIMETRES,
    )
    def area(diameter: float) -> float:
        return math.pi * diameter**2 / 4


def add_static_margin(sheet: Sheet, step: Step) -> None:
    """For a step that has `static_stress`."""

    @STATIC.safety_factor(step, r"\frac{@yield_stress}{@static_stress}")
    def against_yielding(yield_stress: float, static_stress: float) -> float:
        return yield_stress / static_stress

    STATIC.add_margin(sheet, step, "yield_cv", "preload_cv")

    @sheet.warning
    def wrong_unit(yield_stress: float | None) -> str | None:
        message = gettext(
            "This yield stress is too low for a steel bolt. If it is in kgf/mm², multiply it by "
            "9.81 to get MPa."
        )
        return message if yield_stress and yield_stress < _WEAKEST_STEEL else None


def preload_chart(solution: Evaluation, criteria: Sequence[Criterion]) -> Chart:
    preload = solution["preload"]
    preloads = floats(np.linspace(0.6 * preload, 1.5 * preload, 40))
    trials = [solution.what_if(preload=value) for value in preloads.tolist()]
    names = {one.title: one.name("unreliability") for one in criteria}
    if len(names) > 1:
        names = {_("All the criteria"): "unreliability", **names}
    risks = {str(title): floats([trial[name] for trial in trials]) for title, name in names.items()}
    return margins.risk_chart(solution.with_unit(_("Preload"), NEWTONS), preloads, risks, preload)
