from datetime import timedelta

import pytest
from django.urls import reverse

from calculators.catalogue.practicals.moments_fit import calculation
from practicals.models import Assignment, Review, Submission, Work
from practicals.services import drafts, submitting
from tests.helpers import pdf_text

# The worksheet has 24 quantities with the normal law; the slip spoils four cells of five in one.
SCORE = 1 - 0.8 / 24


def decide(client, submission, outcome="graded", **fields):
    return client.post(reverse("review", args=[submission.pk]), {"outcome": outcome, **fields})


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


@pytest.mark.parametrize("name", ["=1+1", "<b>x</b>", '#read("x")', 'a"\r\nb/..'])
def test_a_name_stays_text(school, student, instructor, worked, name):
    school.student.last_name = name
    school.student.save()
    submission = submitting.submit(work=Work.objects.get(), revision=str(worked.revision))

    assert " ".join(name.split()) in download(student, submission)
    for route in ("report", "review"):
        assert "<b>" not in instructor.get(reverse(route, args=[submission.pk])).text


def test_the_instructor_sees_each_mark_beside_the_reference(instructor, submission):
    page = instructor.get(reverse("review", args=[submission.pk]))
    _title, rows = page.context["marks"][0]
    text, verdict = rows[4].cells[1]
    assert (text.entry, text.reference, verdict) == ("0.005833", "0.008974", "mistake")
    assert "0.008974" in page.text


def test_the_grade_joins_the_calculation_and_the_conclusions(student, instructor, submission):
    decide(instructor, submission, conclusions_score="7", comment="Good <b>work</b>")

    points = round(80 * SCORE + 20 * 0.7, 1)
    assert Review.objects.get().points == points
    assert f"{points} / 100" in student.get("/").text
    assert "Good &lt;b&gt;work&lt;/b&gt;" in student.get(submission.get_absolute_url()).text
    assert f"Grade: {points} out of 100" in download(student, submission)


def test_an_override_changes_the_grade_and_the_student_sees_why(student, instructor, submission):
    override = {"credit-hazard": "100", "reason-hazard": "Explained orally"}
    decide(instructor, submission, conclusions_score="10", **override)
    assert Review.objects.get().points == 100
    assert "Explained orally" in student.get(submission.get_absolute_url()).text


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"conclusions_score": ""}, "conclusions_score"),
        ({"conclusions_score": "11"}, "conclusions_score"),
        ({"conclusions_score": "7,5"}, "conclusions_score"),
        ({"credit-hazard": "100"}, "reason-hazard"),
        ({"credit-hazard": "101", "reason-hazard": "x"}, "credit-hazard"),
        ({"reason-hazard": "x"}, "credit-hazard"),
        ({"outcome": "returned", "comment": ""}, "comment"),
    ],
)
def test_an_incomplete_review_is_refused_at_its_field(instructor, submission, fields, field):
    page = decide(instructor, submission, **{"conclusions_score": "5", "comment": "Kept"} | fields)
    assert list(page.context["form"].errors) == [field]
    assert not Review.objects.exists()


def test_a_changed_grade_needs_a_reason_and_both_stay_on_record(school, instructor, submission):
    decide(instructor, submission, conclusions_score="5")
    assert "reason" in decide(instructor, submission, conclusions_score="9").context["form"].errors
    decide(instructor, submission, conclusions_score="9", reason="Appeal")

    history = Review.objects.values_list("conclusions_score", "reason", "instructor")
    assert list(history) == [(5, "", school.instructor.pk), (9, "Appeal", school.instructor.pk)]


def test_returned_work_is_mended_and_handed_in_again(student, instructor, submission):
    decide(instructor, submission, "returned", comment="Mend the failure rate.")
    work = Work.objects.get()
    assert "Mend the failure rate." in student.get(work.get_absolute_url()).text

    mended = enumerate(["0.008974", "0.005556", "0.008333", "0.01667"], start=1)
    sent = {f"hazard.{index}": text for index, text in mended}
    drafts.save_draft(work=work, sent=sent, revision=str(work.revision), tab="")
    submitting.submit(work=work, revision=str(work.revision))

    assert [one.score for one in Submission.objects.all()] == pytest.approx([SCORE, 1])
    refused = decide(instructor, submission, conclusions_score="5", reason="x")
    assert "newer report" in refused.context["form"].non_field_errors()[0]


def test_the_reference_is_shown_only_once_it_is_released(student, submission):
    assert "0.008974" not in student.get(submission.get_absolute_url()).text
    Assignment.objects.update(solution_released=True)
    assert "0.008974" in student.get(submission.get_absolute_url()).text
    assert "under both conventions" in student.get(reverse("solution", args=[submission.pk])).text


def test_with_no_checks_allowed_marks_wait_for_the_review(student, submission):
    Assignment.objects.update(checks_allowed=0)
    assert "still working" not in student.get(submission.get_absolute_url()).text


def test_the_instructor_is_told_of_a_sheet_from_another_variant(school, instructor, worked):
    copy = drafts.issue_work(assignment=school.assignment, enrolment=school.classmate_enrolment)
    sent = worked.draft.entries | {"add-trial": "normal", "conclusions": "Mine."}
    drafts.save_draft(work=copy, sent=sent, revision="0", tab="")
    submission = submitting.submit(work=copy, revision="1")

    assert "may have been copied" in instructor.get(reverse("review", args=[submission.pk])).text
    assert "Not from this variant?" in instructor.get(school.assignment.get_absolute_url()).text


@pytest.mark.parametrize(("minutes", "late"), [(0, False), (1, True)])
def test_the_minute_of_the_deadline_is_not_late(submission, minutes, late):
    minute = submission.submitted_at.replace(second=0, microsecond=0)
    submission.work.assignment.deadline = minute - timedelta(minutes=minutes)
    assert submission.is_late == late
