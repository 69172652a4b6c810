"""One deadline night, on the database that this process is set up for."""

import json
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from statistics import mean, median

import numpy as np

from benchmarks import crowd
from benchmarks.crowd import STEPS, Log, Student
from benchmarks.measuring import Result, ratio
from benchmarks.server import Server, Visitor, started
from benchmarks.site import full_worksheets
from practicals.models import Submission

_STUDENTS = 300
_EARLY, _WARM_UP = 16, 4
_ARRIVAL_SECONDS = 57
#: One student in so many also opens the preview and the receipt, and scrolls to the charts.
_OPENS_PAGES, _LOOKS_AT_CHARTS = 5, 10


def run_night(processes: int) -> Iterator[Result]:
    with ExitStack() as stack:
        servers = [stack.enter_context(started()) for _number in range(processes)]
        ports = [server.port for server in servers]
        early = [Student(ports, work) for work in full_worksheets(_EARLY, "Early")]
        students = [Student(ports, work) for work in full_worksheets(_STUDENTS, "Late")]
        idle, log = Log(), Log()
        for number, student in enumerate(early):
            student.hand_in(idle if number >= _WARM_UP else Log())
        if idle.errors:
            raise RuntimeError(idle.errors[0])
        for server in servers:
            stack.enter_context(server.watching_memory())
        spent = -sum(server.processor_seconds() for server in servers)
        start = _load(ports, students, early[0], log)
        spent += sum(server.processor_seconds() for server in servers)

    stored = Submission.objects.filter(work__in=[student.work for student in students])
    yield Result("Errors", len(log.errors), 0, "; ".join(sorted(set(log.errors))[:3]))
    yield Result("Submissions", stored.count(), _STUDENTS, at_least=_STUDENTS)
    yield Result("The last student was done after, s", max(log.seconds["finished at"]) - start, 60)
    busy, alone = _p95(log.seconds["submit"]), median(idle.seconds["submit"])
    yield ratio("A submit: 95th percentile / idle", busy, alone, at_most=10)
    yield from _memory(servers)
    yield Result("Refused as busy", log.refusals.total(), detail=str(dict(log.refusals) or ""))
    yield Result("Processor time of the servers, without workers, s", spent)
    size = mean(len(json.dumps(one.snapshot_json)) for one in stored[:10])
    yield Result("A stored submission, KB", size / 1000)
    yield from _timings(idle, log)


def _load(ports: Sequence[int], students: Sequence[Student], early: Student, log: Log) -> float:
    """Students arrive at random, however slow the server is. Returns when it began."""
    over = threading.Event()
    others = [
        threading.Thread(target=crowd.keep_doing, args=[name, action, log, over])
        for name, action in _others(ports, early, over)
    ]
    arrivals = np.sort(np.random.default_rng(1).uniform(0, _ARRIVAL_SECONDS, len(students)))
    for thread in others:
        thread.start()
    start, arrived = time.perf_counter(), []
    for number, (student, moment) in enumerate(zip(students, arrivals, strict=True)):
        time.sleep(max(0, start + moment - time.perf_counter()))
        habits = (number % _OPENS_PAGES == 0, number % _LOOKS_AT_CHARTS == 0)
        arrived.append(threading.Thread(target=student.hand_in, args=[log, *habits]))
        arrived[-1].start()
    for thread in arrived:
        thread.join()
    over.set()
    for thread in others:
        thread.join()
    return start


def _others(
    ports: Sequence[int], early: Student, over: threading.Event
) -> Iterator[tuple[str, Callable[[], None]]]:
    """What the instructor and the anonymous visitors do, over and over."""
    assignment = early.work.assignment
    instructor = assignment.course.instructors.get()
    report = early.work.submissions.get().pk
    yield "a PDF", partial(crowd.download_pdf, Visitor(ports[0], instructor), report)
    zipping = Visitor(ports[-1], instructor)
    yield f"a ZIP of {_EARLY}", partial(crowd.download_zip, zipping, assignment.pk, over)
    slowest = crowd.slowest_inputs()
    for number, slug in enumerate(("life-fit", "fault-tree")):
        slug = slug if slug in slowest else "life-fit"
        visitor = Visitor(ports[number % len(ports)])
        yield slug, partial(crowd.calculate, visitor, slug, slowest[slug])
    yield "an everyday calculator", partial(crowd.calculate, Visitor(ports[0]), "availability")


def _memory(servers: Sequence[Server]) -> Iterator[Result]:
    own, workers = map(max, zip(*(server.peak_megabytes() for server in servers), strict=True))
    yield Result("The largest server process, MB", own, 500)
    yield Result("The largest worker, MB", workers, 500)
    yield Result("All processes together, MB", sum(one.peak_together for one in servers) / 1e6)


def _timings(idle: Log, log: Log) -> Iterator[Result]:
    others = sorted(log.seconds.keys() - {*STEPS, "finished at"})
    for name in (*STEPS, *others):
        seconds = log.seconds[name]
        detail = f"95th percentile {1000 * _p95(seconds):.0f} ms, of {len(seconds)}"
        if name in STEPS:
            detail += f"; idle {1000 * median(idle.seconds[name]):.0f} ms"
        yield Result(f"Median, ms: {name}", 1000 * median(seconds), detail=detail)


def _p95(seconds: Sequence[float]) -> float:
    return float(np.percentile(seconds, 95))
