"""From a finished worksheet to a report: the preview, attached files, and another attempt."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from calculators import limits
from calculators.text import Text
from practicals.models import Work
from practicals.services import attachments, submitting
from practicals.services.drafts import RefusedError
from practicals.views.access import own_work
from practicals.views.report_pages import CHART, report_chart, report_page
from practicals.worksheets.checking import check
from practicals.worksheets.feedback import mending_feedback
from practicals.worksheets.report import report


@login_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def submit(request: HttpRequest, pk: int) -> HttpResponse:
    """A preview of the report, with whatever is worth mending first, and the button to hand in."""
    work = own_work(request, pk)
    if request.method != "POST":
        return _preview(request, work)
    try:
        _attach_sent_file(request, work)
    except RefusedError as refusal:
        return _preview(request, work, refusal.message)
    if "attach" in request.POST:
        return redirect("submit", work.pk)
    try:
        if "remove" in request.POST:
            for file in work.attachments:
                if str(file.pk) == request.POST["remove"]:
                    attachments.detach(work=work, pk=file.pk)
            return redirect("submit", work.pk)
        submission = submitting.submit(work=work, revision=request.POST.get("revision", ""))
    except RefusedError as refusal:
        messages.warning(request, refusal.message)
        return redirect("submit", work.pk)
    messages.success(request, _("Your report has been handed in."))
    return redirect(submission)


def _attach_sent_file(request: HttpRequest, work: Work) -> None:
    """With any button: a file that was chosen but not yet attached is meant to go too."""
    if work.is_editable and (file := request.FILES.get("file")):
        attachments.attach(
            work=work, name=file.name or "", content=file.read(limits.REQUEST_BYTES + 1)
        )


def _preview(request: HttpRequest, work: Work, file_error: Text = "") -> HttpResponse:
    sheet = work.worksheet()
    if not work.is_editable or submitting.obstacles(sheet):
        return redirect(work)
    document = report(sheet, submitting.title_block(work, timezone.now()), is_preview=True)
    if CHART in request.GET:
        return report_chart(request, document)
    feedback = mending_feedback(sheet, check(sheet))
    context = {
        "work": work,
        "feedback": feedback,
        "notes": [note for notes in feedback.notes.values() for note in notes],
        "file_error": file_error,
        "is_late": work.status != Work.Status.RETURNED
        and work.assignment.days_late(work.enrolment, timezone.now()),
    }
    return report_page(request, "practicals/submit.html", document, context)


@login_required
@require_POST
def try_again(request: HttpRequest, pk: int) -> HttpResponse:
    work = own_work(request, pk)
    submitting.try_again(work=work)
    return redirect(work)
