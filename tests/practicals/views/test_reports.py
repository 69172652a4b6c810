import io

import docx
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculators.catalogue.practicals.moments_fit import calculation
from practicals.models import Assignment, Attachment, Submission
from tests.helpers import decide, hand_in, pdf_text

PHOTO = b"\xff\xd8\xff\xe0 the start of a JPEG"


def download(client, submission, language="en"):
    url = reverse("report-pdf", args=[submission.pk])
    return pdf_text(client.get(url, headers={"accept-language": language}).getvalue())


def test_the_report_has_all_that_a_department_expects(student, submission):
    expected = ["Invented University", "A-1", "Topic and aim", "Table 1. Times to failure"]
    expected += ["Table 3.", "Figure 1.", "Figure 2.", "Figure 3.", "The items wear out."]
    page, pdf = student.get(submission.get_absolute_url()).text, download(student, submission)
    assert [part for part in expected if part not in page or part not in pdf] == []


def test_the_report_is_there_in_the_other_language(student, submission):
    pdf = download(student, submission, "ru")
    assert "Рисунок 3 — Гистограмма" in pdf
    assert "0,005833" in pdf
    assert "Figure" not in pdf


def test_a_change_to_the_sheet_never_alters_handed_in_work(student, submission, monkeypatch):
    before = download(student, submission)
    monkeypatch.setattr(calculation.mean, "compute", lambda times: 1.0)
    monkeypatch.setattr(calculation.mean, "label", "Renamed")

    assert download(student, submission) == before
    assert "Renamed" not in student.get(submission.get_absolute_url()).text


def test_a_submission_cannot_be_changed(submission):
    with pytest.raises(TypeError):
        submission.save()


def test_the_report_shows_its_receipt(student, submission):
    assert submission.receipt in student.get(submission.get_absolute_url()).text
    assert submission.receipt in download(student, submission)


def test_the_word_file_has_editable_equations_on_a_gost_page(student, submission):
    file = docx.Document(
        io.BytesIO(student.get(reverse("report-docx", args=[submission.pk])).getvalue())
    )
    page = file.sections[0]
    sizes = (
        page.page_width,
        page.left_margin,
        page.right_margin,
        page.top_margin,
        page.bottom_margin,
    )

    assert [round(size.mm) for size in sizes] == [210, 30, 15, 20, 20]
    assert len(file.inline_shapes) == 3
    assert file.element.xpath("//m:oMath//m:f")
    assert file.element.xpath("//m:oMath//m:rad")
    assert "The items wear out." in [paragraph.text for paragraph in file.paragraphs]


def attach(client, work, content, name="working.jpg", **fields):
    form = {"file": SimpleUploadedFile(name, content), **(fields or {"attach": ""})}
    return client.post(reverse("submit", args=[work.pk]), form, follow=True)


def test_an_attached_file_reaches_the_instructor_with_the_report(student, instructor, worked):
    attach(student, worked, PHOTO, name="page.html")
    url = Attachment.objects.get().get_absolute_url()
    assert instructor.get(url).status_code == 404
    attach(student, worked, b"%PDF-1.7", revision=worked.revision)

    assert [one.name for one in Submission.objects.get().files] == ["page.jpg", "working.pdf"]
    served = instructor.get(url)
    assert (served.getvalue(), served["Content-Type"]) == (PHOTO, "image/jpeg")
    assert served["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"<svg/>", "a PDF or a photo"), (b"", "a PDF or a photo"), (None, "larger than 10 MB")],
    ids=["svg", "empty", "large"],
)
def test_a_bad_file_is_refused_and_nothing_is_handed_in(student, worked, content, cause):
    content = PHOTO.ljust(10 * 2**20 + 1) if content is None else content
    assert cause in str(
        attach(student, worked, content, revision=worked.revision).context["file_error"]
    )
    assert not Submission.objects.exists()


def test_a_file_removed_in_rework_stays_with_the_earlier_version(student, instructor, worked):
    attach(student, worked, PHOTO, revision=worked.revision)
    decide(instructor, Submission.objects.get(), "returned", comment="Again.")
    student.post(reverse("submit", args=[worked.pk]), {"remove": Attachment.objects.get().pk})
    hand_in(worked)
    assert [one.files.count() for one in Submission.objects.all()] == [1, 0]


def test_the_reference_is_shown_only_once_it_is_released(student, submission):
    assert "0.008974" not in student.get(submission.get_absolute_url()).text
    Assignment.objects.update(release="submitted")
    assert "0.008974" in student.get(submission.get_absolute_url()).text
    assert "under both conventions" in student.get(reverse("solution", args=[submission.pk])).text


def test_with_no_checks_allowed_marks_wait_for_the_review(student, submission):
    Assignment.objects.update(checks_allowed=0)
    assert "still working" not in student.get(submission.get_absolute_url()).text
