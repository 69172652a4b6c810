"""What the plans of tests share: risks, quantiles, and the search for the least sample."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.printed_tables import u_readings
from calculators.catalogue.vocabulary import ONE_SIDED, TWO_SIDED
from calculators.core.arrays import Floats
from calculators.core.planning import LARGEST_SAMPLE, least_real, least_whole, round_up
from calculators.rendering.document import Block, Cell, Chart, Math, Series, paragraph, table
from calculators.rendering.numbers import fixed, show
from calculators.rendering.plots import points
from calculators.sheets import (
    CountInput,
    Evaluation,
    InputError,
    Kind,
    NumberInput,
    ProbabilityInput,
    Quantity,
    Role,
    Sheet,
    Step,
)
from calculators.sheets.formulas import in_symbols
from calculators.text import Text, fill

#: What a sample of each size achieves. The smaller the better.
Criterion = Callable[[float], float]

CONFIDENCE = replace(ONE_SIDED, minimum=0.5)
BOTH_SIDES = replace(TWO_SIDED, minimum=0.5)
CV = NumberInput("cv", _("Expected coefficient of variation"), symbol="v", minimum=0.01, maximum=10)
ALLOWED_FAILURES = CountInput(
    "failures", _("Failures allowed"), symbol="m", required=False, default=0, maximum=10_000
)
ALPHA = ProbabilityInput(
    "alpha",
    _("Supplier's risk"),
    _("The probability of rejecting an item that is at the acceptable level."),
    symbol=r"\alpha",
    strict=True,
    maximum=0.5,
    required=False,
    default=0.1,
)
BETA = replace(
    ALPHA,
    key="beta",
    label=_("Customer's risk"),
    help=_("The probability of accepting an item that is at the rejectable level."),
    symbol=r"\beta",
)

CHARACTERISTIC = _("Operating characteristic")
ROUND_UP = _("Round up: with one fewer the requirement is not met.")
MUST_BE_GREATER = _("The rejectable level must be greater than the acceptable one.")
TWO_SIDED_QUANTILE = _("The confidence is one-sided: the whole of 1 − q lies in one tail.")

# Quantiles printed to three digits cannot tell apart criteria that are this close.
_TABLE_ERROR = 0.004
# The numbers that the tables of standards round to, and how far they stray in doing so.
_PREFERRED = (10, 13, 15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 315, 400, 500)
_PREFERRED_ERROR = 0.07


@dataclass(frozen=True)
class Count:
    """How a sheet names the number that a rule gives."""

    label: Text
    symbol: str
    key: str = "size"
    #: Functions and formulas know it by this name.
    name: str = "needed"
    headline: bool = True

    def declare(self, step: Step, formula: str) -> Callable[[Callable[..., float]], Quantity]:
        options: dict[str, Any] = {"name": self.name, "key": self.key, "headline": self.headline}
        return step.quantity(self.label, self.symbol, formula, kind=Kind.COUNT, **options)

    def declare_unrounded(
        self, step: Step, formula: str, role: Role = Role.ASKED
    ) -> Callable[[Callable[..., float]], Quantity]:
        return step.quantity(
            _("The number before rounding"),
            f"{self.symbol}^*",
            formula,
            kind=Kind.MAGNITUDE,
            key=f"{self.key}_unrounded",
            role=role,
        )


def quantile_convention() -> list[Block]:
    """A statement for a step with quantiles, as many printed tables go by the other tail."""
    text = _("A quantile is named by the probability below it, and then its degrees of freedom.")
    return [paragraph(text, "note")]


def add_rounding_up(step: Step, count: Count) -> Quantity:
    """For a step that has `unrounded`."""

    @count.declare(step, r"\lceil @unrounded \rceil")
    def rounded(unrounded: float) -> float:
        return max(1.0, round_up(unrounded))

    @rounded.mistake("rounded-down", ROUND_UP)
    def rounded_down(unrounded: float) -> float:
        return math.floor(unrounded)

    return rounded


def add_search(step: Step, count: Count, expression: str, first: int = 1) -> Quantity:
    """For a step that has `criterion` and `allowed`. In `expression`, # stands for the count."""
    step.statement(quantile_convention)
    written = expression.replace("#", count.symbol)

    @count.declare(step, rf"\min \left\{{ {count.symbol} : {written} \le @allowed \right\}}")
    def least(criterion: Criterion, allowed: float) -> float:
        return least_whole(lambda size: criterion(size) <= allowed, first)

    @least.reading
    def near_ties(criterion: Criterion, allowed: float) -> list[float]:
        exact = least.compute(criterion, allowed)
        misread = {exact - 1: exact - 1, exact: exact + 1}
        return [
            taken
            for tried, taken in misread.items()
            if tried >= first and abs(criterion(tried) - allowed) <= _TABLE_ERROR * allowed
        ]

    @step.helper(key=f"{count.key}_unrounded")
    def crossing(criterion: Criterion, allowed: float) -> float:
        return least_real(lambda size: criterion(size) <= allowed, first)

    @step.comment
    def neighbours(solution: Evaluation, criterion: Criterion) -> list[Block]:
        found = solution[count.name]
        caption = _("Where the search ends; equality holds at {size}")
        heading = Math(in_symbols(solution, replace(least, formula=written)))
        rows: list[list[Cell]] = [
            [show(size), fixed(criterion(size), 5), _("met") if size >= found else _("not met")]
            for size in (found - 2, found - 1, found, found + 1)
            if size >= first
        ]
        header = Math(count.symbol), heading, _("The condition")
        return [table(fill(caption, size=show(solution["crossing"])), header, rows)]

    return least


def accept_preferred_number(quantity: Quantity) -> None:
    """The tables of standards give 50 for 48 and 150 for 152."""

    @quantity.reading
    def preferred(solution: Evaluation) -> list[float]:
        exact = solution.call(quantity.compute)
        return [size for size in _PREFERRED if abs(size - exact) <= _PREFERRED_ERROR * exact]


def refuse_endless(sheet: Sheet, name: str, field: str | Callable[[Evaluation], str]) -> None:
    """Refuse, at this field, a plan whose count of this name is beyond all reason."""

    @sheet.check
    def within_reach(solution: Evaluation) -> None:
        if not solution[name] <= LARGEST_SAMPLE:
            message = _("The test would need more than 10¹² observations. Ask for less.")
            raise InputError({field if isinstance(field, str) else field(solution): message})


def add_normal_quantile(step: Step) -> None:
    """For a sheet with a one-sided `confidence`."""

    @step.quantity(
        _("Quantile of the normal law"), "u_q", r"\Phi^{-1}(@confidence)", kind=Kind.MAGNITUDE
    )
    def quantile(confidence: float) -> float:
        return float(special.ndtri(confidence))

    @quantile.reading
    def from_table(confidence: float) -> list[float]:
        return u_readings(confidence)

    @quantile.mistake("two-sided-quantile", TWO_SIDED_QUANTILE)
    def two_sided(confidence: float) -> float:
        return float(special.ndtri((1 + confidence) / 2))


def characteristic(x_label: str, x: Floats, accepted: Floats, *marks: Series) -> Chart:
    """The probability of acceptance against the item's true level."""
    series = (points("", x, accepted, "line"), *marks)
    return Chart(x_label, str(_("Probability of acceptance")), series, y_max=1.08)
