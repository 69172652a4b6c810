"""The declaration of a calculation: inputs, steps, quantities, figures and warnings."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.reading import ReadingError
from calculators.rendering.document import paragraph
from calculators.sheets.evaluation import Evaluation, arguments
from calculators.sheets.inputs import Choice, Context, Input, InputError, flattened, is_blank
from calculators.sheets.quantities import F, Function, Judgement, Quantity, Role
from calculators.text import Text, active_language, excerpt


@dataclass(frozen=True)
class Example:
    id: str
    title: Text
    inputs: Mapping[str, Any]


@dataclass(frozen=True)
class Link:
    """Data handed on to another calculator."""

    label: Text
    slug: str
    inputs: Mapping[str, Any]


@dataclass(frozen=True)
class Export:
    """A file that a sheet makes of its own, besides the reports that every sheet has."""

    extension: str
    label: Text
    write: Function


@dataclass(frozen=True)
class Plot:
    key: str
    caption: Text
    chart: Function


@dataclass(eq=False)
class Step:
    key: str
    title: Text
    text: Text = ""
    #: The step exists only if this function of the inputs is true.
    only_if: Function | None = None
    quantities: list[Quantity] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    statements: list[Function] = field(default_factory=list)
    comments: list[Function] = field(default_factory=list)
    judgements: list[Judgement] = field(default_factory=list)
    #: Those of the comments that hold whatever the data, and so belong in the handbook too.
    remarks: list[Text] = field(default_factory=list)

    def quantity(
        self, label: Text, symbol: Text, formula: str | Function = "", /, **options: Any
    ) -> Callable[[Function], Quantity]:
        """Declare a quantity, named after its function. `options` are fields of `Quantity`."""
        return self._declare(label=label, symbol=symbol, formula=formula, **options)

    def helper(self, **options: Any) -> Callable[[Function], Quantity]:
        """Declare a value that only other functions see, unless it is given a `key`."""
        return self._declare(**{"role": Role.HELPER, "key": "", **options})

    def columns(self, label: Text, caption: Text, **options: Any) -> Callable[[Function], Quantity]:
        """Declare the column headings of a table; its rows name them in `over`."""
        return self.helper(label=label, caption=caption, **options)

    def judgement(self, key: str, reference: Function) -> Callable[[F], F]:
        """Declare how an input that the student builds is marked."""

        def register(function: F) -> F:
            self.judgements.append(Judgement(key, function, reference))
            return function

        return register

    def figure(self, caption: Text) -> Callable[[F], F]:
        """Declare a chart, or None. On a worksheet the function gets the student's own entries."""

        def register(function: F) -> F:
            self.plots.append(Plot(function.__name__, caption, function))
            return function

        return register

    def statement(self, function: F) -> F:
        """Declare blocks that open the step everywhere, and so give no answer away."""
        self.statements.append(function)
        return function

    def comment(self, function: F) -> F:
        """Declare blocks that close the step in the solution only."""
        self.comments.append(function)
        return function

    def remark(self, text: Text) -> None:
        """Close the step with a note, such as that a widely printed form is wrong."""
        self.remarks.append(text)
        self.comments.append(lambda: [paragraph(text, "note")])

    def _declare(self, **options: Any) -> Callable[[Function], Quantity]:
        def register(function: Function) -> Quantity:
            name = options.get("name", function.__name__)
            defaults: dict[str, Any] = {"name": name, "key": name, "role": Role.ASKED}
            self.quantities.append(Quantity(function, **defaults | options))
            return self.quantities[-1]

        return register


