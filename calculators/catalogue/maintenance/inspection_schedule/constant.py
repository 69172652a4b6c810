"""The working under a constant failure rate, where all the intervals are equal."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planned_life import stated
from calculators.catalogue.maintenance.inspection_schedule import costs
from calculators.core import LifeLaw, inspection
from calculators.core.arrays import floats
from calculators.rendering.document import Chart
from calculators.sheets import TIME, Evaluation, Kind, Sheet


def add_constant_interval(sheet: Sheet) -> None:
    step = sheet.step(
        "interval",
        _("A constant interval"),
        _(
            "An item that does not age is as good as new after each check, so all the intervals "
            r"are equal. The best solves $e^{\lambda x} - \lambda x - 1 = \lambda \tau$."
        ),
        only_if=lambda law: law == "exponential",
    )

    @step.quantity(
        _("Approximate interval"),
        "x^*",
        r"\sqrt{\frac{2 \cdot @balance}{@law_rate}}",
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )
    def approximate_interval(balance: float, law_rate: float) -> float:
        return math.sqrt(2 * balance / law_rate)

    @stated(
        step,
        _("Best interval between checks"),
        "x",
        unit=TIME,
        headline=True,
    )
    def interval(balance: float, law_rate: float) -> float:
        return inspection.constant_interval(law_rate, balance)

    @step.quantity(
        costs.MEAN_CHECKS,
        r"\overline{k}",
        r"\frac{1}{1 - \exp(-@law_rate \cdot @interval)}",
        kind=Kind.MAGNITUDE,
    )
    def expected_checks(law_rate: float, interval: float) -> float:
        return -1 / math.expm1(-law_rate * interval)

    @step.quantity(
        costs.MEAN_HIDDEN,
        r"\overline{t}",
        r"@expected_checks \cdot @interval - \frac{1}{@law_rate}",
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )
    def hidden_time(law_rate: float, interval: float) -> float:
        return inspection.constant_hidden_time(law_rate, interval)

    @hidden_time.route
    def by_the_formula(expected_checks: float, interval: float, law_rate: float) -> float:
        return expected_checks * interval - 1 / law_rate

    @hidden_time.allowance
    def difference_of_four_digits(law_rate: float) -> float:
        return 1e-3 / law_rate

    costs.add_expected_cost(step)

    @step.figure(costs.UNDER_THE_DENSITY)
    def schedule_chart(solution: Evaluation, life: LifeLaw, interval: float) -> Chart:
        count = min(math.ceil(life.gamma_life(1) / interval), inspection.MOST_CHECKS)
        return costs.schedule_chart(solution, floats(interval * np.arange(1, count + 1)))
