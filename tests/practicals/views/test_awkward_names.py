"""Names of people, courses, practicals, calculations and files, on their way through a term."""

import csv
import io
import re
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import etree

from practicals.models import Attachment, Course, Enrolment, Submission
from practicals.services import drafts, variants
from practicals.worksheets.answer_key import answer_key
from reliability_site.accounts.models import User
from tests.awkward import AWKWARD, UNPRINTABLE, docx_text, inline_code, page_text, workbook_text
from tests.helpers import PUMPS, decide, pdf_text

NAME = "".join(AWKWARD[:2])
TYPED = f"{NAME}{UNPRINTABLE}{AWKWARD[2]}"
PNG = b"\x89PNG\r\n\x1a\n<script>alert(1)</script>"


def named(what):
    return f"{NAME} {what}"


@pytest.fixture
def submission(school, student, instructor):
    """A graded report on an instructor's own practical, where everything has an awkward name."""
    User.objects.filter(username="student").update(
        last_name=named("student"), first_name=TYPED, email="a@example.org"
    )
    User.objects.filter(username="instructor").update(last_name=TYPED)
    Course.objects.update(title=f"{named('course')} {TYPED}", institution=TYPED, city=TYPED)
    Enrolment.objects.update(group=NAME)
    wording = {"title": {"en": named("practical")}, "brief": {"en": f"<b>x</b> `{named('brief')}`"}}
    parts = [PUMPS["parts"][0] | {"title": {"en": NAME}}, PUMPS["parts"][1]]
    definition = PUMPS | wording | {"parts": parts}
    school.practical = school.instructor.practicals.create(
        draft_json=definition, published_json=definition
    )
    school.assignment = school.course.assignments.create(
        exercise_slug=school.practical.slug, definition_json=definition, rubric=NAME
    )
    work = variants.issue_work(
        assignment=school.assignment, enrolment=Enrolment.objects.get(student=school.student)
    )
    sent = answer_key(work.worksheet()) | {"conclusions": f"{named('conclusions')} {TYPED}"}
    drafts.save_draft(work=work, sent=sent | {"flow:mtbf": TYPED}, revision="0", tab="")
    school.worksheet = student.get(work.get_absolute_url())
    file = SimpleUploadedFile(f'..\\<i>";\r\nx={UNPRINTABLE}.svg', PNG, "image/svg+xml")
    student.post(reverse("submit", args=[work.pk]), {"revision": work.revision, "file": file})
    submission = Submission.objects.get()
    decide(instructor, submission, rubric=(2,), comment=f"{named('comment')} {TYPED}")
    return submission


def assert_shown(response, *things):
    assert "<b>x" not in response.text
    assert not inline_code(response.text)
    assert [one for one in things if named(one) not in page_text(response.text)] == []


def downloaded(response):
    """The content of a response whose file name cannot be taken for a path or another header."""
    assert re.fullmatch(
        r"""attachment; (filename="[\w.-]+"|filename\*=utf-8''[\w%.-]+)""",
        response["Content-Disposition"],
        re.ASCII,
    )
    return response.getvalue()


def test_names_stay_text_on_pages(school, submission, student, instructor):
    assert_shown(school.worksheet, "practical", "brief")
    assert_shown(student.get("/"), "course", "practical")
    everything = ("student", "course", "practical", "conclusions", "comment")
    assert_shown(student.get(submission.get_absolute_url()), *everything)
    for route, owner, *things in [
        ("review", submission, "student", "conclusions"),
        ("solution", submission),
        ("students", school.course, "course", "student"),
        ("gradebook", school.course, "student", "practical"),
        ("assignment", school.assignment, "student", "practical"),
        ("insight", school.assignment, "practical"),
        ("extensions", school.assignment, "student"),
        ("practical", school.practical, "practical"),
    ]:
        assert_shown(instructor.get(reverse(route, args=[owner.pk])), *things)
    assert_shown(instructor.get(reverse("library")), "practical")

    sent = {"saved-as": named("calculation"), "method": "poisson", "rate": 1, "at": 2, "count": 3}
    assert student.post(reverse("save-calculation", args=["failure-flow"]), sent).status_code == 302
    assert_shown(student.get(reverse("saved-calculations")), "calculation")


def test_names_stay_text_in_files_and_out_of_their_names(school, submission, student, instructor):
    def file(route, *args):
        return downloaded(instructor.get(reverse(route, args=args), {"group": NAME}))

    pdf, docx = pdf_text(file("report-pdf", submission.pk)), file("report-docx", submission.pk)
    for thing in ("student", "course", "practical", "conclusions", "comment"):
        assert named(thing) in docx_text(docx)
        assert re.sub(r"\s", "", named(thing)) in re.sub(r"[\s\u200b]", "", pdf)
    cells = workbook_text(file("gradebook-xlsx", school.course.pk))
    assert named("student") in cells
    assert named("practical") in cells
    text = file("moodle-csv", school.assignment.pk, "email").decode("utf-8-sig")
    header, row = csv.reader(io.StringIO(text))
    assert named("comment") in row[2]
    assert not any(cell.startswith("=") for cell in (*header, *row))
    assert b"=1+1" in file("export-practical", school.practical.pk)
    assert downloaded(instructor.post(reverse("papers", args=[school.assignment.pk])))
    quiz = instructor.post(reverse("own-for-moodle", args=[school.practical.pk]), {"count": 1})
    assert "<b>x" not in "".join(etree.fromstring(downloaded(quiz)).xpath("//questiontext//text()"))

    own = downloaded(student.get(reverse("own-data")))
    for archive in (own, file("reports-zip", school.assignment.pk)):
        for name in zipfile.ZipFile(io.BytesIO(archive)).namelist():
            assert re.fullmatch(r"([\w-]+/)*[\w-]+\.\w+", name)

    picture = instructor.get(Attachment.objects.get().get_absolute_url())
    assert picture["Content-Type"] == "image/png"
    assert re.fullmatch(r'inline; filename="(\\"|[ !#-~])+\.png"', picture["Content-Disposition"])
