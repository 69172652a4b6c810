"""What every input is: it reads a JSON value or typed text, and writes its value back as text."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from calculators.reading.lists import column_language
from calculators.reading.workbooks import file_text
from calculators.rendering.document import Block, Paragraph, Rich
from calculators.rendering.names import full_name
from calculators.sheets.units import DEFAULT_TIME_UNIT, NO_UNIT, Unit
from calculators.text import Text

TIME_UNIT_KEY = "unit"

When = Mapping[str, Collection[str]]


class InputError(Exception):
    """What is wrong with the inputs, by field."""

    def __init__(self, errors: Mapping[str, Text]) -> None:
        super().__init__(", ".join(errors))
        self.errors = dict(errors)


@dataclass(frozen=True)
class Context:
    """What reading one field needs to know, and where it leaves notes for the user."""

    language: str
    #: The sheet's choices, which are read before anything else.
    choices: Mapping[str, Any]
    notes: list[Text] = field(default_factory=list)

    @property
    def time_unit(self) -> str:
        return str(self.choices.get(TIME_UNIT_KEY, DEFAULT_TIME_UNIT))


def is_blank(given: object) -> bool:
    if isinstance(given, str):
        return not given.strip()
    return given is None or (isinstance(given, list | dict) and not given)


def flattened(raw: Mapping[str, object], keys: Collection[str]) -> dict[str, object]:
    """With `{"parameters": {"shape": 2}}` as `{"parameters.shape": 2}`, if such keys are known."""
    groups = {key.partition(".")[0] for key in keys if "." in key}
    flat = {}
    for key, given in raw.items():
        if key in groups and isinstance(given, dict):
            flat.update({f"{key}.{inner}": value for inner, value in given.items()})
        else:
            flat[key] = given
    return flat


@dataclass(frozen=True)
class Input(ABC):
    type: ClassVar[str]
    widget: ClassVar[str] = "line"

    key: str
    label: Text
    help: Text = ""
    symbol: Text = ""
    unit: Unit = NO_UNIT
    required: bool = True
    default: Any = None
    #: Functions take the input under this name, if a quantity has its key.
    alias: str = ""
    #: Shown only after "More options" is opened.
    advanced: bool = False
    #: The input counts only for these options of these choices, and is out of sight otherwise.
    when: When = field(default_factory=dict)
    #: As a column of a table, the other headings that it may have.
    headings: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.alias or self.key

    def heading(self, time_unit: str) -> str:
        unit = self.unit.symbol(time_unit)
        return f"{self.label}, {unit}" if unit else str(self.label)

    def rich_heading(self, time_unit: str) -> Rich:
        """The same with the symbol that the formulas use."""
        if not self.symbol:
            return (self.heading(time_unit),)
        return full_name((str(self.label),), str(self.symbol), self.unit.symbol(time_unit))

    @property
    def range_text(self) -> str:
        """What may be entered, where that is less than the label suggests."""
        return ""

    def applies(self, choices: Mapping[str, Any]) -> bool:
        return all(choices.get(key) in options for key, options in self.when.items())

    @property
    def always_needed(self) -> bool:
        return self.required and not self.when

    def given(self, raw: Mapping[str, object]) -> object:
        return raw.get(self.key)

    def from_file(self, content: bytes) -> str:
        """The text of a CSV, XLSX or plain file, as if it had been pasted into this field."""
        return file_text(content, {})

    def for_column(self, heading: str, cells: Sequence[str], context: Context) -> Context:
        """The context for the cells of one column, which may settle what a lone cell cannot."""
        return replace(context, language=column_language(cells, context.language))

    @abstractmethod
    def read(self, raw: object, context: Context) -> Any:
        """The value, or ReadingError."""

    @abstractmethod
    def as_text(self, value: Any) -> str:
        """The value as a user would type it."""

    def as_read(self, value: Any) -> str:
        """The value as it is shown back, so that the user sees how it was understood."""
        return self.as_text(value)

    def blocks(self, value: Any, time_unit: str) -> list[Block]:
        return [Paragraph((*self.rich_heading(time_unit), f": {self.as_read(value)}"))]

    def describe(self) -> dict[str, Any]:
        """The input's entry in the API's index."""
        return {
            "type": self.type,
            "label": str(self.label),
            "required": self.required,
            "default": self.default,
            "when": {key: list(options) for key, options in self.when.items()},
        }
