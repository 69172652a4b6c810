import os
import sys
import threading
from contextlib import contextmanager

import pytest
from django.utils import translation
from django.utils.translation import gettext as _

from calculators.sheets import InputError
from calculators.workers import BusyError, Lane, StoppedError, are_busy, lanes
from calculators.workers.pool import Pool
from calculators.workers.process import Job


@pytest.fixture
def queued(monkeypatch):
    """Released once for each thread that joins a queue."""
    joined = threading.Semaphore(0)

    @contextmanager
    def while_waiting(has_to_queue):
        if has_to_queue:
            joined.release()
        yield

    monkeypatch.setattr(lanes, "_while_waiting", while_waiting)
    return joined


def test_a_burst_waits_its_turn_and_only_what_overflows_the_queue_is_refused(queued):
    lane, served = Lane(places=1, queue=30, seconds=1), []

    def visit(number):
        with lane.place():
            served.append(number)

    threads = [threading.Thread(target=visit, args=[number]) for number in range(30)]
    with lane.place():
        for thread in threads:
            thread.start()
            queued.acquire()
        with pytest.raises(BusyError):
            visit("one too many")
        assert served == []
    for thread in threads:
        thread.join()
    visit(30)
    assert served == list(range(31))


def test_one_who_gives_up_waiting_takes_no_place_away():
    lane = Lane(places=2, queue=1, seconds=1, patience=0)
    for _round in range(2):
        with lane.place(), lane.place(), pytest.raises(BusyError), lane.place():
            pass


@pytest.fixture(scope="module")
def pool():
    made = Pool()
    made.warm_up()
    yield made
    made.close()


@pytest.fixture
def lane(pool, monkeypatch):
    """With real processes."""
    monkeypatch.setattr(lanes, "_pool", pool)
    return Lane(places=1, queue=0, seconds=60)


def _word():
    return _("Answer")


def _refuse():
    raise InputError({"at": translation.gettext_lazy("Answer")})


def _spin():
    while True:
        pass


def test_a_job_runs_in_another_process_in_the_visitors_language(lane):
    assert lane.run(os.getpid) != os.getpid()
    with translation.override("ru"):
        assert lane.run(_word) == "Ответ"
    assert lane.run(_word) == "Answer"


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has priority classes instead")
def test_a_worker_yields_the_processor_to_the_server(lane):
    assert lane.run(os.nice, 0) == min(19, os.nice(0) + 14)


def test_an_error_comes_back_whole_and_the_worker_stays(lane):
    worker = lane.run(os.getpid)
    with pytest.raises(InputError) as raised:
        lane.run(_refuse)
    assert raised.value.errors == {"at": "Answer"}
    assert lane.run(os.getpid) == worker


def test_a_stream_holds_its_place_until_it_is_read(lane):
    numbers = lane.stream(range, 3)
    assert are_busy()
    with pytest.raises(BusyError):
        lane.run(os.getpid)
    assert list(numbers) == [0, 1, 2]
    assert not are_busy()


@pytest.mark.slow
def test_a_worker_that_overruns_dies_or_is_abandoned_is_replaced(lane):
    with pytest.raises(StoppedError):
        lane.run_within(0.05, _spin)
    with pytest.raises(StoppedError):
        lane.run(os._exit, 1)
    lane.stream(range, 10**9).close()
    assert not are_busy()


def test_a_stream_keeps_its_language_to_itself():
    stream = Job(lambda: (translation.get_language() for _item in range(3)), (), "ru", 1).items()
    assert (next(stream), translation.get_language(), next(stream)) == ("ru", "en", "ru")
    with translation.override("de"):
        stream.close()
        assert translation.get_language() == "de"
