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


TIME_UNITS = {
    "hours": TimeUnit(
        _("hours"),
        pgettext_lazy("unit", "h"),
        ("h", "hr", "hrs", "hour", "hours", "ч", "час", "часа", "часов"),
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
    ),
    "km": TimeUnit(_("kilometres"), pgettext_lazy("unit", "km"), ("km", "км")),
    "thousand-km": TimeUnit(
        _("thousands of kilometres"), pgettext_lazy("unit", "1000 km"), ("тыс. км", "тыс.км")
    ),
    "cycles": TimeUnit(
        _("cycles"),
        pgettext_lazy("unit", "cycle"),
        ("cycle", "cycles", "цикл", "цикла", "циклов"),
    ),
}
DEFAULT_TIME_UNIT = "hours"


@dataclass(frozen=True)
class Unit:
    """Ways to write a unit, with `{}` for the unit of time. The first is the one shown."""

    patterns: tuple[str, ...]
    #: Set where the unit of time is not the sheet's own, as for a storage life in months.
    time_unit: str | None = None

    def symbol(self, time_unit: str) -> str:
        word = str(TIME_UNITS[self.time_unit or time_unit].symbol)
        bracketed = " " in word and self.patterns[0] != "{}"
        return self.patterns[0].format(f"({word})" if bracketed else word)

    def spellings(self, time_unit: str) -> tuple[str, ...]:
        return _spellings(self.patterns, self.time_unit or time_unit)


@cache
def _spellings(patterns: tuple[str, ...], time_unit: str) -> tuple[str, ...]:
    words = TIME_UNITS[time_unit].spellings
    return tuple(pattern.format(word) for pattern in patterns for word in words if pattern)


NO_UNIT = Unit(("",))
TIME = Unit(("{}",))
TIME_SQUARED = Unit(("{}²", "{}^2", "{}2"))
RATE = Unit(("1/{}", "/{}", "{}⁻¹", "{}^-1", "{}-1"))
