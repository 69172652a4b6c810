"""A class that hands in whatever happens, and an audit of what was stored."""

import json
import re
from contextlib import closing
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from random import Random
from threading import Event
from typing import Any

import msgspec
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import reverse

from benchmarks.server import Visitor
from practicals import rosters
from practicals.models import Assignment, Course
from practicals.services.drafts import save_draft
from practicals.services.enrolling import import_roster
from practicals.services.variants import issue_work
from practicals.worksheets.answer_key import answer_key
from practicals.worksheets.snapshot import Snapshot
from reliability_site.accounts.services import Name
from reliability_site.database.archive import opened

NO_ANSWER, EXPLAINED = "no answer", "explained"

_PHOTO_BYTES = 400_000


@dataclass(frozen=True)
class Student:
    work: int
    revision: int
    headers: dict[str, str]

    @property
    def photo(self) -> bytes:
        return b"\xff\xd8\xff" + Random(self.work).randbytes(_PHOTO_BYTES)  # noqa: S311


def ready_class(size: int) -> list[Student]:
    """Signed in, with finished worksheets."""
    call_command("migrate", verbosity=0)
    course = Course.objects.create(title="Invented", time_zone="UTC")
    assignment = Assignment.objects.create(course=course, exercise_slug="restorable")
    roster = [rosters.Student(n, Name("Invented", str(n)), "F") for n in range(size)]
    import_roster(course=course, students=roster)
    students = []
    for enrolment in course.students:
        work = issue_work(assignment=assignment, enrolment=enrolment)
        sent = answer_key(work.worksheet()) | {"conclusions": "None."}
        save_draft(work=work, sent=sent, revision="0", tab="")
        students.append(Student(work.pk, work.revision, Visitor(0, enrolment.student).headers))
    return students


@dataclass
class Attempts:
    """What the students saw."""

    port: int
    #: By work.
    receipts: dict[int, str] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)
    give_up: Event = field(default_factory=Event)

    def hand_in(self, student: Student) -> None:
        form = {"revision": student.revision, "file": ContentFile(student.photo, "page.jpg")}
        body = encode_multipart(BOUNDARY, form)
        while student.work not in self.receipts and not self.give_up.is_set():
            try:
                failure = self._try(student, body)
            except (OSError, HTTPException):
                failure = NO_ANSWER
            if failure:
                self.failures.append(failure)
                self.give_up.wait(0.5)

    def _try(self, student: Student, body: bytes) -> str:
        headers = student.headers | {"Content-Type": MULTIPART_CONTENT, "Accept-Language": "en"}
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=120)) as server:
            server.request("POST", reverse("submit", args=[student.work]), body, headers)
            response, words = server.getresponse(), "Handing in failed"
            page = response.read().decode()
            if response.status == 302:
                server.request("GET", response.headers["Location"], None, headers)
                response, words = server.getresponse(), "Try again in a minute"
                page = response.read().decode()
        if receipt := re.search(r"Receipt: <code>([\w-]+)", page):
            self.receipts[student.work] = receipt[1]
            return ""
        return EXPLAINED if response.status == 503 and words in page else str(response.status)


def audit(backup: Path, receipts: dict[int, str], students: list[Student]) -> list[str]:
    """Each student has one whole submission, with the receipt that they saw and their photo."""
    with opened(backup) as (archive, manifest):

        def rows(model: str) -> list[dict[str, Any]]:
            columns = manifest.tables[f"practicals.{model}"].columns
            lines = archive.read(f"tables/practicals.{model}.jsonl").splitlines()
            return [dict(zip(columns, json.loads(line), strict=True)) for line in lines]

        files = {row["id"]: archive.read(row["content"]) for row in rows("attachment")}
        submissions, links = rows("submission"), rows("submission_attachments")
        statuses = {row["id"]: row["status"] for row in rows("work")}
    problems = []
    for student in students:
        own = [row for row in submissions if row["work_id"] == student.work]
        if [row["receipt"] for row in own] != [receipts[student.work]]:
            problems.append(f"work {student.work} is lost or doubled")
            continue
        msgspec.convert(own[0]["snapshot_json"], Snapshot)
        photos = [
            files[one["attachment_id"]] for one in links if one["submission_id"] == own[0]["id"]
        ]
        if photos != [student.photo] or statuses[student.work] != "submitted":
            problems.append(f"work {student.work} is half-written")
    return problems
