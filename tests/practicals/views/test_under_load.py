"""Handing in and exporting while the workers are busy."""

import io
import re
import struct
import zipfile

import pytest
from django.urls import reverse

from calculators import workers
from practicals.exports import reports
from practicals.models import Remarking, Submission
from practicals.services import grading


def _refuse(*_args):
    raise workers.BusyError


@pytest.fixture
def busy(monkeypatch):
    monkeypatch.setattr(workers, "are_busy", lambda: True)


def _late_charts(client, url):
    page = client.get(url).text
    assert "data:image/svg" not in page
    return re.findall(r'<img src="(\?chart=\d)"[^>]* loading="lazy">', page)


def test_a_preview_leaves_its_charts_for_later(student, worked, busy):
    url = reverse("submit", args=[worked.pk])
    assert _late_charts(student, url) == ["?chart=1", "?chart=2", "?chart=3"]
    assert "<svg" in student.get(f"{url}?chart=3").text


def test_a_reports_late_charts_are_as_private_as_it_is(
    student, submission, busy, school, client_of
):
    url = submission.get_absolute_url()
    assert len({student.get(url + query).content for query in _late_charts(student, url)}) == 3
    assert student.get(f"{url}?chart=4").status_code == 404
    assert client_of(school.classmate).get(f"{url}?chart=1").status_code == 404


def test_a_receipt_is_shown_even_if_no_chart_can_be_drawn(student, submission, monkeypatch):
    monkeypatch.setattr("calculators.rendering.html.chart_svg", _refuse)
    assert submission.receipt in student.get(submission.get_absolute_url()).text


def test_a_download_that_cannot_be_queued_is_refused_plainly(student, submission, monkeypatch):
    monkeypatch.setattr(workers.DOCUMENTS, "run", _refuse)
    response = student.get(reverse("report-pdf", args=[submission.pk]))
    assert (response.status_code, response["Retry-After"]) == (429, "60")
    assert "The site is busy" in response.text


def test_the_zip_comes_a_file_at_a_time_with_sizes_in_front(instructor, submission, monkeypatch):
    monkeypatch.setattr(reports, "document_pdf", lambda _document: b"report")
    submission.attachments.create(work=submission.work, name="scan.png", content=b"a photo")
    response = instructor.get(reverse("reports-zip", args=[submission.work.assignment_id]))
    *files, directory = response.streaming_content
    assert response["X-File-Count"] == "2"
    assert [struct.unpack_from("<I", file, 18)[0] for file in files] == [6, 7]
    archive = zipfile.ZipFile(io.BytesIO(b"".join([*files, directory])))
    assert [archive.read(name) for name in archive.namelist()] == [b"report", b"a photo"]


@pytest.fixture
def regrade(school, submission, monkeypatch):
    """Carries out a plan that was made before the test began."""
    marks = {key: row | {"credit": 0} for key, row in submission.snapshot_json["marks"].items()}
    Submission.objects.update(snapshot_json=submission.snapshot_json | {"marks": marks})
    plans = [list(grading.plan_regrading(school.assignment)) for _twice in range(2)]
    monkeypatch.setattr(grading, "plan_regrading", lambda _assignment: plans.pop())
    return lambda: grading.regrade(
        assignment=school.assignment, instructor=school.instructor, reason="A mended fault"
    )


def test_two_regradings_at_once_change_a_report_once(regrade):
    assert (regrade(), regrade(), Remarking.objects.count()) == (1, 0, 1)


def test_regrading_passes_over_a_report_that_was_replaced_meanwhile(regrade, submission):
    submission.pk, submission.number, submission._state.adding = None, 2, True
    submission.save()
    assert (regrade(), Remarking.objects.count()) == (0, 0)
