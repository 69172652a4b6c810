"""Every route, as its owner, a classmate, two instructors, the administrator and a visitor."""

import re
from statistics import fmean

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, include, path, reverse

from calculators.catalogue import sheets
from calculators.forms import as_typed
from calculators.rendering.numbers import show
from practicals.authoring.library import ready_definitions
from practicals.models import Assignment, Course, Work
from practicals.services import submitting
from reliability_site.accounts.models import User
from tests.awkward import docx_text, inline_code
from tests.helpers import NORMAL_1, ROOT, pdf_text, post_json

STUDENT, CLASSMATE, INSTRUCTOR, OUTSIDER = "student", "classmate", "instructor", "outsider"
ADMINISTRATOR = "administrator"
SIGNED_IN = {STUDENT, CLASSMATE, INSTRUCTOR, OUTSIDER, ADMINISTRATOR}

# Routes that need no sign-in, with the arguments of their address. Practical 1's first printed
# variant is the example of moments-fit, so that is where an answer could get out.
ALWAYS_OPEN = {
    **{name: [] for name in ("home", "healthz", "library", "handbook", "glossary", "set-language")},
    **{name: [] for name in ("sign-in", "sign-out", "use-code", "forgotten", "join")},
    "handbook-page": ["moments-fit"],
}
# Open to those whom RELIABILITY_CALCULATORS names.
CALCULATING = {
    **{name: [] for name in ("calculators", "api-index", "api-overview", "openapi")},
    **{name: ["moments-fit"] for name in ("calculator", "load-calculation", "api-reference")},
    **{name: ["moments-fit"] for name in ("api-calculate", "api-check")},
    "practise-calculator": ["failure-flow"],
    "practise-method": ["failure-flow", "poisson"],
    "practise-practical": ["non-restorable"],
}
# The same, and anyone who is signed in: worksheets use them.
EDITORS = {name: [] for name in ("scheme-editor", "logic-editor", "tree-editor")}
PUBLIC = ALWAYS_OPEN | CALCULATING | EDITORS
WITHOUT_A_TOKEN = {*EDITORS, "calculator", "load-calculation", "api-calculate", "api-check"}
WITHOUT_A_TOKEN |= {"practise-calculator", "practise-method", "practise-practical"}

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


def routes(patterns=None, namespace=""):
    """The name and the view of every entry of the URL table; one with no name goes by its path."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry.url_patterns, inner)
        else:
            yield namespace + (entry.name or f"/{entry.pattern}"), entry.callback


def test_every_route_has_one_rule():
    assert sorted(name for name, _view in routes()) == sorted([*PUBLIC, *PRIVATE])


def test_the_walk_finds_unnamed_and_namespaced_routes():
    inner = [path("a/", print), path("b/", print, name="home")]
    found = dict(routes([path("more/", include((inner, "more")))]))
    assert found.keys() == {"more:/a/", "more:home"}


def is_turned_away(response):
    return response.status_code == 403 or "?next=" in response.get("Location", "")


def assert_no_script_can_run(response):
    policy = response["Content-Security-Policy"]
    assert response["X-Content-Type-Options"] == "nosniff"
    if response["Content-Type"].startswith("text/html"):
        assert policy.startswith("default-src 'self';")
        assert "unsafe" not in policy
        assert not (response.content and inline_code(response.text))
    else:
        assert policy.startswith("default-src 'none';")
        assert "script-src" not in policy


@pytest.mark.parametrize(
    ("access", "role", "closed"),
    [
        ("public", None, set()),
        ("signed-in", None, {*CALCULATING, *EDITORS}),
        ("signed-in", STUDENT, set()),
        ("instructors", None, {*CALCULATING, *EDITORS}),
        ("instructors", STUDENT, {*CALCULATING}),
        ("instructors", INSTRUCTOR, set()),
    ],
)
def test_the_setting_closes_all_that_calculates(school, client_of, settings, access, role, closed):
    settings.CALCULATOR_ACCESS = access
    mean = show(fmean(NORMAL_1["times"]))
    refused, answering = set(), set()
    for route, args in PUBLIC.items():
        client, url = client_of(role and getattr(school, role)), reverse(route, args=args)
        responses = [one for one in (client.get(url), client.post(url)) if one.status_code != 405]
        for response in responses:
            assert_no_script_can_run(response)
            assert is_turned_away(response) == is_turned_away(responses[0]), route
            refused |= {route} if is_turned_away(response) else set()
            answering |= {route} if mean in response.text else set()
    assert refused == closed
    assert answering == (set() if closed else {"calculator"})


def test_only_what_stores_nothing_can_be_posted_without_a_token(school):
    assert {n for n, view in routes() if getattr(view, "csrf_exempt", False)} == WITHOUT_A_TOKEN
    client = Client(enforce_csrf_checks=True)
    client.force_login(school.student, "django.contrib.auth.backends.ModelBackend")
    bodies = {"api-calculate": NORMAL_1, "api-check": {"inputs": NORMAL_1, "entries": {}}}
    form = as_typed(sheets()["moments-fit"], NORMAL_1) | {"action": "solution", "text": "a"}
    with CaptureQueriesContext(connection) as queries:
        for route, args in PUBLIC.items():
            url = reverse(route, args=args)
            url = client.get(url).get("Location", url) if "practise" in route else url
            client.get(url)
            if route in bodies:
                response = post_json(client, url, bodies[route])
            else:
                response = client.post(url, form, follow=True)
            assert response.status_code == (200 if route in WITHOUT_A_TOKEN else 403), route
        assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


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
        responses = client.get(url), client.post(url)
        for response in responses:
            assert_no_script_can_run(response)
        statuses = {response.status_code for response in responses} - {405}
        assert statuses
        assert statuses <= ({200, 302, 409} if role in allowed else {403, 404}), role


@pytest.mark.parametrize("mode", ["worksheet", "exam"])
def test_a_student_is_shown_no_reference_answer(school, work, student, instructor, mode):
    Assignment.objects.update(mode=mode)
    work = Work.objects.get()
    mean = show(fmean(NORMAL_1["times"]))
    sent = {"add-trial": "normal", "conclusions": "None.", "revision": 0, "action": "check"}
    sent |= {"mean": "1"}
    pages = [student.post(reverse("autosave", args=[work.pk]), sent)]
    pages += [student.get(reverse(name, args=[work.pk])) for name in ("worksheet", "submit")]
    work.refresh_from_db()
    submission = submitting.submit(work=work, revision=str(work.revision))
    pages.append(student.get(submission.get_absolute_url()))
    pdf, docx = (
        student.get(reverse(name, args=[submission.pk])).getvalue()
        for name in ("report-pdf", "report-docx")
    )
    assert not any(
        mean in text for text in (*(p.text for p in pages), pdf_text(pdf), docx_text(docx))
    )
    assert mean in instructor.get(submission.get_absolute_url()).text


def test_no_template_has_an_inline_script_style_or_handler():
    inline = re.compile(
        r"<script(?![^>]* (src=|type=.application/json))|<style|\s(style|on[a-z]+)="
    )
    templates = list((ROOT / "templates").rglob("*.html"))
    assert templates
    assert [one.name for one in templates if inline.search(one.read_text(encoding="utf-8"))] == []
    assert len(inline_code('<p style="" onclick=""><script>1</script><img src="//a/b"></p>')) == 4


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
