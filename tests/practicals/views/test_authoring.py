"""An instructor's own practical, from the first form to a graded report."""

import json
import math

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from practicals.authoring.definition import Fixed, Range
from practicals.models import Assignment, Practical, Submission, Work
from tests.helpers import PUMPS, decide, pdf_text

PART = {
    "way.rate": "range", "low.rate": "0,002", "high.rate": "9e-3",
    "way.at": "fixed", "at": "300 h",
    "weight.expected": "1", "weight.exactly": "3", "weight.none": "0",
}  # fmt: skip
RULES = {
    "variants": "generated", "convention": "standard", "mode": "worksheet", "release": "submitted",
    "attempts_allowed": 1, "late_percent": 0, "carried_percent": 100, "conclusions_percent": 0,
    "defence_percent": 0, "scale": "points",
    "points_for_3": 55, "points_for_4": 70, "points_for_5": 85,
}  # fmt: skip


def assign(instructor, school, slug, **rules):
    url = reverse("new-assignment", args=[school.course.pk])
    return instructor.post(url, RULES | {"exercise_slug": slug} | rules)


@pytest.fixture
def work(school, practical, instructor, student):
    assign(instructor, school, practical.slug)
    student.get(reverse("start", args=[Assignment.objects.latest("pk").pk]))
    return Work.objects.get()


def test_a_practical_is_made_vetted_and_published(school, instructor):
    sent = {"title-en": "<b>Counts", "brief-en": "Use $a^m$.", "sheet": "failure-flow/poisson"}
    part_url = instructor.post(reverse("new-practical"), sent).url
    assert "The site chooses values such as" in instructor.get(part_url).text
    vet_url = instructor.post(part_url, PART | {"action": "vet"}).url

    practical = Practical.objects.get()
    [part] = practical.draft_json["parts"]
    assert part["asked"] == {"expected": 1, "exactly": 3}
    assert practical.draft.parts[0].inputs == {"rate": Range(0.002, 0.009), "at": Fixed(300)}
    assert 'value="0.009"' in instructor.get(part_url).text
    assert "valid choice" in assign(instructor, school, practical.slug).text

    page = instructor.get(vet_url).text
    assert page.count("<summary>Variant") == 10
    assert "<b>Counts" not in page
    instructor.post(vet_url)
    assert assign(instructor, school, practical.slug).status_code == 302


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"high.rate": "0,001"}, "above its start"),
        ({"low.rate": "-1"}, "is negative"),
        ({"step.rate": "5"}, "step must fit"),
        ({"at": "soon"}, "not a number"),
        ({"at": ""}, "Fill in this field"),
        ({"weight.expected": "0", "weight.exactly": ""}, "At least one weight"),
        ({"brief-ru": r"$\href{x}{y}$"}, "cannot be set"),
    ],
)
def test_a_bad_part_is_not_saved_and_nothing_typed_is_lost(practical, instructor, change, message):
    url = reverse("edit-part", args=[practical.pk, "count"])
    page = instructor.post(url, PART | {"title-en": "Kept"} | change).text
    assert message in page
    assert 'value="Kept"' in page
    assert Practical.objects.get().draft_json == PUMPS


def test_identical_variants_are_published_only_with_consent(practical, instructor):
    same = PART | {"way.rate": "fixed", "rate": "0.004", "way.count": "fixed", "count": "2"}
    instructor.post(reverse("edit-part", args=[practical.pk, "count"]), same)
    url = reverse("vet-practical", args=[practical.pk])
    assert "nearly identical" in instructor.post(url).text
    assert Practical.objects.get().published_json == PUMPS
    instructor.post(url, {"anyway": ""})
    assert not Practical.objects.get().has_unpublished_changes


def test_parts_are_moved_and_removed_unless_another_needs_them(practical, instructor):
    def act(action):
        sent = {"title-en": "Pumps", "action": action, "sheet": "failure-flow/spells"}
        instructor.post(practical.get_absolute_url(), sent)
        return [part.key for part in Practical.objects.get().draft.parts]

    assert act("remove:flow") == act("raise:count") == ["flow", "count"]
    assert act("add") == ["flow", "count", "p1"]
    assert act("raise:p1") == ["flow", "p1", "count"]
    assert act("remove:count") == ["flow", "p1"]


