"""Store a small course, with invented people and work in every practical, as this version does.

python -m tests.stored.make course-3
"""

import io
import json
import lzma
import os
import sys
from pathlib import Path

import django

os.environ.pop("DATABASE_URL", None)
os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from django.core.management import call_command
from django.test.utils import setup_test_environment
from django.utils import translation
from PIL import Image

from practicals.authoring.library import ready_definitions
from practicals.exercises import EXERCISES
from practicals.models import Assignment, Course, Enrolment
from practicals.models.reviews import Decision, Override
from practicals.services import attachments, drafts, grading, submitting, variants
from practicals.services.courses import create_course
from practicals.worksheets.answer_key import answer_key
from reliability_site.accounts.services import Name, new_user
from tests.helpers import PUMPS
from tests.stored import facts

FOLDER = Path(__file__).parent


def fill_in(assignment, enrolment):
    """Right, but for every seventh cell."""
    work = variants.issue_work(assignment=assignment, enrolment=enrolment)
    chosen = {"add-trial": "weibull", "diagram": work.data.get("scheme", "")}
    key = answer_key(drafts.save_draft(work=work, sent=chosen, revision="0", tab="a").worksheet)
    spoiled = dict.fromkeys(list(key)[2::7], "0,37")
    sent = key | spoiled | {"conclusions": "Выводы вымышлены.\nThe conclusions are invented."}
    drafts.save_draft(work=work, sent=sent, revision=str(work.revision), tab="a", and_check=True)
    return work


def hand_in(work, instructor, **decision):
    work.refresh_from_db()
    submission = submitting.submit(work=work, revision=str(work.revision))
    rubric = tuple(zip(work.assignment.criteria, (2, 1, 2), strict=True))
    overrides = {next(iter(submission.snapshot.marks)): Override(0.5, "Наполовину")}
    decided = Decision(rubric=rubric, overrides=overrides, **decision)
    grading.review(submission=submission, instructor=instructor, decision=decided)


def make_course():
    instructor = new_user(name=Name("Образцова", "Вера"), username="instructor", is_instructor=True)
    course = Course(title="Надёжность", time_zone="Europe/Moscow", is_demonstration=True)
    create_course(course=course, instructor=instructor)
    first, second = (
        Enrolment.objects.create(course=course, student=new_user(name=name), group="ДЕМО-1")
        for name in (Name("Ёлочкина", "Анна"), Name("Примеров", "Антон"))
    )
    definitions = dict.fromkeys(EXERCISES)
    own = instructor.practicals.create(draft_json=PUMPS, published_json=PUMPS)
    definitions |= {slug: one.as_json() for slug, one in ready_definitions().items()}
    definitions[own.slug] = PUMPS
    saved = {"saved-as": "Насосы", "trials": "50", "successes": "48", "confidence": "0.9"}
    facts.signed_in(first.student).post("/calculators/binomial-bounds/save/", saved)
    assignments = [
        Assignment.objects.create(course=course, exercise_slug=slug, definition_json=definition)
        for slug, definition in definitions.items()
    ]
    with translation.override("ru"):
        works = [fill_in(assignment, first) for assignment in assignments]
        photo = io.BytesIO()
        Image.new("L", (8, 8)).save(photo, "PNG")
        attachments.attach(work=works[0], name="расчёт.png", content=photo.getvalue())
        hand_in(works[0], instructor, returned=True, comment="Проверьте интервалы.")
        for work in works:
            hand_in(work, instructor, comment="Зачтено.")
    fill_in(assignments[0], second)


if __name__ == "__main__":
    setup_test_environment()
    call_command("migrate", verbosity=0)
    make_course()
    call_command("backup", FOLDER / f"{sys.argv[1]}.zip")
    seen = json.dumps({"records": facts.records(), "reports": facts.reports()}, ensure_ascii=False)
    (FOLDER / f"{sys.argv[1]}.json.xz").write_bytes(lzma.compress(seen.encode()))
