"""A quantity: a small function of inputs and earlier quantities, and all that is said about it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, TypeVar

from calculators.sheets.units import NO_UNIT, Unit
from calculators.text import Text

#: The sheet passes each argument by its name: that of an input or of an earlier quantity.
Function = Callable[..., Any]
F = TypeVar("F", bound=Function)


class Kind(Enum):
    """What values are possible, and so how closely an answer must match."""

    COUNT = auto()
    REAL = auto()
    #: A real number that cannot be negative.
    MAGNITUDE = auto()
    PROBABILITY = auto()
    VERDICT = auto()


class Role(Enum):
    #: Known to the student before any arithmetic, like the size of the sample.
    GIVEN = auto()
    #: A cell of the worksheet.
    ASKED = auto()
    #: An intermediate cell: asked on the worksheet, marked by the API only if it is sent.
    WORKING = auto()
    #: Shown in the solution and never asked.
    SHOWN = auto()
    #: Never shown. It may be any object, such as a fitted law.
    HELPER = auto()


@dataclass(frozen=True)
class Mistake:
    code: str
    hint: Text
    compute: Function


@dataclass(eq=False)
class Quantity:
    compute: Function
    name: str
    #: The public name in the API and in stored work; a dot nests it. Empty if unpublished.
    key: str
    role: Role
    label: Text = ""
    symbol: Text = ""
    #: LaTeX with `@name` for operands (see `formulas`), or a function that returns it.
    formula: str | Function = ""
    #: The template for the line with numbers put in, where it differs from `formula`.
    numbers: str | Function = ""
    kind: Kind = Kind.REAL
    unit: Unit = NO_UNIT
    #: For a row of cells, the name of the quantity that holds its column headings.
    over: str = ""
    #: The quantity exists only for these values of these inputs.
    when: Mapping[str, str] = field(default_factory=dict)
    #: Read straight from the variant's data, so that it tells own work from a neighbour's.
    from_data: bool = False
    #: The words for a verdict that is true, and for one that is false.
    answers: tuple[Text, Text] = ("", "")

    mistakes: list[Mistake] = field(default_factory=list)
    readings: list[Function] = field(default_factory=list)
    allowances: list[Function] = field(default_factory=list)

    @property
    def on_worksheet(self) -> bool:
        return self.role in (Role.ASKED, Role.WORKING)

    def mistake(self, code: str, hint: Text) -> Callable[[F], F]:
        """Declare what a typical mistake makes of this quantity: a value, or a list of them."""

        def register(function: F) -> F:
            self.mistakes.append(Mistake(code, hint, function))
            return function

        return register

    def reading(self, function: F) -> F:
        """Declare values that printed tables or hand rounding give; the function returns a list."""
        self.readings.append(function)
        return function

    def allowance(self, function: F) -> F:
        """Declare an absolute tolerance that follows from the precision of the operands."""
        self.allowances.append(function)
        return function
