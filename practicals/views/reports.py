"""A handed-in report: its page, its files and the released solution."""

from io import BytesIO

from django.contrib.auth.decorators import login_required
from django.db.models import Q
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from calculators import workers
from calculators.rendering.document import Document
from calculators.rendering.pdf import document_pdf
from calculators.rendering.word import document_docx
from practicals.exports.reports import file_stem, report_document, shown_report
from practicals.models import Attachment, Submission
from practicals.services import submitting
from practicals.views.access import signed_in, visible_submission
from practicals.views.marks_table import marks_table
from practicals.views.pages import download
from practicals.views.report_pages import CHART, report_chart, report_page
from practicals.worksheets.solutions import worked_solutions


@login_required
@require_safe
def report(request: HttpRequest, pk: int) -> HttpResponse:
    submission = visible_submission(request, pk)
    document = shown_report(submission, to_student=not _teaches(request, submission))
    if CHART in request.GET:
        return report_chart(request, document)
    work, review = submission.work, submission.reviews.last()
    teaches = _teaches(request, submission)
    marks_shown = teaches or submitting.marks_are_released(submission)
    context = {
        "submission": submission,
        "work": work,
        "review": review,
        "teaches": teaches,
        "marks": marks_table(submission.snapshot, review) if marks_shown else None,
        "show_reference": _may_see_reference(request, submission),
        "versions": work.submissions.only("pk", "number", "work_id"),
        "attempts_left": not teaches
        and submitting.may_try_again(work)
        and submitting.attempts_left(work),
    }
    return report_page(request, "practicals/report.html", document, context)


@login_required
@require_safe
def report_pdf(request: HttpRequest, pk: int) -> FileResponse:
    submission = visible_submission(request, pk)
    return download(document_pdf(_document(request, submission)), f"{file_stem(submission)}.pdf")


@login_required
@require_safe
def report_docx(request: HttpRequest, pk: int) -> FileResponse:
    submission = visible_submission(request, pk)
    content = workers.DOCUMENTS.run(document_docx, _document(request, submission))
    return download(content, f"{file_stem(submission)}.docx")


@login_required
@require_safe
@cache_control(private=True, no_cache=True)
def attachment(request: HttpRequest, pk: int) -> FileResponse:
    """An instructor sees a file only once it has been handed in."""
    taught = Q(submissions__work__assignment__course__in=signed_in(request).taught_courses.all())
    allowed = Attachment.objects.filter(taught | Q(work__enrolment__student=request.user), pk=pk)
    file = get_object_or_404(Attachment, pk__in=allowed.values("pk"))
    shown = file.content_type in ("image/jpeg", "image/png", "image/webp")
    return FileResponse(
        BytesIO(file.content),
        as_attachment=not shown,
        filename=file.name,
        content_type=file.content_type,
    )


@login_required
@require_safe
def solution(request: HttpRequest, pk: int) -> HttpResponse:
    submission = visible_submission(request, pk)
    if not _may_see_reference(request, submission):
        raise Http404
    context = {"submission": submission, "solutions": worked_solutions(submission.worksheet())}
    return render(request, "practicals/solution.html", context)


def _document(request: HttpRequest, submission: Submission) -> Document:
    return report_document(submission, to_student=not _teaches(request, submission))


def _teaches(request: HttpRequest, submission: Submission) -> bool:
    """Of the two kinds of people who can see a submission, the one who did not write it."""
    return submission.work.enrolment.student_id != request.user.pk


def _may_see_reference(request: HttpRequest, submission: Submission) -> bool:
    return _teaches(request, submission) or submitting.solution_is_released(submission.work)
