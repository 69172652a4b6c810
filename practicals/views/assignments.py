"""An assignment's class list and its rules."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from practicals.forms.assignments import AssignmentForm, ExtensionForm, WeightsForm
from practicals.models import Assignment, Submission
from practicals.services import variants
from practicals.services.drafts import RefusedError
from practicals.services.insight import class_insight
from practicals.services.progress import class_progress
from practicals.views.access import signed_in, taught_assignment, taught_course
from practicals.views.pages import assignment_page, chosen_students
from reliability_site.forms import posted


@login_required
@require_safe
def assignment(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    rows = class_progress(assignment, chosen_students(request, assignment.course))
    return assignment_page(request, "class", assignment, rows=rows)


@login_required
@require_safe
def insight(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    found = class_insight(assignment, chosen_students(request, assignment.course))
    return assignment_page(request, "insight", assignment, insight=found)


@login_required
def new_assignment(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    with timezone.override(course.zone):
        chosen = {"exercise_slug": request.GET.get("practical", "non-restorable")}
        form = AssignmentForm(posted(request), instance=Assignment(course=course), initial=chosen)
        if form.is_valid():
            made = form.save()
            return (
                redirect("variants", made.pk)
                if made.variants == made.Variants.UPLOADED
                else redirect(made)
            )
        return render(request, "practicals/assignment/new.html", {"form": form, "course": course})


@login_required
def edit_assignment(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    with timezone.override(assignment.course.zone):
        form = AssignmentForm(posted(request), instance=taught_assignment(request, pk))
        if form.is_valid():
            is_newer = form.instance.definition_json != assignment.definition_json
            if is_newer or "exercise_slug" in form.changed_data:
                variants.forget_exercise(form.instance)
            return _saved(request, form.save(), assignment.get_absolute_url())
        return assignment_page(request, "settings", assignment, form=form)


@login_required
def weights(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    form = WeightsForm(posted(request), assignment)
    if form.is_valid():
        assignment.weights = form.weights()
        assignment.save(update_fields=["weights"])
        return _saved(request, assignment, request.path)
    return assignment_page(request, "weights", assignment, form=form)


@login_required
def extensions(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if "remove" in request.POST:
        for extension in assignment.extensions.all():
            if str(extension.pk) == request.POST["remove"]:
                extension.delete()
        return _saved(request, assignment, request.path)
    with timezone.override(assignment.course.zone):
        form = ExtensionForm(posted(request), assignment)
        if form.is_valid():
            extension = form.extension()
            extension.instructor = signed_in(request)
            extension.save()
            return _saved(request, assignment, request.path)
        given = assignment.extensions.select_related("enrolment__student")
        return assignment_page(request, "extensions", assignment, form=form, extensions=given)


@login_required
@require_POST
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    try:
        return redirect(
            variants.start_preview(assignment=assignment, instructor=signed_in(request))
        )
    except RefusedError as refusal:
        messages.warning(request, refusal.message)
        return redirect("variants", pk)


def _saved(request: HttpRequest, assignment: Assignment, then: str) -> HttpResponse:
    if Submission.objects.filter(work__assignment=assignment).exists():
        messages.success(
            request, _("Saved. Marks and grades already given change only when you regrade.")
        )
    else:
        messages.success(request, _("Saved"))
    return redirect(then)