@dataclass(eq=False)
class Sheet:
    slug: str
    title: Text
    summary: Text
    inputs: Sequence[Input]
    examples: Sequence[Example]
    #: The input that is blamed when a calculation would pass its limits.
    heavy_input: str = ""
    steps: list[Step] = field(default_factory=list)
    checks: list[Function] = field(default_factory=list)
    warnings: list[Function] = field(default_factory=list)
    answers: list[Function] = field(default_factory=list)
    _options: KW_ONLY
    #: Words that the search should know, besides those of the title, summary and labels.
    keywords: Text = ""
    #: What a student is to do. It names no numbers, since the variant's data follows it.
    task: Text = ""
    #: The method has not been confirmed against a source; it says so, and is never marked.
    unconfirmed: bool = False
    #: It models harm to people, and says that it is for teaching.
    teaching_model: bool = False
    #: For one of the methods of a `Family`: its name there, and the family's title.
    method: str = ""
    family_title: Text = ""
    generators: list[Function] = field(default_factory=list)
    links: list[Function] = field(default_factory=list)
    exports: list[Export] = field(default_factory=list)

    @property
    def methods(self) -> list["Sheet"]:
        """On its own, a sheet is a calculator with one method."""
        return [self]

    def choose(self, raw: Mapping[str, object]) -> "Sheet":
        return self

    @property
    def name(self) -> str:
        """What tells it from every other sheet: "availability/steady-state"."""
        return f"{self.slug}/{self.method}" if self.method else self.slug

    @property
    def full_title(self) -> str:
        return f"{self.family_title}. {self.title}" if self.method else str(self.title)

    @property
    def keys(self) -> set[str]:
        return {item.key for item in self.inputs}

    @property
    def quantities(self) -> Iterator[Quantity]:
        return (quantity for step in self.steps for quantity in step.quantities)

    def steps_for(self, inputs: Mapping[str, Any]) -> list[Step]:
        return [step for step in self.steps if _holds(step.only_if, inputs)]

    def quantities_for(self, inputs: Mapping[str, Any]) -> dict[str, Quantity]:
        """The quantities that exist for these inputs, by name."""
        choices = {name: value for name, value in inputs.items() if isinstance(value, str)}.items()
        return {
            quantity.name: quantity
            for step in self.steps_for(inputs)
            for quantity in step.quantities
            if quantity.when.items() <= choices and _holds(quantity.only_if, inputs)
        }

    def input(self, key: str) -> Input:
        return next(item for item in self.inputs if item.key == key)

    def explained(self, error: InputError) -> str:
        """The messages after the labels of their fields, for a page that has no such fields."""
        labels = {item.key: f"{item.label}: " for item in self.inputs}
        return " ".join(f"{labels.get(key, '')}{message}" for key, message in error.errors.items())

    def step(self, key: str, title: Text, text: Text = "", **options: Any) -> Step:
        self.steps.append(Step(key, title, text, **options))
        return self.steps[-1]

    def check(self, function: F) -> F:
        """Declare a test of the inputs taken together, which raises InputError."""
        self.checks.append(function)
        return function

    def warning(self, function: F) -> F:
        """Declare a function that returns a caution in plain text, or None."""
        self.warnings.append(function)
        return function

    def answer(self, function: F) -> F:
        """Declare blocks shown first, above the working."""
        self.answers.append(function)
        return function

    def variant(self, function: F) -> F:
        """Declare a function from `Dice` to believable inputs. Several take turns at random."""
        self.generators.append(function)
        return function

    def link(self, function: F) -> F:
        """Declare a function that returns a `Link`, or None."""
        self.links.append(function)
        return function

    def export(self, extension: str, label: Text) -> Callable[[F], F]:
        """Declare a function that returns the bytes of a file."""

        def register(function: F) -> F:
            self.exports.append(Export(extension, label, function))
            return function

        return register

    def solve(self, raw: Mapping[str, object], *, language: str | None = None) -> Evaluation:
        """Read and check the inputs. Quantities are computed when they are asked for."""
        values, notes = self.read(raw, language=language)
        solution = Evaluation(self, values, notes=notes)
        solution.check()
        return solution

    def read(
        self, raw: Mapping[str, object], *, language: str | None = None
    ) -> tuple[dict[str, Any], dict[str, list[Text]]]:
        """The value of each input by its name, and the reader's notes by field."""
        known = self.keys
        raw = flattened(raw, known)
        errors: dict[str, Text] = {
            excerpt(key): _("This calculator has no such input.") for key in raw if key not in known
        }
        values: dict[str, Any] = {}
        notes = {}
        # Choices come first: they say which other inputs count, and how to read them.
        for item in sorted(self.inputs, key=lambda item: not isinstance(item, Choice)):
            context = Context(language or active_language(), values)
            given = item.given(raw) if item.applies(values) else None
            try:
                if not is_blank(given):
                    values[item.name] = item.read(given, context)
                elif item.required and item.applies(values):
                    errors[item.key] = _("Fill in this field.")
                else:
                    values[item.name] = item.default
            except ReadingError as error:
                errors[item.key] = error.message
            notes[item.key] = context.notes
        if errors:
            raise InputError(errors)
        return values, notes


def _holds(condition: Function | None, inputs: Mapping[str, Any]) -> bool:
    return condition is None or bool(condition(*(inputs[name] for name in arguments(condition))))
