"""The formula of each gate, in symbols and with numbers put in."""

from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from calculators.core.fault_trees import FaultTree, Gate
from calculators.core.tree_analysis import Importance
from calculators.rendering.document import Block, Paragraph, prose
from calculators.rendering.numbers import latex

_MOST_INPUTS = 6
_CONDITIONED = r"{q} \cdot {given} + (1 - {q}) \cdot {without}"


def in_symbols(gate: Gate) -> str:
    if len(gate.inputs) > _MOST_INPUTS:
        return {"and": r"\prod q_i", "or": r"1 - \prod (1 - q_i)"}.get(gate.kind, "")
    return _written(gate, [f"q_{number + 1}" for number in range(len(gate.inputs))])


def in_numbers(gate: Gate, known: Mapping[str, float]) -> str:
    if len(gate.inputs) > _MOST_INPUTS or any(name not in known for name in gate.inputs):
        return ""
    return _written(gate, [latex(known[name]) for name in gate.inputs])


def _written(gate: Gate, q: Sequence[str]) -> str:
    def product(*factors: str) -> str:
        return r" \cdot ".join(factors)

    kind = gate.kind
    if kind == "atleast" and gate.needed in (1, len(q)):
        kind = "or" if gate.needed == 1 else "and"
    match kind, q:
        case "not", [a]:
            return f"1 - {a}"
        case "or", [_, _, *_]:
            return "1 - " + "".join(f"(1 - {one})" for one in q)
        case "xor", [a, b]:
            return f"{a} + {b} - {product('2', a, b)}"
        case "atleast", [a, b, c]:
            pairs = " + ".join([product(a, b), product(b, c), product(a, c)])
            return f"{pairs} - {product('2', a, b, c)}"
        case "atleast", _:
            return ""
    return product(*q)


def _repeated(tree: FaultTree) -> str | None:
    """The event to condition on, if the top gate's own formula does not hold."""
    if tree.top not in tree.entangled:
        return None
    paths = dict.fromkeys(tree.uses, 0) | {tree.top: 1}
    for name, gate in reversed(tree.used_gates.items()):
        for one in gate.inputs:
            paths[one] += paths[name]
    return max(tree.events, key=paths.__getitem__)


def top_in_symbols(static: FaultTree) -> str:
    if _repeated(static) is None:
        return in_symbols(static.gates[static.top])
    return _CONDITIONED.format(q="q", given="Q_1", without="Q_0")


def top_in_numbers(static: FaultTree, known: Mapping[str, float], importance: Importance) -> str:
    if (name := _repeated(static)) is None:
        return in_numbers(static.gates[static.top], known)
    event = static.events.index(name)
    given, without = (latex(row[event]) for row in (importance.given, importance.without))
    return _CONDITIONED.format(q=latex(known[name]), given=given, without=without)


def conditioning(static: FaultTree) -> Iterator[Block]:
    if (name := _repeated(static)) is not None:
        meaning = _(
            "Its probability is $q$; that of the top is $Q_1$ if it has occurred and $Q_0$ if not."
        )
        opening = _("The event “{name}” is repeated.").format(name=name)
        yield Paragraph((opening, " ", *prose(meaning)))
