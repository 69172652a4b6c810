"""A submission's marks joined with their wording, for the student's and the instructor's pages."""

from dataclasses import dataclass

from django.forms import BoundField

from calculators.rendering.document import Block, Rich
from practicals.forms.reviews import ReviewForm
from practicals.marking import Verdict
from practicals.models import Review
from practicals.models.reviews import Override
from practicals.worksheets.snapshot import CellText, Snapshot


@dataclass(frozen=True)
class MarksRow:
    label: Rich
    cells: list[tuple[CellText, Verdict]]
    credit: float
    override: Override | None
    fields: tuple[BoundField, ...]

    @property
    def messages(self) -> list[str]:
        return list(dict.fromkeys(text.message for text, _verdict in self.cells if text.message))

    @property
    def evidence(self) -> list[Block]:
        return [block for text, _verdict in self.cells for block in text.evidence]

    @property
    def needs_a_look(self) -> bool:
        return self.credit < 1 or self.is_being_overridden

    @property
    def is_being_overridden(self) -> bool:
        return any(field.errors or field.value() for field in self.fields)


def marks_table(
    snapshot: Snapshot, review: Review | None, form: ReviewForm | None = None
) -> list[tuple[str, list[MarksRow]]]:
    overrides = review.decision.overrides if review else {}
    table = []
    for section in snapshot.edition.sections:
        rows = []
        for row in section.rows:
            marked = snapshot.marks[row.key]
            cells = list(zip(row.cells, (cell.verdict for cell in marked.cells), strict=True))
            fields = form.override_fields(row.key) if form else ()
            rows.append(MarksRow(row.label, cells, marked.credit, overrides.get(row.key), fields))
        table.append((section.title, rows))
    return table
