import pytest
from django.core.cache import cache
from django.db import OperationalError, connection

from calculators.models import RequestCount
from calculators.rate_limit import over_limit

pytestmark = pytest.mark.django_db


@pytest.fixture
def ask(rf, settings, monkeypatch):
    settings.RATE_LIMIT, settings.RATE_LIMIT_IS_SHARED = 2, True

    def ask(address="127.0.0.1", minute=100):
        monkeypatch.setattr("calculators.rate_limit.time.time", lambda: 60 * minute)
        return over_limit(rf.get("/", REMOTE_ADDR=address), "calculate")

    return ask


def test_processes_count_together(ask):
    answers = []
    for _ in range(3):
        cache.clear()  # Each request reaches a process that has seen none.
        answers.append(ask())

    assert answers == [False, False, True]
    assert not ask("127.0.0.2")
    assert not ask(minute=101)


def test_addresses_are_not_kept(ask):
    ask("127.0.0.2", minute=100)
    ask("127.0.0.3", minute=102)
    assert [count.visitor for count in RequestCount.objects.all()] == ["calculate:127.0.0.3"]


def test_without_the_database_a_process_keeps_its_own_count_and_stops_asking(ask, monkeypatch):
    asked = []

    def fail():
        asked.append(True)
        raise OperationalError

    with monkeypatch.context() as patch:
        patch.setattr(connection, "cursor", fail)
        assert [ask(), ask(), ask()] == [False, False, True]
    assert len(asked) == 1


def test_one_process_counts_without_the_database(ask, settings, django_assert_num_queries):
    settings.RATE_LIMIT_IS_SHARED = False
    with django_assert_num_queries(0):
        assert [ask(), ask(), ask()] == [False, False, True]
