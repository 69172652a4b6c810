"""A draft laid out on its exercise: which sections and cells there are, and what they hold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.rendering.document import Block, Equation, prose
from calculators.sheets import Evaluation, InputError, Quantity, Role, Step, stored
from calculators.sheets.evaluation import Tentative
from calculators.sheets.formulas import in_symbols, operands
from calculators.sheets.working import Working
from calculators.text import Text, active_language, fill
from practicals.exercises.exercise import Data, Exercise, Part
from practicals.marking import Entry, read_entries
from practicals.worksheets.draft import Draft

CONCLUSIONS_LENGTH = 10_000
#: The key of the decision on which trial to end with.
FINAL = "final"
#: Set in a variant's data if an instructor supplied it; it is no input of the sheet.
UPLOADED = "uploaded"


def quantity_key(row_key: str) -> str:
    return row_key.rpartition(":")[2]


@dataclass(frozen=True)
class Row:
    #: The quantity's key, after that of its trial or part if it has one: "normal:chi2".
    key: str
    quantity: Quantity
    columns: Sequence[str]

    @cached_property
    def cells(self) -> list[str]:
        """The names under which the draft keeps the row's entries."""
        if not self.quantity.over:
            return [self.key]
        return [f"{self.key}.{index}" for index in range(len(self.columns))]


@dataclass(frozen=True)
class Section:
    step: Step
    number: int
    #: The trial or the part whose evaluation the section belongs to.
    trial: str
    #: It is worked once for each trial.
    repeated: bool
    rows: list[Row]
    #: The marked things in it that are not cells, with their labels, by key.
    decisions: dict[str, Text]
    part: Part | None = None
    #: Values that are not asked, but that some cell's formula names.
    unasked: Sequence[Quantity] = ()

    @property
    def id(self) -> str:
        return f"{self.step.key}-{self.trial}" if self.repeated or self.part else self.step.key

    @property
    def opens_part(self) -> bool:
        return self.part is not None and self.number == 1

    @property
    def subject(self) -> Text:
        """The same for every student, whatever they tried and in whatever order."""
        return f"{self.part.title}. {self.step.title}" if self.part else self.step.title


