"""Fault trees against plain enumeration of states."""

import math
from itertools import combinations, islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from calculators.core.budget import Budget, TooComplexError
from calculators.core.event_laws import in_order, with_rate
from calculators.core.fault_trees import FaultTree, Gate, tree_of
from calculators.core.schemes import elements
from calculators.core.structures import Structure
from calculators.core.tree_analysis import GateDiagrams, TreeAnalysis, independent_output
from tests.calculators.core.test_structures import any_chances, any_scheme

EVENTS = "abcdefg"
KINDS = ["and", "or", "and", "or", "atleast", "not", "xor", "inhibit"]


@st.composite
def any_tree(draw):
    names, gates = [*EVENTS, "on", "off"], {}
    for number in range(draw(st.integers(1, 8))):
        kind = draw(st.sampled_from(KINDS))
        size = {"not": 1, "xor": 2, "inhibit": 2}.get(kind) or draw(st.integers(1, 4))
        one = st.sampled_from(names) | st.sampled_from(names[-3:])
        inputs = draw(st.tuples(*[one] * size))
        needed = draw(st.integers(1, size)) if kind == "atleast" else 0
        gates[f"g{number}"] = Gate(kind, inputs, needed)
        names.append(f"g{number}")
    return FaultTree(names[-1], gates, draw(any_chances), {"on": True, "off": False})


def occurs(tree, name, failed):
    if name not in tree.gates:
        return tree.houses.get(name, name in failed)
    gate = tree.gates[name]
    count = sum(occurs(tree, one, failed) for one in gate.inputs)
    rules = {"or": count > 0, "not": not count, "xor": count == 1, "atleast": count >= gate.needed}
    return rules.get(gate.kind, count == len(gate.inputs))


def failing_states(tree, name):
    sizes = range(len(tree.events) + 1)
    states = (frozenset(state) for size in sizes for state in combinations(tree.events, size))
    return [state for state in states if occurs(tree, name, state)]


def chance(tree, states, **fixed):
    q = {**tree.laws, **fixed}
    return sum(math.prod(q[e] if e in state else 1 - q[e] for e in tree.events) for state in states)


def solved(tree, time=0, **budget):
    analysis = TreeAnalysis(tree, Budget(**budget))
    return analysis, analysis.chances(time)


def top_probability(tree, time=0, **budget):
    analysis, chances = solved(tree, time, **budget)
    return analysis.probability(chances)


@given(any_tree())
def test_the_probability_at_every_gate_is_exact(tree):
    expected = {name: chance(tree, failing_states(tree, name)) for name in tree.used_gates}
    assert top_probability(tree) == pytest.approx(expected[tree.top], rel=1e-9, abs=0)
    assert GateDiagrams(tree, Budget()).probabilities(solved(tree)[1]) == pytest.approx(
        expected, rel=1e-9, abs=0
    )
    known = {**tree.laws, **tree.houses, **expected}
    for name in tree.used_gates.keys() - tree.entangled:
        inputs = [known[one] for one in tree.gates[name].inputs]
        assert independent_output(tree.gates[name], inputs) == pytest.approx(expected[name])


@given(any_tree())
def test_importance_is_the_top_with_an_event_fixed(tree):
    analysis, chances = solved(tree)
    states, found = failing_states(tree, tree.top), analysis.importance(chances)
    without, having = (
        np.array([chance(tree, states, **{name: q}) for name in tree.events]) for q in (0, 1)
    )
    assert found.without == pytest.approx(without, rel=1e-9, abs=0)
    assert found.given == pytest.approx(having, rel=1e-9, abs=0)
    assert found.birnbaum == pytest.approx(having - without)


