"""The product-limit estimate, for lives that were suspended at any times."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import bounding, samples
from calculators.catalogue.data.distribution_free.reach import ROUNDING, check_reach
from calculators.catalogue.lives import LivesTable, times_in_state
from calculators.catalogue.vocabulary import GAMMA, TWO_SIDED, has_at, has_gamma
from calculators.core import Weibull, censoring
from calculators.core.arrays import Floats, floats
from calculators.core.censoring import KaplanMeier
from calculators.rendering.document import Chart
from calculators.rendering.numbers import localise
from calculators.rendering.plots import band, points, thinned
from calculators.sheets import (
    TIME,
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    NumberList,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.cell_inputs import FAILURE, SUSPENSION, one_means_input
from calculators.sheets.table_inputs import Record

_LISTS, _TABLE = {"source": ("lists",)}, {"source": ("table",)}

sheet = Sheet(
    "kaplan-meier",
    _("Kaplan-Meier estimate"),
    _("For lives suspended at any times, as in service records."),
    inputs=[
        Choice(
            "source",
            _("Data"),
            options={
                "lists": _("lists of failures and suspensions"),
                "table": _("a table of lives and their states"),
            },
            implied_by={"data": "table"},
            required=False,
            default="lists",
        ),
        replace(samples.TIMES, key="failures", symbol="", when=_LISTS),
        NumberList("suspensions", _("Suspended lives"), unit=TIME, required=False, when=_LISTS),
        LivesTable("data", _("Lives"), when=_TABLE),
        samples.OPTIONAL_AT,
        GAMMA,
        TWO_SIDED,
        one_means_input(_TABLE),
        time_unit_input(),
    ],
    examples=[
        Example(
            "pumps",
            _("Sixteen pumps in service"),
            {
                "failures": [420, 760, 1100, 1100, 1480, 1900, 2350, 2900],
                "suspensions": [600, 950, 1300, 1700, 2100, 2600, 3200, 3200],
                "at": 1500,
                "gamma": 80,
                "confidence": 0.9,
            },
        )
    ],
    task=_(
        "Some of the items failed and the others were withdrawn while still working. Tabulate "
        "the Kaplan-Meier estimate, and find from it the reliability at the given time, the "
        "γ-percent life and the lower limit of the mean life."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    law = Weibull(dice.between(1.3, 3), dice.spread(600, 4000))
    failures = sorted(map(round, dice.lives(law, dice.whole(5, 7), 2)))
    withdrawn = [dice.between(failures[0], failures[-1]) for _item in range(dice.whole(3, 6))]
    suspensions = [*withdrawn, dice.between(1.1 * failures[-1], 1.4 * failures[-1])]
    return {
        "failures": failures,
        "suspensions": sorted(map(round, suspensions)),
        "at": dice.between(failures[1], failures[-1]),
        "gamma": dice.pick(70, 75, 80),
    }


@sheet.check
def something_failed(failure_times: Floats) -> None:
    if not failure_times.size:
        raise InputError({"data": _("There is no failure, so P(t) cannot be estimated this way.")})


@sheet.check
def within_the_data(at: float | None, gamma: float | None, end: float, survival: Floats) -> None:
    check_reach(at, gamma, end, float(survival[-1]))


product = sheet.step(
    "product",
    _("The product-limit estimate"),
    _(
        "At each time $d_i$ items fail out of the $N_i$ at risk. "
        "An item is at risk until it fails or is suspended; at a tie the failure comes first. "
        "Suspension must be independent of an item's condition. The bounds are two-sided, from "
        r"Greenwood's variance on the scale of $\ln(-\ln P)$."
    ),
)


@product.helper()
def failure_times(data: list[Record] | None, failures: Floats) -> Floats:
    return times_in_state(data, FAILURE) if data else failures


@product.helper()
def suspension_times(data: list[Record] | None, suspensions: Floats | None) -> Floats:
    if data:
        return times_in_state(data, SUSPENSION)
    return floats([]) if suspensions is None else suspensions


@product.helper()
def lives(failure_times: Floats, suspension_times: Floats) -> Floats:
    return np.sort(np.append(failure_times, suspension_times))


@product.helper(symbol=r"t_{\max}")
def end(lives: Floats) -> float:
    return float(lives[-1])


@product.helper(key="times")
def times(failure_times: Floats) -> Floats:
    return floats(np.unique(failure_times))


@product.columns(_("Time of failure"), _("The estimate after each failure"), unit=TIME)
def moments(times: Floats) -> list[str]:
    """Localised all at once, which for a large sample saves seconds."""
    return localise(" ".join(f"{time:.10g}" for time in times.tolist())).split()


_CHANCES = {"kind": Kind.PROBABILITY, "over": "moments"}


@product.quantity(_("Number of failures"), "d_i", kind=Kind.COUNT, over="moments", role=Role.GIVEN)
def counts(failure_times: Floats) -> Floats:
    return floats(np.unique(failure_times, return_counts=True)[1])


@product.quantity(_("Lives at risk"), "N_i", kind=Kind.COUNT, over="moments")
def at_risk(lives: Floats, times: Floats) -> Floats:
    return floats(lives.size - np.searchsorted(lives, times))


@at_risk.mistake("suspensions-dropped", _("Items that are suspended later are still at risk."))
def suspensions_dropped(counts: Floats) -> Floats:
    return floats(counts[::-1].cumsum()[::-1])


@at_risk.mistake("suspensions-kept", _("An item that has been suspended is no longer at risk."))
def suspensions_kept(lives: Floats, counts: Floats) -> Floats:
    return floats(lives.size - counts.cumsum() + counts)


@product.quantity(
    _("Chance of passing this time"), "p_i", r"1 - \frac{@counts}{@at_risk}", **_CHANCES
)
def step_survival(counts: Floats, at_risk: Floats) -> Floats:
    return (at_risk - counts) / at_risk


@product.quantity(_("Kaplan-Meier estimate"), "P_i", r"p_1 \cdot p_2 \cdots p_i", **_CHANCES)
def survival(step_survival: Floats) -> Floats:
    return floats(np.cumprod(step_survival))


@product.helper()
def product_limit(failure_times: Floats, suspension_times: Floats) -> KaplanMeier:
    return censoring.kaplan_meier(failure_times, suspension_times)


@product.quantity(
    _("Greenwood's standard error"),
    r"\sigma_i",
    r"P_i \cdot \sqrt{\sum_{j \le i} \frac{d_j}{N_j \cdot (N_j - d_j)}}",
    kind=Kind.MAGNITUDE,
    over="moments",
    role=Role.SHOWN,
)
def standard_error(product_limit: KaplanMeier) -> Floats:
    p = product_limit.reliability
    return floats(np.where(p > 0, p * np.sqrt(product_limit.log_variance), 0)[1:])


@product.quantity(bounding.RELIABILITY_LOWER, bounding.P_LOWER, role=Role.SHOWN, **_CHANCES)
def lower(product_limit: KaplanMeier, confidence: float) -> Floats:
    return floats(np.nan_to_num(product_limit.bounds(confidence)[0][1:]))


@product.quantity(bounding.RELIABILITY_UPPER, bounding.P_UPPER, role=Role.SHOWN, **_CHANCES)
def upper(product_limit: KaplanMeier, confidence: float) -> Floats:
    bounds = product_limit.bounds(confidence)[1]
    return floats(np.where(np.isnan(bounds[1:]), np.append(1, bounds[1:-1]), bounds[1:]))


@product.figure(_("The Kaplan-Meier curve"))
def steps_chart(solution: Evaluation, times: Floats, end: float, survival: Floats) -> Chart:
    x = floats([0, *times, end])
    low, high, steps = (
        np.concatenate([[1], row, row[-1:]])
        for row in (solution["lower"], solution["upper"], survival)
    )
    low[0] = low[1]
    suspended = np.unique(solution["suspension_times"])
    suspended = suspended[thinned(suspended.size, 40)]
    series = (
        band(_("Between the bounds"), x, low, high),
        points(_("Point estimate"), x, steps, "steps"),
        points(_("Suspensions"), suspended, steps[np.searchsorted(times, suspended, "right")]),
    )
    return Chart(solution.with_unit("t", TIME), "P(t)", series, y_max=1.05)


product.remark(
    _(
        "Greenwood's formula gives no bounds where the estimate is 1 or 0. There the nearest "
        "step's bound is kept, which errs on the safe side."
    )
)

reading = sheet.step(
    "indicators",
    _("Indicators from the curve"),
    _(
        "The curve keeps its value between failures. The area under it up to the longest life is "
        "the mean life if the curve reaches 0, and otherwise a lower limit."
    ),
)


def _at(times: Floats, row: Floats, at: float) -> float:
    return float(np.append(1, row)[np.searchsorted(times, at, side="right")])


_AT = {"kind": Kind.PROBABILITY, "only_if": has_at, "headline": True}


@reading.quantity(_("Estimate of the reliability"), "P^*(t)", **_AT)
def reliability(times: Floats, survival: Floats, at: float) -> float:
    return _at(times, survival, at)


@reading.quantity(bounding.RELIABILITY_LOWER, bounding.P_LOWER, role=Role.SHOWN, **_AT)
def reliability_lower(times: Floats, lower: Floats, at: float) -> float:
    return _at(times, lower, max(at, times[0]))


@reading.quantity(bounding.RELIABILITY_UPPER, bounding.P_UPPER, role=Role.SHOWN, **_AT)
def reliability_upper(times: Floats, upper: Floats, at: float) -> float:
    return _at(times, upper, at)


_LIFE = {"kind": Kind.MAGNITUDE, "unit": TIME, "headline": True}


@reading.quantity(
    _("Estimate of the γ-percent life"),
    r"t_\gamma",
    r"\min(t_i: P_i \le \gamma / 100)",
    only_if=has_gamma,
    **_LIFE,
)
def gamma_life(times: Floats, survival: Floats, gamma: float) -> float:
    return float(times[survival <= gamma / 100 + ROUNDING].min())


@reading.helper(symbol=r"P_{i-1}")
def heights(survival: Floats) -> Floats:
    return floats(np.append(1, survival))


@reading.helper(symbol=r"(t_i - t_{i-1})")
def widths(times: Floats, end: float) -> Floats:
    return floats(np.diff(times, prepend=0, append=end))


@reading.quantity(
    samples.RESTRICTED_MEAN, samples.RESTRICTED_SYMBOL, r"@sum[@heights \cdot @widths]", **_LIFE
)
def restricted_mean(heights: Floats, widths: Floats) -> float:
    return float(heights @ widths)


@sheet.link
def to_life_fit(
    solution: Evaluation, failure_times: Floats, suspension_times: Floats
) -> Link | None:
    return samples.life_fit_link(solution, failure_times, suspension_times)
