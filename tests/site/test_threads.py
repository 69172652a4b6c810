import threading
from types import SimpleNamespace

from reliability_site.threads import Threads


def test_requests_that_queue_for_a_worker_leave_a_thread_for_others():
    threads, served, their_turn = Threads(1), threading.Event(), threading.Event()

    def queue():
        with threads.standing_aside(True):
            their_turn.wait()

    for service in (queue, queue, queue, served.set):
        threads.add_task(SimpleNamespace(service=service))
    assert served.wait(60)
    their_turn.set()
    with threads.lock:
        assert threads.thread_exit_cv.wait_for(lambda: len(threads.threads) == 1, 60)
    threads.shutdown()
