"""Fault trees as text, a definition to a line:

fire = and(leak, or(spark, smoker)) "Fire in the store"
leak = 0.01
spark = rate 1e-4
"""

import re
from dataclasses import dataclass, replace
from statistics import fmean

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.event_laws import TIME, Law, with_rate
from calculators.core.fault_trees import FaultTree, Gate, GateKind, free_name, gate_names
from calculators.reading import ReadingError, read_list, read_number, read_probability
from calculators.reading.notation import Tokens
from calculators.reading.tree_checks import LABEL_LENGTH, too_large, top_of
from calculators.text import excerpt, fill, printable

_GATES: dict[GateKind, tuple[str, ...]] = {
    "and": ("and", "и"),
    "or": ("or", "или"),
    "not": ("not", "не"),
    "xor": ("xor", "искл_или"),
    "atleast": ("atleast", "at_least", "vote", "не_менее"),
    "inhibit": ("inhibit", "запрет"),
    "priority_and": ("priority_and", "pand", "приоритетное_и"),
}
_INPUT_COUNTS = {"not": 1, "xor": 2, "inhibit": 2, "priority_and": 2}
_DATA = {
    "rate": ("rate", "λ", "интенсивность"),
    "life": ("life", "наработка"),
    "lives": ("lives", "наработки"),
    "time": ("time", "время"),
    "undeveloped": ("undeveloped", "неразвитое"),
    "true": ("true", "да"),
    "false": ("false", "нет"),
}
_GATE_WORDS = {word: kind for kind, words in _GATES.items() for word in words}
_DATA_WORDS = {word: key for key, words in _DATA.items() for word in words}
_DATA_WORD = re.compile(rf"\b({'|'.join(_DATA_WORDS)})\b")
_QUOTES = {'"': '"', "«": "»", "“": "”", "„": "“"}
_LONGEST_DATA = 1000


@dataclass(frozen=True)
class Definition:
    name: str
    gate: Gate | None = None
    #: An event's data as it was typed, and what it means; a bool is the state of a house event.
    typed: str = ""
    value: Law | bool | None = None
    undeveloped: bool = False
    label: str = ""


def read_tree(text: str, language: str) -> FaultTree:
    """Its basic events need not have their data yet."""
    return tree_from(read_definitions(text, language))


def tree_from(definitions: list[Definition]) -> FaultTree:
    gates = {one.name: one.gate for one in definitions if one.gate}
    values = {one.name: one.value for one in definitions if one.value is not None}
    return FaultTree(
        top_of(gates),
        gates,
        laws={name: value for name, value in values.items() if not isinstance(value, bool)},
        houses={name: value for name, value in values.items() if isinstance(value, bool)},
        labels={one.name: one.label for one in definitions if one.label},
        undeveloped=frozenset(one.name for one in definitions if one.undeveloped),
    )


def read_definitions(text: str, language: str) -> list[Definition]:
    """A gate that is written inside another gets a name and a definition of its own."""
    if len(text) > limits.NOTATION_LENGTH:
        raise too_large()
    return _Parser(Tokens(text, lines_matter=True), language).definitions()


