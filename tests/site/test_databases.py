"""Where SQLite and PostgreSQL differ, the site must not. CI runs these on both."""

import json
import socket
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.urls import reverse

from practicals.models import Enrolment, Review, Submission, Work
from practicals.rosters import Student
from practicals.services import drafts, enrolling, grading, submitting, variants
from practicals.services.drafts import RefusedError
from reliability_site.accounts.models import User
from reliability_site.accounts.services import Name
from tests.helpers import hand_in


def test_json_comes_back_exactly_as_it_was_stored(work):
    data = {"pump": 1e20, "b": -0.0, "a": [1.0, 5e-324, 10**25], "ё\0": {"zz": None, "z": "\0"}}
    Work.objects.update(data=data)
    assert json.dumps(Work.objects.get().data) == json.dumps(data)


def test_a_class_is_listed_in_alphabetical_order(school):
    names = ["Abel", "Éluard", "Evans", "Егоров", "Ёлкин", "Ермаков", "жуков", "Иванов", "Иф"]
    names += ["Йодко", "Семенов", "Семёнов", "Семенова", "Яшин"]
    for number, name in enumerate(reversed(names)):
        student = User.objects.create(username=f"u{number}", last_name=name)
        Enrolment.objects.create(course=school.course, student=student, group="B")

    assert [one.student.last_name for one in school.course.students.filter(group="B")] == names


def test_a_null_character_or_a_long_text_is_no_fault_and_matches_nothing_else(school):
    assert not User.objects.filter(username="stu\0dent").exists()
    User.objects.bulk_create(User(username=name, last_name="x" * 500) for name in ("a\0", "b\0"))
    assert User.objects.filter(username="a\0", last_name="x" * 500).count() == 1


@pytest.mark.parametrize("pk", [2**31, 2**63, 10**30])
def test_a_huge_number_in_an_address_is_a_missing_page(school, instructor, pk):
    routes = ("course", "assignment", "start", "worksheet", "report", "attachment", "practical")
    addresses = [reverse(route, args=[pk]) for route in (*routes, "saved-calculation")]
    addresses.append(reverse("student", args=[school.course.pk, pk]))
    assert {instructor.get(address).status_code for address in addresses} == {404}


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no connection to lose")
@pytest.mark.skipif(not hasattr(socket, "TCP_USER_TIMEOUT"), reason="only Linux has this setting")
def test_a_database_that_falls_silent_is_given_up_after_ten_seconds(db):
    connection.ensure_connection()
    with socket.fromfd(connection.connection.fileno(), socket.AF_INET, socket.SOCK_STREAM) as line:
        assert line.getsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT) == 10_000
        assert line.getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPIDLE) < 10


def twice_at_once(action):
    """As after a double click that reached two processes."""
    barrier = Barrier(2)

    def run(_number):
        barrier.wait()
        try:
            return action()
        except RefusedError:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(run, range(2)))


@pytest.mark.django_db(transaction=True)
class TestADoubleClick:
    def test_hands_in_once(self, worked):
        revision = str(worked.revision)
        made = twice_at_once(lambda: submitting.submit(work=Work.objects.get(), revision=revision))
        assert [one.receipt for one in made] == [Submission.objects.get().receipt] * 2

    def test_spends_one_check(self, worked):
        def check():
            work, revision = Work.objects.get(), str(worked.revision)
            drafts.save_draft(work=work, sent={}, revision=revision, tab="a", and_check=True)

        twice_at_once(check)
        assert Work.objects.get().checks_used == 1

    def test_grades_once(self, school, work):
        chosen = {str(hand_in(work).pk)}
        twice_at_once(
            lambda: grading.accept_clean(
                assignment=school.assignment, instructor=school.instructor, chosen=chosen
            )
        )
        assert Review.objects.count() == 1

    def test_makes_one_account(self, school, settings):
        settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
        roster = [Student(1, Name("Listed", "Anna"), "A-1", "", "")]
        twice_at_once(lambda: enrolling.import_roster(course=school.course, students=roster))
        twice_at_once(
            lambda: enrolling.join_as_new(
                course=school.course, name=Name("Joined", "Anna"), password="x", group="A-1"
            )
        )
        assert [one.last_name for one in User.objects.filter(first_name="Anna")] == [
            "Joined",
            "Listed",
        ]

    def test_numbers_variants_in_turn(self, school):
        twice_at_once(
            lambda: variants.add_variants(assignment=school.assignment, variants=[{}] * 20)
        )
        numbers = [one.number for one in school.assignment.uploaded_variants.all()]
        assert numbers == list(range(1, 41))
