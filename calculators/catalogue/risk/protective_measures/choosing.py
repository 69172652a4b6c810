"""The step that picks measures: by their ratios, and by a search of every set."""

import math
from collections.abc import Hashable

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import written_sum
from calculators.core import ranks, selection
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.reading.notation import folded
from calculators.rendering.document import Block, Chart, Guide, Note, Series, table
from calculators.rendering.numbers import show
from calculators.rendering.plots import points
from calculators.sheets import Evaluation, Step
from calculators.sheets.table_inputs import Record
from calculators.sheets.units import MONEY

_MOST_NOTED = 12


def add_choice(step: Step) -> None:
    @step.helper()
    def groups(measures: list[Record]) -> list[Hashable]:
        return [folded(one["hazard"]) if one["hazard"] else n for n, one in enumerate(measures)]

    @step.helper()
    def limit(funds: float | None) -> float:
        return math.inf if funds is None else funds

    @step.helper()
    def by_ratio(
        ratio: Floats, net_benefit: Floats, cost: Floats, groups: list[Hashable], limit: float
    ) -> list[int]:
        paying = (index for index in ranks.order(ratio) if net_benefit[index] > 0)
        return selection.in_turn(paying, cost, groups, limit)

    @step.helper()
    def best(
        net_benefit: Floats, cost: Floats, groups: list[Hashable], limit: float, budget: Budget
    ) -> list[int]:
        return selection.best(net_benefit, cost, groups, limit, budget)

    @step.helper(key="chosen_by_ratio")
    def chosen_by_ratio(rows: list[str], by_ratio: list[int]) -> list[str]:
        return [rows[index] for index in by_ratio]

    @step.helper(key="best_set")
    def best_set(rows: list[str], best: list[int]) -> list[str]:
        return [rows[index] for index in best]

    @step.quantity(
        _("Net benefit of the measures taken in order of their ratios"),
        "E_1",
        r"\sum E",
        numbers=lambda net_benefit, by_ratio: written_sum(net_benefit[by_ratio]),
        unit=MONEY,
    )
    def net_benefit_by_ratio(net_benefit: Floats, by_ratio: list[int]) -> float:
        return float(net_benefit[by_ratio].sum())

    @step.quantity(
        _("Net benefit of the best set"),
        r"E_{\max}",
        r"\sum E",
        numbers=lambda net_benefit, best: written_sum(net_benefit[best]),
        unit=MONEY,
        headline=True,
    )
    def best_net_benefit(net_benefit: Floats, best: list[int]) -> float:
        return float(net_benefit[best].sum())

    @best_net_benefit.mistake(
        "by-ratio", _("Taking the best ratios first misses a better set here.")
    )
    def ratios_first(net_benefit_by_ratio: float) -> float:
        return net_benefit_by_ratio

    step.figure(_("Prevented loss against cost, as measures are added in order of their ratios"))(
        returns_chart
    )


def returns_chart(
    solution: Evaluation,
    ratio: Floats,
    cost: Floats,
    prevented_loss: Floats,
    groups: list[Hashable],
    funds: float | None,
) -> Chart:
    taken = selection.in_turn(ranks.order(ratio), cost, groups, math.inf)
    spent, saved = (floats([0, *row[taken].cumsum()]) for row in (cost, prevented_loss))
    series: list[Series] = [
        points(_("Prevented loss"), spent, saved, "joined-points"),
        points(_("Break-even"), spent[[0, -1]], spent[[0, -1]], "line"),
    ]
    if funds is not None:
        series.append(Guide(str(_("Money available")), funds))
    if len(taken) <= _MOST_NOTED and np.isfinite(saved).all():
        series += [
            Note(str(i + 1), float(x), float(y))
            for i, x, y in zip(taken, spent[1:], saved[1:], strict=True)
        ]
    top = 1.15 * float(np.nanmax([*saved, spent[-1]]))
    axes = solution.with_unit("ΣC", MONEY), solution.with_unit("ΣΔW", MONEY)
    return Chart(*axes, tuple(series), y_min=None, y_max=top)


def sets_table(
    solution: Evaluation, rows: list[str], cost: Floats, net_benefit: Floats
) -> list[Block]:
    ways = {
        gettext("The best set"): solution["best"],
        gettext("In order of the ratios"): solution["by_ratio"],
    }
    header = [
        "",
        gettext("Measures chosen"),
        solution.with_unit(gettext("Cost of the set"), MONEY),
        solution.with_unit(gettext("Net benefit"), MONEY),
    ]
    lines = (
        [
            way,
            ", ".join(rows[index] for index in taken) or "—",
            show(cost[taken].sum()),
            show(net_benefit[taken].sum()),
        ]
        for way, taken in ways.items()
    )
    return [table(gettext("Which measures to choose"), header, lines)]
