"""What brings the top event about: the minimal cuts, and the importance of each basic event."""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.risk.fault_tree.inputs import Source
from calculators.core.arrays import Floats, floats, significant
from calculators.core.budget import Budget, TooComplexError
from calculators.core.fault_trees import FaultTree
from calculators.core.tree_analysis import Importance, TreeAnalysis
from calculators.core.tree_cuts import Cuts
from calculators.rendering import plots
from calculators.rendering.document import Block, Cell, Chart, Math, Paragraph, paragraph, table
from calculators.rendering.numbers import show
from calculators.sheets import Kind, Role, Sheet
from calculators.sheets.quantities import Function
from calculators.text import some_names

LISTED_CUTS = 100

_MOST_ROWS = 25
_MEASURES = {
    "birnbaum": "I_B",
    "fussell_vesely": "I_{FV}",
    "risk_achievement": r"\text{RAW}",
    "risk_reduction": r"\text{RRW}",
}


def _is_coherent(source: Source) -> bool:
    return all(gate.kind not in ("not", "xor") for gate in source.tree.gates.values())


def add_cuts(sheet: Sheet) -> None:
    step = sheet.step(
        "cuts",
        _("Minimal cuts"),
        _(
            "A minimal cut is a set of basic events that is enough for the top event, with none to "
            "spare. Its probability $C_j$ is the product of theirs."
        ),
    )

    @step.helper(fixed=True)
    def cuts(analysis: TreeAnalysis, budget: Budget) -> Cuts | None:
        try:
            return analysis.cuts(budget.part(0.6))
        except TooComplexError:
            return None

    @step.quantity(_("Number of minimal cuts"), r"n_{\text{c}}", kind=Kind.COUNT, headline=True)
    def cut_set_count(cuts: Cuts | None) -> float:
        return cuts.count if cuts else math.nan

    @step.helper(fixed=True)
    def likeliest(cuts: Cuts | None, exact_chances: Floats) -> list[list[int]]:
        q = exact_chances[:, 0]
        found = map(sorted, islice(cuts.by_probability(q), LISTED_CUTS)) if cuts else ()
        return sorted(found, key=lambda cut: (-float(f"{q[cut].prod():.12g}"), len(cut), cut))

    @step.helper(key="minimal_cuts")
    def minimal_cuts(likeliest: list[list[int]], events: list[str]) -> list[list[str]]:
        return [[events[event] for event in cut] for cut in likeliest]

    @step.helper(key="cut_probabilities", symbol="C_j")
    def cut_probabilities(likeliest: list[list[int]], event_chances: Floats) -> Floats:
        return floats([event_chances[cut].prod() for cut in likeliest])

    @step.helper(key="single_events")
    def single_events(cuts: Cuts | None, events: list[str]) -> list[str]:
        return [events[event] for event in cuts.single_events()] if cuts else []

    @step.quantity(
        _("Rare-event approximation"),
        r"Q_{\Sigma}",
        lambda cuts: "@sum[@cut_probabilities]" if _all_listed(cuts) else r"\sum C_j",
        kind=Kind.MAGNITUDE,
        only_if=_is_coherent,
    )
    def rare_event_sum(cuts: Cuts | None, event_chances: Floats) -> float:
        return float(cuts.sums(event_chances)[0]) if cuts else math.nan

    @step.quantity(
        _("Upper bound from the cuts"),
        r"Q_{\max}",
        r"1 - \prod (1 - C_j)",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
        only_if=_is_coherent,
    )
    def cut_set_upper_bound(
        cuts: Cuts | None, likeliest: list[list[int]], exact_chances: Floats
    ) -> float:
        q = exact_chances[:, 0]
        largest = floats([q[cut].prod() for cut in likeliest])
        return cuts.upper_bound(q, largest) if cuts else math.nan

    step.comment(_cut_table)
    sheet.answer(_single_causes)
    sheet.warning(_cuts_left_out)


def _all_listed(cuts: Cuts | None) -> bool:
    return cuts is not None and 0 < cuts.count <= LISTED_CUTS


