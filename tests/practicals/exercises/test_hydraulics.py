import pytest
from django.urls import reverse

from calculators.core import schemes
from calculators.core.structures import disagreement
from calculators.reading.schemes import read_scheme
from practicals.exercises.hydraulics import exercise
from practicals.exercises.hydraulics.sections import SECTIONS
from practicals.models import Assignment, Submission
from practicals.services import drafts, submitting, variants
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.worksheet import Worksheet

TWO_PUMPS = exercise.printed[0]


def checked(data, **choices):
    return check(Worksheet(exercise, data, Draft(choices=choices))).marks


@pytest.mark.parametrize("data", exercise.printed, ids=SECTIONS)
def test_a_sections_own_answers_are_right_and_its_piping_is_not(data):
    section = SECTIONS[data["section"]]
    marks = checked(data, diagram=section.scheme, rows=section.logic)

    assert (marks["diagram"][0].verdict, marks["rows"][0].verdict) == ("correct", "correct")
    assert sorted(schemes.elements(read_scheme(section.scheme))) == sorted(section.kinds)
    assert all(
        disagreement(read_scheme(one), read_scheme(section.scheme)) for one in section.plumbing
    )


def test_the_sections_have_from_six_to_eleven_elements():
    assert sorted(len(section.kinds) for section in SECTIONS.values()) == list(range(6, 12))


def test_names_may_be_typed_in_cyrillic_or_lower_case():
    diagram = "посл(А1, пар(посл(а2, a3), посл(А4, А5)), А6, А7, А8)"
    assert checked(TWO_PUMPS, diagram=diagram)["diagram"][0].verdict == "correct"


def test_a_wrong_diagram_is_answered_with_its_failures_crossed_out():
    (mark,) = checked(TWO_PUMPS, diagram="series(A1, A2, A3, A6, A7, A8, parallel(A4, A5, A1))")[
        "diagram"
    ]
    own, schematic = mark.evidence()

    assert "failed, the system would work, but your scheme says it fails" in str(mark.message)
    assert (own.svg.count('opacity="0.55"'), schematic.svg.count("M-20 -20L20 20")) == (2, 1)


def test_rows_that_ignore_a_failure_mode_are_answered_with_that_mode():
    data = exercise.printed[4]
    rows = data["logic"].replace("!A7.closed", "!A7")
    assert "If only A7.open failed, the system would fail" in str(
        checked(data, rows=rows)["rows"][0].message
    )


def test_one_bad_scheme_does_not_undo_the_other():
    worksheet = Worksheet(
        exercise, TWO_PUMPS, Draft(choices={"diagram": TWO_PUMPS["scheme"], "rows": "A1 +"})
    )
    assert list(worksheet.errors) == ["rows"]
    assert "block_reliability" in {row.key for row in worksheet.rows}


@pytest.mark.parametrize("diagram", ["", "series(A1, A2)"])
def test_the_right_diagram_is_nowhere_in_the_students_pages(school, student, diagram):
    assignment = Assignment.objects.create(
        course=school.course, exercise_slug="hydraulics", variants="printed"
    )
    work = variants.issue_work(assignment=assignment, enrolment=school.enrolment)
    sent = {f"element_reliability.{n}": "0.9" for n in (0, 1)} | {
        "diagram": diagram,
        "conclusions": "x",
    }
    drafts.save_draft(work=work, sent=sent, revision="0", tab="", and_check=True)
    pages = [student.get(reverse(route, args=[work.pk])).text for route in ("worksheet", "submit")]
    submitting.submit(work=work, revision="1")
    pages.append(student.get(Submission.objects.get().get_absolute_url()).text)

    for page in pages:
        assert "series(A2, A3)" not in page
        assert "!A2" not in page
        assert "<mn>0.9</mn><mo>·</mo>" not in page
