"""Checking a worksheet, viewing a report, and the server's memory meanwhile."""

import io
import json
from collections.abc import Iterator
from urllib.parse import urlencode

import numpy as np
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import reverse
from matplotlib.figure import Figure as MatplotlibFigure

from benchmarks.measuring import Result, medians, ratio
from benchmarks.server import Visitor, started
from calculators import limits
from calculators.rendering.document import Bars, Chart, Curve, Figure
from practicals.models import Assignment, Course, Work
from practicals.rosters import Student
from practicals.services.drafts import save_draft
from practicals.services.enrolling import import_roster
from practicals.services.submitting import submit
from practicals.services.variants import issue_work
from practicals.worksheets.answer_key import answer_key
from reliability_site.accounts.services import Name

_CHECKS = 200
_REPORTS = 12
_WARM_UP = 2


def measure() -> Iterator[Result]:
    with started() as server:
        works = full_worksheets(1 + _WARM_UP + _REPORTS, "B")
        yield from _checking(server.port, works[0])
        yield from _reports(server.port, works[1:])
        with server.watching_memory():
            _largest_work(server.port, works[1:])
    own, worker = server.peak_megabytes()
    yield Result("The server's peak resident memory, MB", own, 300)
    yield Result("Its largest worker's, MB", worker, 300)
    with started() as again:
        yield Result("Starting the server again, s", again.start_seconds)


def full_worksheets(count: int, group: str) -> list[Work]:
    """Generated variants of Practical 1, worked with the Weibull law and the divisor N − 1."""
    course = Course.objects.get()
    assignment = Assignment.objects.create(course=course, exercise_slug="non-restorable")
    students = [Student(n, Name("Invented", f"{group}{n}"), group) for n in range(count)]
    import_roster(course=course, students=students)
    works = []
    for enrolment in course.enrolments.filter(group=group):
        work = issue_work(assignment=assignment, enrolment=enrolment)
        trial = {"add-trial": "weibull"}
        worksheet = save_draft(work=work, sent=trial, revision="0", tab="benchmark").worksheet
        worksheet.solution.values["variance"] = worksheet.solution["variance"] * 20 / 19
        sent = answer_key(worksheet) | {"conclusions": "None."}
        save_draft(work=work, sent=sent, revision="", tab="benchmark")
        works.append(work)
    return works


def _checking(port: int, work: Work) -> Iterator[Result]:
    student, anyone = Visitor(port, work.enrolment.student), Visitor(port)
    url = reverse("autosave", args=[work.pk])
    form = work.draft.entries | {"action": "check", "tab": "benchmark"}
    # One cell differs from each request to the next, so that every check is saved and marked anew.
    bodies = [urlencode(form | {"widths.0": form["widths.0"] + " " * pad}) for pad in (0, 1)]
    worksheet = work.worksheet()
    entries = {
        row.quantity.key: worksheet.typed(row) if row.columns else worksheet.typed(row)[0]
        for row in worksheet.rows
    }
    request = json.dumps({"inputs": work.data | {"law": "weibull"}, "entries": entries})
    bare, page, api = medians(
        _CHECKS,
        lambda _: student.fetch("/bare/"),
        lambda number: student.fetch(url, bodies[number % 2].encode()),
        lambda _: anyone.fetch("/api/v1/moments-fit/check/", request.encode(), "application/json"),
    )
    yield ratio("Saving and checking a worksheet / a bare page", page, bare, at_most=10)
    yield ratio("The same check by the API / a bare page", api, bare, at_most=10)


def _reports(port: int, works: list[Work]) -> Iterator[Result]:
    instructor = Visitor(port, works[0].assignment.course.instructors.get())
    submissions = [submit(work=work, revision=str(work.revision)) for work in works]
    blocks = [submission.snapshot.editions["ru"].report.blocks for submission in submissions]
    charts = [[block.chart for block in report if isinstance(block, Figure)] for report in blocks]

    def view(number: int) -> None:
        instructor.fetch(submissions[number].get_absolute_url())

    drawing, first, later = medians(
        _REPORTS, lambda number: list(map(_draw, charts[number])), view, view, warm_up=_WARM_UP
    )
    yield ratio("A report's first view / bare Matplotlib", first, drawing, at_most=1.5)
    yield ratio("A later view / the first", later, first, at_most=0.2)


def _draw(chart: Chart) -> None:
    """The same chart with Matplotlib's defaults and fixed margins."""
    figure = MatplotlibFigure(figsize=(5.2, 3.2))
    axes = figure.add_subplot(xlabel=chart.x_label, ylabel=chart.y_label)
    for series in chart.series:
        if isinstance(series, Bars):
            edges, heights = np.array(series.edges, float), np.array(series.heights, float)
            axes.bar(edges[:-1], heights, np.diff(edges), align="edge", label=series.label)
        elif isinstance(series, Curve):
            axes.plot(np.array(series.x, float), np.array(series.y, float), label=series.label)
    axes.legend(loc="upper right")
    figure.savefig(io.StringIO(), format="svg")


def _largest_work(port: int, works: list[Work]) -> None:
    instructor = Visitor(port, works[0].assignment.course.instructors.get())
    for work in works:
        instructor.fetch(reverse("report-pdf", args=[work.submissions.get().pk]))
    visitor = Visitor(port)
    times = "\n".join(f"{100 + index % 9973},5" for index in range(limits.OBSERVATIONS))
    form = encode_multipart(BOUNDARY, {"times": times, "law": "weibull", "at": 500})
    visitor.fetch("/calculators/moments-fit/", form, MULTIPART_CONTENT)
