"""Units. Operating time may be counted in hours, distance or cycles; other units follow from it."""

from dataclasses import dataclass
from functools import cache

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.text import Text


@dataclass(frozen=True)
class TimeUnit:
    name: Text
    symbol: Text
    #: How people write it after a number, in either language.
    spellings: tuple[str, ...]
    #: After a number, where that differs from its form in a rate: "5 лет", but "1/год".
    counted: Text = ""


TIME_UNITS = {
    "hours": TimeUnit(
        _("hours"),
        pgettext_lazy("unit", "h"),
        ("h", "hr", "hrs", "hour", "hours", "ч", "час", "часа", "часов"),
    ),
    "minutes": TimeUnit(
        _("minutes"), pgettext_lazy("unit", "min"), ("min", "minutes", "мин", "минут")
    ),
    "days": TimeUnit(
        _("days"),
        pgettext_lazy("unit", "d"),
        ("d", "day", "days", "сут", "суток", "дн", "дня", "дней"),
    ),
    "months": TimeUnit(
        _("months"),
        pgettext_lazy("unit", "mo"),
        ("mo", "month", "months", "мес", "месяц", "месяца", "месяцев"),
    ),
    "years": TimeUnit(
        _("years"),
        pgettext_lazy("unit", "yr"),
        ("yr", "year", "years", "г", "год", "года", "лет"),
        pgettext_lazy("unit after a number", "yr"),
    ),
    "km": TimeUnit(_("kilometres"), pgettext_lazy("unit", "km"), ("km", "км")),
    "thousand-km": TimeUnit(
        _("thousands of kilometres"),
        pgettext_lazy("unit", "thousand km"),
        ("thousand km", "тыс. км", "тыс.км"),
    ),
    "million-km": TimeUnit(
        _("millions of kilometres"),
        pgettext_lazy("unit", "million km"),
        ("million km", "млн км", "млн. км"),
    ),
    "cycles": TimeUnit(
        _("cycles"),
        pgettext_lazy("unit", "cycle"),
        ("cycle", "cycles", "цикл", "цикла", "циклов"),
        pgettext_lazy("unit after a number", "cycles"),
    ),
}
DEFAULT_TIME_UNIT = "hours"


@dataclass(frozen=True)
class Unit:
    """Ways to write a unit, with `{}` for the unit of time. The first is the one shown."""

    patterns: tuple[str, ...]
    #: Set where the unit of time is not the sheet's own, as for a storage life in months.
    time_unit: str | None = None
    #: Shown in place of the first pattern, where the unit is written otherwise in each language.
    shown: Text = ""

    def symbol(self, time_unit: str) -> str:
        unit, pattern = TIME_UNITS[self.time_unit or time_unit], str(self.shown) or self.patterns[0]
        if pattern == "{}":
            return str(unit.counted or unit.symbol)
        return pattern.format(f"({unit.symbol})" if " " in str(unit.symbol) else unit.symbol)

    def spellings(self, time_unit: str) -> tuple[str, ...]:
        return _spellings(self.patterns, self.time_unit or time_unit)


@cache
def _spellings(patterns: tuple[str, ...], time_unit: str) -> tuple[str, ...]:
    words = TIME_UNITS[time_unit].spellings
    return tuple(pattern.format(word) for pattern in patterns for word in words if pattern)


def named_unit(shown: Text, *spellings: str) -> Unit:
    """A unit with a translated symbol, and the ways that people type it in either language."""
    return Unit(spellings or ("",), shown=shown)


NO_UNIT = Unit(("",))
TIME = Unit(("{}",))
TIME_SQUARED = Unit(("{}²", "{}^2", "{}2"))
RATE = Unit(("1/{}", "/{}", "{}⁻¹", "{}^-1", "{}-1"))
HOURS, PER_HOUR = Unit(TIME.patterns, "hours"), Unit(RATE.patterns, "hours")
YEARS, PER_YEAR = Unit(TIME.patterns, "years"), Unit(RATE.patterns, "years")
PERCENT = Unit(("%",))
#: Any one currency.
MONEY = named_unit(pgettext_lazy("unit", "c.u."), "c.u.", "у. е.", "у.е.", "руб", "руб.", "₽")
MONEY_RATE = named_unit(pgettext_lazy("unit", "c.u./{}"))
MONEY_PER_YEAR = named_unit(pgettext_lazy("unit", "c.u./yr"))
