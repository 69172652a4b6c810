"""The people of deadline night. Each notes how long its requests took, and what went wrong."""

import json
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from http.client import HTTPException
from itertools import count
from urllib.parse import urlencode

import numpy as np
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import reverse

from benchmarks.fault_trees import MODELS
from benchmarks.server import StatusError, Visitor
from calculators import limits
from practicals.models import Work

STEPS = ("autosave", "check", "preview", "submit", "receipt")
_PAUSE_SECONDS = 1
_ANSWER = b'<section class="answer">'


class Log:
    def __init__(self) -> None:
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.refusals: Counter[str] = Counter()

    @contextmanager
    def timing(self, name: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.seconds[name].append(time.perf_counter() - start)

    @contextmanager
    def noting_errors(self, name: str, *, may_be_refused: bool = False) -> Iterator[None]:
        try:
            yield
        except (OSError, HTTPException, RuntimeError) as error:
            if may_be_refused and isinstance(error, StatusError) and error.status == 429:
                self.refusals[name] += 1
            else:
                self.errors.append(f"{name}: {error!r}")


def _expect(part: bytes, answer: bytes) -> None:
    if part not in answer:
        raise RuntimeError(f"the answer lacks {part!r}")


class Student:
    """With several servers, each request goes to the next of them."""

    def __init__(self, ports: Sequence[int], work: Work) -> None:
        self.work = work
        self.visitors = [Visitor(ports[0], work.enrolment.student), *map(Visitor, ports[1:])]
        for visitor in self.visitors:
            visitor.headers = self.visitors[0].headers
        self._turns = count(work.pk)
        self._form = work.draft.entries | {"tab": "benchmark", "conclusions": "They wear out."}
        self.report = ""

    def hand_in(self, log: Log, opens_pages: bool = True, looks_at_charts: bool = False) -> None:
        with log.noting_errors("student"):
            for step in STEPS if opens_pages else ("autosave", "check", "submit"):
                with log.timing(step):
                    self.take(step)
            log.seconds["finished at"].append(time.perf_counter())
        for number in (1, 2, 3) if looks_at_charts and self.report else ():
            with log.noting_errors("chart", may_be_refused=True), log.timing("chart"):
                _expect(b"<svg", self._next().fetch(f"{self.report}?chart={number}"))
        for visitor in self.visitors:
            visitor.connection.close()

    def take(self, step: str) -> None:
        visitor, submit = self._next(), reverse("submit", args=[self.work.pk])
        if step in ("autosave", "check"):
            body = urlencode(self._form | {"action": step}).encode()
            answer = visitor.fetch(reverse("autosave", args=[self.work.pk]), body)
            _expect(b'"feedback"' if step == "check" else b'"figures"', answer)
            self._revision = json.loads(answer)["revision"]
        elif step == "preview":
            _expect(b'name="revision"', visitor.fetch(submit))
        elif step == "submit":
            self.report = visitor.redirected(submit, f"revision={self._revision}".encode())
        else:
            _expect(b'class="panel outcome"', visitor.fetch(self.report))

    def _next(self) -> Visitor:
        return self.visitors[next(self._turns) % len(self.visitors)]


def keep_doing(name: str, action: Callable[[], None], log: Log, over: threading.Event) -> None:
    while not over.wait(_PAUSE_SECONDS):
        with log.noting_errors(name, may_be_refused=True), log.timing(name):
            action()


def download_pdf(instructor: Visitor, submission: int) -> None:
    _expect(b"%PDF", instructor.fetch(reverse("report-pdf", args=[submission])))


def download_zip(instructor: Visitor, assignment: int, over: threading.Event) -> None:
    """It is given up when the night is over."""
    response = instructor.open(reverse("reports-zip", args=[assignment]))
    while response.read1(2**20):
        if over.is_set():
            instructor.connection.close()
            return


def calculate(visitor: Visitor, slug: str, form: bytes | None = None) -> None:
    page = visitor.fetch(reverse("calculator", args=[slug]), form, MULTIPART_CONTENT)
    _expect(_ANSWER, page)


def slowest_inputs() -> dict[str, bytes]:
    """A fit to the most observations allowed, and the slowest Aralia tree if it is at hand."""
    lives = 1 + 1000 * np.random.default_rng(1).weibull(1.7, limits.OBSERVATIONS)
    times = [f"{life:.2f}".replace(".", ",") for life in lives]
    failed = 3 * len(times) // 4
    failures, suspensions = "\n".join(times[:failed]), "\n".join(times[failed:])
    forms = {"life-fit": {"law": "weibull", "failures": failures, "suspensions": suspensions}}
    if (tree := MODELS / "edf9204.xml").exists():
        forms["fault-tree"] = {"mef": tree.read_text(encoding="utf-8")}
    return {slug: encode_multipart(BOUNDARY, form) for slug, form in forms.items()}
