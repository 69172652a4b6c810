"""The rating of each hazard, before and after the reductions that it has earned."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import row_error
from calculators.catalogue.risk.hazard_rating import inputs, scales
from calculators.catalogue.risk.hazard_rating.inputs import HAZARDS
from calculators.core import ranks
from calculators.core.arrays import Floats, floats
from calculators.rendering import plots
from calculators.rendering.document import Block, Chart, Paragraph
from calculators.sheets import Kind, Role, Sheet
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import Record
from calculators.sheets.word_inputs import YES
from calculators.text import fill, some_names

_YEARS_TO_LEAVE = 3

sheet = Sheet(
    "hazard-rating",
    _("Workplace hazard rating"),
    _("Hazards ranked by time of exposure, people exposed, likelihood and harm."),
    inputs=[HAZARDS],
    examples=inputs.EXAMPLES,
    keywords=_("occupational safety, risk register, four-factor rating, injury, labour protection"),
    task=_(
        "Give each hazard its points for time and for people, and find its rating. Then apply "
        "the reductions that it has earned, and find the rating again."
    ),
    teaching_model=True,
)
sheet.variant(inputs.variant)


@sheet.check
def harm_on_the_scale(hazards: list[Record]) -> None:
    for record in hazards:
        if record["severity"] not in scales.HARMS:
            raise row_error(HAZARDS, record, _("harm is from 1 to 5, or 9 for possible death."))


def _column(hazards: list[Record], key: str) -> Floats:
    return floats([record[key] for record in hazards])


sheet.step("scales", _("The scales")).statement(scales.scale_tables)

first = sheet.step("rating", _("Rating of each hazard"))
_POINTS = {"kind": Kind.COUNT, "over": "rows"}


@first.quantity(_("Points for the time of exposure"), scales.DURATION, **_POINTS)
def duration_rating(hazards: list[Record]) -> Floats:
    return scales.duration_points(_column(hazards, "hours"))


@duration_rating.mistake("raw-hours", _("These are the hours. Look their points up in the table."))
def raw_hours(hazards: list[Record]) -> Floats:
    return _column(hazards, "hours")


@first.quantity(_("Points for the people exposed"), scales.PEOPLE, **_POINTS)
def workers_rating(hazards: list[Record]) -> Floats:
    return scales.people_points(_column(hazards, "workers"))


@workers_rating.mistake("head-count", _("This is the head count. Look its points up in the table."))
def head_count(hazards: list[Record]) -> Floats:
    return _column(hazards, "workers")


_JUDGED = replace(HAZARDS, columns=(inputs.LIKELIHOOD, inputs.SEVERITY))
add_rows(first, _JUDGED, _("Hazard"), _("Ratings: R as first found, R* after the reductions"))


@first.quantity(
    _("Rating"),
    "R",
    r"@duration_rating \cdot @workers_rating \cdot @likelihood \cdot @severity",
    headline=True,
    **_POINTS,
)
def rating(
    duration_rating: Floats, workers_rating: Floats, likelihood: Floats, severity: Floats
) -> Floats:
    return floats(duration_rating * workers_rating * likelihood * severity)


@rating.mistake("points-added", _("The points are multiplied, not added."))
def points_added(
    duration_rating: Floats, workers_rating: Floats, likelihood: Floats, severity: Floats
) -> Floats:
    return floats(duration_rating + workers_rating + likelihood + severity)


second = sheet.step(
    "reductions",
    _("Reductions earned"),
    _(
        "After a year with no accident from a hazard, its likelihood drops by a point if a "
        "risk-reducing measure was completed, and its harm by a point if organisational measures "
        "were. Neither drops below 1. A hazard may leave the register once its likelihood has "
        "been 1 for two years running, with no accident for three."
    ),
)


def _lowered(points: Floats, hazards: list[Record], measure: str, quiet_years: int = 1) -> Floats:
    earned = [one[measure] == YES and one["quiet_years"] >= quiet_years for one in hazards]
    return floats(np.maximum(points - floats(earned), 1))


@second.quantity(
    _("Likelihood after the reduction"), fill("{symbol}^*", symbol=scales.LIKELIHOOD), **_POINTS
)
def reduced_likelihood(likelihood: Floats, hazards: list[Record]) -> Floats:
    return _lowered(likelihood, hazards, "risk_measure_done")


@second.quantity(_("Harm after the reduction"), fill("{symbol}^*", symbol=scales.HARM), **_POINTS)
def reduced_severity(severity: Floats, hazards: list[Record]) -> Floats:
    return _lowered(severity, hazards, "organisational_measure_done")


_UNEARNED = "reduction-unearned", _("A reduction also needs a year with no accident.")


@reduced_likelihood.mistake(*_UNEARNED)
def likelihood_unearned(likelihood: Floats, hazards: list[Record]) -> Floats:
    return _lowered(likelihood, hazards, "risk_measure_done", quiet_years=0)


@reduced_severity.mistake(*_UNEARNED)
def severity_unearned(severity: Floats, hazards: list[Record]) -> Floats:
    return _lowered(severity, hazards, "organisational_measure_done", quiet_years=0)


@second.quantity(
    _("Rating after the reductions"),
    "R^*",
    r"@duration_rating \cdot @workers_rating \cdot @reduced_likelihood \cdot @reduced_severity",
    headline=True,
    **_POINTS,
)
def reduced_rating(
    duration_rating: Floats,
    workers_rating: Floats,
    reduced_likelihood: Floats,
    reduced_severity: Floats,
) -> Floats:
    return floats(duration_rating * workers_rating * reduced_likelihood * reduced_severity)


@second.quantity(_("Place in the ranking"), "", role=Role.SHOWN, headline=True, **_POINTS)
def places(reduced_rating: Floats) -> Floats:
    return ranks.places(reduced_rating)


@second.quantity(
    _("May leave the register"),
    "",
    kind=Kind.VERDICT,
    answers=(_("yes"), _("no")),
    over="rows",
    role=Role.SHOWN,
    only_if=lambda hazards: any(record["previous_likelihood"] for record in hazards),
)
def may_leave(hazards: list[Record], reduced_likelihood: Floats) -> object:
    settled = [
        one["previous_likelihood"] == 1 and one["quiet_years"] >= _YEARS_TO_LEAVE for one in hazards
    ]
    return (reduced_likelihood == 1) & settled


@second.helper(key="ranking")
def ranking(rows: list[str], reduced_rating: Floats) -> list[str]:
    return [rows[index] for index in ranks.order(reduced_rating)]


@second.figure(_("Hazards by their rating"))
def rating_chart(rows: list[str], rating: Floats, reduced_rating: Floats) -> Chart:
    legend = _("After the reductions"), _("Before the reductions")
    return Chart(str(_("Rating")), "", (plots.ranking(rows, reduced_rating, rating, legend),))


@sheet.answer
def fatal_hazards(rows: list[str], severity: Floats) -> list[Block]:
    names = [rows[index] for index in np.flatnonzero(severity == scales.FATAL)]
    message = gettext("Whatever their rating, these hazards can kill: {names}.")
    return [Paragraph((message.format(names=some_names(names)),), "lead")] if names else []


@sheet.warning
def fatal_outranked(rows: list[str], severity: Floats, reduced_rating: Floats) -> str | None:
    fatal = severity == scales.FATAL
    outranked = fatal & (reduced_rating < reduced_rating[~fatal].max(initial=0))
    names = [rows[index] for index in np.flatnonzero(outranked)]
    message = gettext("A milder hazard outranks these fatal ones; do not put them off: {names}.")
    return message.format(names=some_names(names)) if names else None
