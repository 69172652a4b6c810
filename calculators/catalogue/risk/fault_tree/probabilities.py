"""From the basic events through the gates to the top: steps for a tree in either notation."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.fault_tree import formulas
from calculators.catalogue.risk.fault_tree.inputs import Source
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget, TooComplexError
from calculators.core.event_laws import Expression, depends_on_time, value_of
from calculators.core.fault_trees import FaultTree, Gate, GateKind
from calculators.core.tree_analysis import (
    GateDiagrams,
    Importance,
    TreeAnalysis,
    independent_output,
)
from calculators.rendering import plots
from calculators.rendering.document import Block, Chart, Equation, paragraph
from calculators.rendering.numbers import latex
from calculators.sheets import TIME, Evaluation, Kind, Quantity, Sheet
from calculators.sheets.table_inputs import Record

_WORKED_GATES = 15
_GATE_NODES, _CHARTED_NODES = 20_000, 100_000
_SWAPPED: dict[GateKind, GateKind] = {"and": "or", "or": "and"}

Rule = Callable[[Gate, list[float]], float]


def _ages(source: Source, rates: list[Record] | None) -> bool:
    return bool(rates) or any(isinstance(law, Expression) for law in source.tree.laws.values())


def add_events(sheet: Sheet) -> None:
    step = sheet.step("events", _("Probabilities of the basic events"), only_if=_ages)
    known = sheet.steps[0]

    @known.helper(fixed=True)
    def analysis(model: FaultTree, budget: Budget) -> TreeAnalysis:
        return TreeAnalysis(model, budget.part(0.8))

    @known.columns(_("Event"), _("Basic events"), key="events", fixed=True)
    def events(analysis: TreeAnalysis) -> list[str]:
        return analysis.events

    @known.helper(fixed=True)
    def exact_chances(analysis: TreeAnalysis, time: float) -> Floats:
        return analysis.chances(time)

    @step.helper(fixed=True)
    def exposures(model: FaultTree, events: list[str], time: float) -> Floats:
        """The rate and the time of each exponential event."""
        found = np.full((len(events), 2), np.nan)
        for row, law in zip(found, map(model.laws.get, events), strict=True):
            if isinstance(law, Expression) and law.operation == "exponential":
                row[:] = [value_of(one, floats(time)) for one in law.arguments]
        return found

    step.helper(name="event_rates", symbol=r"\lambda_i")(lambda exposures: exposures[:, 0])
    step.helper(name="event_times", symbol="t")(lambda exposures: exposures[:, 1])

    @step.quantity(
        _("Probability of a basic event"),
        "q_i",
        lambda exposures: (
            "" if np.isnan(exposures).all() else r"1 - e^{-@event_rates \cdot @event_times}"
        ),
        kind=Kind.PROBABILITY,
        over="events",
    )
    def event_chances(exact_chances: Floats) -> Floats:
        return exact_chances[:, 0]

    known.helper(key="event_chances", only_if=lambda source, rates: not _ages(source, rates))(
        event_chances.compute
    )

    @event_chances.mistake("p-for-q", _("This is the chance that the event does not occur."))
    def survival(exact_chances: Floats) -> Floats:
        return exact_chances[:, 1]

    @known.helper()
    def chances(event_chances: Floats, exact_chances: Floats) -> Floats:
        """A complement keeps all its digits, unless a student's entry stands for the event."""
        entered = np.column_stack([event_chances, 1 - event_chances])
        return np.where((event_chances == exact_chances[:, 0])[:, None], exact_chances, entered)

    @known.helper(key="event_probabilities")
    def event_probabilities(events: list[str], event_chances: Floats) -> dict[str, float]:
        return dict(zip(events, event_chances.tolist(), strict=True))

    @step.comment
    def ordered_pairs(model: FaultTree) -> Iterator[Block]:
        if model.gates_of_kind("priority_and"):
            yield paragraph(
                _(
                    "A priority AND counts as one event. With the rate $a$ of the input that must "
                    "come first and $b$ of the other, its probability is "
                    r"$(1 - e^{-bt}) - \frac{b}{a + b}(1 - e^{-(a + b)t})$."
                )
            )


