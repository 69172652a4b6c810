from datetime import UTC, datetime

import pytest
from django.urls import reverse

from practicals.models import Assignment, Course, Work
from practicals.services.demonstration import create_demonstration
from reliability_site.accounts.models import User


def test_a_new_course_belongs_to_its_author(school, instructor):
    instructor.post(reverse("new-course"), {"title": "Risk", "time_zone": "Asia/Omsk"})
    assert list(Course.objects.get(title="Risk").instructors.all()) == [school.instructor]


def test_a_copy_has_the_rules_but_no_students_or_dates(school, instructor, submission):
    Assignment.objects.update(deadline=datetime(2027, 1, 1, tzinfo=UTC), weights={"mean": 3})
    school.assignment.uploaded_variants.create(number=1, data={"at": "5"})
    instructor.post(reverse("copy-course", args=[school.course.pk]), {"title": "Next"})

    copy = school.instructor.taught_courses.get(title="Next")
    assignment = copy.assignments.get()
    assert (assignment.deadline, assignment.weights) == (None, {"mean": 3})
    assert assignment.uploaded_variants.get().data == {"at": "5"}
    assert not copy.enrolments.exists()
    assert school.course.assignments.get().works.count() == 1


def test_a_second_instructor_can_be_added_but_not_the_last_removed(school, instructor, client_of):
    url, form = reverse("edit-course", args=[school.course.pk]), {"title": "R", "time_zone": "UTC"}
    for chosen in ([], [school.student.pk], [10**30]):
        page = instructor.post(url, form | {"instructors": chosen})
        assert list(page.context["form"].errors) == ["instructors"]
    instructor.post(url, form | {"instructors": [school.instructor.pk, school.outsider.pk]})
    assert client_of(school.outsider).get(url).status_code == 200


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


def test_removing_the_demonstration_leaves_real_courses_alone(db, client_of):
    create_demonstration()
    administrator = User.objects.create(username="admin", is_superuser=True)
    real = Course.objects.create(title="Real", time_zone="UTC")
    real.enrolments.create(student=User.objects.get(username="student1"))
    client_of(administrator).post(reverse("remove-demo"))

    assert list(Course.objects.all()) == [real]
    assert set(User.objects.values_list("username", flat=True)) == {"admin", "student1"}
