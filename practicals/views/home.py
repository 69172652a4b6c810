from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from practicals.models import Enrolment, Work
from practicals.services.progress import progress


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    """A welcome for visitors; what is due for students; their courses for instructors."""
    user = request.user
    if not user.is_authenticated:
        return render(request, "practicals/welcome.html")
    enrolments = user.enrolments.exclude(role=Enrolment.Role.PREVIEW).select_related("course")
    studied = [
        (one, progress(list(one.course.assignments.all()), [one])[0])
        for one in enrolments.order_by("course__is_archived", "-course__created_at")
    ]
    awaits = Q(
        assignments__works__status=Work.Status.SUBMITTED,
        assignments__works__enrolment__role=Enrolment.Role.STUDENT,
    )
    taught = user.taught_courses.annotate(waiting=Count("assignments__works", filter=awaits))
    context = {"studied": studied, "taught": taught.order_by("is_archived", "-created_at")}
    return render(request, "practicals/home.html", context)
