"""Self-study. Nothing is stored: the variant is in the address, and the entries are in the form."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter

from django.contrib.auth.decorators import login_required
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from calculators import workers
from calculators.catalogue import methods
from calculators.rendering.html import blocks_html
from calculators.views import access as calculators
from calculators.views import busy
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

#: An exercise cannot be sent to a worker, so the means to load it is.
Load = Callable[[], Exercise]


@csrf_exempt  # Practising changes nothing, and so needs no cookie.
@calculators.guarded
def of_a_calculator(request: HttpRequest, slug: str, method: str = "") -> HttpResponseBase:
    exercises = [one for one in calculators.get_sheet(slug).methods if one.generators]
    sheet = next((one for one in exercises if one.method == method or not method), None)
    if sheet is None:
        raise Http404
    return _practise(request, partial(_of_method, sheet.name))


def _of_method(name: str) -> Exercise:
    return of_calculator(methods()[name])


@csrf_exempt
@calculators.guarded
def of_a_ready_practical(request: HttpRequest, slug: str) -> HttpResponseBase:
    return _practise(request, partial(ready_or_404, slug))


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
    load = partial(attrgetter("exercise"), assignment)
    return _practise(request, load, assignment.convention)


@login_required
def of_a_draft(request: HttpRequest, pk: int) -> HttpResponse:
    """For its author, who may see any variant."""
    practical = own_practical(request, pk)
    if not practical.draft.parts:
        return redirect(practical)
    load = partial(build, practical.slug, practical.draft)
    return _practise(request, load, version=practical.saved_at.isoformat())


def _practise(
    request: HttpRequest, load: Load, convention: str = "standard", version: str = ""
) -> HttpResponse:
    """`version` is that of a draft, whose variants go stale when it is edited."""
    exercise = load()
    if calculators.calculates_too_often(request):
        return busy.refusal(request, calculators.TOO_OFTEN)
    signer = signing.Signer(salt=f"practice {request.path} {version} {list(exercise.sheets)}")
    try:
        data = signer.unsign_object(request.GET.get("variant", ""))
    except signing.BadSignature:
        try:
            data = workers.EVERYDAY.run(_variant, load, convention, bool(version))
        except RefusedError as refusal:
            raise PermissionDenied(refusal.message) from None
        return redirect(f"{request.path}?variant={signer.sign_object(data, compress=True)}")
    if not version and practice.is_issued(exercise, data):
        raise PermissionDenied(
            _("This variant has since been assigned to a student. Take another.")
        )
    form = {"path": request.path, "here": request.get_full_path(), "csrf_token": get_token(request)}
    tried = request.POST.getlist("tried")
    sheet = workers.EVERYDAY.run(_sheet, load, data, request.POST.dict(), tried, form)
    return render(request, "practicals/practice.html", {"exercise": exercise, "sheet": sheet})


def _variant(load: Load, convention: str, may_be_issued: bool) -> Data:
    return (practice.generate if may_be_issued else practice.practice_variant)(load(), convention)


def _sheet(
    load: Load, data: Data, sent: dict[str, str], tried: list[str], form: dict[str, str]
) -> str:
    exercise, action = load(), sent.get("action")
    trials = (trial for trial in dict.fromkeys(tried) if trial in exercise.trial_options)
    draft = edited(exercise, Draft(trials=tuple(trials)), sent)
    worksheet = Worksheet(exercise, data, draft)
    opened = int(digits) if (digits := sent.get("opened", "")[:3]).isdecimal() else 1
    opened = max(opened + (action == "skip"), worksheet.steps_open(draft))
    if action == "solution":
        opened = len(worksheet.sections)
    feedback = (
        full_feedback(worksheet, check(worksheet)) if sent and not worksheet.errors else Feedback()
    )
    figures = {key: blocks_html([figure]) for key, figure in own_figures(worksheet).items()}
    context = layout(worksheet, feedback, figures, opened) | {
        "opened": min(opened, len(worksheet.sections)),
        "is_begun": bool(sent),
        "solutions": worked_solutions(worksheet) if action == "solution" else None,
    }
    return render_to_string("practicals/practice_sheet.html", context | form)
