"""Several laws on one worksheet."""

import pytest

from practicals.exercises.non_restorable import exercise
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.editing import edited
from practicals.worksheets.worksheet import Worksheet
from tests.helpers import VARIANT_1
from tests.students import non_restorable as student

ALL = ("exponential", "weibull", "normal")


def checked(laws, final, convention="standard", changes=None, carried_credit=1.0, **manner):
    data, draft = VARIANT_1 | {"convention": convention}, Draft()
    for law in laws:
        fields = student.fields(data | {"law": law}, **manner)
        draft = edited(exercise, draft, fields | {"add-trial": law})
    draft = edited(exercise, draft, {"final": final, **(changes or {})})
    return check(Worksheet(exercise, data, draft), carried_credit=carried_credit)


@pytest.mark.parametrize(
    ("laws", "final", "convention", "verdict"),
    [
        (["normal"], "normal", "standard", "correct"),
        (ALL, "normal", "standard", "correct"),
        (ALL, "weibull", "standard", "wrong"),
        (["exponential"], "exponential", "standard", "wrong"),
        (ALL, "normal", "handout", "correct"),  # All are rejected, and this one least.
        (ALL, "exponential", "handout", "wrong"),
        (["normal"], "normal", "handout", "wrong"),
    ],
)
def test_the_law_to_end_with(laws, final, convention, verdict):
    result = checked(laws, final, convention)
    assert result.marks["final"][0].verdict == verdict
    assert {key for key, credit in result.credits.items() if credit < 1} <= {"final"}


def test_ending_with_a_law_wrongly_accepted_is_charged_at_the_verdict_alone():
    result = checked(["weibull"], "weibull", changes={"weibull:accepted": "true"})
    assert {key for key, credit in result.credits.items() if credit < 1} == {"weibull:accepted"}


def test_a_mistake_repeated_in_every_trial_is_charged_once():
    result = checked(ALL, "normal", mistake="dof-ignores-parameters")
    assert [result.marks[f"{law}:dof"][0].code for law in ALL] == ["dof-ignores-parameters"] * 3
    assert sum(result.credits[f"{law}:dof"] for law in ALL) == 2


def test_the_instructor_may_lower_the_credit_for_carried_cells():
    result = checked(["normal"], "normal", carried_credit=0.5, mistake="divisor-n-minus-1")
    assert (result.credits["variance"], result.credits["sd"]) == (0, 0.5)


def test_a_dropped_trial_keeps_its_entries_but_earns_nothing():
    draft = edited(exercise, Draft(), {"add-trial": "exponential", "exponential:dof": "3"})
    draft = edited(exercise, draft, {"drop-trial": "exponential"})
    assert draft.entries == {"exponential:dof": "3"}
    assert check(Worksheet(exercise, VARIANT_1, draft)).score == 0


def test_only_cells_of_the_worksheet_are_stored():
    sent = {"mean": "1\0", "times": "1", "x:mean": "1", "counts.100": "1", "add-trial": "cauchy"}
    assert edited(exercise, Draft(), sent) == Draft(entries={"mean": "1"})
