"""Decision diagrams against plain enumeration of states."""

import math
from itertools import combinations, count, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.core import logic, schemes
from calculators.core.budget import Budget, TooComplexError
from calculators.core.schemes import Group
from calculators.core.structures import Structure, disagreement
from calculators.rendering import algebra

NAMES = "abcdefg"


def groups(parts):
    some = st.lists(parts, min_size=2, max_size=4).map(tuple)
    return st.one_of(
        st.builds(Group, st.sampled_from(["series", "parallel"]), some),
        some.flatmap(lambda p: st.integers(1, len(p)).map(lambda k: Group("k_of_n", p, k))),
        st.builds(Group, st.just("bridge"), st.tuples(*[parts] * 5)),
    )


any_scheme = st.recursive(st.sampled_from(NAMES), groups, max_leaves=12)
any_chances = st.fixed_dictionaries(dict.fromkeys(NAMES, st.floats(0.01, 0.99)))


def works(scheme, failed):
    if isinstance(scheme, str):
        return scheme not in failed
    up = [works(part, failed) for part in scheme.parts]
    if scheme.kind == "bridge":
        a, b, c, d, link = up
        return (a and b) or (c and d) or (link and ((a and d) or (c and b)))
    return sum(up) >= {"series": len(up), "parallel": 1, "k_of_n": scheme.needed}[scheme.kind]


def subsets(names):
    return [set(one) for size in range(len(names) + 1) for one in combinations(names, size)]


def enumerated(scheme, p):
    names = schemes.elements(scheme)
    return sum(
        math.prod(1 - p[name] if name in failed else p[name] for name in names)
        for failed in subsets(names)
        if works(scheme, failed)
    )


def pairs(p):
    return {name: (value, 1 - value) for name, value in p.items()}


def minimal(sets):
    least = [sorted(one) for one in sets if not any(other < one for other in sets)]
    return sorted(least, key=lambda names: (len(names), names))


@given(any_scheme, any_chances)
def test_probability_and_importance(scheme, p):
    structure = Structure(scheme)
    reliability, unreliability = structure.evaluate(pairs(p))
    assert (reliability[0], 1 - unreliability[0]) == pytest.approx([enumerated(scheme, p)] * 2)
    for name, importance in structure.importance(pairs(p)).items():
        gap = enumerated(scheme, p | {name: 1}) - enumerated(scheme, p | {name: 0})
        assert importance == pytest.approx(gap, abs=1e-12)


@given(any_scheme)
def test_minimal_cuts_and_paths(scheme):
    structure, names = Structure(scheme), set(schemes.elements(scheme))
    cuts = minimal([one for one in subsets(names) if not works(scheme, one)])
    paths = minimal([one for one in subsets(names) if works(scheme, names - one)])

    assert (structure.listed(structure.cuts, 99), structure.cuts.count) == (cuts, len(cuts))
    assert (structure.listed(structure.paths, 99), structure.paths.count) == (paths, len(paths))
    assert list(map(len, structure.listed(structure.cuts, 2))) == list(map(len, cuts[:2]))


@given(any_scheme, st.dictionaries(st.sampled_from(NAMES), st.booleans(), max_size=3))
def test_what_is_left_once_some_states_are_known(scheme, states):
    rest = schemes.given(scheme, states)
    known_failed = {name for name, up in states.items() if not up}
    for failed in subsets([name for name in NAMES if name not in states]):
        left = rest if isinstance(rest, bool) else works(rest, failed)
        assert left == works(scheme, failed | known_failed)


def test_nested_bridges_do_not_multiply():
    scheme = "x"
    for level in range(90):
        scheme = Group("bridge", (*(f"{arm}{level}" for arm in "abcd"), scheme))
    assert len(list(schemes.occurrences(schemes.given(scheme, {"a0": False})))) == 360


