"""The table itself, from `counts`, `edges`, `size` and the items working at the first edge."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.vocabulary import interval_names
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import bars, histogram, points
from calculators.sheets import RATE, TIME, Choice, Evaluation, Kind, Role, Sheet, Step

DIVISOR = Choice(
    "divisor",
    _("Divisor of the failure rate"),
    _("Courses differ; the other estimate is shown as well."),
    options={
        "mean": _("mean number working"),
        "start": _("number working at the start"),
    },
    required=False,
    default="mean",
    advanced=True,
)

_ROW = {"over": "intervals"}
_RATE = {"kind": Kind.MAGNITUDE, "unit": RATE, **_ROW}
_NO_WIDTH = _("The width of the interval, Δt, is missing from the denominator.")
_OVER_ALL = _(
    "This is the density. The failure rate divides by the items still working, not by all N."
)
_OTHER_DIVISOR = _("This is right with the other divisor. Use the formula that is shown.")


def table_step(sheet: Sheet) -> Step:
    """The step with its columns. The sheet adds `counts` and `initial`, then the indicators."""
    step = sheet.step(
        "table",
        _("Indicators by interval"),
        _("Failed items are not replaced. $N_i$, $P_i$ and $Q_i$ are for the end of the interval."),
    )

    @step.columns(_("Interval"), _("Life table"), unit=TIME)
    def intervals(edges: Floats) -> list[str]:
        return interval_names(edges)

    @step.helper(symbol=r"\Delta t_i")
    def widths(edges: Floats) -> Floats:
        return floats(np.diff(edges))

    return step


def add_indicators(step: Step) -> None:
    _add_shares(step)
    _add_rates(step)
    step.figure(_("Empirical reliability and probability of failure"))(shares_chart)
    step.figure(_("Histogram of the failure density"))(density_chart)
    step.figure(_("Histogram of the failure rate"))(hazard_chart)
    step.remark(
        _(
            "Compare the failure rate with the bathtub curve: it falls while items are run in, "
            "is level in normal work, and rises as they wear out."
        )
    )


def _add_shares(step: Step) -> None:
    @step.quantity(
        _("Items still working"), "N_i", r"N_{i-1} - \Delta n_i", kind=Kind.COUNT, **_ROW
    )
    def working(initial: int, counts: Floats) -> Floats:
        return floats(np.maximum(initial - counts.cumsum(), 0))

    @working.mistake("not-accumulated", _("Subtract all the failures so far, not one interval's."))
    def not_accumulated(initial: int, counts: Floats) -> Floats:
        return initial - counts

    chance = {"kind": Kind.PROBABILITY, "headline": True, **_ROW}

    @step.quantity(
        _("Reliability at the interval's end"), "P_i", r"\frac{@working}{@size}", **chance
    )
    def survival(working: Floats, size: int) -> Floats:
        return working / size

    @step.quantity(_("Probability of failure"), "Q_i", "1 - @survival", **chance)
    def unreliability(working: Floats, size: int) -> Floats:
        return (size - working) / size

    unreliability.route(lambda survival: 1 - survival)


def _add_rates(step: Step) -> None:
    @step.quantity(
        _("Failure density"), "f_i", r"\frac{@counts}{@size \cdot @widths}", headline=True, **_RATE
    )
    def density(counts: Floats, size: int, widths: Floats) -> Floats:
        return counts / (size * widths)

    density.mistake("width-left-out", _NO_WIDTH)(lambda counts, size: counts / size)

    @step.helper(symbol="N_{i-1}")
    def working_before(working: Floats, initial: int) -> Floats:
        return floats(np.append(initial, working[:-1]))

    def mean_working(working_before: Floats, working: Floats) -> Floats:
        return (working_before + working) / 2

    for divisor, role in (("mean", Role.ASKED), ("start", Role.SHOWN)):
        step.quantity(
            _("Mean number working"),
            pgettext_lazy("symbol", r"N_{\text{av}}"),
            r"\frac{@working_before + @working}{2}",
            kind=Kind.MAGNITUDE,
            role=role,
            when={"divisor": divisor},
            **_ROW,
        )(mean_working)

    def over_mean(counts: Floats, mean_working: Floats, widths: Floats) -> Floats:
        return counts / (mean_working * widths)

    def over_start(counts: Floats, working_before: Floats, widths: Floats) -> Floats:
        return counts / (working_before * widths)

    ways = {
        "mean": (over_mean, r"\frac{@counts}{@mean_working \cdot @widths}"),
        "start": (over_start, r"\frac{@counts}{@working_before \cdot @widths}"),
    }
    for chosen, other in (("mean", "start"), ("start", "mean")):
        options = {"when": {"divisor": chosen}, **_RATE}
        hazard = step.quantity(
            _("Failure rate"),
            r"\lambda_i",
            ways[chosen][1],
            name="hazard",
            headline=True,
            **options,
        )(ways[chosen][0])
        hazard.mistake("other-divisor", _OTHER_DIVISOR)(ways[other][0])
        hazard.mistake("hazard-over-all", _OVER_ALL)(density.compute)
        step.quantity(
            _("Failure rate with the other divisor"),
            r"\lambda^*_i",
            ways[other][1],
            name=f"hazard_{other}_divisor",
            role=Role.SHOWN,
            **options,
        )(ways[other][0])


def shares_chart(
    solution: Evaluation, edges: Floats, survival: Floats, unreliability: Floats
) -> Chart:
    first = solution["initial"] / solution["size"]
    series = (
        points("P(t)", edges, [first, *survival], "joined-points"),
        points("Q(t)", edges, [1 - first, *unreliability], "joined-points"),
    )
    return Chart(solution.with_unit("t", TIME), "P, Q", series, y_max=1.05)


def density_chart(solution: Evaluation, edges: Floats, density: Floats) -> Chart:
    axes = solution.with_unit("t", TIME), solution.with_unit("f(t)", RATE)
    return histogram(*axes, bars("", edges, density))


def hazard_chart(solution: Evaluation, edges: Floats, hazard: Floats) -> Chart:
    axes = solution.with_unit("t", TIME), solution.with_unit("λ(t)", RATE)
    return histogram(*axes, bars("", edges, hazard))
