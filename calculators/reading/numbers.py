"""One number: decimal commas, digit groups, powers of ten, fractions, percentages and units."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Context, Decimal

from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading.errors import ReadingError
from calculators.text import excerpt

# Enough digits for 1 − 1e-300 to stay different from 1.
EXACT = Context(prec=500)

#: In place of a language: other numbers in the column have decimal commas, so "1.200" is in doubt.
COMMA_COLUMN = "ru-column"

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_FULL_WIDTH = {ord(sign) + 0xFEE0: sign for sign in "0123456789.+-"}
_TIDY = _INVISIBLE | _FULL_WIDTH | dict.fromkeys(map(ord, "−–—‑‒‐"), "-")
_UNTIDY = re.compile(f"[{''.join(map(chr, _TIDY))}]")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_RAISED = re.compile("(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")

TIMES_SIGNS = "·⋅∙•×*xXхХ"
_EXPONENT = r"(?P<exponent>[+-]?[0-9]+)"
_POWER_OF_TEN = rf"10 ?\^ ?[({{]?{_EXPONENT}[)}}]?"
_DIGITS = r"(?P<digits>[0-9.,][0-9.,' ]*?)"
_SPELLINGS = [
    re.compile(rf"{_DIGITS}(?: ?[eEеЕ]{_EXPONENT})?"),
    re.compile(rf"(?:{_DIGITS} ?[{TIMES_SIGNS}] ?)?{_POWER_OF_TEN}"),
]

# Nearly all that is ever typed: 12, -0.5, 5,8e-3.
_SIMPLE = re.compile(r"-?[0-9]{1,20}(?:[.,][0-9]{1,20})?(?:e-?[0-9]{1,2})?")
_PLAIN = re.compile(r"(?P<whole>[0-9]*)(?:[.,](?P<fraction>[0-9]*))?")
_GROUPED = [
    re.compile(
        rf"(?P<whole>[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+)(?:{point}(?P<fraction>[0-9]+))?"
    )
    for group, point in (("[ ']", "[.,]"), (",", r"\."), (r"\.", ","))
]
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_SWAPPED = str.maketrans(".,", ",.")
_COMPLEMENT = re.compile(r"1 ?- ?(?=[0-9.,])")
_LOOKALIKES = {"O": 0, "o": 0, "О": 0, "о": 0, "З": 3, "з": 3, "l": 1, "I": 1, "б": 6}
_WITH_UNIT = re.compile(r".*[0-9] (?P<unit>(?:1/)?[^\W0-9_]+\.?)")


@dataclass(frozen=True)
class Number:
    exact: Decimal
    #: What the last digit written is worth; 0 for a fraction, which nobody has rounded.
    step: Decimal

    @cached_property
    def value(self) -> float:
        return float(self.exact)

    @cached_property
    def complement(self) -> "Number":
        """1 − x, without the loss of digits that floats would bring."""
        return Number(EXACT.subtract(1, self.exact), self.step)


def tidy(text: str) -> str:
    """Drop invisible characters, and spell every minus and every power of ten one way."""
    if text.isascii():
        return text
    text = text.translate(_TIDY) if _UNTIDY.search(text) else text
    return _RAISED.sub(lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)


def read_number(text: str, *, language: str, units: Collection[str] = ()) -> Number:
    """Read one number. `units` are the spellings of a unit that may follow it."""
    if _SIMPLE.fullmatch(text) and _doubted(language) not in text:
        exact = Decimal(text.replace(",", "."))
        return Number(exact, Decimal(f"1e{exact.as_tuple().exponent}"))
    return _read(_prepare(text, units), language)


def plain_value(text: str, language: str) -> float | None:
    """The value of a plainly written number, found quickly; None if it needs `read_number`."""
    if _SIMPLE.fullmatch(text) and _doubted(language) not in text:
        return float(text.replace(",", "."))
    return None


def read_probability(text: str, *, language: str, bounded: bool = True) -> Number:
    """Read a number, a percentage or `1 - q`. Unless `bounded`, it may lie outside [0, 1]."""
    if text[:2] in ("0.", "0,") and _SIMPLE.fullmatch(text) and "e" not in text:
        return read_number(text, language="ru")
    typed = _prepare(text, ())
    complement = _COMPLEMENT.match(typed)
    body = typed[complement.end() :] if complement else typed
    # A comma in a probability cannot mean thousands in any language.
    number = _read(body.removesuffix("%").rstrip(), "ru" if body.startswith("1,") else language)
    if body.endswith("%"):
        number = Number(number.exact.scaleb(-2, EXACT), number.step.scaleb(-2))
    if complement:
        number = number.complement
    if not bounded or 0 <= number.exact <= 1:
        return number
    if 1 < number.exact <= 100 and not body.endswith("%"):
        raise ReadingError(
            "percent-meant",
            _("A probability is at most 1. Did you mean {typed} %?"),
            typed=excerpt(typed),
        )
    raise ReadingError("not-a-probability", _("A probability lies between 0 and 1."))


def read_count(text: str, *, language: str) -> Number:
    number = read_number(text, language=language)
    if number.exact != number.exact.to_integral_value():
        raise ReadingError("not-whole", _("A whole number is expected."))
    return number


def _doubted(language: str) -> str:
    """The separator that may mean thousands when three digits follow it."""
    return {"ru": " ", COMMA_COLUMN: "."}.get(language, ",")


def _prepare(text: str, units: Collection[str]) -> str:
    typed = " ".join(tidy(text).split(maxsplit=limits.NUMBER_LENGTH))
    if not typed:
        raise ReadingError("empty", _("Enter a number."))
    if len(typed) > limits.NUMBER_LENGTH:
        raise ReadingError("too-long", _("This is too long to be one number."))
    for unit in sorted(units, key=len, reverse=True):
        for spelling in (unit, unit + "."):
            # "5/h" may be written "5 1/h", but the 1 of "51/h" belongs to the number.
            ending = " " + spelling if spelling[0].isdigit() else spelling
            if typed.lower().endswith(ending) and len(typed) > len(ending):
                return typed[: -len(ending)].rstrip()
    other = _WITH_UNIT.fullmatch(typed)
    if other and units:
        raise ReadingError(
            "other-unit",
            _("“{unit}” is not the unit of this field. Convert the value and enter the number."),
            unit=excerpt(other["unit"]),
        )
    return typed


def _read(typed: str, language: str) -> Number:
    negative = typed.startswith("-")
    body = typed[1:].lstrip() if typed.startswith(("-", "+")) else typed
    numerator, slash, denominator = body.partition("/")
    number = _unsigned(numerator.rstrip(), language, typed)
    if slash:
        divisor = _unsigned(denominator.lstrip(), language, typed)
        if not divisor.exact:
            raise ReadingError("zero-divisor", _("A fraction cannot have 0 below the line."))
        number = Number(EXACT.divide(number.exact, divisor.exact), Decimal(0))
    if number.exact >= Decimal("1e308"):
        raise _too_large()
    return Number(EXACT.minus(number.exact), number.step) if negative else number


def _unsigned(body: str, language: str, typed: str) -> Number:
    match = next(filter(None, (spelling.fullmatch(body) for spelling in _SPELLINGS)), None)
    if not match:
        raise _not_a_number(typed)
    # Beyond ±9999 every exponent means the same to a float: too large, or zero.
    exponent = max(-9999, min(9999, int(match["exponent"] or 0)))
    whole, fraction = _split_digits(match["digits"] or "1", language, typed)
    exponent -= len(fraction)
    return Number(Decimal(f"{whole}{fraction}e{exponent}"), Decimal(f"1e{exponent}"))


def _split_digits(digits: str, language: str, typed: str) -> tuple[str, str]:
    """The digits before and after the decimal separator."""
    either = _THOUSANDS_OR_DECIMAL.fullmatch(typed.lstrip("+- "))
    if either and either[1] == _doubted(language):
        raise ReadingError(
            "ambiguous-comma",
            _("Does “{typed}” mean {decimal} or {thousands}? Type the one you mean."),
            typed=typed,
            decimal=typed.translate(_SWAPPED).rstrip("0").rstrip(".,"),
            thousands=typed.replace(either[1], ""),
        )
    for pattern in (_PLAIN, *_GROUPED):
        match = pattern.fullmatch(digits)
        if match and (match["whole"] or match["fraction"]):
            return re.sub("[^0-9]", "", match["whole"]), match["fraction"] or ""
    raise _not_a_number(typed)


def _too_large() -> ReadingError:
    return ReadingError("too-large", _("This number is too large."))


def _not_a_number(typed: str) -> ReadingError:
    strangers = set(typed) - set("0123456789.,+- ")
    if strangers and strangers <= _LOOKALIKES.keys() and re.search("[0-9]", typed):
        letter = next(char for char in typed if char in strangers)
        return ReadingError(
            "letter-for-digit",
            _("In “{typed}” the letter {letter} stands where the digit {digit} should."),
            typed=excerpt(typed),
            letter=letter,
            digit=_LOOKALIKES[letter],
        )
    if re.fullmatch(r"[0-9.]+(?:[,; ]+[0-9.]+)+", typed):
        return ReadingError("several-numbers", _("One number is expected here."))
    return ReadingError("not-a-number", _("“{typed}” is not a number."), typed=excerpt(typed))
