"""The students in these rosters are invented."""

import io
import json

import openpyxl
import pytest
from django.core.management import call_command

ROWS = [
    ["Выдумкина", "Алёна", "Ильинична", "Т-41", "a.v@example.org", "000731"],
    ["Мнимый-Второй", "Пётр", "", "Т-42", "p.m@example.org", "000732"],
]
KEYS = ["last_name", "first_name", "middle_name", "group", "email", "student_id"]


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["Фамилия", "Имя", "Отчество", "Группа", "Почта", "№ зачётки"])
    for number, row in enumerate(ROWS, start=2):
        book.active.append([*row[:5], int(row[5])])
        book.active.cell(number, 6).number_format = "000000"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


FILES = {
    "clean": "\n".join(",".join(row) for row in [KEYS, *ROWS]).encode(),
    "old Mac": "\r".join(";".join(row) for row in [KEYS, *ROWS]).encode(),
    "dean": (
        "Список студентов;;;;\r\n;;;;\r\n№;ФИО;Группа;E-mail;Номер зачётки\r\n"
        "1;Выдумкина  Алёна  Ильинична ;Т-41;A.V@EXAMPLE.ORG;000731\r\n"
        "2;Мнимый-Второй Пётр;Т-42;p.m@example.org;000732\r\n;;;;\r\n"
    ).encode("cp1251"),
    "moodle": (
        '"First name","Last name","ID number","Email address",Groups\n'
        '"Алёна Ильинична",Выдумкина,000731,a.v@example.org,Т-41\n'
        "Пётр,Мнимый-Второй,000732,p.m@example.org,Т-42\n"
    ).encode("utf-8-sig"),
    "no headings": "\n".join(f"{n}. " + "\t".join(row) for n, row in enumerate(ROWS, 1)).encode(
        "utf-16"
    ),
    "workbook": workbook(),
}


@pytest.mark.parametrize("kind", FILES)
def test_every_way_of_saving_a_roster_reads_alike(kind, tmp_path, capsys):
    path = tmp_path / "roster"
    path.write_bytes(FILES[kind])
    call_command("import_roster", "--dry-run", str(path))
    assert json.loads(capsys.readouterr().out) == {
        "students": [dict(zip(KEYS, row, strict=True)) for row in ROWS]
    }


def test_the_same_people_in_any_file_are_imported_once(school, tmp_path):
    for content in FILES.values():
        (tmp_path / "roster").write_bytes(content)
        call_command("import_roster", str(tmp_path / "roster"), f"--course={school.course.pk}")
    assert [str(one) for one in school.course.students.filter(group__startswith="Т")] == [
        "Выдумкина Алёна Ильинична",
        "Мнимый-Второй Пётр",
    ]
