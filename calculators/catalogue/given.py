"""A quantity that is worked out from one kind of data, and simply given in another."""

from dataclasses import replace

from calculators.sheets import Quantity, Role, Step
from calculators.sheets.quantities import Function


def or_given(step: Step, quantity: Quantity, value: Function, only_if: Function) -> None:
    """Where `only_if` holds, the quantity is just `value` of the inputs, and is not asked."""
    plain = replace(quantity, formula="", numbers="", role=Role.GIVEN, when={}, mistakes=[])
    step.quantities.append(replace(plain, compute=value, only_if=only_if))
