"""Whether some data makes a worksheet that a person can fill in."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from calculators import limits
from calculators.sheets import Evaluation, InputError, Quantity


def asked_quantities(solution: Evaluation, asked: Collection[str]) -> list[Quantity]:
    """A key is not enough: with some data it belongs to a helper, which has no cell."""
    return [one for one in solution.quantities.values() if one.on_worksheet and one.key in asked]


def check_fits(solution: Evaluation, asked: Collection[str]) -> None:
    counts = list(map(solution.cell_count, asked_quantities(solution, asked)))
    if not any(counts):
        raise InputError({"": _("With this data, nothing is asked.")})
    if max(counts) > limits.ROW_CELLS:
        message = _("That is too much for a worksheet: a row may have {limit} cells.")
        raise InputError({"": message.format(limit=limits.ROW_CELLS)})
