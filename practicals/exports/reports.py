import io
import zipfile
from collections.abc import Iterable, Iterator

from django.utils.text import slugify
from django.utils.translation import gettext as _
from msgspec import structs

from calculators.rendering.document import Block, Document, Heading, Paragraph, plain_paragraphs
from calculators.rendering.pdf import document_pdf
from practicals.models import Submission
from practicals.services.submitting import may_try_again
from practicals.worksheets.report import without_figures


def shown_report(submission: Submission, *, to_student: bool) -> Document:
    """A calculator's charts may show the right answer, so they wait while that is of use."""
    document, work = submission.snapshot.edition.report, submission.work
    waits = (
        to_student and work.assignment.definition_json and (work.is_editable or may_try_again(work))
    )
    return without_figures(document) if waits else document


def report_document(submission: Submission, *, to_student: bool = False) -> Document:
    """The report as handed in, followed by its receipt and the instructor's standing review."""
    document = shown_report(submission, to_student=to_student)
    closing: list[Block] = [Paragraph((f"{_('Receipt')}: {submission.receipt}",), "note")]
    if review := submission.reviews.last():
        closing += [
            Heading(_("Instructor's review")),
            Paragraph((f"{review}. {review.instructor}",)),
        ]
        closing += plain_paragraphs(review.decision.comment)
    return structs.replace(document, blocks=(*document.blocks, *closing))


def file_stem(submission: Submission) -> str:
    """The username keeps namesakes apart."""
    work = submission.work
    student = work.enrolment.student
    words = (
        str(student)[:60],
        student.username.replace(".", "-"),
        work.assignment.exercise.short_name,
    )
    return slugify(" ".join(map(str, words)), allow_unicode=True)


def reports_zip(submissions: Iterable[Submission]) -> bytes:
    return b"".join(zip_pieces(submissions))


def zip_pieces(submissions: Iterable[Submission]) -> Iterator[bytes]:
    """Each report as a PDF, with the files that were attached to it; a file at a time."""
    unsent = _Unsent()
    with zipfile.ZipFile(unsent, "w") as archive:
        for submission in submissions:
            stem = file_stem(submission)
            archive.writestr(f"{stem}.pdf", document_pdf(report_document(submission)))
            yield unsent.take()
            for number, file in enumerate(submission.attachments.all(), start=1):
                archive.writestr(
                    f"{stem}-{number}.{file.name.rpartition('.')[2]}", bytes(file.content)
                )
                yield unsent.take()
    yield unsent.take()


class _Unsent(io.BytesIO):
    """The end of a file whose beginning has been sent.

    It can seek, so each file's size goes in its header, which some unpackers and the page's count
    of files need. For a plain stream `zipfile` would put the size after the content.
    """

    sent = 0

    def tell(self) -> int:
        return self.sent + super().tell()

    def seek(self, position: int, whence: int = io.SEEK_SET, /) -> int:
        return self.sent + super().seek(position - self.sent, whence)

    def take(self) -> bytes:
        piece = self.getvalue()
        self.sent += len(piece)
        self.seek(self.sent)
        self.truncate()
        return piece
