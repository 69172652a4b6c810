import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from practicals.models import Course
from reliability_site.accounts.models import AccessCode, User

PASSWORD = {"password": "a long enough one", "repeated": "a long enough one"}


def import_roster(client, course, text):
    form = {"text": text, "group": "Б-2", "confirmed": ""}
    return client.post(reverse("add-students", args=[course.pk]), form)


def use(client, code):
    return client.post(reverse("use-code"), {"code": code, **PASSWORD}, follow=True)


def test_a_preview_shows_the_file_and_changes_nothing(school, instructor):
    file = SimpleUploadedFile("list.csv", "ФИО;Группа\nЩукина Юлия;Б-2".encode("cp1251"))
    page = instructor.post(reverse("add-students", args=[school.course.pk]), {"file": file})
    assert [one.student.name.last for one in page.context["planned"]] == ["Щукина"]
    assert "Щукина Юлия" in page.context["form"]["text"].value()
    assert school.course.enrolments.count() == 2


def test_a_slip_lets_its_student_in_once(school, instructor, client_of):
    page = import_roster(
        instructor, school.course, "1. Щукина  Юлия Олеговна\n\nЩукина\tЮнна Осиповна"
    )
    first, second = page.context["slips"]

    assert (first.user.username, second.user.username) == ("shchukina.io", "shchukina.io2")
    assert first.code in page.text
    assert "Practical 1" in use(client_of(None), f" {first.code.upper()} ").text
    assert "wrong, used or out of date" in use(client_of(None), first.code).text
    form = {"username": "Shchukina.io", "password": PASSWORD["password"]}
    assert "Practical 1" in client_of(None).post(reverse("sign-in"), form, follow=True).text


def test_a_code_expires(school, instructor, client):
    (slip,) = import_roster(instructor, school.course, "Doe Jane").context["slips"]
    AccessCode.objects.update(expires_at="2020-01-01T00:00Z")
    assert "out of date" in use(client, slip.code).text


def test_a_second_import_makes_no_duplicates_and_spoils_no_slip(school, instructor, client):
    slip, _ = import_roster(instructor, school.course, "Doe Jane\nRoe Richard").context["slips"]
    again = import_roster(instructor, school.course, "Roe Richard\nDoe Jane\nPoe Edgar")

    assert [str(one.user) for one in again.context["slips"]] == ["Poe Edgar"]
    assert school.course.enrolments.filter(group="Б-2").count() == 3
    assert "Practical 1" in use(client, slip.code).text


@pytest.mark.parametrize("bad", ["Roe", "Doe Jane", "Roe " + "x" * 200, "Roe Richard roe@"])
def test_one_bad_row_is_named_and_nobody_is_added(school, instructor, bad):
    page = import_roster(instructor, school.course, f"Doe Jane\n{bad}")
    assert page.context["form"].errors["text"][0].startswith("Row 2")
    assert bad in page.text
    assert not school.course.enrolments.filter(group="Б-2").exists()


def test_a_roster_cannot_take_over_an_account_that_teaches(school, instructor):
    User.objects.filter(pk=school.outsider.pk).update(first_name="Olga", email="o@example.org")
    (slip,) = import_roster(instructor, school.course, "Outsider Olga o@example.org").context[
        "slips"
    ]
    assert slip.user != school.outsider


def test_resetting_access_ends_sessions_and_mails_the_code(
    school, instructor, student, client, settings, mailoutbox
):
    settings.MAIL_IS_SET_UP = True
    User.objects.filter(pk=school.student.pk).update(email="s@example.org")
    page = instructor.post(reverse("reset-access", args=[school.course.pk, school.enrolment.pk]))
    (slip,), (letter,) = page.context["slips"], mailoutbox

    assert not student.get("/").wsgi_request.user.is_authenticated
    assert (letter.to, slip.code in letter.body) == (["s@example.org"], True)
    assert use(client, slip.code).wsgi_request.user == school.student


def test_a_forgotten_password_is_reset_by_mail_only_where_there_is_mail(
    school, client, settings, mailoutbox
):
    assert client.get(reverse("forgotten")).status_code == 404
    settings.MAIL_IS_SET_UP = True
    User.objects.filter(pk=school.student.pk).update(email="s@example.org")
    for who in ("nobody", "S@example.org"):
        assert (
            "a code has been sent"
            in client.post(reverse("forgotten"), {"who": who}, follow=True).text
        )
    (letter,) = mailoutbox
    assert (
        use(client, re.search(r"\w{4}-\w{4}-\w{4}", letter.body)[0]).wsgi_request.user
        == school.student
    )


def test_the_administrator_restores_an_instructors_access(school, client_of):
    administrator = client_of(User.objects.create(username="admin", is_superuser=True))
    (slip,) = administrator.post(reverse("restore-access", args=[school.instructor.pk])).context[
        "slips"
    ]
    assert use(client_of(None), slip.code).wsgi_request.user == school.instructor


def test_students_join_by_code_until_it_is_closed(school, instructor, client_of):
    switch = reverse("joining", args=[school.course.pk])
    instructor.post(switch, {"open": "yes"})
    form = {
        "code": Course.objects.get(pk=school.course.pk).join_code,
        "last_name": "Doe",
        "first_name": "Jane",
        "group": "B",
        **PASSWORD,
    }

    def join(user=None, **changes):
        return client_of(user).post(reverse("join"), form | changes, follow=True).text

    assert "Practical 1" in join()
    assert "a student of that name" in join()
    assert "Practical 1" in join(User.objects.create(username="known"))
    assert "You teach this course" in join(school.instructor)
    instructor.post(switch, {"open": "no"})
    for code in (form["code"], "-"):
        assert "No course is open" in join(first_name="John", code=code)
    assert school.course.students.filter(group="B").count() == 2


def test_a_student_is_withdrawn_and_moved_with_their_work_kept(
    school, instructor, student, submission
):
    url = reverse("student", args=[school.course.pk, school.enrolment.pk])

    def listed():
        rows = instructor.get(school.assignment.get_absolute_url()).context["rows"]
        return [(row.enrolment.group, row.submission) for row in rows]

    instructor.post(url, {"group": "A-1", "role": "withdrawn"})
    assert listed() == [("A-1", None)]
    assert student.get(submission.get_absolute_url()).status_code == 200
    assert (
        "withdrawn"
        in student.post(reverse("autosave", args=[submission.work_id])).json()["refusal"]
    )
    instructor.post(url, {"group": "B-2", "role": "student"})
    assert listed() == [("A-1", None), ("B-2", submission)]
