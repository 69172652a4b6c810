from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from practicals.models import Work
from practicals.views.progress import progress


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    """A welcome for visitors; what is due for students; their courses for instructors."""
    user = request.user
    if not user.is_authenticated:
        return render(request, "practicals/welcome.html")
    enrolments = user.enrolments.select_related("course").prefetch_related("course__assignments")
    studied = [
        (enrolment.course, progress((one, enrolment) for one in enrolment.course.assignments.all()))
        for enrolment in enrolments
    ]
    taught = user.taught_courses.annotate(
        waiting=Count(
            "assignments__works", filter=Q(assignments__works__status=Work.Status.SUBMITTED)
        )
    ).order_by("-created_at")
    return render(request, "practicals/home.html", {"studied": studied, "taught": taught})
