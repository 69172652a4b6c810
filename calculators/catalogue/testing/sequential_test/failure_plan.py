"""A plan on the number of failures, against trials or against time.

The sheet has `log_ratio` and `drift`: m failures in a length n sum to log_ratio·m − drift·n.
"""

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.testing.sequential_test import wald
from calculators.catalogue.testing.sequential_test.wald import Length
from calculators.core.arrays import Floats, floats
from calculators.core.planning import round_up
from calculators.core.sequential import Decision, first_decision, reaches
from calculators.rendering.document import Chart, Series
from calculators.rendering.plots import points
from calculators.sheets import RATE, Dice, Evaluation, InputError, Kind, Role, Sheet, Step
from calculators.sheets.units import NO_UNIT, Unit

MOST_FAILURES = 1000
LOG_RATIO = _("What a failure adds to the sum")
LINES_RULE = _("The number of failures $m$ is watched. Between the lines the test goes on.")
TASK = _(
    "Build the sequential plan: find its two lines, the earliest acceptance and the mean length "
    "of the test. Then follow the observed failures and say what is decided, and when."
)


def _is_counted(length: Length) -> bool:
    return length.unit is NO_UNIT


def _per(length: Length) -> Unit:
    return NO_UNIT if _is_counted(length) else RATE


def _kind(length: Length) -> Kind:
    return Kind.COUNT if _is_counted(length) else Kind.MAGNITUDE


def _whole(length: Length, formula: str) -> str:
    return rf"\left\lceil {formula} \right\rceil" if _is_counted(length) else formula


def _reached(length: Length, value: float) -> float:
    return round_up(value) if _is_counted(length) else value


def draw_failures(dice: Dice, good_gap: float, bad_gap: float) -> tuple[list[float], float]:
    """When a few failures came and when watching stopped, for a good item or a bad one."""
    gap = dice.pick(1.3 * good_gap, good_gap, bad_gap, 0.6 * bad_gap)
    *moments, end = np.cumsum([gap * dice.between(0.2, 1.8) for _gap in range(dice.whole(5, 7))])
    return moments, end


def add_lines(sheet: Sheet, step: Step, length: Length) -> None:
    wald.add_rules(sheet, step, "m", length, (r"\le", r"\ge"))

    @step.quantity(
        wald.SLOPE,
        "s",
        r"\frac{@drift}{@log_ratio}",
        kind=Kind.MAGNITUDE,
        unit=_per(length),
    )
    def slope(drift: float, log_ratio: float) -> float:
        return drift / log_ratio

    @step.quantity(
        wald.ACCEPT_INTERCEPT,
        wald.ACCEPT_SYMBOL,
        r"\frac{@accept_level}{@log_ratio}",
    )
    def accept_intercept(accept_level: float, log_ratio: float) -> float:
        return accept_level / log_ratio

    @step.quantity(
        wald.REJECT_INTERCEPT,
        wald.REJECT_SYMBOL,
        r"\frac{@reject_level}{@log_ratio}",
    )
    def reject_intercept(reject_level: float, log_ratio: float) -> float:
        return reject_level / log_ratio

    @step.quantity(
        _("Earliest acceptance, with no failures"),
        rf"{length.letter}_{{\min}}",
        _whole(length, r"-\frac{@accept_level}{@drift}"),
        kind=_kind(length),
        unit=length.unit,
        key="earliest_acceptance" + ("" if _is_counted(length) else "_time"),
        headline=True,
    )
    def earliest(accept_level: float, drift: float) -> float:
        return _reached(length, -accept_level / drift)

    @step.figure(wald.PLAN)
    def plan_chart(solution: Evaluation, so_far: float | None, earliest: float) -> Chart | None:
        return _chart(solution, length, 4 * earliest) if so_far is None else None


