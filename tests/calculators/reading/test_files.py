"""Encodings and spellings that files come in, and input past the limits."""

import io
import unicodedata

import openpyxl
import pytest

from calculators import limits
from calculators.catalogue import sheets
from calculators.reading import ReadingError, read_list
from calculators.reading.files import decode
from calculators.reading.tables import read_grid
from calculators.reading.workbooks import file_text
from calculators.sheets import NumberInput, NumberList
from calculators.sheets.inputs import Context
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.word_inputs import yes_no_column

RUSSIAN = "№;Узел;Наработка, ч\n1;Насос топливный НП-2;310,5\n"
HEADINGS = {"name": {"name"}, "time": {"time"}}


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((RUSSIAN, one) for one in ("cp1251", "cp866", "utf-16-le", "utf-16-be", "utf-32")),
        (RUSSIAN[2:], "koi8-r"),
        ("1\n" * 30_000 + RUSSIAN, "cp1251"),
        ("Name;Zeit\nMüller;3\nFrançois Lefèvre;4\n", "cp1252"),
    ],
    ids=range(8),
)
def test_a_code_page_is_recognised(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("姓名,时间\n王小明,310\n", "gbk"),
        ("氏名,時間\nヤマダ 太郎,310\n", "cp932"),
        ("이름,시간\n김민준,310\n", "cp949"),
        (RUSSIAN[2:], "gbk"),
    ],
)
def test_an_east_asian_code_page_is_named_and_not_misread(text, encoding):
    with pytest.raises(ReadingError, match="Chinese, Japanese or Korean"):
        decode(text.encode(encoding))


def test_a_letter_pasted_from_a_code_page_is_kept():
    assert decode(RUSSIAN.encode() + b"No\xebl") == RUSSIAN + "Noël"


def test_a_zero_byte_is_pointed_at_and_padding_is_dropped():
    assert decode(b"310\n480\n" + b"\0" * 500) == "310\n480\n"
    with pytest.raises(ReadingError, match="Line 2 has a zero byte"):
        decode(b"310\n48\x000\n755\n")


def test_a_letter_stored_with_its_accent_apart_is_one_letter():
    text = unicodedata.normalize("NFD", "name;time\n" + "Алёна Топливный;1\n" * 20)
    assert {row["name"] for _, row in read_grid(text, HEADINGS).rows} == {"Алёна Топливный"}


@pytest.mark.parametrize(
    "text",
    [
        "３１０．５\n480\n755\n1040",
        "№;Наработка\n1;310,5\n2;480\n3;755\n4;1040\n",
        "1) 310.5\n2) 480\n3) 755\n4) 1040",
        "# Stand 3, 2026\n310.5\n480\n755\n1040",
        "310,5; 480; 755; 1.040,0",
    ],
)
def test_a_column_of_times_in_other_spellings(text):
    assert read_list(text, language="en").values == [310.5, 480, 755, 1040]


def test_a_point_beside_a_grouped_decimal_comma_is_asked_about():
    with pytest.raises(ReadingError, match=r"2,755 or 2755"):
        read_list("1.310,5\n2.755", language="ru")


def test_a_code_that_a_spreadsheet_has_respelled():
    assert yes_no_column("x", "").read("1,00E+00", Context("en", {})) == "yes"


TABLE = TableInput("t", "", columns=(NumberInput("a", "A"), NumberInput("b", "B")), most=3)


def test_a_header_with_a_column_missing_is_still_a_header():
    with pytest.raises(ReadingError, match="No column “B”"):
        TABLE.read("a\n1\n2", Context("en", {}))


def test_empty_rows_after_a_table_do_not_count():
    assert len(TABLE.read("a;b\n1;2\n" + ";\n" * 2**20, Context("en", {}))) == 1


@pytest.mark.parametrize("count", [4, limits.OBSERVATIONS + 1])
def test_a_refusal_gives_the_bound_of_its_own_field(count):
    for item, row in ((TABLE, "1;2\n"), (NumberList("x", "", most=3), "1\n")):
        with pytest.raises(ReadingError, match="at most 3 are"):
            item.read(row * count, Context("en", {}))
        assert item.describe()["most"] == 3


def test_the_api_describes_the_range_of_a_number():
    described = sheets()["binomial-bounds"].methods[0].input("confidence").describe()
    assert described["exclusiveMaximum"] == 1


def test_a_workbook_cannot_swell_by_repeating_one_text(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    book, content = openpyxl.Workbook(), io.BytesIO()
    for _ in range(50):
        book.active.append(["x" * 30_000])
    book.save(content)
    with pytest.raises(ReadingError, match="larger than 1 MB"):
        file_text(content.getvalue(), {})
