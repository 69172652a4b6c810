from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.reading import ReadingError, read_count, read_number, read_probability
from calculators.sheets import RATE, TIME

both_languages = pytest.mark.parametrize("language", ["en", "ru"])


@both_languages
@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("0,998", 0.998),
        ("0.998", 0.998),
        (",5", 0.5),
        (" 12 ", 12),
        ("+3", 3),
        ("−0,35", -0.35),
        ("–0.35", -0.35),
        ("1e-4", 1e-4),
        ("1,5E-04", 1.5e-4),
        ("1,5е-4", 1.5e-4),
        ("2·10^-4", 2e-4),
        ("2*10^(-4)", 2e-4),
        ("2×10⁻⁴", 2e-4),
        ("2 · 10^{−4}", 2e-4),
        ("2,5х10^3", 2500),
        ("1,667e-3", 1.667e-3),
        ("10^-6", 1e-6),
        ("1 200", 1200),
        ("16\u00a0071,4", 16071.4),
        ("1\u202f200", 1200),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,200,000", 1_200_000),
        ("3/20", 0.15),
        ("0,15\u200b", 0.15),
    ],
)
def test_numbers_as_people_type_them(typed, value, language):
    assert read_number(typed, language=language).value == value


@both_languages
@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("1_0", "not-a-number"),
        ("nan", "not-a-number"),
        ("inf", "not-a-number"),
        ("2**9999999", "not-a-number"),
        ("٣", "not-a-number"),
        ("--5", "not-a-number"),
        ("1e999", "too-large"),
        ("1e99999999999999999999", "too-large"),
        ("1,2,3", "several-numbers"),
        ("12 34", "several-numbers"),
        ("5О0", "letter-for-digit"),
        ("1/0", "zero-divisor"),
        ("\u200b", "empty"),
        ("1" * 200, "too-long"),
    ],
)
def test_what_is_not_one_number_is_refused_with_its_cause(typed, code, language):
    with pytest.raises(ReadingError) as refusal:
        read_number(typed, language=language)
    assert refusal.value.code == code


def test_a_comma_before_three_digits_is_decimal_in_russian_and_a_question_in_english():
    assert read_number("1,200", language="ru").value == 1.2
    with pytest.raises(ReadingError, match=r"1\.2 or 1200"):
        read_number("1,200", language="en")


def test_a_letter_in_place_of_a_digit_is_named():
    with pytest.raises(ReadingError, match="letter О stands where the digit 0"):
        read_number("5О0", language="en")


@both_languages
@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("1800 ч", TIME, 1800),
        ("1800 h", TIME, 1800),
        ("1800ч.", TIME, 1800),
        ("2e-3 1/ч", RATE, 0.002),
        ("0.051/h", RATE, 0.051),
        ("2·10⁻³ ч⁻¹", RATE, 0.002),
    ],
)
def test_the_unit_of_the_field_may_follow(typed, unit, value, language):
    assert read_number(typed, language=language, units=unit.spellings("hours")).value == value


def test_another_unit_is_never_dropped_in_silence():
    with pytest.raises(ReadingError, match="“min” is not the unit"):
        read_number("30 min", language="en", units=TIME.spellings("hours"))


@both_languages
@pytest.mark.parametrize(
    ("typed", "value"), [("95%", 0.95), ("99,5 %", 0.995), ("1-2e-7", 0.9999998), ("1,000", 1)]
)
def test_probabilities(typed, value, language):
    assert read_probability(typed, language=language).value == value


def test_a_complement_keeps_digits_that_a_float_would_lose():
    assert read_probability("1 − 3·10⁻²⁰", language="ru").complement.exact == Decimal("3e-20")


def test_a_probability_over_one_suggests_a_percentage():
    with pytest.raises(ReadingError, match=r"at most 1.*95 %"):
        read_probability("95", language="en")


def test_a_count_is_whole():
    assert read_count("7,0", language="ru").value == 7
    with pytest.raises(ReadingError, match="whole number"):
        read_count("2,5", language="en")


@given(st.floats(-1e300, 1e300))
def test_any_float_reads_back(value):
    assert read_number(repr(value).replace(".", ","), language="ru").value == value


@given(st.text("0123456789.,eе^·-+/% ()x⁻⁴О", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_finite_number_or_a_message(typed):
    with suppress(ReadingError):
        assert abs(read_probability(typed, language="en", bounded=False).value) <= 1e308
