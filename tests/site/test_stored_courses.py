"""Courses stored by earlier versions open with the same marks, reports and grades.

course-1 is the SQLite file of the first release. The others are backups; see tests/stored/make.py.
"""

import json
import lzma
import sqlite3
from contextlib import closing

import pytest
from django.core.management import call_command
from django.urls import reverse

from calculators.models import SavedCalculation
from practicals.fingerprints import fingerprints
from practicals.models import Assignment, IssuedData, Practical, Submission, Work
from practicals.services.grading import plan_regrading
from tests.helpers import ROOT, pdf_text
from tests.site.processes import manage
from tests.stored import facts

pytestmark = pytest.mark.django_db(transaction=True)

STORED = ROOT / "tests" / "stored"


def unpacked(name):
    return lzma.decompress((STORED / name).read_bytes())


def first_missing(words, page):
    """A later version may add words around a report, but not drop, change or reorder any."""
    remaining = iter(page.split())
    return next((word for word in words.split() if word not in remaining), None)


def assert_variants_have_fingerprints():
    issued = set(IssuedData.objects.values_list("digest", flat=True))
    for work in Work.objects.all():
        assert issued >= set(
            fingerprints(work.data, has_parts=bool(work.assignment.definition_json))
        )


def assert_opens_as_recorded(name):
    recorded = json.loads(unpacked(f"{name}.json.xz"))
    assert facts.records() == recorded["records"]
    reports = facts.reports()
    assert reports.keys() == recorded["reports"].keys()
    for key, words in recorded["reports"].items():
        assert first_missing(words, reports[key]) is None, key
    for assignment in Assignment.objects.all():
        assert list(plan_regrading(assignment)) == [], "today's marking differs"
    assert_variants_have_fingerprints()

    draft, last = Work.objects.get(status="draft"), Submission.objects.latest("pk")
    assert (
        "Выводы вымышлены"
        in facts.signed_in(draft.enrolment.student).get(draft.get_absolute_url()).text
    )
    pdf = facts.signed_in(last.work.enrolment.student).get(reverse("report-pdf", args=[last.pk]))
    assert "Выводы вымышлены" in pdf_text(pdf.getvalue())


@pytest.fixture
def first_release(tmp_path):
    """A data folder as it left it."""
    (tmp_path / "site.sqlite3").write_bytes(unpacked("course-1.sqlite3.xz"))
    return tmp_path


def contents(path):
    with closing(sqlite3.connect(path)) as database:
        return list(database.iterdump())


def test_the_first_release_is_copied_and_then_upgraded_in_place(first_release):
    before = contents(first_release / "site.sqlite3")
    said = manage(first_release, "migrate")
    (copy,) = (first_release / "backups").iterdir()
    assert str(copy) in said
    assert contents(copy) == before

    manage(first_release, "backup", first_release / "moved.zip")
    call_command("restore", first_release / "moved.zip")
    assert_opens_as_recorded("course-1")


def test_a_backup_from_before_an_upgrade_is_migrated_as_it_is_restored(first_release):
    manage(first_release, "backup", first_release / "old.zip")
    call_command("restore", first_release / "old.zip")
    assert facts.records() == json.loads(unpacked("course-1.json.xz"))["records"]
    assert_variants_have_fingerprints()


def test_a_course_with_the_ready_sets_and_an_own_practical_opens():
    call_command("restore", STORED / "course-2.zip")
    assert_opens_as_recorded("course-2")

    practical, saved = Practical.objects.get(), SavedCalculation.objects.get()
    assert facts.signed_in(practical.author).get(practical.get_absolute_url()).status_code == 200
    form = facts.signed_in(saved.owner).get(saved.get_absolute_url()).context["form"]
    assert (form["trials"].value(), form["successes"].value()) == ("50", "48")


def test_a_start_with_nothing_to_migrate_makes_no_copy(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    call_command("migrate", verbosity=0)
    assert list(tmp_path.iterdir()) == []
