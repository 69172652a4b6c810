"""What turns a sheet into a practical."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.text import Truncator
from django.utils.translation import gettext as _
from numpy.random import Generator

from calculators.rendering.document import Block
from calculators.sheets import Choice, Evaluation, Sheet
from calculators.sheets.quantities import Function
from calculators.text import Text

#: The inputs that a variant fixes, as the API would take them.
Data = dict[str, Any]


@dataclass(frozen=True)
class LookUpTable:
    title: Text
    blocks: Callable[[], list[Block]]


@dataclass(frozen=True)
class Trials:
    """Steps that the student may work several times, once for each option of one input.

    The steps before them are worked once; those after them use the trial the student ends with.
    """

    input: str
    steps: tuple[str, ...]
    #: The key of the verdict that ends a trial.
    verdict: str
    #: Which of the trials made it is right to end with.
    right_to_end_with: Callable[[Mapping[str, Evaluation]], set[str]]
    prompt: Text
    final_label: Text
    final_hint: Text


@dataclass(frozen=True)
class Part:
    """One calculator in a practical that is made of several."""

    key: str
    title: Text
    brief: Callable[[], list[Block]]
    #: With only the quantities that the author asks for as cells.
    sheet: Sheet
    whole: Sheet


@dataclass(frozen=True)
class Exercise:
    #: Stored with assignments, so it never changes.
    slug: str
    #: Only the built-in practicals are numbered; the others have 0.
    number: int
    title: Text
    topic: Text
    aim: Text
    task: Sequence[Text]
    theory: Callable[[], list[Block]]
    conclusions_prompt: Text
    sheet: Sheet
    printed: Sequence[Data]
    #: Makes a variant that is solvable under the given convention.
    generate: Callable[[Generator, str], Data]
    #: The variant's data as blocks; it takes inputs by name, like any function of the sheet.
    show_data: Function
    #: The inputs that an instructor gives for a variant of their own, and what completes them.
    uploaded: tuple[str, ...]
    complete_upload: Callable[[Data], Data] = dict
    #: Where the built-in variants' data comes from, if students should be told.
    origin: Text = ""
    #: The keys of the inputs that the student chooses or builds, by the step that asks for them.
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    #: Raises InputError for choices that the calculator allows but a worksheet does not.
    check_choices: Function | None = None
    #: The sheet's warnings that a student sees while working, by the step that they concern.
    cautions: Mapping[str, Function] = field(default_factory=dict)
    trials: Trials | None = None
    tables: Sequence[LookUpTable] = ()
    #: If there are any, a variant holds the inputs of each by its key, and `sheet` is the first's.
    parts: Sequence[Part] = ()
    brief: Callable[[], list[Block]] = list
    #: By row key, where they are not 1.
    weights: Mapping[str, float] = field(default_factory=dict)
    self_study: bool = True
    #: For a sheet that is not in the catalogue, the calculator that explains each of its steps.
    handbook: Mapping[str, str] = field(default_factory=dict)

    @property
    def short_name(self) -> str:
        """For a file's name or a narrow column."""
        return str(self.number or Truncator(str(self.title)).chars(40))

    @property
    def sheets(self) -> dict[str, Sheet]:
        """By what the names of their cells begin with."""
        prefixes = ("", *self.trial_options)
        return {part.key: part.sheet for part in self.parts} or dict.fromkeys(prefixes, self.sheet)

    @property
    def name(self) -> str:
        if not self.number:
            return str(self.title)
        return _("Practical {number}. {title}").format(number=self.number, title=self.title)

    @property
    def choice_keys(self) -> list[str]:
        return [key for keys in self.choices.values() for key in keys]

    def variant(self, data: Data, convention: str) -> Data:
        """The data to issue: with the convention, if the practical has two."""
        has_two = "convention" in self.sheet.keys and not self.parts
        return {**data, "convention": convention} if has_two else data

    @property
    def trial_options(self) -> Mapping[str, Text]:
        if not self.trials:
            return {}
        choice = self.sheet.input(self.trials.input)
        assert isinstance(choice, Choice)
        return choice.options
