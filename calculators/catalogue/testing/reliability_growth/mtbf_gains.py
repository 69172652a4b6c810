"""Each modification adds to the mean time between failures."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.requirements import REQUIRED_MTBF
from calculators.catalogue.testing.reliability_growth import stages as shared
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Role,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.sheets.variants import rounded

_GAINS = _("Gain from each modification")
_AFTER_EACH = _("Mean time between failures after each modification")

sheet = Sheet(
    "mtbf-gains",
    _("Growth of the mean time between failures"),
    _("Each modification adds a known gain to the mean time between failures."),
    inputs=[
        NumberInput(
            "initial_mtbf",
            _("Initial mean time between failures"),
            symbol="T_0",
            unit=TIME,
            positive=True,
        ),
        ShortList("gains", _GAINS, unit=TIME, most=shared.MOST_STAGES),
        replace(REQUIRED_MTBF, required=False),
        time_unit_input(),
    ],
    examples=[
        Example(
            "four-gains",
            _("Four modifications"),
            {"initial_mtbf": 180, "gains": [90, 60, 45, 20], "required_mtbf": 350},
        )
    ],
    task=_(
        "Find the mean time between failures after each modification and how many times it has "
        "grown in all, and compare it with the requirement."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    initial = dice.whole(100, 600, 10)
    gains = [rounded(initial * dice.between(0.3, 0.7) / k) for k in range(1, dice.whole(4, 6))]
    required = rounded(initial * dice.between(1.7, 2.4))
    return {"initial_mtbf": initial, "gains": gains, "required_mtbf": required}


step = sheet.step("growth", _AFTER_EACH)


@step.columns(shared.MODIFICATION, _AFTER_EACH, fixed=True)
def rows(gains: Floats) -> list[str]:
    return [f"{number:.0f}" for number in shared.numbered(gains)]


@step.quantity(_GAINS, r"\Delta T_i", unit=TIME, over="rows", role=Role.GIVEN, key="")
def each_gain(gains: Floats) -> Floats:
    return gains


@step.quantity(
    _AFTER_EACH,
    "T_i",
    r"T_0 + \Delta T_1 + \dots + \Delta T_i",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    over="rows",
)
def stage_mtbf(initial_mtbf: float, gains: Floats) -> Floats:
    return initial_mtbf + gains.cumsum()


@step.helper(
    label=_("Mean time between failures"), symbol="T_k", unit=TIME, key="mtbf", headline=True
)
def mtbf(stage_mtbf: Floats) -> float:
    return float(stage_mtbf[-1])


@step.quantity(
    _("How many times it has grown"),
    "K",
    r"\frac{@mtbf}{@initial_mtbf}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def growth_factor(mtbf: float, initial_mtbf: float) -> float:
    return mtbf / initial_mtbf


@step.figure(_AFTER_EACH)
def chart(solution: Evaluation, initial_mtbf: float, stage_mtbf: Floats) -> Chart:
    return shared.growth_chart(
        stage_mtbf.size,
        *shared.staircase(floats([initial_mtbf, *stage_mtbf])),
        target=solution["required_mtbf"],
        axes=(shared.MODIFICATION, solution.with_unit("T", TIME)),
    )


verdict = sheet.step("target", shared.FORECAST, only_if=lambda required_mtbf: required_mtbf)


@shared.declare_target_met(verdict, "mtbf", "required_mtbf")
def target_met(mtbf: float, required_mtbf: float) -> bool:
    return mtbf >= required_mtbf * (1 - 1e-15)
