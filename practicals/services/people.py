"""Finding a person's records, and erasing them at their request."""

from axes.models import AccessAttempt, AccessFailureLog, AccessLog
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from calculators.text import Text, folded
from practicals.models import Extension, Remarking, Review, Submission, Work
from practicals.services.drafts import RefusedError
from practicals.services.variants import erase
from reliability_site.accounts.models import User


def find_people(query: str) -> list[User]:
    """Those with every word in their name, username, e-mail or record book number.

    SQLite ignores case in Latin letters alone, so the matching is done here.
    """
    words = folded(query).split()
    return [
        user
        for user in (User.objects.all() if words else ())
        if all(word in folded(" ".join([*_names(user), user.student_id])) for word in words)
    ]


def _names(user: User) -> list[str]:
    """People try to sign in with their address and their name too."""
    return [name.lower() for name in (user.username, user.email, user.get_full_name()) if name]


def why_not_erasable(user: User) -> Text:
    """Empty unless other people's records depend on the account."""
    if user.is_administrator:
        return _("An administrator's account cannot be erased.")
    decisions = (
        model.objects.filter(instructor=user).exclude(submission__work__enrolment__student=user)
        for model in (Review, Remarking)
    )
    if (
        any(made.exists() for made in decisions)
        or Extension.objects.filter(instructor=user).exists()
    ):
        return _(
            "This person has graded others or extended their deadlines, and those records must "
            "keep saying who decided."
        )
    if user.taught_courses.exists():
        return _("This person teaches a course. Hand it over to a colleague first.")
    if user.is_instructor and _is_on_a_title_page(user):
        return _("This person is named as the instructor on reports that others have handed in.")
    return ""


def _is_on_a_title_page(user: User) -> bool:
    """PostgreSQL holds a snapshot as text, so no query can look inside one."""
    others = Submission.objects.exclude(work__enrolment__student=user)
    snapshots = others.values_list("snapshot_json", flat=True).iterator(chunk_size=20)
    return any(
        str(user) in text.split(", ")
        for snapshot in snapshots
        for _label, text in snapshot["editions"]["en"]["report"]["title"]["details"]
    )


@transaction.atomic
def erase_person(*, user: User) -> None:
    if reason := why_not_erasable(user):
        raise RefusedError(reason)
    works = Work.objects.filter(enrolment__student=user)
    _end_sessions(user, set(map(Work.held_as, works.values_list("pk", flat=True))))
    for log in (AccessAttempt, AccessFailureLog, AccessLog):
        log.objects.filter(username__in=_names(user)).delete()
    Submission.objects.filter(resembles__student=user).update(resembles=None)
    erase(works)
    user.enrolments.all().delete()
    user.delete()


def _end_sessions(user: User, held_forms: set[str]) -> None:
    """Their own, and those in which a worksheet of theirs waits for them to sign in again."""
    theirs = [
        session.pk
        for session in Session.objects.iterator()
        if (content := session.get_decoded()).get(SESSION_KEY) == str(user.pk)
        or held_forms & content.keys()
    ]
    Session.objects.filter(pk__in=theirs).delete()
