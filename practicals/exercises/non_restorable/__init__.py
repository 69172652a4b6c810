"""Practical 1: a life law for non-restorable items, by the method of moments and the χ² test."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.moments_fit import commentary, sheet
from calculators.catalogue.vocabulary import LAW_NAMES
from calculators.core.arrays import Floats
from calculators.core.pearson import chi2_p_value
from calculators.rendering.document import Block, Cell, Math, Paragraph, prose, table
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Evaluation, InputError
from calculators.text import fill
from practicals.exercises import tables
from practicals.exercises.exercise import Exercise, Trials
from practicals.exercises.non_restorable import brief, variants

# With fewer intervals a two-parameter law cannot be tested; more do not fit a page.
_FEWEST_INTERVALS, _MOST_INTERVALS = 4, 10
_TIMES_IN_A_ROW = 5


def show_data(solution: Evaluation, times: Floats, at: float) -> Iterator[Block]:
    text = _(
        "{size} items were run until each failed. Find the mean life, "
        "and the probability that an item outlasts $t$ = {at} {unit}."
    )
    yield Paragraph(prose(text.format(size=times.size, at=show(at), unit=solution.unit(TIME))))
    cells = [show(time) for time in times]
    cells += [""] * (-len(cells) % _TIMES_IN_A_ROW)
    rows: list[list[Cell]] = [
        [
            Math(rf"t_{{{start + 1}}} \dots t_{{{min(start + _TIMES_IN_A_ROW, times.size)}}}"),
            *cells[start : start + _TIMES_IN_A_ROW],
        ]
        for start in range(0, len(cells), _TIMES_IN_A_ROW)
    ]
    yield table(solution.with_unit(_("Times to failure"), TIME), (), rows)


def check_choices(interval_count: int) -> None:
    if not _FEWEST_INTERVALS <= interval_count <= _MOST_INTERVALS:
        message = _(
            "Use from {fewest} to {most} intervals: with fewer, r = k − s − 1 is under 1 "
            "for a law with two parameters."
        )
        raise InputError({"edges": fill(message, fewest=_FEWEST_INTERVALS, most=_MOST_INTERVALS)})


def right_to_end_with(tried: Mapping[str, Evaluation]) -> set[str]:
    """Any accepted law; or, once all three are rejected, the best by any usual measure."""
    accepted = {law for law, test in tried.items() if test["accepted"]}
    if accepted or len(tried) < len(LAW_NAMES):
        return accepted
    return {
        min(tried, key=lambda law: tried[law]["chi2"]),
        min(tried, key=lambda law: tried[law]["chi2"] / tried[law]["chi2_critical"]),
        max(tried, key=lambda law: chi2_p_value(tried[law]["chi2"], tried[law]["dof"])),
    }


exercise = Exercise(
    slug="non-restorable",
    number=1,
    title=_("Non-restorable items"),
    topic=_("Estimating the reliability of non-restorable items by a parametric method"),
    aim=brief.AIM,
    task=brief.TASK,
    theory=brief.theory,
    conclusions_prompt=brief.CONCLUSIONS,
    sheet=sheet,
    printed=variants.PRINTED,
    generate=variants.generate,
    show_data=show_data,
    uploaded=("times", "at"),
    choices={"grouping": ("edges", "closed", "alpha")},
    check_choices=check_choices,
    cautions={"test": commentary.few_expected, "result": commentary.far_beyond_data},
    trials=Trials(
        input="law",
        steps=("parameters", "test"),
        verdict="accepted",
        right_to_end_with=right_to_end_with,
        prompt=_(
            "Propose a law from the shape of your histograms. If the test rejects it, "
            "try another: the report keeps every attempt."
        ),
        final_label=_("Law used for the answer"),
        final_hint=_(
            "End with a law that the test accepts. If it rejects all three, "
            "end with the one that fits best and say so."
        ),
    ),
    tables=(tables.NORMAL, tables.CHI2, tables.WEIBULL),
)
