"""A handed-in report: its page, its PDF, its review and the released solution."""

from io import BytesIO

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe
from msgspec import structs

from calculators.rendering.document import (
    Block,
    Drawing,
    Figure,
    Heading,
    Paragraph,
    plain_paragraphs,
)
from calculators.rendering.numbers import show
from calculators.rendering.pdf import document_pdf
from calculators.sheets.presentation import present
from practicals.forms.reviews import ReviewForm
from practicals.models import Review, Submission
from practicals.services import grading
from practicals.services.drafts import RefusedError
from practicals.views.access import signed_in, taught_submission, visible_submission
from practicals.views.forms import posted
from practicals.views.marks_table import marks_table
from practicals.worksheets.worksheet import Worksheet


@login_required
@require_safe
def report(request: HttpRequest, pk: int) -> HttpResponse:
    submission = visible_submission(request, pk)
    work, review = submission.work, submission.reviews.last()
    teaches = _teaches(request, submission)
    # Where checks are not allowed, handing in must not act as one.
    marks_shown = teaches or review is not None or work.assignment.checks_allowed != 0
    context = {
        "submission": submission,
        "work": work,
        "review": review,
        "teaches": teaches,
        "document": submission.snapshot.edition.report,
        "marks": marks_table(submission.snapshot, review) if marks_shown else None,
        "show_reference": _may_see_reference(request, submission),
        "versions": work.submissions.only("pk", "number", "work_id"),
    }
    return render(request, "practicals/report.html", context)


@login_required
@require_safe
def report_pdf(request: HttpRequest, pk: int) -> FileResponse:
    submission = visible_submission(request, pk)
    document = submission.snapshot.edition.report
    if review := submission.reviews.last():
        document = structs.replace(document, blocks=(*document.blocks, *_review_blocks(review)))
    work = submission.work
    name = f"{work.enrolment.student.last_name[:40]} {work.assignment.exercise.number}"
    filename = f"report-{slugify(name, allow_unicode=True)}.pdf"
    return FileResponse(BytesIO(document_pdf(document)), as_attachment=True, filename=filename)


@login_required
@require_safe
def solution(request: HttpRequest, pk: int) -> HttpResponse:
    submission = visible_submission(request, pk)
    if not _may_see_reference(request, submission):
        raise Http404
    snapshot, exercise = submission.snapshot, submission.work.assignment.exercise
    worksheet = Worksheet(exercise, snapshot.data, snapshot.draft, snapshot.language)
    context = {"submission": submission, "result": present(worksheet.solution).numbered()}
    return render(request, "practicals/solution.html", context)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, pk: int) -> HttpResponse:
    submission = taught_submission(request, pk)
    snapshot, work = submission.snapshot, submission.work
    history = list(submission.reviews.select_related("instructor"))
    current = history[-1] if history else None
    form = ReviewForm(posted(request), snapshot, current)
    if form.is_valid():
        fields = ("outcome", "conclusions_score", "comment", "reason", "overrides")
        decision = {name: form.cleaned_data[name] for name in fields if name in form.cleaned_data}
        try:
            made = grading.review(submission=submission, instructor=signed_in(request), **decision)
        except RefusedError as refusal:
            form.add_error(None, str(refusal.message))
        else:
            messages.success(request, f"{work.enrolment.student}: {_decision(made)}")
            return redirect(work.assignment)
    context = {
        "submission": submission,
        "work": work,
        "review": current,
        "history": history,
        "form": form,
        "marks": marks_table(snapshot, current, form),
        "conclusions": plain_paragraphs(snapshot.draft.conclusions),
        "figures": [
            one for one in snapshot.edition.report.blocks if isinstance(one, Figure | Drawing)
        ],
        "newer": work.submissions.filter(number__gt=submission.number).only("pk", "work_id").last(),
    }
    return render(request, "practicals/review.html", context)


def _teaches(request: HttpRequest, submission: Submission) -> bool:
    """Of the two kinds of people who can see a submission, the one who did not write it."""
    return submission.work.enrolment.student_id != request.user.pk


def _may_see_reference(request: HttpRequest, submission: Submission) -> bool:
    work = submission.work
    released = work.assignment.solution_released and not work.is_editable
    return released or _teaches(request, submission)


def _decision(review: Review) -> str:
    if review.points is None:
        return _("Returned for rework")
    return _("Grade: {points} out of 100").format(points=show(review.points))


def _review_blocks(review: Review) -> list[Block]:
    return [
        Heading(_("Instructor's review")),
        Paragraph((f"{_decision(review)} ({review.instructor}).",)),
        *plain_paragraphs(review.comment),
    ]
