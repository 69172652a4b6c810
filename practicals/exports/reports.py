import io
import zipfile
from collections.abc import Iterable

from django.utils.text import slugify
from django.utils.translation import gettext as _
from msgspec import structs

from calculators.rendering.document import Block, Document, Heading, Paragraph, plain_paragraphs
from calculators.rendering.pdf import document_pdf
from practicals.models import Submission


def report_document(submission: Submission) -> Document:
    """The report as handed in, followed by its receipt and the instructor's standing review."""
    document = submission.snapshot.edition.report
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
    """Each report as a PDF, with the files that were attached to it."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for submission in submissions:
            stem = file_stem(submission)
            archive.writestr(f"{stem}.pdf", document_pdf(report_document(submission)))
            for number, file in enumerate(submission.attachments.all(), start=1):
                archive.writestr(
                    f"{stem}-{number}.{file.name.rpartition('.')[2]}", bytes(file.content)
                )
    return content.getvalue()
