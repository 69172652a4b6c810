"""A sequential plan for a mean time between failures."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import ALPHA, BETA
from calculators.catalogue.testing.sequential_test import failure_plan, wald
from calculators.core.arrays import Floats
from calculators.core.sequential import failure_level
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.sheets.variants import rounded

LENGTH = wald.Length("time", "t", _("Total test time"), TIME)

sheet = Sheet(
    "mtbf",
    _("Failures against operating time"),
    _("A plan that tells two mean times between failures apart, at a constant failure rate."),
    inputs=[
        NumberInput(
            "acceptable_mtbf",
            _("Acceptable mean time between failures"),
            symbol="T_0",
            unit=TIME,
            positive=True,
        ),
        NumberInput(
            "rejectable_mtbf",
            _("Rejectable mean time between failures"),
            symbol="T_1",
            unit=TIME,
            positive=True,
        ),
        ALPHA,
        BETA,
        ShortList(
            "failure_times",
            _("Total test time at each failure"),
            _("Summed over all the items on test, from its start."),
            unit=TIME,
            alias="moments",
            item=NumberInput("", "", unit=TIME, positive=True),
            most=failure_plan.MOST_FAILURES,
            required=False,
        ),
        NumberInput(
            "total_time",
            _("Total test time so far"),
            _("Leave it empty to see the plan alone."),
            unit=TIME,
            alias="so_far",
            required=False,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "mech-sequential-02",
            _("600 h against 300 h"),
            {"acceptable_mtbf": 600, "rejectable_mtbf": 300, "alpha": 0.1, "beta": 0.1}
            | {"failure_times": [420, 650, 1540, 2310], "total_time": 3200},
        )
    ],
    task=failure_plan.TASK,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    bad = dice.whole(100, 900, 20)
    good = round(bad * dice.pick(2.5, 3, 3.5, 4))
    moments, end = failure_plan.draw_failures(dice, good, bad)
    return {
        "acceptable_mtbf": good,
        "rejectable_mtbf": bad,
        **wald.draw_risks(dice),
        "failure_times": [rounded(moment, 3) for moment in moments],
        "total_time": rounded(end, 3),
    }


@sheet.check
def levels_apart(acceptable_mtbf: float, rejectable_mtbf: float) -> None:
    wald.check_levels(rejectable_mtbf, acceptable_mtbf, "rejectable_mtbf", wald.MUST_BE_LESS)


wald.add_levels(sheet)
lines = sheet.step("lines", wald.LINES, failure_plan.LINES_RULE)


@lines.quantity(
    failure_plan.LOG_RATIO,
    "k",
    r"\ln \frac{@acceptable_mtbf}{@rejectable_mtbf}",
    kind=Kind.MAGNITUDE,
)
def log_ratio(acceptable_mtbf: float, rejectable_mtbf: float) -> float:
    return math.log(acceptable_mtbf / rejectable_mtbf)


@log_ratio.mistake("decimal-logarithm", wald.DECIMAL_LOGARITHM)
def decimal_logarithm(acceptable_mtbf: float, rejectable_mtbf: float) -> float:
    return math.log10(acceptable_mtbf / rejectable_mtbf)


@lines.quantity(
    _("What a unit of time takes from the sum"),
    "c",
    r"\frac{1}{@rejectable_mtbf} - \frac{1}{@acceptable_mtbf}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
)
def drift(acceptable_mtbf: float, rejectable_mtbf: float) -> float:
    return 1 / rejectable_mtbf - 1 / acceptable_mtbf


failure_plan.add_lines(sheet, lines, LENGTH)
failure_plan.add_path(sheet, LENGTH)
lengths = failure_plan.add_lengths(
    sheet, LENGTH, (r"\frac{1}{@acceptable_mtbf}", r"\frac{1}{@rejectable_mtbf}")
)


@lengths.helper()
def rates(acceptable_mtbf: float, rejectable_mtbf: float) -> tuple[float, float]:
    return 1 / acceptable_mtbf, 1 / rejectable_mtbf


@wald.variance_of_step(lengths, r"@log_ratio \cdot @drift", RATE)
def step_variance(log_ratio: float, drift: float) -> float:
    return log_ratio * drift


@lengths.helper()
def levels(log_ratio: float, drift: float) -> wald.Levels:
    def at(h: Floats) -> tuple[Floats, Floats]:
        rate = failure_level(h, log_ratio, drift, binomial=False)
        return 1 / rate, rate * log_ratio - drift

    return at


wald.add_mean_lengths(lengths, LENGTH)
wald.add_characteristic(sheet, LENGTH, _("True mean time between failures"), TIME)
