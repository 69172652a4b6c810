import threading
from types import SimpleNamespace

from django.urls import reverse

from reliability_site.threads import Threads


def test_requests_that_queue_for_a_worker_leave_a_thread_for_others():
    threads, served, their_turn = Threads(1), threading.Event(), threading.Event()

    def queue():
        with threads.standing_aside(True):
            their_turn.wait()

    for service in (queue, queue, queue, served.set):
        threads.add_task(SimpleNamespace(service=service, requests=[]))
    assert served.wait(60)
    their_turn.set()
    with threads.lock:
        assert threads.thread_exit_cv.wait_for(lambda: len(threads.threads) == 1, 60)
    threads.shutdown()


def test_submissions_go_first_and_keep_their_order():
    threads = Threads(0)
    sent = [("POST", "/work/1/save/"), ("GET", "/work/2/submit/")]
    sent += [("POST", reverse("submit", args=[work])) for work in (3, 4)]
    for command, path in sent:
        threads.add_task(SimpleNamespace(requests=[SimpleNamespace(command=command, path=path)]))
    assert [one.requests[0].path.split("/")[2] for one in threads.queue] == ["3", "4", "1", "2"]
