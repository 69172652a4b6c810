"""A list of students, as a dean's office, Moodle or an instructor writes it."""

import re
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading import ReadingError
from calculators.reading.tables import find_header, in_row, tidy_lines
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.inputs import Context
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text, active_language, excerpt, fill
from reliability_site.accounts.services import Name


def _column(key: str, label: Text, longest: int, *headings: str) -> TextInput:
    return TextInput(key, label, required=False, longest=longest, headings=headings)


TABLE = TableInput(
    "roster",
    _("Students"),
    columns=(
        _column(
            "full_name",
            _("Full name"),
            150,
            "фио",
            "ф и о",
            "фамилия имя отчество",
            "фамилия и о",
            "student",
            "студент",
        ),
        _column("last_name", _("Last name"), 150, "surname", "lastname", "family name"),
        _column("first_name", _("First name"), 150, "firstname", "given name", "name"),
        _column("middle_name", _("Patronymic"), 150, "middlename"),
        _column(
            "group",
            _("Group"),
            50,
            "groups",
            "группы",
            "№ группы",
            "номер группы",
            "учебная группа",
        ),
        _column(
            "email",
            _("E-mail"),
            254,
            "mail",
            "почта",
            "эл почта",
            "электронная почта",
            "адрес электронной почты",
        ),
        _column(
            "student_id",
            _("Record book number"),
            40,
            *("id number", "idnumber", "student number", "индивидуальный номер", "шифр"),
            *("зачетка", "зачетная книжка", "номер зачетки", "№ зачетки", "№ зачетной книжки"),
        ),
    ),
    most=limits.ROSTER_ROWS,
)


@dataclass(frozen=True)
class Student:
    row: int
    name: Name
    group: str = ""
    email: str = ""
    student_id: str = ""


def read_roster(text: str) -> list[Student]:
    """All the students, or a ReadingError that names the first bad row."""
    text = tidy_lines(text)
    table = text if find_header(text, TABLE.known_headings) else _without_header(text)
    records = TABLE.read(table, Context(active_language(), {}))
    students = [_student(record) for record in records if _has_a_person(record)]
    if not students:
        raise ReadingError("empty", _("The table has no rows of data."))
    seen: dict[object, int] = {}
    for one in students:
        for key in (
            filter(None, (one.student_id, one.email))
            if one.student_id or one.email
            else [(one.name, one.group)]
        ):
            if seen.setdefault(key, one.row) != one.row:
                raise in_row(
                    one.row, fill(_("this student is already in row {row}."), row=seen[key])
                )
    return students


def _has_a_person(record: Record) -> bool:
    return any(value for key, value in record.items() if key not in (ROW, "group"))


def _without_header(text: str) -> list[Record]:
    """Each word is told by its look: an address has an @, a group has a letter and a digit."""
    records: list[Record] = []
    for line in text.splitlines():
        words = re.split(r'[\s,;"]+', re.sub(r"^\s*\d{1,3}[.)]?[\s,;]", "", line))
        kinds: dict[str, list[str]] = {}
        for word in filter(None, words):
            digits = [letter.isdigit() for letter in word]
            kind = (
                "email"
                if "@" in word
                else "student_id"
                if all(digits)
                else "group"
                if any(digits)
                else "full_name"
            )
            kinds.setdefault(kind, []).append(word)
        record = {kind: " ".join(found) for kind, found in kinds.items()}
        is_heading = (
            not records and line.strip() and find_header(f"{line}\tgroup", TABLE.known_headings)
        )
        records.append({} if is_heading else record)
    return records


def _student(record: Record) -> Student:
    row, last, first = record[ROW], record["last_name"], record["first_name"] or ""
    # Moodle keeps a patronymic in the first name, and a column "Name" may hold the whole of it.
    words = [last, *first.split()] if last else (record["full_name"] or first).split()
    words += (record["middle_name"] or "").split()
    if len(words) < 2 or (last and not first):
        raise in_row(row, _("give both a last name and a first name."))
    email = (record["email"] or "").lower()
    try:
        if email:
            validate_email(email)
    except ValidationError:
        raise in_row(
            row, fill(_("“{typed}” is not an e-mail address."), typed=excerpt(email))
        ) from None
    name = Name(words[0], words[1], " ".join(words[2:])[:150])
    return Student(row, name, record["group"] or "", email, record["student_id"] or "")