class _Parser:
    def __init__(self, tokens: Tokens, language: str) -> None:
        self.tokens, self.language = tokens, language
        self.found: dict[str, Definition] = {}
        #: Nested gates, under names that no user can type until all the users' names are known.
        self.nested: dict[str, Gate] = {}

    def definitions(self) -> list[Definition]:
        tokens = self.tokens
        while tokens.current:
            if tokens.accept("\n", ";"):
                continue
            start, one = tokens.offset, self._definition()
            if one.name in self.found:
                raise tokens.error(fill(_("“{name}” is defined twice"), name=one.name), start)
            self.found[one.name] = replace(one, label=_label(tokens))
            if len(self.found) > 2 * limits.ELEMENTS:
                raise too_large()
            if not tokens.accept("\n", ";"):
                tokens.finish(_("the end of the line"))
        return self._named(
            [*self.found.values(), *map(Definition, self.nested, self.nested.values())]
        )

    def _named(self, definitions: list[Definition]) -> list[Definition]:
        taken = {
            *self.found,
            *(name for one in definitions if one.gate for name in one.gate.inputs),
        }
        names = dict(zip(self.nested, gate_names(taken), strict=False))
        names[""] = free_name("top", taken)

        def spelling(name: str) -> str:
            return names.get(name, name)

        return [
            replace(one, name=spelling(one.name), gate=one.gate and one.gate.renamed(spelling))
            for one in definitions
        ]

    def _definition(self) -> Definition:
        tokens, start = self.tokens, self.tokens.offset
        name = tokens.word(_("the name of an event or a gate"))
        if not self.found and tokens.current == "(":  # Only the first line may have no name.
            return Definition("", self._gate(name, start))
        if not self.found and tokens.current in ("", "\n"):
            return Definition("", Gate("or", (name,)))
        if not tokens.accept("="):
            raise tokens.unexpected("“=”")
        start, keyword = tokens.offset, _DATA_WORDS.get(tokens.current.lower())
        if tokens.current.isidentifier() and not keyword:
            word = tokens.take()
            if tokens.current != "(":
                raise tokens.error(_what_may_follow(word), start)
            return Definition(name, self._gate(word, start))
        ends = ("", "\n", *_QUOTES, "" if keyword == "lives" else ";")
        while tokens.current not in ends and tokens.offset - start < _LONGEST_DATA:
            tokens.take()
        try:
            return _event(name, tokens.text[start : tokens.offset].strip(), self.language)
        except ReadingError as error:
            problem = str(error.message).removesuffix(".")
            raise tokens.error(f"{name}: {problem[:1].lower()}{problem[1:]}", start) from None

    def _gate(self, word: str, start: int) -> Gate:
        tokens, kind = self.tokens, _GATE_WORDS.get(word.lower())
        if kind is None:
            problem = _("there is no gate “{found}”; the gates are {gates}")
            raise tokens.error(fill(problem, found=excerpt(word), gates=", ".join(_GATES)), start)
        tokens.take()
        tokens.open()
        inputs = [self._input()]
        while tokens.accept(",", ";"):
            inputs.append(self._input())
        tokens.close(_("a comma or a closing bracket"))
        needed = inputs.pop(0) if kind == "atleast" else "0"
        if kind == "atleast" and not (needed.isdecimal() and 1 <= int(needed) <= len(inputs)):
            problem = _("a voting gate starts with how many of its inputs must occur, as in {like}")
            raise tokens.error(fill(problem, like="atleast(2, a, b, c)"), start)
        if _INPUT_COUNTS.get(kind, len(inputs)) != len(inputs):
            problem = _("the number of inputs of “{gate}” must be {count}")
            raise tokens.error(fill(problem, gate=word, count=_INPUT_COUNTS[kind]), start)
        return Gate(kind, tuple(inputs), int(needed))

    def _input(self) -> str:
        """Inside brackets a line may break anywhere between inputs."""
        tokens = self.tokens
        while tokens.accept("\n"):
            pass
        start, name = tokens.offset, tokens.word(_("the name of an event or a gate"))
        if tokens.current == "(":
            if len(self.nested) > limits.ELEMENTS:
                raise too_large()
            word, name = name, f"#{len(self.nested)}"
            self.nested[name] = Gate("or", ())  # Holds its place, so that outer gates come first.
            self.nested[name] = self._gate(word, start)
        while tokens.accept("\n"):
            pass
        return name


def _what_may_follow(found: str) -> str:
    problem = _(
        "expected a gate such as or(a, b), a probability, “rate 1e-4”, “life 5000”, “true” or "
        "“false”, but found “{found}”"
    )
    return problem.format(found=excerpt(found))


def _label(tokens: Tokens) -> str:
    if tokens.current not in _QUOTES:
        return ""
    start, closing = tokens.offset + 1, _QUOTES[tokens.take()]
    while tokens.current not in (closing, "\n", ""):
        tokens.take()
    label = " ".join(printable(tokens.text[start : tokens.offset]).split())
    if not tokens.accept(closing):
        raise tokens.unexpected(_("a closing quotation mark"))
    if len(label) > LABEL_LENGTH:
        problem = _("a description has at most {limit} characters")
        raise tokens.error(fill(problem, limit=LABEL_LENGTH), start)
    return label


def _event(name: str, typed: str, language: str) -> Definition:
    bare, *rest = (piece.strip(" \t,=()") for piece in _DATA_WORD.split(typed.lower()))
    said = {_DATA_WORDS.get(word): text for word, text in zip(rest[::2], rest[1::2], strict=True)}
    if 2 * len(said) != len(rest) or any(map(said.get, ("undeveloped", "true", "false"))):
        raise ReadingError("syntax", "{problem}", problem=_what_may_follow(typed))
    undeveloped = said.pop("undeveloped", None) is not None
    time = _amount(said["time"], language) if "time" in said else TIME
    value: Law | bool | None
    match [bool(bare), *said]:
        case [False]:
            value = None
        case [True]:
            value = read_probability(bare, language=language).value
        case [False, "true" | "false"]:
            value = "true" in said
        case [False, "rate"] | [False, "rate", "time"]:
            value = with_rate(_amount(said["rate"], language), time)
        case [False, "life"] | [False, "life", "time"]:
            value = with_rate(1 / _in_range(_amount(said["life"], language), zero=False), time)
        case [False, "lives"] | [False, "lives", "time"]:
            lives = read_list(said["lives"], language=language).values
            value = with_rate(1 / _in_range(fmean(map(_in_range, lives)), zero=False), time)
        case _:
            raise ReadingError("syntax", "{problem}", problem=_what_may_follow(typed))
    return Definition(name, typed=typed, value=value, undeveloped=undeveloped)


def _amount(text: str, language: str) -> float:
    return _in_range(read_number(text, language=language).value)


def _in_range(value: float, zero: bool = True) -> float:
    if value < 0 or not (value or zero):
        raise ReadingError("zero", _("The value must be greater than 0."))
    if value > limits.LARGEST:
        raise ReadingError("too-large", _("This number is too large."))
    if 0 < value < limits.SMALLEST:
        raise ReadingError("too-small", _("This number is too small."))
    return abs(value)
