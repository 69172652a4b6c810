"""The whole tables that close each method, so that its page or PDF serves as a handout."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import look_up_tables
from calculators.rendering.document import Block, Heading, PageBreak
from calculators.sheets import Choice, Sheet
from calculators.text import Text, active_language

TABLES = Choice(
    "tables",
    _("Whole tables to show and print"),
    options={"own": _("of this method"), "all": _("all the tables"), "none": _("no tables")},
    required=False,
    default="own",
)

_BY_METHOD: dict[str, list[tuple[Text, Callable[[], list[Block]]]]] = {
    "normal": [
        (_("Normal distribution function Φ(z)"), look_up_tables.normal),
        (_("Normal density φ(z)"), look_up_tables.normal_density),
    ],
    "normal-quantiles": [(_("Normal quantiles"), look_up_tables.normal_quantiles)],
    "chi-square": [(_("Critical values of χ²"), look_up_tables.chi2)],
    "student": [(_("Student's quantiles"), look_up_tables.student)],
    "poisson": [
        (_("Poisson probabilities"), look_up_tables.poisson),
        (_("Sums of Poisson probabilities"), look_up_tables.poisson_sums),
    ],
    "weibull": [(_("Weibull coefficients"), partial(look_up_tables.weibull, 3))],
}


@cache
def _blocks(method: str, language: str) -> list[Block]:
    return [
        block
        for title, write in _BY_METHOD[method]
        for block in (PageBreak(), Heading(str(title), 2), *write())
    ]


def add_whole_tables(sheet: Sheet) -> None:
    """For a sheet with the input `TABLES`."""
    step = sheet.step(
        "tables",
        _("Computed tables"),
        _("Every value is computed, so it may differ from a slip in a printed table."),
        only_if=lambda tables: tables != "none",
    )

    @step.statement
    def whole_tables(tables: str) -> Iterator[Block]:
        for method in _BY_METHOD if tables == "all" else [sheet.slug]:
            yield from _blocks(method, active_language())
