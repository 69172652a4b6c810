"""Fault trees in the Open-PSA Model Exchange Format. docs/fault-trees.md lists what is read."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import floats
from calculators.core.event_laws import OPERATIONS, TIME, Expression, Law, value_of
from calculators.core.fault_trees import FaultTree, Gate, GateKind, free_name, gate_names
from calculators.reading.errors import ReadingError
from calculators.reading.tree_checks import LABEL_LENGTH, cycle, too_deep, too_large, top_of
from calculators.reading.xml import Tag, read_xml
from calculators.text import excerpt, printable

_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_EVENTS = ("gate", "basic-event", "house-event")
#: Each connective as a gate, whether that is negated, and how many inputs it must have.
_CONNECTIVES: dict[str, tuple[GateKind, bool, int | None]] = {
    "and": ("and", False, None),
    "or": ("or", False, None),
    "nand": ("and", True, None),
    "nor": ("or", True, None),
    "not": ("not", False, 1),
    "xor": ("xor", False, 2),
    "iff": ("xor", True, 2),
    "imply": ("or", False, 2),
    "atleast": ("atleast", False, None),
}
# Nothing is converted, so a value in these would be silently wrong beside a time in hours.
_OTHER_UNITS = ("years", "years-1", "fit")
_NAME = re.compile(r"[\w.-]{1,100}")
_NUMBER = re.compile(r"[-+]?([0-9]{1,40}\.?[0-9]{0,40}|\.[0-9]{1,40})([eE][-+]?[0-9]{1,4})?")
_MOST_TAGS, _MOST_TERMS, _MOST_NESTED = 50 * limits.ELEMENTS, 50, 10

_Scope = tuple[str, ...]


def read_open_psa(text: str) -> FaultTree:
    if text.count("<") > _MOST_TAGS:
        raise too_large()
    root = read_xml(text)
    if root.name != "opsa-mef":
        problem = _("an Open-PSA model starts with <opsa-mef>, not <{tag}>")
        raise root.error("not-open-psa", problem, tag=excerpt(root.name))
    return _Model(root).tree()


@dataclass(frozen=True)
class _Defined:
    kind: str
    #: What the tree calls it: its own name, or with its container's if it is private.
    name: str
    tag: Tag
    scope: _Scope


class _Model:
    def __init__(self, root: Tag) -> None:
        self.defined: list[_Defined] = []
        #: By whether it is a parameter, and by full path; a public one by its bare name as well.
        self.paths: dict[tuple[bool, _Scope], _Defined] = {}
        self.names: dict[str, _Defined] = {}
        self.taken = _names_in(root)
        self.spare_names = gate_names(self.taken)
        self.nested: dict[str, Gate] = {}
        self.houses: dict[str, bool] = {}
        self.parameters: dict[int, tuple[Law, int]] = {}
        self.time: float | None = None
        self._collect(root, (), private=False)

    def _collect(self, container: Tag, scope: _Scope, *, private: bool) -> None:
        if len(scope) > _MOST_NESTED:
            raise _unsupported(container)
        for tag in _content(container):
            own = tag.attributes.get("role", "private" if private else "") == "private"
            kind = tag.name.removeprefix("define-")
            if tag.name in _CONTAINERS:
                self._collect(tag, (*scope, tag.attributes.get("name", "")), private=own)
            elif tag.name != kind and kind in (*_EVENTS, "parameter"):
                self._define(kind, tag, scope, private=own and bool(scope))
            else:
                raise _unsupported(tag)

    def _define(self, kind: str, tag: Tag, scope: _Scope, *, private: bool) -> None:
        name, parameter = _name(tag), kind == "parameter"
        known_as = f"{scope[-1][:50]}.{name}" if private else name
        if private and known_as in self.names:  # Two containers have the same name.
            known_as += f"_{len(self.defined)}"
        defined = _Defined(kind, known_as, tag, scope)
        paths = [(*scope, name)] + [(name,)] * (not private)
        if any(self.paths.setdefault((parameter, p), defined) is not defined for p in paths) or (
            not parameter and self.names.setdefault(known_as, defined) is not defined
        ):
            raise tag.error("defined-twice", _("“{name}” is defined twice"), name=name)
        self.defined.append(defined)
        if len(self.defined) > 4 * limits.ELEMENTS:
            raise too_large()

    def tree(self) -> FaultTree:
        gates, laws = dict[str, Gate](), dict[str, Law]()
        for one in self.names.values():
            body = _content(one.tag, int(one.kind == "gate"), 1)
            if one.kind == "gate":
                gate = self._gate(body[0], one.scope, 0)
                inhibits = _is_marked(one.tag, "inhibit") and len(gate.inputs) == 2
                if inhibits and gate.kind == "and":
                    gate = replace(gate, kind="inhibit")
                gates[one.name] = gate
            elif one.kind == "house-event":
                self.houses[one.name] = bool(body) and _truth(body[0])
            elif body:
                laws[one.name] = self._expression(body[0], one.scope, [])[0]
        labels = {
            name: printable(tag.text[:LABEL_LENGTH])
            for name, one in self.names.items()
            for tag in one.tag.children
            if tag.name == "label" and tag.text
        }
        undeveloped = frozenset(
            n for n, d in self.names.items() if _is_marked(d.tag, "undeveloped")
        )
        gates |= self.nested
        return FaultTree(top_of(gates), gates, laws, self.houses, labels, undeveloped, self.time)

    def _find(self, reference: Tag, scope: _Scope) -> _Defined:
        """A name is looked for in its own container, then in each one around it."""
        name, kind = _name(reference), reference.attributes.get("type", reference.name)
        for depth in range(len(scope), -1, -1):
            found = self.paths.get((kind == "parameter", (*scope[:depth], *name.split("."))))
            if found and kind in (found.kind, "event"):
                return found
        if kind == "basic-event" and name not in self.names:  # It need not be declared.
            return _Defined(kind, name, reference, scope)
        problem = _("<{tag}> “{name}” is used but not defined")
        raise reference.error("undefined", problem, tag=reference.name, name=name)

    def _input(self, tag: Tag, scope: _Scope, depth: int) -> str:
        if tag.name in _CONNECTIVES:
            return self._named(self._gate(tag, scope, depth))
        if tag.name in (*_EVENTS, "event"):
            return self._find(tag, scope).name
        if tag.name == "constant":
            name = free_name(str(_truth(tag)).lower(), self.taken)
            self.houses[name] = _truth(tag)
            return name
        raise _unsupported(tag)

    def _named(self, gate: Gate) -> str:
        self.nested[name := next(self.spare_names)] = gate
        return name

    def _gate(self, tag: Tag, scope: _Scope, depth: int) -> Gate:
        if tag.name not in _CONNECTIVES:
            return Gate("or", (self._input(tag, scope, depth),))
        if depth >= limits.LEVELS:
            raise too_deep()
        kind, negated, count = _CONNECTIVES[tag.name]
        arguments = _content(tag, count or 1, count or math.inf)
        inputs = [self._input(one, scope, depth + 1) for one in arguments]
        if tag.name == "imply":
            inputs[0] = self._named(Gate("not", (inputs[0],)))
        needed = _number(tag, "min") if kind == "atleast" else 0
        if kind == "atleast" and needed not in range(1, len(inputs) + 1):
            raise _bad_attribute(tag, "min")
        gate = Gate(kind, tuple(inputs), int(needed))
        return Gate("not", (self._named(gate),)) if negated else gate

    def _expression(self, tag: Tag, scope: _Scope, trail: list[Tag]) -> tuple[Law, int]:
        """The law and its number of terms. `trail` is the tags that led here."""
        _check_unit(tag)
        if tag.name in ("float", "int"):
            return _number(tag, "value"), 1
        if tag.name == TIME.operation:
            return TIME, 1
        if len(trail) >= limits.LEVELS:
            raise too_deep()
        if tag.name == "parameter":
            return self._parameter(self._find(tag, scope), trail)
        if tag.name not in OPERATIONS:
            raise _unsupported(tag)
        content = _content(tag, *OPERATIONS[tag.name][1:])
        arguments = [self._expression(one, scope, [*trail, tag]) for one in content]
        law = Expression(tag.name, tuple(argument for argument, _terms in arguments))
        if tag.name != "exponential" and all(isinstance(one, float) for one in law.arguments):
            return float(value_of(law, floats([0]))[0]), 1
        terms = 1 + sum(terms for _argument, terms in arguments)
        if terms > _MOST_TERMS:
            problem = _("an expression that depends on time has at most {limit} terms")
            raise tag.error("too-many", problem, limit=_MOST_TERMS)
        return law, terms

    def _parameter(self, parameter: _Defined, trail: list[Tag]) -> tuple[Law, int]:
        tag = parameter.tag
        if id(tag) not in self.parameters:
            for place, earlier in enumerate(trail):
                if earlier is tag:
                    raise cycle(_parameter_names([*trail[place:], tag]))
            _check_unit(tag)
            found = self._expression(_content(tag, 1, 1)[0], parameter.scope, [*trail, tag])
            time = found[0]
            sets_time = self.time is None and _is_marked(tag, "mission-time")
            if sets_time and isinstance(time, float) and 0 <= time <= limits.LARGEST:
                self.time, found = time, (TIME, 1)
            self.parameters[id(tag)] = found
        return self.parameters[id(tag)]


def _names_in(root: Tag) -> set[str]:
    tags = [root]
    for tag in tags:
        tags += tag.children
    return {tag.attributes.get("name", "").strip() for tag in tags}


def _parameter_names(tags: Iterable[Tag]) -> list[str]:
    return [_name(tag) for tag in tags if tag.name == "define-parameter"]


def _content(tag: Tag, least: int = 0, most: float = math.inf) -> list[Tag]:
    content = [child for child in tag.children if child.name not in ("label", "attributes")]
    if not least <= len(content) <= most:
        problem = _("<{tag}> with this number of arguments ({count}) is not supported")
        raise tag.error("unsupported", problem, tag=tag.name, count=len(content))
    return content


def _is_marked(tag: Tag, value: str) -> bool:
    marks = (
        mark for child in tag.children if child.name == "attributes" for mark in child.children
    )
    return any(mark.attributes.get("value") == value for mark in marks)


def _name(tag: Tag) -> str:
    if not _NAME.fullmatch(name := tag.attributes.get("name", "").strip()):
        raise _bad_attribute(tag, "name")
    return name


def _number(tag: Tag, attribute: str) -> float:
    if not _NUMBER.fullmatch(text := tag.attributes.get(attribute, "").strip().replace(",", ".")):
        raise _bad_attribute(tag, attribute)
    return float(text)


def _truth(tag: Tag) -> bool:
    if tag.name != "constant":
        raise _unsupported(tag)
    value = tag.attributes.get("value", "").strip().lower()
    if value not in ("true", "false", "1", "0"):
        raise _bad_attribute(tag, "value")
    return value in ("true", "1")


def _check_unit(tag: Tag) -> None:
    if (unit := tag.attributes.get("unit")) in _OTHER_UNITS:
        problem = _("the unit “{unit}” is not supported; give times and rates in hours")
        raise tag.error("unsupported", problem, unit=unit)


def _unsupported(tag: Tag) -> ReadingError:
    return tag.error("unsupported", _("<{tag}> is not supported here"), tag=excerpt(tag.name))


def _bad_attribute(tag: Tag, attribute: str) -> ReadingError:
    problem = _("<{tag}> cannot have {attribute}=“{value}”")
    value = excerpt(tag.attributes.get(attribute, ""))
    return tag.error("bad-attribute", problem, tag=tag.name, attribute=attribute, value=value)
