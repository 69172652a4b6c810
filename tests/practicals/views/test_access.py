"""Every route, as its owner, a classmate, the instructor, another instructor and a visitor."""

import pytest
from django.test import Client
from django.urls import get_resolver, reverse

from practicals.models import Work

STUDENT, CLASSMATE, INSTRUCTOR, OUTSIDER = "student", "classmate", "instructor", "outsider"
SIGNED_IN = {STUDENT, CLASSMATE, INSTRUCTOR, OUTSIDER}

PUBLIC = {"home", "healthz", "sign-in", "sign-out", "set-language", "calculators", "calculator"}
PUBLIC |= {"api-index", "api-calculate", "api-check", "scheme-editor", "logic-editor"}

# Route: the objects in its address, and who may use it.
PRIVATE = {
    "change-password": ([], SIGNED_IN),
    "new-course": ([], {INSTRUCTOR, OUTSIDER}),
    "course": (["course"], {INSTRUCTOR}),
    "edit-course": (["course"], {INSTRUCTOR}),
    "add-students": (["course"], {INSTRUCTOR}),
    "new-password": (["course", "classmate_enrolment"], {INSTRUCTOR}),
    "new-assignment": (["course"], {INSTRUCTOR}),
    "assignment": (["assignment"], {INSTRUCTOR}),
    "edit-assignment": (["assignment"], {INSTRUCTOR}),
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
def test_only_those_allowed_get_in(school, submission, client_of, route):
    objects = vars(school) | {"work": submission.work, "submission": submission}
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
    url = reverse("new-password", args=[own.pk, school.enrolment.pk])
    assert client_of(school.outsider).post(url).status_code == 404


def test_an_instructor_enrolled_as_a_student_cannot_have_their_password_reset(school, instructor):
    enrolment = school.course.enrolments.create(student=school.outsider)
    url = reverse("new-password", args=[school.course.pk, enrolment.pk])
    assert instructor.post(url).status_code == 404


def test_changes_need_a_csrf_token(school, worked):
    client = Client(enforce_csrf_checks=True)
    client.force_login(school.student, "django.contrib.auth.backends.ModelBackend")
    response = client.post(reverse("submit", args=[worked.pk]), {"revision": worked.revision})
    assert response.status_code == 403
    assert Work.objects.get().is_editable
