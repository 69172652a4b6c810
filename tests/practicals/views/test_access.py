"""Every route, as its owner, a classmate, two instructors, the administrator and a visitor."""

import pytest
from django.test import Client
from django.urls import get_resolver, reverse

from practicals.authoring.library import ready_definitions
from practicals.models import Course, Work
from reliability_site.accounts.models import User
from tests.helpers import NORMAL_1

STUDENT, CLASSMATE, INSTRUCTOR, OUTSIDER = "student", "classmate", "instructor", "outsider"
ADMINISTRATOR = "administrator"
SIGNED_IN = {STUDENT, CLASSMATE, INSTRUCTOR, OUTSIDER, ADMINISTRATOR}

PUBLIC = {"home", "healthz", "sign-in", "sign-out", "set-language", "calculators", "calculator"}
PUBLIC |= {"api-index", "api-calculate", "api-check", "scheme-editor", "logic-editor"}
PUBLIC |= {"api-overview", "api-reference", "openapi", "load-calculation"}
PUBLIC |= {"library", "practise-calculator", "practise-method", "practise-practical"}
PUBLIC |= {"tree-editor"}
PUBLIC |= {"handbook", "handbook-page", "glossary"}
PUBLIC |= {"use-code", "forgotten", "join"}

OF_A_COURSE = ["course", "edit-course", "copy-course", "archive-course", "new-assignment"]
OF_A_COURSE += ["students", "add-students", "slips", "joining", "gradebook", "gradebook-xlsx"]
OF_AN_ASSIGNMENT = ["assignment", "edit-assignment", "weights", "extensions", "insight", "preview"]
OF_AN_ASSIGNMENT += ["variants", "papers", "queue", "regrade", "export", "reports-zip"]
OF_A_PRACTICAL = ["practical", "vet-practical", "practise-draft", "export-practical"]
OF_A_PRACTICAL += ["own-for-moodle", "delete-practical"]

# Route: the objects in its address, and who may use it.
PRIVATE = {
    "change-password": ([], SIGNED_IN),
    "saved-calculations": ([], SIGNED_IN),
    "save-calculation": (["failure-flow"], SIGNED_IN),
    "saved-calculation": (["calculation"], {STUDENT}),
    "new-practical": ([], {INSTRUCTOR, OUTSIDER}),
    "import-practical": ([], {INSTRUCTOR, OUTSIDER}),
    "ready-for-moodle": (["restorable"], {INSTRUCTOR, OUTSIDER}),
    "copy-practical": ([next(iter(ready_definitions()))], {INSTRUCTOR, OUTSIDER}),
    **dict.fromkeys(OF_A_PRACTICAL, (["practical"], {INSTRUCTOR})),
    "edit-part": (["practical", "flow"], {INSTRUCTOR}),
    "practise-assignment": (["assignment"], {STUDENT, CLASSMATE}),
    "new-course": ([], {INSTRUCTOR, OUTSIDER}),
    "administration": ([], {ADMINISTRATOR}),
    "restore-access": (["outsider"], {ADMINISTRATOR}),
    "people": ([], {ADMINISTRATOR}),
    "person": (["student"], {ADMINISTRATOR}),
    "data-of-a-person": (["classmate"], {ADMINISTRATOR}),
    "own-data": ([], SIGNED_IN),
    "remove-demo": ([], {ADMINISTRATOR}),
    **dict.fromkeys(OF_A_COURSE, (["course"], {INSTRUCTOR})),
    **dict.fromkeys(OF_AN_ASSIGNMENT, (["assignment"], {INSTRUCTOR})),
    "student": (["course", "enrolment"], {INSTRUCTOR}),
    "reset-access": (["course", "classmate_enrolment"], {INSTRUCTOR}),
    "give-variant": (["assignment", "enrolment"], {INSTRUCTOR}),
    "moodle-csv": (["assignment", "email"], {INSTRUCTOR}),
    "try-again": (["work"], {STUDENT}),
    "report-docx": (["submission"], {STUDENT, INSTRUCTOR}),
    "attachment": (["file"], {STUDENT, INSTRUCTOR}),
    "start": (["assignment"], {STUDENT, CLASSMATE}),
    "worksheet": (["work"], {STUDENT}),
    "autosave": (["work"], {STUDENT}),
    "worksheet-figure": (["work", "density_chart"], {STUDENT}),
    "submit": (["work"], {STUDENT}),
    "report": (["submission"], {STUDENT, INSTRUCTOR}),
    "report-pdf": (["submission"], {STUDENT, INSTRUCTOR}),
    "solution": (["submission"], {INSTRUCTOR}),
    "review": (["submission"], {INSTRUCTOR}),
}


def test_every_route_has_a_rule():
    names = {name for name in get_resolver().reverse_dict if isinstance(name, str)}
    assert names == PUBLIC | PRIVATE.keys()


@pytest.mark.parametrize("route", PRIVATE)
def test_only_those_allowed_get_in(school, submission, practical, client_of, route):
    objects = vars(school) | {
        "practical": practical,
        "work": submission.work,
        "submission": submission,
    }
    objects["file"] = submission.attachments.create(work=submission.work, name="a.pdf", content=b"")
    objects["calculation"] = school.student.calculations.create(slug="moments-fit", inputs=NORMAL_1)
    objects[ADMINISTRATOR] = User.objects.create(username="admin", is_superuser=True)
    parts, allowed = PRIVATE[route]
    url = reverse(route, args=[objects[part].pk if part in objects else part for part in parts])

    for method in ("get", "post"):
        assert getattr(client_of(None), method)(url).url.startswith(reverse("sign-in"))
    for role in sorted(SIGNED_IN, key=lambda role: role in allowed):
        client = client_of(objects[role])
        statuses = {client.get(url).status_code, client.post(url).status_code} - {405}
        assert statuses
        assert statuses <= ({200, 302, 409} if role in allowed else {403, 404}), role


def test_an_enrolment_of_another_course_cannot_be_reached_through_ones_own(school, client_of):
    own = school.outsider.taught_courses.get()
    url = reverse("reset-access", args=[own.pk, school.enrolment.pk])
    assert client_of(school.outsider).post(url).status_code == 404


def test_an_instructor_enrolled_as_a_student_cannot_have_their_password_reset(school, instructor):
    enrolment = school.course.enrolments.create(student=school.outsider)
    url = reverse("reset-access", args=[school.course.pk, enrolment.pk])
    assert instructor.post(url).status_code == 404


def test_changes_need_a_csrf_token(school, worked):
    client = Client(enforce_csrf_checks=True)
    client.force_login(school.student, "django.contrib.auth.backends.ModelBackend")
    response = client.post(reverse("submit", args=[worked.pk]), {"revision": worked.revision})
    assert response.status_code == 403
    assert Work.objects.get().is_editable


def test_an_archived_course_can_be_read_but_not_changed(school, submission, instructor, student):
    Course.objects.update(is_archived=True)
    owners = dict.fromkeys(OF_A_COURSE, school.course) | dict.fromkeys(
        OF_AN_ASSIGNMENT, school.assignment
    )
    for route, owner in (owners | {"review": submission}).items():
        url = reverse(route, args=[owner.pk])
        assert instructor.get(url).status_code in (200, 405), route
        if route not in ("copy-course", "archive-course"):
            assert instructor.post(url).status_code in (403, 405), route
    assert (
        "archived" in student.post(reverse("autosave", args=[submission.work_id])).json()["refusal"]
    )
    assert student.get(submission.get_absolute_url()).status_code == 200
