"""Every calculator as a worksheet, and every practical of the sets."""

import msgspec
import numpy as np
import pytest
from django.template.loader import render_to_string
from django.utils import translation

from calculators.catalogue import methods
from calculators.rendering.document import TitleBlock
from calculators.rendering.html import blocks_html
from calculators.sheets.statement import stated_data
from practicals.authoring.building import of_calculator
from practicals.authoring.library import ready_definitions, ready_exercise
from practicals.authoring.vetting import vet
from practicals.services.submitting import as_json
from practicals.views.worksheet_page import layout
from practicals.worksheets.answer_key import answer_key
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.editing import edited
from practicals.worksheets.feedback import Feedback
from practicals.worksheets.report import report
from practicals.worksheets.snapshot import Snapshot, take_snapshot
from practicals.worksheets.worksheet import Worksheet

TITLE = TitleBlock((), "", "", ())


def work_through(exercise):
    data = exercise.generate(np.random.default_rng(1), "standard")
    blank = Worksheet(exercise, data, Draft())
    page = render_to_string("practicals/worksheet/body.html", layout(blank, Feedback(), {}, 99))
    key = answer_key(blank)
    assert all(f'name="{cell}"' in page for cell in key)
    assert check(blank).score == 0
    for junk in ("", "0", "-1", "1e300"):
        assert report(Worksheet(exercise, data, Draft(entries=dict.fromkeys(key, junk))), TITLE)

    right = Worksheet(exercise, data, edited(exercise, Draft(), key))
    stored = as_json(take_snapshot(right, check(right), lambda: TITLE))
    assert msgspec.convert(stored, Snapshot).score({}) == 1


@pytest.mark.parametrize("name", [name for name, sheet in methods().items() if sheet.generators])
def test_a_calculator_is_worked_marked_and_reported(name):
    with translation.override("ru"):
        work_through(of_calculator(methods()[name]))


@pytest.mark.parametrize("sheet", methods().values(), ids=methods())
def test_any_data_of_a_method_can_be_stated_as_a_task(sheet):
    """An author may fix the inputs to anything that the calculator takes."""
    for example in sheet.examples:
        assert blocks_html(stated_data(sheet.solve(example.inputs))), example.id


@pytest.mark.parametrize("slug", ready_definitions())
def test_a_ready_practical_is_sound(slug):
    assert vet(ready_definitions()[slug], np.random.default_rng(0)).findings == []
    work_through(ready_exercise(slug))
