"""Grades and reports on their way out."""

from collections.abc import Iterator

from django.contrib.auth.decorators import login_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from calculators import workers
from calculators.views.downloads import streamed
from practicals.exports import grades, reports
from practicals.models import Assignment, Submission
from practicals.services.progress import Progress, class_progress, progress
from practicals.views.access import taught_assignment, taught_course
from practicals.views.pages import assignment_page, chosen_students, course_page, download

_IDENTIFIERS = {"email": _("E-mail"), "student_id": _("Record book number")}


@login_required
@require_safe
def gradebook(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    assignments, students = list(course.assignments.all()), chosen_students(request, course)
    rows = list(zip(students, progress(assignments, students), strict=True))
    return course_page(request, "gradebook", course, assignments=assignments, rows=rows)


@login_required
@require_safe
def gradebook_xlsx(request: HttpRequest, pk: int) -> FileResponse:
    course = taught_course(request, pk)
    assignments = list(course.assignments.all())
    content = grades.gradebook_xlsx(
        assignments, progress(assignments, chosen_students(request, course))
    )
    return download(content, _filename(request, "gradebook", "xlsx"))


@login_required
@require_safe
def export(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    rows = _rows(request, assignment)
    moodle = [(key, label, *grades.moodle_rows(rows, key)) for key, label in _IDENTIFIERS.items()]
    handed_in = sum(row.submission is not None for row in rows)
    return assignment_page(request, "export", assignment, moodle=moodle, handed_in=handed_in)


@login_required
@require_safe
def moodle_csv(request: HttpRequest, pk: int, identifier: str) -> FileResponse:
    assignment = taught_assignment(request, pk)
    if identifier not in _IDENTIFIERS:
        raise Http404
    rows, _left_out = grades.moodle_rows(_rows(request, assignment), identifier)
    name = _filename(request, f"moodle-{assignment.exercise.short_name}", "csv")
    return download(grades.moodle_csv(assignment, rows, identifier), name)


@login_required
@require_safe
def reports_zip(request: HttpRequest, pk: int) -> StreamingHttpResponse:
    assignment = taught_assignment(request, pk)
    chosen = [row.submission.pk for row in _rows(request, assignment) if row.submission]
    attached = Submission.attachments.through.objects.filter(submission__in=chosen).count()
    name = _filename(request, f"reports-{assignment.exercise.short_name}", "zip")
    response = streamed(workers.WHOLE_CLASS.stream(_zip_pieces, chosen), name, "application/zip")
    response["X-File-Count"] = len(chosen) + attached
    return response


def _zip_pieces(chosen: list[int]) -> Iterator[bytes]:
    return reports.zip_pieces(Submission.objects.get(pk=pk) for pk in chosen)


def _rows(request: HttpRequest, assignment: Assignment) -> list[Progress]:
    return class_progress(assignment, chosen_students(request, assignment.course))


def _filename(request: HttpRequest, stem: str, suffix: str) -> str:
    group = request.GET.get("group", "")[:50]
    return f"{slugify(f'{stem} {group}', allow_unicode=True)}.{suffix}"
