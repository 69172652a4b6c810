"""Coefficients that are one input over another. Each is found if its numerator is filled in."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import truediv
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.sheets import Evaluation, InputError, Kind, NumberInput, Role, Sheet
from calculators.sheets.inputs import CountInput, Input
from calculators.sheets.operands import given, taking
from calculators.sheets.units import NO_UNIT, Unit
from calculators.text import Text, fill


@dataclass(frozen=True)
class Ratio:
    name: str
    label: Text
    symbol: Text
    part: NumberInput
    whole: NumberInput
    #: Practice varies on its denominator, so it is never asked of a student.
    unconfirmed: bool = False


def optional(
    key: str, label: Text, symbol: Text, unit: Unit = NO_UNIT, **options: Any
) -> NumberInput:
    """A count, unless it has a unit."""
    kind = CountInput if unit is NO_UNIT else NumberInput
    return kind(key, label, symbol=symbol, unit=unit, required=False, **options)


def inputs_of(ratios: Sequence[Ratio]) -> list[Input]:
    return list({item.key: item for one in ratios for item in (one.whole, one.part)}.values())


def check_pair(solution: Evaluation, needing: Input, needed: Input) -> None:
    if solution[needing.name] is not None and solution[needed.name] is None:
        message = _("Fill in this field too: “{other}” needs it.")
        raise InputError({needed.key: fill(message, other=needing.label)})


def add_ratios(sheet: Sheet, title: Text, ratios: Sequence[Ratio]) -> None:
    @taking(*(ratio.part.name for ratio in ratios))
    def any_is_wanted(*parts: float | None) -> bool:
        return any(part is not None for part in parts)

    step = sheet.step("ratios", title, only_if=any_is_wanted)
    for ratio in ratios:
        step.quantity(
            ratio.label,
            ratio.symbol,
            rf"\frac{{@{ratio.part.name}}}{{@{ratio.whole.name}}}",
            name=ratio.name,
            kind=Kind.MAGNITUDE,
            role=Role.SHOWN if ratio.unconfirmed else Role.ASKED,
            only_if=given(ratio.part.name),
            headline=True,
        )(taking(ratio.part.name, ratio.whole.name)(truediv))

    @sheet.check
    def ratios_are_whole(solution: Evaluation) -> None:
        if not solution.quantities:
            message = _("Fill in the fields of at least one coefficient.")
            raise InputError({ratios[0].part.key: message})
        for ratio in ratios:
            check_pair(solution, ratio.part, ratio.whole)
            counted = isinstance(ratio.part, CountInput) and ratio.name in solution.quantities
            if counted and solution[ratio.name] > 1:
                message = _("This cannot be more than “{other}”.")
                raise InputError({ratio.part.key: fill(message, other=ratio.whole.label)})

    @sheet.warning
    def unconfirmed(solution: Evaluation) -> str | None:
        labels = [str(r.label) for r in ratios if r.unconfirmed and r.name in solution.quantities]
        message = _("Unconfirmed, since practice varies on the denominator: {names}.")
        return message.format(names=", ".join(labels).lower()) if labels else None
