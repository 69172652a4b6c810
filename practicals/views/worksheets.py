"""The student's side: opening a variant, working it and checking it."""

import secrets
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculators.rendering.charts import chart_svg
from calculators.text import Text
from practicals.models import Assignment, Enrolment, Review, Work
from practicals.services import drafts, submitting
from practicals.services.drafts import RefusedError
from practicals.services.variants import issue_work
from practicals.views.access import admit, own_work
from practicals.views.worksheet_page import feedback_json, figure_url, own_figures, page_context
from practicals.worksheets.editing import edited
from practicals.worksheets.feedback import Feedback
from practicals.worksheets.worksheet import Worksheet


@login_required
@require_safe
def start(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = get_object_or_404(Assignment, pk=pk)
    enrolment = get_object_or_404(Enrolment, course=assignment.course_id, student=request.user)
    admit(
        assignment, enrolment, to_change=not enrolment.works.filter(assignment=assignment).exists()
    )
    try:
        return redirect(issue_work(assignment=assignment, enrolment=enrolment))
    except RefusedError as refusal:
        messages.warning(request, refusal.message)
        return redirect("home")


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def worksheet(request: HttpRequest, pk: int) -> HttpResponse:
    """The whole page. Every action works here without JavaScript."""
    sent, held_as = request.POST.dict(), Work.held_as(pk)
    if not request.user.is_authenticated:
        # A form posted after the sign-in expired waits in the session until its owner is back.
        if constant_time_compare(sent.get("ticket", ""), _ticket(pk)):
            request.session[held_as] = sent | {"action": "save"}
        return redirect_to_login(request.path)
    work = own_work(request, pk)
    sent = sent or request.session.pop(held_as, {})
    if not sent:
        if not work.is_editable:
            return redirect(work.submissions.latest("number"))
        return _page(request, work, work.worksheet())
    try:
        admit(work.assignment, work.enrolment, to_change=True)
        saved = _save(sent, work)
    except RefusedError as refusal:
        # What was typed is shown back, though it was not saved.
        draft = edited(work.assignment.exercise, work.draft, sent)
        return _page(request, work, work.worksheet(draft), unsaved=refusal.message)
    sheet = saved.worksheet
    if saved.feedback:
        return _page(request, work, sheet, saved.feedback)
    if saved.refusal:
        messages.warning(request, saved.refusal)
    if request.POST.get("action") == "submit":
        sheet.errors.update(submitting.obstacles(sheet))
        if not sheet.errors:
            return redirect("submit", work.pk)
    if sheet.errors or request.method != "POST":
        return _page(request, work, sheet)
    return redirect(work.get_absolute_url() + _anchor(request, sheet))


@login_required
@require_POST
def autosave(request: HttpRequest, pk: int) -> HttpResponse:
    """Save, and check if asked to, for the page's script."""
    try:
        work = own_work(request, pk)
        saved = _save(request.POST.dict(), work)
    except PermissionDenied as denial:
        return JsonResponse({"refusal": str(denial)}, status=409)
    except RefusedError as refusal:
        return JsonResponse({"refusal": refusal.message}, status=409)
    answer: dict[str, Any] = {"revision": work.revision}
    if saved.feedback:
        answer["feedback"] = feedback_json(work, saved.feedback)
    elif saved.refusal:
        answer["refusal"] = saved.refusal
    else:
        figures = own_figures(saved.worksheet)
        answer["figures"] = {key: figure_url(work, key, one) for key, one in figures.items()}
    return JsonResponse(answer)


@login_required
@require_safe
@cache_control(private=True, no_cache=True)
def figure(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    figures = own_figures(own_work(request, pk).worksheet())
    if key not in figures:
        raise Http404
    return HttpResponse(chart_svg(figures[key].chart), content_type="image/svg+xml")


def _ticket(pk: int) -> str:
    """Shows that a form came from the work's own page, so a stranger cannot fill the sessions."""
    return salted_hmac("worksheet", str(pk), algorithm="sha256").hexdigest()[:20]


def _save(sent: dict[str, str], work: Work) -> drafts.Saved:
    tab = sent.get("tab", "")[:32]
    return drafts.save_draft(
        work=work,
        sent=sent,
        revision=sent.get("revision", ""),
        tab=tab if tab.isalnum() else "",
        and_check=sent.get("action") == "check",
    )


def _anchor(request: HttpRequest, sheet: Worksheet) -> str:
    """Where on the page the student was working."""
    if "add-trial" in request.POST:
        opened = (one.id for one in sheet.sections if one.repeated and one.trial == sheet.final)
        return f"#{next(opened, 'trials')}"
    if "drop-trial" in request.POST:
        return "#trials"
    anchors = {f"choose-{one.id}": f"#{one.id}" for one in sheet.sections}
    return anchors.get(request.POST.get("action", ""), "")


def _page(
    request: HttpRequest,
    work: Work,
    sheet: Worksheet,
    feedback: Feedback | None = None,
    unsaved: Text = "",
) -> HttpResponse:
    feedback = feedback or drafts.last_feedback(work=work, worksheet=sheet)
    returned = Review.objects.filter(submission__work=work) if work.status == "returned" else None
    context = page_context(work, sheet, feedback) | {
        "tab": secrets.token_hex(8),
        "revision": request.POST.get("revision", "") if unsaved else work.revision,
        "ticket": _ticket(work.pk),
        "unsaved": unsaved,
        "deadline": work.assignment.deadline_for(work.enrolment),
        "returned": returned and returned.last(),
    }
    return render(
        request, "practicals/worksheet/page.html", context, status=409 if unsaved else 200
    )