def test_it_is_worked_marked_reported_and_graded(work, student, instructor):
    flow, count = work.data["flow"], work.data["count"]
    total = sum(item["time"] for item in flow["items"])
    slip, mean = total / 13 * 1.3, count["rate"] * count["at"]
    entries = {
        "flow:total_time": total,
        "flow:mtbf": f"{slip:.4g}",
        "flow:reliability": f"{math.exp(-flow['at'] / slip):.4f}",
        "count:expected": f"{mean:.4g}",
        "count:exactly": f"{mean**2 / 2 * math.exp(-mean):.4g}",
    }
    page = student.get(work.get_absolute_url()).text
    assert "<strong>two</strong>" in page
    assert "flow:total_failures" not in page
    assert "<p>Failures in all</p>" in page  # It is not asked, but a formula names it.
    sent = entries | {"revision": 0, "action": "check", "conclusions": "They wear."}
    marks = student.post(reverse("autosave", args=[work.pk]), sent).json()["feedback"]["marks"]
    assert list(marks.values()) == ["correct", "wrong", "carried", "correct", "correct"]

    assert "<figure>" not in student.get(reverse("submit", args=[work.pk])).text
    student.post(reverse("submit", args=[work.pk]), {"revision": 1})
    submission = Submission.objects.get()
    assert submission.score == 5 / 8
    assert "<figure>" in student.get(submission.get_absolute_url()).text
    Assignment.objects.update(attempts_allowed=2)
    assert "<figure>" not in student.get(submission.get_absolute_url()).text
    assert "<figure>" in instructor.get(submission.get_absolute_url()).text
    Assignment.objects.update(attempts_allowed=1)
    assert "Part 2. A worn pump" in pdf_text(
        student.get(reverse("report-pdf", args=[submission.pk])).getvalue()
    )
    assert student.get(reverse("solution", args=[submission.pk])).text.count('class="answer"') == 2
    decide(instructor, submission)
    assert submission.reviews.get().points == pytest.approx(62.5, abs=0.5)
    for route in ("insight", "weights", "variants", "queue", "regrade", "edit-assignment"):
        assert instructor.get(reverse(route, args=[work.assignment_id])).status_code == 200
    papers = instructor.post(reverse("papers", args=[work.assignment_id])).getvalue()
    assert "To be found" in pdf_text(papers)


def test_editing_or_deleting_it_never_changes_issued_work(work, practical, instructor, student):
    def worksheet():
        page = student.get(work.get_absolute_url()).text
        return page[page.index('<section class="document">') :]

    before = worksheet()
    instructor.post(reverse("edit-part", args=[practical.pk, "count"]), PART | {"title-en": "New"})
    instructor.post(reverse("vet-practical", args=[practical.pk]), {"anyway": ""})
    assert "New" in json.dumps(Practical.objects.get().published_json)
    settings = reverse("edit-assignment", args=[work.assignment_id])
    assert instructor.post(settings, RULES).status_code == 302
    instructor.post(reverse("delete-practical", args=[practical.pk]))
    assert instructor.post(settings, RULES).status_code == 302
    assert worksheet() == before


def test_the_assignment_may_weigh_otherwise_than_the_author(work, instructor):
    weights = {
        "flow:total_time": 1,
        "flow:mtbf": 1,
        "flow:reliability": 2,
        "count:expected": 0,
        "count:exactly": 1,
    }
    instructor.post(reverse("weights", args=[work.assignment_id]), weights)
    work = Work.objects.get()
    assert work.assignment.mark(work.worksheet()).weights == weights


def test_it_has_no_printed_variants(school, practical, instructor):
    assert (
        "generated variants only"
        in assign(instructor, school, practical.slug, variants="printed").text
    )


def test_it_travels_as_a_file(school, practical, instructor, client_of):
    content = instructor.get(reverse("export-practical", args=[practical.pk])).getvalue()
    other, url = client_of(school.outsider), reverse("import-practical")
    assert (
        "not valid JSON"
        in other.post(url, {"file": SimpleUploadedFile("a.json", content[:-9])}).text
    )
    other.post(url, {"file": SimpleUploadedFile("a.json", content)})
    imported = school.outsider.practicals.get()
    assert (imported.draft_json, imported.published_json) == (PUMPS, None)
