import math

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from calculators.reading import read_number, read_probability
from calculators.rendering.numbers import editable, latex, show


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (509.85, "509.85"),
        (81.9629642, "81.96"),
        (0.005833333333, "0.005833"),
        (16071.428571, "16\u00a0071"),
        (1500000, "1\u00a0500\u00a0000"),
        (-0.35, "−0.35"),
        (3.981333916e-56, "3.981·10⁻⁵⁶"),
        (2e12, "2·10¹²"),
        (math.nan, "—"),
        (math.inf, "∞"),
    ],
)
def test_numbers_are_printed_as_in_a_textbook(value, text):
    assert show(value) == text


def test_a_probability_near_one_keeps_the_digits_of_its_complement():
    assert show(0.99970004, probability=True) == "0.9997"
    assert show(1 - 1.234e-5, probability=True) == "0.9999877"
    assert latex(1 - 2e-9, probability=True) == r"1 - 2 \cdot 10^{-9}"


def test_russian_has_a_decimal_comma():
    with translation.override("ru"):
        assert show(16071.5) == "16\u00a0071,5"


@pytest.mark.parametrize("language", ["en", "ru"])
@given(st.floats(1e-30, 1e30))
def test_what_is_shown_can_be_pasted_back(language, value):
    with translation.override(language):
        assert read_number(editable(value), language=language).value == value
        assert read_number(show(value), language=language).value == pytest.approx(value, rel=6e-4)
        share = 1 / (1 + value)
        shown = show(share, probability=True)
        assert read_probability(shown, language=language).value == pytest.approx(share, rel=6e-4)
