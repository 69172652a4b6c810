"""A preloaded bolt under a force that tends to open the joint."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.margins import MEGAPASCALS, NEWTONS, Criterion
from calculators.catalogue.design.machine_element import bolts
from calculators.catalogue.design.machine_element.bolts import STATIC
from calculators.catalogue.design.machine_element.criteria import (
    ENDURANCE,
    ENDURANCE_CV,
    YIELD,
    YIELD_CV,
    add_product,
    some_cv,
)
from calculators.rendering.document import Block, Chart, table
from calculators.rendering.numbers import show
from calculators.sheets import (
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    ProbabilityInput,
    Sheet,
)
from calculators.sheets.variants import rounded

OPENING = Criterion("opening", _("The joint stays closed"), 1)
FATIGUE = Criterion("fatigue", _("Fatigue strength"), 3)

#: For a steel M12 bolt that is set with a torque wrench.
_CUSTOMARY = {
    "diameter": 10.2,
    "load_factor": 0.2,
    "relaxation_factor": 1.2,
    "concentration_factor": 3,
    "asymmetry_factor": 0.1,
    "preload_cv": 0.08,
    "yield_cv": 0.05,
    "endurance_cv": 0.15,
}

sheet = Sheet(
    "bolt",
    _("Bolt in tension"),
    _("The joint must stay closed, and the bolt must neither yield nor fail by fatigue."),
    inputs=[
        NumberInput(
            "force",
            _("Mean external force"),
            _("On one bolt; the peak of a cycle that starts from 0."),
            symbol="F",
            unit=NEWTONS,
            positive=True,
        ),
        bolts.FORCE_CV,
        *bolts.TIGHTENING,
        ProbabilityInput(
            "load_factor", _("Share of the force taken by the bolt"), symbol=r"\chi", strict=True
        ),
        bolts.DIAMETER,
        bolts.TORSION,
        YIELD,
        YIELD_CV,
        ENDURANCE,
        ENDURANCE_CV,
        NumberInput(
            "concentration_factor", _("Stress concentration factor"), symbol=r"k_\sigma", minimum=1
        ),
        NumberInput(
            "asymmetry_factor", _("Sensitivity to the mean stress"), symbol=r"\psi", maximum=1
        ),
    ],
    examples=[
        Example(
            "mech-bolt-01",
            _("An M12 bolt"),
            _CUSTOMARY
            | {"force": 10000, "force_cv": 0.2, "preload": 15700}
            | {"yield_stress": 380, "endurance_limit": 40},
        )
    ],
    task=_(
        "A preloaded bolt carries a force that pulsates from 0. Find its reliability against "
        "opening of the joint, against yielding, against fatigue, and against all three."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    diameter = dice.pick(8.5, 10.2, 12, 14, 17.5)
    force = rounded(diameter**2 * dice.whole(95, 110))
    return _CUSTOMARY | {
        "diameter": diameter,
        "force": force,
        "force_cv": some_cv(dice, 17, 22),
        "preload": rounded(force * dice.between(1.4, 1.55, 3), 3),
        "load_factor": dice.pick(0.2, 0.22, 0.25),
        "torsion_factor": 1.3,
        "yield_stress": dice.pick(340, 360),
        "endurance_limit": dice.whole(34, 42, 2),
    }


closed = sheet.step(OPENING.key, OPENING.title)


@OPENING.safety_factor(
    closed, r"\frac{@preload}{@relaxation_factor \cdot @force \cdot (1 - @load_factor)}"
)
def against_opening(
    preload: float, relaxation_factor: float, force: float, load_factor: float
) -> float:
    return preload / (relaxation_factor * force * (1 - load_factor))


@against_opening.mistake(
    "wrong-share", _("The joint is unloaded by the share of the force that the bolt does not take.")
)
def wrong_share(
    preload: float, relaxation_factor: float, force: float, load_factor: float
) -> float:
    return preload / (relaxation_factor * force * load_factor)


OPENING.add_margin(sheet, closed, "preload_cv", "force_cv")

static = sheet.step(
    STATIC.key, STATIC.title, _("As is customary, the stress is given the scatter of the preload.")
)
bolts.add_area(static)
_STRESS = {"kind": Kind.MAGNITUDE, "unit": MEGAPASCALS}


@static.quantity(
    _("Mean design stress"),
    r"\sigma",
    r"\frac{@torsion_factor \cdot @preload + @load_factor \cdot @force}{@area}",
    **_STRESS,
)
def static_stress(
    torsion_factor: float, preload: float, load_factor: float, force: float, area: float
) -> float:
    return (torsion_factor * preload + load_factor * force) / area


bolts.add_static_margin(sheet, static)
static.remark(
    _(
        "A solution in circulation labels kgf/mm² as MPa, so its "
        "stresses are about ten times too small."
    )
)

fatigue = sheet.step(
    FATIGUE.key, FATIGUE.title, _("As is customary, the stress is given the scatter of the force.")
)


@fatigue.quantity(
    _("Force amplitude in the bolt"),
    "F_a",
    r"0.5 \cdot @load_factor \cdot @force",
    kind=Kind.MAGNITUDE,
    unit=NEWTONS,
)
def force_amplitude(load_factor: float, force: float) -> float:
    return 0.5 * load_factor * force


@fatigue.quantity(
    _("Stress amplitude, reduced to a symmetric cycle"),
    r"\sigma_a",
    r"\frac{@force_amplitude + \frac{@asymmetry_factor}{@concentration_factor}"
    r" \cdot (@preload + @force_amplitude)}{@area}",
    **_STRESS,
)
def fatigue_stress(
    force_amplitude: float,
    asymmetry_factor: float,
    concentration_factor: float,
    preload: float,
    area: float,
) -> float:
    steady = asymmetry_factor / concentration_factor * (preload + force_amplitude)
    return (force_amplitude + steady) / area


@FATIGUE.safety_factor(fatigue, r"\frac{@endurance_limit}{@fatigue_stress}")
def against_fatigue(endurance_limit: float, fatigue_stress: float) -> float:
    return endurance_limit / fatigue_stress


FATIGUE.add_margin(sheet, fatigue, "endurance_cv", "force_cv")
together = add_product(sheet, (OPENING, STATIC, FATIGUE))


@together.figure(_("Probability of failure against the preload"))
def by_preload(solution: Evaluation) -> Chart:
    return bolts.preload_chart(solution, (OPENING, STATIC, FATIGUE))


@together.comment
def customary_values(solution: Evaluation) -> list[Block]:
    rows = (
        (sheet.input(key).rich_heading(solution.time_unit), show(value))
        for key, value in _CUSTOMARY.items()
    )
    caption = _("Customary values for a steel M12 bolt set with a torque wrench")
    return [table(caption, [_("Quantity"), _("Value")], rows)]