@given(any_tree())
def test_cuts_are_the_least_failing_states_in_order_of_probability(tree):
    states = failing_states(tree, tree.top)
    least = {state for state in states if not any(other < state for other in states)}
    cuts, q = TreeAnalysis(tree).cuts(), np.array([tree.laws[name] for name in tree.events])
    listed = [frozenset(tree.events[i] for i in cut) for cut in cuts.by_probability(q)]
    chances = [math.prod(tree.laws[name] for name in cut) for cut in listed]
    assert (cuts.count, len(listed), set(listed)) == (len(least), len(least), least)
    assert chances == pytest.approx(sorted(chances, reverse=True))
    assert cuts.sums(q)[0] == pytest.approx(sum(chances))
    assert {tree.events[i] for i in cuts.single_events()} == {
        name for cut in least if len(cut) == 1 for name in cut
    }


@given(any_scheme, any_chances)
def test_a_block_diagram_and_its_tree_fail_alike(scheme, q):
    structure, analysis = Structure(scheme), TreeAnalysis(tree_of(scheme, q))
    _works, fails = structure.evaluate({name: (1 - q[name], q[name]) for name in elements(scheme)})
    assert analysis.over_time(np.zeros(1)) == pytest.approx(fails)
    assert analysis.cuts().count == structure.cuts.count


def voting(needed, size, q):
    names = tuple(f"e{number}" for number in range(size))
    return FaultTree("top", {"top": Gate("atleast", names, needed)}, dict.fromkeys(names, q))


def test_cuts_are_counted_and_bounded_without_being_listed():
    cuts = TreeAnalysis(voting(30, 60, 0.25)).cuts()
    assert cuts.count == math.comb(60, 30)
    assert [len(cut) for cut in islice(cuts.by_probability(np.full(60, 0.25)), 3)] == [30] * 3
    few = TreeAnalysis(voting(2, 16, 0.1)).cuts()
    assert few.upper_bound(np.full(16, 0.1), np.full(100, 0.01)) == pytest.approx(
        1 - 0.99**120, rel=1e-12
    )


def test_a_spent_budget_stops_the_cuts_and_leaves_the_probability():
    analysis = TreeAnalysis(voting(2, 3, 0.1))
    with pytest.raises(TooComplexError):
        analysis.cuts(Budget(-1))
    assert analysis.probability(analysis.chances(0)) == pytest.approx(0.028)


def test_another_order_of_events_is_tried_when_the_first_explodes():
    # Taking `every` first parts each a from its b, which needs 2³⁰ nodes.
    gates = {f"pair{n}": Gate("and", (f"a{n}", f"b{n}")) for n in range(30)}
    gates["every"] = Gate("and", tuple(f"a{n}" for n in range(30)))
    gates["top"] = Gate("or", ("every", *list(gates)[:-1]))
    tree = FaultTree("top", gates, {f"{x}{n}": 0.1 for x in "ab" for n in range(30)})
    assert top_probability(tree, nodes=20_000) == pytest.approx(1 - 0.99**30 + 0.09**30)


@pytest.mark.parametrize(("a", "b"), [(0.05, 0.2), (1e-12, 3e-11), (1e-14, 5), (40, 1e-9), (0, 1)])
def test_priority_and_keeps_its_digits(a, b):
    exact = quad(lambda t: -math.expm1(-a * t) * b * math.exp(-b * t), 0, 1, epsabs=0)[0]
    assert in_order(np.array(a), np.array(b)) == pytest.approx(exact, rel=1e-9, abs=0)
    laws = {"a": with_rate(a / 10), "b": with_rate(b / 10)}
    tree = FaultTree("top", {"top": Gate("priority_and", ("a", "b"))}, laws)
    assert top_probability(tree, 10) == pytest.approx(exact, rel=1e-9, abs=0)


def test_the_absence_of_a_nearly_certain_event_keeps_its_digits():
    tree = FaultTree("top", {"top": Gate("not", ("a",))}, {"a": with_rate(1.0)})
    assert top_probability(tree, 100) == pytest.approx(math.exp(-100), rel=1e-9, abs=0)
