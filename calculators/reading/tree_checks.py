"""What a fault tree must satisfy, whichever notation it came in."""

from collections.abc import Mapping
from graphlib import CycleError

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.fault_trees import Gate, upward
from calculators.reading.errors import ReadingError

LABEL_LENGTH = 200

_LONGEST_CYCLE_SHOWN = 12


def too_large() -> ReadingError:
    message = _("The tree is too large; at most {limit} events and as many gates are accepted.")
    return ReadingError("too-many", message, limit=limits.ELEMENTS)


def too_deep() -> ReadingError:
    message = _("The tree is too deep; at most {limit} levels are accepted.")
    return ReadingError("too-deep", message, limit=limits.LEVELS)


def cycle(names: list[str]) -> ReadingError:
    if len(names) > _LONGEST_CYCLE_SHOWN:
        names = [*names[: _LONGEST_CYCLE_SHOWN - 2], "…", names[-1]]
    message = _("These definitions form a cycle: {names}.")
    return ReadingError("cycle", message, names=" → ".join(names))


def top_of(gates: Mapping[str, Gate]) -> str:
    """The first gate that no other uses, once the gates are found to be in bounds and acyclic."""
    if not gates:
        raise ReadingError("no-gate", _("The tree has no gate."))
    inputs = [name for gate in gates.values() for name in gate.inputs]
    used = set(inputs)
    if max(len(gates), len(used - gates.keys()), len(inputs) / 10) > limits.ELEMENTS:
        raise too_large()
    try:
        ordered = upward(gates)
    except CycleError as error:
        raise cycle(error.args[1][::-1]) from None
    depths: dict[str, int] = {}
    for name, gate in ordered.items():
        depths[name] = 1 + max(depths.get(one, 0) for one in gate.inputs)
    if max(depths.values()) > limits.LEVELS:
        raise too_deep()
    return next(name for name in gates if name not in used)
