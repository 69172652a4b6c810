import io
import json
import zipfile
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from practicals.models import Assignment, Enrolment, Submission
from practicals.services import attachments, variants
from reliability_site.accounts import codes
from reliability_site.accounts.models import User
from tests.helpers import NORMAL_1, decide, hand_in, pdf_text

TRACE = "zvyagina"  # In the student's name, and in all that she has typed.


@pytest.fixture
def administrator(db, client_of):
    return client_of(User.objects.create(username="admin", is_superuser=True))


@pytest.fixture
def report(school, work, instructor):
    """The graded report of a student who has left something in every table that can hold it."""
    person = school.student
    person.username, person.last_name, person.first_name = TRACE, TRACE.title(), "Фёкла"
    person.email, person.student_id = f"{TRACE}@example.org", "004217"
    person.save()
    attachments.attach(work=work, name=f"{TRACE}.pdf", content=b"%PDF-" + TRACE.encode())
    submission = hand_in(work, f"Concluded by {TRACE}.", mistake="hazard-over-all")
    decide(instructor, submission, comment=f"Well done, {TRACE}.")
    submission.remarkings.create(
        snapshot_json=submission.snapshot_json, instructor=school.instructor, reason=TRACE
    )
    school.assignment.extensions.create(
        enrolment=school.enrolment,
        deadline=timezone.now(),
        reason=f"{TRACE} was ill",
        instructor=school.instructor,
    )
    person.calculations.create(name=f"../{TRACE}", slug="moments-fit", inputs=NORMAL_1)
    return submission


