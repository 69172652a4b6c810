"""A fault tree written out: in the site's own notation, and as Open-PSA XML."""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from django.utils.translation import gettext as _

from calculators import limits
from calculators.core.arrays import floats
from calculators.core.event_laws import (
    IN_ORDER,
    TIME,
    Expression,
    Law,
    depends_on_time,
    value_of,
)
from calculators.core.fault_trees import FaultTree, Gate, free_name, gate_names
from calculators.text import xml_safe

_TIME_PARAMETER = "mission-time"


def as_notation(tree: FaultTree, time: float) -> str:
    """The notation has no law but the exponential; any other is written as its value at `time`."""
    tree = tree.renamed(_speller(tree, r"\w", limits.NAME_LENGTH))
    lines = []
    for name in sorted(tree.uses, key=lambda name: name not in tree.gates):
        words = [name, "=", _meaning(tree, name, time)]
        if name in tree.undeveloped:
            words.append("undeveloped")
        if name in tree.labels:
            words.append('"' + tree.labels[name].replace('"', "'") + '"')
        lines.append(" ".join(filter(None, words)))
    return "\n".join(lines)


def _meaning(tree: FaultTree, name: str, time: float) -> str:
    if name in tree.gates:
        return str(tree.gates[name])
    if name in tree.houses:
        return str(tree.houses[name]).lower()
    match tree.laws.get(name):
        case None:
            return ""
        case Expression("exponential", (float(rate), float(own_time))):
            return f"rate {rate:.15g} time {own_time:.15g}"
        case Expression("exponential", (float(rate), Expression(TIME.operation))):
            return f"rate {rate:.15g}"
    return f"{_at(tree.laws[name], time):.15g}"


def as_open_psa(tree: FaultTree, time: float) -> str:
    """In the plainest form, which any tool reads: no nested formula, and no input given twice."""
    tree = tree.without_order()
    tree = tree.renamed(_speller(tree, "0-9A-Za-z_А-Яа-яЁё", 90, digit_first=False))
    root = Element("opsa-mef")
    _write_gates(tree, SubElement(root, "define-fault-tree", name=tree.top))
    data, timed = SubElement(root, "model-data"), False
    for name in tree.uses:
        marks = {"flavor": "undeveloped"} if name in tree.undeveloped else {}
        label = tree.labels.get(name, "")
        if name in tree.houses:
            house = _defined(data, "house-event", name, label)
            SubElement(house, "constant", value=str(tree.houses[name]).lower())
        elif name not in tree.gates:
            law = tree.laws[name]
            if isinstance(law, Expression) and law.operation == IN_ORDER:
                note = _("A priority AND, given as one event: its probability at t = {time}")
                law, label = _at(law, time), note.format(time=f"{time:.15g}")
            _expression(_defined(data, "basic-event", name, label, **marks), law)
            timed = timed or depends_on_time(law)
    if timed:  # A parameter, for the format has nowhere else to keep the time.
        _expression(_defined(data, "parameter", _TIME_PARAMETER, "", meaning="mission-time"), time)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _write_gates(tree: FaultTree, container: Element) -> None:
    gates = [(name, tree.gates[name]) for name in tree.uses if name in tree.gates]
    types = dict.fromkeys(tree.events, "basic-event") | dict.fromkeys(tree.houses, "house-event")
    spare_names = gate_names(tree.uses)
    for name, gate in gates:
        marks = {"symbol": "inhibit"} if gate.kind == "inhibit" else {}
        parent = _defined(container, "gate", name, tree.labels.get(name, ""), **marks)
        kind = "and" if marks else gate.kind
        if kind == "atleast" and gate.needed in (1, len(gate.inputs)):
            kind = "or" if gate.needed == 1 else "and"
        if len(gate.inputs) > 1 or kind == "not":
            parent = SubElement(
                parent, kind, {"min": str(gate.needed)} if kind == "atleast" else {}
            )
        seen = set()
        for one in gate.inputs:
            reference = next(spare_names) if one in seen else one
            if one in seen:
                gates.append((reference, Gate("or", (one,))))
            seen.add(one)
            SubElement(parent, types.get(reference, "gate"), name=reference)


def _defined(parent: Element, kind: str, name: str, label: str, **marks: str) -> Element:
    element = SubElement(parent, f"define-{kind}", name=name)
    if label := xml_safe(label).strip():
        SubElement(element, "label").text = label
    for key, value in marks.items():
        SubElement(SubElement(element, "attributes"), "attribute", name=key, value=value)
    return element


def _expression(parent: Element, law: Law) -> None:
    if not isinstance(law, Expression):
        SubElement(parent, "float", value=repr(float(law)))
    elif law == TIME:
        SubElement(parent, "parameter", name=_TIME_PARAMETER)
    else:
        element = SubElement(parent, law.operation)
        for argument in law.arguments:
            _expression(element, argument)


def _at(law: Law, time: float) -> float:
    return float(value_of(law, floats([time]))[0])


def _speller(
    tree: FaultTree, letters: str, longest: int, *, digit_first: bool = True
) -> Callable[[str], str]:
    """Gives each name a spelling of its own in a format, and keeps those that the format allows."""
    allowed = re.compile(rf"[{letters}]+(-[{letters}]+)*")
    spellings = {
        name: name
        for name in tree.uses
        if allowed.fullmatch(name)
        and len(name) <= longest
        and (digit_first or not name[0].isdigit())
    }
    taken = dict.fromkeys(spellings)
    for name in tree.uses:
        if name not in spellings:
            plain = re.sub(f"[^{letters}]", "_", "e" * name[0].isdigit() + name)
            spellings[name] = free_name(plain[: longest - 5], taken)
            taken[spellings[name]] = None
    return spellings.__getitem__
