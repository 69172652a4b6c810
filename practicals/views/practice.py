"""Self-study. Nothing is stored: the variant is in the address, and the entries are in the form."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from calculators.rendering.html import blocks_html
from calculators.views import access as calculators
from practicals.authoring.building import build, of_calculator
from practicals.exercises.exercise import Data, Exercise
from practicals.models import Assignment, Enrolment
from practicals.services import practice
from practicals.services.drafts import RefusedError
from practicals.services.variants import issue_work
from practicals.views.access import admit, own_practical
from practicals.views.library import ready_or_404
from practicals.views.worksheet_page import layout, own_figures
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.editing import edited
from practicals.worksheets.feedback import Feedback, full_feedback
from practicals.worksheets.solutions import worked_solutions
from practicals.worksheets.worksheet import Worksheet


@csrf_exempt  # Practising changes nothing, and so needs no cookie.
@calculators.guarded
def of_a_calculator(request: HttpRequest, slug: str, method: str = "") -> HttpResponseBase:
    exercises = [one for one in calculators.get_sheet(slug).methods if one.generators]
    sheet = next((one for one in exercises if one.method == method or not method), None)
    if sheet is None:
        raise Http404
    return _practise(request, of_calculator(sheet))


@csrf_exempt
@calculators.guarded
def of_a_ready_practical(request: HttpRequest, slug: str) -> HttpResponseBase:
    return _practise(request, ready_or_404(slug))


@login_required
def of_an_assignment(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = get_object_or_404(Assignment, pk=pk)
    enrolment = get_object_or_404(Enrolment, course=assignment.course_id, student=request.user)
    admit(assignment, enrolment, to_change=True)
    if not assignment.allows_practice:
        raise PermissionDenied(_("The instructor has not opened this practical for self-study."))
    try:
        # Data that is the same for everyone must count as assigned before it can be drawn.
        issue_work(assignment=assignment, enrolment=enrolment)
    except RefusedError as refusal:
        raise PermissionDenied(refusal.message) from None
    return _practise(request, assignment.exercise, assignment.convention)


@login_required
def of_a_draft(request: HttpRequest, pk: int) -> HttpResponse:
    """For its author, who may see any variant."""
    practical = own_practical(request, pk)
    if not practical.draft.parts:
        return redirect(practical)
    exercise = build(practical.slug, practical.draft)
    return _practise(request, exercise, version=practical.saved_at.isoformat())


def _practise(
    request: HttpRequest, exercise: Exercise, convention: str = "standard", version: str = ""
) -> HttpResponse:
    """`version` is that of a draft, whose variants go stale when it is edited."""
    if calculators.calculates_too_often(request):
        return render(request, "429.html", status=429)
    signer = signing.Signer(salt=f"practice {request.path} {version} {list(exercise.sheets)}")
    try:
        data = signer.unsign_object(request.GET.get("variant", ""))
    except signing.BadSignature:
        try:
            data = (practice.generate if version else practice.practice_variant)(
                exercise, convention
            )
        except RefusedError as refusal:
            raise PermissionDenied(refusal.message) from None
        return redirect(f"{request.path}?variant={signer.sign_object(data, compress=True)}")
    if not version and practice.is_issued(exercise, data):
        raise PermissionDenied(
            _("This variant has since been assigned to a student. Take another.")
        )
    return render(request, "practicals/practice.html", _context(request, exercise, data))


def _context(request: HttpRequest, exercise: Exercise, data: Data) -> dict[str, Any]:
    sent, action = request.POST.dict(), request.POST.get("action")
    tried = (trial for trial in request.POST.getlist("tried") if trial in exercise.trial_options)
    draft = edited(exercise, Draft(trials=tuple(dict.fromkeys(tried))), sent)
    worksheet = Worksheet(exercise, data, draft)
    opened = int(digits) if (digits := sent.get("opened", "")[:3]).isdecimal() else 1
    opened = max(opened + (action == "skip"), worksheet.steps_open(draft))
    if action == "solution":
        opened = len(worksheet.sections)
    feedback = (
        full_feedback(worksheet, check(worksheet)) if sent and not worksheet.errors else Feedback()
    )
    figures = {key: blocks_html([figure]) for key, figure in own_figures(worksheet).items()}
    return layout(worksheet, feedback, figures, opened) | {
        "opened": min(opened, len(worksheet.sections)),
        "is_begun": bool(sent),
        "solutions": worked_solutions(worksheet) if action == "solution" else None,
    }
