from datetime import UTC, datetime

import pytest
from django.urls import reverse

from practicals.models import Assignment, Course, Work
from practicals.services.demonstration import create_demonstration

ASSIGNMENT = {
    "exercise_slug": "non-restorable",
    "variants": "generated",
    "convention": "handout",
    "carried_percent": "100",
    "conclusions_percent": "20 %",
}


def add_students(client, course, names):
    return client.post(reverse("add-students", args=[course.pk]), {"names": names, "group": "Б-2"})


def test_a_new_course_belongs_to_its_author(school, instructor):
    instructor.post(reverse("new-course"), {"title": "Risk", "time_zone": "Asia/Omsk"})
    assert list(Course.objects.get(title="Risk").instructors.all()) == [school.instructor]


def test_added_students_can_sign_in(school, instructor, client):
    page = add_students(
        instructor, school.course, "1. Щукина  Юлия Олеговна\n\nЩукина\tЮнна Осиповна"
    )
    first, second = page.context["sign_ins"]

    assert (first.user.username, second.user.username) == ("shchukina.io", "shchukina.io2")
    assert first.password in page.text
    form = {"username": "Shchukina.io", "password": first.password}
    assert "Practical 1" in client.post(reverse("sign-in"), form, follow=True).text


def test_adding_a_list_twice_makes_no_duplicates(school, instructor):
    for _ in range(2):
        add_students(instructor, school.course, "Doe Jane\nRoe Richard")
    assert school.course.enrolments.filter(group="Б-2").count() == 2


@pytest.mark.parametrize("bad", ["Roe", "Doe Jane", "Roe " + "x" * 200])
def test_one_bad_line_is_named_and_nobody_is_added(school, instructor, bad):
    page = add_students(instructor, school.course, f"Doe Jane\n{bad}")
    assert page.context["form"].errors["names"][0].startswith("Line 2")
    assert not school.course.enrolments.filter(group="Б-2").exists()


def test_a_new_password_replaces_the_old_one_and_ends_its_sessions(school, instructor, student):
    page = instructor.post(reverse("new-password", args=[school.course.pk, school.enrolment.pk]))
    school.student.refresh_from_db()
    assert school.student.check_password(page.context["sign_ins"][0].password)
    assert not student.get("/").wsgi_request.user.is_authenticated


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
        ("checks_allowed", "-1"),
        ("carried_percent", "150"),
        ("conclusions_percent", ""),
        ("exercise_slug", "nothing"),
    ],
)
def test_a_bad_setting_is_refused_at_its_field(school, instructor, field, typed):
    url = reverse("new-assignment", args=[school.course.pk])
    assert list(instructor.post(url, ASSIGNMENT | {field: typed}).context["form"].errors) == [field]


def test_the_convention_is_fixed_once_variants_are_issued(instructor, work):
    url = reverse("edit-assignment", args=[work.assignment_id])
    instructor.post(url, ASSIGNMENT | {"checks_allowed": "3"})
    assert Assignment.objects.values_list("convention", "checks_allowed").get() == ("standard", 3)


def test_the_class_list_shows_who_stands_where(school, instructor, submission):
    rows = instructor.get(school.assignment.get_absolute_url()).context["rows"]
    found = {row.enrolment.student.username: row.status for row in rows}
    assert found == {"student": "submitted", "classmate": "new"}


@pytest.mark.django_db
def test_the_demonstration_is_marked_as_invented_and_has_a_report_to_grade(client_of):
    instructor, *students = create_demonstration()

    assert len({sign_in.password for sign_in in students}) == 3
    assert "invented" in client_of(instructor.user).get("/").text
    marks = Work.objects.get().submissions.get().snapshot.marks
    assert [key for key, row in marks.items() if row.credit < 1] == ["variance"]
