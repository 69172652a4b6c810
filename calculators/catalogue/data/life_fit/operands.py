"""Operands for a function that is written once and declared for several quantities."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from calculators.sheets.quantities import Function


def taking(*names: str) -> Callable[[Function], Function]:
    """The sheet passes these quantities, in this order. Marking follows slips by such names."""

    def rename(function: Function) -> Function:
        def renamed(**given: Any) -> Any:
            return function(*(given[name] for name in names))

        signature = Signature([Parameter(name, Parameter.KEYWORD_ONLY) for name in names])
        vars(renamed)["__signature__"] = signature
        renamed.__name__ = function.__name__
        return renamed

    return rename
