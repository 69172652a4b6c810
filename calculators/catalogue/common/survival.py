"""The chance that an item which has reached an age lasts a further time."""

import math
from dataclasses import replace

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import ageing_law, law_data, reliability_formula
from calculators.catalogue.common.printed_tables import reliability_readings
from calculators.core import LifeLaw
from calculators.core.arrays import Floats
from calculators.core.survival import LEAST_DIVISOR, hazard_integral
from calculators.sheets import TIME, Data, Dice, Kind, NumberInput, Role, Step
from calculators.sheets.variants import rounded
from calculators.text import Text

AGE = NumberInput("age", _("Time already run without a failure"), symbol="t_0", unit=TIME)
DURATION = replace(AGE, key="duration", label=_("Further operating time"), symbol="t")

_CONDITIONAL = _("Conditional probability of no failure")


def used_item(dice: Dice) -> Data:
    """A law, an age at which wear has begun to tell, and a further time."""
    life = ageing_law(dice)
    age = rounded(life.gamma_life(dice.whole(70, 90)))
    further = rounded(life.gamma_life(dice.whole(35, 55)) - age)
    return law_data(life) | {"age": age, "duration": further}


def add_survival(
    step: Step,
    letter: Text = "P",
    *,
    key: str = "conditional_reliability",
    label: Text = _CONDITIONAL,
) -> None:
    """For a sheet that has `law_inputs`, `life`, `age` and `duration`. `letter` stands for P."""

    @step.quantity(
        _("Operating time at the end"), "t_1", "@age + @duration", unit=TIME, role=Role.SHOWN
    )
    def end(age: float, duration: float) -> float:
        return age + duration

    @step.quantity(
        _("Probability that a new item reaches $t_0$"),
        format_lazy("{}(t_0)", letter),
        lambda law: reliability_formula(law, "@age"),
        kind=Kind.PROBABILITY,
    )
    def start_reliability(life: LifeLaw, age: float) -> float:
        return float(life.reliability(age))

    @start_reliability.reading
    def start_from_table(life: LifeLaw, age: float) -> list[Floats]:
        return reliability_readings(life, age)

    @step.quantity(
        _("Probability that a new item reaches $t_1$"),
        format_lazy("{}(t_1)", letter),
        lambda law: reliability_formula(law, "@end"),
        kind=Kind.PROBABILITY,
    )
    def end_reliability(life: LifeLaw, end: float) -> float:
        return float(life.reliability(end))

    @end_reliability.reading
    def end_from_table(life: LifeLaw, end: float) -> list[Floats]:
        return reliability_readings(life, end)

    @end_reliability.mistake("age-left-out", _("Count the time from when the item was new."))
    def age_left_out(life: LifeLaw, duration: float) -> list[Floats]:
        return [life.reliability(duration), *reliability_readings(life, duration)]

    @step.helper()
    def further_hazard(life: LifeLaw, age: float, duration: float) -> float:
        return hazard_integral(life, age, duration)

    @step.quantity(
        label,
        format_lazy(r"{}(t_1 | t_0)", letter),
        r"\frac{@end_reliability}{@start_reliability}",
        key=key,
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def conditional_reliability(
        start_reliability: float, end_reliability: float, further_hazard: float
    ) -> float:
        if end_reliability < LEAST_DIVISOR:
            return math.exp(-further_hazard)
        return end_reliability / start_reliability

    @conditional_reliability.mistake(
        "divisor-left-out", _("The item is known to have reached t₀: divide by the chance of that.")
    )
    def divisor_left_out(end_reliability: float) -> float:
        return end_reliability