@given(any_scheme, any_scheme)
def test_a_disagreement_is_a_smallest_one(first, second):
    differing = [one for one in subsets(NAMES) if works(first, one) != works(second, one)]
    found = disagreement(first, second)
    assert (found is None) == (not differing)
    assert found is None or (set(found) in differing and len(found) == len(differing[0]))


@given(any_scheme, any_chances)
def test_reduction_by_stages_ends_at_the_exact_value(scheme, p):
    exact, known, names = enumerated(scheme, p), dict(p), (f"B{number}" for number in count())
    while not isinstance(scheme, str):
        scheme, blocks = schemes.reduce_once(scheme, names.__next__)
        known |= {name: enumerated(group, known) for name, group in blocks.items()}
    assert known[scheme] == pytest.approx(exact)


@given(any_scheme, any_chances)
def test_the_formula_that_is_shown_gives_the_exact_value(scheme, p):
    formula = algebra.reliability_formula(scheme, lambda name, failed: repr(pairs(p)[name][failed]))
    if formula:
        value = eval(formula.replace(r"\cdot", "*"))  # noqa: S307
        assert value == pytest.approx(enumerated(scheme, p))


def test_the_mean_life_is_right_for_rates_twelve_orders_apart():
    rates = {"a": 1e3, "b": 1e-9}
    exact = 1 / 1e3 + 1 / 1e-9 - 1 / (1e3 + 1e-9)
    assert Structure(schemes.parallel("a", "b")).mean_life(rates) == pytest.approx(exact, rel=1e-10)


def test_the_mean_life_of_a_large_vote_is_a_harmonic_sum():
    names = tuple(f"e{number}" for number in range(100))
    life = Structure(Group("k_of_n", names, 50)).mean_life(dict.fromkeys(names, 1.0))
    assert life == pytest.approx(sum(1 / i for i in range(50, 101)), rel=1e-9)


@pytest.mark.parametrize("budget", [Budget(seconds=-1), Budget(nodes=100)])
def test_a_calculation_stops_at_its_budget(budget):
    with pytest.raises(TooComplexError):
        Structure(Group("k_of_n", tuple(f"e{number}" for number in range(60)), 30), budget)


STATES = ["works", "failed", "open", "closed"]
any_logic = st.lists(
    st.dictionaries(st.sampled_from("abc"), st.sampled_from(STATES), min_size=1),
    min_size=1,
    max_size=4,
).map(lambda rows: logic.Logic(tuple(rows)))
EVERY_STATE = [
    dict(zip("abc", one, strict=True)) for one in product(["works", "open", "closed"], repeat=3)
]


def true_rows(scheme, state):
    def fits(name, wanted):
        return state[name] == wanted or (wanted == "failed" and state[name] != "works")

    return sum(all(fits(*item) for item in row.items()) for row in scheme.rows)


@given(any_logic, any_chances)
def test_a_logic_scheme_with_two_modes(scheme, p):
    def chance(name, state):
        return {"works": p[name], "open": 0.3 * (1 - p[name]), "closed": 0.7 * (1 - p[name])}[state]

    exact = sum(math.prod(map(chance, s, s.values())) for s in EVERY_STATE if true_rows(scheme, s))
    reliability, _q = logic.evaluate(scheme, pairs(p), dict.fromkeys("abc", 0.3), Budget())

    assert reliability[0] == pytest.approx(exact)
    overlapping = any(true_rows(scheme, state) > 1 for state in EVERY_STATE)
    assert (logic.overlap(scheme, Budget()) is not None) == overlapping


@given(any_logic, any_logic)
def test_a_disagreement_of_logic_schemes_is_a_smallest_one(first, second):
    differing = [
        {name: state for name, state in states.items() if state != "works"}
        for states in EVERY_STATE
        if bool(true_rows(first, states)) != bool(true_rows(second, states))
    ]
    found = logic.disagreement(first, second, Budget())
    assert (found is None) == (not differing)
    assert found is None or (found in differing and len(found) == min(map(len, differing)))
