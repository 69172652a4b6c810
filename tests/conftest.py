import gc
import pickle
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from django.core.cache import cache
from django.test import Client
from django.utils import translation
from hypothesis import settings

from calculators import workers
from calculators.workers import Lane
from practicals.models import Assignment, Course, Enrolment
from practicals.services import drafts, submitting, variants
from practicals.services.courses import create_course
from reliability_site.accounts.models import User
from tests.helpers import NORMAL_1, PUMPS
from tests.students import non_restorable

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = {"db", "transactional_db", "live_server"}.intersection(item.fixturenames)
        if fixtures or item.get_closest_marker("django_db"):
            item.add_marker("database")


def pytest_collection_finish():
    gc.freeze()  # The catalogue and thousands of tests need not be searched for garbage again.


@pytest.fixture(autouse=True)
def _clean_slate():
    cache.clear()
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True)
def _jobs_fit_a_pipe(monkeypatch):
    """Tests start no workers, but a job and its result must still be fit to send to one."""
    monkeypatch.setattr(workers, "start", Mock())  # They would not see the test database.
    run = Lane.run_within

    def sent(value):
        return pickle.loads(pickle.dumps(value))  # noqa: S301

    monkeypatch.setattr(Lane, "run_within", lambda lane, *job: sent(run(lane, *sent(job))))


@pytest.fixture
def school(db):
    """A course with Practical 1 and two students, and an instructor from elsewhere."""

    def person(username, **fields):
        return User.objects.create(username=username, last_name=username.title(), **fields)

    people = SimpleNamespace(
        instructor=person("instructor", is_instructor=True),
        outsider=person("outsider", is_instructor=True),
        student=person("student"),
        classmate=person("classmate"),
    )
    course = Course(
        title="Reliability", institution="Invented University", time_zone="Europe/Berlin"
    )
    people.course = create_course(course=course, instructor=people.instructor)
    create_course(course=Course(title="Another", time_zone="UTC"), instructor=people.outsider)
    people.enrolment, people.classmate_enrolment = (
        Enrolment.objects.create(course=course, student=student, group="A-1")
        for student in (people.student, people.classmate)
    )
    people.assignment = Assignment.objects.create(
        course=course, exercise_slug="non-restorable", variants="printed"
    )
    return people


@pytest.fixture
def client_of():
    def sign_in(user):
        client = Client()
        if user:
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return sign_in


@pytest.fixture
def student(school, client_of):
    return client_of(school.student)


@pytest.fixture
def instructor(school, client_of):
    return client_of(school.instructor)


@pytest.fixture
def work(school):
    """Printed variant 1, not yet begun."""
    return variants.issue_work(assignment=school.assignment, enrolment=school.enrolment)


@pytest.fixture
def worked(work):
    """Variant 1 with the normal law and one slip: the failure rate is divided by N."""
    sent = non_restorable.fields(NORMAL_1, mistake="hazard-over-all")
    sent |= {"add-trial": "normal", "conclusions": "The items wear out."}
    drafts.save_draft(work=work, sent=sent, revision="0", tab="")
    return work


@pytest.fixture
def submission(worked):
    return submitting.submit(work=worked, revision=str(worked.revision))


@pytest.fixture
def practical(school):
    """An instructor's own, published."""
    return school.instructor.practicals.create(draft_json=PUMPS, published_json=PUMPS)