class Worksheet:
    def __init__(self, exercise: Exercise, data: Data, draft: Draft, language: str = "") -> None:
        self.exercise = exercise
        self.data = data
        self.draft = draft
        #: The language that typed numbers are read in.
        self.language = language or active_language()
        self.errors: dict[str, Text] = {}
        # Until a trial is started, the first option stands in for it, out of sight.
        # Parts are evaluated apart from one another, just as trials are.
        parts = tuple(part.key for part in exercise.parts)
        self.trials = parts or draft.trials or (next(iter(exercise.trial_options), ""),)
        self.final = draft.final if draft.final in self.trials else self.trials[-1]
        self.solutions = self._solve_what_is_valid()
        if len(draft.conclusions) > CONCLUSIONS_LENGTH:
            message = _("Shorten the conclusions to {limit} characters.")
            self.errors["conclusions"] = fill(message, limit=CONCLUSIONS_LENGTH)
        self.sections = list(self._sections_of_parts() if parts else self._sections())

    @property
    def solution(self) -> Evaluation:
        return self.solutions[self.final]

    @property
    def awaits_trial(self) -> bool:
        return bool(self.exercise.trials) and not self.draft.trials

    @property
    def visible_sections(self) -> list[Section]:
        if not self.awaits_trial:
            return self.sections
        return self.sections[: [section.repeated for section in self.sections].index(True)]

    def steps_open(self, checked: Draft | None) -> int:
        """In guided mode: a step opens once the one before it has been filled in and checked."""
        checked = checked or Draft()
        for opened, section in enumerate(self.visible_sections, start=1):
            cells = (checked.entries.get(name) for row in section.rows for name in row.cells)
            built = (checked.choices.get(one.key) for one in section.step.judgements)
            if not (all(cells) and all(built)):
                return opened
        return len(self.visible_sections)

    @property
    def rows(self) -> Iterator[Row]:
        return (row for section in self.sections for row in section.rows)

    def typed(self, row: Row) -> list[str]:
        hidden = self.awaits_trial and ":" in row.key
        return ["" if hidden else self.draft.entries.get(name, "") for name in row.cells]

    @cached_property
    def entries(self) -> dict[str, dict[str, list[Entry]]]:
        """For each trial, the entries that bear on it, by quantity key."""
        entries = {}
        for trial, solution in self.solutions.items():
            typed = {
                row.quantity.key: self.typed(row)
                for row in self.rows
                if ":" not in row.key or row.key.startswith(f"{trial}:")
            }
            entries[trial] = read_entries(solution, typed, self.language)
        return entries

    def own(self, trial: str, *, completed: bool = False) -> Evaluation:
        """The sheet on the student's entries alone: no reference ever fills a gap.

        What is never asked stays unknown, or is `completed` from those entries.
        """
        own = Tentative(self.solutions[trial])
        for quantity in own.quantities.values():
            if quantity.over and self.exercise.parts:  # The cells are laid out already.
                own.values[quantity.over] = self.solutions[trial][quantity.over]
            if quantity.on_worksheet or (quantity.role is Role.SHOWN and not completed):
                row = self.entries[trial].get(quantity.key)
                row = row or [Entry()] * self.solutions[trial].cell_count(quantity)
                values = np.array([entry.value for entry in row])
                own.entered[quantity.name] = values.copy if quantity.over else values.item
        return own

    def weight_key(self, row_key: str) -> str:
        """A quantity has one weight in all trials, but one of its own in each part."""
        return row_key if self.exercise.parts else quantity_key(row_key)

    def statements(self, section: Section) -> list[Block]:
        """What opens a section and gives no answer away."""
        solution = self.solutions[section.trial]
        formulas = (
            Equation(prose(one.label), (str(one.symbol), in_symbols(solution, one)))
            for one in section.unasked
        )
        return [*Working(solution).statements(section.step), *formulas]

    def title(self, section: Section) -> str:
        if len(self.exercise.parts) > 1:
            return f"{self.trials.index(section.trial) + 1}.{section.number}. {section.step.title}"
        trial = f"{self.exercise.trial_options[section.trial]}. " if section.repeated else ""
        return f"{section.number}. {trial}{section.step.title}"

    def _solve_what_is_valid(self) -> dict[str, Evaluation]:
        """A choice that is refused gets its error, and the layout goes on without it."""
        choices = dict(self.draft.choices)
        while True:
            try:
                return self._solve(choices)
            except InputError as error:
                if choices.keys().isdisjoint(error.errors):
                    raise
                self.errors.update(error.errors)
                choices = {key: text for key, text in choices.items() if key not in error.errors}

    def _solve(self, choices: Mapping[str, str]) -> dict[str, Evaluation]:
        exercise = self.exercise
        if exercise.parts:
            sheets = exercise.sheets.items()
            return {
                key: sheet.solve(self.data[key], language=stored.LANGUAGE) for key, sheet in sheets
            }
        chosen = {key: choices[key] for key in exercise.choice_keys if key in choices}
        trial_input = exercise.trials.input if exercise.trials else None
        raw = {**self.data, **chosen, **({trial_input: self.final} if trial_input else {})}
        raw.pop(UPLOADED, None)
        first = exercise.sheet.solve(raw, language=self.language)
        if exercise.check_choices:
            first.call(exercise.check_choices)
        if trial_input is None:
            return {self.final: first}
        return {trial: first.what_if(**{trial_input: trial}) for trial in self.trials}

    def _sections(self) -> Iterator[Section]:
        exercise = self.exercise
        steps = [step for step in self.solution.steps if self._is_worked(step)]
        repeated = exercise.trials.steps if exercise.trials else ()
        start = next((i for i, step in enumerate(steps) if step.key in repeated), len(steps))
        end = start + len(repeated)
        plan = [
            *((step, self.final, "") for step in steps[:start]),
            *((step, trial, f"{trial}:") for trial in self.trials for step in steps[start:end]),
            *((step, self.final, f"{self.final}:") for step in steps[end:]),
        ]
        for number, (step, trial, prefix) in enumerate(plan, start=1):
            rows = self._rows(step, trial, prefix)
            decisions = {one.key: exercise.sheet.input(one.key).label for one in step.judgements}
            if exercise.trials and number == len(plan):
                decisions[FINAL] = exercise.trials.final_label
            yield Section(step, number, trial, step.key in repeated, rows, decisions)

    def _sections_of_parts(self) -> Iterator[Section]:
        """A step with no cells is kept if it states something, such as a table, for a later one."""
        for part in self.exercise.parts:
            solution = self.solutions[part.key]
            plan = [(step, self._rows(step, part.key, f"{part.key}:")) for step in solution.steps]
            while plan and not plan[-1][1]:
                plan.pop()
            named, numbers = _unasked_operands(solution), count(1)
            for step, rows in plan:
                unasked = [one for one in solution.in_step(step) if one.name in named]
                if rows or unasked or step.statements:
                    yield Section(step, next(numbers), part.key, False, rows, {}, part, unasked)

    def _rows(self, step: Step, trial: str, prefix: str) -> list[Row]:
        solution = self.solutions[trial]
        asked = (quantity for quantity in solution.in_step(step) if quantity.on_worksheet)
        return [Row(prefix + one.key, one, solution.columns(one)) for one in asked]

    def _is_worked(self, step: Step) -> bool:
        """Steps with nothing for the student to do belong to the solution alone."""
        return bool(step.judgements) or any(one.can_be_marked for one in step.quantities)


def _unasked_operands(solution: Evaluation) -> set[str]:
    """Those that have a formula to show, and that lead to some cell."""
    needed: set[str] = set()
    found = set()
    for name, quantity in reversed(solution.quantities.items()):
        if quantity.on_worksheet or (name in needed and quantity.role is not Role.HELPER):
            needed |= operands(solution, quantity)
            if quantity.role in (Role.SHOWN, Role.DERIVED) and quantity.formula and quantity.symbol:
                found.add(name)
    return found