def _cut_table(
    static: FaultTree, minimal_cuts: list[list[str]], cut_probabilities: Floats
) -> Iterator[Block]:
    rows = [
        [
            some_names(cut, _MOST_ROWS) or "∅",
            str(len(cut)),
            show(chance),
        ]
        for cut, chance in zip(minimal_cuts[:_MOST_ROWS], cut_probabilities, strict=False)
    ]
    if rows:
        more = [["…"] * 3] * (len(minimal_cuts) > _MOST_ROWS)
        header = (_("Basic events"), _("Size"), Math("C_j"))
        yield table(_("The most probable cuts"), header, rows + more)
    if static.gates_of_kind("not", "xor"):
        yield paragraph(
            _(
                "With NOT or exclusive OR, a cut lists only the events that occur, while all the "
                "others do not. The cuts then overstate the top event, but $Q$ is still exact."
            ),
            "note",
        )


def _single_causes(single_events: list[str], likeliest: list[list[int]]) -> Iterator[Block]:
    if likeliest == [[]]:
        yield paragraph(
            _("The top event occurs even with no basic event, so its one cut is empty.")
        )
    if single_events:
        message = gettext("Enough on its own for the top event: {names}.")
        yield Paragraph((message.format(names=some_names(single_events)),))


def _cuts_left_out(cuts: Cuts | None) -> str | None:
    if cuts is None:
        message = gettext(
            "The minimal cuts could not be counted within {seconds} s and the memory allowed. "
            "The probability is exact all the same."
        )
        return message.format(seconds=limits.SECONDS)
    if cuts.count <= LISTED_CUTS:
        return None
    message = gettext("There are {count} minimal cuts; only the most probable are listed.")
    return message.format(count=show(cuts.count))


def add_importance(sheet: Sheet) -> None:
    step = sheet.step(
        "importance",
        _("Importance of the basic events"),
        _(
            "Let $Q_1$ and $Q_0$ be the top's probability with an event certain and with it "
            "impossible. Birnbaum's importance is $I_B = Q_1 - Q_0$. Fussell-Vesely importance, "
            "$I_{FV} = (Q - Q_0)/Q$, is the share of the risk that goes with the event. Risk "
            r"achievement worth is $\text{RAW} = Q_1/Q$, and risk reduction worth is "
            r"$\text{RRW} = Q/Q_0$."
        ),
    )

    @step.helper()
    def measures(
        analysis: TreeAnalysis, importance: Importance, exact_chances: Floats
    ) -> dict[str, Floats]:
        top = np.float64(analysis.probability(exact_chances))
        rows = (
            importance.birnbaum,
            exact_chances[:, 0] * importance.birnbaum / top,
            importance.given / top,
            top / importance.without,
        )
        return dict(zip(_MEASURES, rows, strict=True))

    for key in _MEASURES:
        step.helper(name=key, key=key)(_by_event(key))

    step.comment(_importance_table)
    sheet.warning(_unbounded)

    @step.figure(_("The events that matter most"))
    def importance_chart(events: list[str], measures: dict[str, Floats]) -> Chart | None:
        shares = measures["fussell_vesely"]
        if len(events) < 2 or not (shares >= 0).all():
            return None
        return Chart(
            gettext("Fussell-Vesely importance"),
            "",
            (plots.ranking(events, significant(shares, 3)),),
        )


def _by_event(key: str) -> Function:
    def by_event(events: list[str], measures: dict[str, Floats]) -> dict[str, float]:
        return dict(zip(events, measures[key].tolist(), strict=True))

    return by_event


def _importance_table(
    events: list[str], exact_chances: Floats, measures: dict[str, Floats]
) -> Iterator[Block]:
    order = np.argsort(-np.abs(measures["fussell_vesely"]).round(12), kind="stable")[:_MOST_ROWS]
    columns = (exact_chances[:, 0], *measures.values())
    rows = [[events[event], *(show(column[event]) for column in columns)] for event in order]
    header: list[Cell] = [_("Event"), Math("q_i"), *map(Math, _MEASURES.values())]
    more = [["…"] * len(header)] * (len(events) > _MOST_ROWS)
    if rows:
        yield table(_("The basic events, the most important first"), header, rows + more)


def _unbounded(probability: float, risk_reduction: dict[str, float]) -> str | None:
    if not probability:
        return gettext(
            "The top event has a probability of 0, so importance relative to it is undefined."
        )
    needed = [name for name, worth in risk_reduction.items() if math.isinf(worth)]
    message = gettext(
        "Risk reduction worth is infinite for the events without "
        "which the top cannot occur: {names}."
    )
    return message.format(names=some_names(needed)) if needed else None
