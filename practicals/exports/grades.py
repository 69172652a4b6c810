"""The gradebook as a workbook, and one assignment's grades as Moodle imports them."""

import csv
import io
from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculators.rendering.spreadsheet import workbook
from practicals.models import Assignment
from practicals.services.progress import Progress

_FORMULA_STARTS = ("=", "+", "-", "@")


def gradebook_xlsx(assignments: Sequence[Assignment], rows: Sequence[Sequence[Progress]]) -> bytes:
    header = [_("Student"), _("Group"), _("Record book number"), _("E-mail")]
    lines: list[list[str | float | None]] = [
        [*header, *(name for one in assignments for name in _columns(one))]
    ]
    for row in filter(None, rows):
        enrolment = row[0].enrolment
        student = enrolment.student
        lines.append([str(student), enrolment.group, student.student_id, student.email])
        lines[-1] += [value for item in row for value in _values(item)]
    return workbook([(_("Gradebook"), lines)])


def _columns(assignment: Assignment) -> list[str]:
    points = _("{assignment}: points").format(assignment=assignment)
    grade = _("{assignment}: grade").format(assignment=assignment)
    return [points] if assignment.scale == Assignment.Scale.POINTS else [points, grade]


def _values(item: Progress) -> list[str | float | None]:
    if item.assignment.scale == Assignment.Scale.POINTS:
        return [item.points]
    word = item.grade_word
    return [item.points, int(word) if word.isdigit() else word or None]


def moodle_rows(rows: Sequence[Progress], identifier: str) -> tuple[list[Progress], list[Progress]]:
    """The graded students whom Moodle can identify by this field, and those whom it cannot.

    One blank or repeated identifier aborts a whole import, and a blank grade erases one.
    """
    counts = Counter(getattr(row.enrolment.student, identifier).lower() for row in rows)

    def identified(row: Progress) -> bool:
        value: str = getattr(row.enrolment.student, identifier)
        return bool(value) and counts[value.lower()] == 1 and not value.startswith(_FORMULA_STARTS)

    graded = [row for row in rows if row.points is not None]
    return [row for row in graded if identified(row)], [
        row for row in graded if not identified(row)
    ]


def moodle_csv(assignment: Assignment, rows: Sequence[Progress], identifier: str) -> bytes:
    """Commas between cells, a decimal point, and feedback beside its grade."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([identifier, _as_text(str(assignment)), _("Comment for the student")])
    for row in rows:
        assert row.grade is not None
        assert row.points is not None
        writer.writerow(
            [
                getattr(row.enrolment.student, identifier),
                f"{assignment.on_scale(row.points):g}",
                _as_text(row.grade.decision.comment),
            ]
        )
    return text.getvalue().encode("utf-8-sig")


def _as_text(cell: str) -> str:
    """The space keeps a spreadsheet from running it, and Moodle does not show it."""
    return " " + cell if cell.startswith(_FORMULA_STARTS) else cell
