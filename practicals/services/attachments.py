from pathlib import PurePosixPath

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from calculators.reading import ReadingError
from calculators.reading.files import check_size
from calculators.text import fill
from practicals.models import Attachment, Work
from practicals.services.drafts import HANDED_IN, RefusedError, lock

MOST_FILES = 5

# The content decides what a file is; its name and the type that the browser claims do not.
_KINDS = (
    (0, b"%PDF-", "application/pdf", ".pdf"),
    (0, b"\xff\xd8\xff", "image/jpeg", ".jpg"),
    (0, b"\x89PNG\r\n\x1a\n", "image/png", ".png"),
    (8, b"WEBP", "image/webp", ".webp"),
    (4, b"ftypheic", "image/heic", ".heic"),
)


@transaction.atomic
def attach(*, work: Work, name: str, content: bytes) -> Attachment:
    _lock_editable(work)
    try:
        check_size(content)
    except ReadingError as error:
        raise RefusedError(error.message) from None
    if same := work.attachments.filter(content=content).first():
        return same  # It was sent again after a failure.
    if work.attachments.count() >= MOST_FILES:
        raise RefusedError(
            fill(_("A report may have {limit} files. Remove one first."), limit=MOST_FILES)
        )
    for offset, signature, content_type, suffix in _KINDS:
        if content.startswith(signature, offset):
            stem = "".join(filter(str.isprintable, PurePosixPath(name).stem))[:100]
            return work.files.create(name=stem + suffix, content_type=content_type, content=content)
    raise RefusedError(_("Attach a PDF or a photo (JPEG, PNG, WebP or HEIC)."))


@transaction.atomic
def detach(*, work: Work, pk: int) -> None:
    """A file that was handed in stays with that submission."""
    _lock_editable(work)
    work.files.filter(pk=pk, submissions=None).delete()
    work.files.filter(pk=pk).update(is_current=False)


def _lock_editable(work: Work) -> None:
    lock(work)
    if not work.is_editable:
        raise RefusedError(HANDED_IN)
