"""The four scales of the rating, as numbers and as tables."""

from itertools import pairwise

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Cell, Math, paragraph, table

DURATION = pgettext_lazy("symbol", r"K_{\text{time}}")
PEOPLE = pgettext_lazy("symbol", r"K_{\text{people}}")
LIKELIHOOD = pgettext_lazy("symbol", r"K_{\text{chance}}")
HARM = pgettext_lazy("symbol", r"K_{\text{harm}}")

FATAL = 9
HARMS = {
    1: _("discomfort"),
    2: _("a bruise or the like, not reportable"),
    3: _("reportable, up to 5 days off work"),
    4: _("reportable, over 5 days off work"),
    5: _("a grave accident"),
    FATAL: _("possible death"),
}
_SHIFT = 8
#: The most people for each rating below the highest.
_HEAD_COUNTS = (1, 3, 5, 10, 20, 50, 100, 200)


def duration_points(hours: Floats) -> Floats:
    return floats(np.where(hours > _SHIFT, 10, np.floor(hours) + 1))


def people_points(workers: Floats) -> Floats:
    return floats(np.searchsorted(_HEAD_COUNTS, workers) + 1)


def scale_tables() -> list[Block]:
    hours = ["< 1", *map(str, range(1, _SHIFT + 1)), f"> {_SHIFT}"]
    spans = (f"{fewer + 1}–{most}" for fewer, most in pairwise(_HEAD_COUNTS))
    people = ["1", *spans, f"> {_HEAD_COUNTS[-1]}"]
    record = [
        _("Never recorded"),
        _("None in 3 years"),
        _("Some in 3 years"),
        _("A grave one in 3 years"),
    ]
    judged: list[list[Cell]] = [
        [pgettext_lazy("likelihood", "low"), "1", "2", "—", "—"],
        [pgettext_lazy("likelihood", "medium"), "3", "—", "4", "5"],
        [pgettext_lazy("likelihood", "high"), "6", "—", "7", "8"],
        [pgettext_lazy("likelihood", "very high"), "9", "9", "9", "9"],
    ]
    return [
        table(
            _("Points for the time of exposure"),
            [_("Hours a shift"), *hours],
            [[Math(str(DURATION)), *map(str, range(1, 11))]],
        ),
        table(
            _("Points for the people exposed"),
            [_("People exposed"), *people],
            [[Math(str(PEOPLE)), *map(str, range(1, 10))]],
        ),
        table(
            _("Points for likelihood, by judgement and by the record of like accidents"),
            [_("Likelihood"), *record],
            judged,
        ),
        table(
            _("Points for harm"),
            [Math(str(HARM)), _("Worst harm")],
            ([str(n), words] for n, words in HARMS.items()),
        ),
        paragraph(
            _(
                "Part of an hour is dropped, up to 8 h. Where the likelihood table has a dash, "
                "choose the points by judgement. The product ranks "
                "hazards; no class limits go with it."
            )
        ),
    ]
