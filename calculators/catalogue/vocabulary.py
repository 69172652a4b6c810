"""Names, inputs and quantities that mean the same on every sheet."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Table, table
from calculators.rendering.numbers import show
from calculators.sheets import (
    TIME,
    Choice,
    Evaluation,
    Kind,
    NumberInput,
    PercentInput,
    ProbabilityInput,
    Quantity,
    Step,
)
from calculators.sheets.operands import given
from calculators.sheets.units import PERCENT
from calculators.sheets.working import show_value
from calculators.text import Text

LAW_NAMES = {
    "exponential": _("Exponential law"),
    "normal": _("Normal law"),
    "weibull": _("Weibull law"),
}

CONVENTIONS = {"standard": _("Standard"), "handout": _("Course handout")}


def convention_input(help_text: Text) -> Choice:
    """Where the paper handout departs from standard practice, the user picks which to follow."""
    return Choice(
        "convention",
        _("Convention"),
        help_text,
        options=CONVENTIONS,
        required=False,
        default="standard",
        advanced=True,
    )


AT = NumberInput("at", _("Operating time"), symbol="t", unit=TIME)
GAMMA = PercentInput(
    "gamma",
    _("Share that must outlast the γ-percent life"),
    symbol=r"\gamma",
    unit=PERCENT,
    required=False,
)
ONE_SIDED = ProbabilityInput(
    "confidence", _("One-sided confidence"), symbol="q", strict=True, required=False, default=0.9
)
TWO_SIDED = replace(ONE_SIDED, label=_("Two-sided confidence"), symbol="q_2", default=0.95)

has_at, has_gamma = given(AT.key), given(GAMMA.key)

OTHER_CONVENTION = _("This is right under the other convention. Use the formula that is shown.")


def with_other_convention(solution: Evaluation) -> Evaluation:
    return solution.what_if(convention=next(k for k in CONVENTIONS if k != solution["convention"]))


def both_conventions(solution: Evaluation, caption: Text, *quantities: Quantity) -> Table:
    """Single values side by side, as each convention gives them."""
    solutions = [solution.what_if(convention=key) for key in CONVENTIONS]
    return table(
        caption,
        ["", *CONVENTIONS.values()],
        (
            [
                solution.with_unit(quantity.label, quantity.unit),
                *(show_value(one, quantity, one[quantity.name]) for one in solutions),
            ]
            for quantity in quantities
        ),
    )


def interval_names(edges: Floats) -> list[str]:
    return [f"{show(start)}–{show(end)}" for start, end in pairwise(edges)]


def add_failed_before(step: Step) -> Quantity:
    """For a step that has `counts` over `intervals`."""

    @step.quantity(
        _("Failures before the interval"),
        "n_i",
        r"\Delta n_1 + \dots + \Delta n_{i-1}",
        kind=Kind.COUNT,
        over="intervals",
    )
    def failed_before(counts: Floats) -> Floats:
        return floats(np.cumsum(counts) - counts)

    return failed_before
