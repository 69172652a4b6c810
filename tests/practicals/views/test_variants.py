from dataclasses import replace

import pytest
from django.urls import reverse
from django.utils import translation

from practicals.exercises import EXERCISES
from practicals.models import Assignment, Work
from practicals.services.variants import example_variant, issue_work
from tests.helpers import hand_in, pdf_text

TIMES = " ".join(f"{100 + 7 * index},5" for index in range(20))
RUSSIAN = {"accept-language": "ru"}


def test_a_table_of_variants_is_issued_in_turn(school, instructor, student):
    Assignment.objects.update(variants="uploaded")
    assert (
        "not added the variants"
        in student.get(reverse("start", args=[school.assignment.pk]), follow=True).text
    )
    form = {"action": "many", "text": f"times;at\n{TIMES};1,250\n{TIMES};200"}
    instructor.post(reverse("variants", args=[school.assignment.pk]), form, headers=RUSSIAN)

    works = [
        issue_work(assignment=Assignment.objects.get(), enrolment=one)
        for one in (school.enrolment, school.classmate_enrolment)
    ]
    assert [work.worksheet().solution["at"] for work in works] == [1.25, 200]
    assert works[0].worksheet().solution["mean"] == pytest.approx(100.5 + 7 * 9.5)


def test_a_table_may_have_the_headings_that_the_page_names(school, instructor):
    assignment = school.course.assignments.create(exercise_slug="restorable", variants="uploaded")
    url = reverse("variants", args=[assignment.pk])
    entries = instructor.get(url, headers=RUSSIAN).context["one"].entries
    with translation.override("ru"):
        rows = [[str(one.item.label) for one in entries], [one.field.value() for one in entries]]
    instructor.post(
        url, {"action": "many", "text": "\n".join(map("\t".join, rows))}, headers=RUSSIAN
    )

    work = issue_work(assignment=assignment, enrolment=school.enrolment)
    assert list(work.worksheet().solution["repair_counts"]) == list(
        assignment.exercise.printed[0]["repair_counts"]
    )


def test_a_variant_with_no_answer_is_refused(school, instructor):
    assignment = school.course.assignments.create(exercise_slug="restorable")
    form = example_variant(assignment.exercise) | {"failure_counts": "0 " * 7, "action": "one"}
    assert "has no value" in instructor.post(reverse("variants", args=[assignment.pk]), form).text
    assert not assignment.uploaded_variants.exists()


def test_one_bad_variant_is_named_and_none_is_added(school, instructor):
    form = {"action": "many", "text": f"times\tat\n{TIMES}\t200\n{TIMES}\tsoon"}
    page = instructor.post(reverse("variants", args=[school.assignment.pk]), form)
    assert page.context["many"].errors["text"][0].startswith("Row 3")
    assert not school.assignment.uploaded_variants.exists()


def test_a_missing_column_of_variants_is_named(school, instructor):
    form = {"action": "many", "text": f"times\n{TIMES}"}
    page = instructor.post(reverse("variants", args=[school.assignment.pk]), form)
    assert page.context["many"].errors["text"][0].startswith("No column “Time at which")


@pytest.mark.parametrize("slug", EXERCISES)
def test_every_practical_takes_a_variant_and_prints_it(school, instructor, slug):
    assignment = school.course.assignments.create(exercise_slug=slug, variants="uploaded")
    url = reverse("variants", args=[assignment.pk])
    entries = instructor.get(url).context["one"].entries
    typed = {entry.item.key: entry.field.value() for entry in entries if entry.shown}
    assert instructor.post(url, {"action": "one"}).context["one"].errors
    assert "Variants added: 1." in instructor.post(url, typed | {"action": "one"}, follow=True).text
    assert instructor.get(reverse("weights", args=[assignment.pk])).context["form"].fields
    for form in ({}, {"keys": ""}):
        paper = instructor.post(reverse("papers", args=[assignment.pk]), form)
        assert "Variant 1. Classmate" in pdf_text(paper.getvalue())


def test_only_the_keys_have_the_answers(school, instructor):
    url = reverse("papers", args=[school.assignment.pk])
    variants, keys = (
        pdf_text(instructor.post(url, form).getvalue()) for form in ({}, {"keys": ""})
    )
    assert ("0.008974" in variants, "0.008974" in keys) == (False, True)
    assert sorted(Work.objects.values_list("variant", flat=True)) == [1, 2]


def test_a_particular_variant_can_be_given_until_the_student_hands_in(school, instructor, worked):
    url = reverse("give-variant", args=[school.assignment.pk, school.enrolment.pk])
    instructor.post(url, {"variant": "printed:3"})
    work = Work.objects.get()
    assert (work.variant, work.draft) == (4, worked.draft)
    assert work.data["times"] == EXERCISES["non-restorable"].printed[3]["times"]
    hand_in(work)
    assert (
        "handed in"
        in instructor.post(url, {"variant": "printed:0"}).context["form"].errors["variant"][0]
    )


def test_a_new_generator_leaves_issued_variants_alone(school, monkeypatch):
    assignment = school.course.assignments.create(exercise_slug="non-restorable")
    before = issue_work(assignment=assignment, enrolment=school.enrolment).data
    other = assignment.exercise.printed[0]
    monkeypatch.setitem(
        EXERCISES, "non-restorable", replace(assignment.exercise, generate=lambda *_: other)
    )

    assert issue_work(assignment=assignment, enrolment=school.enrolment).data == before
    assert (
        issue_work(assignment=assignment, enrolment=school.classmate_enrolment).data["times"]
        == other["times"]
    )