def add_gates(sheet: Sheet) -> None:
    step = sheet.step(
        "gates",
        _("Probabilities at the gates"),
        _(
            "Basic events are independent. A gate's formula holds only if its inputs share no "
            "event. Where they do, the probability is found with the repeated event taken first as "
            "certain and then as impossible; a binary decision diagram does so for them all."
        ),
    )

    @step.helper(fixed=True)
    def gate_diagrams(static: FaultTree) -> GateDiagrams | None:
        try:
            return GateDiagrams(static, Budget(1, _GATE_NODES))
        except TooComplexError:
            return None

    @step.columns(_("Gate"), _("Intermediate events"), key="gates", fixed=True)
    def gates(static: FaultTree, gate_diagrams: GateDiagrams | None) -> list[str]:
        return list(static.used_gates)[:-1] if gate_diagrams else []

    @step.quantity(_("Probability at a gate"), "Q_g", kind=Kind.PROBABILITY, over="gates")
    def gate_chances(
        gates: list[str], gate_diagrams: GateDiagrams | None, chances: Floats
    ) -> Floats:
        found = gate_diagrams.probabilities(chances) if gate_diagrams else {}
        return floats([found[name] for name in gates])

    @step.helper(key="gate_probabilities")
    def gate_probabilities(gates: list[str], gate_chances: Floats) -> dict[str, float]:
        return dict(zip(gates, gate_chances.tolist(), strict=True))

    @step.helper()
    def known(
        static: FaultTree,
        event_probabilities: dict[str, float],
        gate_probabilities: dict[str, float],
    ) -> dict[str, float]:
        houses = {name: float(on) for name, on in static.houses.items()}
        return houses | event_probabilities | gate_probabilities

    @step.comment
    def gate_by_gate(
        static: FaultTree, gates: list[str], known: dict[str, float]
    ) -> Iterator[Block]:
        if len(gates) < len(static.used_gates) - 1:
            yield paragraph(_("The tree is too tangled to give every gate's probability."), "note")
        for name in gates if len(gates) <= _WORKED_GATES else ():
            gate = static.gates[name]
            label = f"{name} = {gate}"
            sides = [formulas.in_symbols(gate), formulas.in_numbers(gate, known)]
            if name in static.entangled:
                label, sides = gettext("{gate}: the inputs share an event").format(gate=label), []
            result = latex(known[name], probability=True)
            yield Equation((label,), tuple(dict.fromkeys(["Q_g", *filter(None, sides), result])))

    step.remark(
        _(
            "In a tree of failures, elements in series meet at OR and redundant ones at AND. The "
            "opposite pairing, which is often printed, holds only for the logic of success."
        )
    )
    _declare_mistakes(gate_chances, lambda found, gates, _top: floats([found[g] for g in gates]))


def add_top(sheet: Sheet) -> None:
    step = sheet.step("top", _("Probability of the top event"))

    @step.helper(fixed=True)
    def importance(analysis: TreeAnalysis, exact_chances: Floats) -> Importance:
        return analysis.importance(exact_chances)

    @step.quantity(
        _("Probability of the top event"),
        "Q",
        formulas.top_in_symbols,
        numbers=formulas.top_in_numbers,
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def probability(analysis: TreeAnalysis, chances: Floats) -> float:
        return min(analysis.probability(chances), 1.0)

    @probability.route
    def from_gates(static: FaultTree, known: dict[str, float]) -> float:
        return _from_inputs(static, static.top, known)

    _declare_mistakes(probability, lambda found, _gates, top: found[top])
    step.statement(formulas.conditioning)

    @step.figure(_("The top event against time"))
    def time_chart(
        solution: Evaluation,
        static: FaultTree,
        analysis: TreeAnalysis,
        time: float,
        probability: float,
    ) -> Chart | None:
        changes = any(depends_on_time(static.laws[name]) for name in static.events)
        if not (changes and time) or analysis.node_count > _CHARTED_NODES:
            return None
        curve = plots.curve("", analysis.over_time, 0, 1.1 * time)
        series = (curve, plots.points("", floats([time]), [probability]))
        return Chart(solution.with_unit(_("Operating time t"), TIME), "Q(t)", series, y_min=None)


def _from_inputs(tree: FaultTree, name: str, known: Mapping[str, float]) -> float:
    gate = tree.gates[name]
    if name in tree.entangled:
        return math.nan
    return independent_output(gate, [known.get(one, math.nan) for one in gate.inputs])


def _added(gate: Gate, inputs: list[float]) -> float:
    return sum(inputs) if gate.kind == "or" else independent_output(gate, inputs)


def _swapped(gate: Gate, inputs: list[float]) -> float:
    return independent_output(replace(gate, kind=_SWAPPED.get(gate.kind, gate.kind)), inputs)


def _declare_mistakes(
    quantity: Quantity, pick: Callable[[dict[str, float], list[str], str], object]
) -> None:
    """Each is a wrong rule for a gate, applied from the bottom up."""

    def made_with(rule: Rule) -> Callable[..., object]:
        def made(
            static: FaultTree, gates: list[str], event_probabilities: dict[str, float]
        ) -> object:
            found = {**static.houses, **event_probabilities}
            for name, gate in static.used_gates.items():
                found[name] = rule(gate, [found[one] for one in gate.inputs])
            return pick(found, gates, static.top)

        return made

    repeated = _("An event feeds two branches here, so the gate's formula does not hold.")
    quantity.mistake("repeat-ignored", repeated)(made_with(independent_output))
    added = _("The inputs of an OR can occur together, so their probabilities do not just add.")
    quantity.mistake("or-added", added)(made_with(_added))
    swapped = _("The formulas for AND and OR have changed places.")
    quantity.mistake("gates-swapped", swapped)(made_with(_swapped))