def unpacked(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def own_files(client):
    return unpacked(client.get(reverse("own-data")).getvalue())


def handed_in(client):
    [submission] = json.loads(
        own_files(client)["work/1-practical-1-non-restorable-items/work.json"]
    )["submissions"]
    return submission


def tables_with(word):
    found = set()
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")  # noqa: S608
            cells = (cell for row in cursor.fetchall() for cell in row)
            texts = (str(bytes(cell) if isinstance(cell, memoryview) else cell) for cell in cells)
            if any(word in text.lower() for text in texts):
                found.add(table)
    if any(word in str(session.get_decoded()) for session in Session.objects.all()):
        found.add("django_session")
    return found


def erase(client, user, typed=None):
    url = reverse("person", args=[user.pk])
    return client.post(url, {"username": typed or user.username}, follow=True)


def test_a_student_downloads_all_that_is_held_about_them(school, report, student, client_of):
    files, folder = own_files(student), "work/1-practical-1-non-restorable-items"
    assert files.keys() == {
        "account.json",
        f"calculations/1-{TRACE}.json",
        *(f"{folder}/{name}" for name in ("work.json", "task.pdf", "report-1.pdf")),
        f"{folder}/files/1-{TRACE}.pdf",
    }
    account = json.loads(files["account.json"])
    assert (account["first_name"], account["student_id"]) == ("Фёкла", "004217")
    assert account["enrolments"][0]["extensions"][0]["reason"] == f"{TRACE} was ill"
    assert "password" not in account
    work = json.loads(files[f"{folder}/work.json"])
    assert work["draft"]["conclusions"] == f"Concluded by {TRACE}."
    assert work["submissions"][0]["review"]["comment"] == f"Well done, {TRACE}."
    assert report.receipt in pdf_text(files[f"{folder}/report-1.pdf"])
    assert files[f"{folder}/files/1-{TRACE}.pdf"] == b"%PDF-" + TRACE.encode()

    saved = io.BytesIO(files[f"calculations/1-{TRACE}.json"])
    opened = student.post(reverse("load-calculation", args=["moments-fit"]), {"inputs-file": saved})
    assert 'class="answer"' in opened.text
    assert own_files(client_of(school.classmate)).keys() == {"account.json"}


def test_marks_and_reference_answers_are_exported_only_once_released(submission, student):
    def cell_fields():
        return {key for row in handed_in(student)["marks"] for one in row["cells"] for key in one}

    Assignment.objects.update(mode="exam")
    assert not {"marks", "score"} & handed_in(student).keys()
    Assignment.objects.update(mode="worksheet")
    assert cell_fields() == {"column", "entry", "message", "verdict"}
    Assignment.objects.update(release="submitted")
    assert "reference" in cell_fields()


def test_a_variant_is_exported_as_its_task_and_not_before_it_opens(school, student):
    tomorrow = timezone.now() + timedelta(days=1)
    assignment = school.course.assignments.create(exercise_slug="hydraulics", opens_at=tomorrow)
    work = variants.issue_work(assignment=assignment, enrolment=school.enrolment)
    assert own_files(student).keys() == {"account.json"}
    Assignment.objects.update(opens_at=None)
    files = own_files(student)
    texts = [pdf_text(file) if ".pdf" in name else file.decode() for name, file in files.items()]
    assert len(texts) == 3
    assert not any(work.data[key] in text for key in ("scheme", "logic") for text in texts)


def test_erasure_leaves_no_trace_in_any_table(school, report, student, administrator, instructor):
    other = variants.issue_work(assignment=school.assignment, enrolment=school.classmate_enrolment)
    classmates = hand_in(other)
    decide(instructor, classmates)
    Submission.objects.filter(pk=classmates.pk).update(resembles=school.enrolment)
    before = Submission.objects.values().get(pk=classmates.pk)
    for name in (TRACE, school.student.email):
        Client().post(reverse("sign-in"), {"username": name, "password": "wrong"})
    waiting = Client().session
    waiting[f"unsaved-{report.work_id}"] = {"conclusions": TRACE}
    waiting.save()
    codes.reset_access(user=school.student)
    assert len(tables_with(TRACE)) == 10

    assert "have been erased" in erase(administrator, school.student).text

    assert tables_with(TRACE) == set()
    assert not Session.objects.filter(pk=student.cookies["sessionid"].value).exists()
    assert Submission.objects.values().get() == before | {"resembles_id": None}
    assert "Grade: 100" in instructor.get(classmates.get_absolute_url()).text


def test_an_erasure_does_not_give_two_classmates_one_variant(school, administrator):
    newcomer = User.objects.create(username="newcomer")
    third = Enrolment.objects.create(course=school.course, student=newcomer)
    second = variants.issue_work(assignment=school.assignment, enrolment=school.classmate_enrolment)
    erase(administrator, school.student)
    assert second.variant == 2
    assert variants.issue_work(assignment=school.assignment, enrolment=third).variant == 3


def test_erasure_needs_the_right_username(school, administrator):
    assert "not this person" in erase(administrator, school.student, "classmate").text
    assert User.objects.filter(username="student").exists()


def test_an_account_that_others_depend_on_is_kept_with_a_reason(
    school, submission, administrator, instructor
):
    assert "teaches a course" in erase(administrator, school.instructor).text
    school.course.instructors.set([school.outsider])
    assert "named as the instructor" in erase(administrator, school.instructor).text
    school.course.instructors.add(school.instructor)
    decide(instructor, submission)
    assert "has graded others" in erase(administrator, school.instructor).text
    assert "cannot be erased" in erase(administrator, User.objects.get(username="admin")).text
    with pytest.raises(CommandError, match="has graded others"):
        call_command("erase_person", "instructor", "--yes")
    assert User.objects.count() == 5


def test_the_administrator_finds_a_person_in_any_case(school, administrator):
    User.objects.filter(username="student").update(last_name="Пробная", first_name="Фёкла")
    page = administrator.get(reverse("people"), {"q": "фекла ПРОБ"})
    assert page.context["people"] == [school.student]


def test_the_commands_export_and_erase(school, practical, tmp_path, monkeypatch):
    call_command("export_person", "Instructor", tmp_path / "data.zip")
    files = unpacked((tmp_path / "data.zip").read_bytes())
    assert files.keys() == {"account.json", "practicals/1-pumps-in-service.json"}
    with pytest.raises(CommandError, match="exists"):
        call_command("export_person", "student", tmp_path / "data.zip")

    monkeypatch.setattr("builtins.input", lambda _prompt: "classmate")
    with pytest.raises(CommandError, match="Nothing was erased"):
        call_command("erase_person", "student")
    call_command("erase_person", "classmate")
    assert list(school.course.students) == [school.enrolment]
    with pytest.raises(CommandError, match="no account"):
        call_command("erase_person", "classmate")
