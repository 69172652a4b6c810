import pytest
from django.urls import reverse

from calculators.catalogue.practicals.moments_fit import calculation
from practicals.models import Assignment, Course, Review, Submission, Work
from practicals.services import drafts, submitting, variants
from practicals.views.changes import changed_words
from tests.helpers import decide, hand_in, pdf_text

# The worksheet has 24 quantities with the normal law; the slip spoils four cells of five in one.
SCORE = 1 - 0.8 / 24


@pytest.fixture
def classmates_work(school):
    return variants.issue_work(assignment=school.assignment, enrolment=school.classmate_enrolment)


def test_the_instructor_sees_each_mark_beside_the_reference(instructor, submission):
    page = instructor.get(reverse("review", args=[submission.pk]))
    [(_title, [lost])] = page.context["lost"]
    text, verdict = lost.cells[1]
    assert (text.entry, text.reference, verdict) == ("0.005833", "0.008974", "mistake")
    assert "0.008974" in page.text


def test_the_grade_joins_the_calculation_and_the_conclusions(student, instructor, submission):
    decide(instructor, submission, rubric=(2, 1, 1), comment="Good <b>work</b>")

    points = round(80 * SCORE + 20 * 4 / 6, 1)
    assert Review.objects.get().points == points
    assert f">{points}<" in student.get("/").text
    assert "Good &lt;b&gt;work&lt;/b&gt;" in student.get(submission.get_absolute_url()).text
    assert f"Grade: {points} out of 100" in pdf_text(
        student.get(reverse("report-pdf", args=[submission.pk])).getvalue()
    )


def test_an_override_changes_the_grade_and_the_student_sees_why(student, instructor, submission):
    override = {"credit-hazard": "100", "reason-hazard": "Explained orally"}
    decide(instructor, submission, **override)
    assert Review.objects.get().points == 100
    assert "Explained orally" in student.get(submission.get_absolute_url()).text


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"rubric": (2, 2)}, "criterion-2"),
        ({"rubric": (3, 2, 2)}, "criterion-0"),
        ({"credit-hazard": "100"}, "reason-hazard"),
        ({"credit-hazard": "101", "reason-hazard": "x"}, "credit-hazard"),
        ({"reason-hazard": "x"}, "credit-hazard"),
        ({"outcome": "returned", "comment": ""}, "comment"),
    ],
)
def test_an_incomplete_review_is_refused_at_its_field(instructor, submission, fields, field):
    page = decide(instructor, submission, **{"comment": "Kept"} | fields)
    assert list(page.context["form"].errors) == [field]
    assert not Review.objects.exists()


def test_a_changed_grade_needs_a_reason_and_both_stay_on_record(school, instructor, submission):
    decide(instructor, submission, rubric=(0, 0, 0))
    assert "reason" in decide(instructor, submission).context["form"].errors
    decide(instructor, submission, reason="Appeal")

    history = Review.objects.values_list("points", "reason", "instructor")
    assert list(history) == [
        (77.3, "", school.instructor.pk),
        (97.3, "Appeal", school.instructor.pk),
    ]


def test_returned_work_is_mended_and_handed_in_again(student, instructor, submission):
    decide(instructor, submission, "returned", comment="Mend the failure rate.")
    work = Work.objects.get()
    assert "Mend the failure rate." in student.get(work.get_absolute_url()).text

    mended = enumerate(["0.008974", "0.005556", "0.008333", "0.01667"], start=1)
    sent = {f"hazard.{index}": text for index, text in mended}
    drafts.save_draft(work=work, sent=sent, revision=str(work.revision), tab="")
    submitting.submit(work=work, revision=str(work.revision))

    assert [one.score for one in Submission.objects.all()] == pytest.approx([SCORE, 1])
    page = instructor.get(reverse("review", args=[Submission.objects.last().pk]))
    [(_label, before, after)] = page.context["changed_rows"]
    assert ("0.008974" in before, "0.008974" in after) == (False, True)
    assert "Mend the failure rate." in page.text
    refused = decide(instructor, submission, rubric=(0, 0, 0), reason="x")
    assert "newer report" in refused.context["form"].non_field_errors()[0]


def test_the_instructor_is_told_of_a_sheet_from_another_variant(school, instructor, worked):
    copy = variants.issue_work(assignment=school.assignment, enrolment=school.classmate_enrolment)
    sent = worked.draft.entries | {"add-trial": "normal", "conclusions": "Mine."}
    drafts.save_draft(work=copy, sent=sent, revision="0", tab="")
    submission = submitting.submit(work=copy, revision="1")

    assert "may have been copied" in instructor.get(reverse("review", args=[submission.pk])).text
    assert (
        "Fits the variant of: Student" in instructor.get(school.assignment.get_absolute_url()).text
    )


def test_changed_conclusions_are_shown_word_by_word():
    assert changed_words("It wears in.", "It wears out.") == [
        ("same", "It wears"),
        ("removed", "in."),
        ("added", "out."),
    ]


