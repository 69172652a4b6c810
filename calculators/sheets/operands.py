"""Operands that are named only when a sheet is built, and operands that may not be given."""

from collections.abc import Callable
from dataclasses import replace
from inspect import Parameter, Signature
from typing import Any

from calculators.sheets.quantities import Function, Quantity, Role
from calculators.sheets.sheet import Step


def taking(*names: str) -> Callable[[Function], Function]:
    """Hand a function the inputs or quantities with these names, whatever it calls them.

    Marking follows a slip by these names, which it cannot do through `solution`.
    """
    signature = Signature([Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in names])

    def bind(function: Function) -> Function:
        def bound(*args: Any, **kwargs: Any) -> Any:
            return function(*signature.bind(*args, **kwargs).args)

        bound.__dict__["__signature__"], bound.__name__ = signature, function.__name__
        return bound

    return bind


def given(*names: str) -> Function:
    """For `only_if`: all of these optional inputs were filled in."""
    return taking(*names)(lambda *values: all(value is not None for value in values))


def or_given(step: Step, quantity: Quantity, value: Function, only_if: Function) -> None:
    """Where `only_if` holds, the quantity is just `value` of the inputs, and is not asked."""
    plain = replace(quantity, formula="", numbers="", role=Role.GIVEN, when={}, mistakes=[])
    step.quantities.append(replace(plain, compute=value, only_if=only_if))
