"""Whatever a reader is given, it returns a value or names what is wrong."""

import json
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculators.catalogue import sheets
from calculators.reading import ReadingError, read_edges, read_list, read_probability
from calculators.reading.dates import read_date
from calculators.reading.fault_trees import read_tree
from calculators.reading.files import decode
from calculators.reading.logic import read_logic
from calculators.reading.open_psa import read_open_psa
from calculators.reading.schemes import read_scheme
from calculators.reading.xml import xml_text
from calculators.sheets.inputs import Context
from practicals.authoring.files import BadFileError, read_practical
from practicals.rosters import read_roster

PRACTICAL = (Path(__file__).parents[2] / "stored" / "practical-1.json").read_text("utf-8")
MODEL = (
    '<opsa-mef><define-gate name="g"><atleast min="1"><event name="a"/><not><event name="a"/>'
    '</not></atleast></define-gate><define-basic-event name="a"><exponential><div>'
    '<float value="1"/><parameter name="p"/></div><system-mission-time/></exponential>'
    '</define-basic-event><define-parameter name="p"><int value="9"/></define-parameter></opsa-mef>'
)
PIECES = [*" \t\n\r\0\"'.,;|()[]=+-−!%/^*#<>0129eа²٣\ud800\u0306\xa0", "1e999", "9" * 50, "sep="]


def table(key):
    item = sheets()["field-data"].input(key)
    return lambda text: item.read(text, Context("ru", {}))


READERS = {
    "probability": (lambda text: read_probability(text, language="en"), "1 - 2,5·10^-4 / 3 %"),
    "list": (lambda text: read_list(text, language="en", units=["h"]), "t\n1 200,5 h; 3e2\n4"),
    "edges": (lambda text: read_edges(text, language="ru"), "0–5; 5..10"),
    "date": (read_date, "25 марта 2026 г. 14:30"),
    "lives": (table("lives"), 'sep=;\ntime;event;n\n"310,5";1;2\n620;0;1'),
    "cards": (table("cards"), "tail,date,hours\n901,25.03.2026,100"),
    "roster": (read_roster, "1. Примерова Алёна М-31 a@example.org 004217"),
    "scheme": (read_scheme, "series(a, k_of_n(2, b, c, d), bridge(a, b, c, d, e))"),
    "logic": (read_logic, "t (a b + !a.closed b)\n!b"),
    "tree": (
        lambda text: read_tree(text, "en"),
        'g = atleast(2, a, b, not(c)) "G"\na = 0.1\nb = lives 5; 7 time 3\nc = rate 1e-4',
    ),
    "model": (read_open_psa, MODEL),
    "practical": (
        lambda text: read_practical(text.encode(errors="replace")),
        json.dumps(json.loads(PRACTICAL)),
    ),
}


@st.composite
def spoilt(draw, text):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.integers(0, 4))
        text = (
            text[:start] + "".join(draw(st.lists(st.sampled_from(PIECES), max_size=3))) + text[end:]
        )
    return text


@pytest.mark.parametrize("name", READERS)
@settings(max_examples=40, derandomize=True, deadline=None)
@given(data=st.data())
def test_spoilt_text_is_read_or_refused(name, data):
    read, sample = READERS[name]
    assert read(sample)
    with suppress(ReadingError, BadFileError):
        assert read(data.draw(spoilt(sample)))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.sampled_from([b"", b"\xff\xfe", b'<?xml encoding="cp1251"?>']), st.binary(max_size=30))
def test_any_bytes_are_text_that_can_be_stored_or_are_refused(start, rest):
    for read in (decode, xml_text):
        with suppress(ReadingError):
            assert b"\0" not in read(start + rest).encode()


@pytest.mark.parametrize("needed", ["²", "٣", "0", "9" * 40])
def test_a_vote_needs_a_plain_number(needed):
    with pytest.raises(ReadingError, match="voting gate starts"):
        read_tree(f"g = atleast({needed}, a, b)", "en")
