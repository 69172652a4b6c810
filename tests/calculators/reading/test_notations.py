from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.reading import ReadingError
from calculators.reading.logic import read_logic
from calculators.reading.schemes import read_scheme


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("Series( бак ;\n пар(Н-1, Н-2) )", "series(бак, parallel(Н-1, Н-2))"),
        ("k_из_n(2, 1, 2, 3)", "k_of_n(2, 1, 2, 3)"),
        ("мост(a, b, c, d, series(e))", "bridge(a, b, c, d, e)"),
    ],
)
def test_schemes_in_either_language(typed, read):
    assert str(read_scheme(typed)) == read


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("series(a, b", "position 12: expected a comma or a closing bracket, but the text ends"),
        ("series(a,\n  b c)", "Line 2, position 5: expected a comma"),
        ("series(a, )", "position 11: expected the name of an element"),
        ("serial(a, b)", "position 1: expected series, parallel"),
        ("k_of_n(a, b)", "position 8: expected the number"),
        ("k_of_n(3, a, b)", "from 1 to 2"),
        ("bridge(a, b)", "five parts"),
        ("a) b", "position 2: expected the end"),
        ("__import__('os').system('x')", "position 1: expected series"),
        ("x" * 41, "at most 40 characters"),
        ("series(" * 101 + "a" + ")" * 101, "at most 100 levels"),
        (f"series({', '.join(map(str, range(2001)))})", "at most 2000"),
    ],
    ids=lambda value: value[:24],
)
def test_a_bad_scheme_gets_the_position_and_what_was_expected(typed, message):
    with pytest.raises(ReadingError, match=message):
        read_scheme(typed)


@pytest.mark.parametrize(
    "typed",
    ["a b + a !b.open", "a (b + ¬b.откр)", "a*b\na·!b.open", "a (\n b +\n !b (!b.open + b))"],
)
def test_logic_rows_with_brackets_opened(typed):
    assert read_logic(typed).rows == ({"a": "works", "b": "works"}, {"a": "works", "b": "open"})


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("a + + b", "position 5: expected the name"),
        ("a !b.stuck", "position 6: expected the failure mode"),
        ("a (b", "closing bracket"),
        ("a !a", "two states"),
        (" ".join(f"(a{n} + b{n})" for n in range(12)), "at most 2000 rows"),
    ],
)
def test_bad_logic(typed, message):
    with pytest.raises(ReadingError, match=message):
        read_logic(typed)


@given(
    st.lists(st.sampled_from([*"()+!,.; \nab2", "series(", "k_of_n(", "open", "²"])).map("".join)
)
def test_any_text_gives_a_scheme_or_a_message(typed):
    with suppress(ReadingError):
        scheme = read_scheme(typed)
        assert read_scheme(str(scheme)) == scheme
    with suppress(ReadingError):
        assert read_logic(typed).rows