def test_the_queue_puts_lost_marks_first_and_leads_from_one_to_the_next(
    school, instructor, classmates_work, worked
):
    clean, flawed = hand_in(classmates_work), hand_in(worked, mistake="hazard-over-all")
    page = instructor.get(reverse("queue", args=[school.assignment.pk]))
    assert (page.context["others"], page.context["clean"]) == ([flawed], [clean])
    assert decide(instructor, flawed).url == reverse("review", args=[clean.pk])
    assert decide(instructor, clean).url == school.assignment.get_absolute_url()


def test_only_clean_reports_are_accepted_at_once_and_only_once(
    school, instructor, submission, classmates_work
):
    clean = hand_in(classmates_work)
    for _ in range(2):
        instructor.post(
            reverse("queue", args=[school.assignment.pk]), {"accept": [clean.pk, submission.pk]}
        )
    assert list(Review.objects.values_list("submission", "points")) == [(clean.pk, 100)]


def test_the_grade_waits_for_the_defence(student, instructor, submission):
    Assignment.objects.update(defence_percent=30, scale="five")
    decide(instructor, submission)
    assert "Awaiting defence" in student.get("/").text
    decide(instructor, submission, defence="5")
    # 50 · SCORE for the calculation, 20 for the conclusions and 15 for the defence.
    assert "Grade: 4 (83.3 out of 100)" in student.get(submission.get_absolute_url()).text


@pytest.mark.parametrize(
    ("points", "five", "passed"),
    [(54.9, "2", "fail"), (55, "3", "pass"), (70, "4", "pass"), (85, "5", "pass")],
)
def test_points_turn_into_a_grade_at_each_threshold(points, five, passed):
    assert [Assignment(scale=scale).grade_word(points) for scale in ("five", "pass")] == [
        five,
        passed,
    ]


def test_the_usual_rubric_is_read_in_the_students_language(student, instructor, submission):
    decide(instructor, submission, rubric=(2, 1, 0))
    page = student.get(submission.get_absolute_url(), headers={"accept-language": "ru"})
    assert "Выводы согласуются с собственным расчётом: 1 / 2" in page.text


def test_a_comment_can_be_kept_for_reuse(school, instructor, submission):
    decide(instructor, submission, comment="Name the\nunits.", keep_comment="on")
    assert Course.objects.get(pk=school.course.pk).comments == ["Name the units."]


def test_a_mended_fault_is_previewed_then_regraded_and_overrides_stay(
    school, instructor, work, monkeypatch
):
    with monkeypatch.context() as fault:
        fault.setattr(calculation.cv, "compute", lambda sd, mean: 0.9)
        submission = hand_in(work)
        lost = submission.lost_rows
        decide(instructor, submission, **{"credit-mean": "0", "reason-mean": "Copied"})
    url, before = reverse("regrade", args=[school.assignment.pk]), Review.objects.get().points
    right = round(80 * 23 / 24 + 20, 1)

    (planned,) = instructor.get(url).context["planned"]
    assert lost
    assert planned.points_change == pytest.approx(right - before)
    assert Review.objects.count() == 1
    instructor.post(url, {"reason": "A fault of marking"})
    assert list(Review.objects.values_list("points", "reason")) == [
        (before, ""),
        (right, "A fault of marking"),
    ]
    assert Review.objects.last().decision.overrides["mean"].reason == "Copied"
    assert Submission.objects.get().snapshot.edition.report == submission.snapshot.edition.report
    assert instructor.get(url).context["planned"] == []
    assert "Marked again" in instructor.get(reverse("review", args=[submission.pk])).text


def test_new_weights_count_once_the_reports_are_regraded(school, instructor, submission):
    url = reverse("weights", args=[school.assignment.pk])
    nothing = dict.fromkeys(instructor.get(url).context["form"].fields, 0)
    assert instructor.post(url, nothing).context["form"].non_field_errors()
    instructor.post(url, nothing | {"mean": 3, "hazard": 1})
    assert Submission.objects.get().score == pytest.approx(SCORE)
    instructor.post(reverse("regrade", args=[school.assignment.pk]), {"reason": "Weights"})
    assert Submission.objects.get().score == pytest.approx((3 + 0.2) / 4)


def test_insight_counts_each_students_own_mistakes(school, instructor, submission):
    url = reverse("insight", args=[school.assignment.pk])
    assert instructor.get(url).context["insight"].not_started == [school.classmate_enrolment]
    work = variants.issue_work(assignment=school.assignment, enrolment=school.classmate_enrolment)
    hand_in(work, mistake="hazard-over-all")

    insight = instructor.get(url).context["insight"]
    wrong = [
        (str(label), count)
        for rows in insight.steps.values()
        for label, count in rows.items()
        if count
    ]
    assert wrong == [("Failure rate", 2)]
    assert [("still working" in str(hint), count) for hint, count in insight.mistakes] == [
        (True, 2)
    ]
