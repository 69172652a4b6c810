"""Marking a whole worksheet, with all its trials."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculators.sheets import UndefinedError
from practicals import marking
from practicals.exercises.exercise import Trials
from practicals.marking import Mark, Marking, Verdict, marks
from practicals.worksheets.worksheet import FINAL, Worksheet


@dataclass(frozen=True)
class Checked:
    """Marks, weights and earned credit by row key, in the order of the worksheet."""

    marks: dict[str, list[Mark]]
    weights: dict[str, float]
    credits: dict[str, float]
    carrying_stopped: bool

    @property
    def score(self) -> float:
        return self.score_with({})

    def score_with(self, overrides: Mapping[str, float]) -> float:
        credits = {**self.credits, **overrides}
        return marking.weighted_mean((credits[key], self.weights[key]) for key in self.marks)

    @property
    def lost_rows(self) -> int:
        return sum(credit < 1 for credit in self.credits.values())

    @property
    def needs_mending(self) -> bool:
        return any(mark.verdict.needs_mending for row in self.marks.values() for mark in row)


def check(
    worksheet: Worksheet, *, carried_credit: float = 1.0, weights: Mapping[str, float] | None = None
) -> Checked:
    """`weights` is by `Worksheet.weight_key`, and comes before the exercise's own."""
    markings = {
        trial: marking.mark_sheet(solution, worksheet.entries[trial])
        for trial, solution in worksheet.solutions.items()
    }
    found, shares = {}, {}
    for section in worksheet.sections:
        for judgement in section.step.judgements:
            found[judgement.key] = [marking.judge(worksheet.solution, judgement)]
            shares[judgement.key] = 1.0
        for row in section.rows:
            found[row.key] = markings[section.trial].marks[row.quantity.key]
            # Trials share one weight, so that trying more of them neither pays nor costs.
            shares[row.key] = 1 / len(markings) if section.repeated else 1.0
    if trials := worksheet.exercise.trials:
        found[FINAL], shares[FINAL] = [_mark_final(worksheet, trials, markings)], 1.0
    weights = {**worksheet.exercise.weights, **(weights or {})}
    weighed = {
        key: share * weights.get(worksheet.weight_key(key), 1) for key, share in shares.items()
    }
    return Checked(
        found,
        weighed,
        marking.credits(found, weighed, carried_credit=carried_credit),
        any(one.carrying_stopped for one in markings.values()),
    )


def _mark_final(worksheet: Worksheet, trials: Trials, markings: Mapping[str, Marking]) -> Mark:
    if markings[worksheet.final].marks[trials.verdict][0].verdict is Verdict.EMPTY:
        return marks.EMPTY
    if worksheet.final in trials.right_to_end_with(worksheet.solutions):
        return marks.CORRECT
    try:
        followed = trials.right_to_end_with({trial: one.own for trial, one in markings.items()})
    except (UndefinedError, ArithmeticError):
        followed = set()
    if worksheet.final in followed:
        return marks.CARRIED
    return Mark(Verdict.WRONG, "final-trial", trials.final_hint)
