"""What must hold for every practical, whatever it asks."""

import pytest
from django.urls import reverse

from practicals.exercises import EXERCISES
from practicals.models import Assignment
from practicals.services import drafts, submitting, variants
from tests.helpers import pdf_text


@pytest.mark.parametrize("slug", EXERCISES)
@pytest.mark.parametrize("junk", ["", "-1", "1e307", "0.5", "$x"])
@pytest.mark.slow
def test_any_worksheet_can_be_shown_handed_in_and_reviewed(school, student, instructor, slug, junk):
    assignment = Assignment.objects.create(
        course=school.course, exercise_slug=slug, variants="printed", release="submitted"
    )
    work = variants.issue_work(assignment=assignment, enrolment=school.enrolment)
    chosen = {
        "add-trial": "weibull",
        "diagram": work.data.get("scheme", ""),
        "conclusions": "The end.",
    }
    worksheet = drafts.save_draft(work=work, sent=chosen, revision="0", tab="a").worksheet
    cells = {name: junk for row in worksheet.rows for name in row.cells}
    drafts.save_draft(work=work, sent=cells, revision="", tab="a", and_check=True)
    assert student.get(work.get_absolute_url()).status_code == 200

    submission = submitting.submit(work=work, revision=str(work.revision))
    assert submission.score < 0.25
    assert "The end." in pdf_text(
        student.get(reverse("report-pdf", args=[submission.pk])).getvalue()
    )
    for route in ("review", "solution", "report-docx") if junk == "0.5" else ():
        assert instructor.get(reverse(route, args=[submission.pk])).status_code == 200


def test_a_student_is_warned_of_an_interval_with_no_failure(school, student):
    assignment = Assignment.objects.create(
        course=school.course, exercise_slug="fleet-data", variants="printed"
    )
    work = variants.issue_work(assignment=assignment, enrolment=school.enrolment)
    drafts.save_draft(work=work, sent={"edges": "0 10 1000 3000"}, revision="0", tab="")
    assert "No failure falls in 0–10." in student.get(work.get_absolute_url()).text
