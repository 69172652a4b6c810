from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.reading import ReadingError, read_edges, read_list
from calculators.reading.files import decode

both_languages = pytest.mark.parametrize("language", ["en", "ru"])


@both_languages
@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("400, 420,  430,\n445", [400, 420, 430, 445]),
        ("400,420,430,445", [400, 420, 430, 445]),
        ("400,420,430\n445,450", [400, 420, 430, 445, 450]),
        ("56,97,200\n296,400", [56, 97, 200, 296, 400]),
        ("0,5 1,0 1,5", [0.5, 1, 1.5]),
        ("0,5; 1; 1,5;", [0.5, 1, 1.5]),
        ("0,5, 1,0, 1,5", [0.5, 1, 1.5]),
        ("0.5,1.0,1.5", [0.5, 1, 1.5]),
        ("400,5\r\n420\r\n\r\n430,25\r\n", [400.5, 420, 430.25]),
        ("400,125\n420,5", [400.125, 420.5]),
        ("400\t420\n430\t445", [400, 420, 430, 445]),
        ("400 420\n430 445", [400, 420, 430, 445]),
        ("56 97 200 296", [56, 97, 200, 296]),
        ("Наработка, ч\n400\n420", [400, 420]),
        ("1\u00a0200\n1\u00a0350", [1200, 1350]),
        ("400\u00a0420\u00a0430", [400, 420, 430]),
        ("980; 1 200; 1 350", [980, 1200, 1350]),
        ("980\n1 050\n1 350", [980, 1050, 1350]),
        ("1,200.5\n1,350.5", [1200.5, 1350.5]),
        ("[400, 420]", [400, 420]),
        ('"400,5"\n"420"', [400.5, 420]),
        ("400 ч, 420 ч", [400, 420]),
        ("2 · 10^3  3e3", [2000, 3000]),
    ],
)
def test_lists_as_people_paste_them(typed, values, language):
    assert read_list(typed, language=language, units=["ч"]).values == values


@both_languages
@pytest.mark.parametrize("typed", ["980\n1 200\n1 350", "980 1 200 1 350", "11 050 12 400"])
def test_a_space_that_may_group_digits_is_asked_about(typed, language):
    with pytest.raises(ReadingError, match="one number or several"):
        read_list(typed, language=language)


@both_languages
@pytest.mark.parametrize("typed", ["310,5\n1.040", "310.5\n1,040"])
def test_the_other_separator_before_three_digits_is_asked_about(typed, language):
    with pytest.raises(ReadingError, match=r"Value 2: .* 1[.,]04 or 1040"):
        read_list(typed, language=language)


def test_a_bad_value_is_named_by_its_position():
    with pytest.raises(ReadingError, match="Value 3: In “4з0”"):
        read_list("400 420 4з0 445", language="en")


def test_a_missing_first_value_is_not_taken_for_a_heading():
    with pytest.raises(ReadingError, match="Value 1"):
        read_list("#N/A\n400\n420", language="en")


@pytest.mark.parametrize(
    ("typed", "note"),
    [("Time\n4\n5", "heading “Time”"), ("400, 420,430, 445", "“420,430” the comma")],
)
def test_a_doubtful_decision_is_reported(typed, note):
    assert note in str(read_list(typed, language="ru").notes[0])


@both_languages
@pytest.mark.parametrize(
    "typed", ["0 – 0,5\n0,5-1,0\n1,0 — 1,5", "0; 0,5; 1; 1,5", "0-0.5-1-1.5", "0 5e-1 1 1.5"]
)
def test_edges_as_a_list_or_as_intervals(typed, language):
    assert read_edges(typed, language=language).values == [0, 0.5, 1, 1.5]


def test_intervals_must_adjoin():
    with pytest.raises(ReadingError, match="Interval 2"):
        read_edges("0-5; 6-10", language="en")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1251", "cp866"])
def test_a_file_reads_alike_in_any_usual_encoding(encoding):
    text = "Наработка до отказа, ч\r\n400,5\r\n1\u00a0200\r\n"
    assert read_list(decode(text.encode(encoding)), language="ru").values == [400.5, 1200]


@given(st.text("0123456789.,;e-– \t\n\u00a0ч", max_size=30))
def test_any_text_gives_numbers_or_a_message(typed):
    with suppress(ReadingError):
        assert read_edges(typed, language="en", units=["ч"]).values
