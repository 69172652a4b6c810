"""The answer, the four charts, confidence bounds and warnings."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.catalogue.practicals.restorable_item import calculation as c
from calculators.catalogue.practicals.restorable_item.inputs import MONTHS, PER_MONTH, Records
from calculators.catalogue.vocabulary import both_conventions
from calculators.core.arrays import Floats, floats
from calculators.core.bounds import clopper_pearson, poisson_bounds
from calculators.rendering import plots
from calculators.rendering.document import Block, Chart, Math, paragraph, prose, table
from calculators.rendering.numbers import show
from calculators.sheets import RATE, TIME, Evaluation, Kind, Role
from calculators.sheets.working import show_value

CONFIDENCE = 0.9

bounds = c.sheet.step(
    "bounds",
    gettext_lazy("Confidence bounds"),
    gettext_lazy(
        "These are two-sided bounds at 90 %. For $P$ they are Clopper and Pearson's; for the "
        "overall failure flow they come from the χ² law, and for $T_0$ they are its reciprocals."
    ),
)
_ROW = {"kind": Kind.PROBABILITY, "over": "bound_intervals", "role": Role.SHOWN}
_FLOW = {"kind": Kind.MAGNITUDE, "unit": RATE, "role": Role.SHOWN}
_MTBF = {"kind": Kind.MAGNITUDE, "unit": TIME, "role": Role.SHOWN}


@bounds.columns(
    gettext_lazy("Operating time t"), gettext_lazy("Bounds on the reliability"), unit=TIME
)
def bound_intervals(failures: Records) -> list[str]:
    return [show(edge) for edge in failures.edges[1:]]


@bounds.quantity(gettext_lazy("Lower bound"), r"P_{\min}", **_ROW)
def survival_lower(failed_by_end: Floats, items: int) -> Floats:
    return clopper_pearson(items - failed_by_end, items, CONFIDENCE)[0]


@bounds.quantity(gettext_lazy("Upper bound"), r"P_{\max}", **_ROW)
def survival_upper(failed_by_end: Floats, items: int) -> Floats:
    return clopper_pearson(items - failed_by_end, items, CONFIDENCE)[1]


@bounds.quantity(
    gettext_lazy("Lower bound on the failure flow"),
    r"\omega_{\min}",
    r"\frac{\chi_{0.05}^2(2 \cdot @failure_total)}{2 \cdot @items \cdot @duration}",
    **_FLOW,
)
def flow_lower(failure_total: float, items: int, duration: float) -> float:
    return poisson_bounds(failure_total, CONFIDENCE)[0] / (items * duration)


@bounds.quantity(
    gettext_lazy("Upper bound on the failure flow"),
    r"\omega_{\max}",
    r"\frac{\chi_{0.95}^2(2 \cdot @failure_total + 2)}{2 \cdot @items \cdot @duration}",
    **_FLOW,
)
def flow_upper(failure_total: float, items: int, duration: float) -> float:
    return poisson_bounds(failure_total, CONFIDENCE)[1] / (items * duration)


@bounds.quantity(
    gettext_lazy("Lower bound on the standard $T_0$"),
    r"T_{0\,\min}",
    r"\frac{1}{@flow_upper}",
    **_MTBF,
)
def mtbf_lower(flow_upper: float) -> float:
    return 1 / flow_upper


@bounds.quantity(
    gettext_lazy("Upper bound on the standard $T_0$"),
    r"T_{0\,\max}",
    r"\frac{1}{@flow_lower}",
    **_MTBF,
)
def mtbf_upper(flow_lower: float) -> float:
    return float(np.divide(1, flow_lower))


@c.sheet.answer
def answer(solution: Evaluation) -> Iterator[Block]:
    indicators = (c.mean_flow, c.mtbf, c.mean_life, c.gamma_life, c.repair_probability)
    yield table(
        _("The indicators"),
        (),
        (
            (
                prose(one.label),
                Math(str(one.symbol)),
                f"{show_value(solution, one, solution[one.name])} {solution.unit(one.unit)}",
            )
            for one in (*indicators, c.mean_repair_time, c.mean_storage_life, c.gamma_storage_life)
        ),
    )


@c.operation.figure(gettext_lazy("Reliability against operating time"))
def survival_chart(solution: Evaluation, failures: Records, survival: Floats) -> Chart:
    line = plots.points("", failures.edges, floats([1, *survival]), "joined-points")
    return Chart(solution.with_unit(_("Operating time t"), TIME), "P(t)", (line,), y_min=None)


@c.operation.figure(gettext_lazy("Failure flow against operating time"))
def flow_chart(solution: Evaluation, failures: Records, flow: Floats) -> Chart:
    x_label, y_label = (
        solution.with_unit(_("Operating time t"), TIME),
        solution.with_unit("ω(t)", RATE),
    )
    return plots.histogram(x_label, y_label, plots.bars("", failures.edges, flow))


@c.restoration.figure(gettext_lazy("Histogram of restoration times"))
def repair_chart(solution: Evaluation, repairs: Records, repair_density: Floats) -> Chart:
    x_label, y_label = (
        solution.with_unit(_("Restoration time"), TIME),
        solution.with_unit("f(t)", RATE),
    )
    return plots.histogram(x_label, y_label, plots.bars("", repairs.edges, repair_density))


@c.keeping.figure(gettext_lazy("Histogram of storage lives"))
def storage_chart(solution: Evaluation, storage: Records, storage_density: Floats) -> Chart:
    x_label, y_label = (
        solution.with_unit(_("Storage life"), MONTHS),
        solution.with_unit("f(t)", PER_MONTH),
    )
    return plots.histogram(x_label, y_label, plots.bars("", storage.edges, storage_density))


@c.operation.comment
def mtbf_conventions(solution: Evaluation) -> Iterator[Block]:
    yield paragraph(
        _(
            "The standard $T_0$ is all the operating time over the number of failures. The handout "
            "divides $S$ by the number of intervals, so its value changes with the grouping."
        )
    )
    yield both_conventions(solution, _("Mean time between failures under both conventions"), c.mtbf)


@c.restoration.comment
def repair_conventions(solution: Evaluation) -> Iterator[Block]:
    yield paragraph(
        _(
            "The standard probability of restoration is the share restored within the time "
            "allowed. The handout counts the share that took longer, which is its complement."
        )
    )
    caption = _("Probability of restoration under both conventions")
    yield both_conventions(solution, caption, c.repair_probability)


@c.sheet.warning
def life_is_a_lower_bound(survival: Floats, duration: float) -> str | None:
    if survival[-1] < 0.5:
        return None
    return _(
        "{share} % of the items outlasted the observation, so the mean "
        "useful life is only a lower bound."
    ).format(share=show(round(100 * survival[-1], 1)))


@c.sheet.warning
def exponential_assumed(survival: Floats, gamma: float, gamma_life: float, duration: float) -> str:
    assumption = _("The γ-percent formulas assume an exponential law.")
    if 100 * survival[-1] < gamma:
        return assumption
    return (
        assumption
        + " "
        + _(
            "Here one gives {life} h, although {share} % of the items outlast {duration} h."
        ).format(
            life=show(gamma_life), share=show(round(100 * survival[-1], 1)), duration=show(duration)
        )
    )
