"""Practical 2: the four properties of a restorable item, with no assumed law."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.restorable_item import sheet
from calculators.catalogue.practicals.restorable_item.examples import PRINTED
from calculators.catalogue.practicals.restorable_item.inputs import MONTHS
from calculators.catalogue.vocabulary import interval_names
from calculators.rendering.document import Block, Math, paragraph, table
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Evaluation
from practicals.exercises.exercise import Exercise
from practicals.exercises.restorable import brief, variants


def show_data(solution: Evaluation) -> Iterator[Block]:
    text = _(
        "$N$ = {items} items were observed for $\\theta$ = {duration} h. The time allowed for "
        "restoration is $\\tau$ = {limit} h, and $\\gamma$ = {gamma} %."
    )
    names = {"items": "items", "duration": "duration", "limit": "repair_limit", "gamma": "gamma"}
    yield paragraph(text.format(**{key: show(solution[name]) for key, name in names.items()}))
    for name, caption, unit in (
        ("failures", _("Failures by operating time"), TIME),
        ("repairs", _("Restorations by their duration"), TIME),
        ("storage", _("Items by storage life"), MONTHS),
    ):
        records = solution[name]
        header = [solution.with_unit(_("Interval"), unit), *interval_names(records.edges)]
        yield table(caption, header, [[Math(r"\Delta n_i"), *map(show, records.counts)]])


exercise = Exercise(
    slug="restorable",
    number=2,
    title=_("Restorable items"),
    topic=_("Estimating the dependability of restorable items by a non-parametric method"),
    aim=brief.AIM,
    task=brief.TASK,
    theory=brief.theory,
    conclusions_prompt=brief.CONCLUSIONS,
    sheet=sheet,
    printed=PRINTED,
    generate=variants.generate,
    show_data=show_data,
    uploaded=tuple(PRINTED[0]),
)
