"""Dates in their usual Russian and English spellings."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from django.utils.translation import gettext_lazy as _

from calculators.reading.errors import ReadingError
from calculators.text import excerpt

DAY_FIRST, MONTH_FIRST = "day-first", "month-first"

_MONTHS = {
    start: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "янв фев мар апр май июн июл авг сен окт ноя дек",
    )
    for number, start in enumerate(names.split(), start=1)
} | {"мая": 5}
_TRAILING = re.compile(r"(?:[ t,]+[0-9]{1,2}:[0-9]{2}.*| ?г(?:ода|\.)?)+$")
_YEAR_FIRST = re.compile(r"([0-9]{4})([-./]?)([0-9]{1,2})\2([0-9]{1,2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-./]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})")
_SERIAL = re.compile(r"[2-6][0-9]{4}(?:[.,][0-9]+)?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def order_shown_by(texts: Iterable[str]) -> str | None:
    """The order of day and month, if some date such as 25/03/2026 gives it away."""
    for match in filter(None, (_YEAR_LAST.fullmatch(_bare(text)) for text in texts)):
        if max(int(match[1]), int(match[3])) > 12:
            return DAY_FIRST if int(match[1]) > 12 else MONTH_FIRST
    return None


def read_date(text: str, order: str | None = None) -> date:
    typed = _bare(text)
    try:
        if _SERIAL.fullmatch(typed):
            return _SPREADSHEET_EPOCH + timedelta(days=int(typed[:5]))
        year, month, day = _parts(typed, order)
        return date(year if year >= 100 else year + (2000 if year < 70 else 1900), month, day)
    except ReadingError:
        raise
    except (ValueError, OverflowError):
        message = _("“{typed}” is not a date. Write it as 25.03.2026 or 2026-03-25.")
        raise ReadingError("not-a-date", message, typed=excerpt(text)) from None


def _bare(text: str) -> str:
    return _TRAILING.sub("", " ".join(text[:60].lower().split()))


def _parts(typed: str, order: str | None) -> tuple[int, int, int]:
    if (match := _YEAR_FIRST.fullmatch(typed)) and (match[2] or len(typed) == 8):
        return int(match[1]), int(match[3]), int(match[4])
    if match := _YEAR_LAST.fullmatch(typed):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        order = order or order_shown_by([typed])
        if order is None and match[2] != "." and first != second:
            message = _("In “{typed}”, is the day or the month first? Choose under “More options”.")
            raise ReadingError("ambiguous-date", message, typed=typed)
        return (year, first, second) if order == MONTH_FIRST else (year, second, first)
    (month,) = [_MONTHS[word[:3]] for word in re.findall(r"[^\W\d]+", typed) if word[:3] in _MONTHS]
    day, year = map(int, re.findall("[0-9]+", typed))
    return (day, month, year) if day > 31 else (year, month, day)
