"""Issuing variants, and taking an instructor's own."""

from collections.abc import Mapping, Sequence

import numpy as np
from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.forms import as_typed
from calculators.sheets import InputError
from calculators.sheets.results import plain_label
from calculators.text import active_language, fill
from practicals.exercises.exercise import Data, Exercise
from practicals.models import Assignment, Enrolment, Remarking, Review, Submission, Work
from practicals.services.drafts import RefusedError, lock
from practicals.services.practice import generate, remember_issued
from practicals.worksheets.draft import Draft
from practicals.worksheets.worksheet import UPLOADED, Worksheet
from reliability_site.accounts.models import User
from reliability_site.database.locking import take_turns


def _variant(assignment: Assignment, source: str, position: int) -> tuple[int, Data]:
    """The number and the data of the variant at a position, going round those of the source."""
    exercise = assignment.exercise
    if source == Assignment.Variants.GENERATED:
        stock = [(position + 1, generate(exercise, assignment.convention))]
    elif source == Assignment.Variants.PRINTED:
        stock = list(enumerate(exercise.printed, start=1))
    else:
        stock = list(assignment.uploaded_variants.values_list("number", "data"))
    if not stock:
        raise RefusedError(_("The instructor has not added the variants yet."))
    number, data = stock[position % len(stock)]
    remember_issued(exercise, data)
    return number, exercise.variant(data, assignment.convention)


def _position(enrolment: Enrolment) -> int:
    earlier = enrolment.course.enrolments.filter(pk__lt=enrolment.pk)
    return earlier.exclude(role=Enrolment.Role.PREVIEW).count()


def issue_work(*, assignment: Assignment, enrolment: Enrolment) -> Work:
    """The student's work on the assignment; their variant is made the first time."""
    if issued := Work.objects.filter(assignment=assignment, enrolment=enrolment).first():
        return issued
    position = _position(enrolment)
    earlier = assignment.works.filter(enrolment__lt=enrolment.pk)
    taken = set(
        earlier.exclude(enrolment__role=Enrolment.Role.PREVIEW).values_list("variant", flat=True)
    )
    while position + 1 in taken:  # Everyone after an erased classmate has moved up a place.
        position += 1
    number, data = _variant(assignment, assignment.variants, position)
    defaults = {"variant": number, "data": data}
    return Work.objects.get_or_create(
        assignment=assignment, enrolment=enrolment, defaults=defaults
    )[0]


@transaction.atomic
def give_variant(*, assignment: Assignment, enrolment: Enrolment, source: str, index: int) -> Work:
    """What the student has typed stays; the checks that they spent are given back."""
    position = _position(enrolment) if source == Assignment.Variants.GENERATED else index
    number, data = _variant(assignment, source, position)
    defaults = {"variant": number, "data": data}
    work, made = Work.objects.get_or_create(
        assignment=assignment, enrolment=enrolment, defaults=defaults
    )
    if not made:
        lock(work)
        if work.submissions.exists():
            raise RefusedError(_("This student has handed in, so the variant cannot be changed."))
        work.variant, work.data, work.checked_json, work.checks_used = number, data, None, 0
        # A tab left open on the old variant must find itself stale.
        work.revision, work.saved_by_tab = work.revision + bool(work.draft_json), ""
        work.save()
    return work


@transaction.atomic
def start_preview(*, assignment: Assignment, instructor: User) -> Work:
    """A fresh variant for an instructor to try. It appears on no list."""
    enrolment, _made = assignment.course.enrolments.update_or_create(
        student=instructor, defaults={"role": Enrolment.Role.PREVIEW}
    )
    erase(Work.objects.filter(assignment=assignment, enrolment=enrolment))
    return issue_work(assignment=assignment, enrolment=enrolment)


def forget_exercise(assignment: Assignment) -> None:
    """Drop what belonged to the practical that an assignment had before any student began it."""
    erase(assignment.works.filter(enrolment__role=Enrolment.Role.PREVIEW))
    assignment.uploaded_variants.all().delete()
    assignment.weights = {}


def erase(works: QuerySet[Work]) -> None:
    """Only for previews, the demonstration, and a person who has asked to be erased."""
    for model in (Review, Remarking):
        model.objects.filter(submission__work__in=works).delete()
    Submission.objects.filter(work__in=works).delete()
    works.delete()


def example_variant(exercise: Exercise) -> dict[str, str]:
    """The first ready-made variant as it would be typed, to show the form of the data."""
    return as_typed(exercise.sheet, _solvable(exercise))


def _solvable(exercise: Exercise) -> Data:
    trial = {exercise.trials.input: next(iter(exercise.trial_options))} if exercise.trials else {}
    return exercise.printed[0] | trial


def read_variant(assignment: Assignment, typed: Mapping[str, object]) -> Data:
    """An instructor's data, solved once and spelled so that it reads alike in every language."""
    exercise = assignment.exercise
    given = {key: typed.get(key) for key in exercise.uploaded}
    language = active_language()
    with translation.override("en"):
        spelled = as_typed(exercise.sheet, _solvable(exercise) | given, language=language)
    data = exercise.complete_upload({key: spelled.get(key) for key in given}) | {UPLOADED: True}
    draft = Draft(trials=tuple(exercise.trial_options))
    worksheet = Worksheet(exercise, exercise.variant(data, assignment.convention), draft)
    if any(len(row.cells) > limits.ROW_CELLS for row in worksheet.rows):
        message = _("That is too much for a worksheet: a row may have {limit} cells.")
        raise InputError({exercise.uploaded[0]: fill(message, limit=limits.ROW_CELLS)})
    singles = (
        (section, row) for section in worksheet.sections for row in section.rows if not row.columns
    )
    for section, row in singles:
        if not np.isfinite(worksheet.solutions[section.trial].cells(row.quantity)).all():
            message = _("With this data, “{name}” has no value.")
            raise InputError(
                {exercise.uploaded[0]: fill(message, name=plain_label(row.quantity.label))}
            )
    return data


@transaction.atomic
def add_variants(*, assignment: Assignment, variants: Sequence[Data]) -> None:
    take_turns(assignment)
    last = assignment.uploaded_variants.aggregate(last=Max("number"))["last"] or 0
    for number, data in enumerate(variants, start=last + 1):
        assignment.uploaded_variants.create(number=number, data=data)
