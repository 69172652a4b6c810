"""A quantity: a small function of inputs and earlier quantities, and all that is said about it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, TypeVar

from calculators.rendering.document import Block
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
    #: One of a list of names; its value is the index.
    CHOICE = auto()

    @property
    def is_exact(self) -> bool:
        return self in (Kind.COUNT, Kind.VERDICT, Kind.CHOICE)


class Role(Enum):
    #: Known to the student before any arithmetic, like the size of the sample.
    GIVEN = auto()
    #: A cell of the worksheet.
    ASKED = auto()
    #: An intermediate cell: asked on the worksheet, marked by the API only if it is sent.
    WORKING = auto()
    #: Worked out for the student from their own entries; marked by the API only if it is sent.
    DERIVED = auto()
    #: Shown in the solution and never asked.
    SHOWN = auto()
    #: Never shown. It may be any object, such as a fitted law.
    HELPER = auto()


@dataclass(frozen=True)
class Mistake:
    code: str
    hint: Text
    compute: Function


@dataclass(frozen=True)
class Finding:
    """What is wrong with something that a student built, such as a diagram."""

    code: str
    hint: Text
    #: It is one of the typical mistakes.
    typical: bool = False
    #: Makes blocks that show the fault, in whichever language is active.
    evidence: Callable[[], list[Block]] = list


@dataclass(frozen=True)
class Judgement:
    """An input that the student supplies and that is itself marked."""

    key: str
    #: Returns a Finding, or None if the input is right.
    judge: Function
    #: Returns a right answer as text.
    reference: Function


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
    #: The quantity exists only if this function of the inputs is true.
    only_if: Function | None = None
    #: It sets the layout of a worksheet, so it never follows a student's entries.
    fixed: bool = False
    #: Read straight from the variant's data, so that it tells own work from a neighbour's.
    from_data: bool = False
    #: The words for a verdict that is true, and for one that is false.
    answers: tuple[Text, Text] = ("", "")

    #: For a choice, the name of the quantity that lists the options, or their labels by code.
    options: str | Mapping[str, Text] = ""
    #: For column headings, the caption of the table that the rows over them make.
    caption: Text = ""

    mistakes: list[Mistake] = field(default_factory=list)
    readings: list[Function] = field(default_factory=list)
    allowances: list[Function] = field(default_factory=list)
    routes: list[Function] = field(default_factory=list)
    #: It is part of the answer, which is shown above the working.
    headline: bool = False

    @property
    def on_worksheet(self) -> bool:
        return self.role in (Role.ASKED, Role.WORKING)

    @property
    def can_be_marked(self) -> bool:
        return self.on_worksheet or self.role is Role.DERIVED

    def mistake(self, code: str, hint: Text) -> Callable[[F], F]:
        """Declare what a typical mistake makes of this quantity: a value, or a list of them."""

        def register(function: F) -> F:
            self.mistakes.append(Mistake(code, hint, function))
            return function

        return register

    def follows_mistake(self, code: str, hint: Text, spoil: Function) -> None:
        """Declare a mistake made further back: `spoil` turns a solution into one that has it."""
        self.mistakes.append(Mistake(code, hint, lambda solution: spoil(solution)[self.name]))

    def reading(self, function: F) -> F:
        """Declare values that printed tables or hand rounding give; the function returns a list."""
        self.readings.append(function)
        return function

    def route(self, function: F) -> F:
        """Declare another right way to this quantity from earlier ones, for follow-through."""
        self.routes.append(function)
        return function

    def allowance(self, function: F) -> F:
        """Declare an absolute tolerance that follows from the precision of the operands."""
        self.allowances.append(function)
        return function
