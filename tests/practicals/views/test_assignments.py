from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from practicals.models import Assignment, Submission, Work
from practicals.services import drafts
from tests.helpers import NORMAL_1, decide, hand_in
from tests.students import non_restorable

ASSIGNMENT = {
    "exercise_slug": "non-restorable",
    "variants": "generated",
    "convention": "handout",
    "mode": "worksheet",
    "attempts_allowed": "1",
    "late_percent": "0",
    "release": "never",
    "carried_percent": "100",
    "conclusions_percent": "20 %",
    "defence_percent": "0",
    "scale": "points",
    "points_for_3": "55",
    "points_for_4": "70",
    "points_for_5": "85",
}


def test_a_deadline_is_on_the_courses_clock_across_a_change_of_clocks(school, instructor, student):
    url = reverse("new-assignment", args=[school.course.pk])
    instructor.post(url, ASSIGNMENT | {"deadline": "2027-03-28T23:59"})

    created = Assignment.objects.get(convention="handout")
    assert created.deadline == datetime(2027, 3, 28, 21, 59, tzinfo=UTC)
    assert "28 March 2027, 23:59\u00a0(UTC+2)" in student.get("/").text
    assert "2027-03-28T23:59" in instructor.get(reverse("edit-assignment", args=[created.pk])).text


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("deadline", "2027-03-28T02:30"),  # The clocks skip this half hour.
        ("deadline", "0001-01-01T00:00"),
        ("deadline", "2026-12-31T23:59"),  # Before it opens.
        ("checks_allowed", "-1"),
        ("attempts_allowed", "0"),
        ("carried_percent", "150"),
        ("conclusions_percent", ""),
        ("defence_percent", "81"),
        ("points_for_4", "50"),
        ("exercise_slug", "nothing"),
    ],
)
def test_a_bad_setting_is_refused_at_its_field(school, instructor, field, typed):
    url = reverse("new-assignment", args=[school.course.pk])
    form = ASSIGNMENT | {"opens_at": "2027-01-01T09:00", field: typed}
    assert list(instructor.post(url, form).context["form"].errors) == [field]


def test_the_convention_is_fixed_once_variants_are_issued(instructor, work):
    url = reverse("edit-assignment", args=[work.assignment_id])
    instructor.post(url, ASSIGNMENT | {"checks_allowed": "3"})
    assert Assignment.objects.values_list("convention", "checks_allowed").get() == ("standard", 3)


def test_a_variant_cannot_be_seen_before_the_assignment_opens(student, work):
    Assignment.objects.update(opens_at=timezone.now() + timedelta(hours=1))
    for url in (reverse("start", args=[work.assignment_id]), work.get_absolute_url()):
        page = student.get(url)
        assert (page.status_code, "not open yet" in page.text) == (403, True)


def test_a_preview_works_before_the_opening_and_is_on_no_list(school, instructor):
    Assignment.objects.update(opens_at=timezone.now() + timedelta(hours=1))
    for _ in range(2):
        page = instructor.post(reverse("preview", args=[school.assignment.pk]), follow=True)
        assert "This is a preview" in page.text
        hand_in(Work.objects.get())

    assert (
        "No reports are waiting"
        in instructor.get(reverse("queue", args=[school.assignment.pk])).text
    )
    assert len(instructor.get(reverse("gradebook", args=[school.course.pk])).context["rows"]) == 2
    instructor.post(
        reverse("edit-assignment", args=[school.assignment.pk]),
        ASSIGNMENT | {"exercise_slug": "fleet-data"},
    )
    assert (Assignment.objects.get().exercise_slug, Work.objects.count()) == ("fleet-data", 0)


@pytest.mark.parametrize(
    ("late", "points"), [({}, 100), ({"minutes": 1}, 90), ({"hours": 25}, 80), ({"days": 30}, 0)]
)
def test_each_day_begun_costs_the_penalty(instructor, work, late, points):
    submission = hand_in(work)
    minute = submission.submitted_at.replace(second=0, microsecond=0)
    Assignment.objects.update(deadline=minute - timedelta(**late), late_percent=10)
    decide(instructor, submission)
    assert submission.reviews.get().points == points


def test_a_students_own_extension_comes_before_their_groups(school, instructor):
    url = reverse("extensions", args=[school.assignment.pk])
    instructor.post(url, {"who": f"student:{school.enrolment.pk}", "deadline": "2027-01-20T12:00"})
    instructor.post(url, {"who": "group:A-1", "deadline": "2027-01-10T12:00"})

    deadlines = map(school.assignment.deadline_for, (school.enrolment, school.classmate_enrolment))
    assert list(deadlines) == [datetime(2027, 1, day, 11, tzinfo=UTC) for day in (20, 10)]
    instructor.post(url, {"remove": school.assignment.extensions.first().pk})
    assert school.assignment.deadline_for(school.enrolment).day == 10


def test_attempts_run_out_and_hold_the_solution_back(student, work):
    Assignment.objects.update(attempts_allowed=2, release="submitted")
    again = reverse("try-again", args=[work.pk])
    first = hand_in(work)
    assert student.get(reverse("solution", args=[first.pk])).status_code == 404
    student.post(again)
    second = hand_in(work)
    student.post(again)

    assert list(Submission.objects.values_list("attempt", flat=True)) == [1, 2]
    assert not Work.objects.get().is_editable
    assert student.get(reverse("solution", args=[second.pk])).status_code == 200


def test_the_solution_waits_for_the_last_extension(school, student, submission):
    now, url = timezone.now(), reverse("solution", args=[submission.pk])
    Assignment.objects.update(release="deadline", deadline=now - timedelta(days=1))
    assert student.get(url).status_code == 200
    school.assignment.extensions.create(
        group="B", deadline=now + timedelta(days=1), instructor=school.instructor
    )
    assert student.get(url).status_code == 404


def test_guided_mode_opens_a_step_once_the_one_before_is_checked(student, work):
    Assignment.objects.update(mode="guided")
    url, cells = work.get_absolute_url(), non_restorable.fields(NORMAL_1)
    first = {name: cells[name] for row in work.worksheet().sections[0].rows for name in row.cells}
    drafts.save_draft(work=work, sent=first, revision="0", tab="")
    assert len(student.get(url).context["sections"]) == 1
    assert len(student.post(url, {"revision": 1, "action": "check"}).context["sections"]) == 2


def test_an_exam_has_no_checks_and_no_marks_until_the_review(student, instructor, worked):
    Assignment.objects.update(mode="exam")
    answer = student.post(reverse("autosave", args=[worked.pk]), {"revision": 1, "action": "check"})
    assert "feedback" not in answer.json()
    submission = hand_in(worked)
    assert student.get(submission.get_absolute_url()).context["marks"] is None
    decide(instructor, submission)
    assert student.get(submission.get_absolute_url()).context["marks"]
