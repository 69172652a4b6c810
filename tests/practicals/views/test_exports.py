import csv
import io
import zipfile

import docx
import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from practicals.models import Assignment
from practicals.services.variants import issue_work
from reliability_site.accounts.models import User
from tests.helpers import decide, hand_in, pdf_text


def fetch(client, route, *args, **query):
    return io.BytesIO(client.get(reverse(route, args=args), query).getvalue())


def test_the_workbook_has_numbers_for_grades_and_text_for_the_rest(school, instructor, submission):
    User.objects.filter(pk=school.student.pk).update(student_id="007")
    Assignment.objects.update(scale="five")
    decide(instructor, submission)
    sheet = openpyxl.load_workbook(fetch(instructor, "gradebook-xlsx", school.course.pk)).active
    assert list(sheet.values)[1:] == [
        ("Classmate", "A-1", None, None, None, None),
        ("Student", "A-1", "007", None, 97.3, 5),
    ]


def test_moodle_gets_only_graded_students_whom_it_can_identify(school, instructor, submission):
    User.objects.filter(pk=school.student.pk).update(email="s@example.org")
    User.objects.filter(pk=school.classmate.pk).update(email="c@example.org")
    decide(instructor, submission, comment='=Good, "very"')

    def rows(identifier):
        content = instructor.get(
            reverse("moodle-csv", args=[school.assignment.pk, identifier]),
            headers={"accept-language": "ru"},
        )
        return list(csv.reader(io.StringIO(content.getvalue().decode("utf-8-sig"))))[1:]

    assert rows("email") == [["s@example.org", "97.3", ' =Good, "very"']]
    assert rows("student_id") == []
    assert (
        "empty or repeated: Student"
        in instructor.get(reverse("export", args=[school.assignment.pk])).text
    )


def test_a_groups_reports_come_as_one_archive(school, instructor, submission):
    school.classmate_enrolment.group = "B"
    school.classmate_enrolment.save()
    hand_in(issue_work(assignment=school.assignment, enrolment=school.classmate_enrolment), "Mine.")
    archive = zipfile.ZipFile(fetch(instructor, "reports-zip", school.assignment.pk, group="B"))
    assert archive.namelist() == ["classmate-classmate-1.pdf"]
    assert "Mine." in pdf_text(archive.read("classmate-classmate-1.pdf"))


@pytest.mark.parametrize("name", ["=1+1", "<b>x</b>", '#read("x")', 'a"\r\nb/..'])
@pytest.mark.slow
def test_a_name_stays_text(school, instructor, work, name):
    User.objects.filter(pk=school.student.pk).update(last_name=name)
    submission, words = hand_in(work, conclusions=name), name.split()
    course, assignment = school.course.pk, school.assignment.pk

    pages = {
        "report": submission.pk,
        "review": submission.pk,
        "gradebook": course,
        "students": course,
    }
    for route, pk in (
        pages | dict.fromkeys(["assignment", "queue", "extensions"], assignment)
    ).items():
        assert b"<b>x" not in fetch(instructor, route, pk).read()
    assert " ".join(words) in pdf_text(fetch(instructor, "report-pdf", submission.pk).read())
    assert " ".join(words) in pdf_text(
        instructor.post(reverse("papers", args=[assignment])).getvalue()
    )
    title = docx.Document(fetch(instructor, "report-docx", submission.pk)).tables[0]
    assert words in [cell.text.split() for cell in title.columns[2].cells]
    column = openpyxl.load_workbook(fetch(instructor, "gradebook-xlsx", course)).active["A"]
    assert (words, "s") in [(cell.value.split(), cell.data_type) for cell in column]
    assert "/" not in zipfile.ZipFile(fetch(instructor, "reports-zip", assignment)).namelist()[0]


def test_lists_make_no_more_queries_for_more_students(school, instructor, submission):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for route in ("course", "gradebook", "gradebook-xlsx", "students"):
                fetch(instructor, route, school.course.pk)
            for route in ("assignment", "queue", "export", "insight"):
                fetch(instructor, route, school.assignment.pk)
        return len(captured)

    few = queries()
    for number in range(3):
        enrolment = school.course.enrolments.create(
            student=User.objects.create(username=f"s{number}")
        )
        handed_in = hand_in(issue_work(assignment=school.assignment, enrolment=enrolment))
    decide(instructor, handed_in)
    assert queries() == few
