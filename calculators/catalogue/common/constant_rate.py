"""Shortcuts for a constant failure rate: the linear approximation, and several operating modes."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from numpy.typing import ArrayLike

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.numbers import show
from calculators.rendering.plots import points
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
    NumberInput,
    Quantity,
    Role,
    Sheet,
    Step,
    time_unit_input,
)
from calculators.sheets.per_time import Values, single_value
from calculators.sheets.quantities import Function
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.text import Text, fill

#: `per_time` or `single_value`, bound to a step.
Declare = Callable[..., Callable[[Function], Quantity]]

SIZE = CountInput("size", _("Number of items"), symbol="N", positive=True, required=False)

_MODES = TableInput(
    "modes",
    _("Operating modes"),
    columns=(
        name_column(_("Operating mode")),
        NumberInput("rate", _("Failure rate"), symbol=r"\lambda_i", unit=RATE),
        NumberInput("time", _("Time in the mode"), symbol="t_i", unit=TIME),
    ),
    most=limits.TERMS,
)


def add_chances(declare: Declare) -> None:
    """P, Q and the linear P of a sheet that has `cumulative_hazard`."""

    @declare(
        _("Probability of no failure"),
        "P(t)",
        r"\exp(-@cumulative_hazard)",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def reliability(cumulative_hazard: Values) -> Floats:
        return floats(np.exp(-cumulative_hazard))

    @declare(_("Probability of failure"), "Q(t)", "1 - @reliability", kind=Kind.PROBABILITY)
    def unreliability(cumulative_hazard: Values) -> Floats:
        return floats(-np.expm1(-cumulative_hazard))

    unreliability.route(lambda reliability: 1 - reliability)

    @declare(
        _("Linear approximation"),
        pgettext_lazy("symbol", r"P_{\text{lin}}"),
        "1 - @cumulative_hazard",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def linear_reliability(cumulative_hazard: Values) -> Floats:
        return floats(np.maximum(0, 1 - cumulative_hazard))


def counts_step(sheet: Sheet) -> Step:
    return sheet.step("items", _("How many items fail"), only_if=lambda size: size is not None)


def add_counts(declare: Declare) -> None:
    """What follows from `add_chances` for `SIZE` items."""

    @declare(
        _("Expected number of failed items"),
        "n",
        r"@size \cdot @unreliability",
        kind=Kind.MAGNITUDE,
        headline=True,
    )
    def expected_failed(size: int, unreliability: Values) -> Values:
        return size * unreliability

    @declare(
        _("Expected number of working items"), "N - n", r"@size \cdot @reliability", role=Role.SHOWN
    )
    def expected_working(size: int, reliability: Values) -> Values:
        return size * reliability

    @declare(
        _("Failed items by the linear approximation"),
        pgettext_lazy("symbol", r"n_{\text{lin}}"),
        r"@size \cdot @cumulative_hazard",
        role=Role.SHOWN,
    )
    def linear_expected_failed(size: int, cumulative_hazard: Values) -> Values:
        return size * cumulative_hazard


def beyond_linear(cumulative_hazard: ArrayLike) -> Text | None:
    """The warning for a sheet that shows P ≈ 1 − λt."""
    largest = float(np.max(floats(cumulative_hazard)))
    message = _("λt reaches {value}. Above 0.1 the linear approximation fails: use the exact P.")
    return fill(message, value=show(largest)) if largest > 0.1 + 1e-12 else None


def modes(*rows: tuple[float, float]) -> Data:
    """The inputs for modes with these rates and times."""
    return {"modes": [{"rate": rate, "time": time} for rate, time in rows]}


def modes_sheet(examples: Sequence[Example]) -> Sheet:
    sheet = Sheet(
        "modes",
        _("Several operating modes"),
        _("Each mode has a constant failure rate of its own; their order does not matter."),
        inputs=[_MODES, SIZE, time_unit_input()],
        examples=examples,
        keywords=_("duty cycle, mission phases, equivalent failure rate"),
        task=_(
            "Each item works in several modes, at a constant failure rate in each. Find the "
            "probability of no failure, exactly and by the linear approximation, the equivalent "
            "failure rate, and how many of the items are expected to fail."
        ),
    )

    @sheet.variant
    def variant(dice: Dice) -> Data:
        rows = [(dice.spread(8e-6, 9e-5), dice.whole(50, 900, 50)) for _ in range(dice.whole(3, 4))]
        return modes(*rows) | {"size": dice.whole(200, 2000, 100)}

    @sheet.check
    def some_time_is_spent(time: Floats) -> None:
        if not time.any():
            raise InputError({"modes": _("At least one mode must last longer than 0.")})

    @sheet.link
    def to_the_law(equivalent_rate: float, total_time: float, unit: str) -> Link | None:
        law = {"law": "exponential", "parameters": {"rate": equivalent_rate}}
        label = _("Indicators at the equivalent rate")
        inputs = law | {"at": total_time, "unit": unit}
        return Link(label, "life-law", inputs) if equivalent_rate else None

    sheet.warning(beyond_linear)
    _add_reliability(sheet.step("reliability", _("Probability of no failure")))
    _add_equivalent_rate(sheet.step("equivalent", _("Equivalent failure rate")))
    add_counts(partial(single_value, counts_step(sheet)))
    return sheet


def _add_reliability(step: Step) -> None:
    add_rows(step, _MODES, _("Operating mode"), _("The part of each mode"))

    @step.quantity(
        _("Cumulative hazard of a mode"),
        "H_i",
        r"@rate \cdot @time",
        kind=Kind.MAGNITUDE,
        over="rows",
    )
    def mode_hazards(rate: Floats, time: Floats) -> Floats:
        return rate * time

    @step.quantity(_("Cumulative hazard"), "H", "@sum[@mode_hazards]", kind=Kind.MAGNITUDE)
    def cumulative_hazard(mode_hazards: Floats) -> float:
        return float(mode_hazards.sum())

    add_chances(partial(single_value, step))

    @step.figure(_("Reliability as the modes follow one another"))
    def through_the_modes(solution: Evaluation, time: Floats, mode_hazards: Floats) -> Chart:
        ends, hazards = (np.append(0, row.cumsum()) for row in (time, mode_hazards))
        t = np.union1d(ends, np.linspace(0, ends[-1], 80))
        series = (
            points("", t, np.exp(-np.interp(t, ends, hazards)), "line"),
            points("", ends, np.exp(-hazards)),
        )
        return Chart(solution.with_unit("t", TIME), "P(t)", series, y_min=None)


def _add_equivalent_rate(step: Step) -> None:
    @step.quantity(_("Total operating time"), "t", "@sum[@time]", kind=Kind.MAGNITUDE, unit=TIME)
    def total_time(time: Floats) -> float:
        return float(time.sum())

    @step.quantity(
        _("Equivalent failure rate"),
        pgettext_lazy("symbol", r"\lambda_{\text{eq}}"),
        r"\frac{@cumulative_hazard}{@total_time}",
        kind=Kind.MAGNITUDE,
        unit=RATE,
        headline=True,
    )
    def equivalent_rate(cumulative_hazard: float, total_time: float) -> float:
        return cumulative_hazard / total_time

    @equivalent_rate.mistake("rates-unweighted", _("Weigh each rate by the time in its mode."))
    def rates_unweighted(rate: Floats) -> float:
        return float(rate.mean())
