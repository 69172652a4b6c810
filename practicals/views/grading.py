"""The queue, the review of one report, and marking again."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculators import workers
from calculators.rendering.document import Drawing, Figure, plain_paragraphs
from practicals.forms.reviews import RegradeForm, ReviewForm
from practicals.models import Assignment, Submission
from practicals.services import courses, grading, progress
from practicals.services.drafts import RefusedError
from practicals.views.access import signed_in, taught_assignment, taught_submission
from practicals.views.changes import changed_rows, changed_words
from practicals.views.marks_table import marks_table
from practicals.views.pages import assignment_page
from reliability_site.accounts.models import User
from reliability_site.forms import posted


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def queue(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if request.method == "POST":
        chosen = set(request.POST.getlist("accept"))
        count = grading.accept_clean(
            assignment=assignment, instructor=signed_in(request), chosen=chosen
        )
        messages.success(request, _("Reports accepted: {count}.").format(count=count))
        return redirect("queue", pk)
    waiting = progress.queue(assignment)
    clean, others = ([one for one in waiting if one.is_clean is wanted] for wanted in (True, False))
    return assignment_page(request, "queue", assignment, clean=clean, others=others)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, pk: int) -> HttpResponse:
    submission = taught_submission(request, pk)
    snapshot, work = submission.snapshot, submission.work
    current = submission.reviews.last()
    waiting = progress.queue(work.assignment)
    previous, following = _neighbours(waiting, submission)
    form = ReviewForm(posted(request), submission, current)
    if form.is_valid():
        try:
            made = grading.review(
                submission=submission,
                instructor=signed_in(request),
                decision=form.decision,
                reason=form.cleaned_data["reason"],
            )
        except RefusedError as refusal:
            form.add_error(None, str(refusal.message))
        else:
            if form.cleaned_data["keep_comment"]:
                courses.keep_comment(course=work.assignment.course, comment=form.decision.comment)
            messages.success(request, f"{work.enrolment.student}. {made}")
            return (
                redirect("review", following.pk)
                if following and not current
                else redirect(work.assignment)
            )

    marks = marks_table(snapshot, current, form)
    context: dict[str, object] = {
        "submission": submission,
        "work": work,
        "review": current,
        "history": grading.history(work),
        "form": form,
        "lost": [
            (title, lost)
            for title, rows in marks
            if (lost := [row for row in rows if row.needs_a_look])
        ],
        "kept": [
            (title, kept)
            for title, rows in marks
            if (kept := [row for row in rows if not row.needs_a_look])
        ],
        "conclusions": plain_paragraphs(snapshot.draft.conclusions),
        "figures": [
            one for one in snapshot.edition.report.blocks if isinstance(one, Figure | Drawing)
        ],
        "newer": work.submissions.filter(number__gt=submission.number).only("pk", "work_id").last(),
        "previous": previous,
        "next": following,
        "waiting": len(waiting),
    }
    if older := work.submissions.filter(number__lt=submission.number).last():
        context |= {
            "older": older,
            "changed_rows": changed_rows(older.snapshot, snapshot),
            "changed_words": changed_words(older.conclusions, submission.conclusions),
        }
    return render(request, "practicals/review.html", context)


def _neighbours(
    waiting: list[Submission], submission: Submission
) -> tuple[Submission | None, Submission | None]:
    """The queue goes round, so a report that was skipped comes up again."""
    position = waiting.index(submission) if submission in waiting else len(waiting)
    others = waiting[position + 1 :] + waiting[:position]
    return (others[-1], others[0]) if others else (None, None)


@login_required
def regrade(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    form = RegradeForm(posted(request))
    if form.is_valid():
        reason = form.cleaned_data["reason"]
        count = workers.WHOLE_CLASS.run(_regrade, pk, signed_in(request).pk, reason)
        messages.success(request, _("Reports regraded: {count}.").format(count=count))
        return redirect(assignment)
    plan = workers.WHOLE_CLASS.run(_plan, pk)
    return assignment_page(request, "regrade", assignment, form=form, plan=plan)


def _regrade(pk: int, instructor_pk: int, reason: str) -> int:
    assignment, instructor = Assignment.objects.get(pk=pk), User.objects.get(pk=instructor_pk)
    return grading.regrade(assignment=assignment, instructor=instructor, reason=reason)


def _plan(pk: int) -> str:
    """What a regrading would change, as a table; nothing if it would change nothing."""
    planned = grading.plan_regrading(Assignment.objects.get(pk=pk))
    rows = sorted(planned, key=lambda one: one.points_change)
    return render_to_string("practicals/assignment/plan.html", {"planned": rows}).strip()
