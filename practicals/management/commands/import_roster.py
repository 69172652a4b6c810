import json
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculators.reading import ReadingError
from practicals import rosters
from practicals.models import Course
from practicals.services.enrolling import import_roster


class Command(BaseCommand):
    help = "Add the students of a CSV or XLSX roster to a course, and print them as JSON."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        what = parser.add_mutually_exclusive_group(required=True)
        what.add_argument("--dry-run", action="store_true", help="only show how the file is read")
        what.add_argument(
            "--course", type=int, help="the number in the address of the course's page"
        )

    def handle(self, *args: Any, file: Path, course: int | None, **options: Any) -> None:
        try:
            students = rosters.read_roster(rosters.TABLE.from_file(file.read_bytes()))
        except (OSError, ReadingError) as error:
            raise CommandError(error) from error
        answer = {
            "students": [
                {
                    "last_name": one.name.last,
                    "first_name": one.name.first,
                    "middle_name": one.name.middle,
                    "group": one.group,
                    "email": one.email,
                    "student_id": one.student_id,
                }
                for one in students
            ]
        }
        if course is not None:
            found = Course.objects.filter(pk=course, is_archived=False).first()
            if found is None:
                raise CommandError(f"There is no current course {course}.")
            slips = import_roster(course=found, students=students)
            answer["codes"] = [{"username": one.user.username, "code": one.code} for one in slips]
        self.stdout.write(json.dumps(answer, ensure_ascii=False, indent=2))
