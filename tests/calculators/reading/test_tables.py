"""The table reader, through the two kinds of table that it serves first."""

import io
import zipfile
from contextlib import suppress
from datetime import date, datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.catalogue import sheets
from calculators.reading import ReadingError
from calculators.reading.dates import read_date
from calculators.sheets.inputs import Context

LIVES = [(310.5, "failure"), (620.25, "suspension"), (1200, "suspension")]


def read(key, content, language="en", **choices):
    item = sheets()["field-data"].input(key)
    return item.read(item.from_file(content), Context(language, choices))


def lives(content, **options):
    records = read("lives", content, **options)
    return sorted((row["time"], row["state"]) for row in records for _ in range(row["count"]))


def workbook(*pages):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for rows in pages:
        page = book.create_sheet()
        for row in rows:
            page.append(row)
    book.save(content)
    return content.getvalue()


RUSSIAN = "Журнал отказов;\r\n;\r\nНАРАБОТКА, ч;Состояние\r\n"
RUSSIAN += "310,5;Отказ\r\n\r\n620,25;приостановка\r\n1 200;П\r\n;\r\n"


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(
    "content",
    [
        b"time,state\n310.5,F\n620.25,S\n1200,S\n",
        b"310.5,F\r620.25,S\r1200,S",
        b'"Time (h)", "Status"\n"310,5", Failed\n"620,25", censored\n1200, running\nTotal,3',
        b"\xef\xbb\xbfsep=;\nid;event;TIME\n1;1;310.5\n2;0;620.25\n3;0;1200",
        b"time,censored\n310.5,FALSE\n620.25,TRUE\n1200,1",
        b"time,state\nh,\n310.5,F\n620.25,S\n1200,S",
        RUSSIAN.encode().replace(b";", b"\xff;", 1),
        b"failures,suspensions\n310.5,620.25\n,1200",
        b"time  state\n310.5  F\n620.25  S\ntime  state\n1200  S",
        "Hours\tStatus\n310.5\tFailed\n620.25\tcensored\n1200\tcensored".encode("utf-16"),
        *(RUSSIAN.encode(encoding) for encoding in ("utf-8", "cp1251", "koi8-r", "cp866")),
        workbook(
            [["Read me first"]],
            [
                ["Насосы"],
                [],
                ["t, ч", "Состояние", "Кол-во"],
                [310.5, "О"],
                ["620,25", "п", 1],
                [1200, "П", 1],
            ],
        ),
    ],
    ids=range(15),
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(content, language):
    assert lives(content, language=language) == LIVES


def test_a_flag_that_its_heading_does_not_explain_gets_a_question():
    content = b"time,status\n310.5,0\n620.25,1\n1200,1"
    with pytest.raises(ReadingError, match="Does 1 mean a failure or a suspension"):
        lives(content)
    assert lives(content, one_means="suspension") == LIVES


def bomb():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 61 * 2**20)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"Title\n\ntime,state\n310.5,F\n6z0,S", "Row 5: “Operating time”"),
        (b"time,state\n310,5,F", "Row 2: .*decimal comma"),
        (b'time,state\n"1,200",F', "1.2 or 1200"),
        (b"time,state\n310.5,", "Row 2: give both"),
        (b"time,state\n310.5,maybe", "“maybe” is not a state"),
        (b"time,state\n", "no rows"),
        (b"\xd0\xcf\x11\xe0\0\0", "old .xls"),
        (b"PK\x03\x04 and nothing else", "cannot be opened"),
        (b"\x89PNG\0\0\0\0", "not a text file"),
        (bomb, "larger than 60 MB"),
    ],
    ids=range(10),
)
def test_what_cannot_be_read_names_its_cause(content, message):
    with pytest.raises(ReadingError, match=message):
        lives(content() if callable(content) else content, language="ru")


@pytest.mark.parametrize(
    "typed",
    [
        *("2026-03-25", "2026/3/25", "20260325", "2026-03-25T14:30:00", "46106"),
        *("25.03.2026", "25.03.26", "25.3.2026 г.", "25.03.2026 14:30", "25/03/2026", "3/25/26"),
        *(
            "25 марта 2026 года",
            "25 мар. 2026",
            "25-Mar-26",
            "March 25, 2026",
            "Wed, 25th March 2026",
        ),
    ],
)
def test_dates_in_their_usual_spellings(typed):
    assert read_date(typed) == date(2026, 3, 25)


@pytest.mark.parametrize(
    "typed", ["31.02.2026", "March", "25.03", "13/13/2026", "9" * 30, "1 May 99999999999"]
)
def test_what_is_not_a_date(typed):
    with pytest.raises(ReadingError, match="is not a date"):
        read_date(typed)


def test_day_and_month_are_settled_by_the_column_or_asked_about():
    def dates(*typed, **choices):
        rows = "".join(f"\n901,{one},100" for one in typed)
        return [
            card["date"] for card in read("cards", f"tail,date,hours{rows}".encode(), **choices)
        ]

    assert dates("03/04/2026", "04/25/2026")[0] == date(2026, 3, 4)
    assert dates("03/04/2026", date_order="day-first") == dates("03.04.2026") == [date(2026, 4, 3)]
    with pytest.raises(ReadingError, match=r"Row 2.*day or the month first"):
        dates("03/04/2026")


def test_cards_in_a_workbook_keep_their_dates_and_tail_numbers():
    rows = [["Бортовой номер", "Дата отказа", "Налёт, ч"], [901, datetime(2026, 4, 3), 8620.0]]  # noqa: DTZ001
    (card,) = read("cards", workbook(rows))
    assert (card["aircraft"], card["date"], card["hours"]) == ("901", date(2026, 4, 3), 8620)


@given(st.lists(st.sampled_from([*',;\t\n" 01.FS', "time", "state", "sep=", "count"])).map("".join))
def test_any_text_gives_a_table_or_a_message(text):
    with suppress(ReadingError):
        assert read("lives", text.encode())


def test_the_sites_own_table_is_numbered_from_one_and_a_file_by_its_lines():
    item = sheets()["failure-flow"].choose({}).input("items")
    own = "Total operating time\tNumber of failures\n5\t1\n"
    assert [number for number, _row in item.grid(own).rows] == [1]
    assert [number for number, _row in item.grid("time\tfailures\n5\t1\n").rows] == [2]


def test_a_name_that_begins_with_total_is_no_row_of_totals():
    arrows = "up;total failure;1\ntotal failure;up;3\nTotal;;4"
    solution = sheets()["markov"].solve({"transitions": arrows, "up": "up"})
    assert solution["availability"] == pytest.approx(0.75)
