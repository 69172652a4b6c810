"""Saving drafts and spending checks."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import msgspec
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculators.text import Text
from practicals.models import Work
from practicals.worksheets.editing import edited
from practicals.worksheets.feedback import (
    Feedback,
    full_feedback,
    mending_feedback,
    standing_feedback,
)
from practicals.worksheets.worksheet import Worksheet


class RefusedError(Exception):
    """An action that the present state of the work does not allow."""

    def __init__(self, message: Text) -> None:
        super().__init__()
        self.message = message


@dataclass(frozen=True)
class Saved:
    worksheet: Worksheet
    #: The outcome of the check, if one was asked for; or why there was none.
    feedback: Feedback | None = None
    refusal: Text = ""


HANDED_IN = _("This work has already been handed in, so it cannot be changed.")
STALE = _(
    "This worksheet was changed in another tab or on another device, and that newer work was kept. "
    "Reload the page to continue from it."
)


def lock(work: Work) -> None:
    """Hold the row until the transaction ends, and reload it."""
    work.refresh_from_db(from_queryset=Work.objects.select_for_update())


def save_draft(
    *, work: Work, sent: Mapping[str, str], revision: str, tab: str, and_check: bool = False
) -> Saved:
    """Save what a tab sent, unless another tab has saved since this one last heard.

    This is the site's commonest write, so it holds no lock while it marks: the one statement
    that stores it succeeds only if the row is still as it was read, and otherwise all is redone.
    """
    while True:
        if not work.is_editable:
            raise RefusedError(HANDED_IN)
        if revision != str(work.revision) and not (tab and tab == work.saved_by_tab):
            raise RefusedError(STALE)
        before = work.draft
        worksheet = work.worksheet(edited(work.assignment.exercise, before, sent))
        changes: dict[str, Any] = {}
        if worksheet.draft != before:
            draft = msgspec.to_builtins(worksheet.draft)
            changes.update(draft_json=draft, revision=work.revision + 1, saved_by_tab=tab)
        checking = and_check and not worksheet.errors
        saved = _check(work, worksheet, changes) if checking else Saved(worksheet)
        if not changes or _store(work, changes):
            return saved
        work.refresh_from_db()


def _store(work: Work, changes: dict[str, Any]) -> bool:
    changes["saved_at"] = timezone.now()
    if not _as_read(work).update(**changes):
        return False
    for field, value in changes.items():
        setattr(work, field, value)
    return True


def _as_read(work: Work) -> QuerySet[Work]:
    """The work's row, provided that nobody has changed it since it was read."""
    return Work.objects.filter(
        pk=work.pk, revision=work.revision, status=work.status, checks_used=work.checks_used
    )


def _check(work: Work, worksheet: Worksheet, changes: dict[str, Any]) -> Saved:
    """A limited check is not spent on a repeat, or while there are cells to be mended."""
    checked = work.assignment.mark(worksheet)
    earlier = work.checked_draft
    if earlier is None or not earlier.marks_like(worksheet.draft):
        if work.checks_left == 0:
            return Saved(worksheet, refusal=_("You have no checks left."))
        if work.checks_left is not None and checked.needs_mending:
            return Saved(worksheet, mending_feedback(worksheet, checked))
        draft = msgspec.to_builtins(worksheet.draft)
        changes.update(checked_json=draft, checks_used=work.checks_used + 1)
    return Saved(worksheet, full_feedback(worksheet, checked))


def last_feedback(*, work: Work, worksheet: Worksheet) -> Feedback:
    draft = work.checked_draft
    if draft is None or work.assignment.check_limit == 0:
        return Feedback()
    earlier = work.worksheet(draft)
    return standing_feedback(worksheet, earlier, work.assignment.mark(earlier))
