"""All that is held about a person, as one ZIP. It shows no more of a work than its pages do."""

import io
import json
import zipfile
from collections.abc import Iterator
from typing import Any

import msgspec
from axes.models import AccessAttempt
from django.core.serializers.json import DjangoJSONEncoder
from django.utils.text import slugify
from django.utils.translation import gettext as _

from calculators.rendering.document import Document, TitleBlock
from calculators.rendering.pdf import document_pdf
from calculators.sheets.stored import inputs_file
from practicals.authoring.files import write_practical
from practicals.exports.reports import report_document
from practicals.models import Enrolment, Extension, Review, Submission, Work
from practicals.services import submitting
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import task_blocks
from reliability_site.accounts.models import User

File = tuple[str, bytes]
Record = dict[str, Any]


def personal_zip(user: User) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, file in _files(user):
            archive.writestr(name, file)
    return content.getvalue()


def zip_name(user: User) -> str:
    return _stem("data", user.username.replace(".", "-")) + ".zip"


def _files(user: User) -> Iterator[File]:
    yield "account.json", _json(_account(user))
    works = Work.objects.filter(enrolment__student=user).select_related("assignment__course")
    for number, work in enumerate(works.order_by("pk"), start=1):
        # A variant may be issued for printing before the student is meant to see it.
        if work.assignment.is_open or work.revision:
            folder = _stem(number, work.assignment)
            yield from ((f"work/{folder}/{name}", file) for name, file in _work_files(work))
    for number, saved in enumerate(user.calculations.all(), start=1):
        about = {"format": saved.format, "name": saved.name, "saved_at": saved.saved_at}
        content = _json(inputs_file(saved.slug, saved.inputs) | about)
        yield f"calculations/{_stem(number, saved.name)}.json", content
    for number, practical in enumerate(user.practicals.all(), start=1):
        yield f"practicals/{_stem(number, practical)}.json", write_practical(practical.draft)


def _account(user: User) -> Record:
    names = ("username", "last_name", "first_name", "middle_name", "email", "student_id")
    failures = AccessAttempt.objects.filter(username=user.username)
    return _fields(user, *names, "is_instructor", "date_joined", "last_login") | {
        "enrolments": list(map(_enrolment, user.enrolments.all())),
        "courses_taught": list(map(str, user.taught_courses.all())),
        "failed_sign_ins": list(failures.values("attempt_time", "ip_address", "user_agent")),
    }


def _enrolment(enrolment: Enrolment) -> Record:
    extensions = [
        {"assignment": str(one.assignment), **_fields(one, "deadline", "reason")}
        for one in Extension.objects.filter(enrolment=enrolment)
    ]
    course = {"course": str(enrolment.course), "institution": enrolment.course.institution}
    return course | _fields(enrolment, "group", "role") | {"extensions": extensions}


def _work_files(work: Work) -> Iterator[File]:
    submissions = list(work.submissions.all())
    record = {
        "course": str(work.assignment.course),
        "assignment": str(work.assignment),
        **_fields(work, "variant", "status", "checks_used", "saved_at"),
        "draft": msgspec.to_builtins(work.draft),
        "submissions": list(map(_submission, submissions)),
    }
    yield "work.json", _json(record)
    # As the student is shown it: the stored data can hold an answer, such as a block diagram.
    title = TitleBlock((), f"{_('Variant')} {work.variant}", str(work.assignment), ())
    yield "task.pdf", document_pdf(Document(title, tuple(task_blocks(work.worksheet(Draft())))))
    for submission in submissions:
        yield (
            f"report-{submission.number}.pdf",
            document_pdf(report_document(submission, to_student=True)),
        )
    for number, file in enumerate(work.files.all(), start=1):
        name, _dot, suffix = file.name.rpartition(".")
        yield f"files/{_stem(number, name)}.{suffix}", bytes(file.content)


def _submission(submission: Submission) -> Record:
    record = _fields(submission, "number", "attempt", "submitted_at", "receipt", "days_late")
    record["entries"] = msgspec.to_builtins(submission.snapshot.draft)
    if submitting.marks_are_released(submission):
        record |= {"score": submission.score, "marks": list(_marks(submission))}
    if review := submission.reviews.last():
        record["review"] = _review(review)
    return record


def _marks(submission: Submission) -> Iterator[Record]:
    snapshot, released = submission.snapshot, submitting.solution_is_released(submission.work)
    shown = ("column", "entry", "message", *["reference"] * released)
    for section in snapshot.edition.sections:
        for row in section.rows:
            marked = snapshot.marks[row.key]
            cells = [
                _fields(text, *shown) | {"verdict": cell.verdict}
                for text, cell in zip(row.cells, marked.cells, strict=True)
            ]
            yield {"step": section.title, "row": row.key, "credit": marked.credit, "cells": cells}


def _review(review: Review) -> Record:
    return {
        "instructor": str(review.instructor),
        **_fields(review, "created_at", "outcome", "points", "penalty_percent"),
        **msgspec.to_builtins(review.decision),
        "rubric": review.decision.worded_rubric,
    }


def _fields(source: object, *names: str) -> Record:
    return {name: getattr(source, name) for name in names}


def _stem(prefix: object, name: object) -> str:
    return slugify(f"{prefix} {str(name)[:60]}", allow_unicode=True)


def _json(record: Record) -> bytes:
    text = json.dumps(record, cls=DjangoJSONEncoder, ensure_ascii=False, indent=1)
    return text.encode(errors="replace")