def add_path(sheet: Sheet, length: Length) -> None:
    """For a sheet with the optional inputs `moments`, of the failures, and `so_far`."""
    _add_checks(sheet, length)
    step = sheet.step(
        "path",
        wald.COURSE,
        wald.STOPS_AT_ONCE,
        only_if=lambda so_far: so_far is not None,
    )

    @step.columns(_("Failures so far"), _("The test after each failure"), fixed=True)
    def stretches(counts: Floats) -> list[str]:
        return [f"m = {count:.0f}" for count in counts]

    @step.helper(symbol="m")
    def counts(starts: Floats) -> Floats:
        return floats(np.arange(starts.size))

    @step.quantity(
        _("When the count was reached"),
        f"{length.letter}_m",
        unit=length.unit,
        over="stretches",
        role=Role.GIVEN,
        key="",
    )
    def starts(moments: Floats | None) -> Floats:
        return floats([0, *(() if moments is None else moments)])

    @step.quantity(
        _("Failures that reject at that moment"),
        pgettext_lazy("symbol", r"m_{\text{rej}}"),
        r"@reject_intercept + @slope \cdot @starts",
        over="stretches",
    )
    def rejection_numbers(reject_intercept: float, slope: float, starts: Floats) -> Floats:
        return reject_intercept + slope * starts

    @step.quantity(
        _("When the item is accepted if it fails no more"),
        pgettext_lazy("symbol", r"n_{\text{acc}}")
        if _is_counted(length)
        else pgettext_lazy("symbol", r"t_{\text{acc}}"),
        _whole(length, r"\frac{@counts - @accept_intercept}{@slope}"),
        kind=_kind(length),
        unit=length.unit,
        over="stretches",
    )
    def acceptance_points(counts: Floats, accept_intercept: float, slope: float) -> Floats:
        return floats([_reached(length, point) for point in (counts - accept_intercept) / slope])

    @step.helper()
    def ending(
        starts: Floats, so_far: float, rejection_numbers: Floats, acceptance_points: Floats
    ) -> tuple[Decision, int]:
        # The trial that brings the next failure no longer belongs to this count.
        ends = np.append(starts[1:] - _is_counted(length), so_far)
        rejects = reaches(floats(np.arange(starts.size)), rejection_numbers)
        return first_decision(reaches(ends, acceptance_points), rejects)

    wald.add_decision(step)

    @step.quantity(
        wald.USED,
        length.letter,
        kind=_kind(length),
        unit=length.unit,
        key=f"{length.word}_used",
        headline=True,
    )
    def used(
        ending: tuple[Decision, int], starts: Floats, so_far: float, acceptance_points: Floats
    ) -> float:
        outcome, index = ending
        return float((acceptance_points[index], starts[index], so_far)[outcome])

    @step.figure(wald.PATH)
    def path_chart(
        solution: Evaluation, starts: Floats, used: float, ending: tuple[Decision, int]
    ) -> Chart:
        last = ending[1]
        x, y = np.append(starts[: last + 1], used), np.append(np.arange(last + 1), last)
        path = points(wald.OBSERVED, x, y, "steps"), points("", x[-1:], y[-1:])
        return _chart(solution, length, max(1.25 * used, 2 * solution["earliest"]), *path)


def _add_checks(sheet: Sheet, length: Length) -> None:
    field = {item.name: item.key for item in sheet.inputs}

    @sheet.check
    def log_in_order(moments: Floats | None, so_far: float | None) -> None:
        if moments is None:
            return
        if (np.diff(moments) < _is_counted(length)).any():
            message = _("List the failures in the order in which they came, each once.")
            raise InputError({field["moments"]: message})
        if so_far is None or so_far < moments[-1]:
            message = _("Say how far the test has got: at least to the last failure.")
            raise InputError({field["so_far"]: message})


def _chart(solution: Evaluation, length: Length, reach: float, *path: Series) -> Chart:
    x = floats([0, reach])
    accept, reject = (
        solution[f"{n}_intercept"] + solution["slope"] * x for n in ("accept", "reject")
    )
    top = float(1.1 * reject[-1] + 1)
    series = (*path[:1], *wald.zones(x, accept, reject, (accept[0], top)), *path[1:])
    axes = solution.with_unit(length.label, length.unit), str(_("Number of failures"))
    return Chart(*axes, series, y_max=top, y_min=-0.03 * top, x_min=0, x_max=reach)


def add_lengths(sheet: Sheet, length: Length, levels: tuple[str, str]) -> Step:
    """`levels` are the formulas of the two failure rates, which `rates` holds."""
    step = wald.length_step(sheet)

    @step.quantity(
        wald.ACCEPTABLE_STEP, "E_0", rf"{levels[0]} \cdot @log_ratio - @drift", unit=_per(length)
    )
    def acceptable_step(rates: tuple[float, float], log_ratio: float, drift: float) -> float:
        return rates[0] * log_ratio - drift

    @step.quantity(
        wald.REJECTABLE_STEP, "E_1", rf"{levels[1]} \cdot @log_ratio - @drift", unit=_per(length)
    )
    def rejectable_step(rates: tuple[float, float], log_ratio: float, drift: float) -> float:
        return rates[1] * log_ratio - drift

    return step
