"""The answer, drawings, charts and the comparison of methods."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.catalogue import redundancy as methods
from calculators.catalogue.practicals.redundancy import calculation as c
from calculators.catalogue.redundancy import METHODS
from calculators.core.arrays import Floats, floats
from calculators.core.redundancy import PureDeath, Reserve, System
from calculators.core.schemes import parallel, series
from calculators.rendering import plots
from calculators.rendering.block_diagrams import MOST_BOXES, block_diagram
from calculators.rendering.document import Block, Chart, Equation, Math, paragraph, table
from calculators.rendering.numbers import show
from calculators.sheets import RATE, TIME, Evaluation
from calculators.sheets.working import Working

_MOST_DRAWN = 40

comparing = c.sheet.step(
    "comparison",
    gettext_lazy("The methods compared"),
    gettext_lazy(
        "With the same spares, cold is never worse than warm, nor warm than loaded, and redundancy "
        "of each element never worse than that of the whole chain. In the drawings a spare has a "
        "prime; one that waits is dashed, and shaded if it is warm."
    ),
    only_if=c.is_chain,
)


@comparing.helper(key="comparison")
def comparison(
    element_rates: list[float], mission: float, settings: dict[str, Any], at: float | None
) -> list[dict[str, Any]]:
    rows = methods.compared(element_rates, mission, settings)
    return rows if at is not None else [row | {"mttf": None} for row in rows]


@c.sheet.answer
def answer(solution: Evaluation, method: str, at: float | None) -> Iterator[Block]:
    yield from Working(solution).outcome(
        c.reliability,
        c.unreliability,
        c.mttf,
        c.unreserved,
        c.channel_redundancy,
        c.element_redundancy,
    )
    if c.is_chain(method):
        life = None if at is None else solution.with_unit("T", TIME)
        yield from methods.comparison_table(solution["comparison"], solution["settings"], life)


def _drawing(method: str, length: int, settings: dict[str, Any]) -> Iterator[Block]:
    settings = methods.settings_for(method, settings)
    copies = settings["total"] if method == "fractional" else max(settings["spares"]) + 1
    if length * copies <= _MOST_DRAWN:
        scheme, looks = methods.drawn(method, [str(n + 1) for n in range(length)], settings)
        yield block_diagram(scheme, METHODS[method], looks)


@c.protected.statement
def the_scheme(solution: Evaluation, method: str, standby_factor: float | None) -> Iterator[Block]:
    if not c.is_chain(method):
        return
    yield from _drawing(method, solution["length"], solution["settings"])
    if method in (*methods.WARM, "sliding") and standby_factor:
        ratio = r"\frac{n}{k}" if method == "sliding" else r"\frac{1}{k}"
        label = paragraph(_("Coefficients for warm spares, with $a_0 = 1$")).text
        yield Equation(label, ("a_j", rf"\prod_{{i=0}}^{{j-1}} \left(i + {ratio}\right)"))


@c.protected.comment
def remarks(method: str, system: System, mission: float) -> Iterator[Block]:
    if isinstance(system, PureDeath):
        rows = (
            (str(j), show(p, probability=True)) for j, p in enumerate(system.states(mission)[:-1])
        )
        yield table(
            _("Probabilities of the working states"), (_("Failures so far"), Math("P_j")), rows
        )
    if method.endswith("cold"):
        yield paragraph(
            _(
                "With unloaded spares the lives add up under any law, but this formula for $P$ "
                "needs constant rates. Take $\\lambda t = -\\ln p$: the shortcut $\\lambda t = 1 "
                "- p$, which some courses use, hides the whole benefit over a loaded spare."
            ),
            "note",
        )
    if method == "fractional":
        yield paragraph(
            _(
                "The multiplicity $(l - h)/h$ is never cancelled. Such a group can be worse than "
                "one copy: two out of three are, once $p_0 < 0.5$."
            ),
            "note",
        )


def _over_time(
    solution: Evaluation,
    y_label: str,
    value: Callable[[System], Callable[[Floats], Floats]],
    y_max: float | None,
) -> Chart | None:
    system = solution["system"]
    if solution["at"] is None or not np.isfinite(system.mean_life):
        return None
    systems = {_("With redundancy"): system}
    if c.is_chain(solution["method"]):
        systems[_("The plain chain")] = Reserve(solution["chain_rate"])
    end = 2.5 * system.mean_life
    curves = tuple(plots.curve(name, value(one), 0, end) for name, one in systems.items())
    return Chart(solution.with_unit(_("Operating time t"), TIME), y_label, curves, y_max)


@c.protected.figure(gettext_lazy("Reliability against operating time"))
def reliability_chart(solution: Evaluation) -> Chart | None:
    return _over_time(solution, "P(t)", lambda system: system.reliability, 1.03)


@c.protected.figure(gettext_lazy("Failure rate against operating time"))
def hazard_chart(solution: Evaluation) -> Chart | None:
    label = solution.with_unit("λ(t)", RATE)
    return _over_time(solution, label, lambda system: np.vectorize(system.hazard, [float]), None)


@comparing.figure(gettext_lazy("Probability of failure under each method"))
def comparison_chart(comparison: list[dict[str, Any]]) -> Chart:
    return methods.comparison_chart(comparison)


@comparing.comment
def every_scheme(
    comparison: list[dict[str, Any]], length: int, settings: dict[str, Any]
) -> Iterator[Block]:
    for row in comparison:
        yield from _drawing(row["method"], length, settings)


@c.by_channel.statement
def both_schemes(channels: Floats) -> Iterator[Block]:
    if channels.size <= MOST_BOXES:
        names = [
            [f"{i + 1}.{j + 1}" for j in range(channels.shape[1])] for i in range(len(channels))
        ]
        yield block_diagram(parallel(*(series(*row) for row in names)), _("Redundancy by channel"))
        columns = zip(*names, strict=True)
        yield block_diagram(
            series(*(parallel(*column) for column in columns)), _("Redundancy by element")
        )


@c.by_channel.figure(gettext_lazy("Reliability against the number of channels"))
def channels_chart(channels: Floats) -> Chart:
    counts = range(1, len(channels) + 1)
    lines = tuple(
        plots.points(
            one.label, floats(counts), [one.compute(channels[:k]) for k in counts], "joined-points"
        )
        for one in (c.channel_redundancy, c.element_redundancy)
    )
    return Chart(_("Number of channels"), "P", lines, y_min=None)
