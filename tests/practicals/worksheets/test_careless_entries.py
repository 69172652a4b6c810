"""Whatever mixture of right and absurd entries is handed in, the submission opens afterwards."""

import msgspec
import numpy as np
import pytest
from django.template.loader import render_to_string
from django.utils import translation

from calculators.catalogue import methods
from calculators.rendering.charts import chart_svg
from calculators.rendering.document import Figure, TitleBlock
from calculators.rendering.html import blocks_html
from practicals.authoring.building import of_calculator
from practicals.exercises import EXERCISES
from practicals.services.submitting import as_json
from practicals.views.worksheet_page import layout
from practicals.worksheets.answer_key import answer_key
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.editing import edited
from practicals.worksheets.feedback import Feedback
from practicals.worksheets.report import without_figures
from practicals.worksheets.snapshot import Snapshot, take_snapshot
from practicals.worksheets.worksheet import Worksheet

JUNK = ["", "-", "0", "1", "2", "-1", "0.5", "1e6", "1e-300", "1e308", "-1e300", "x"]
EVERY = {name: of_calculator(sheet) for name, sheet in methods().items() if sheet.generators}
EVERY |= EXERCISES


def hand_in_carelessly(exercise, rng, share):
    """The snapshot, as it is read back, of work with junk in this share of its cells."""
    data = exercise.generate(rng, "standard")
    chosen = {"diagram": data.get("scheme", "")}
    if exercise.trials:
        chosen["add-trial"] = str(rng.choice(list(exercise.trial_options)))
    draft = edited(exercise, Draft(), chosen)
    entries = {
        cell: str(rng.choice(JUNK)) if rng.random() < share else right
        for cell, right in answer_key(Worksheet(exercise, data, draft)).items()
    }
    worksheet = Worksheet(exercise, data, edited(exercise, draft, entries))
    assert render_to_string("practicals/worksheet/body.html", layout(worksheet, Feedback(), {}, 99))
    snapshot = take_snapshot(worksheet, check(worksheet), lambda: TitleBlock((), "", "", ()))
    return msgspec.convert(as_json(snapshot), Snapshot)


@pytest.mark.slow
@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize("seed", [0])
def test_a_careless_submission_opens(name, seed):
    rng = np.random.default_rng(seed)
    with translation.override("ru"):
        for share in (0.2, 0.7):
            snapshot = hand_in_carelessly(EVERY[name], rng, share)
            assert 0 <= snapshot.score({}) <= 1
            report = snapshot.edition.report
            assert blocks_html(without_figures(report).blocks)
            for figure in (block for block in report.blocks if isinstance(block, Figure)):
                assert "<svg" in chart_svg(figure.chart)
