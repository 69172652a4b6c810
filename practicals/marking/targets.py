"""What a cell is compared with. Nothing is computed until some cell needs it."""

import math
import sys
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from django.utils.functional import cached_property

from calculators.reading import Number
from calculators.sheets import Quantity, Role, UndefinedError
from calculators.sheets.evaluation import Tentative
from calculators.sheets.quantities import Function, Mistake
from practicals.marking import tolerance


class Target:
    """What one quantity comes to on one track."""

    def __init__(self, track: Tentative, quantity: Quantity, size: int) -> None:
        self.track, self.quantity, self.size = track, quantity, size

    @cached_property
    def values(self) -> list[float]:
        return next(self._rows(self.quantity.compute), [math.nan] * self.size)

    @cached_property
    def readings(self) -> list[list[float]]:
        return [row for read in self.quantity.readings for row in self._rows(read)]

    @cached_property
    def allowances(self) -> list[list[float]]:
        return [row for allow in self.quantity.allowances for row in self._rows(allow)]

    @cached_property
    def routes(self) -> list[list[float]]:
        return [row for route in self.quantity.routes for row in self._rows(route)]

    @cached_property
    def mistakes(self) -> list[tuple[Mistake, list[float]]]:
        return [(one, row) for one in self.quantity.mistakes for row in self._rows(one.compute)]

    def accepts(self, number: Number, cell: int) -> bool:
        value, kind = self.values[cell], self.quantity.kind
        if tolerance.matches(number, value, kind):
            return True
        # A route that ends in 0 has lost its digits on the way, as 1 − P does for a P near 1.
        if any(row[cell] and tolerance.matches(number, row[cell], kind) for row in self.routes):
            return True
        if not (self.quantity.allowances or self.quantity.readings):
            return False
        if any(tolerance.within(number, value, row[cell]) for row in self.allowances):
            return True
        readings = {row[cell] for row in self.readings}
        return any(tolerance.rounds(number, reading, kind) for reading in readings)

    def enter(self, reference: "Target", usable: list[bool], entry: Callable[[int], float]) -> None:
        """Put the student's row on the track. The reference stands in for an unusable cell.

        For an intermediate cell the track's own value does, so skipping one breaks no chain.
        """
        stand_in = self if self.quantity.role is not Role.ASKED else reference

        def row() -> Any:
            values = [entry(cell) if usable[cell] else math.nan for cell in range(self.size)]
            cells = [
                stand_in.values[cell] if math.isnan(value) else value
                for cell, value in enumerate(values)
            ]
            return np.array(cells) if self.quantity.over else cells[0]

        self.track.entered[self.quantity.name] = row

    def _rows(self, function: Function) -> Iterator[list[float]]:
        """What the function gives: one value, a list of alternatives, or nothing."""
        try:
            found = self.track.call(function)
        except UndefinedError:
            return
        for value in found if isinstance(found, list) else [found]:
            if self.quantity.over:  # A student's lives can make a row longer or shorter.
                yield (value.tolist() + [math.nan] * self.size)[: self.size]
            else:
                yield [math.inf if value > sys.float_info.max else float(value)]
