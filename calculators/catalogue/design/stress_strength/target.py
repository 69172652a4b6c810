"""From a required reliability to the safety factor, if the scatter of strength allows one."""

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.margins import SOLE, cv_input
from calculators.catalogue.common.printed_tables import u_readings
from calculators.core.margins import required_factor
from calculators.rendering.numbers import show
from calculators.sheets import InputError, Kind, Role, Sheet, Step
from calculators.sheets.cell_inputs import ChanceInput
from calculators.sheets.operands import taking
from calculators.text import fill

TARGET = ChanceInput(
    "target", _("Required reliability"), _("Above 0.5 and below 1; 1-1e-9 is understood."), "P"
)
STRENGTH_CV = cv_input("strength_cv", _("Coefficient of variation of the strength"), "v_1")
LOAD_CV = cv_input("load_cv", _("Coefficient of variation of the load"), "v_2")
FALSE_ROOT = _("Squaring adds a false root, at which the mean load exceeds the mean strength.")


def add_factor(sheet: Sheet, load_cv: str) -> Step:
    """For a sheet that has `strength_cv`, the named scatter of the load, and the input `TARGET`."""
    step = sheet.step(
        "factor",
        _("The margin of strength"),
        _("The equation for the margin $U$ is squared and solved for the safety factor $n$."),
    )
    _add_target(sheet, step)
    operands = ("quantile", "strength_cv", load_cv)
    factor = SOLE.safety_factor(
        step,
        rf"\frac{{1 + @quantile \cdot \sqrt{{@strength_cv^2 + @{load_cv}^2"
        rf" - (@quantile \cdot @strength_cv \cdot @{load_cv})^2}}}}"
        r"{1 - (@quantile \cdot @strength_cv)^2}",
    )(taking(*operands)(required_factor))
    factor.mistake("false-root", FALSE_ROOT)(
        taking(*operands)(lambda u, v1, v2: required_factor(-u, v1, v2))
    )
    return step


def _add_target(sheet: Sheet, step: Step) -> None:
    @sheet.check
    def can_be_reached(target: tuple[float, float], quantile: float, strength_cv: float) -> None:
        if not 0 < target[1] < 0.5:
            raise InputError(
                {"target": _("The required reliability must be above 0.5 and below 1.")}
            )
        if quantile * strength_cv >= 1:
            message = _(
                "With this scatter of strength, no margin or size takes the reliability beyond "
                "{ceiling}. Lower the target or the scatter."
            )
            ceiling = show(reliability_ceiling.compute(strength_cv), probability=True)
            raise InputError({"target": fill(message, ceiling=ceiling)})

    @step.helper(symbol="P", kind=Kind.PROBABILITY)
    def required(target: tuple[float, float]) -> float:
        return target[0]

    @step.quantity(_("Quantile of the normal law"), "U", r"\Phi^{-1}(@required)")
    def quantile(target: tuple[float, float]) -> float:
        return -float(special.ndtri(target[1]))

    quantile.reading(lambda required: u_readings(required))

    @step.quantity(
        _("The most that any margin can give"),
        r"P_{\max}",
        r"\Phi\left(\frac{1}{@strength_cv}\right)",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
    )
    def reliability_ceiling(strength_cv: float) -> float:
        return float(special.ndtr(1 / strength_cv)) if strength_cv else 1.0
