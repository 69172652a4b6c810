"""Functions whose operands are named when a sheet is built, for working that is repeated."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from calculators.sheets.quantities import Function


def taking(*names: str) -> Callable[[Function], Function]:
    """Hand a function the inputs or quantities with these names, whatever it calls them."""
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
